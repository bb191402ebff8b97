"""High-precision oracle for linear BGK-type operators, in units of tau = 1.

Built from the definition of the operator alone, never from a printed closed form.
With k along x, a longitudinal perturbation is g(v) + h(v) * L with L = (v_y^2 + v_z^2 - 2) / 2,
and a transverse one is g(v) * v_y. Each model's collision operator is
-(f - sum_j w_j <f, b_j> b_j) over a few orthonormal polynomials b_j.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import mpmath as mp

# mpmath has no type annotations, so these names only inform the reader.
Real: TypeAlias = Any
Complex: TypeAlias = Any
Matrix: TypeAlias = Any
Polynomials: TypeAlias = tuple[list[Real], list[Real]]
Basis: TypeAlias = list[tuple[Real, Polynomials]]

mp.mp.dps = 80
J = mp.mpc(0, 1)


def faddeeva(z: Complex) -> Complex:
    return mp.exp(-z * z) * mp.erfc(-J * z)


def z_plus(zeta: Complex) -> Complex:
    return J * mp.sqrt(mp.pi / 2) * faddeeva(zeta / mp.sqrt(2))


def basis(block: str, model: str = "bgk", prandtl: Real = 1) -> Basis:
    """[(weight, (g, h))], g and h as coefficient lists in v; the collision frequency is 1."""
    s = mp.sqrt
    pr = mp.mpf(prandtl)
    out: Basis
    if block == "long":
        out = [(1, ([1], [0])), (1, ([0, 1], [0])), (1, ([-1 / s(6), 0, 1 / s(6)], [2 / s(6)]))]
        if model == "shakhov":
            out.append((1 - pr, ([0, -3 / s(10), 0, 1 / s(10)], [0, 2 / s(10)])))
        if model == "es-bgk":
            out.append((1 - 1 / pr, ([-1 / s(3), 0, 1 / s(3)], [-1 / s(3)])))
        return out
    out = [(1, ([1], [0]))]  # h multiplies v_y (v_y^2 + v_z^2 - 4) / sqrt 8
    if model == "shakhov":
        out.append((1 - pr, ([-1 / s(10), 0, 1 / s(10)], [s(8) / s(10)])))
    if model == "es-bgk":
        out.append((1 - 1 / pr, ([0, 1], [0])))
    return out


def gauss_moment(n: int) -> Real:
    return 0 if n % 2 else mp.fac2(n - 1)


def resolvent_moments(kappa: Real, lam: Complex, count: int) -> list[Complex]:
    """<v^n / (1 + lam + i kappa v)>, continued analytically from Re lam > -1."""
    zeta = J * (1 + lam) / kappa
    z = [z_plus(zeta)]
    for n in range(1, count):
        z.append(gauss_moment(n - 1) + zeta * z[-1])
    return [x / (J * kappa) for x in z]


def pair(a: Polynomials, b: Polynomials, moments: Sequence[Complex]) -> Complex:
    return sum(
        x * y * moments[i + j]
        for p, q in zip(a, b, strict=True)
        for i, x in enumerate(p)
        for j, y in enumerate(q)
    )


def green(kappa: Real, lam: Complex, bs: Basis) -> Matrix:
    m = resolvent_moments(kappa, lam, 8)
    return mp.matrix([[pair(a, b, m) for _, b in bs] for _, a in bs])


def system(kappa: Real, lam: Complex, bs: Basis) -> Matrix:
    return mp.eye(len(bs)) - green(kappa, lam, bs) * mp.diag([w for w, _ in bs])


def sigma(kappa: Real, lam: Complex, bs: Basis) -> Complex:
    return mp.det(system(kappa, lam, bs))


def root(kappa: Real, guess: Complex, bs: Basis) -> Complex:
    """The zero of sigma near `guess`. It stops above the rounding, where a secant step can jump."""
    a, b = guess, guess + abs(guess) * mp.mpf(10) ** -8 * min(1, kappa)
    with mp.extradps(40):
        at_a = sigma(kappa, a, bs)
        for _ in range(60):
            at_b = sigma(kappa, b, bs)
            a, at_a, b = b, at_b, b - at_b * (b - a) / (at_b - at_a)
            if abs(b - a) < abs(b) * mp.mpf(10) ** -45:
                return b
    raise ArithmeticError(f"no root near {guess} at k = {kappa}")


def follow(
    branch: str, kappas: Iterable[Real], model: str = "bgk", prandtl: Real = 1
) -> Iterator[Complex]:
    """The eigenvalue on one branch at each of the increasing `kappas`, by small steps from 0."""
    bs = basis("trans" if branch == "shear" else "long", model, prandtl)
    mu = mp.mpf(prandtl) if model == "es-bgk" else mp.mpf(1)
    chi = mu / mp.mpf(prandtl)

    def small(k: Real) -> Complex:
        return {
            "shear": -mu * k * k,
            "diffusion": -chi * k * k,
            "acoustic": J * mp.sqrt(mp.mpf(5) / 3) * k - (2 * mu + chi) / 3 * k * k,
        }[branch]

    path: list[tuple[Real, Complex]] = []
    stride = mp.mpf("0.02")
    for target in map(mp.mpf, kappas):
        while not path or path[-1][0] < target:
            k = (path[-1][0] if path else 0) + stride
            # A sliver of a step would leave only rounding to extrapolate from.
            k = target if k > target - stride / 100 else k
            guess = small(k)
            if k > 2.5 * stride:
                (k0, l0), (k1, l1) = path[-2:]
                guess = l1 + (l1 - l0) * (k - k1) / (k1 - k0)
            path.append((k, root(k, mp.mpc(guess), bs)))
        yield path[-1][1]


def critical(branch: str, model: str = "bgk", prandtl: Real = 1) -> tuple[Real, Real]:
    """(kappa, Im lambda) where the branch reaches Re lambda = -1."""
    bs = basis("trans" if branch == "shear" else "long", model, prandtl)
    ks = [mp.mpf(i) / 20 for i in range(1, 41)]
    k, lam = next(
        (k, x) for k, x in zip(ks, follow(branch, ks, model, prandtl), strict=True) if x.real < -1
    )
    k = mp.findroot(
        lambda q: root(q, lam, bs).real + 1,
        (k, k - mp.mpf("0.01")),
        tol=mp.mpf(10) ** -70,
        verify=False,
    )
    return k, root(k, lam, bs).imag


def eigenvector(kappa: Real, lam: Complex, bs: Basis) -> Matrix:
    """Moments <f, b_j> of the eigenfunction, the first scaled to 1."""
    a, n = system(kappa, lam, bs), len(bs)
    if n == 1:
        return mp.matrix([1])
    b = a[:, 1:]
    rest = mp.lu_solve(b.H * b, -b.H * a[:, 0])
    return mp.matrix([1, *rest])


def closure(
    kappa: Real, diffusion: Complex, acoustic: Complex, model: str = "bgk", prandtl: Real = 1
) -> tuple[Matrix, Matrix]:
    """(H, H Lambda H^-1) on (rho, u_parallel, sqrt(3/2) T)."""
    bs = basis("long", model, prandtl)
    lams = [diffusion, acoustic, mp.conj(acoustic)]
    vectors = [eigenvector(kappa, lam, bs) for lam in lams]
    h = mp.matrix([[v[i] for v in vectors] for i in range(3)])
    return h, h * mp.diag(lams) * h**-1


def laplace(kappa: Real, lam: Complex, bs: Basis) -> Matrix:
    """P (lam - L)^-1 P on the model's basis."""
    return system(kappa, lam, bs) ** -1 * green(kappa, lam, bs)


def residue(kappa: Real, lam: Complex, bs: Basis) -> Matrix:
    """P * (Riesz projector of lam) * P on the model's basis."""
    eps = mp.mpf(10) ** -28 * abs(lam)
    return (laplace(kappa, lam + eps, bs) - laplace(kappa, lam - eps, bs)) * eps / 2
