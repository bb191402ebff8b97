"""How the arguments of a call span the dimensions of its result.

A DataArray has its own dimensions. A plain array with one axis is a dimension of its own name. If
any has more, all plain arrays broadcast against each other as in NumPy.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from . import _native
from ._errors import InputError
from ._extract import unit_in
from ._numbers import unmasked
from ._units import libraries_of


def with_plain_coords(given: xr.DataArray) -> xr.DataArray:
    """`given` with each coordinate that pint-xarray has made a quantity as numbers and a unit."""
    for name, coordinate in given.coords.variables.items():
        if any(
            "pint" in libraries_of(part) for part in (coordinate.data, unit_in(coordinate.attrs))
        ):
            plain = unmasked(str(name), coordinate)
            attrs = coordinate.attrs | {"units": plain.unit or "1"}
            given = given.drop_vars([name]).assign_coords(
                {name: (coordinate.dims, plain.values, attrs)}
            )
    return given


@dataclass(frozen=True)
class Argument:
    """One array of a call. It becomes a coordinate of the result, unless it has no name."""

    name: str
    values: NDArray[Any]
    attrs: Mapping[str, str] = field(default_factory=dict)
    # None for a plain array, until its axes are named.
    dims: tuple[Hashable, ...] | None = None
    coords: Mapping[Hashable, xr.Variable] = field(default_factory=dict)

    def labelled_like(self, given: object) -> Self:
        """The same with the dimensions and coordinates of what the user gave, if that has any."""
        if isinstance(given, xr.DataArray):
            return replace(
                self, dims=given.dims, coords=dict(with_plain_coords(given).coords.variables)
            )
        return self if self.values.ndim else replace(self, dims=())


def common_shape(arguments: Iterable[Argument], *others: tuple[int, ...]) -> tuple[int, ...]:
    """The shape that NumPy broadcasts them to."""
    shapes = {argument.name: argument.values.shape for argument in arguments}
    try:
        return np.broadcast_shapes(*shapes.values(), *others)
    except ValueError:
        listed = [f"{name} {shape}" for name, shape in shapes.items() if name]
        raise InputError(
            f"these shapes do not broadcast: {', '.join(listed + [*map(str, others)])}; "
            "give arrays that go together one length, and the others an axis each, as in a[:, None]"
        ) from None


def _spanned(argument: Argument, shape: tuple[int, ...]) -> list[int]:
    """The axes of `shape` that it has in their full length."""
    own = argument.values.shape
    return [
        axis
        for axis in range(len(shape) - len(own), len(shape))
        if own[axis - len(shape)] == shape[axis]
    ]


def along(argument: Argument, dims: Sequence[Hashable], shape: tuple[int, ...]) -> Argument:
    """A plain array that broadcasts to `shape`, on those of `dims` that it spans."""
    axes = _spanned(argument, shape)
    values = argument.values.reshape([shape[axis] for axis in axes])
    return replace(argument, values=values, dims=tuple(dims[axis] for axis in axes))


def _name_axes(plain: list[Argument], stem: str) -> tuple[list[Argument], list[Hashable]]:
    """An axis gets the name of the argument that runs along it only, if there is just one."""
    shape = common_shape(plain)
    spans = {argument.name: _spanned(argument, shape) for argument in plain if argument.name}

    def name(axis: int) -> Hashable:
        if len(own := [name for name, axes in spans.items() if axes == [axis]]) == 1:
            return own[0]
        return stem if len(shape) == 1 else f"{stem}_{axis}"

    dims = [name(axis) for axis in range(len(shape))]
    return [along(argument, dims, shape) for argument in plain], dims


def _trimmed(plain: list[Argument]) -> list[Argument]:
    """Without last axes of length 1, which only keep a place for the other arguments."""
    shape = common_shape(plain)
    if len(shape) < 2 or shape[-1] != 1:
        return plain
    return _trimmed([replace(a, values=a.values[..., 0]) if a.values.ndim else a for a in plain])


def name_axes(
    gas: Sequence[Argument], own: Sequence[Argument]
) -> tuple[list[Argument], list[Hashable]]:
    """The arrays of the gas and the call's `own`, all with dimensions, and the order of those."""
    arguments = [*gas, *own]
    if any(argument.dims is None and argument.values.ndim > 1 for argument in own):
        plain, dims = _name_axes([a for a in arguments if a.dims is None], "dim")
    else:
        plain, dims = _name_axes(_trimmed([a for a in gas if a.dims is None]), "gas")
        plain += [replace(a, dims=(a.name,)) for a in own if a.dims is None]
    named = iter(plain)
    first = [dim for argument in gas for dim in argument.dims or ()]
    return [next(named) if a.dims is None else a for a in arguments], first + dims


def _with_renamed_dims(variable: xr.Variable, names: Mapping[Hashable, str]) -> xr.Variable:
    if not names.keys() & set(variable.dims):
        return variable
    return xr.Variable(
        [names.get(dim, dim) for dim in variable.dims], variable.data, variable.attrs
    )


class Space:
    """The dimensions and coordinates that arguments with named axes have together."""

    def __init__(self, arguments: Sequence[Argument], order: Sequence[Hashable] = ()) -> None:
        lengths: dict[Hashable, int] = {}
        self.coords: dict[Hashable, xr.Variable] = {}
        for argument in arguments:
            for dim, length in zip(argument.dims or (), argument.values.shape, strict=True):
                own, known = argument.coords.get(dim), self.coords.get(dim)
                differ = (
                    own is not None
                    and known is not None
                    and known.ndim
                    and not np.array_equal(own, known)
                )
                if lengths.setdefault(dim, length) != length or differ:
                    raise InputError(
                        f"{argument.name}: its dimension {dim} is not that of the other arguments; "
                        "align them with xarray.align, or rename one"
                    )
            self.coords |= {
                n: c for n, c in argument.coords.items() if c.ndim or n not in self.coords
            }
        self.dims = tuple(dict.fromkeys([*order, *lengths]))
        self.shape = tuple(lengths[dim] for dim in self.dims)
        # The coordinates that are arguments of this call, and not labels of an argument.
        self._given = {argument.name for argument in arguments if argument.name}
        for argument in arguments:
            if argument.name:
                self.put(argument.name, argument.dims, argument.values.copy(), argument.attrs)
        # A number that an earlier selection has left must not hide a dimension.
        self.coords = {n: c for n, c in self.coords.items() if n not in lengths or n in c.dims}
        _native.check_room(8.0 * len(arguments) * math.prod(self.shape))

    def put(
        self, name: str, dims: Sequence[Hashable] | None, values: Any, attrs: Mapping[str, str]
    ) -> None:
        """Sets a coordinate that the call computes, in place of any label of that name."""
        dims = tuple(dims or ())
        if name in self.dims and name not in dims:
            # xarray needs a coordinate to run along the dimension of its name.
            dims = (*dims, name)
            values = np.repeat(values[..., None], self.shape[self.dims.index(name)], -1)
        self.coords[name] = xr.Variable(dims, values, dict(attrs))

    def reserve(self, names: Iterable[Hashable]) -> None:
        """Frees `names` for the variables and the further dimensions of the result.

        A label of that name is dropped, since it comes from an earlier result. A dimension or an
        argument of that name is kept as `given_NAME`.
        """
        taken = set(names)
        renamed = {name: f"given_{name}" for name in taken if name in (*self.dims, *self._given)}
        self.dims = tuple(renamed.get(dim, dim) for dim in self.dims)
        self.coords = {
            renamed.get(name, name): _with_renamed_dims(coordinate, renamed)
            for name, coordinate in self.coords.items()
            if name in renamed or name not in taken
        }

    def shape_of(self, dims: Sequence[Hashable]) -> list[int]:
        return [self.shape[self.dims.index(dim)] for dim in dims]

    def flat(self, argument: Argument, dims: Sequence[Hashable] | None = None) -> NDArray[Any]:
        """Its value at every point of `dims`, or of all, with the last dimension fastest."""
        own, dims = argument.dims or (), self.dims if dims is None else dims
        values = argument.values.transpose([own.index(dim) for dim in dims if dim in own])
        out = np.empty(self.shape_of(dims), values.dtype)
        out[...] = values.reshape(
            [n if d in own else 1 for d, n in zip(dims, out.shape, strict=True)]
        )
        return out.reshape(-1)
