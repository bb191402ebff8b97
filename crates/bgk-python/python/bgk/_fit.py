"""From a measured spectrum to the gas."""

from collections.abc import Sequence

import xarray as xr

from . import _native, _tables
from ._errors import InputError
from ._gas import Gas, checked
from ._native import DEFAULT_FREE, DEFAULT_MIE
from ._numbers import Values, check_same_order, in_si, word
from ._report import Reporter
from ._results import as_dataset
from ._space import Space
from ._tables import ColumnKey
from ._view import view


def fit(
    spectrum: object,
    gas: Gas,
    *,
    wavelength: Values,
    angle: Values,
    instrument: object = None,
    mie: Values = DEFAULT_MIE,
    free: str | Sequence[str] = DEFAULT_FREE,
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
    guess = checked(gas)._gases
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
    data = _tables.table("spectrum", spectrum, of_spectrum)
    data = data if error is None else _tables.with_errors(data, error)
    seen = view(instrument, of_instrument, mie)
    with Reporter() as reporter:
        columns = _native.fit(reporter, guess, data, laser[0].item(), laser[1].item(), seen, names)
    result = as_dataset(Space(), columns)
    # Python shows a warning once, and a loop over many spectra needs each one's.
    result.attrs["warnings"] = "\n".join(reporter.warnings)
    return result
