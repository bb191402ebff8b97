//! The slow eigenmodes at one wave number, in real form and in units of τ.

use std::array::from_fn;

use bgk_spectrum::{Branch, Knudsen, Resolvent, Spectrum};
use num_complex::Complex64;

use crate::{Propagator, Start};

/// Below this τk every scaled quantity equals its limit to the last digit.
pub(crate) const CONTINUUM: f64 = 2e-9;

/// The numbers that describe the modes, each over its leading power of κ. So scaled, they are smooth
/// and of order one. Shear has Λ, q and its weight; diffusion has Λ, T, σ, i q and its weight; sound
/// has the same five as complex numbers.
pub(crate) type Scaled = [f64; 18];
const POWERS: [usize; 18] = [2, 2, 0, 2, 0, 2, 1, 0, 2, 1, 0, 1, 2, 1, 1, 2, 0, 1];

/// ρ² + u² + e² in the real form (ρ, i u, T).
const METRIC: [f64; 3] = [1.0, -1.0, 1.5];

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
    pub fn riesz_row(&self) -> [Complex64; 3] {
        from_fn(|j| self.weight * METRIC[j] * self.vector[j])
    }
}

/// A branch that does not exist has the weight zero.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Modes {
    pub shear: ShearMode,
    pub diffusion: LongitudinalMode,
    pub acoustic: LongitudinalMode,
}

/// Finds the modes of a spectrum with τ = 1, continuing the branches past their ends where that is
/// possible. The flags say which branches were found.
pub(crate) fn solve(spectrum: &Spectrum, kappa: f64) -> (Scaled, [bool; 3]) {
    let kappa = kappa.max(CONTINUUM);
    let mut values = [0.0; 18];
    let found = Branch::ALL.map(|branch| {
        let (Ok(lambda), Some(knudsen)) =
            (spectrum.continued_root(branch, kappa), Knudsen::new(kappa))
        else {
            return false;
        };
        let resolvent = Resolvent::of(spectrum.operator(), knudsen, lambda);
        if branch == Branch::Shear {
            let block = resolvent.transverse();
            let [u, _, q] = block.adjugate.map(|entry| entry.re);
            values[..3].copy_from_slice(&[lambda.re, q / u, u / block.derivative.re]);
            return true;
        }
        // At an eigenvalue each column of the adjugate is the eigenvector. These two do not cancel.
        let block = resolvent.longitudinal();
        let column = if branch == Branch::Diffusion { 2 } else { 1 };
        let entry = |row: usize| block.adjugate[row][column] / block.adjugate[0][column];
        let weight =
            block.adjugate[0][column] / (block.derivative * METRIC[column] * entry(column));
        let numbers = [lambda, entry(2), entry(3), entry(4), weight];
        for (n, z) in numbers.into_iter().enumerate() {
            match branch {
                Branch::Diffusion => values[3 + n] = z.re,
                _ => values[8 + 2 * n..][..2].copy_from_slice(&[z.re, z.im]),
            }
        }
        true
    });
    let powers = [1.0, kappa, kappa * kappa];
    (from_fn(|i| values[i] / powers[POWERS[i]]), found)
}

impl Modes {
    pub fn new(scaled: &Scaled, kappa: f64) -> Self {
        let powers = [1.0, kappa, kappa * kappa];
        let v: Scaled = from_fn(|i| scaled[i] * powers[POWERS[i]]);
        let pair = |i: usize| Complex64::new(v[i], v[i + 1]);
        // Conservation gives the second entry of each vector as −Λ/κ.
        let sound = -Complex64::new(scaled[8] * kappa, scaled[9]);
        Self {
            shear: ShearMode {
                lambda: v[0],
                vector: [1.0, -scaled[0] * kappa, v[1]],
                weight: v[2],
            },
            diffusion: LongitudinalMode {
                lambda: v[3].into(),
                vector: [1.0, -scaled[3] * kappa, v[4], v[5], v[6]].map(Complex64::from),
                weight: v[7].into(),
            },
            acoustic: LongitudinalMode {
                lambda: pair(8),
                vector: [Complex64::ONE, sound, pair(10), pair(12), pair(14)],
                weight: pair(16),
            },
        }
    }

    /// The amplitudes of the diffusion mode and of the upper acoustic mode, per unit of (ρ, i u, T).
    pub fn amplitudes(&self, start: Start) -> [[Complex64; 3]; 2] {
        if start == Start::Equilibrium {
            return [self.diffusion.riesz_row(), self.acoustic.riesz_row()];
        }
        // Rows of H⁻¹, from the real basis of diffusion and the two parts of sound.
        let d: [f64; 3] = from_fn(|i| self.diffusion.vector[i].re);
        let a: [f64; 3] = from_fn(|i| self.acoustic.vector[i].re);
        let b: [f64; 3] = from_fn(|i| self.acoustic.vector[i].im);
        let (ab, bd, da) = (cross(a, b), cross(b, d), cross(d, a));
        let inverse = 1.0 / (d[0] * ab[0] + d[1] * ab[1] + d[2] * ab[2]);
        [
            from_fn(|j| (ab[j] * inverse).into()),
            from_fn(|j| Complex64::new(bd[j], -da[j]) * (0.5 * inverse)),
        ]
    }

    /// The sum over the modes of `factor(Λ)` times the mode's projection. `factor` is real on the
    /// real axis.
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

    /// The propagator over `time`.
    pub fn evolve(&self, start: Start, time: f64) -> Propagator {
        self.sum(start, |lambda| match lambda.im == 0.0 {
            true => (lambda.re * time).exp().into(),
            false => (lambda * time).exp(),
        })
    }

    /// The closure: the stress and heat flux of a state on the slow manifold, in terms of its fields.
    pub fn closure(&self) -> Propagator {
        self.sum(Start::Manifold, |_| Complex64::ONE)
    }
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
