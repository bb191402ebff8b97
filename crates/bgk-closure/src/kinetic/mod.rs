//! The linear kinetic equation itself, by inverting its Laplace transform.

use std::f64::consts::PI;
use std::sync::Arc;

use bgk_spectrum::{Gas, Resolvent};
use num_complex::Complex64;

use crate::closure::{reduce, structure_factor};
use crate::exact::mode_tables::ModeTables;
use crate::exact::modes::{self, Modes};
use crate::numerics::small_matrix::reciprocal;
use crate::{Closure, ClosureError, Propagator, Start};

/// After so many collision times, or so much phase kt, only the hydrodynamic poles are left. All
/// else decays at least like exp(−t/2τ) and, by phase mixing, like exp(−kt/2).
const LATE_TIME: f64 = 100.0;
const LATE_PHASE: f64 = 80.0;
/// Collisions change nothing in `f64` above this τk, nor does anything change in a time this short.
const FREE_STREAMING: f64 = 1e18;

/// The contour in z = λt runs up at Re z = `OFFSET`. The trapezoidal error is
/// exp(−2π OFFSET/STEP) = 2e-14, and rounding is amplified by exp(OFFSET) = 55.
const OFFSET: f64 = 4.0;
const STEP: f64 = 0.8;
/// Above the poles it bends left over this distance, to this slope. The poles of the continued
/// resolvent gather along the slope 1, so it passes none.
const BEND: f64 = 2.0;
const SLOPE: f64 = 0.7;
/// It ends where exp(z) is below rounding.
const LEFT_END: f64 = -34.0;

/// P₅ exp(tL) P₅: the kinetic solution from local equilibrium, at every wave number.
///
/// The velocity integrals are done exactly by the [`Resolvent`], so there is no velocity grid and
/// no recurrence. The length of the Bromwich contour follows kt, and at late times the residues of
/// the slow modes replace it.
#[derive(Debug, Clone)]
pub struct Kinetic {
    gas: Gas,
    tables: Arc<ModeTables>,
}

impl Kinetic {
    /// The kinetic equation of `gas`.
    pub fn new(gas: Gas) -> Self {
        Self { gas, tables: ModeTables::of(gas) }
    }

    fn resolvent(&self, kappa: f64, lambda: Complex64) -> Result<Resolvent, ClosureError> {
        let spectrum = &self.tables.spectrum;
        Ok(Resolvent::of(spectrum.operator(), spectrum.gas().knudsen(kappa)?, lambda))
    }

    fn by_residues(&self, kappa: f64, time: f64) -> Result<Propagator, ClosureError> {
        // A branch that does not exist has the weight zero.
        let modes = match kappa < self.tables.end {
            true => self.tables.modes(kappa)?,
            false => Modes::new(&modes::solve(&self.tables.spectrum, kappa)?.0, kappa),
        };
        Ok(modes.evolve(Start::Equilibrium, time))
    }

    fn by_contour(&self, kappa: f64, time: f64) -> Result<Propagator, ClosureError> {
        let corner = 3.0 * kappa * time + 8.0;
        let mut sum = Propagator::default();
        // The lower half of the contour mirrors the upper.
        for height in (0..).map(|n| (f64::from(n) + 0.5) * STEP) {
            let [up, down] = [height, -height].map(|y| ((y - corner) / BEND).exp());
            let z = Complex64::new(OFFSET - SLOPE * BEND * (up.ln_1p() + down.ln_1p()), height);
            if z.re < LEFT_END {
                break;
            }
            let tangent = Complex64::new(-SLOPE * (up / (1.0 + up) - down / (1.0 + down)), 1.0);
            let weight = z.exp() * tangent * (STEP / (PI * time));
            let resolvent = self.resolvent(kappa, z / time)?;
            let (along, across) = (resolvent.longitudinal(), resolvent.transverse());
            let add = |sums: &mut [f64], entries: &[Complex64], determinant: Complex64| {
                let factor = weight * reciprocal(determinant);
                sums.iter_mut().zip(entries).for_each(|(sum, entry)| *sum += (factor * entry).im);
            };
            add(
                sum.longitudinal.as_flattened_mut(),
                along.adjugate.as_flattened(),
                along.determinant,
            );
            add(&mut sum.transverse, &across.adjugate, across.determinant);
        }
        Ok(sum)
    }
}

impl Closure for Kinetic {
    fn gas(&self) -> Gas {
        self.gas
    }

    fn propagator(&self, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        let (mut kappa, mut time) = reduce(self.gas, k, t)?;
        if kappa > FREE_STREAMING {
            (kappa, time) = (FREE_STREAMING, k * t / FREE_STREAMING);
        }
        let propagator = if kappa == 0.0 || kappa * time * FREE_STREAMING < 1.0 {
            Propagator::IDENTITY
        } else if time > LATE_TIME || kappa * time > LATE_PHASE {
            self.by_residues(kappa, time)?
        } else {
            self.by_contour(kappa, time)?
        };
        propagator.checked(k, t)
    }

    fn structure_factor(&self, k: f64, omega: f64) -> Result<f64, ClosureError> {
        structure_factor(self.gas, k, omega, |kappa, frequency| {
            let block = self.resolvent(kappa, Complex64::new(0.0, frequency))?.longitudinal();
            let [_, w, temperature, stress, heat] =
                block.adjugate.map(|row| row[0] * reciprocal(block.determinant));
            // By the balance of ‖h‖², Re ρ is the work done against the stress and the heat flux.
            // Unlike Re ρ itself, that does not cancel in the wings of the spectrum.
            Ok(kappa * (temperature.conj() * heat - w.conj() * stress).re)
        })
    }

    fn noise(&self) -> f64 {
        1e-13
    }
}
