"""What the problems between two plates share."""

from typing import Any

import numpy as np
import xarray as xr

from . import _native
from ._broadcast import Argument
from ._errors import InputError
from ._gas import Gas, Points, argument, checked
from ._numbers import in_si, switch, words
from ._quantities import attributes
from ._report import Reporter

_OF_A_REAL_GAS = {"name", "temperature", "pressure", "molar_mass", "viscosity"}
# The columns of the command that are coordinates.
_SIZES_AND_RATES = ("delta", "omega", "gap")


def gas_of(gas: object, keys: dict[str, Any]) -> Gas:
    if gas is not None and keys:
        raise InputError(f"{next(iter(keys))}: give either a gas or its keys, and no other keyword")
    if gas is None:
        gas = Gas(**(keys if _OF_A_REAL_GAS & set(keys) else {"tau": 1.0} | keys))
    return checked(gas)


def positions(profile: bool, position: object) -> list[float] | None:
    is_profile = switch("profile", profile)
    if position is None:
        return _native.slab_defaults()[1] if is_profile else None
    values = in_si("position", position, False)
    if values.ndim > 1 or not values.size:
        raise InputError("position: expected one share of the gap, or a list of them")
    return [float(x) for x in values.flat]


def _either(gas: Gas, names: tuple[str, str], given: tuple[object, object]) -> Argument | None:
    """The pure number, or the argument in SI units that stands for it."""
    if given[1] is None:
        return None if given[0] is None else _pure(names[0], given[0])
    if given[0] is not None or not gas.is_real:
        raise InputError(f"{names[1]} is for a real gas, in place of {names[0]}; give one of them")
    return argument(gas, names[1], given[1])


def _pure(name: str, given: object) -> Argument:
    values = in_si(name, given, False)
    return Argument(name, values, attributes(name, False)).labelled_like(given)


def _labels(space: Points) -> dict[str, Any]:
    return {key: value for key, value in space.attrs.items() if key != "tau"}


def solve(
    problem: str,
    gas: Gas,
    sizes: tuple[object, object],
    accommodation: object,
    rates: tuple[object, object],
    closure: object,
    places: list[float] | None,
) -> xr.Dataset:
    """`sizes` are the arguments delta and gap, and `rates` omega and frequency."""
    size = _either(gas, ("delta", "gap"), sizes) or _pure("delta", _native.slab_defaults()[0])
    rate = _either(gas, ("omega", "frequency"), rates)
    if rate is None and problem == "sound":
        raise InputError("sound needs omega, or with a real gas frequency")
    if problem == "couette" and rate is not None and rate.values.ndim == 0 and rate.values == 0:
        rate = None
    (closures, several), given = words("closure", closure), [size] if rate is None else [rate, size]
    space = Points(gas, [_pure("accommodation", accommodation), *given])
    shares, *others = map(space.flat, space.own)
    points = space.numbers(), shares, None if rate is None else others[0], others[-1]
    units = [rates[1] is not None, sizes[1] is not None]
    with Reporter() as reporter:
        found = [
            _native.slab(space.gases, points, units, (problem, one), places, reporter)
            for one in closures
        ]

    columns = found[0][1]
    profile_shape = () if places is None else (len(places),)
    shape = (len(found), *space.shape, *profile_shape, len(columns))
    table = np.moveaxis(np.reshape([values for _, _, values in found], shape), -1, 0)

    # The labels of an argument that was cut from an earlier result describe that result's problem.
    arguments = [argument.name for argument in space.own]
    for name in {*_SIZES_AND_RATES, "frequency"} - {*arguments, *space.dims}:
        space.coords.pop(name, None)
    results = {}
    for (name, unit), values in zip(columns, table, strict=True):
        labels = attributes(name, False) | {"units": unit or "1"}
        if name not in _SIZES_AND_RATES:
            results[name] = (values if several else values[0], labels)
        elif name not in arguments:
            space.put(name, space.dims, values[0] if places is None else values[0][..., 0], labels)
    profile_dims = [] if places is None else ["position"]
    space.reserve(["closure", *profile_dims, *results])

    names = [name for name, _, _ in found]
    closure_dims = ["closure"] if several else []
    coords = space.coords | {"closure": xr.Variable(closure_dims, names if several else names[0])}
    if places is not None:
        coords["position"] = xr.Variable("position", places, {"long_name": "x/H", "units": "1"})
    dims = [*closure_dims, *space.dims, *profile_dims]
    variables = {name: xr.Variable(dims, *result) for name, result in results.items()}
    return xr.Dataset(variables, coords, _labels(space))


def coefficients(gas: Gas, accommodation: object) -> xr.Dataset:
    space = Points(gas, [_pure("accommodation", accommodation)])
    with Reporter() as reporter:
        names, values = _native.slip(
            space.gases, space.numbers(), space.flat(space.own[0]), reporter
        )
    space.reserve(names)
    columns = zip(names, values.reshape(-1, len(names)).T, strict=True)
    variables = {n: (space.dims, v.reshape(space.shape), attributes(n, False)) for n, v in columns}
    return xr.Dataset(variables, space.coords, _labels(space))
