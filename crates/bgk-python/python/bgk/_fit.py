"""From a measured spectrum to the gas."""

from collections.abc import Sequence

import xarray as xr

from . import _native, _tables
from ._errors import InputError
from ._gas import Gas, checked
from ._numbers import Values, check_same_order, in_si, word
from ._quantities import attributes
from ._report import Reporter
from ._tables import ColumnKey
from ._view import view as checked_view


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
    frequency_column: ColumnKey | None = None,
    signal_column: ColumnKey | None = None,
    error_column: ColumnKey | None = None,
    frequency_unit: str | None = None,
    channel_width: Values | None = None,
    block: int | None = None,
    instrument_frequency_column: ColumnKey | None = None,
    instrument_signal_column: ColumnKey | None = None,
    instrument_frequency_unit: str | None = None,
    instrument_channel_width: Values | None = None,
    instrument_block: int | None = None,
) -> xr.Dataset:
    """Fits the kinetic line shape to a measured spectrum, as `bgk fit` does.

    Parameters
    ----------
    spectrum
        The path of a table; a DataFrame, Dataset, Astropy table or dict, whose columns are read as
        those of a file; a DataArray or a Series over the frequency; or the arrays
        (frequency, signal) or (frequency, signal, error).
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
        What the table's header does not say. A column is chosen by its name, or by its number from
        1. `error_column="none"` fits without the table's errors.
    channel_width
        The step of the frequency, such as "50 MHz", for a spectrum that has only channels.
    block
        Which scan of a file with several is read, from 1.
    instrument_frequency_column, instrument_signal_column, instrument_frequency_unit
        The same for a measured instrument.
    instrument_channel_width, instrument_block
        Likewise.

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
    several = isinstance(free, Sequence | set) and not isinstance(free, str | range)
    names = [word("free", name) for name in (free if several else word("free", free).split(","))]
    of_spectrum = _tables.choices(
        "",
        frequency_column=frequency_column,
        signal_column=signal_column,
        error_column=error_column,
        frequency_unit=frequency_unit,
        channel_width=channel_width,
        block=block,
    )
    of_instrument = _tables.choices(
        "instrument_",
        frequency_column=instrument_frequency_column,
        signal_column=instrument_signal_column,
        frequency_unit=instrument_frequency_unit,
        channel_width=instrument_channel_width,
        block=instrument_block,
    )
    check_same_order({"spectrum": spectrum, "error": error})
    metres = laser[0].item()
    data = _tables.table("spectrum", spectrum, of_spectrum._replace(wavelength=metres))
    data = data if error is None else _tables.with_errors(data, error)

    with Reporter() as reporter:
        [k] = _native.laser_wave_numbers(laser[0].ravel(), laser[1].ravel(), reporter)
        view = checked_view(instrument, of_instrument._replace(wavelength=metres), mie, reporter)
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
