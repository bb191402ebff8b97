"""Arrays in any form go in, broadcast, and come back labelled."""

import copy
import pickle

import matplotlib.figure
import numpy as np
import pint
import pytest
import xarray as xr
from cases import ROOT, same_bits, shear, table

import bgk

GAS = bgk.Gas(tau=0.1)
ARGON = bgk.Gas(name="argon", model="bgk", temperature=300, pressure=1e4)
T, P = np.array([250.0, 300, 350]), np.array([1e3, 1e4, 1e5])
K, W = np.array([1e6, 2e6]), np.linspace(0, 1e9, 4)


def test_line_shapes_match_the_reference_table():
    for (model, prandtl), rows in table(ROOT / "tests/reference/scattering.csv").groupby(
        ["model", "prandtl"]
    ):
        k, omega = (xr.DataArray(rows[name].values, dims="row") for name in ("k", "omega"))
        s = bgk.scattering(bgk.Gas(tau=1, model=model, prandtl=prandtl), k, omega)
        np.testing.assert_allclose(s, rows.s, rtol=1e-13)


def test_the_navier_stokes_propagator_is_the_exponential_of_its_equations():
    from scipy.linalg import expm

    nu, c, k, t = ARGON.viscosity / ARGON.density, ARGON.thermal_speed, 3e4, 1e-7
    ik, damping = 1j * k * c, nu * k * k
    rates = np.diag([0, -4 / 3, -1, -1, -5 / 3]) * complex(damping)
    rates[0, 1], rates[1, 0], rates[1, 4], rates[4, 1] = -ik, -ik, -ik, -2 / 3 * ik
    g = bgk.propagator(ARGON, "30 1/mm", "100 ns", closure="navier-stokes")
    assert g.dims == ("field", "initial") and g.t.units == "s"
    np.testing.assert_allclose(g, expm(rates * t), atol=1e-14)


def test_the_kinetic_propagator_tends_to_free_flight():
    t = np.linspace(0, 3, 7)
    g = bgk.propagator(bgk.Gas(tau=1e14), 2, t).sel(field="density", initial="density")
    np.testing.assert_allclose(g, np.exp(-2 * t**2), atol=2e-13)


def test_past_the_critical_wave_number_a_propagator_needs_a_rule():
    with pytest.raises(bgk.InputError, match="shear"):
        bgk.propagator(GAS, 20, 1, closure="spectral")
    relaxed = bgk.propagator(GAS, 20, 0.1, closure="spectral", beyond_critical="relax")
    np.testing.assert_allclose(relaxed, np.exp(-1) * np.eye(5), atol=1e-16)


def unaligned(values):
    raw = np.zeros(8 * values.size + 1, np.uint8)[1:].view(float).reshape(values.shape)
    raw[...] = values
    return raw


FORMS = [np.asfortranarray, unaligned, np.ndarray.tolist, np.ma.asarray]
FORMS += [lambda a: a[::-1].copy()[::-1], lambda a: np.repeat(a, 2, -1)[..., ::2]]
FORMS += [lambda a, kind=kind: a.astype(kind) for kind in [*"bBhiqQefgO", ">f8", ">i2", str]]


@pytest.mark.parametrize("form", FORMS)
def test_the_layout_and_the_type_of_an_array_make_no_difference(form):
    whole = np.arange(1.0, 7).reshape(2, 3)

    def results(values):
        yield bgk.scattering(GAS, values, values)
        yield bgk.spectrum(GAS, values)
        yield bgk.propagator(GAS, values, values)
        yield bgk.critical(bgk.Gas(tau=values))

    for got, want in zip(results(form(whole)), results(whole), strict=True):
        xr.testing.assert_identical(got, want)


def on(dim, values):
    return xr.DataArray(values, {dim: 10.0 * np.arange(len(values))})


@pytest.mark.parametrize(
    ("temperature", "pressure", "k", "omega", "sizes"),
    [
        (300, 1e4, 1e6, 0, {}),
        ([300], 1e4, [1e6], W, {"temperature": 1, "k": 1, "omega": 4}),
        (T, P, 1e6, W, {"gas": 3, "omega": 4}),
        (T[:, None], P[:, None], 1e6, W, {"gas": 3, "omega": 4}),
        (T[:, None], P[:2], K, W, {"temperature": 3, "pressure": 2, "k": 2, "omega": 4}),
        (300, 1e4, K[:, None], W, {"k": 2, "omega": 4}),
        (300, 1e4, K, W[:, None], {"omega": 4, "k": 2}),
        (T, 1e4, 1e6, W[:, None], {"omega": 4, "temperature": 3}),
        (T[:, None], 1e4, 1e6, np.outer(T / 300, W), {"temperature": 3, "dim_1": 4}),
        (on("height", T), P, K, W, {"height": 3, "k": 2, "omega": 4}),
        (on("height", T), on("day", P[:2]), on("day", K), W, {"height": 3, "day": 2, "omega": 4}),
        (T, 1e4, 1e6, on("k", K) * on("bin", W / 1e6), {"temperature": 3, "k": 2, "bin": 4}),
        (300, 1e4, K, [], {"k": 2, "omega": 0}),
    ],
)
def test_each_value_is_that_of_its_coordinates(temperature, pressure, k, omega, sizes):
    s = bgk.scattering(
        bgk.Gas(name="argon", model="bgk", temperature=temperature, pressure=pressure), k, omega
    )
    assert list(s.sizes.items()) == list(sizes.items())
    for index in np.ndindex(s.shape):
        point = s[index]
        state = {key: float(getattr(point, key)) for key in ("temperature", "pressure")}
        own = k if np.isscalar(k) else float(point.k)
        assert point.item() == bgk.scattering(
            bgk.Gas(name="argon", model="bgk", **state), own, float(point.omega)
        )


def test_the_coordinates_are_the_arrays_that_were_given():
    gas = bgk.Gas(
        name="argon", model="bgk", temperature=on("height", T), pressure=P, viscosity=1e-7 * T
    )
    s = bgk.scattering(gas, wavelength=[355e-9, 532e-9], angle=[33.3, 90, 180], omega=W)
    assert s.dims == ("height", "wavelength", "angle", "omega")
    given = {"temperature": T, "pressure": P, "dynamic_viscosity": 1e-7 * T, "omega": W}
    for name, values in (given | {"height": [0, 10, 20], "angle": [33.3, 90, 180]}).items():
        same_bits(s[name], values)
    np.testing.assert_allclose(s.k.sel(angle=180), 4 * np.pi / s.wavelength, rtol=1e-15)
    units = [s[name].units for name in ("temperature", "k", "omega", "frequency_hz", "angle")]
    assert [s.units, *units] == ["s", "K", "m-1", "rad s-1", "Hz", "degree"]


def test_default_grids_serve_every_gas_of_an_array():
    gases = bgk.Gas(tau=[1e-3, 0.1, 10])
    np.testing.assert_allclose(bgk.scattering(gases, k=[1, 3]).integrate("omega"), 1, rtol=1e-3)
    spectra = bgk.spectrum(gases, points=5)
    assert spectra.shear.dims == spectra.k.dims == ("tau", "point")
    np.testing.assert_allclose((spectra.k * spectra.tau)[:, -1], np.sqrt(np.pi / 2), rtol=1e-14)


def test_units_beside_the_numbers_are_honoured():
    units, want = pint.UnitRegistry(), bgk.scattering(ARGON, 2e6, W).values
    hectopascal = xr.DataArray(100, attrs={"units": "hPa"})
    for pressure, k in [
        (hectopascal, xr.DataArray(2, attrs={"units": "um-1"})),
        (10 * units.kPa, xr.DataArray(np.array(2.0) / units.um)),
    ]:
        gas = bgk.Gas(name="argon", model="bgk", temperature=300, pressure=pressure)
        np.testing.assert_allclose(bgk.scattering(gas, k, W), want, rtol=1e-14)
    with pytest.raises(bgk.InputError, match="k: .*pressure"):
        bgk.scattering(ARGON, hectopascal)
    with pytest.raises(bgk.InputError, match="needs a real gas"):
        bgk.run(shear(time={"at": [1, 2] * units.us}))


def test_a_gas_is_a_value_that_pickles():
    temperatures = T.copy()
    gas = bgk.Gas(
        name="argon", model="bgk", temperature=on("height", temperatures), pressure="1 atm"
    )
    temperatures[0] = 1000
    for twin in (pickle.loads(pickle.dumps(gas)), copy.deepcopy(gas)):
        assert twin == gas != ARGON and hash(twin) == hash(gas)
        xr.testing.assert_identical(bgk.critical(twin), bgk.critical(gas))
    same_bits(gas.temperature, T)
    assert bgk.Gas(tau=1, model="ES BGK").model == "es-bgk"
    assert eval(repr(ARGON)) == ARGON and not hasattr(GAS, "temperature")
    np.testing.assert_allclose(ARGON.thermal_speed, np.sqrt(8.314462618 * 300 / 0.039948), 1e-5)


def test_an_error_pickles_with_its_note():
    error = pickle.loads(pickle.dumps(bgk.InputError("<initial>: mend `axes`")))
    assert (type(error), str(error), len(error.__notes__)) == (
        bgk.InputError,
        "<initial>: mend `axes`",
        1,
    )


@pytest.mark.parametrize(
    ("result", "labels"),
    [
        (lambda: bgk.scattering(ARGON, 1e7), ("angular frequency [rad s-1]", "S(k, ω) [s]")),
        (lambda: bgk.spectrum(ARGON).shear, ("wave number [m-1]", "shear eigenvalue [s-1]")),
        (lambda: bgk.compare(shear())["r13"], ("time [1]", "r13 [1]")),
        (lambda: bgk.run(shear()).velocity_y, ("x", "time")),
    ],
)
def test_plot_just_works(result, labels):
    axes = matplotlib.figure.Figure().subplots()
    result().plot(ax=axes)
    assert (axes.get_xlabel(), axes.get_ylabel()) == labels


def looped():
    keys = shear()
    keys["gas"] = keys
    return keys


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        (lambda: bgk.Gas(), "tau: this key is missing.*\n.*name, temperature and pressure"),
        (lambda: bgk.Gas(tua=1), "did you mean `tau`"),
        (lambda: bgk.Gas(tau=1, model="shakov"), "did you mean `shakhov`"),
        (lambda: bgk.Gas(tau=1, model=["bgk"]), "model: expected a name"),
        (lambda: bgk.Gas(tau=[1, np.nan]), "tau: expected a finite number"),
        (lambda: bgk.Gas(tau=[]), "empty"),
        (lambda: bgk.Gas(tau=True), "tau: expected real numbers"),
        (
            lambda: bgk.Gas(name="argon", model="bgk", temperature=T, pressure=K),
            r"temperature \(3,\), pressure \(2,\)",
        ),
        (lambda: bgk.spectrum(0.1), "gas: expected a gas"),
        (lambda: bgk.spectrum(GAS, points=0), "points: expected a whole number"),
        (lambda: bgk.spectrum(GAS, [1j]), "k: expected real numbers, not complex128"),
        (lambda: bgk.spectrum(GAS, [1, None]), "k: expected real numbers"),
        (lambda: bgk.spectrum(GAS, [[1, 2], [3]]), "k: it is no array"),
        (lambda: bgk.spectrum(GAS, 10**400), "k: it is no array"),
        (lambda: bgk.spectrum(GAS, np.ma.masked_less([1, 2], 2)), "k: it has masked values"),
        (lambda: bgk.scattering(GAS, 1, np.inf), "omega: expected a finite number"),
        (lambda: bgk.scattering(GAS), "give either k, or wavelength and angle"),
        (lambda: bgk.scattering(GAS, wavelength=1e-6, angle=90), "needs a real gas"),
        (lambda: bgk.scattering(GAS, 1, closure=[]), "at least one"),
        (lambda: bgk.scattering(GAS, np.arange(1, 200)), "give omega"),
        (
            lambda: bgk.scattering(GAS, on("a", K), on("a", K).assign_coords(a=[5, 6])),
            "xarray.align",
        ),
        (lambda: bgk.scattering(GAS, np.ones(10**6), np.ones(10**6)), "that array needs"),
        (lambda: bgk.propagator(ARGON, 1, -2), "not negative, not -2.0"),
        (lambda: bgk.run(3), "expected a path or a dict"),
        (lambda: bgk.run("gas.tau = 1\n"), "tomllib"),
        (lambda: bgk.run("none.toml"), "cannot read the config none.toml"),
        (lambda: bgk.run(looped()), "nested too deeply"),
        (lambda: bgk.run(shear(gas={"tau": 1j})), "gas.tau: expected a number"),
        (lambda: bgk.run(shear(gas=bgk.Gas(tau=[1, 2]))), "sweep"),
        (lambda: bgk.run(shear(), set=["gas.tau=1"]), "set: expected a dict"),
        (lambda: bgk.run(shear(), force=True), "give output="),
        (lambda: bgk.run(shear(), output="a", force=True, resume=True), "choose one"),
        (lambda: bgk.run(shear(), threads=0), "threads: expected"),
        (lambda: bgk.open(None), "path: expected a path"),
        (lambda: bgk.open("a\0b"), "cannot read"),
    ],
)
def test_a_mistake_is_an_input_error_that_says_what_is_wrong(mistake, words):
    with pytest.raises(bgk.InputError, match=words):
        mistake()
