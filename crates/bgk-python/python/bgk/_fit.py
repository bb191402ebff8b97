"""From a measured spectrum to the gas."""

import os
from collections.abc import Sequence

import xarray as xr

from . import _measured, _native
from ._errors import InputError
from ._gas import Gas, checked
from ._numbers import Values, in_si, word
from ._quantities import attributes
from ._report import Reporter


def fit(
    spectrum: object,
    gas: Gas,
    *,
    wavelength: Values,
    angle: Values,
    instrument: object = None,
    mie: Values = 0.0,
    free: str | Sequence[str] = "temperature",
    error: Values | None = None,
    frequency_column: str | int | None = None,
    signal_column: str | int | None = None,
    error_column: str | int | None = None,
    frequency_unit: str | None = None,
) -> xr.Dataset:
    """Fits the kinetic line shape to a measured spectrum, as `bgk fit` does.

    Parameters
    ----------
    spectrum
        The path of a table; a DataArray over `frequency_hz`; a dict, DataFrame or Dataset with
        `frequency_hz`, `signal` and perhaps `error`; or a tuple of those arrays.
    gas
        One real gas, whose values are the first guess.
    wavelength, angle, instrument, mie
        As for `scattering`. If `mie` is free, this is its first guess.
    free
        Any of "temperature", "pressure", "bulk_viscosity" and "mie". The height, the centre and
        the background are always fitted.
    error
        The signal's standard deviations, if the spectrum has none. Without any, the errors of the
        fit come from its scatter.
    frequency_column, signal_column, error_column, frequency_unit
        What the table's header does not say. A file's columns also have numbers, from 1.

    Returns
    -------
    Each free parameter in SI units, with one standard deviation as in `temperature_error`;
    `reduced_chi_squared`; and over `frequency_hz`, the `signal`, its `fit` and the `residual`.
    The attribute `warnings` has a line for each.

    Raises
    ------
    RunError
        If the data cannot tell the parameters apart, one ends at a bound, or nothing converges.

    Examples
    --------
    >>> setup = dict(wavelength="355 nm", angle=90, instrument="airy:230MHz,7.5GHz")
    >>> air = bgk.Gas(name="air", temperature=295, pressure="1 bar")
    >>> line = bgk.scattering(air, frequency=np.linspace(-3e9, 3e9, 200), **setup)
    >>> guess = bgk.Gas(name="air", temperature=260, pressure="1 bar")
    >>> float(bgk.fit(line, guess, **setup).temperature.round(6))
    295.0
    """
    if not checked(gas).is_real or gas.shape:
        raise InputError(
            "gas: a fit needs one real gas, with a guess of its temperature and pressure"
        )
    laser = [in_si("wavelength", wavelength, True), in_si("angle", angle, True)]
    if any(values.size != 1 for values in laser):
        raise InputError("a fit takes one wavelength and one angle")
    several = isinstance(free, Sequence | set) and not isinstance(free, str)
    names = [word("free", name) for name in (free if several else word("free", free).split(","))]
    columns = [frequency_column, signal_column, error_column]
    unit = None if frequency_unit is None else word("frequency_unit", frequency_unit)

    with Reporter() as reporter:
        [k] = _native.laser_wave_numbers(laser[0].ravel(), laser[1].ravel(), reporter)
        view = _measured.view(instrument, mie, True, reporter)
        if isinstance(spectrum, str | os.PathLike):
            choices = [None if column is None else str(column) for column in columns]
            data = _native.read_measurement(os.fsdecode(spectrum), [*choices, unit], reporter)
        else:
            data = _measured.table("spectrum", spectrum, columns, unit)
        if error is not None:
            if data[2] is not None or isinstance(spectrum, str | os.PathLike):
                raise InputError("error: this is for arrays without errors; leave it out")
            data = (data[0], data[1], _measured.errors(error, len(data[1])))
        estimates, chi_squared, (hertz, signal, errors), fitted = _native.fit(
            data, gas._gases, k, view, names, reporter
        )

    variables = {"reduced_chi_squared": xr.Variable((), chi_squared)}
    for name, symbol, value, deviation in estimates:
        labels = {} if symbol is None else {"units": symbol}
        variables[name] = xr.Variable((), value, labels)
        variables[f"{name}_error"] = xr.Variable((), deviation, labels)
    curves = {"signal": signal, "error": errors, "fit": fitted, "residual": signal - fitted}
    variables |= {n: xr.Variable("frequency_hz", v) for n, v in curves.items() if v is not None}
    frequencies = xr.Variable("frequency_hz", hertz, attributes("frequency_hz", True))
    # Python shows a warning once, and a loop over many spectra needs each one's.
    attrs = {"warnings": "\n".join(reporter.warnings)}
    return xr.Dataset(variables, {"frequency_hz": frequencies}, attrs)
