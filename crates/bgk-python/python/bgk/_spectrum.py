"""Eigenvalues, the ends of their branches, and propagators."""

import numpy as np
import xarray as xr

from . import _native
from ._gas import Gas, Points, argument, checked
from ._numbers import Values, whole, word
from ._quantities import attributes
from ._report import Reporter

FIELDS = ["density", "velocity_x", "velocity_y", "velocity_z", "temperature"]


def spectrum(gas: Gas, k: Values | None = None, *, points: int = 101) -> xr.Dataset:
    """The eigenvalues and transport coefficients of the exact closure, as `bgk spectrum` has them.

    Parameters
    ----------
    gas
        The gas.
    k
        The wave numbers.
    points
        Without `k`: so many, evenly spaced from 0 to the critical one. For an array of gases `k`
        then differs from gas to gas, along the dimension `point`.

    Returns
    -------
    A variable for each column of the command. A value past the end of its branch is NaN.

    Examples
    --------
    >>> table = bgk.spectrum(bgk.Gas(tau=0.1), k=[0, 5, 13])
    >>> table.viscosity.round(4).values
    array([0.1   , 0.0856,    nan])
    """
    with Reporter() as reporter:
        gas, count = checked(gas), whole("points", points, 1_000_000)
        if k is None:
            gases, k = Points(gas, []), _native.wave_numbers(gas._gases, count, reporter)
            if gases.dims:
                k = xr.DataArray(np.reshape(k, (*gases.shape, count)), dims=(*gases.dims, "point"))
        space = Points(gas, [argument(gas, "k", k)])
        names, values = _native.spectrum(
            space.gases, space.numbers(), space.flat(space.own[0]), reporter
        )
    space.reserve(names)
    columns = zip(names, values.reshape(len(names), *space.shape), strict=True)
    variables = {name: (space.dims, v, attributes(name, gas.is_real)) for name, v in columns}
    return xr.Dataset(variables, space.coords, space.attrs)


def critical(gas: Gas) -> xr.Dataset:
    """Where and how each branch of eigenvalues ends, as `bgk critical` has it.

    Returns
    -------
    `k`, `lambda_im`, `lambda_re` and `ending`, over the dimension `branch`. The exact closure
    exists up to the least `k`. Hard and soft spheres also have `k_uncertainty`.

    Examples
    --------
    >>> ends = bgk.critical(bgk.Gas(tau=1))
    >>> ends.k.round(4).to_series().to_dict()
    {'shear': 1.2533, 'diffusion': 1.356, 'acoustic': 1.3118}
    """
    space = Points(checked(gas), [])
    with Reporter() as reporter:
        branches, values, endings = _native.critical(space.gases, reporter)
    space.reserve(["branch", "k", "lambda_im", "lambda_re", "k_uncertainty", "ending"])
    dims, shape = (*space.dims, "branch"), (*space.shape, len(branches))
    *ends, uncertainty = values.reshape(-1, 4).T
    columns = list(zip(["k", "lambda_im", "lambda_re"], ends, strict=True))
    columns += [] if np.isnan(uncertainty).all() else [("k_uncertainty", uncertainty)]
    variables = {n: (dims, v.reshape(shape), attributes(n, gas.is_real)) for n, v in columns}
    variables["ending"] = (dims, np.reshape(endings, shape), {})
    return xr.Dataset(variables, space.coords | {"branch": branches}, space.attrs)


def propagator(
    gas: Gas,
    k: Values,
    t: Values,
    *,
    closure: str = "kinetic",
    start: str | None = None,
    beyond_critical: str = "error",
) -> xr.DataArray:
    """What becomes of the mode exp(ikx) after the time t.

    Parameters
    ----------
    gas
        The gas.
    k, t
        The wave numbers and the times.
    closure, start, beyond_critical
        The keys of a config's `[closure]`. Past the critical wave number the spectral closure is an
        error, unless `beyond_critical` is "truncate" or "relax".

    Returns
    -------
    A complex matrix that takes the fields at t = 0, along `initial`, to those at t, along `field`.
    For a real gas the fields are over the density, the thermal speed and the temperature at rest.

    Examples
    --------
    Under Navier–Stokes a shear wave decays like exp(-τk²t):

    >>> g = bgk.propagator(bgk.Gas(tau=0.1), k=2, t=[0, 1], closure="navier-stokes")
    >>> g.sel(field="velocity_y", initial="velocity_y").real.round(4).values
    array([1.    , 0.6703])
    """
    space = Points(checked(gas), [argument(gas, "k", k), argument(gas, "t", t)])
    choices = (
        word("closure", closure),
        None if start is None else word("start", start),
        word("beyond_critical", beyond_critical),
    )
    with Reporter() as reporter:
        k, t = map(space.flat, space.own)
        name, values = _native.propagator(space.gases, space.numbers(), k, t, choices, reporter)
    space.reserve(["field", "initial", "closure"])
    return xr.DataArray(
        values.reshape(*space.shape, len(FIELDS), len(FIELDS)),
        space.coords | {"field": FIELDS, "initial": FIELDS, "closure": name},
        (*space.dims, "field", "initial"),
        "propagator",
        attributes("propagator", gas.is_real) | space.attrs,
    )
