//! The Faddeeva function and its derivative on the whole plane:
//!
//! ```text
//! w(z) = exp(−z²) erfc(−iz),    w(−conj z) = conj w(z),    w(−z) = 2 exp(−z²) − w(z)
//! ```
//!
//! The two symmetries reduce any z to the first quadrant. There `taylor` serves |z| < 8, and `asymptotic` the rest.

use num_complex::Complex64;

use crate::arithmetic::{NAN, conj_if_negative, reciprocal};
use crate::asymptotic::{self, LONG, SHORT};
use crate::gaussian::gaussian_times;
use crate::taylor;

/// Whether z = x + iy in the first quadrant lies in the strip along the real axis where the term exp(−z²) of w is
/// computed separately.
///
/// In the strip, exp(−z²) can be most of Re w, though far below |w|. From x = 4 on it falls too steeply for the Taylor
/// polynomials. Above y = 1e-6, their error in that term is negligible against the rest of Re w.
#[inline(always)]
pub fn hugs_real_axis(z: Complex64) -> bool {
    (z.im < 1e-6) & (z.re > 4.0)
}

/// The Faddeeva function w(z) = exp(−z²) erfc(−iz).
///
/// For Im z ≥ 0 the error is below 2e-15 |w|, and each part is within 1e-13 of itself. Below the
/// real axis the error is that small against the larger of |w(z)| and |w(−z)|, and a part that
/// overflows is infinite. w(−conj z) is exactly conj w(z).
///
/// An infinite argument gives the limit: 0, or +∞ at −i∞. Where there is none (Im z = −∞ off the
/// imaginary axis) and for NaN, the result is NaN.
///
/// ```
/// use bgk_special::{Complex64, faddeeva};
///
/// // On the real axis, Re w is the Gaussian.
/// let w = faddeeva(Complex64::new(20.0, 0.0));
/// assert!((w.re / (-400.0_f64).exp() - 1.0).abs() < 1e-15);
/// ```
pub fn faddeeva(z: Complex64) -> Complex64 {
    let folded = Complex64::new(z.re.abs(), z.im);
    let w = if z.im >= 0.0 { first_quadrant(folded) } else { fourth_quadrant(folded) };
    conj_if_negative(w, z.re)
}

/// w′(z) = 2i/√π − 2z w(z), computed without that cancellation.
///
/// Infinities and NaN are treated as in [`faddeeva`].
pub fn faddeeva_derivative(z: Complex64) -> Complex64 {
    let folded = Complex64::new(z.re.abs(), z.im.abs());
    let slope = if z.im >= 0.0 {
        first_quadrant_derivative(folded)
    } else if z.is_finite() {
        // The factor 4 comes last, since 4z may overflow.
        gaussian_times(-folded.conj(), folded.conj()) * 4.0
            - first_quadrant_derivative(folded).conj()
    } else {
        limit_below(z, Complex64::new(0.0, f64::INFINITY))
    };
    Complex64::new(slope.re * 1.0_f64.copysign(z.re), slope.im)
}

#[inline(always)]
fn first_quadrant(z: Complex64) -> Complex64 {
    if asymptotic::is_remote(z) {
        asymptotic::value::<false, SHORT>(reciprocal(z))
    } else if hugs_real_axis(z) {
        along_real_axis(z)
    } else if taylor::covers(z) {
        taylor::value(z)
    } else {
        asymptotic::value::<false, LONG>(z.inv())
    }
}

#[inline(never)]
fn fourth_quadrant(z: Complex64) -> Complex64 {
    if !z.is_finite() {
        return limit_below(z, Complex64::new(f64::INFINITY, 0.0));
    }
    gaussian_times(Complex64::new(2.0, 0.0), z) - first_quadrant(z.conj()).conj()
}

#[inline(never)]
fn along_real_axis(z: Complex64) -> Complex64 {
    let rest = if taylor::covers(z) {
        taylor::value_without_gaussian(z)
    } else {
        asymptotic::value::<false, LONG>(z.inv())
    };
    rest + gaussian_times(Complex64::ONE, z)
}

fn first_quadrant_derivative(z: Complex64) -> Complex64 {
    if taylor::covers(z) {
        return taylor::coefficient(1, z);
    }
    let slope = asymptotic::derivative(reciprocal(z));
    if hugs_real_axis(z) && z.is_finite() { slope - gaussian_times(z, z) * 2.0 } else { slope }
}

/// The value at a z that is neither finite nor in the upper half plane.
fn limit_below(z: Complex64, at_minus_i_infinity: Complex64) -> Complex64 {
    if z.re.is_infinite() && z.im.is_finite() {
        Complex64::ZERO
    } else if z.re == 0.0 && z.im.is_infinite() {
        at_minus_i_infinity
    } else {
        NAN
    }
}
