# Each target installs what it needs. FEATURES=static builds HDF5 from source, without root.
FEATURES ?=
FLAGS := --locked $(if $(FEATURES),--features "$(FEATURES)")
TARGET := $(or $(CARGO_TARGET_DIR),$(CURDIR)/target)
VENV := $(TARGET)/venv
DOCS_VENV := $(TARGET)/docs-venv
LIBRARY := $(if $(filter Darwin,$(shell uname)),dylib,so)
PYTEST := BGK="$(TARGET)/debug/bgk" PYTHONPATH="$(TARGET)/python" "$(VENV)/bin/pytest" -q -p no:cacheprovider

.PHONY: run wheel sdist notices docs test lint test-wheel test-mpi test-paraview test-api test-packaging package hdf5 python maturin

run: hdf5 ## Run the example of a density pulse
	cargo run --release $(FLAGS) -- run configs/pulse.toml --force

wheel: maturin ## Build the Python package, with HDF5 and the command in it, into dist/
	rm -f dist/bgk-*.whl
	PATH="$(VENV)/bin:$$PATH" maturin build --release --out dist

sdist: maturin ## Pack the Python package's source distribution into dist/
	rm -f dist/bgk-*.tar.gz
	"$(VENV)/bin/maturin" sdist --out dist

notices: ## List the licences of what the wheel holds, after a change of Cargo.lock
	python3 xtask/scripts/notices.py >THIRD-PARTY-NOTICES.txt

docs: ## Build the manual as a site in target/site. A broken link or anchor fails the build
	@xtask/scripts/venv "$(DOCS_VENV)" -r xtask/site/requirements.txt
	PATH="$(DOCS_VENV)/bin:$$PATH" NO_MKDOCS_2_WARNING=1 mkdocs build --strict --site-dir "$(TARGET)/site"

test: package ## Run the Rust tests, and those of the Python package and with h5py, xarray and VTK
	cargo test --workspace $(FLAGS)
	$(PYTEST) -n auto --maxprocesses 4 --dist worksteal tests/python

# The Python package is put together from the build that the Rust tests use.
package: hdf5 python
	cargo build --workspace --lib --bins --test cli $(FLAGS)
	rm -rf "$(TARGET)/python" && mkdir "$(TARGET)/python"
	cp -R crates/bgk-python/python/bgk "$(TARGET)/python"
	cp "$(TARGET)/debug/libbgk_native.$(LIBRARY)" "$(TARGET)/python/bgk/_native.abi3.so"

# The unpacked files get the present time (-m), or cargo would take an earlier build for theirs.
test-wheel: sdist ## Build a wheel from the source distribution, and test it in a fresh environment elsewhere
	source=$$(mktemp -d) && trap 'rm -rf "$$source"' EXIT && \
	tar -xzmf dist/bgk-*.tar.gz -C "$$source" --strip-components 1 && rm -f dist/bgk-*.whl && \
	PATH="$(VENV)/bin:$$PATH" CARGO_TARGET_DIR="$(TARGET)" \
		pip wheel --quiet --disable-pip-version-check --no-deps --no-build-isolation --wheel-dir dist "$$source"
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

maturin:
	@xtask/scripts/venv "$(VENV)" "maturin>=1.9.4,<2" "cmake>=3.26" ninja
