//! The slow eigenmodes at one wave number, in real form and in units of τ.
//!
//! The real form puts a factor i on each moment that is odd along k, so that a real eigenvalue has a real eigenvector.
//! Eigenvectors and residues are read from the adjugate of the resolvent's matrix. A function of the generator, such as
//! the propagator, is then a sum over the modes.

use std::array::from_fn;

use bgk_spectrum::{Branch, Spectrum, SpectrumError};
use num_complex::Complex64;

use crate::{Entries, Propagator, Start};

/// Below this τk every scaled quantity equals its limit to the last digit.
pub(crate) const CONTINUUM: f64 = 2e-9;

/// The numbers that describe the modes, each divided by its leading power of κ, which makes them smooth and of order
/// one. The longitudinal rows are Λ, T, σ, i q and the weight (the residue), and the columns are diffusion and the real
/// and imaginary parts of sound. The transverse entries are Λ, q and the weight of shear.
pub(crate) type Scaled = Entries;
/// The leading power of κ of each entry of `Scaled`.
const POWERS: Entries<usize> =
    Entries::new([[2, 2, 1], [0, 0, 1], [2, 2, 1], [1, 1, 2], [0, 0, 1]], [2, 2, 0]);

/// The diagonal of the quadratic form ρ² + u² + e², written on the real form (ρ, i u, T).
fn metric(heat_capacity: f64) -> [f64; 3] {
    [1.0, -1.0, heat_capacity]
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct ShearMode {
    pub lambda: f64,
    /// (u⊥, i σ, q) with u⊥ = 1.
    pub vector: [f64; 3],
    /// The residue of the resolvent.
    pub weight: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct LongitudinalMode {
    pub lambda: Complex64,
    /// (ρ, i u, T, σ, i q) with ρ = 1.
    pub vector: [Complex64; 5],
    /// The ρρ entry of the residue of the resolvent.
    pub weight: Complex64,
}

impl LongitudinalMode {
    /// The amplitude of this mode in a state of local equilibrium. L is symmetric on (ρ, u, e), so
    /// the left eigenvector is the right one.
    fn riesz_row(&self, heat_capacity: f64) -> [Complex64; 3] {
        from_fn(|j| self.weight * metric(heat_capacity)[j] * self.vector[j])
    }
}

/// The slow modes at one wave number. A branch that does not exist there has the weight zero.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Modes {
    pub shear: ShearMode,
    pub diffusion: LongitudinalMode,
    pub acoustic: LongitudinalMode,
    pub heat_capacity: f64,
}

/// Finds the modes of a spectrum with τ = 1, continuing the branches past their ends where that is
/// possible. The flags say which branches were found. With `whole_stress`, σ includes the dynamic pressure.
pub(crate) fn solve(
    spectrum: &Spectrum,
    kappa: f64,
    whole_stress: bool,
) -> Result<(Scaled, [bool; 3]), SpectrumError> {
    let kappa = kappa.max(CONTINUUM);
    let operator = spectrum.operator();
    let mut longitudinal = [[0.0; 3]; 5];
    let mut shear = [0.0; 3];
    let knudsen = spectrum.gas().knudsen(kappa)?;
    let mut found = [false; 3];
    for branch in Branch::ALL {
        let lambda = match spectrum.continued_root(branch, kappa) {
            Err(SpectrumError::PastEnd { .. }) => continue,
            root => root?,
        };
        found[branch as usize] = true;
        if branch == Branch::Shear {
            let block = operator.transverse(knudsen, lambda);
            let [u, _, q] = block.adjugate.map(|entry| entry.re);
            shear = [lambda.re, q / u, u / block.derivative.re];
            continue;
        }
        // At an eigenvalue each column of the adjugate is a multiple of the eigenvector. The columns chosen here, T for
        // diffusion and i u for sound, are free of cancellation.
        let block = operator.longitudinal(knudsen, lambda, whole_stress);
        let column = if branch == Branch::Diffusion { 2 } else { 1 };
        let entry = |row: usize| block.adjugate[row][column] / block.adjugate[0][column];
        let weight = block.adjugate[0][column]
            / (block.derivative * metric(operator.heat_capacity())[column] * entry(column));
        let numbers = [lambda, entry(2), entry(3), entry(4), weight];
        for ([diffusion, re, im], z) in longitudinal.iter_mut().zip(numbers) {
            match branch {
                Branch::Diffusion => *diffusion = z.re,
                _ => (*re, *im) = (z.re, z.im),
            }
        }
    }
    let values = Entries::new(longitudinal, shear);
    let powers = [1.0, kappa, kappa * kappa];
    Ok((Entries::from_fn(|entry| values[entry] / powers[POWERS[entry]]), found))
}

impl Modes {
    pub fn new(scaled: &Scaled, kappa: f64, heat_capacity: f64) -> Self {
        let powers = [1.0, kappa, kappa * kappa];
        let (rows, [shear, shear_heat, shear_weight]) =
            Entries::from_fn(|entry| scaled[entry] * powers[POWERS[entry]]).blocks();
        // Conservation gives the second entry of each vector as −Λ/κ.
        let ([[diffusion, damping, speed], ..], [friction, ..]) = scaled.blocks();
        let mode =
            |[lambda, temperature, stress, heat, weight]: [Complex64; 5], flow| LongitudinalMode {
                lambda,
                vector: [Complex64::ONE, flow, temperature, stress, heat],
                weight,
            };
        Self {
            heat_capacity,
            shear: ShearMode {
                lambda: shear,
                vector: [1.0, -friction * kappa, shear_heat],
                weight: shear_weight,
            },
            diffusion: mode(rows.map(|row| row[0].into()), (-diffusion * kappa).into()),
            acoustic: mode(
                rows.map(|row| Complex64::new(row[1], row[2])),
                -Complex64::new(damping * kappa, speed),
            ),
        }
    }

    /// The amplitudes of the diffusion mode and of the upper acoustic mode, per unit of (ρ, i u, T).
    pub fn amplitudes(&self, start: Start) -> [[Complex64; 3]; 2] {
        if start == Start::Equilibrium {
            return [self.diffusion, self.acoustic].map(|mode| mode.riesz_row(self.heat_capacity));
        }
        // The rows of H⁻¹ by Cramer's rule, in the real basis of diffusion (d) and the real and imaginary parts of
        // sound (a, b).
        let d: [f64; 3] = from_fn(|i| self.diffusion.vector[i].re);
        let a: [f64; 3] = from_fn(|i| self.acoustic.vector[i].re);
        let b: [f64; 3] = from_fn(|i| self.acoustic.vector[i].im);
        let ab = cross(a, b);
        let bd = cross(b, d);
        let da = cross(d, a);
        let inverse = 1.0 / (d[0] * ab[0] + d[1] * ab[1] + d[2] * ab[2]);
        [
            from_fn(|j| (ab[j] * inverse).into()),
            from_fn(|j| Complex64::new(bd[j], -da[j]) * (0.5 * inverse)),
        ]
    }

    /// The sum over the modes of `factor(Λ)` times the mode's projection. `factor` must be real on the real axis, so
    /// that the two sound modes add up to twice the real part of one.
    pub fn sum(&self, start: Start, factor: impl Fn(Complex64) -> Complex64) -> Propagator {
        let [thermal, sound] = self.amplitudes(start);
        let thermal_factor = factor(self.diffusion.lambda).re;
        let sound_factor = 2.0 * factor(self.acoustic.lambda);
        let longitudinal = from_fn(|i| {
            let d = thermal_factor * self.diffusion.vector[i].re;
            let a = sound_factor * self.acoustic.vector[i];
            from_fn(|j| d * thermal[j].re + (a * sound[j]).re)
        });
        let weight = if start == Start::Equilibrium { self.shear.weight } else { 1.0 };
        let shear = weight * factor(self.shear.lambda.into()).re;
        Propagator { longitudinal, transverse: self.shear.vector.map(|entry| entry * shear) }
    }

    /// The closure: the stress and heat flux of a state on the slow manifold, in terms of its fields.
    pub fn closure(&self) -> Propagator {
        self.sum(Start::Manifold, |_| Complex64::ONE)
    }
}

/// exp(Λt).
#[inline]
pub(crate) fn growth(lambda: Complex64, time: f64) -> Complex64 {
    if lambda.im == 0.0 { (lambda.re * time).exp().into() } else { (lambda * time).exp() }
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
