"""The units of pint, Astropy and unyt, as text that the compiled half reads.

None of these libraries is imported here. Whoever holds one of their objects has imported it.
"""

import re
import sys
from typing import Any, NamedTuple

import numpy as np

from . import _native

_PURE_NUMBER = ("", "1", "dimensionless")
# As text these may be a temperature or a pressure, but to a units library they never are.
_NOT_OF_A_TRADE = {"C": "coulomb", "F": "farad", "mb": "millibarn", "micron": "um"}


class Conversion(NamedTuple):
    """A value in some unit is `factor` × value + `offset` in `unit`."""

    unit: str | None
    factor: float = 1.0
    offset: float = 0.0


def libraries_of(value: object) -> set[str]:
    """The top-level packages that define the type of `value` and its bases."""
    return {str(kind.__module__).partition(".")[0] for kind in type(value).__mro__}


def spelled(unit: Any) -> str | None:
    """`unit` as text, however its library is set to display it. A pure number has none."""
    libraries = libraries_of(unit)
    if unit is None:
        return None
    if "pint" in libraries:
        text = _product(dict(sys.modules["pint"].util.to_units_container(unit)))
    elif isinstance(unit, bytes):
        text = unit.decode(errors="replace")
    else:
        text = str(unit)
    text = text.strip()
    if not isinstance(unit, str | bytes):
        text = _NOT_OF_A_TRADE.get(text, text)
    # The brackets keep the factor of `100 Pa` apart from a number that is written before it.
    return None if text in _PURE_NUMBER else f"({text})" if re.match(r"(?!1 */)\d", text) else text


def conversion(unit: Any) -> Conversion:
    """From `unit` to one that the compiled half knows.

    That is `unit` itself where possible: to these libraries a hertz is 1/s and a radian may be 1,
    so their conversions lose a factor 2π. They reduce any other unit to their base units.
    """
    text = spelled(unit)
    if text is None or isinstance(unit, str | bytes) or _native.knows_unit(text):
        return Conversion(text)
    libraries, samples = libraries_of(unit), np.arange(3.0)
    if "pint" in libraries:
        reduced = type(1 * unit)(samples, unit).to_root_units()
        base, values = reduced.units, reduced.magnitude
    elif "astropy" in libraries and _is_linear_astropy_unit(unit):
        reduced = (samples * unit).decompose()
        base, values = reduced.unit, reduced.value
    elif "unyt" in libraries:
        reduced = sys.modules["unyt"].unyt_array(samples, unit).in_mks()
        base, values = reduced.units, reduced.value
    else:
        return Conversion(text)
    offset, factor = float(values[0]), float(values[1] - values[0])
    is_linear = np.isclose(values[2], offset + 2 * factor, rtol=1e-9, atol=0)
    is_known = _native.knows_unit(spelled(base) or "1")
    # Otherwise the error that follows names the unit as the user knows it.
    return Conversion(spelled(base), factor, offset) if is_linear and is_known else Conversion(text)


def _is_linear_astropy_unit(unit: object) -> bool:
    units = sys.modules["astropy.units"]
    return isinstance(unit, units.UnitBase) and not isinstance(unit, units.UnrecognizedUnit)


def _product(powers: dict[str, Any]) -> str:
    """Such as `kilogram/meter^3`."""

    def raised(name: str, power: float) -> str:
        return name if power == 1 else f"{name}^{power:g}"

    above = [raised(name, float(power)) for name, power in powers.items() if power > 0]
    below = [raised(name, -float(power)) for name, power in powers.items() if power < 0]
    return "/".join(["*".join(above) or "1", *below])
