//! w and w′ for |z| ≥ 8 in the upper half plane, from the expansion at infinity:
//!
//! ```text
//! w(z) ~ i/(√π z) · Σ (2n − 1)!! / (2z²)ⁿ
//! ```
//!
//! The series omits the term exp(−z²), which matters only to the real part of w, next to the real axis.

use std::f64::consts::FRAC_2_SQRT_PI;

use num_complex::Complex64;

use crate::arithmetic::{Quadratic, Remainders, complex_mul_add, mul_add, square, times_i};

const FRAC_1_SQRT_PI: f64 = FRAC_2_SQRT_PI / 2.0;

/// The number of pairs of terms, after the first term, that brings the truncation error below 3e-17 |w| for |z| ≥ 8.
pub const LONG: usize = 8;

/// The number of pairs that brings the truncation error below 3e-17 |w| where [`is_remote`] holds.
pub const SHORT: usize = 2;

/// Whether |z| ≥ 64, where the [`SHORT`] series is enough and exp(−z²) is zero on the real axis.
#[inline(always)]
pub fn is_remote(z: Complex64) -> bool {
    z.norm_sqr() >= 64.0 * 64.0
}

/// The coefficients (2n − 1)!!/(2ⁿ √π) for n = 1, 2, …, two at a time.
const fn coefficients<const PAIRS: usize>() -> [[f64; 2]; PAIRS] {
    let mut pairs = [[0.0; 2]; PAIRS];
    let mut n = 0;
    let mut product = 1.0;
    while n < 2 * PAIRS {
        product *= n as f64 + 0.5;
        pairs[n / 2][n % 2] = product * FRAC_1_SQRT_PI;
        n += 1;
    }
    pairs
}

/// The series after its first term, divided by v = 1/z². Its even and odd terms are summed as two polynomials in v².
#[inline(always)]
fn correction<const FUSED: bool, const PAIRS: usize>(v: Complex64) -> Complex64 {
    let v2 = square::<FUSED>(v);
    let Remainders { alpha, beta } =
        Quadratic::with_root::<FUSED>(v2).divide::<FUSED, 2, PAIRS>(&const { coefficients() });
    let half =
        |i: usize| Complex64::new(mul_add::<FUSED>(v2.re, beta[i], alpha[i]), v2.im * beta[i]);
    complex_mul_add::<FUSED>(v, half(1), half(0))
}

/// w(z) from 1/z, with [`LONG`] or [`SHORT`] for `PAIRS`.
#[inline(always)]
pub fn value<const FUSED: bool, const PAIRS: usize>(inverse: Complex64) -> Complex64 {
    let v = square::<FUSED>(inverse);
    let rest = correction::<FUSED, PAIRS>(v);
    times_i(complex_mul_add::<FUSED>(inverse * v, rest, inverse * FRAC_1_SQRT_PI))
}

/// w′(z) from 1/z. The first term of the series cancels in w′ = 2i/√π − 2zw, so more terms are summed than for w.
pub fn derivative(inverse: Complex64) -> Complex64 {
    let v = square::<false>(inverse);
    times_i(v * correction::<false, 11>(v)) * -2.0
}
