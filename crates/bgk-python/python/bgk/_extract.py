"""From any object that holds numbers to plain values, their unit and their mask.

NumPy's own conversion drops units and masks without a word, above all within lists. So every
argument of every call comes through `extract`, which unwraps one layer at a time.
"""

import datetime
import decimal
import numbers
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from . import _native, _units
from ._errors import Error, InputError

# NumPy has no more axes, and a list that holds itself ends here.
_MOST_LAYERS = 32
_PLAIN_NUMBERS = {int, float, np.float64, np.float32, np.int64, np.int32}


@dataclass(frozen=True)
class Extracted:
    """Real numbers of any type, or text such as "1 bar"."""

    values: NDArray[Any]
    # Text, or the object of a units library.
    unit: Any = None
    # True where a value is missing.
    mask: NDArray[np.bool_] | None = None

    @property
    def is_text(self) -> bool:
        return self.values.dtype.kind in "UT"

    def in_known_unit(self) -> Self:
        """The same with a unit that is text, and that the compiled half knows if anyone does."""
        unit, factor, offset = _units.conversion(self.unit)
        if (factor, offset) == (1, 0):
            return replace(self, unit=unit)
        return replace(self, values=factor * self.values.astype(np.float64) + offset, unit=unit)

    def texts(self) -> NDArray[np.str_]:
        """Each value as text with its unit, which reads back to the bit."""
        known = self.in_known_unit()
        values = known.values if known.is_text else known.values.astype(np.float64)
        suffix = "" if known.unit is None else f" {known.unit}"
        texts = [f"{value}{suffix}" for value in values.ravel().tolist()]
        return np.array(texts, str).reshape(values.shape)

    def masked_by(self, mask: Any) -> Self:
        if mask is None or not np.any(mask):
            return self
        whole = np.broadcast_to(np.asarray(mask, bool), self.values.shape)
        return replace(self, mask=whole if self.mask is None else whole | self.mask)

    def with_default_unit(self, unit: Any) -> Self:
        """The same values labelled with `unit`, unless an inner layer has given them one.

        The inner unit wins, because attributes go stale and quantities do not.
        """
        return self if _units.spelled(self.unit) else replace(self, unit=unit)


def extract(name: str, value: object) -> Extracted:
    """What the argument `name` holds."""
    try:
        extracted = _unwrap(value, 0)
        # Encoding raises for a lone surrogate, in the values or the unit. Rust cannot hold one.
        if extracted.is_text:
            "".join(extracted.values.ravel().tolist()).encode()
        str(_units.conversion(extracted.unit).unit).encode()
    except _Unfit as error:
        raise InputError(f"{name}: {error}") from None
    except (Error, Warning):
        raise
    except Exception as error:
        # The object's library may raise anything when it is asked for its values.
        raise InputError(f"{name}: it is no array of numbers: {error}") from error
    return extracted


def unit_in(attributes: Mapping[Any, Any]) -> Any:
    """The unit among the attributes of an array."""
    keys = [key for key in ("units", "unit", "Units", "Unit", "UNITS") if key in attributes]
    return attributes[keys[0]] if keys else None


class _Unfit(Exception):
    """The reason why an object holds no real numbers."""


def _unwrap(value: Any, depth: int) -> Extracted:
    if type(value) in _PLAIN_NUMBERS or isinstance(value, str):
        return _of_array(np.asarray(value), depth)
    if depth > _MOST_LAYERS:
        raise _Unfit("it is nested too deeply to be an array")
    libraries, depth = _units.libraries_of(value), depth + 1

    if isinstance(value, xr.DataArray | xr.Variable):
        return _with_attributes(_unwrap(value.data, depth), value.attrs)
    if isinstance(value, datetime.timedelta):
        exact = value.to_timedelta64() if hasattr(value, "to_timedelta64") else value
        return _of_array(np.asarray(np.timedelta64(exact)), depth)
    if "pandas" in libraries:
        return _of_pandas(value, depth)
    if "pint" in libraries and hasattr(value, "magnitude"):
        return _unwrap(value.magnitude, depth).with_default_unit(value.units)
    if "dask" in libraries and hasattr(value, "__array__"):
        _native.check_room(8.0 * np.nan_to_num(float(value.size)))
        return _unwrap(value.compute(), depth)
    if isinstance(value, np.ma.MaskedArray):
        # Its data may be of a subclass with a unit, and so may the masked array itself.
        return _unwrap(value.data, depth).with_default_unit(_unit_of(value)).masked_by(value.mask)
    if isinstance(value, np.ndarray | np.generic):
        plain = _of_array(np.asarray(getattr(value, "unmasked", value)), depth)
        return plain.with_default_unit(_unit_of(value)).masked_by(_mask_of(value))
    if hasattr(value, "__array__"):
        # Called by name, it gives the masked array of a netCDF variable with its mask.
        inner = _unwrap(value.__array__(), depth).with_default_unit(_unit_of(value))
        attributes = getattr(value, "attrs", None)
        inner = _with_attributes(inner, attributes) if isinstance(attributes, Mapping) else inner
        return inner.masked_by(_mask_of(value))
    if isinstance(value, numbers.Real | decimal.Decimal) and not isinstance(value, bool):
        return Extracted(np.asarray(float(value)), _unit_of(value))
    if isinstance(value, complex):
        return _of_array(np.asarray(value), depth)
    if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
        return _of_items(value, depth)
    raise _Unfit(f"expected real numbers, not {value!r:.200}")


def _unit_of(value: object) -> Any:
    units = getattr(value, "units", None)
    return getattr(value, "unit", None) if units is None else units


def _mask_of(value: object) -> Any:
    mask = getattr(value, "mask", None)
    return None if callable(mask) else mask


def _of_array(values: NDArray[Any], depth: int) -> Extracted:
    if values.dtype == object:
        if values.ndim == 0 and isinstance(values.item(), int):
            return Extracted(values.astype(np.float64))
        return _unwrap(values.tolist(), depth + 1)
    if values.dtype.kind == "m" and np.datetime_data(values.dtype)[0] not in ("generic", "Y", "M"):
        return Extracted(np.asarray(values / np.timedelta64(1, "s")), "s")
    if values.dtype.kind not in "iufUT":
        raise _Unfit(f"expected real numbers, not {values.dtype}")
    return Extracted(values)


def _of_items(items: Sequence[Any], depth: int) -> Extracted:
    """The items of a list along a new first axis. If their units differ, each becomes text."""
    _native.check_room(8.0 * len(items))
    kinds = set(map(type, items))
    if kinds <= _PLAIN_NUMBERS or kinds == {str}:
        values = np.asarray(items)
        # Whole numbers may be too large for NumPy's.
        return Extracted(values.astype(np.float64) if values.dtype == object else values)

    parts = [_unwrap(item, depth) for item in items]
    if len({part.values.shape for part in parts}) > 1:
        raise _Unfit("it is no array of numbers: its items have different lengths")
    # A missing value has no unit to disagree with.
    present = [part for part in parts if part.mask is None or not part.mask.all()] or parts
    forms = {(part.is_text, _units.spelled(part.unit)) for part in present}
    if len(forms) == 1 and not present[0].is_text:
        stacked = Extracted(np.stack([part.values for part in parts]), present[0].unit)
    else:
        stacked = Extracted(np.stack([part.texts() for part in parts]))
    none = np.zeros(parts[0].values.shape, bool)
    return stacked.masked_by([none if part.mask is None else part.mask for part in parts])


def _of_pandas(value: Any, depth: int) -> Extracted:
    if type(value).__name__ == "NAType":
        return Extracted(np.asarray(np.nan)).masked_by(True)
    if not hasattr(value, "to_numpy"):
        raise _Unfit(f"expected real numbers, not {value!r:.200}")
    if hasattr(value, "columns"):
        columns = _of_items([column for _, column in value.items()], depth)
        mask = None if columns.mask is None else columns.mask.T
        return Extracted(columns.values.T, columns.unit, mask)
    # pint-pandas keeps a quantity within the array of a Series.
    array = getattr(value, "array", value)
    inner = _unwrap(array.quantity if hasattr(array, "quantity") else value.to_numpy(), depth)
    unit = unit_in(getattr(value, "attrs", {}))
    # The attributes of a DataFrame go to each of its columns, and may have a unit for each.
    return inner.with_default_unit(unit.get(value.name) if isinstance(unit, Mapping) else unit)


def _with_attributes(inner: Extracted, attributes: Mapping[Any, Any]) -> Extracted:
    """With the unit, the missing values and the packing that the CF conventions' attributes state.

    xarray applies the last two as it opens a file, but h5py does not.
    """
    for key in ("_FillValue", "missing_value"):
        if key in attributes and not inner.is_text:
            inner = inner.masked_by(np.isin(inner.values, attributes[key]))
    if "scale_factor" in attributes or "add_offset" in attributes:
        factor = np.asarray(attributes.get("scale_factor", 1), np.float64).item()
        offset = np.asarray(attributes.get("add_offset", 0), np.float64).item()
        inner = replace(inner, values=np.asarray(factor * inner.values.astype(np.float64) + offset))
    return inner.with_default_unit(unit_in(attributes))
