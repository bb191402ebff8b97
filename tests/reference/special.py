"""Writes the tables of bgk-special into the current folder: python special.py [FACTOR].

FACTOR multiplies the number of random rows, for a denser check than the committed tables give.
"""

import cmath
import math
import random
import sys
from collections.abc import Iterable, Iterator

import mpmath as mp

# isort: split
from exact import Complex, J, faddeeva, z_plus
from tables import Row, write

TAILS = 8


def parts(values: Iterable[Complex]) -> list[float]:
    return [float(part) for value in values for part in (value.real, value.imag)]


def columns(names: Iterable[str]) -> list[str]:
    return [f"{name}_{part}" for name in names for part in ("re", "im")]


def digits(z: complex, cancellations: int) -> int:
    """Enough to resolve exp(-x^2) beside 1/x, and to lose a factor |z|^2 that many times."""
    gaussian = 0.5 * z.real**2 if abs(z.real) < 40 and abs(z.imag) < 1e-15 else 0
    return int(70 + gaussian + 2 * (cancellations + 1) * math.log10(max(abs(z), 1)))


def polar(radius: float, degrees: float) -> complex:
    return cmath.rect(radius, math.radians(degrees))


def sides(boundary: float) -> tuple[float, float]:
    return boundary * (1 - 1e-15), boundary * (1 + 1e-15)


def hard_points(rng: random.Random, factor: int) -> list[complex]:
    uniform = rng.uniform
    # Both sides of each change of method: two circles, the strip on the real axis, and the axis.
    points = [polar(r, a) for r in (*sides(8), *sides(64)) for a in (0, 1e-3, 1, 45, 89.9, -1)]
    points += [complex(x, y) for x in (4.1, 4.875, 5.625, 7.875, 9) for y in sides(1e-6)]
    points += [complex(x, y) for x in sides(4) for y in (0, 1e-20, 1e-7)]
    points += [complex(x, y) for x in (0.5, 5, 9, 100) for y in (1e-30, -1e-30)]
    # The Taylor series converge slowest in the corners of their cells.
    corners = [(0.125, 0.125), (3.875, 0.125), (7.875, 0.125), (0.125, 7.875), (5.625, 5.625)]
    points += [complex(x, y) for a, b in corners for x in sides(a) for y in sides(b)]
    points += [polar(1e8, a) for a in (0, 30, 89, 150, -20)]
    points += [complex(3.875, 0), complex(26.5, 0), complex(1e-9, -26.5), complex(1e3, -1e3 - 0.1)]
    for _ in range(20 * factor):
        points += [
            complex(uniform(4, 30), 10 ** uniform(-20, -3)),
            complex(uniform(0, 9), 10 ** uniform(-20, 0)),
            complex(10 ** uniform(-20, -1), uniform(0, 12)),
            complex(uniform(-8, 8), uniform(0, 8)),
            complex(10 ** uniform(-3, 4), 10 ** uniform(-3, 4)),
            complex(uniform(-25, 25), uniform(-25, 0)),
        ]
    return points


def hard_row(z: complex) -> Row:
    with mp.workdps(digits(z, 1)):
        w = faddeeva(mp.mpc(z))
        return parts([z, w, 2 * J / mp.sqrt(mp.pi) - 2 * mp.mpc(z) * w])


def dispersion_rows() -> Iterator[Row]:
    """By quadrature of the defining integrals, so the conventions do not come from w."""
    for zeta in (0.3 + 1j, -2 + 0.5j, 4 + 3j, 12 + 1j, 0.3 - 1j, -2 - 0.5j, 1 - 9j):

        def average(power: int, variance: float, zeta: complex = zeta) -> Complex:
            with mp.workdps(30):
                density = mp.sqrt(2 * mp.pi * variance)
                return mp.quad(
                    lambda v: mp.exp(-v * v / (2 * variance)) / density / (v - zeta) ** power,
                    mp.linspace(-14, 14, 29),
                )

        yield parts([zeta, *(average(p, variance) for variance in (1, 0.5) for p in (1, 2))])


def tails_points(rng: random.Random, factor: int) -> list[tuple[complex, float]]:
    uniform = rng.uniform
    ratios = [0j, 0.5 + 0j, 3 + 0j, 30 + 0j, -0.5 + 0j, -3 + 0j, -30 + 0j, 2j, 7j, 12j, 30j]
    # The edge of the table, and the last s/kappa before each cut in the depth of the fraction.
    edges = [*sides(8 * math.sqrt(2)), *(1.001 / math.sqrt(q) for q in (5e-3, 2.5e-3, 1e-3))]
    edges += [1.001 / math.sqrt(q) for q in (3e-4, 2e-5, 1e-7)]
    ratios += [polar(r, a) for r in edges for a in (1, 89.99)]
    for _ in range(12 * factor):
        ratios += [
            polar(uniform(0.5, 6), uniform(-90, 90)),
            polar(uniform(0, 14), uniform(-90, 90)),
            complex(10 ** uniform(-20, 0), uniform(0, 16)),
            polar(10 ** uniform(-4, 6), uniform(-90, 90)),
            polar(10 ** uniform(-1, 2), uniform(90, 130)),
            polar(uniform(0, 15), uniform(130, 230)),
        ]
    kappas = [10 ** uniform(-3, 4) for _ in ratios]
    points = [(ratio * kappa, kappa) for ratio, kappa in zip(ratios, kappas, strict=True)]
    return points + [(1 + y * 1j, k) for y in (1e-20, 1e-7) for k in (1e-8, 0.05, 0.1, 0.6, 1.3)]


def tails_row(s: complex, kappa: float) -> Row:
    """The forward recurrence, with as many extra digits as it loses."""
    with mp.workdps(digits(1j * s / kappa, TAILS)):
        k = mp.mpf(kappa)
        tails = [z_plus(J * s / k) / (J * k)]
        for n in range(1, TAILS):
            tails.append((1 / tails[-1] - s) / (n * k * k))
        return [kappa, *parts([s, *tails])]


def main() -> None:
    factor = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    rng = random.Random(1)
    hard = map(hard_row, hard_points(rng, factor))
    write("faddeeva_hard.csv", columns(["z", "w", "slope"]), hard)
    names = ["zeta", "z", "z_slope", "fried_conte", "fried_conte_slope"]
    write("dispersion.csv", columns(names), dispersion_rows())
    tails = (tails_row(s, kappa) for s, kappa in tails_points(rng, factor))
    write("tails.csv", ["kappa", *columns(["s", *(f"t{n}" for n in range(TAILS))])], tails)


if __name__ == "__main__":
    main()
