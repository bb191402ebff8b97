//! The integrals of the terms of a Taylor series against an oscillation.

use std::array::from_fn;

use num_complex::Complex64;

use super::taylor::TERMS;

/// ∫ uⁿ exp(−i `rate` u) du from 0 to `end`, for each power n of a series.
///
/// With θ = rate × end, it is endⁿ⁺¹ Iₙ, where Iₙ = ∫₀¹ uⁿ exp(−iθu) du. Integration by parts gives
///
/// ```text
/// (n + 1) Iₙ = exp(−iθ) + iθ Iₙ₊₁
/// ```
///
/// which is stable upward while n < |θ|, and downward beyond that.
pub(super) fn power_integrals(end: f64, rate: f64) -> [Complex64; TERMS] {
    let theta = rate * end;
    let at_end = Complex64::cis(-theta);
    let upward = (theta.abs() as usize).min(TERMS);
    let mut integrals = [Complex64::ZERO; TERMS];
    for n in 0..upward {
        let before = if n == 0 { Complex64::ONE } else { integrals[n - 1] * n as f64 };
        integrals[n] = (at_end - before) * Complex64::new(0.0, 1.0 / theta);
    }
    if upward < TERMS {
        // Starting from zero this far up, the error has died away by the last power that is needed.
        let top = TERMS + 12 + 2 * upward;
        let mut integral = Complex64::ZERO;
        for n in (upward..top).rev() {
            integral = (at_end + integral * Complex64::new(0.0, theta)) * (1.0 / (n + 1) as f64);
            if n < TERMS {
                integrals[n] = integral;
            }
        }
    }
    from_fn(|n| integrals[n] * end.powi(n as i32 + 1))
}
