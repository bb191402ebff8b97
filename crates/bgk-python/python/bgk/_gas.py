"""A gas, or an array of gases."""

import inspect
import math
from typing import Any, ClassVar

import numpy as np
import xarray as xr

from . import _gas_keys, _native
from ._broadcast import Argument, along, common_shape, with_plain_coords
from ._errors import InputError, located
from ._gas_keys import KEYS, ORDER, WORDS, WithProperties
from ._numbers import Values, attributes, check_same_order, finite, place, text, word
from ._report import Reporter
from ._space import Space


class Gas(WithProperties):
    """A gas at rest, from the keys of a config's `[gas]`.

    Parameters
    ----------
    {keywords}

    With a real gas all results are in SI units. Any number may be an array or a DataArray. They
    broadcast against each other, and each result has their dimensions first.

    Examples
    --------
    >>> bgk.Gas(tau=0.1, model="shakhov")
    bgk.Gas(tau=0.1, model='shakhov')
    >>> argon = bgk.Gas(name="argon", temperature="20 °C", pressure=[1e3, 1e5])
    >>> argon.shape, argon.temperature
    ((2,), array([293.15, 293.15]))
    """

    __signature__: ClassVar[inspect.Signature] = _gas_keys.signature()

    def __init__(self, **keys: Values | None) -> None:
        given_keys = {key: keys[key] for key in ORDER if keys.get(key) is not None}
        unknown = [key for key in keys if key not in KEYS]
        check_same_order({k: v for k, v in given_keys.items() if not isinstance(v, xr.DataArray)})
        words = {k: word(k, v) for k, v in given_keys.items() if k in WORDS}
        self._keys = {k: words[k] if k in words else _kept(k, v) for k, v in given_keys.items()}
        columns: dict[str, list[Any]] = {key: [name] for key, name in words.items()}
        columns |= {text("Gas", key): [0] for key in unknown}

        numbers = {k: finite(k, v) for k, v in self._keys.items() if k not in words}
        given = [
            Argument(key, held.texts() if held.unit else held.values).labelled_like(self._keys[key])
            for key, held in numbers.items()
        ]
        labelled = Space([argument for argument in given if argument.dims])
        if labelled.dims:
            plain = [argument for argument in given if argument.dims is None]
            if common_shape(plain, labelled.shape) != labelled.shape:
                raise InputError("a plain array has more axes than the DataArrays; make it one too")
            given = [
                along(a, labelled.dims, labelled.shape) if a.dims is None else a for a in given
            ]
        self._shape = labelled.shape if labelled.dims else common_shape(given)
        count = math.prod(self._shape)
        if count == 0:
            raise InputError("an array of the gas is empty; give at least one value")

        _native.check_room(256.0 * count)
        for argument in given:
            values = argument.values
            if values.size > 1 and labelled.dims:
                values = labelled.flat(argument)
            elif values.size > 1:
                values = np.broadcast_to(values, self._shape)
            is_text = values.dtype.kind in "UT"
            columns[argument.name] = (values if is_text else values.astype(float)).ravel().tolist()
        try:
            with Reporter() as reporter:
                self._gases = _native.Gases(columns, count, reporter)
        except InputError as error:
            raise self._located(error, columns, labelled) from None
        self._properties = {k: v.reshape(self._shape) for k, v in self._gases.properties().items()}
        for values in self._properties.values():
            values.flags.writeable = False

        # The number of each gas comes first, and then the arrays that tell the gases apart.
        numbering = np.arange(count, dtype=np.uintp).reshape(self._shape)
        dims = labelled.dims if labelled.dims or not self._shape else None
        self._arguments = [Argument("", numbering, dims=dims, coords=labelled.coords)]
        self._arguments += [self._coordinate(a, labelled) for a in given if a.values.ndim]
        self._attrs: dict[str, Any] = dict(words, model=self.model)
        for key, values in self._properties.items():
            if (values == values.item(0)).all():
                self._attrs[key] = values.item(0)

    def _located(
        self, error: InputError, columns: dict[str, list[Any]], space: Space
    ) -> InputError:
        """`error` with the place of the gas at fault, unless the fault is that of all gases."""
        index = vars(error).pop("index", 0)
        key = vars(error).pop("key", "")
        if index == 0 and len(columns.get(key, ())) <= 1:
            return error
        coords = {name: label for name, label in space.coords.items() if name != key}
        labels = xr.DataArray(np.empty(self._shape), coords, space.dims) if space.dims else None
        return located(error, place(labels, self._shape, index))

    def _coordinate(self, given: Argument, labelled: Space) -> Argument:
        """An array that was given, in SI units."""
        values = self._properties[given.name]
        name = coordinate_name(given.name)
        if given.dims is None:
            values = values[(0,) * (values.ndim - given.values.ndim)]
            values, dims = values[tuple(map(slice, given.values.shape))], None
        else:
            values = values[tuple(slice(None) if d in given.dims else 0 for d in labelled.dims)]
            dims = tuple(dim for dim in labelled.dims if dim in given.dims)
        return Argument(name, values, attributes(name, self.is_real), dims)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape that its arrays broadcast to, and that of each property."""
        return self._shape

    @property
    def is_real(self) -> bool:
        """Whether it is in SI units."""
        return "thermal_speed" in self._properties

    @property
    def model(self) -> str:
        """The collision model."""
        return self._gases.model

    def __repr__(self) -> str:
        return f"bgk.Gas({', '.join(f'{key}={value!r}' for key, value in self._keys.items())})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Gas) and self._essence() == other._essence()

    def __hash__(self) -> int:
        return hash(self._essence())

    def _essence(self) -> tuple[object, ...]:
        return (self.model, self._shape, *(v.tobytes() for v in self._properties.values()))

    def __getstate__(self) -> dict[str, Any]:
        return self._keys

    def __setstate__(self, keys: dict[str, Any]) -> None:
        Gas.__init__(self, **keys)


Gas.__module__ = "bgk"
Gas.__doc__ = inspect.cleandoc(Gas.__doc__ or "").replace("{keywords}", _gas_keys.documentation())


def coordinate_name(key: str) -> str:
    """`viscosity` is a column of `spectrum`, where it is the kinematic one."""
    return "dynamic_viscosity" if key == "viscosity" else key


def _kept(key: str, given: object) -> Any:
    """A copy of the value of `key` that pickles anywhere, and that needs no library but xarray."""
    held = finite(key, given)
    if type(given) in (int, float, str):
        return given
    if isinstance(given, xr.DataArray):
        coords = with_plain_coords(given).coords.copy()
        attrs = {"units": held.unit} if held.unit else {}
        return xr.DataArray(held.values.copy(), coords, given.dims, attrs=attrs)
    values = held.texts() if held.unit else held.values.copy()
    return values.tolist() if isinstance(given, list | tuple) or not values.ndim else values


def checked(gas: object) -> Gas:
    """The argument `gas` of a call."""
    if not isinstance(gas, Gas):
        raise InputError(f"gas: expected a gas such as bgk.Gas(tau=0.1), not {gas!r:.200}")
    return gas
