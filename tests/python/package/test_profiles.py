"""Fits of many spectra in one call: profiles, images and files of several columns or blocks."""

import io
from pathlib import Path

import dask
import numpy as np
import pytest
import xarray as xr
from cases import python, same_bits, saved, table
from lidar import SETUP, air, saved_as

import bgk

HERTZ = np.linspace(-4e9, 4e9, 32)
HEIGHTS = {"height": [500, 2000, 3500, 5000]}
PRESSURE = xr.DataArray([9.5e4, 8e4, 6.6e4, 5.4e4], HEIGHTS)
TEMPERATURE = xr.DataArray([290.0, 280.0, 270.0, 260.0], HEIGHTS)
WIND = xr.DataArray([-12.0, 0.0, 7.0, 30.0], HEIGHTS)
GUESS = air(275, PRESSURE)
FLAGS = ["--gas=air", "--wavelength=355nm", "--angle=180", "--instrument=gaussian:600MHz"]


def means():
    """Air that moves toward the lidar at v shifts the light by 2v/λ."""
    axis = xr.DataArray(HERTZ, {"frequency": HERTZ})
    shifts = (axis - 2 * WIND / 355e-9).rename(frequency="channel")
    lines = bgk.scattering(air(TEMPERATURE, PRESSURE), frequency=shifts, **SETUP)
    values = (50 + 1e5 * lines / lines.max()).transpose("height", "channel").values
    return xr.DataArray(values, HEIGHTS | {"frequency": ("frequency", HERTZ, {"units": "Hz"})})


MEANS = means()
IMAGE = MEANS.expand_dims(time=3).copy(data=np.random.RandomState(0).poisson([MEANS.values] * 3))


def fit(spectra, guess=GUESS, **keys):
    return bgk.fit(spectra, guess, **(SETUP | keys))


def test_a_clean_profile_gives_its_temperatures_and_its_winds_back():
    found = fit(MEANS)
    assert found.temperature.dims == ("height",) and (found.status == "ok").all()
    np.testing.assert_allclose(found.temperature, TEMPERATURE, atol=1e-4)
    np.testing.assert_allclose(found.velocity, WIND, atol=1e-4)
    assert found.velocity.units == "m s-1" and "line_height" in found


def test_each_spectrum_of_an_image_is_fitted_as_it_is_alone_whatever_the_order_of_the_axes():
    found = fit(IMAGE.transpose("frequency", "height", "time"), noise="poisson")
    assert found.fit.dims == ("frequency", "height", "time")
    alone = fit(IMAGE[2, 1], air(275, 8e4), noise="poisson")
    for name in ("temperature", "velocity"):
        error = alone[f"{name}_error"].item()
        assert found[name][1, 2].item() == pytest.approx(alone[name].item(), abs=1e-3 * error)
        assert found[f"{name}_error"][1, 2].item() == pytest.approx(error, rel=1e-3)
    plain = fit((HERTZ, IMAGE.values), air(275, PRESSURE.values), noise="poisson")
    same_bits(plain.temperature, found.temperature.T)


def test_a_spectrum_that_fails_is_nan_with_its_reason_and_changes_no_other():
    spoiled = IMAGE.astype(float)
    spoiled[0, 1] = 7
    spoiled[1, 2, 5] = np.nan
    with pytest.warns(bgk.Warning, match="5 of 12 spectra have no fit") as caught:
        found = fit(spoiled, air(275, PRESSURE.where(PRESSURE.height < 5000)), noise="poisson")
    assert len(caught) == 1
    assert "holds no line" in found.status[0, 1].item()
    assert "signal" in found.status[1, 2].item()
    assert (found.status[:, 3] == "the pressure is missing").all()
    is_ok = found.status == "ok"
    same_bits(found.temperature, fit(IMAGE, noise="poisson").temperature.where(is_ok))


def test_a_lazy_image_is_fitted_only_when_it_is_read():
    def refuse(*_, **__):
        raise AssertionError("something was computed")

    with dask.config.set(scheduler=refuse):
        lazy = fit(IMAGE.chunk(time=1, frequency=8), noise="poisson")
    assert lazy.temperature.chunks == ((1, 1, 1), (4,))
    xr.testing.assert_equal(lazy.compute(), fit(IMAGE, noise="poisson"))


def test_the_result_can_be_saved():
    found = fit(IMAGE, noise="poisson")
    found.to_netcdf("found.nc", engine="h5netcdf")
    xr.testing.assert_equal(xr.load_dataset("found.nc", engine="h5netcdf"), found)


def test_the_bits_do_not_depend_on_the_number_of_threads():
    IMAGE.to_netcdf("image.nc", engine="h5netcdf")
    script = f"""
    import os, sys
    os.environ["RAYON_NUM_THREADS"] = sys.argv[1]
    import bgk, xarray
    image = xarray.load_dataarray("image.nc", engine="h5netcdf")
    air = bgk.Gas(name="air", temperature=275, pressure={PRESSURE.values.tolist()})
    print(bgk.fit(image, air, noise="poisson", **{SETUP}).temperature.values.tolist())
    """
    assert python(script, "1") == python(script, "3")


def test_a_gas_on_another_dimension_is_refused():
    with pytest.raises(bgk.InputError, match="the spectra lie along"):
        fit(IMAGE, air(275, PRESSURE.rename(height="level")))
    with pytest.raises(bgk.InputError, match="height"):
        fit(IMAGE, air(275, PRESSURE.assign_coords(height=[1, 2, 3, 4])))


def test_leaving_the_refractive_index_out_makes_air_of_one_bar_too_warm():
    """The width of the line goes like n√T, which alone makes T too high by 2(n − 1)T."""
    gas, index = air(288, 1e5), 1.000285
    line = bgk.scattering(gas, frequency=HERTZ, refractive_index=index, **SETUP)
    assert fit(line, gas, refractive_index=index).temperature.item() == pytest.approx(288, abs=1e-5)
    # A spectrum without noise shows that the line of the wrong index has another shape too.
    with pytest.warns(bgk.Warning, match="not noise"):
        bias = fit(line, gas).temperature.item() - 288
    assert 2 * 0.000285 * 288 < bias < 0.2


def test_a_calibration_is_found_at_a_known_temperature_and_then_held():
    stretched = MEANS.assign_coords(frequency=MEANS.frequency.copy(data=HERTZ / 1.03))
    setup = {"instrument": "gaussian:500MHz"}
    known = fit(stretched[0], air(290, 9.5e4), free="frequency_scale,instrument_width", **setup)
    assert known.frequency_scale.item() == pytest.approx(1.03, rel=1e-5)
    held = {name: known[name] for name in ("frequency_scale", "instrument_width")}
    found = fit(stretched, **held, **setup)
    np.testing.assert_allclose(found.temperature, TEMPERATURE, atol=1e-2)
    np.testing.assert_allclose(found.velocity, WIND, atol=1e-3)


def files():
    counts = IMAGE[0].values
    saved_as("columns.csv", "shift (GHz),500 m,2000 m,3500 m,5000 m", HERTZ / 1e9, *counts)
    scans = [saved_as(f"{n}.csv", "shift (GHz),counts", HERTZ / 1e9, counts[n]) for n in range(4)]
    saved("".join(f"# scan {name}\n{Path(name).read_text()}" for name in scans), "blocks.csv")
    return "columns.csv", "blocks.csv"


def test_a_height_with_a_unit_is_not_confused_with_that_of_the_line(command):
    rows = np.c_[HEIGHTS["height"], PRESSURE / 100]
    states = saved_as("states.csv", "Height (m),pressure (hPa)", *rows.T)
    printed = command("fit", files()[0], *FLAGS, "--temperature=275", f"--states={states}")
    assert {"Height (m)", "line_height", "height"} & set(printed.splitlines()[-5].split(",")) == {
        "Height (m)",
        "line_height",
    }


def test_the_warning_about_the_gas_names_the_most_extreme_temperature():
    cold = air(xr.DataArray([280.0, 245.0, 210.0, 230.0], HEIGHTS), PRESSURE)
    with pytest.warns(bgk.Warning):
        lines = bgk.scattering(cold, frequency=HERTZ, **SETUP)
    with pytest.warns(bgk.Warning, match=r"and at (210|209\.9)"):
        fit(lines)


def test_columns_and_blocks_of_a_file_give_the_bits_of_the_command(command):
    rows = np.c_[HEIGHTS["height"], PRESSURE / 100]
    states = saved_as("states.csv", "height,pressure (hPa)", *rows.T)
    for file in files():
        flags = ["--temperature=275", f"--states={states}", "--noise=poisson"]
        theirs = table(io.StringIO(command("fit", file, *FLAGS, *flags)))
        ours = fit(file, noise="poisson")
        assert list(theirs.height) == HEIGHTS["height"] and ours.temperature.dims == ("height",)
        for name in ("temperature", "temperature_error", "velocity", "line_height"):
            same_bits(ours[name], theirs[name])
        assert abs(ours.temperature - TEMPERATURE).max() < 4 * ours.temperature_error.max()


def test_the_command_fails_only_if_no_spectrum_has_a_fit(command):
    flat = np.full(32, 5)
    flags = [*FLAGS, "--temperature=275", "--pressure=950hPa", "--noise=poisson"]
    saved_as("some.csv", "shift (GHz),counts_1,counts_2", HERTZ / 1e9, IMAGE[0, 0], flat)
    assert "1 of 2 spectra have no fit" in command("fit", "some.csv", *flags, "--plot")
    assert Path("fit.png").exists()
    saved_as("none.csv", "shift (GHz),counts_1,counts_2", HERTZ / 1e9, flat, flat)
    assert "no spectrum has a fit" in command("fit", "none.csv", *flags, status=1)


def test_a_table_of_states_needs_a_row_for_each_spectrum(command):
    states = saved("temperature,pressure\n280,9e4\n270,8e4\n", "states.csv")
    printed = command("fit", files()[0], *FLAGS, f"--states={states}", status=2)
    assert "its table has 2 rows, for 4 spectra" in printed


def test_a_label_that_looks_like_a_formula_stays_text(command):
    states = saved("=note,temperature,pressure\n" + "=1+1,280,9e4\n" * 4, "states.csv")
    printed = command("fit", files()[0], *FLAGS, f"--states={states}", "--noise=poisson")
    assert "=1+1" in printed and ",=" not in printed and "\n=" not in printed


def test_a_free_mie_share_of_clear_air_scatters_about_zero_and_loses_no_spectrum():
    counts = np.random.RandomState(2).poisson(np.tile(MEANS.values[0], (200, 1)))
    found = fit((HERTZ, counts), air(275, 9.5e4), noise="poisson", free="temperature,mie")
    for name, truth in [("mie", 0), ("temperature", 290)]:
        assert abs(((found[name] - truth) / found[f"{name}_error"]).mean()) < 0.25


def test_states_in_another_order_than_the_spectra_are_refused(command):
    rows = np.c_[HEIGHTS["height"], PRESSURE, TEMPERATURE][::-1]
    states = saved_as("states.csv", "z (m),pressure,temperature", *rows.T)
    assert "another order" in command("fit", files()[0], *FLAGS, f"--states={states}", status=2)


def test_a_missing_count_in_the_first_row_spoils_only_its_spectrum():
    lines = Path(files()[0]).read_text().splitlines()
    lines[1] = lines[1].rsplit(",", 1)[0] + ",n/a"
    with pytest.warns(bgk.Warning, match="1 of 4 spectra"):
        found = fit(saved("\n".join(lines), "gap.csv"), noise="poisson")
    assert list(found.status == "ok") == [True, True, True, False]
