"""The run of numpy_peer.py, width 0.3, in Dedalus 3.

python dedalus_peer.py OUT_DIR POINTS TAU END SNAPSHOTS STEPS_PER_SNAPSHOT
"""

import sys

import dedalus.public as d3
import numpy as np


def run(path: str, n: int, tau: float, end: float, count: int, steps: int) -> None:
    coords = d3.CartesianCoordinates("z", "y", "x")
    dist = d3.Distributor(coords, dtype=np.float64)
    bases = tuple(d3.RealFourier(c, n, (0, 2 * np.pi)) for c in coords.coords)
    rho, T = dist.Field(name="density", bases=bases), dist.Field(name="temperature", bases=bases)
    u = dist.VectorField(coords, name="velocity", bases=bases)
    problem = d3.IVP([rho, u, T], namespace={"rho": rho, "u": u, "T": T, "tau": tau})
    problem.add_equation("dt(rho) + div(u) = 0")
    problem.add_equation("dt(u) + grad(rho + T) - tau*lap(u) - tau/3*grad(div(u)) = 0")
    problem.add_equation("dt(T) + 2/3*div(u) - 5/3*tau*lap(T) = 0")
    solver = problem.build_solver(d3.RK443)
    square = sum((c - np.pi) ** 2 for c in dist.local_grids(*bases))
    rho["g"] = 1e-3 * np.exp(-square / (2 * 0.3**2))
    solver.evaluator.add_file_handler(path, iter=steps).add_tasks([rho, u, T])
    for _ in range((count - 1) * steps + 1):
        solver.step(end / ((count - 1) * steps))


if __name__ == "__main__":
    path, points, tau, end, count, steps = sys.argv[1:]
    run(path, int(points), float(tau), float(end), int(count), int(steps))
