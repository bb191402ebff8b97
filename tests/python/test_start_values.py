"""Packing, missing values, units and names, as the netCDF and CF conventions define them."""

from pathlib import Path

import h5py
import netCDF4
import numpy as np
import pytest
import xarray
from line import ARGON, WAVE, X, assert_says, assert_started, config, store

ENGINES = ["h5netcdf", "netcdf4"]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("offset", [0.0, 1e-3])
def test_packed_values_are_what_xarray_reads(bgk, engine, offset):
    packing = {"dtype": "int16", "scale_factor": 1e-7, "add_offset": offset, "_FillValue": -32768}
    start = xarray.Dataset({"density": ("x", 1e-3 * np.cos(X))})
    start.to_netcdf("start.h5", engine=engine, encoding={"density": packing})
    assert "warning" not in bgk(config())
    assert_started(xarray.load_dataset("start.h5", engine=engine).density.values)
    assert_started(1e-3 * np.cos(X), tolerance=5e-8)


def test_unsigned_bytes_in_a_signed_type(bgk):
    counts = np.array([200, 100, 3] * 5, "u1")
    store({"_Unsigned": "true", "scale_factor": 1e-5}, density=counts.view("i1"))
    bgk(config(points="[15, 1, 1]"))
    assert_started(1e-5 * counts)


@pytest.mark.parametrize(
    ("attributes", "cell", "dtype", "words"),
    [
        ({"_FillValue": np.int16(-99)}, -99, "i2", "_FillValue"),
        ({"missing_value": [-1.0, -9999.9]}, -9999.9, "f4", "missing_value"),
        ({"_FillValue": -999.9}, -999.9, "f2", "_FillValue"),
        ({"valid_range": [-5, 5]}, 6, "i4", "valid range"),
        ({"valid_min": -1.0}, -2, "f8", "valid range"),
        ({"valid_max": 0.5, "scale_factor": 0.1}, 7, "i2", "valid range"),
        ({}, np.inf, "f8", "inf"),
    ],
)
def test_a_missing_value_is_an_error_that_says_where(bgk, attributes, cell, dtype, words):
    values = np.zeros(16, dtype)
    store(attributes, density=values)
    bgk(config(), "--output", "whole.h5")
    values[5] = cell
    store(attributes, density=values)
    assert_says(bgk(config(), status=2), words, "[5, 0, 0]")


@pytest.mark.parametrize("dtype", ["f4", "f8", "i2"])
def test_what_netcdf_has_left_unwritten_is_missing(bgk, dtype):
    with netCDF4.Dataset("start.h5", "w") as file:
        file.createDimension("x", 16)
        file.createVariable("density", dtype, "x")[:9] = 0
    assert_says(bgk(config(), status=2), "_FillValue", "[9, 0, 0]")


def test_a_dataset_that_was_never_written_is_warned_of(bgk):
    with h5py.File("start.h5", "w") as file:
        file.create_dataset("density", (16,), "f8")
    assert_says(bgk(config()), "never written", "zero everywhere")
    with h5py.File("start.h5", "w") as file:
        file.create_dataset("density", (5, 16), "f8", chunks=(1, 8))[-1, :8] = WAVE[:8]
    assert "never written" in bgk(config('axes = "x"'), "--force")


@pytest.mark.parametrize(
    "attributes",
    [{"scale_factor": "big"}, {"add_offset": [1, 2]}, {"units": 3.0}, {"scale_factor": 0}],
)
def test_an_attribute_that_cannot_be_read_is_an_error(bgk, attributes):
    store(attributes, density=WAVE)
    assert next(iter(attributes)) in bgk(config(), status=2)


@pytest.mark.parametrize(
    ("field", "units", "factor"),
    [
        ("velocity_x", "cm/s", 0.01),
        ("velocity_y", np.bytes_(b"km h-1"), 1 / 3.6),
        ("velocity_z", np.bytes_("µm/s".encode("latin-1")), 1e-6),
        ("density", np.array([b"g m**-3"]), 1e-3),
        ("temperature", "degC", 1),
        ("temperature", "mK", 1e-3),
        ("temperature", "", 1),
    ],
)
def test_units_are_converted(bgk, field, units, factor):
    store({"units": units}, **{field: 1e3 * WAVE})
    bgk(config(gas=ARGON))
    assert_started(1e3 * factor * WAVE, field, 1e-14 * factor)


def test_a_unit_that_is_unknown_or_of_another_kind_is_an_error(bgk):
    for units, words in [("K", "takes a velocity"), ("knots", "unknown unit"), ("1", "a velocity")]:
        store({"units": units}, velocity_x=WAVE)
        assert words in bgk(config(gas=ARGON), status=2)
    bgk(config())
    store({"units": "m/s"}, velocity_x=WAVE)
    assert "describe a real gas" in bgk(config(), "--force", status=2)


def test_absolute_values_are_warned_of_and_a_key_takes_them(bgk):
    density = 1e5 * 39.948e-3 / (8.31446261815324 * 300)
    store(temperature=300 + np.cos(X), density=density + WAVE, velocity_y=WAVE)
    assert_says(bgk(config(gas=ARGON)), "100 %", "deviations", "absolute = true")
    chosen = ["--force", "--set", "gas.model=bgk"]
    assert "warning" not in bgk(config("absolute = true", ARGON), *chosen)
    assert_started(np.cos(X), "temperature", 2e-13)
    assert_started(WAVE, "density", 1e-15)
    assert_started(WAVE, "velocity_y")

    store({"units": "degC"}, temperature=26.85 + np.cos(X))
    assert "in degC and is taken as a deviation" in bgk(config(gas=ARGON), "--force")
    bgk(config("absolute = true", ARGON), "--force")
    assert_started(np.cos(X), "temperature", 2e-13)
    store({"units": "K", "units_metadata": "temperature: on_scale"}, temperature=300 + np.cos(X))
    bgk(config(gas=ARGON), "--force")
    assert_started(np.cos(X), "temperature", 2e-13)


def test_names_in_any_case_are_read_and_the_rest_is_listed(bgk, command):
    store(density=WAVE, Temperature=2 * WAVE, velocity_X=3 * WAVE, notes=[1], x=X)
    said = "read density, velocity_X as velocity_x, Temperature as temperature; passed over notes"
    assert said in bgk(config())
    assert said in command("check", "c.toml")
    assert_started(2 * WAVE, "temperature")
    assert_started(3 * WAVE, "velocity_x")
    campaign = ["--set", "sweep.gas.tau=[0.1, 0.2]", "--output", "many"]
    assert bgk(config(), *campaign).count(said) == 1
    assert command("check", "c.toml", *campaign).count(said) == 1


def test_a_key_maps_other_names(bgk):
    store(rho=WAVE, temperature=WAVE, **{"flow/u": 2 * WAVE})
    assert_says(bgk(config()), "`rho` is passed over", 'density = "rho"')
    assert "warning" not in bgk(
        config('datasets = { density = "rho", velocity_x = "/flow/u" }'), "--force"
    )
    assert_started(WAVE)
    assert_started(2 * WAVE, "velocity_x")
    for keys, words in [
        ('datasets.density = "roh"', "no dataset `roh`"),
        ('datasets.density = "flow"', "is a group"),
        ('datasets.pressure = "rho"', "follows from"),
        ('datasets.densty = "rho"', "did you mean `density`"),
    ]:
        assert words in bgk(config(keys), "--force", status=2)
    store(Density=WAVE, DENSITY=WAVE)
    assert "choose one" in bgk(config(), "--force", status=2)


def save_with_netcdf(source, target):
    with netCDF4.Dataset(source) as old, netCDF4.Dataset(target, "w") as new:
        new.setncatts(old.__dict__)
        for name, dimension in old.dimensions.items():
            new.createDimension(name, len(dimension))
        for name, variable in old.variables.items():
            copy = new.createVariable(name, variable.dtype, variable.dimensions)
            copy.setncatts(variable.__dict__)
            copy[:] = variable[:]


def save_with_xarray(source, target):
    xarray.load_dataset(source, engine="netcdf4").to_netcdf(target, engine="netcdf4")


@pytest.mark.parametrize("save", [save_with_netcdf, save_with_xarray])
def test_a_result_that_netcdf_has_saved_again_is_still_a_result(bgk, command, save):
    store(temperature=1e3 * WAVE)
    bgk(config(gas=ARGON), "--set", "output.slices=[{axis='y',position=0}]", "--output", "first.h5")
    save("first.h5", "again.nc")
    with h5py.File("again.nc") as file:
        assert file.attrs["format_version"].shape == (1,)
    first, again = (command("info", name).split("\n", 1)[1] for name in ("first.h5", "again.nc"))
    assert first == again
    command("plot", "again.nc")
    assert Path("again.png").exists()
    assert "it is SI and this run is not" in bgk(config(path="again.nc"), status=2)
    bgk(config(gas=ARGON, path="again.nc"))
    assert_started(1e3 * WAVE, "temperature", 1e-14)

    with h5py.File("again.nc", "a") as file:
        file.attrs["unit_system"] = 1
    assert "unit_system that cannot be read" in bgk(config(path="again.nc"), "--force", status=2)
    assert "unit_system that cannot be read" in command("info", "again.nc", status=2)
