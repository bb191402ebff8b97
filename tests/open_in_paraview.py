"""Each reader that ParaView offers for a result finds its axes, times and values.

Run it with ParaView's Python, and the path of `bgk` as its argument.
"""

import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

READERS = {"XDMFReader": "FileNames", "Xdmf3ReaderS": "FileName", "Xdmf3ReaderT": "FileName"}
TIMES = [0.0, 0.25, 1.0]
LENGTHS = np.array([3.0, 5.0, 7.0])
RESULTS = {
    "plain": ([5, 6, 7], ""),
    "τ=0.1": ([5, 6, 7], "gzip = true"),
    "a & b": ([5, 6, 1], "precision = 'f32'"),
    "line": ([1, 1, 7], ""),
}


def check(folder, name, reader):
    points, storage = RESULTS[name]
    # A shear wave: it flows along x and varies along y and z.
    mode = np.array([0, 1, 2]) * (np.array(points) > 1)
    config = f"""
        gas.tau = 0.1
        closure.kind = "navier-stokes"
        domain = {{ points = {points}, length = {LENGTHS.tolist()} }}
        time.at = {TIMES}
        [[initial]]
        kind = "wave"
        field = "velocity_x"
        amplitude = 0.01
        mode = {mode.tolist()}
        phase = 0.5
        [output]
        {storage}
    """
    (folder / "c.toml").write_text(config)
    run = [sys.argv[1], "run", folder / "c.toml", "--force", "--output", folder / f"{name}.h5"]
    subprocess.run(run, check=True, capture_output=True)

    source = getattr(simple, reader)(**{READERS[reader]: [str(folder / f"{name}.xdmf")]})
    assert list(source.TimestepValues) == TIMES
    for time in TIMES:
        source.UpdatePipeline(time)
        grid = source.GetClientSideObject().GetOutputDataObject(0)
        while grid.IsA("vtkMultiBlockDataSet"):
            grid = grid.GetBlock(0)
        assert list(grid.GetDimensions()) == points
        x = np.array([grid.GetPoint(n) for n in range(grid.GetNumberOfPoints())])
        assert np.allclose(x[-1], LENGTHS * (1 - 1 / np.array(points)))
        k = 2 * np.pi * mode / LENGTHS
        want = 0.01 * np.cos(x @ k + 0.5) * np.exp(-0.1 * k @ k * time)
        got = vtk_to_numpy(grid.GetPointData().GetArray("velocity_x"))
        assert abs(got - want).max() < (1e-9 if "f32" in storage else 1e-16), (name, reader, time)


with tempfile.TemporaryDirectory() as scratch:
    for pair in itertools.product(RESULTS, READERS):
        check(Path(scratch), *pair)
print(f"paraview: {len(RESULTS) * len(READERS)} passed, 0 failed")
