"""A start on a line of 16 points, for the tests of start files."""

import h5py
import numpy as np

X = np.arange(16) * 2 * np.pi / 16
# It has no symmetry, so a flip or a shift shows.
WAVE = 1e-3 * (np.cos(X) + 0.5 * np.sin(2 * X))
ARGON = 'gas = { name = "argon", temperature = 300, pressure = 1e5 }\ndomain.length = "16 um"'


def wave(x):
    return 1e-3 * (np.cos(x) + 0.5 * np.sin(2 * x))


def config(keys="", gas="gas.tau = 0.1", path="start.h5", points="[16, 1, 1]"):
    return f"""
        {gas}
        closure.kind = "kinetic"
        domain.points = {points}
        time.at = [0.0]
        output.path = "out.h5"
        [[initial]]
        kind = "file"
        path = "{path}"
        {keys}
    """


def store(attributes=None, path="start.h5", libver=None, options=None, **datasets):
    """Writes the datasets with h5py. The first gets the attributes and the options."""
    with h5py.File(path, "w", libver=libver) as file:
        for index, (name, values) in enumerate(datasets.items()):
            dataset = file.create_dataset(name, data=values, **({} if index else options or {}))
            dataset.attrs.update({} if index else attributes or {})


def assert_started(values, field="density", tolerance=1e-17):
    with h5py.File("out.h5") as out:
        assert abs(np.squeeze(out[field][0]) - values).max() <= tolerance


def assert_says(message, *words):
    assert all(word in message for word in words), message
