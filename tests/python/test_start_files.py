"""bgk starts from what h5py and xarray write."""

from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray

# Odd sizes have no Nyquist plane, so the first snapshot is the start itself.
VALUES = np.random.default_rng(5).integers(0, 100, (3, 5, 7)).astype(float)


def config(extra='axes = "zyx"', points="[7, 5, 3]"):
    return f"""
        gas.tau = 0.01
        domain.points = {points}
        time.at = [0.0]
        output.path = "out.h5"
        [[initial]]
        kind = "file"
        path = "start.h5"
        {extra}
    """


def store(values, name="density", labels="", **options):
    with h5py.File("start.h5", "w") as file:
        dataset = file.create_dataset(name, data=values, **options)
        for dimension, label in zip(dataset.dims, labels, strict=False):
            dimension.label = label


def assert_starts_from(values):
    with h5py.File("out.h5") as out:
        assert abs(out["density"][0] - values).max() < 1e-12
        assert abs(out["temperature"][0]).max() < 1e-12


@pytest.mark.parametrize("compression", [None, "gzip"])
@pytest.mark.parametrize("dtype", ["<f8", ">f8", "<f4", ">f4", "<f2", "i1", "u2", ">i4", "<i8"])
def test_any_real_type_is_read(bgk, dtype, compression):
    store(VALUES.astype(dtype), compression=compression)
    bgk(config())
    assert_starts_from(VALUES)


def test_axes_come_from_the_config(bgk):
    store(VALUES.T)
    bgk(config('axes = "xyz"'))
    assert_starts_from(VALUES)


def test_axes_come_from_labels(bgk):
    store(VALUES.transpose(1, 2, 0), labels="yxz")
    assert "leave `axes` out" in bgk(config(), status=2)
    bgk(config(""))
    assert_starts_from(VALUES)


@pytest.mark.parametrize("engine", ["h5netcdf", "netcdf4"])
def test_axes_come_from_netcdf_dimensions(bgk, engine):
    xarray.Dataset({"density": (("x", "y", "z"), VALUES.T)}).to_netcdf("start.h5", engine=engine)
    bgk(config(""))
    assert_starts_from(VALUES)


def test_a_plane_starts_a_run_in_two_dimensions(bgk):
    store(VALUES[0])
    bgk(config('axes = "yx"', "[7, 5, 1]"))
    assert_starts_from(VALUES[:1])


def test_nyquist_content_is_removed_counted_and_warned_of(bgk):
    store(3 + 4 * np.array([1.0, -1, 1, -1]))
    assert "Nyquist" in bgk(config('axes = "x"', "[4, 1, 1]"))
    assert_starts_from(3)
    with h5py.File("out.h5") as out:
        assert out.attrs["removed_fraction"] == pytest.approx(0.8, rel=1e-15)


@pytest.mark.parametrize(
    ("values", "name", "extra", "words"),
    [
        (VALUES.T, "density", 'axes = "zyx"', ["density", "shape [7, 5, 3]"]),
        (VALUES[0], "density", 'axes = "zyx"', ["density", "shape [5, 7]"]),
        (
            np.where(VALUES == VALUES[1, 2, 3], np.nan, VALUES),
            "velocity_y",
            'axes = "zyx"',
            ["velocity_y", "NaN"],
        ),
        (VALUES, "temperature", "", ["temperature", "axes"]),
        (VALUES * 1j, "density", 'axes = "zyx"', ["density", "not real numbers"]),
        (VALUES, "rho", 'axes = "zyx"', ["none of the datasets", "rho"]),
    ],
)
def test_an_unfit_file_is_refused_by_name_and_cause(bgk, values, name, extra, words):
    store(values, name)
    message = bgk(config(extra), status=2)
    assert all(word in message for word in words), message
    assert not list(Path().glob("out*"))
