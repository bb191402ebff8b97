//! The inverse Laplace transform of the resolvent R, by the trapezoidal rule on a deformed Bromwich contour. With
//! z = Λt and t in units of τ, the propagator is
//!
//! ```text
//! G(t) = (1/2πi) ∫ exp(z) R(z/t) dz/t
//! ```
//!
//! The contour rises to the right of the poles, and then bends left so that exp(z) decays. The response to a source is
//! the same integral with another factor in place of exp(z).

use std::f64::consts::PI;

use bgk_spectrum::algebra::reciprocal;
use bgk_spectrum::{CollisionOperator, Knudsen, Resolvent};
use num_complex::Complex64;

use crate::window::mean_exponential;
use crate::{Propagator, Window};

/// The contour in z = λt runs up at Re z = `OFFSET`. The trapezoidal error is
/// exp(−2π OFFSET/STEP) = 2e-14, and rounding is amplified by exp(OFFSET) = 55.
const OFFSET: f64 = 4.0;
const STEP: f64 = 0.8;
/// Above the poles the contour bends left over the distance `BEND`, until Re z falls by `SLOPE` per unit of Im z. The
/// poles of the continued resolvent gather along the slope 1, so the contour crosses none of them.
const BEND: f64 = 2.0;
const SLOPE: f64 = 0.7;
/// The contour ends at this Re z, where exp(z) is below rounding.
const LEFT_END: f64 = -34.0;
/// The pole of a harmonic signal is enclosed if it lies at most this far, in z, above the resolvent's poles. Further
/// up, the contour passes well to its left, and its residue is added separately.
const ENCLOSED: f64 = 40.0;

/// A contour for the resolvent at one wave number. It encloses the poles with |Im Λ| up to `height`.
#[derive(Clone, Copy)]
pub(super) struct Contour<'a> {
    pub operator: &'a CollisionOperator,
    pub kappa: Knudsen,
    pub height: f64,
}

impl Contour<'_> {
    /// The contribution of the enclosed poles to the propagator at `time`.
    pub fn at(self, time: f64) -> Propagator {
        self.invert(time, self.height * time, LEFT_END, Complex64::exp)
    }

    /// The contribution of the enclosed poles to the weighted integral of the propagator over a `window`. In general it
    /// is the difference of two integrals from zero, one to each end of the window.
    pub fn integral(self, window: Window) -> Propagator {
        let Window { end, length, omega, lag } = window;
        if omega == 0.0 && length <= 0.5 * end {
            // The difference of two integrals from zero would cancel.
            let share = length / end;
            let factor =
                |z: Complex64| (z * (1.0 - share)).exp() * length * mean_exponential(z * share);
            return self.invert(end, self.height * end, LEFT_END / (1.0 - share), factor);
        }
        let mut sum = Propagator::default();
        let mut missed = 0.0;
        for (sign, time, lag) in [(1.0, end, lag), (-1.0, window.start(), lag + length)] {
            let turns = omega * time;
            let reach = self.height * time;
            let (sine, cosine) = (omega * lag).sin_cos();
            let enclosed = turns <= reach + ENCLOSED;
            // The Laplace transform of cos ω(t + lag).
            let factor = |z: Complex64| {
                z.exp() * time * (z * cosine - turns * sine) * reciprocal(z * z + turns * turns)
            };
            if time > 0.0 {
                sum = sum.plus(
                    sign,
                    &self.invert(
                        time,
                        if enclosed { reach.max(turns) } else { reach },
                        LEFT_END,
                        factor,
                    ),
                );
            }
            missed += if enclosed { 0.0 } else { sign };
        }
        // Add the residue at the signal's poles ±iω where a contour has left them out.
        if missed == 0.0 {
            sum
        } else {
            sum.plus(missed, &self.oscillation(omega, omega * (end + lag)))
        }
    }

    /// The real part of exp(i `phase`) times the resolvent at iω.
    pub fn oscillation(self, omega: f64, phase: f64) -> Propagator {
        let mut sum = Propagator::default();
        self.add(&mut sum, Complex64::new(0.0, omega), Complex64::I * Complex64::cis(phase));
        sum
    }

    /// (1/2πi) ∫ `factor(z)` R(z/t) dz/t, along a contour that encloses the poles up to Im z = `reach`, and ends at Re
    /// z = `left_end`. The contour is
    ///
    /// ```text
    /// z(y) = OFFSET + iy − SLOPE · BEND · (s(y) + s(−y)),    s(y) = ln(1 + exp((y − corner)/BEND))
    /// ```
    fn invert(
        self,
        time: f64,
        reach: f64,
        left_end: f64,
        factor: impl Fn(Complex64) -> Complex64,
    ) -> Propagator {
        let corner = reach + 8.0;
        let mut sum = Propagator::default();
        // The lower half of the contour mirrors the upper.
        for height in (0..).map(|n| (f64::from(n) + 0.5) * STEP) {
            let [up, down] = [height, -height].map(|y| ((y - corner) / BEND).exp());
            let z = Complex64::new(OFFSET - SLOPE * BEND * (up.ln_1p() + down.ln_1p()), height);
            if z.re < left_end {
                break;
            }
            let tangent = Complex64::new(-SLOPE * (up / (1.0 + up) - down / (1.0 + down)), 1.0);
            self.add(&mut sum, z / time, factor(z) * tangent * (STEP / (PI * time)));
        }
        sum
    }

    /// Adds the imaginary part of `weight` times the resolvent at `lambda`.
    fn add(self, sum: &mut Propagator, lambda: Complex64, weight: Complex64) {
        let resolvent = Resolvent::of(self.operator, self.kappa, lambda);
        let along = resolvent.longitudinal();
        let across = resolvent.transverse();
        let add = |sums: &mut [f64], entries: &[Complex64], determinant: Complex64| {
            let factor = weight * reciprocal(determinant);
            for (sum, entry) in sums.iter_mut().zip(entries) {
                *sum += (factor * entry).im;
            }
        };
        add(sum.longitudinal.as_flattened_mut(), along.adjugate.as_flattened(), along.determinant);
        add(&mut sum.transverse, &across.adjugate, across.determinant);
    }
}
