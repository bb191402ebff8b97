"""Array calls give the same bits, warnings and errors on any number of threads."""

import os
import subprocess
import sys
import warnings

import numpy as np
import pytest
import xarray as xr

import bgk

AIR = bgk.Gas(name="air", temperature=np.linspace(260, 330, 37), pressure=1e5)
LIGHT = {"wavelength": "532 nm", "angle": 90}
CALLS = {
    "lines": lambda **threads: bgk.scattering(
        AIR, omega=np.linspace(0, 1e10, 1300), **LIGHT, **threads
    ),
    "instrument": lambda **threads: bgk.scattering(
        AIR, frequency=np.linspace(-2e9, 2e9, 50), instrument="gaussian:2e8", **LIGHT, **threads
    ),
    "spectra": lambda **threads: bgk.spectrum(AIR, np.linspace(0, 3e7, 400), **threads),
    "ends": lambda **threads: bgk.critical(AIR, **threads),
    "propagators": lambda **threads: bgk.propagator(AIR, [1e6, 2e7], [0, 1e-10, 1e-9], **threads),
    "plates": lambda **threads: bgk.slab.heat(
        delta=np.geomspace(0.1, 10, 30),
        accommodation=[0.5, 0.7, 1],
        closure=["kinetic", "navier-stokes"],
        position=[0, 0.3],
        **threads,
    ),
    "slip": lambda **threads: bgk.slab.slip(accommodation=np.linspace(0.5, 1, 5), **threads),
    "transport": lambda **threads: bgk.transport(AIR, **threads),
    "filter": lambda **threads: bgk.transmission(AIR, filter="gaussian:1GHz", **LIGHT, **threads),
    "tube": lambda **threads: bgk.conduit(section="circle:2", delta=[0.1, 10], **threads),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_the_bits_do_not_depend_on_the_threads(call):
    alone = call(threads=1)
    for threads in (None, 5):
        xr.testing.assert_identical(call(threads=threads), alone)
    with pytest.raises(bgk.InputError, match="threads"):
        call(threads=0)


def test_each_point_of_an_array_is_that_of_a_call_for_it_alone():
    omega = np.linspace(0, 1e10, 1300)
    lines = bgk.scattering(AIR, omega=omega, **LIGHT, threads=3)
    for index in (0, 17, 36):
        gas = bgk.Gas(name="air", temperature=lines.temperature.values[index], pressure=1e5)
        np.testing.assert_array_equal(lines[index], bgk.scattering(gas, omega=omega, **LIGHT))


def test_the_error_and_the_warning_are_those_of_the_first_point():
    k = np.linspace(0, 1, 50_000)
    k[[24_000, 26_000]] = -1, -2
    with pytest.raises(bgk.InputError, match="-1"):
        bgk.spectrum(bgk.Gas(tau=1), k, threads=4)
    gas = bgk.Gas(tau=1, model="shakhov", prandtl=np.linspace(0.6, 0.5, 30))
    messages = []
    for threads in (1, 4):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            bgk.critical(gas, threads=threads)
        messages.append([str(warning.message) for warning in caught])
    assert messages[0] == messages[1] != []


COUNT_THREADS = """
import os, sys, threading, numpy as np, bgk
arguments = {"threads": int(sys.argv[1])} if sys.argv[1] else {}
count = lambda: len(os.listdir("/proc/self/task"))
work = lambda: bgk.slab.sound(delta=np.geomspace(0.1, 10, 3000), omega=1, **arguments)
bgk.slab.sound(delta=1, omega=1)
most, caller = 0, threading.Thread(target=work)
caller.start()
while caller.is_alive():
    most = max(most, count())
    caller.join(0.005)
print(most)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it counts the threads in /proc")
def test_the_keyword_or_else_the_variable_sets_the_number_of_threads():
    def most_threads(keyword, variable):
        line = [sys.executable, "-c", COUNT_THREADS, keyword]
        return int(subprocess.check_output(line, env=os.environ | {"RAYON_NUM_THREADS": variable}))

    # Python and its libraries have threads of their own, so only differences count.
    one = most_threads("1", "7")
    assert [most_threads("3", "1") - one, most_threads("", "5") - one] == [2, 4]


def test_a_large_field_of_an_odd_size_is_in_memory_what_it_is_in_a_file(tmp_path):
    bump = {"kind": "gaussian", "field": "density", "amplitude": 1e-3, "width": 0.4}
    config = {"gas": {"tau": 0.1}, "domain": {"points": [81, 83, 85]}, "initial": [bump]}
    config["time"] = {"at": [0.5]}
    stored = bgk.run(config, output=tmp_path / "odd.h5")
    np.testing.assert_array_equal(bgk.run(config).density, stored.density)
