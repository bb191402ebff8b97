//! w and w′ for |z| ≥ 8 in the upper half plane, from the expansion at infinity:
//!
//! ```text
//! w(z) ~ i/(√π z) · Σ (2n − 1)!! / (2z²)ⁿ
//! ```
//!
//! It lacks exp(−z²), which matters only to the real part, next to the real axis.

use std::f64::consts::FRAC_2_SQRT_PI;

use num_complex::Complex64;

use crate::arithmetic::{complex_mul_add, linear_remainder, mul_add, square, times_i};

/// The coefficients (2n − 1)!!/(2ⁿ √π) for n = 1, 2, …, two at a time.
const fn coefficients<const PAIRS: usize>() -> [[f64; 2]; PAIRS] {
    let mut pairs = [[0.0; 2]; PAIRS];
    let (mut n, mut product) = (0, 1.0);
    while n < 2 * PAIRS {
        product *= n as f64 + 0.5;
        pairs[n / 2][n % 2] = product * FRAC_1_SQRT_PI;
        n += 1;
    }
    pairs
}

const FRAC_1_SQRT_PI: f64 = FRAC_2_SQRT_PI / 2.0;

/// The series after its first term, divided by v = 1/z².
#[inline(always)]
fn correction<const FUSED: bool, const PAIRS: usize>(v: Complex64) -> Complex64 {
    let v2 = square::<FUSED>(v);
    let (alpha, beta) = linear_remainder::<FUSED, 2, PAIRS>(&const { coefficients() }, v2);
    let half =
        |i: usize| Complex64::new(mul_add::<FUSED>(v2.re, beta[i], alpha[i]), v2.im * beta[i]);
    complex_mul_add::<FUSED>(v, half(1), half(0))
}

/// w(z) from 1/z. The first term left out is below 1e-17 of the sum.
#[inline(always)]
pub fn value<const FUSED: bool>(inverse: Complex64) -> Complex64 {
    let v = square::<FUSED>(inverse);
    let rest = correction::<FUSED, 8>(v);
    let series = complex_mul_add::<FUSED>(v, rest, Complex64::new(FRAC_1_SQRT_PI, 0.0));
    times_i(inverse * series)
}

/// w′(z) from 1/z. The first term of the series cancels in 2i/√π − 2zw, so it takes more of the rest.
pub fn derivative(inverse: Complex64) -> Complex64 {
    let v = square::<false>(inverse);
    times_i(v * correction::<false, 11>(v)) * -2.0
}
