"""How a line is seen: through an instrument, and with a Mie spike."""

from . import _native, _tables
from ._errors import InputError
from ._numbers import in_si
from ._report import Reporter


def view(
    instrument: object, chosen: _tables.Choices, mie: object, reporter: Reporter
) -> _native.View:
    """The arguments `instrument` and `mie`, with what was `chosen` about the instrument's table."""
    share = in_si("mie", mie, not chosen.dimensionless)
    if share.ndim:
        raise InputError("mie: expected one number")
    if instrument is None:
        if chosen._replace(wavelength=None, dimensionless=False) != _tables.Choices():
            raise InputError("the keywords instrument_... are about a table; give instrument= too")
        return _native.View(None, float(share), reporter)
    table = _tables.table("instrument", instrument, chosen)
    return _native.View(table, float(share), reporter)
