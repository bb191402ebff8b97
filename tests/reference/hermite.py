"""The kinetic equation in a truncated Hermite basis, tau = 1. Shares no method with exact.py."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import expm_multiply


def operator(
    block: str, kappa: float, size: int, model: str = "bgk", prandtl: float = 1.0
) -> tuple[sparse.csr_matrix, NDArray[np.float64]]:
    """(L, columns of the conserved moments); the state is the g chain followed by the h chain."""
    off = np.sqrt(np.arange(1.0, size))
    velocity = sparse.block_diag([sparse.diags([off, off], [1, -1])] * 2)

    def vector(g: Sequence[float], h: Sequence[float] = ()) -> NDArray[np.float64]:
        out = np.zeros(2 * size)
        out[: len(g)], out[size : size + len(h)] = g, h
        return out / np.linalg.norm(out)

    r = np.sqrt
    if block == "long":
        conserved = [vector([1]), vector([0, 1]), vector([0, 0, 1], [r(2)])]
        stress, heat = vector([0, 0, r(2)], [-1]), vector([0, 0, 0, r(3)], [0, r(2)])
    else:
        conserved = [vector([1])]
        stress, heat = vector([0, 1]), vector([0, 0, 1], [2])
    extra = {"bgk": [], "shakhov": [(1 - prandtl, heat)], "es-bgk": [(1 - 1 / prandtl, stress)]}[
        model
    ]
    gain = 0
    for weight, b in [(1.0, b) for b in conserved] + extra:
        row = sparse.csr_matrix(b)
        gain = gain + weight * (row.T @ row)
    generator = -1j * kappa * velocity - sparse.identity(2 * size) + gain
    return generator.tocsr(), np.array(conserved).T


def propagator(
    block: str, kappa: float, t: float, model: str = "bgk", prandtl: float = 1.0, refine: int = 1
) -> NDArray[np.complex128]:
    """P exp(t L) P: the conserved moments at time t of a start in local equilibrium."""
    size = refine * (60 + int(min(1.5 * (kappa * min(t, 40)) ** 2, 4000)))
    matrix, conserved = operator(block, kappa, size, model, prandtl)
    evolved: NDArray[np.complex128] = expm_multiply(t * matrix, conserved.astype(complex))
    return conserved.T @ evolved
