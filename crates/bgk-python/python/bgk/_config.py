"""A path or a dict, as a config of the compiled half."""

import datetime
import decimal
import numbers
import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._errors import InputError
from ._gas import Gas
from ._numbers import path, text, unmasked
from ._report import Reporter
from ._start import Initial, start

Path: TypeAlias = str | os.PathLike[str]
Config: TypeAlias = Path | Mapping[str, Any]

# No config is deeper, and a dict that holds itself ends here.
_DEPTH = 16
# No list of a config is longer.
_LENGTH = 1_000_000
_NUMBERS = numbers.Real | decimal.Decimal | datetime.timedelta


def load(
    config: Config, initial: Initial | None, overrides: Mapping[str, Any] | None, reporter: Reporter
) -> tuple[_native.Config, str]:
    """The config, and the folder that its start files are relative to."""
    if not isinstance(overrides := {} if overrides is None else overrides, Mapping):
        raise InputError(f"set: expected a dict such as {{'gas.tau': 0.05}}, not {overrides!r}")
    changes = [
        f"{text('set', str(key))}={_native.to_toml(_plain(value, [key]), True)}"
        for key, value in overrides.items()
    ]
    arrays = None if initial is None else start(initial)
    if isinstance(config, Mapping):
        toml = _native.to_toml(_plain(config, []), False)
        return _native.Config("", toml, changes, arrays, reporter), os.getcwd()
    if not isinstance(config, str | os.PathLike) or "\n" in str(config):
        raise InputError("config: expected a path or a dict; tomllib.loads makes one from text")
    file = path("config", config)
    folder = os.path.join(os.getcwd(), os.path.dirname(file))
    return _native.Config(file, None, changes, arrays, reporter), folder


def _plain(value: Any, keys: list[object]) -> object:
    """`value`, which is under `keys`, in the types of TOML. A key that is None is not given."""

    name = ".".join(map(str, keys[:8]))
    if len(keys) > _DEPTH:
        raise InputError(f"{name}: this is nested too deeply for a config")
    if isinstance(value, Gas):
        if value.shape:
            raise InputError(f"{name}: a config has one gas; list the values under sweep instead")
        value = value._keys
    if isinstance(value, Mapping):
        given = {text("config", str(key)): item for key, item in value.items() if item is not None}
        return {key: _plain(item, [*keys, key]) for key, item in given.items()}
    if isinstance(value, str | os.PathLike):
        return text(name, os.fsdecode(value))
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if type(value) is float or (type(value) is int and value.bit_length() < 1024):
        return value
    # A list may hold tables, which no array does.
    if isinstance(value, list | tuple | range):
        return [_plain(item, [*keys, n]) for n, item in enumerate(value[: _LENGTH + 1])]
    if isinstance(value, numbers.Integral) and not isinstance(value, np.timedelta64):
        return _plain(int(value), keys) if int(value).bit_length() < 1024 else _numbers(name, value)
    if hasattr(value, "__array__") or isinstance(value, _NUMBERS):
        return _numbers(name, value)
    raise InputError(f"{name}: expected a number, text, a list or a dict, not {value!r:.200}")


def _numbers(name: str, value: object) -> object:
    """A number or an array as a number or as nested lists. One that has a unit becomes text."""
    if isinstance(size := getattr(value, "size", 0), int) and size > _LENGTH:
        raise InputError(
            f"{name}: this has over {_LENGTH} values; give the arrays of a start as initial="
        )
    given = unmasked(name, value)
    if given.unit is not None:
        return given.texts().tolist()
    is_float = given.values.dtype.kind == "f"
    return (given.values.astype(np.float64) if is_float else given.values).tolist()
