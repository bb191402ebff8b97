# Each target installs what it needs. FEATURES=static builds HDF5 from source, without root.
FEATURES ?=
FLAGS := --locked $(if $(FEATURES),--features "$(FEATURES)")
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
VENV := $(TARGET)/venv
LIBRARY := $(if $(filter Darwin,$(shell uname)),dylib,so)
PYTEST := BGK="$(TARGET)/debug/bgk" PYTHONPATH="$(TARGET)/python" "$(VENV)/bin/pytest" -q -p no:cacheprovider

.PHONY: run wheel notices test lint test-wheel test-mpi test-paraview test-api test-packaging package hdf5 python

run: hdf5 ## Run the example of a density pulse
	cargo run --release $(FLAGS) -- run configs/pulse.toml --force

wheel: ## Build the Python package, with HDF5 and the command in it, into dist/
	@xtask/scripts/venv "$(VENV)" "maturin>=1.9.4,<2" "cmake>=3.26" ninja
	rm -f dist/bgk-*.whl
	PATH="$(VENV)/bin:$$PATH" maturin build --release --out dist

notices: ## List the licences of what the wheel holds, after a change of Cargo.lock
	python3 xtask/scripts/notices.py >THIRD-PARTY-NOTICES.txt

test: package ## Run the Rust tests, and those of the Python package and with h5py, xarray and VTK
	cargo test --workspace $(FLAGS)
	$(PYTEST) tests/python

# The Python package is put together from the build that the Rust tests use.
package: hdf5 python
	cargo build --workspace --lib --bins --test cli $(FLAGS)
	rm -rf "$(TARGET)/python" && mkdir "$(TARGET)/python"
	cp -R crates/bgk-python/python/bgk "$(TARGET)/python"
	cp "$(TARGET)/debug/libbgk_native.$(LIBRARY)" "$(TARGET)/python/bgk/_native.abi3.so"

test-wheel: wheel ## Install the wheel in a fresh environment elsewhere, and test it there
	tests/wheel.sh dist/bgk-*.whl

test-mpi: hdf5 ## Run two ranks of Open MPI on this host
	@xtask/scripts/need mpi
	cargo test --workspace $(FLAGS) --features mpi --test cli mpi::

test-paraview: hdf5 ## Open results in each of ParaView's readers
	@xtask/scripts/need paraview
	cargo build --workspace --tests $(FLAGS)
	pvpython tests/open_in_paraview.py "$(TARGET)/debug/bgk"

test-api: package ## Check that the released Rust and Python names, flags and config keys are still there
	tests/released_api.sh
	$(PYTEST) tests/python/released

test-packaging: hdf5 python ## Package the crates, depend on them by git URL, and install bgk
	tests/packaging.sh

lint: hdf5 python ## Check the format, the lints and the docs
	@xtask/scripts/need mpi
	cargo fmt --all --check
	cargo clippy --locked -p bgk-config --no-default-features -- -D warnings
	cargo clippy --workspace --all-targets $(FLAGS) --features mpi -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps $(FLAGS)
	"$(VENV)/bin/ruff" check .
	"$(VENV)/bin/ruff" format --check .
	"$(VENV)/bin/mypy"
	python3 xtask/scripts/notices.py | cmp - THIRD-PARTY-NOTICES.txt || { echo "Run: make notices"; exit 1; }

ifeq ($(findstring static,$(FEATURES)),)
hdf5:
	@xtask/scripts/need hdf5
else
# HDF5 needs a newer cmake than many systems have.
export CMAKE := $(VENV)/bin/cmake
hdf5:
	@xtask/scripts/venv "$(VENV)" "cmake>=3.26"
endif

python:
	@xtask/scripts/venv "$(VENV)" -r tests/python/requirements.txt
