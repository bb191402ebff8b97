#!/usr/bin/env bash
# Runs cargo-semver-checks against the released commit, which has passed it against the one before.
set -euo pipefail
released=ca62595
version=0.51.0
cd "$(dirname "$0")/.."
tools="${CARGO_TARGET_DIR:-$PWD/target}/tools"

if [ "$("$tools/bin/cargo-semver-checks" --version 2>/dev/null)" != "cargo-semver-checks $version" ]; then
    # Unoptimised, it builds in a third of the time and is fast enough.
    CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --locked --debug --force --root "$tools" \
        --version "$version" cargo-semver-checks
fi

# The tool gives each crate a target directory of its own. With one build directory they share faer's build.
export CARGO_BUILD_BUILD_DIR="${CARGO_TARGET_DIR:-$PWD/target}/semver-build"

# bgk-driver re-exports its calls from bgk-jobs, which the tool cannot follow. tests/cli/released.rs uses them all.
# The features that need MPI or cmake add nothing to the API.
packages=(bgk-{special,spectrum,closure,gas,scattering,slab,hydro,config,plot})
"$tools/bin/cargo-semver-checks" semver-checks --baseline-rev "$released" --release-type minor \
    --default-features "${packages[@]/#/--package=}"
