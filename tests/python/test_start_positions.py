"""The dimensions and the coordinates of a start file, against the grid."""

import h5py
import netCDF4
import numpy as np
import pytest
import xarray
from line import ARGON, WAVE, X, assert_says, assert_started, config, store, wave

CELL = 2 * np.pi / 16
PLACED = {
    "as the grid": X,
    "falling": X[::-1],
    "about zero": X - np.pi,
    "cell centres": X + CELL / 2,
    "falling cell centres": (X + CELL / 2 - np.pi)[::-1],
    "anywhere": X + 20.1,
}


def with_scale(x, **attributes):
    start = xarray.Dataset({"density": ("x", wave(x))}, {"x": ("x", x, attributes)})
    start.to_netcdf("start.h5", engine="netcdf4")


def with_dataset(x):
    store(density=wave(x), x=x)


@pytest.mark.parametrize("write", [with_scale, with_dataset])
@pytest.mark.parametrize("x", PLACED.values(), ids=PLACED)
def test_coordinates_that_fall_or_are_shifted_give_the_right_fields(bgk, write, x):
    write(x)
    assert "warning" not in bgk(config())
    assert_started(WAVE, tolerance=3e-17)


@pytest.mark.parametrize("write", [with_scale, with_dataset])
@pytest.mark.parametrize(
    ("x", "words"),
    [
        (X * 1.001, "domain.length"),
        (np.arange(16), "length 16.0"),
        (np.linspace(0, 2 * np.pi, 16), "first one again"),
        (X + 0.01 * np.sin(X), "not evenly spaced"),
        (np.where(X == 0, np.nan, X), "NaN"),
    ],
)
def test_coordinates_that_disagree_are_an_error(bgk, write, x, words):
    write(x)
    assert words in bgk(config(), status=2)


def test_coordinates_may_be_rounded_or_have_units(bgk):
    for x in [X.astype("f4"), X.round(5)]:
        store(density=WAVE, x=x)
        bgk(config(), "--force")
        assert_started(WAVE)
    start = xarray.Dataset({"density": ("x", WAVE)}, {"x": ("x", np.arange(16), {"units": "um"})})
    start.to_netcdf("start.h5", engine="h5netcdf")
    bgk(config(gas=ARGON), "--force")
    assert_started(WAVE)
    assert "length 1.6e-5" in bgk(
        config(gas=ARGON), "--force", "--set", "domain.length=16.2um", status=2
    )


def test_box_length_must_be_the_domains(bgk):
    for lengths, status in [([2 * np.pi, 1, 1], 0), (2 * np.pi, 0), ([6.0, 1, 1], 2), (1, 2)]:
        store(density=WAVE)
        with h5py.File("start.h5", "a") as file:
            file.attrs["box_length"] = lengths
        assert ("box_length" in bgk(config(), "--force", status=status)) == bool(status)


def field(x, y, z):
    return wave(x) * np.cos(y + 1) * np.sin(z + 2)


AXES = [np.arange(n) * 2 * np.pi / n for n in (7, 6, 5)]
FIELD = field(*np.meshgrid(*AXES, indexing="ij")).T


def test_each_axis_is_placed_by_its_own_coordinates_and_cf_names(bgk):
    x, y, z = AXES[0][::-1], AXES[1] + np.pi / 6, AXES[2] - 4 * np.pi / 5
    values = field(*np.meshgrid(x, y, z, indexing="ij"))
    named = {"i": ("i", x, {"axis": "X"}), "j": ("j", y, {"axis": "Y"}), "Z": z}
    named["step"] = ("step", [0, 1], {"units": "seconds since 2000-01-01"})
    start = xarray.Dataset({"density": (("step", "i", "j", "Z"), [values, 0 * values])}, named)
    start.transpose("j", "step", "Z", "i").to_netcdf("start.h5", engine="netcdf4")
    assert "snapshot 0 of 0 to 1" in bgk(config("snapshot = 0", points="[7, 6, 5]"))
    assert_started(FIELD)


def test_whole_arrays_of_coordinates_check_the_order_of_the_axes(bgk):
    x, y = np.meshgrid(X, X)
    store(density=wave(x) * np.cos(y), X=x, Y=y)
    assert "check `axes`" in bgk(config('axes = "xy"', points="[16, 16, 1]"), status=2)
    bgk(config('axes = "yx"', points="[16, 16, 1]"))
    assert_started(wave(x) * np.cos(y))


def test_one_named_dimension_checks_the_axes(bgk):
    xarray.Dataset({"density": (("x", "lat"), np.zeros((16, 16)))}).to_netcdf("start.h5")
    assert_says(bgk(config('axes = "yx"', points="[16, 16, 1]"), status=2), "(x, ?)", "axes")


@pytest.mark.parametrize("shape", [(16, 1), (1, 16), (1, 16, 1)])
@pytest.mark.parametrize("keys", ['axes = "x"', ""])
def test_a_vector_as_matlab_saves_it(bgk, shape, keys):
    with h5py.File("start.mat", "w", userblock_size=512) as file:
        for name, values in [("density", WAVE), ("x", X)]:
            file.create_dataset(name, data=values.reshape(shape), compression="gzip")
            file[name].attrs["MATLAB_class"] = np.bytes_(b"double")
    with open("start.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file")
    bgk(config(keys, path="start.mat"))
    assert_started(WAVE)


def test_an_axis_is_never_taken_for_time(bgk):
    store(density=np.zeros((5, 1, 16)))
    assert "shape [5, 1, 16]" in bgk(config('axes = "zyx"'), status=2)


@pytest.mark.parametrize("n", [32, 33])
def test_a_file_that_its_grid_does_not_resolve_is_warned_of(bgk, n):
    x = np.arange(n) * 2 * np.pi / n
    for width, warned in [(0.03, True), (0.5, False)]:
        store(density=1e-3 * np.exp(-((x - np.pi) ** 2) / (2 * width**2)))
        assert ("does not resolve" in bgk(config(points=f"[{n}, 1, 1]"), "--force")) == warned


def test_coordinates_are_found_wherever_the_file_points(bgk):
    def check(keys=""):
        bgk(config(keys), "--force")
        assert_started(WAVE)

    x = X[::-1]
    xarray.Dataset({"density": ("i", wave(x))}, {"xc": ("i", x), "i": range(16)}).to_netcdf(
        "start.h5"
    )
    check()
    store(**{"run/step/rho": wave(x), "run/x": x})
    check('datasets.density = "run/step/rho"')
    store({"coordinates": "../grid/coord_x"}, **{"step/rho": wave(x), "grid/coord_x": x})
    check('datasets.density = "step/rho"')
    store(path="part.h5", rho=wave(x))
    store(x=x)
    with h5py.File("start.h5", "a") as file:
        file["density"] = h5py.ExternalLink("part.h5", "rho")
    check()
    store(density=wave(X + CELL / 2), x=np.linspace(0, 2 * np.pi, 17))
    check()
    store(density=WAVE, Temperature=300.0, X=np.ones((100, 3)), **{"x/notes": [1]})
    check()


def test_coordinates_along_a_dimension_name_it(bgk):
    values = wave(X) * np.cos(X[:, None])
    xarray.Dataset({"density": (("j", "i"), values)}, {"x": ("i", X), "y": ("j", X)}).to_netcdf(
        "start.h5"
    )
    assert "leave `axes` out" in bgk(config('axes = "xy"', points="[16, 16, 1]"), status=2)
    bgk(config(points="[16, 16, 1]"))
    assert_started(values)
    store(density=values, x=X + 0.3 * X[:, None])
    assert "rectangular" in bgk(config('axes = "yx"', points="[16, 16, 1]"), "--force", status=2)


@pytest.mark.parametrize("times", [True, False])
def test_fields_are_read_at_one_time(bgk, times):
    with netCDF4.Dataset("start.h5", "w") as file:
        file.createDimension("time", None)
        file.createDimension("x", 16)
        if times:
            file.createVariable("time", "f8", "time")[:] = [0, 1]
        file.createVariable("density", "f8", ("time", "x"))[:] = [WAVE, 2 * WAVE]
        file.createVariable("temperature", "f8", ("time", "x"))[0] = WAVE
    assert "`snapshot`" in bgk(config(), status=2)
    bgk(config("snapshot = 0"))
    assert_started(WAVE)


def test_the_components_of_a_vector_are_not_taken_for_times(bgk):
    store(velocity=[WAVE, 2 * WAVE, 3 * WAVE])
    keys = 'axes = "x"\ndatasets.velocity_y = "velocity"'
    assert "components" in bgk(config(keys), status=2)
    bgk(config(f"{keys}\nsnapshot = 1"))
    assert_started(2 * WAVE, "velocity_y")
