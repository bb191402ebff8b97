#!/usr/bin/env bash
# wheel.sh WHEEL: the wheel as a user gets it, in a fresh environment away from the checkout.
set -euo pipefail
[ $# = 1 ] || { echo "expected one wheel, not: $*" >&2; exit 1; }
root=$(cd "$(dirname "$0")/.." && pwd)
wheel=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH
options=(-q -p no:cacheprovider -n auto --maxprocesses 4 --dist worksteal)

echo "== it installs from wheels alone, and the command and the package run a case with no other program"
"$root/xtask/scripts/venv" env --only-binary :all: "$wheel"
PATH=$scratch/env/bin bgk init
PATH=$scratch/env/bin bgk run bgk.toml
PATH=$scratch/env/bin python -c '
import bgk
assert bgk.open("out/bgk.h5").identical(bgk.run("bgk.toml"))'

echo "== it is for every Python from 3.11 on, and brings its own HDF5 without showing it"
[[ $wheel == *-cp311-abi3-* ]]
module=$(echo env/lib/*/site-packages/bgk/_native.abi3.so)
if [ "$(uname)" = Linux ]; then
    if { ldd "$module" && nm --dynamic "$module"; } | grep -E 'hdf5|libz\.|libpython| H5'; then
        exit 1
    fi
fi

echo "== it names the licences of what it bundles"
for owner in "The HDF Group" "Bitstream" "Jean-loup Gailly" "Eric Biggers" "rustfft"; do
    grep -q "$owner" env/lib/*/site-packages/bgk-*.dist-info/licenses/THIRD-PARTY-NOTICES.txt
done

echo "== the tests of the package and of start files pass with it"
"$root/xtask/scripts/venv" env -r "$root/tests/python/requirements.txt"
BGK=$scratch/env/bin/bgk env/bin/pytest "${options[@]}" "$root/tests/python"

echo "== the package works with the oldest libraries that it allows"
oldest=$(env/bin/python -c '
from importlib.metadata import requires
print(*(name.replace(" ", "").replace(">=", "==") for name in requires("bgk") if "extra" not in name))')
# shellcheck disable=SC2086 # Each requirement is a word.
"$root/xtask/scripts/venv" old --only-binary :all: "$wheel" $oldest -r "$root/tests/python/requirements-oldest.txt"
BGK=$scratch/old/bin/bgk old/bin/pytest "${options[@]}" \
    "$root"/tests/python/package/test_{arrays,conduit,fit,initial,lazy,mixtures,open,profiles,same_as_command,slab,transmission,warnings}.py
