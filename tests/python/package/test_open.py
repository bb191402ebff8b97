"""`bgk.open`, on campaigns as they really are: uneven, unfinished, failed and old."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
import xarray as xr
from cases import RICH, ROOT, SHEAR, decayed, saved, shear

import bgk

RELEASED = ROOT / "tests/fixtures/format-1"
TAUS = {"gas.tau": [0.3, 0.1, 0.2]}


def test_each_swept_key_is_a_dimension(command):
    sweep = "[sweep]\ngas.tau = [0.3, 0.1]\nclosure.kind = ['navier-stokes', 'euler']\n"
    command("run", saved(SHEAR + sweep + "'initial.0.mode.0' = [1, 2, 3]"))
    opened = bgk.open("out/c")
    keys = ("gas.tau", "closure.kind", "initial.0.mode.0")
    assert opened.velocity_y.dims == (*keys, "time", "z", "y", "x")
    assert opened.modes_kept.dims == opened.status.dims == keys
    tau = opened["gas.tau"] * (opened["closure.kind"] == "navier-stokes")
    want = decayed(tau, opened.time, opened.x, opened["initial.0.mode.0"])
    assert abs(opened.velocity_y - want).max(skipna=False) < 2e-17
    xr.testing.assert_identical(bgk.run("c.toml"), opened)


def test_swept_quantities_are_in_si_and_what_they_change_is_a_variable():
    out = bgk.run(saved(RICH), set={"sweep.gas.temperature": ["0 degC", 300]}, output="out")
    assert (list(out["gas.temperature"].values), out["gas.temperature"].units) == (
        [273.15, 300],
        "K",
    )
    assert list(out.reference_temperature.values) == [273.15, 300]
    assert (out.unit_system, out.density.units) == ("SI", "kg m-3")


@pytest.mark.parametrize("output", [None, "out"])
def test_cases_with_other_grids_times_and_fields_are_padded(output):
    sweep = {
        "domain.points": [[8, 1, 1], [12, 1, 1]],
        "time.at": [[0, 1, 2], [0.5, 4]],
        "output.fields": [["velocity_y"], ["velocity_y", "pressure"]],
    }
    out = bgk.run(shear(time={}, sweep=sweep), output=output)
    assert (out.x.dims, out.time.dims) == (("domain.points", "x"), ("time.at", "time"))
    error = abs(out.velocity_y - decayed(0.1, out.time, out.x))
    assert error.max() < 1e-17 and error.count() == 2 * (8 + 12) * (3 + 2)
    coarse = out.sel({"domain.points": "[8, 1, 1]", "time.at": "[0.5, 4]"})
    assert coarse.pressure.count(["time", "z", "y", "x"]).values.tolist() == [0, 16]


def test_a_sweep_of_the_end_gives_each_case_its_times():
    out = bgk.run(shear(time={"snapshots": 3}, sweep={"time.end": [1, 4]}))
    assert out.time.dims == ("time.end", "time")
    assert out.time.values.tolist() == [[0, 0.5, 1], [0, 2, 4]]


def test_a_sweep_over_whole_tables_and_repeated_values_opens():
    times = [{"end": 1, "snapshots": 2}, {"end": 2, "snapshots": 2}]
    out = bgk.run(shear(sweep={"time": times, "gas.tau": [0.1, 0.1]}), output="out")
    assert out.norm_squared.dims == ("sweep.time", "gas.tau", "time")
    np.testing.assert_allclose(out.velocity_y[:, 0, -1, 0, 0, 0], decayed(0.1, np.array([1, 2]), 0))


def test_cases_that_are_pending_stale_or_damaged_are_missing(command):
    bgk.run(shear(sweep=TAUS, time={"end": 9, "snapshots": 3}), output="out/c")
    command("run", saved(SHEAR + "sweep.gas.tau = [0.3, 0.1, 0.2]"), "--shard=1/3", "--force")
    Path("out/c/2_tau=0.2.h5").write_text("lost")
    os.remove("out/c/summary.csv")
    with pytest.warns(bgk.Warning, match="lacks 2 of its 3 cases(?s:.*)2_tau=0.2.h5"):
        out = bgk.open("out/c")
    assert out.status.values.tolist() == ["pending", "complete", "failed"]
    np.testing.assert_allclose(out.velocity_y[:, -1, 0, 0, 0], [np.nan, decayed(0.1, 2, 0), np.nan])
    assert out.complete.values.tolist() == [[0] * 3, [1] * 3, [0] * 3]


def test_a_failed_case_stops_no_other():
    config = shear(
        closure={"kind": "super-burnett"}, time={"end": 1e3}, sweep={"gas.tau": [1e-3, 9]}
    )
    with pytest.warns(bgk.Warning) as caught, pytest.raises(bgk.RunError, match="1 case failed"):
        bgk.run(config, output="out")
    assert "1_tau=9.h5: " in str(caught[-1].message)
    with pytest.warns(bgk.Warning, match="overflow"):
        assert bgk.open("out").status.values.tolist() == ["complete", "failed"]


@pytest.mark.parametrize("name", ["plain", "si", "gzip", "f32", "first"])
def test_a_result_of_the_first_release_opens_whole(name):
    path = RELEASED / f"{name}.h5"
    xr.testing.assert_identical(bgk.open(path), xr.load_dataset(path, engine="h5netcdf"))


def test_a_campaign_of_the_first_release_opens_whole():
    out = bgk.open(RELEASED / "finished")
    files = iter(sorted((RELEASED / "finished").glob("*.h5")))
    for pressure in (5e4, 1e5):
        case = out.sel({"gas.pressure": pressure, "closure.kind": "r13"}, drop=True)
        want = xr.load_dataset(next(files), engine="h5netcdf")
        xr.testing.assert_equal(case[list(want)], want)


def test_an_unfinished_campaign_of_the_first_release_opens_once_it_is_resumed():
    shutil.copytree(RELEASED / "campaign", "out")
    with pytest.raises(bgk.InputError, match="resume=True"):
        bgk.open("out")
    with pytest.warns(match="default model"), pytest.warns(bgk.Warning, match="first release"):
        out = bgk.run(RELEASED / "campaign.toml", output="out", resume=True)
    assert (out.status == "complete").all() and out.sizes["gas.pressure"] == 3


def test_an_unfinished_result_has_its_snapshots_so_far():
    with pytest.raises(bgk.InputError, match="killed.h5.partial has its snapshots so far"):
        bgk.open(RELEASED / "killed.h5")
    with pytest.warns(bgk.Warning, match="is unfinished"):
        part = bgk.open(RELEASED / "killed.h5.partial")
    whole = bgk.open(RELEASED / "plain.h5")
    assert 0 < part.sizes["time"] < whole.sizes["time"]
    xr.testing.assert_equal(part, whole.sel(time=part.time))


@pytest.mark.parametrize(
    ("path", "words"),
    [("none.h5", "cannot read"), (".", "no campaign"), ("c.toml", "not a readable HDF5")],
)
def test_what_is_no_result_is_refused(path, words):
    saved(SHEAR)
    with pytest.raises(bgk.InputError, match=words):
        bgk.open(path)
