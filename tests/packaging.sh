#!/usr/bin/env bash
# The crates as other people get them. The git checks see what is committed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# One unoptimised build serves all three checks.
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$root/target}/packaging"
export CARGO_PROFILE_DEV_DEBUG=false
plain=(--config 'profile.dev.opt-level=0' --config 'profile.dev.package."*".opt-level=0')
cd "$root"

echo "== every library crate packages"
cargo package --quiet --locked --allow-dirty --workspace --exclude xtask --exclude bgk-reference

echo "== a project elsewhere builds on the pure crates, with no C library"
mkdir -p "$scratch/user/src"
cd "$scratch/user"
cat >Cargo.toml <<TOML
[package]
name = "user"
edition = "2024"

[dependencies]
bgk-special = { git = "file://$root" }
bgk-spectrum = { git = "file://$root" }
bgk-closure = { git = "file://$root" }
TOML
cat >src/main.rs <<'RUST'
fn main() {
    let closure = bgk_closure::Spectral::new(bgk_spectrum::Gas::bgk(1.0).unwrap());
    let z = bgk_special::z_plus(0.0.into());
    assert!((closure.critical_wave_number() - z.im).abs() < 1e-15);
}
RUST
CC=false cargo run --quiet
if cargo tree --edges normal,build --prefix none | grep -E '^(cc|cmake|pkg-config|[a-z0-9_-]*-sys) '; then
    echo "a pure crate depends on C" >&2
    exit 1
fi

echo "== bgk installs from a git URL, and runs in an empty folder"
cargo install --quiet --locked --debug "${plain[@]}" --git "file://$root" --root "$scratch/installed" bgk-driver
mkdir "$scratch/empty"
cd "$scratch/empty"
"$scratch/installed/bin/bgk" init
"$scratch/installed/bin/bgk" run bgk.toml
test -s out/bgk.h5
echo "packaging: 3 passed, 0 failed"
