"""Line shapes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import xarray as xr

from . import _native, _tables
from ._broadcast import Argument, Space
from ._errors import InputError
from ._gas import Gas, Points, argument, checked
from ._numbers import Values, word, words
from ._quantities import attributes
from ._report import Reporter
from ._tables import ColumnKey
from ._view import view as checked_view

# The default frequencies are those of every line together, so there must be few.
_MOST_LINES = 100


def scattering(
    gas: Gas,
    k: Values | None = None,
    omega: Values | None = None,
    *,
    closure: str | Sequence[str] = "kinetic",
    start: str = "manifold",
    wavelength: Values | None = None,
    angle: Values | None = None,
    frequency: Values | None = None,
    instrument: object = None,
    mie: Values = 0.0,
    instrument_frequency_column: ColumnKey | None = None,
    instrument_signal_column: ColumnKey | None = None,
    instrument_frequency_unit: str | None = None,
    instrument_channel_width: Values | None = None,
    instrument_block: int | None = None,
) -> xr.DataArray:
    """The Rayleigh–Brillouin spectrum S(k, ω), as `bgk scattering` has it.

    Parameters
    ----------
    gas
        The gas.
    k
        The wave numbers.
    omega
        The angular frequencies; by default a grid that resolves the three lines.
    closure
        One closure, or a list of them, which becomes the first dimension.
    start
        The start of the spectral closure: "manifold" or "equilibrium".
    wavelength, angle
        For a real gas, in place of `k`: the laser's wavelength in m, and the scattering angle in
        degrees, where 180 is backward.
    frequency
        For a real gas, in place of `omega`: the shifts in Hz.
    instrument
        "gaussian:FWHM", "lorentzian:FWHM" or "airy:FWHM,FSR", or a measured one in any form that
        `fit` takes a spectrum in. For a real gas its frequencies are in Hz, or have a unit.
    mie
        The share of the light that particles scatter, with no shift. It needs an instrument.
    instrument_frequency_column, instrument_signal_column, instrument_frequency_unit
        What the header of a measured instrument does not say, as `fit` takes it for a spectrum.
    instrument_channel_width, instrument_block
        The width of one of its channels, and which block of its file is read.

    Returns
    -------
    S, whose integral over all ω is 1. For a real gas it also has the coordinate `frequency_hz`.
    Where a closure has no spectrum it is NaN, with a warning.

    Examples
    --------
    >>> air = bgk.Gas(name="air", temperature="20 °C", pressure="1 atm")
    >>> line = bgk.scattering(air, wavelength="532 nm", angle=90)
    >>> float(line.integrate("omega").round(3))
    1.0
    >>> bgk.scattering(bgk.Gas(tau=[0.1, 1, 10]), k=2, omega=np.linspace(0, 5, 50)).sizes
    Frozen({'tau': 3, 'omega': 50})
    """
    light = _light(checked(gas), k, wavelength, angle)
    closures, several = words("closure", closure)
    if frequency is not None and (omega is not None or not gas.is_real):
        raise InputError("frequency is for a real gas, in place of omega; give omega alone")
    of_instrument = _tables.choices(
        "instrument_",
        frequency_column=instrument_frequency_column,
        signal_column=instrument_signal_column,
        frequency_unit=instrument_frequency_unit,
        channel_width=instrument_channel_width,
        block=instrument_block,
    )
    # An instrument's shifts of the wavelength count from the laser's, if there is just one.
    laser = light[0].values.item() if k is None and light[0].values.size == 1 else None
    of_instrument = of_instrument._replace(wavelength=laser, dimensionless=not gas.is_real)

    with Reporter() as reporter:
        view = checked_view(instrument, of_instrument, mie, reporter)
        if omega is None and frequency is None:
            omega = _frequencies(Points(gas, light), view, reporter)
        given = ("omega", omega) if frequency is None else ("frequency", frequency)
        space = Points(gas, [*light, argument(gas, *given)])
        wave_number, shift = _wave_number(space, space.own[:-1], reporter), space.own[-1]
        angular = shift if frequency is None else replace(shift, values=2 * np.pi * shift.values)
        # Each line is computed whole, so the dimensions that tell lines apart come first.
        outer = [dim for dim in space.dims if dim in (*space.gas_dims, *(wave_number.dims or ()))]
        order = outer + [dim for dim in space.dims if dim not in outer]
        arrays = space.numbers(outer), space.flat(wave_number, outer), space.flat(angular, order)
        lines = [
            _native.scattering(space.gases, *arrays, (one, word("start", start)), view, reporter)
            for one in closures
        ]
    back = [order.index(dim) for dim in space.dims]
    shaped = [s.reshape(space.shape_of(order)).transpose(back) for _, s in lines]

    if k is None:
        space.put("k", wave_number.dims, wave_number.values, attributes("k", True))
        # Degrees that have been to radians and back are off in the last bit.
        radians = space.coords["angle"]
        space.put("angle", radians.dims, np.degrees(radians.values).round(12), radians.attrs)
    if frequency is not None:
        space.put("omega", shift.dims, angular.values, attributes("omega", True))
    if gas.is_real:
        hertz = shift.values / (2 * np.pi if frequency is None else 1)
        space.put("frequency_hz", shift.dims, hertz, attributes("frequency_hz", True))
    space.reserve(["closure"])
    coords = space.coords
    names, dims = [name for name, _ in lines], space.dims
    if several:
        values = np.stack(shaped)
        dims, coords["closure"] = ("closure", *dims), xr.Variable("closure", names)
    else:
        values, coords["closure"] = shaped[0], xr.Variable((), names[0])
    return xr.DataArray(values, coords, dims, "s", attributes("s", gas.is_real) | space.attrs)


def _light(gas: Gas, k: object, wavelength: object, angle: object) -> list[Argument]:
    """The arguments that give the wave number."""
    if k is not None and wavelength is None and angle is None:
        return [argument(gas, "k", k)]
    if k is not None or wavelength is None or angle is None:
        raise InputError("give either k, or wavelength and angle")
    if not gas.is_real:
        raise InputError("a wavelength needs a real gas; give k, or the gas's name in place of tau")
    return [argument(gas, "wavelength", wavelength), argument(gas, "angle", angle)]


def _wave_number(space: Space, light: list[Argument], reporter: Reporter) -> Argument:
    if len(light) == 1:
        return light[0]
    laser = Space(light, [d for d in space.dims if any(d in (a.dims or ()) for a in light)])
    wavelength, angle = map(laser.flat, light)
    values = _native.laser_wave_numbers(wavelength, angle, reporter)
    return Argument("k", values.reshape(laser.shape), dims=laser.dims)


def _frequencies(lines: Points, view: _native.View, reporter: Reporter) -> xr.DataArray:
    k = lines.flat(_wave_number(lines, lines.own, reporter))
    if not 1 <= len(k) <= _MOST_LINES:
        raise InputError(f"give omega: it has a default for 1 to {_MOST_LINES} lines, not {len(k)}")
    each_line = zip(lines.numbers(), k, strict=True)
    grids = [view.frequencies(lines.gases, *line, reporter) for line in each_line]
    # With its name, it is a new dimension however the other arguments broadcast.
    return xr.DataArray(np.unique(np.concatenate(grids)), dims="omega")
