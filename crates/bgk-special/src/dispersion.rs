//! The plasma dispersion functions. With the Gaussian weight of unit variance,
//!
//! ```text
//! Z(ζ) = (2π)^(−1/2) ∫ exp(−v²/2) / (v − ζ) dv
//! ```
//!
//! jumps across the real axis. Z₊ continues it from above and Z₋ from below.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI};

use num_complex::Complex64;

use crate::arithmetic::times_i;
use crate::faddeeva::{faddeeva, faddeeva_derivative};

const SQRT_PI: f64 = 2.0 / FRAC_2_SQRT_PI;

/// √(π/2), correctly rounded.
pub const SQRT_HALF_PI: f64 = 1.253_314_137_315_500_3;

/// Z₊(ζ) = i √(π/2) w(ζ/√2): the entire function that equals [`z_integral`] above the real axis.
pub fn z_plus(zeta: Complex64) -> Complex64 {
    times_i(faddeeva(zeta * FRAC_1_SQRT_2)) * SQRT_HALF_PI
}

/// Z₊′(ζ) = −1 − ζ Z₊(ζ), computed without that cancellation.
pub fn z_plus_derivative(zeta: Complex64) -> Complex64 {
    times_i(faddeeva_derivative(zeta * FRAC_1_SQRT_2)) * (SQRT_PI / 2.0)
}

/// Z₋(ζ) = conj Z₊(conj ζ): the entire function that equals [`z_integral`] below the real axis.
pub fn z_minus(zeta: Complex64) -> Complex64 {
    z_plus(zeta.conj()).conj()
}

/// Z₋′(ζ) = −1 − ζ Z₋(ζ), computed without that cancellation.
pub fn z_minus_derivative(zeta: Complex64) -> Complex64 {
    z_plus_derivative(zeta.conj()).conj()
}

/// The integral Z(ζ) = (2π)^(−1/2) ∫ exp(−v²/2)/(v − ζ) dv: Z₊ above the real axis, Z₋ below.
///
/// On the axis the sign of the zero picks the side, as on the cut of a complex logarithm: +0 gives
/// the limit from above and −0 the limit from below. Their real part is the principal value.
pub fn z_integral(zeta: Complex64) -> Complex64 {
    if zeta.im.is_sign_negative() { z_minus(zeta) } else { z_plus(zeta) }
}

/// The derivative of [`z_integral`], with the same choice of side on the real axis.
pub fn z_integral_derivative(zeta: Complex64) -> Complex64 {
    if zeta.im.is_sign_negative() { z_minus_derivative(zeta) } else { z_plus_derivative(zeta) }
}

/// The function of Fried and Conte, i √π w(ζ), whose weight is exp(−v²). It equals √2 Z₊(√2 ζ).
pub fn z_fried_conte(zeta: Complex64) -> Complex64 {
    times_i(faddeeva(zeta)) * SQRT_PI
}

/// The derivative −2 (1 + ζ Z) of [`z_fried_conte`], computed without that cancellation.
pub fn z_fried_conte_derivative(zeta: Complex64) -> Complex64 {
    times_i(faddeeva_derivative(zeta)) * SQRT_PI
}
