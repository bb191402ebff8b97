"""The simulated lidar that the tests of measured tables share."""

import numpy as np
import pytest

import bgk

SETUP = {"wavelength": "355 nm", "angle": 180, "instrument": "gaussian:600MHz"}
FLAGS = ["--gas=air", "--temperature=280", "--pressure=500hPa", "--wavelength=355nm", "--angle=180"]
GHZ = np.linspace(-4, 4, 161)
# The same instrument as a table.
INSTRUMENT_GHZ = np.linspace(-2, 2, 201)
RESPONSE = np.exp(-4 * np.log(2) * (INSTRUMENT_GHZ / 0.6) ** 2)


def air(temperature, pressure="500 hPa"):
    return bgk.Gas(name="air", temperature=temperature, pressure=pressure)


def counts(temperature, seed, ghz=GHZ, pressure="500 hPa", peak=1e4, background=20):
    line = bgk.scattering(air(temperature, pressure), frequency=ghz * 1e9, **SETUP).values
    return np.random.RandomState(seed).poisson(background + peak * line / line.max()) * 1.0


COUNTS = counts(270, 1)
ERRORS = np.sqrt(COUNTS)


def fit(spectrum, **keys):
    return bgk.fit(spectrum, air(280), **(SETUP | keys))


def assert_clean(found, with_errors=True):
    """`found` is the fit of the clean table, as the release before the table reader gave it."""
    want = (270.61, 1.04) if with_errors else (271.76, 1.66)
    got = float(found.temperature), float(found.temperature_error)
    assert got == pytest.approx(want, abs=0.005)


def saved_as(name, header, *columns, separator=","):
    np.savetxt(name, np.column_stack(columns), "%.17g", separator, header=header, comments="")
    return name
