"""A gas, or an array of gases."""

import math
from collections.abc import Hashable, Sequence
from typing import Any, Never, TypeAlias

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from . import _native
from ._broadcast import Argument, Space, along, common_shape, name_axes, with_plain_coords
from ._errors import InputError, located
from ._numbers import Floats, Values, check_same_order, finite, in_si, place, text, word
from ._quantities import attributes
from ._report import Reporter

Property: TypeAlias = float | Floats

_OWNERS = {
    **dict.fromkeys(["internal_heat_capacity", "bulk_viscosity"], "tenti"),
    **dict.fromkeys(["viscosity_exponent", "scattering_exponent"], "vss"),
}


class Gas:
    """A gas at rest, from the keys of a config's `[gas]`.

    Parameters
    ----------
    tau
        The relaxation time, or mean free path, of a dimensionless gas.
    model
        "bgk", "shakhov", "es-bgk", "tenti", "hard-spheres" or "vss". The default is "bgk", but
        "tenti" for air and nitrogen.
    prandtl
        For "shakhov" and "es-bgk": the Prandtl number, from 0.5 to 1.5; 2/3 by default.
    name
        "air", "nitrogen" or a noble gas, in place of `tau`. It supplies `molar_mass`, `viscosity`
        and the keys of its model.
    temperature, pressure, molar_mass, viscosity
        Of a real gas, in SI units or as text with a unit. All results are then in SI units.
    internal_heat_capacity, bulk_viscosity, thermal_conductivity
        For "tenti": c over k_B, μ_b/μ and mκ/(k_B μ). For a real gas the last two are in SI units.
    viscosity_exponent, scattering_exponent
        For "vss": ω and α.

    Any number may be an array or a DataArray. They broadcast against each other, and each result
    has their dimensions first.

    Examples
    --------
    >>> bgk.Gas(tau=0.1, model="shakhov")
    bgk.Gas(tau=0.1, model='shakhov')
    >>> argon = bgk.Gas(name="argon", temperature="20 °C", pressure=[1e3, 1e5])
    >>> argon.shape, argon.temperature
    ((2,), array([293.15, 293.15]))
    """

    def __init__(
        self,
        *,
        tau: Values | None = None,
        model: str | None = None,
        prandtl: Values | None = None,
        name: str | None = None,
        temperature: Values | None = None,
        pressure: Values | None = None,
        molar_mass: Values | None = None,
        viscosity: Values | None = None,
        internal_heat_capacity: Values | None = None,
        bulk_viscosity: Values | None = None,
        thermal_conductivity: Values | None = None,
        viscosity_exponent: Values | None = None,
        scattering_exponent: Values | None = None,
        **unknown: Never,
    ) -> None:
        keys = {key: value for key, value in locals().items() if key not in ("self", "unknown")}
        given_keys = {key: value for key, value in keys.items() if value is not None}
        check_same_order({k: v for k, v in given_keys.items() if not isinstance(v, xr.DataArray)})
        words = {k: word(k, v) for k, v in given_keys.items() if k in ("model", "name")}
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
        key = str(error).partition(":")[0]
        if index == 0 and len(columns.get(key, ())) <= 1:
            return error
        coords = {name: label for name, label in space.coords.items() if name != key}
        labels = xr.DataArray(np.empty(self._shape), coords, space.dims) if space.dims else None
        return located(error, place(labels, self._shape, index))

    def _coordinate(self, given: Argument, labelled: Space) -> Argument:
        """An array that was given, in SI units."""
        values = self._properties[given.name]
        name = _coordinate_name(given.name)
        if given.dims is None:
            values = values[(0,) * (values.ndim - given.values.ndim)]
            values, dims = values[tuple(map(slice, given.values.shape))], None
        else:
            values = values[tuple(slice(None) if d in given.dims else 0 for d in labelled.dims)]
            dims = tuple(dim for dim in labelled.dims if dim in given.dims)
        return Argument(name, values, attributes(name, self.is_real), dims)

    def _property(self, name: str) -> Property:
        if name not in self._properties:
            if name in _OWNERS:
                raise AttributeError(f"only the model {_OWNERS[name]} has a {name}")
            raise AttributeError(f"only a real gas has a {name}, and this one was given by tau")
        values = self._properties[name]
        return values if values.ndim else float(values)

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

    @property
    def tau(self) -> Property:
        """The relaxation time. For a real gas it is the mean free path, in m."""
        return self._property("tau")

    @property
    def prandtl(self) -> Property:
        """The Prandtl number."""
        return self._property("prandtl")

    @property
    def temperature(self) -> Property:
        """In K."""
        return self._property("temperature")

    @property
    def pressure(self) -> Property:
        """In Pa."""
        return self._property("pressure")

    @property
    def molar_mass(self) -> Property:
        """In kg/mol."""
        return self._property("molar_mass")

    @property
    def viscosity(self) -> Property:
        """The dynamic viscosity, in Pa s."""
        return self._property("viscosity")

    @property
    def density(self) -> Property:
        """In kg/m³."""
        return self._property("density")

    @property
    def thermal_speed(self) -> Property:
        """√(k_B T/m), in m/s."""
        return self._property("thermal_speed")

    @property
    def internal_heat_capacity(self) -> Property:
        """Over k_B."""
        return self._property("internal_heat_capacity")

    @property
    def bulk_viscosity(self) -> Property:
        """Over the viscosity, or for a real gas in Pa s."""
        return self._property("bulk_viscosity")

    @property
    def thermal_conductivity(self) -> Property:
        """mκ/(k_B μ), or for a real gas in W/(m K). That of a monatomic gas follows from Pr."""
        return self._property("thermal_conductivity")

    @property
    def viscosity_exponent(self) -> Property:
        """ω."""
        return self._property("viscosity_exponent")

    @property
    def scattering_exponent(self) -> Property:
        """α."""
        return self._property("scattering_exponent")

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


def _coordinate_name(key: str) -> str:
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


def argument(gas: Gas, name: str, given: object) -> Argument:
    """The argument `name` of a call about `gas`."""
    values = in_si(name, given, gas.is_real)
    return Argument(name, values, attributes(name, gas.is_real)).labelled_like(given)


class Points(Space):
    """Every combination of a gas and the arguments of a call."""

    def __init__(self, gas: Gas, own: Sequence[Argument]) -> None:
        arguments, order = name_axes(gas._arguments, own)
        super().__init__(arguments, order)
        self.gases, self.attrs = gas._gases, dict(gas._attrs)
        self._numbering, self.own = arguments[0], arguments[len(gas._arguments) :]

        self.gas_dims = self._numbering.dims or ()

        # An argument that was cut from an earlier result is labelled with the gas of that result.
        of_this_gas = {*self._numbering.coords, *(a.name for a in arguments), *self.dims}
        for key in gas._properties:
            name = _coordinate_name(key)
            if name not in of_this_gas:
                self.coords.pop(name, None)

    def numbers(self, dims: Sequence[Hashable] | None = None) -> NDArray[np.uintp]:
        """The number of the gas at every point."""
        return self.flat(self._numbering, dims)
