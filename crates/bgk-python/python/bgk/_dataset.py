"""One result, or all cases of a sweep, as a lazy Dataset."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from . import _native
from ._lazy import LazyArray, Source
from ._report import warn

if TYPE_CHECKING:
    from ._native import _Catalogue

_TYPES = {1: np.uint8, 4: np.float32, 8: np.float64}
# The root attributes that are variables of a sweep even where all its cases agree.
_COVERAGE = ("modes_kept", "removed_fraction", "nyquist_fraction")


class _Described(NamedTuple):
    """One dataset in one layout."""

    dims: tuple[str, ...]
    shape: tuple[int, ...]
    dtype: type
    attrs: dict[str, Any]
    values: NDArray[np.float64] | None


def dataset(catalogue: "_Catalogue", source: Source) -> xr.Dataset:
    keys, layouts, cases = catalogue
    # A sweep of the whole table `time` must not take the name of the snapshots' dimension.
    keys = keys and [("sweep.time" if key == "time" else key, values) for key, values in keys]
    swept = tuple(key for key, _ in keys or ())
    shape = [len(values) for _, values in keys or ()]
    # -1 stands for a case without a result.
    numbers = np.reshape([-1 if isinstance(case, str) else case[0] for case in cases], shape)

    described: dict[str, list[_Described | None]] = {}
    for number, layout in enumerate(layouts):
        for name, dimensions, size, attrs, values in layout:
            dims, lengths = zip(*dimensions, strict=True)
            each = described.setdefault(name, [None] * (len(layouts) + 1))
            each[number] = _Described(dims, lengths, _TYPES[size], dict(attrs), values)

    variables: dict[str, xr.Variable] = {}
    coords: dict[str, xr.Variable] = {}
    for name, each in described.items():
        first, *others = present = [one for one in each if one]
        if any(other.dims != first.dims for other in others):
            warn(
                f"{name} is left out, as its dimensions differ from case to case; take them singly"
            )
            continue
        shared = _shared([one.attrs for one in present])
        if first.values is not None:
            variable = _coordinate(each, numbers, swept, first.dims[0], shared)
        else:
            dtype = np.result_type(*{one.dtype for one in present})
            array = LazyArray(source, name, dtype, numbers, [one and one.shape for one in each])
            variable = xr.Variable((*swept, *first.dims), array.for_xarray(), shared)
        (coords if first.dims == (name,) else variables)[name] = variable

    roots = [None if isinstance(case, str) else dict(case[1]) for case in cases]
    root = _shared([attrs for attrs in roots if attrs])
    if keys is not None:
        real = root.get("unit_system") == "SI"
        coords |= {key: _swept(key, values, real) for key, values in keys}
        statuses = [case if isinstance(case, str) else "complete" for case in cases]
        coords["status"] = xr.Variable(swept, np.reshape(statuses, shape))
        for name, value in next(filter(None, roots)).items():
            if name in _COVERAGE or (name not in root and isinstance(value, float)):
                column = [(attrs or {}).get(name, np.nan) for attrs in roots]
                variables[name] = xr.Variable(swept, np.reshape(column, shape))
                root.pop(name, None)
    return xr.Dataset(variables, coords, root)


def _shared(attributes: Sequence[dict[str, Any]]) -> dict[str, Any]:
    """The attributes that all have alike."""
    first, *others = attributes
    return {k: v for k, v in first.items() if all(np.array_equal(v, o.get(k, [])) for o in others)}


def _swept(key: str, values: list[Any], real: bool) -> xr.Variable:
    if any(isinstance(value, str) for value in values):
        return xr.Variable(key, [str(value) for value in values])
    unit = _native.unit_of_key(key) if real else None
    return xr.Variable(key, values, {"units": unit} if unit else {})


def _coordinate(
    each: list[_Described | None],
    numbers: NDArray[np.intp],
    swept: tuple[str, ...],
    dim: str,
    attrs: dict[str, Any],
) -> xr.Variable:
    """One line of values if the cases agree, and otherwise one along each key that changes it."""
    lines = [np.empty(0) if one is None or one.values is None else one.values for one in each]
    longest = max(lines, key=len)
    if all(np.array_equal(line, longest[: len(line)]) for line in lines):
        return xr.Variable(dim, longest, attrs)
    padded = np.full((len(lines), len(longest)), np.nan)
    first: dict[bytes, int] = {}
    for number, line in enumerate(lines):
        padded[number, : len(line)] = line
    kinds = [
        first.setdefault(line.tobytes(), n) if len(line) else -1 for n, line in enumerate(lines)
    ]
    kind, dims = np.array(kinds)[numbers], list(swept)
    for axis in reversed(range(len(swept))):
        top = kind.max(axis, keepdims=True)
        if ((kind == top) | (kind < 0)).all():
            kind = top.squeeze(axis)
            del dims[axis]
    return xr.Variable((*dims, dim), padded[kind], attrs)
