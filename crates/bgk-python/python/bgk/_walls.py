"""What the functions of `bgk.slab` share."""

from typing import Any

import xarray as xr

from . import _native
from ._call import Call, present
from ._errors import InputError
from ._gas import Gas, checked
from ._gas_keys import KEYS
from ._numbers import in_si, switch, words
from ._report import Reporter
from ._results import as_dataset

_SIZES_AND_RATES = ("delta", "gap", "omega", "frequency")


def gas_of(gas: object, keys: dict[str, Any]) -> Gas:
    """The gas that is given whole or by its keys. Between plates its tau does not matter."""
    if gas is not None and keys:
        raise InputError(f"{next(iter(keys))}: give either a gas or its keys, and no other keyword")
    if gas is None:
        is_real = any(name in KEYS and KEYS[name]["makes_real"] for name in keys)
        gas = Gas(**(keys if is_real else {"tau": 1.0} | keys))
    return checked(gas)


def _positions(profile: bool, position: object) -> list[float] | None:
    """None for the fluxes, and an empty list for a profile at the default positions."""
    is_profile = switch("profile", profile)
    if position is None:
        return [] if is_profile else None
    values = in_si("position", position, False)
    if values.ndim > 1 or not values.size:
        raise InputError("position: expected one share of the gap, or a list of them")
    return [float(x) for x in values.flat]


def _call(gas: Gas, accommodation: object, given: dict[str, object]) -> Call:
    pure = ("accommodation", "omega", "delta")
    call = Call(gas, {"accommodation": accommodation} | given, pure=pure)
    call.attrs.pop("tau", None)
    return call


def solve(
    problem: str,
    gas: Gas,
    *,
    delta: object,
    gap: object,
    accommodation: object,
    closure: object,
    profile: bool,
    position: object,
    omega: object = None,
    frequency: object = None,
) -> xr.Dataset:
    if delta is None and gap is None:
        # As an argument, the default takes part in the naming of the dimensions like any list.
        delta = _native.DEFAULT_DELTAS
    call = _call(
        gas, accommodation, present(omega=omega, frequency=frequency, delta=delta, gap=gap)
    )
    closures, is_list = words("closure", closure)
    positions = _positions(profile, position)
    with Reporter() as reporter:
        columns = _native.slab(reporter, call.gases, problem, closures, positions, **call.arrays)

    # A wall that is asked to oscillate at the frequency zero is steady.
    is_steady = all(column["name"] != "omega" for column in columns)
    current = call.arguments - {"omega", "frequency"} if is_steady else call.arguments
    # The labels of an argument that was cut from an earlier result describe that result's problem.
    for name in {*_SIZES_AND_RATES} - {*current, *call.dims}:
        call.coords.pop(name, None)
    return as_dataset(call, columns, closures=is_list)


def coefficients(gas: Gas, accommodation: object) -> xr.Dataset:
    call = _call(gas, accommodation, {})
    with Reporter() as reporter:
        return as_dataset(call, _native.slip(reporter, call.gases, call.arrays["accommodation"]))
