"""Tubes and ducts as an engineer asks for them. The solver's accuracy is tested in Rust."""

import io
import re
import warnings

import numpy as np
import pandas as pd
import pint
import pytest
import xarray as xr
from cases import same_bits, saved, table

import bgk

GAS_CONSTANT = 8.314462618
HELIUM = bgk.Gas(name="helium", temperature=300)
CAPILLARY = {"section": "circle:10um", "length": "1 cm"}
FLAGS = ["--gas=helium", "--temperature=300", "--section=circle:10um", "--length=1cm"]


def leak(**keys):
    return bgk.conduit(HELIUM, **(CAPILLARY | keys))


def test_a_long_tube_has_knudsens_and_poiseuilles_conductance():
    radius, length, pressure = 1e-3, 10.0, 1e7
    found = leak(section="circle:2mm", length=length, inlet=pressure, outlet=pressure)
    long = leak(section="circle:2mm", length=length, inlet=0, outlet=0, ends="none")
    mean_speed = np.sqrt(8 * GAS_CONSTANT * 300 / (np.pi * 4.002602e-3))
    knudsen = 2 * np.pi * radius**3 * mean_speed / (3 * length)
    poiseuille = np.pi * radius**4 * pressure / (8 * HELIUM.viscosity * length)
    assert long.conductance.item() == pytest.approx(knudsen, rel=1e-9)
    assert long.end_correction == 0
    assert found.conductance.item() == pytest.approx(poiseuille, rel=2e-4)


def test_the_command_gives_the_same_bits(command):
    more = ["--inlet=1bar,0.5bar", "--outlet=1000", "--outlet-temperature=350", "--profile"]
    theirs = table(io.StringIO(command("conduit", *FLAGS, *more)))
    ours = leak(inlet=[1e5, 5e4], outlet=1000, outlet_temperature=350, profile=True)
    assert ours.pressure.dims == ("inlet", "position") and ours.mean_speed.units == "m s-1"
    for name in set(ours.data_vars) - {"status"}:
        same_bits(ours[name].broadcast_like(ours.pressure).values.ravel(), theirs[name])


def test_a_flow_is_the_same_in_every_unit():
    moles = 1e-9
    sccm = moles * GAS_CONSTANT * 273.15 / 101_325 * 1e6 * 60
    throughput = moles * GAS_CONSTANT * 300
    flows = [
        moles * 4.002602e-3,
        f"{moles} mol/s",
        f"{sccm} sccm",
        f"{10 * throughput} mbar L/s",
        f"{throughput * 1e3 * 760 / 101_325} Torr L/s",
        pint.Quantity(10 * throughput, "mbar*L/s"),
        xr.DataArray(sccm, attrs={"units": "sccm"}),
    ]
    found = [leak(flow=flow, outlet=0) for flow in flows]
    np.testing.assert_allclose([f.inlet_pressure for f in found], found[0].inlet_pressure, 1e-8)
    assert found[0].flow_sccm.item() == pytest.approx(sccm, rel=1e-9)
    assert found[0].throughput_mbar_l_s.item() == pytest.approx(10 * throughput, rel=1e-9)


def test_a_pump_takes_what_the_conduit_passes():
    found = leak(inlet="1 bar", pumping_speed="1e-6 L/s")
    assert found.throughput.item() == pytest.approx(1e-9 * found.outlet_pressure.item())
    between = leak(inlet="1 bar", outlet=found.outlet_pressure.item())
    assert between.mass_flow.item() == pytest.approx(found.mass_flow.item(), rel=1e-8)


def test_a_point_without_an_answer_has_its_reason_and_spares_the_others():
    with pytest.warns(bgk.Warning, match="1 of 2 points have no answer"):
        found = leak(inlet="1 bar", flow=["1e-6 mbar L/s", "1 sccm"])
    assert found.status[0] == "ok" and list(found.outlet_pressure.isnull()) == [False, True]
    assert list(found.inlet_pressure) == [1e5, 1e5]
    largest = re.search(r"largest possible flow.*? is (\S+) kg/s", found.status[1].item())
    assert float(largest[1]) == pytest.approx(leak(inlet="1 bar", outlet=0).mass_flow.item())


def test_a_gauge_in_molecular_flow_reads_the_root_of_the_temperatures():
    found = leak(flow=0, inlet=1e-6, outlet_temperature=[243, 675])
    np.testing.assert_allclose(found.outlet_pressure, [0.9e-6, 1.5e-6], 1e-7)


def test_many_temperatures_of_air_give_what_each_gives_alone():
    # The bulk viscosity has a kink at 340 K, above which it is warned of.
    warnings.simplefilter("ignore", bgk.Warning)
    temperatures = np.linspace(250, 400, 40)
    many, few = (
        bgk.conduit(name="air", temperature=values, section="circle:1mm", delta=[0.3, 30])
        for values in (temperatures, temperatures[1::6])
    )
    np.testing.assert_allclose(many.g_p[1::6], few.g_p, 3e-6)
    np.testing.assert_allclose(many.g_t[1::6], few.g_t, 3e-5)


TRIANGLE = np.array([[0, 0], [20, 0], [10, 10 * 3**0.5]])
ROWS = "".join(f"{x},{y}\n" for x, y in TRIANGLE)
VERTICES = {
    "brackets": lambda: saved(f"x (um),y (um)\n{ROWS}", "v.csv"),
    "closed": lambda: saved(f"# a groove\nX_um,Y_um\n{ROWS}0,0\n", "v.csv"),
    "semicolons": lambda: saved("x [µm];y [µm]\n" + ROWS.replace(",", ";").replace(".", ",")),
    "wide brackets": lambda: saved(f"x （um）,y （um）\n{ROWS}", "v.csv"),
    "frame": lambda: pd.DataFrame(TRIANGLE[::-1] / 1e3, columns=["x / mm", "y / mm"]),
    "array": lambda: 1e-6 * TRIANGLE,
    "quantity": lambda: pint.Quantity(TRIANGLE, "um"),
}


@pytest.mark.parametrize("form", VERTICES)
def test_vertices_are_read_as_people_have_them(form):
    found = leak(section=VERTICES[form](), inlet=0, outlet=0, ends="none")
    # In free flight G_P is √3 ln 3/(2√π), with the side as the length.
    side, speed = 20e-6, np.sqrt(2 * GAS_CONSTANT * 300 / 4.002602e-3)
    g_p = 3**0.5 * np.log(3) / (2 * np.pi**0.5)
    wanted = g_p * side * (3**0.5 / 4 * side**2) * speed / (2 * 0.01)
    assert found.conductance.item() == pytest.approx(wanted, rel=1e-6)


@pytest.mark.parametrize("header", ["x (um),y (um)\n", ""])
def test_a_mistyped_first_vertex_is_not_taken_for_a_setting(header):
    with pytest.raises(bgk.InputError, match="looks like a vertex"):
        leak(section=saved(f"{header}O,0\n100,0\n85,20\n15,20\n", "v.csv"))


def test_a_unit_that_was_probably_forgotten_is_warned_of(command):
    with pytest.warns(bgk.Warning, match="about 10.0 m across"):
        leak(section="circle:10")
    nitrogen = {"name": "nitrogen", "temperature": 300, "flow": 0, "inlet": 1}
    with pytest.warns(bgk.Warning, match="at the outlet, the viscosity .* at 45 K"):
        bgk.conduit(outlet_temperature=45, **nitrogen, **CAPILLARY)
    assert "warning: in --inlet" in command("conduit", *FLAGS, "--inlet=1,10mbar", "--outlet=0")
    assert "warning" not in command("conduit", *FLAGS, "--inlet=1mbar", "--outlet=0,1Pa")


def test_what_is_an_estimate_or_left_out_is_warned_of():
    with pytest.warns(bgk.Warning, match="that correction is an estimate"):
        leak(length="50 um", inlet=2000, outlet=1000)
    with pytest.warns(bgk.Warning, match="inertia is left out"):
        leak(section="circle:0.2mm", inlet="1 bar", outlet="0.9 bar")
    # Clausing's correction is no estimate, however large it is.
    short = leak(length="50 um", inlet=1e-3, outlet=0)
    assert short.end_correction.item() == pytest.approx(1 - 0.1909424 * 30 / 8, rel=1e-5)


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"inlet": 1}, "give two of"),
        ({"inlet": 1, "outlet": 1, "flow": 0}, "give two of"),
        ({"inlet": -1, "outlet": 0}, "inlet"),
        ({"inlet": 1, "flow": "1 L/s"}, "pumping_speed"),
        ({"section": "circle:1mm", "inlet": 1e5, "outlet": 0}, "choked"),
        ({"flow": 1e-6, "outlet": 0}, "read as 1e-6 kg/s"),
        ({"section": "circle:1cm", "length": 10, "inlet": 2e5, "outlet": 1.9e5}, "turbulent"),
        ({"section": "rectangle:10,500um"}, "give each its unit"),
        ({"section": "polygon:0,0,1,1,1,0,0,1"}, "crosses itself"),
        ({"section": "ellipse:1mm,2mm", "accommodation": 0.9}, "must be 1 in an ellipse"),
    ],
)
def test_what_has_no_answer_is_refused_with_its_reason(keys, reason):
    with pytest.raises(bgk.InputError, match=reason):
        leak(**keys)


def test_only_a_conduit_takes_a_gas_without_a_pressure():
    with pytest.raises(bgk.InputError, match="needs its pressure"):
        bgk.slab.heat(HELIUM, gap=1e-6)
    dense = bgk.Gas(name="helium", temperature=300, pressure="3 bar")
    same_bits(bgk.conduit(dense, **CAPILLARY).conductance, leak().conductance)
