"""The exceptions and the warning. Their messages are those of the command."""

import re

# What the ways out that a message names are called in Python.
_KEYWORDS = {
    "`--force`": "`--force` is force=True",
    "`--resume`": "`--resume` is resume=True",
    "`--set ": "`--set KEY=VALUE` is set={KEY: VALUE}",
    "--threads": "--threads is threads=",
    "that array needs": "select with .isel() first, or let Dask work in parts with .chunk()",
}
# Each flag about a measured table is the keyword of the same name.
_TABLE_FLAG = re.compile(r"--(?:instrument-)?(?:\w+-column|frequency-unit|channel-width|block)\b")
_KEYWORDS_OF_ARRAYS = {
    "`axes": "initial= has no `axes`: order the arrays [z, y, x], or name their dimensions so",
    "`datasets": "initial= has no `datasets`: give a dict, such as {'density': data.rho}",
    "`snapshot`": "initial= has no `snapshot`: choose one with .isel()",
}


class Error(Exception):
    """What every exception of this package derives from."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        hints = _KEYWORDS | (_KEYWORDS_OF_ARRAYS if "<initial>" in message else {})
        for words, hint in hints.items():
            if words in message:
                self.add_note(f"In Python, {hint}.")
        for flag in dict.fromkeys(_TABLE_FLAG.findall(message)):
            self.add_note(f"In Python, {flag} is {flag[2:].replace('-', '_')}=.")


class InputError(Error, ValueError):
    """The request is wrong or cannot be met, and nothing was changed: the command's exit status 2.

    >>> bgk.Gas(tau=-1)
    Traceback (most recent call last):
    bgk.InputError: tau: the relaxation time must be a positive number ...
    """


def located(error: InputError, place: str) -> InputError:
    """`error` with the `place` in an array of the value that it is about, such as ` at index 3`."""
    first, newline, rest = str(error).partition("\n")
    return InputError(f"{first}; that is{place}{newline}{rest}") if place else error


class RunError(Error, RuntimeError):
    """The work went wrong on the way: the command's exit status 1."""


class Warning(UserWarning):
    """Something that may make the answer another than the one that is wanted."""


for _class in (Error, InputError, RunError, Warning):
    _class.__module__ = "bgk"
