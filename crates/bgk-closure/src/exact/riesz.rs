//! The Riesz projection on hydrodynamic eigenvalues, seen on the five fields:
//!
//! ```text
//! P₅ P_λ P₅ = (1/2πi) ∮ P₅ (z − L)⁻¹ P₅ dz = Res adj(G_S − Id) / Σ
//! ```
//!
//! This matrix is not H. For a simple eigenvalue it is a multiple of ηηᵀ, with η that column of H.

use std::array::from_fn;
use std::f64::consts::TAU;

use bgk_spectrum::{Knudsen, Resolvent, Spectrum};
use faer::MatRef;
use faer::linalg::solvers::DenseSolveCore;
use num_complex::Complex64;

use crate::exact::modes::CONTINUUM;
use crate::numerics::frame::{self, Matrix5};
use crate::{ClosureError, Mode};

/// The trapezoidal rule on a circle converges like (radius / distance to the next pole)^POINTS.
const POINTS: usize = 48;

/// A residue of the resolvent's longitudinal block in real form, or of its shear entry at `[0][0]`.
type Residue = [[Complex64; 3]; 3];

/// The sum of P₅P_λP₅ over `modes`, from the adjugate.
///
/// G_S − Id is −G_S times the matrix M of [`Resolvent`], so the residue is adj M / (det M)′, which
/// does not cancel as τk → 0. At the double shear zero of Σ the adjugate has a simple zero, and
/// the quotient leaves the residue of the transverse block.
pub fn by_residues(
    spectrum: &Spectrum,
    wave_vector: [f64; 3],
    modes: &[Mode],
) -> Result<Matrix5, ClosureError> {
    sum(spectrum, wave_vector, modes, |kappa, mode, lambda| {
        let resolvent = Resolvent::of(spectrum.operator(), kappa, lambda);
        Some(if mode == Mode::Shear {
            let block = resolvent.transverse();
            [[block.adjugate[0] / block.derivative; 3]; 3]
        } else {
            let block = resolvent.longitudinal();
            from_fn(|i| block.adjugate[i].map(|entry| entry / block.derivative))
        })
    })
}

/// The sum of P₅P_λP₅ over `modes`, by integrating the resolvent around each eigenvalue.
pub fn by_contour(
    spectrum: &Spectrum,
    wave_vector: [f64; 3],
    modes: &[Mode],
) -> Result<Matrix5, ClosureError> {
    sum(spectrum, wave_vector, modes, |kappa, mode, lambda| {
        let resolvent = |z: Complex64| {
            let at = Resolvent::of(spectrum.operator(), kappa, z);
            match mode {
                Mode::Shear => invert(at.transverse_matrix()),
                _ => invert(at.longitudinal_matrix()),
            }
        };
        // Halve the radius until the circle isolates the pole. Shear and diffusion may be close, but lie in different
        // blocks. Sound is about κ away, which sets the first radius.
        let radii = (0..20).map(|n| 0.25 * kappa.get().min(1.0) / 2f64.powi(n));
        radii.into_iter().find_map(|radius| circle(&resolvent, lambda, radius))
    })
}

/// The leading 3×3 block of the inverse of `matrix`.
fn invert<const N: usize>(matrix: [[Complex64; N]; N]) -> Residue {
    let inverse = MatRef::from_row_major_array(&matrix).partial_piv_lu().inverse();
    from_fn(|i| from_fn(|j| inverse[(i, j)]))
}

/// (1/2πi) ∮ f dz around a circle, by the trapezoidal rule, or `None` if a pole other than `centre` is inside or near
/// the circle. The test is the first moment ∮ (z − centre) f dz, which vanishes only for an isolated pole.
fn circle(f: &impl Fn(Complex64) -> Residue, centre: Complex64, radius: f64) -> Option<Residue> {
    let mut integral = Residue::default();
    let mut moment = Residue::default();
    for n in 0..POINTS {
        let turn = Complex64::cis(TAU * (n as f64 + 0.5) / POINTS as f64);
        let value = f(centre + radius * turn);
        for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
            let term = value[i][j] * turn * (radius / POINTS as f64);
            integral[i][j] += term;
            moment[i][j] += term * turn;
        }
    }
    let limit = 1e-13 * integral.as_flattened().iter().map(|entry| entry.norm()).sum::<f64>();
    moment.as_flattened().iter().all(|entry| entry.norm() <= limit).then_some(integral)
}

/// Adds up the `residue` of each of `modes`, and rotates the sum to the direction of `wave_vector`.
fn sum(
    spectrum: &Spectrum,
    wave_vector: [f64; 3],
    modes: &[Mode],
    residue: impl Fn(Knudsen, Mode, Complex64) -> Option<Residue>,
) -> Result<Matrix5, ClosureError> {
    let gas = spectrum.gas();
    // At k = 0 the eigenvalues coincide, and the projections are taken as their limits along x. A projection differs
    // from its limit at first order in τk, so the smallest τk used is the square of `CONTINUUM`.
    let k = frame::length(wave_vector);
    let k = if k * gas.tau() < CONTINUUM.powi(2) { CONTINUUM.powi(2) / gas.tau() } else { k };
    let mut block = Residue::default();
    let mut shear = Complex64::ZERO;
    for mode in Mode::ALL.into_iter().filter(|mode| modes.contains(mode)) {
        let lambda = mode.orient(gas.tau() * spectrum.eigenvalue(mode.branch(), k)?);
        let part = residue(gas.knudsen(k)?, mode, lambda)
            .filter(|part| part.as_flattened().iter().all(|entry| entry.is_finite()))
            .ok_or(ClosureError::NotIsolated(k))?;
        match mode {
            Mode::Shear => shear = part[0][0],
            _ => block = from_fn(|i| from_fn(|j| block[i][j] + part[i][j])),
        }
    }
    Ok(frame::embed(
        frame::from_real_form(gas.heat_capacity(), |i, j| block[i][j]),
        shear,
        wave_vector,
    ))
}
