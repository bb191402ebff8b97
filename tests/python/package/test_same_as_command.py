"""The package gives the command's numbers to the bit, and its messages."""

import io
import json
import tomllib
import warnings
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from cases import RICH, SHEAR, same_bits, saved, table

import bgk

GASES = [
    {"tau": 0.1},
    {"tau": 0.3, "model": "shakhov", "prandtl": 0.5},
    {"name": "argon", "temperature": "20degC", "pressure": "10mbar", "model": "es-bgk"},
    {"molar_mass": 0.004, "viscosity": "20 uPa s", "temperature": 300, "pressure": 1e5},
    {"name": "air", "temperature": 220, "pressure": "300hPa"},
    {"tau": 0.1, "model": "hard-spheres"},
    {"name": "xenon", "temperature": 300, "pressure": 10, "model": "vss"},
]


def flags(keys):
    for key, value in keys.items():
        flag = "gas" if key == "name" else key.replace("_", "-")
        yield f"--{flag}={','.join(map(str, value)) if isinstance(value, list) else value}"


def call(function, *arguments, **keywords):
    """The result, and the warnings as the command prints them."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(*arguments, **keywords)
    assert all((w.category, w.filename) == (bgk.Warning, __file__) for w in caught)
    return result, "".join(f"warning: {w.message}\n" for w in caught)


def both(command, name, gas, **keywords):
    result, warned = call(getattr(bgk, name), bgk.Gas(**gas), **keywords)
    printed = command(name, *flags(gas | keywords))
    assert printed.startswith(warned)
    return result, table(io.StringIO(printed.removeprefix(warned)))


@pytest.mark.parametrize("gas", GASES)
@pytest.mark.parametrize("keywords", [{}, {"points": 7}, {"k": [0, 1e-3, 12.6, 13.4, 1e9]}])
def test_spectrum(command, gas, keywords):
    ours, theirs = both(command, "spectrum", gas, **keywords)
    assert ["k", *ours] == list(theirs)
    for column in theirs:
        same_bits(ours[column], theirs[column])


@pytest.mark.parametrize("gas", GASES)
def test_critical(command, gas):
    ours, theirs = both(command, "critical", gas)
    assert ours.to_dataframe().reset_index().to_dict("list") == theirs.to_dict("list")


@pytest.mark.parametrize(
    ("gas", "keywords"),
    [
        (GASES[0], {"k": 2.0}),
        (
            GASES[0],
            {"k": 20, "omega": [3.0, -1.0], "closure": ["Navier_Stokes", "spectral", "r13"]},
        ),
        (GASES[1], {"k": 0.5, "closure": "spectral", "start": "equilibrium"}),
        (GASES[2], {"wavelength": "532nm", "angle": 73.3}),
        (GASES[3], {"wavelength": 355e-9, "angle": "1.2 rad", "omega": ["1 rad/ns", 2e9]}),
        (GASES[3], {"k": "5 1/um"}),
        (GASES[4], {"wavelength": "355nm", "angle": 180}),
        (GASES[4], {"k": 3e7, "frequency": ["-1.3GHz", 1e8], "instrument": "airy:1e8,1e10"}),
        (GASES[4], {"k": 3e7, "instrument": "lorentzian:50MHz", "mie": "1%"}),
        (GASES[5], {"k": 5, "instrument": "gaussian:0.5", "closure": ["spectral", "kinetic"]}),
    ],
)
def test_scattering(command, gas, keywords):
    ours, theirs = both(command, "scattering", gas, **keywords)
    ours = ours.to_dataframe().reset_index()
    assert list(ours.closure) == list(theirs.pop("closure"))
    for column in theirs:
        same_bits(ours[column], theirs[column])


@pytest.mark.parametrize("config", [RICH, SHEAR.replace("[8, 1, 1]", "[64, 1, 1]")])
def test_compare(command, config):
    ours, warned = call(bgk.compare, saved(config))
    assert command("compare", "c.toml").startswith(warned + "wrote")
    theirs = table("out/c-compare.csv")
    assert ["time", *ours] == list(theirs)
    for column in theirs:
        same_bits(ours[column], theirs[column])


@pytest.mark.parametrize(
    "overrides",
    [
        {},
        {"closure.kind": "spectral", "output.precision": "f32", "output.gzip": True},
        {"closure.kind": "r13", "domain.points": [44, 40, 42], "output.full_fields": False},
        {"domain.points": [44, 40, 42], "domain.length": [2e-4, 2.1e-4, 2.3e-4]},
    ],
)
def test_a_lazy_run_a_written_one_and_an_opened_one_are_the_commands_file(command, overrides):
    command("run", saved(RICH), *(f"--set={key}={json.dumps(v)}" for key, v in overrides.items()))
    theirs, stored = xr.load_dataset("out/c.h5", engine="h5netcdf"), Path("out/c.h5").read_bytes()
    lazy, opened = bgk.run("c.toml", set=overrides), bgk.open("out/c.h5")
    written = bgk.run(Path("c.toml"), set=overrides, output="out/c.h5", force=True, threads=3)
    assert Path("out/c.h5").read_bytes() == stored
    for ours in (lazy, opened, written):
        xr.testing.assert_identical(ours, theirs)
        for name in theirs.variables:
            assert ours[name].dtype == theirs[name].dtype
            same_bits(ours[name], theirs[name])


def test_a_dict_is_its_file():
    keys = tomllib.loads(RICH)
    keys["gas"] = bgk.Gas(**keys["gas"])
    keys["domain"]["points"] = np.array([12, 9, 10], np.int16)
    keys["time"] |= {"snapshots": np.int64(5), "at": None}
    keys["output"] |= {"path": Path("out/c.h5"), "probes": np.array(keys["output"]["probes"])}
    xr.testing.assert_identical(bgk.run(keys), bgk.run(saved(RICH)))
    assert [path.name for path in Path().iterdir()] == ["c.toml"]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("gas.tau", "gas.tua"),
        ("= 0.1", "= 0,1"),
        ("navier-stokes", "navier"),
        ("[1, 0, 0]", "[9, 0, 0]"),
        (
            'kind = "wave", field = "velocity_y", amplitude = 0.01, mode = [1, 0, 0]',
            "kind = 'file', path = 'no.h5'",
        ),
        ("gas.tau = 0.1", "sweep.gas.tau = [0.1, -1]"),
    ],
)
def test_a_bad_config_has_the_commands_message(command, old, new):
    printed = command("run", saved(SHEAR.replace(old, new), "in/c.toml"), status=2)
    for keywords in ({}, {"output": "out/c.h5"}):
        with pytest.raises(bgk.InputError) as error:
            bgk.run("in/c.toml", **keywords)
        assert printed == f"error: {error.value}\n"


@pytest.mark.parametrize(
    ("name", "gas", "keywords"),
    [
        ("critical", {"tau": -1}, {}),
        ("critical", {"tau": 1, "prandtl": 0.7}, {}),
        ("critical", {"tau": "1 mm"}, {}),
        ("critical", {"name": "argon", "temperature": "1 bar", "pressure": 1}, {}),
        ("critical", {"name": "argon", "temperature": 300}, {}),
        ("spectrum", GASES[0], {"k": -1}),
        ("scattering", GASES[0], {"k": 0}),
        ("scattering", GASES[0], {"k": 1, "closure": "euler"}),
        ("scattering", GASES[2], {"k": 1, "omega": "1 GHz"}),
        ("scattering", GASES[2], {"wavelength": 532, "angle": 90}),
        ("scattering", GASES[2], {"wavelength": 532e-9, "angle": 200}),
    ],
)
def test_a_bad_argument_has_the_message_of_its_flag(command, name, gas, keywords):
    with pytest.raises(bgk.InputError) as error:
        getattr(bgk, name)(bgk.Gas(**gas), **keywords)
    printed = command(name, *flags(gas | keywords), status=2)
    assert printed.replace("error: --", "error: ") == f"error: {error.value}\n"


@pytest.mark.parametrize("sweep", ["", "sweep.gas.tau = [0.1, 0.2]"])
def test_warnings_are_the_commands_and_point_at_the_caller(command, sweep):
    printed = command("run", saved(SHEAR.replace("0.01", "0.5") + sweep))
    for keywords in ({}, {"output": "elsewhere"}):
        _, warned = call(bgk.run, "c.toml", **keywords)
        assert "too large for a linear theory" in warned
        assert printed.startswith(warned) and "warning" not in printed.removeprefix(warned)


def test_an_existing_output_is_kept_and_the_way_out_is_named_in_python(command):
    command("run", saved(SHEAR))
    with pytest.raises(bgk.InputError) as error:
        bgk.run("c.toml", output="out/c.h5")
    printed = command("run", "c.toml", status=2)
    assert "`--force`" in printed
    in_python = printed.replace("--force", "force=True").replace("--resume", "resume=True")
    assert in_python == f"error: {error.value}\n"


def test_a_failure_on_the_way_is_a_run_error(command):
    config = (
        SHEAR.replace("navier-stokes", "super-burnett").replace("0.1", "9").replace("2.0", "1e3")
    )
    printed = command("run", saved(config), status=1)
    lazy, _ = call(bgk.run, "c.toml")
    with pytest.raises(bgk.RunError) as error:
        lazy.velocity_y.load()
    assert printed.endswith(f"error: {error.value}\n")
    assert lazy.velocity_y[0, 0, 0, 0].item() == pytest.approx(0.01, rel=1e-15)
