"""How a line is seen: through an instrument, and with a Mie spike."""

from typing import NamedTuple

from . import _tables
from ._errors import InputError
from ._numbers import in_si


class View(NamedTuple):
    """The instrument's table or shape, what was chosen about that table, and the Mie share."""

    instrument: str | list[_tables.Column] | None
    choices: _tables.Choices
    mie: float


def view(instrument: object, chosen: _tables.Choices, mie: object) -> View:
    """The arguments `instrument` and `mie`, with what was `chosen` about the instrument's table."""
    share = in_si("mie", mie, False)
    if share.ndim:
        raise InputError("mie: expected one number")
    if instrument is None:
        return View(None, chosen, float(share))
    return View(*_tables.table("instrument", instrument, chosen), float(share))
