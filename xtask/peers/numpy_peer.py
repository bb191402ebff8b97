"""What a careful researcher would write: Navier-Stokes by one matrix exponential per shell.

python numpy_peer.py OUT.h5 POINTS TAU END SNAPSHOTS WIDTH [K_MAX]

The start is a density Gaussian of amplitude 1e-3 at the centre of a 2 pi box. Modes from K_MAX on
are removed.
"""

import sys

import h5py
import numpy as np
from scipy import fft
from scipy.linalg import expm


def run(path: str, n: int, tau: float, end: float, count: int, width: float, k_max: float) -> None:
    line = np.exp(-((np.arange(n) * 2 * np.pi / n - np.pi) ** 2) / (2 * width**2))
    rho = fft.rfftn(1e-3 * line[:, None, None] * line[:, None] * line, workers=-1)
    whole, half = fft.fftfreq(n, 1 / n), fft.rfftfreq(n, 1 / n)
    kz, ky, kx = np.meshgrid(whole, whole, half, indexing="ij")
    kept = (kx**2 + ky**2 + kz**2 < k_max**2) & (
        np.maximum(np.maximum(abs(kz), abs(ky)), kx) < n / 2
    )
    kx, ky, kz, rho = kx[kept], ky[kept], kz[kept], rho[kept]
    squares, shell = np.unique(kx**2 + ky**2 + kz**2, return_inverse=True)
    k = np.sqrt(squares)
    unit = [c / np.maximum(k[shell], 1) for c in (kx, ky, kz)]
    generator = np.zeros((len(k), 3, 3), complex)
    generator[:, 0, 1] = generator[:, 1, 0] = generator[:, 1, 2] = -1j * k
    generator[:, 2, 1] = -2j / 3 * k
    generator[:, 1, 1], generator[:, 2, 2] = -4 / 3 * tau * k**2, -5 / 3 * tau * k**2
    step = expm(generator * end / (count - 1))
    state, work = np.tile([1, 0, 0j], (len(k), 1)), np.zeros(kept.shape, complex)
    with h5py.File(path, "w") as out:
        names = ["density", "velocity_x", "velocity_y", "velocity_z", "temperature"]
        sets = [out.create_dataset(name, (count, n, n, n), "f8") for name in names]
        for i in range(count):
            d, u, t = (state[shell, j] * rho for j in range(3))
            for target, modes in zip(sets, [d, *(u * c for c in unit), t], strict=True):
                work[kept] = modes
                target[i] = fft.irfftn(work, (n, n, n), workers=-1)
            state = np.einsum("sij,sj->si", step, state)


if __name__ == "__main__":
    path, points, tau, end, count, width, *rest = sys.argv[1:]
    k_max = float(rest[0]) if rest else np.inf
    run(path, int(points), float(tau), float(end), int(count), float(width), k_max)
