"""Writes kinetic_wide.csv into the current folder: python wide.py.

It has the columns of kinetic.csv, at the ends of the ranges of Pr, k and t.
"""

from collections.abc import Iterator

import mpmath as mp

# isort: split
import hermite
from exact import basis, follow, residue
from tables import BRANCHES, PAIR_NAMES, PAIRS, Row, part, write

GASES = [(model, prandtl) for model in ("shakhov", "es-bgk") for prandtl in (0.5, 1.5)]
INTEGRATED = [
    *[(k, t) for k in (1e-6, 1e-3, 0.1, 0.49) for t in (1e-6, 2.0, 45.0, 99.0, 101.0)],
    *[(k, phase / k) for k in (0.6, 1.3, 8.0, 1000.0) for phase in (0.01, 2.0, 9.0, 24.0)],
    (0.6, 101.0),
    (0.9, 88.0),
    (0.9, 90.0),
]
# So late that everything but the hydrodynamic modes has decayed.
LATE = [(1e-6, 3e7), (1e-3, 5e4)]


def rows() -> Iterator[Row]:
    for model, prandtl in GASES:
        for k, t in INTEGRATED:
            g, shear = (hermite.propagator(b, k, t, model, prandtl) for b in ("long", "trans"))
            yield model, prandtl, k, t, shear[0, 0].real, *[part(g, i, j) for i, j in PAIRS]
        long, trans = basis("long", model, prandtl), basis("trans", model, prandtl)
        for k, t in LATE:
            s, d, a = (next(follow(branch, [k], model, prandtl)) for branch in BRANCHES)
            terms = (mp.exp(x * t) * residue(mp.mpf(k), x, long) for x in (d, a, mp.conj(a)))
            g = sum(terms, mp.zeros(len(long)))
            shear = mp.exp(s * t) * residue(mp.mpf(k), s, trans)
            yield model, prandtl, k, t, shear[0, 0].real, *[part(g, i, j) for i, j in PAIRS]


if __name__ == "__main__":
    mp.mp.dps = 160  # a residue at k = 1e-6 cancels more than 80 digits
    write("kinetic_wide.csv", ["model", "prandtl", "k", "t", "shear", *PAIR_NAMES], rows())
