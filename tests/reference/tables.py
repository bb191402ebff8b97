"""Writes the reference tables into the current folder: python tables.py [SEED].

Needs mpmath and scipy.
"""

import csv
import random
import sys
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

import mpmath as mp

# isort: split
import hermite
from exact import Matrix, Real, basis, closure, critical, faddeeva, follow, laplace, residue

Row: TypeAlias = Sequence[str | Real]

MODELS = [("bgk", mp.mpf(1)), ("es-bgk", mp.mpf(2) / 3), ("shakhov", mp.mpf(2) / 3)]
BRANCHES = ["shear", "diffusion", "acoustic"]
PAIRS = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]
PAIR_NAMES = ["rho_rho", "rho_u_im", "rho_e", "u_u", "u_e_im", "e_e"]


def write(name: str, header: Sequence[str], rows: Iterable[Row]) -> None:
    with open(name, "w", newline="") as file:
        out = csv.writer(file, lineterminator="\n")
        out.writerow(header)
        out.writerows([x if isinstance(x, str) else repr(float(x)) for x in row] for row in rows)


def part(matrix: Matrix, i: int, j: int) -> Real:
    """Entries that couple u to rho or e are imaginary, the others real."""
    return matrix[i, j].imag if (i + j) % 2 else matrix[i, j].real


def faddeeva_rows(rng: random.Random) -> Iterator[Row]:
    points = [
        (x, y)
        for x in (0, 1e-12, 0.3, 1, 2.5, 5.9, 6.1, 12, 26, 1e4)
        for y in (0, 1e-20, 1e-5, 0.1, 1, 7, 1e6)
    ]
    points += [
        (rng.choice((-1, 1)) * 10 ** rng.uniform(-6, 6), 10 ** rng.uniform(-8, 6))
        for _ in range(400)
    ]
    points += [(rng.uniform(-9, 9), rng.uniform(0, 9)) for _ in range(400)]
    points += [(rng.uniform(-9, 9), -rng.uniform(0, 6)) for _ in range(130)]
    for x, y in points:
        with mp.workdps(400 if abs(x) < 30 and abs(y) < 30 else 80):
            w = faddeeva(mp.mpc(x, y))
        yield x, y, w.real, w.imag


def main() -> None:
    rng = random.Random(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    write("faddeeva.csv", ["x", "y", "re", "im"], faddeeva_rows(rng))
    crit, spectrum, riesz, kinetic, scattering = [], [], [], [], []
    for model, pr in MODELS:
        long, trans = basis("long", model, pr), basis("trans", model, pr)
        ends = [critical(b, model, pr) for b in BRANCHES]
        crit += [
            (model, pr, b, k, mp.chop(omega, 1e-30))
            for b, (k, omega) in zip(BRANCHES, ends, strict=True)
        ]
        top = float(min(k for k, _ in ends))
        kappas = [1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 0.01, 0.03, 0.05, 0.1, 0.6, top * (1 - 1e-9)]
        kappas = sorted(kappas + [round(rng.uniform(0.02, top - 1e-4), 4) for _ in range(30)])
        branches = [follow(b, kappas, model, pr) for b in BRANCHES]
        for k, s, d, a in zip(map(mp.mpf, kappas), *branches, strict=True):
            h, m = closure(k, d, a, model, pr)
            spectrum.append(
                (
                    model,
                    pr,
                    k,
                    s.real,
                    d.real,
                    a.real,
                    a.imag,
                    h[2, 0].real,
                    h[2, 1].real,
                    h[2, 1].imag,
                    mp.det(h).real,
                    *[part(m, i, j) for i in (1, 2) for j in range(3)],
                )
            )
            if k >= 0.01:
                p = sum((residue(k, x, long) for x in (d, a, mp.conj(a))), mp.zeros(len(long)))
                riesz.append(
                    (
                        model,
                        pr,
                        k,
                        residue(k, s, trans)[0, 0].real,
                        *[part(p, i, j) for i, j in PAIRS],
                    )
                )
        for k in [0.05, 0.5, 3.0, 20.0] + [round(rng.uniform(0.1, 2.0), 3) for _ in range(3)]:
            for t in (0.1, 1.0, 3.0, 10.0, 30.0):
                if k * t <= 60:
                    g, shear = (
                        hermite.propagator(b, k, t, model, float(pr)) for b in ("long", "trans")
                    )
                    kinetic.append(
                        (model, pr, k, t, shear[0, 0].real, *[part(g, i, j) for i, j in PAIRS])
                    )
            for speed in (0, 0.5, 1.0, 1.29, 2.0, 4.0):
                omega = speed * k
                scattering.append(
                    (
                        model,
                        pr,
                        k,
                        omega,
                        laplace(mp.mpf(k), mp.mpc(0, omega), long)[0, 0].real / mp.pi,
                    )
                )
    gas = ["model", "prandtl"]
    write("critical.csv", gas + ["branch", "k", "lambda_im"], crit)
    eigenvalues = ["shear", "diffusion", "acoustic_re", "acoustic_im"]
    temperatures = ["theta_diffusion", "theta_acoustic_re", "theta_acoustic_im"]
    coefficients = [f"c{j}" for j in range(1, 7)]
    write(
        "spectrum.csv", [*gas, "k", *eigenvalues, *temperatures, "det_h", *coefficients], spectrum
    )
    write("riesz.csv", gas + ["k", "shear"] + PAIR_NAMES, riesz)
    write("kinetic.csv", gas + ["k", "t", "shear"] + PAIR_NAMES, kinetic)
    write("scattering.csv", gas + ["k", "omega", "s"], scattering)


if __name__ == "__main__":
    main()
