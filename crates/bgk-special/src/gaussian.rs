//! exp(−z²), without the error |z|² ε of rounding z² and without NaN where it overflows.
//!
//! For z = x + iy, the exponent (y − x)(y + x) and the angle −2xy are each carried in double-double arithmetic: as a
//! rounded value, and a `_low` part that holds its rounding error.

use num_complex::Complex64;

/// exp(exponent) · direction, where the direction has modulus 1 up to rounding.
#[derive(Clone, Copy)]
pub struct Gaussian {
    pub exponent: f64,
    pub direction: Complex64,
}

/// Below this exponent the Gaussian is zero in `f64`, with room for a polynomial factor.
pub const VANISHING: f64 = -800.0;

/// The rounded product a · b and its exact rounding error (TwoProduct, with a fused multiply-add).
#[inline(always)]
pub fn exact_product(a: f64, b: f64) -> (f64, f64) {
    let product = a * b;
    (product, a.mul_add(b, -product))
}

/// The rounded sum a + b and its exact rounding error (Knuth's TwoSum).
#[inline(always)]
pub fn exact_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let share_of_b = sum - a;
    (sum, (a - (sum - share_of_b)) + (b - share_of_b))
}

impl Gaussian {
    /// exp(−rate · z²) for a finite z and a power of two `rate`, or `None` if it vanishes.
    pub fn new(z: Complex64, rate: f64) -> Option<Self> {
        let x = z.re.abs();
        let y = z.im.abs();
        let (difference, difference_low) = exact_sum(y, -x);
        let (mean, mean_low) = exact_sum(0.5 * y, 0.5 * x);
        let (product, product_low) = exact_product(difference, mean);
        let exponent = 2.0 * rate * product;
        if exponent < VANISHING {
            return None;
        }
        let low = 2.0 * rate * (product_low + difference * mean_low + difference_low * mean);
        // Past overflow the low part no longer matters, and need not be small.
        let modulus = if exponent < -2.0 * VANISHING { 1.0 + low } else { 1.0 };

        let (area, area_low) = exact_product(z.re, z.im);
        let angle = -2.0 * rate * area;
        let angle_low = -2.0 * rate * area_low;
        let direction = if !angle.is_finite() {
            // The angle overflows. One ulp of z then changes it by many turns, so any direction will do.
            Complex64::ONE
        } else if angle_low.abs() < 1e-8 {
            Complex64::cis(angle) * Complex64::new(1.0, angle_low)
        } else {
            Complex64::cis(angle) * Complex64::cis(angle_low)
        };
        Some(Self { exponent, direction: direction * modulus })
    }

    /// The product with `factor`. The real and the imaginary part overflow independently, and a zero part stays zero.
    pub fn times(self, factor: Complex64) -> Complex64 {
        let root = (0.5 * self.exponent).exp();
        let grow = |part: f64| if part == 0.0 { part } else { part * root * root };
        let product = self.direction * factor;
        Complex64::new(grow(product.re), grow(product.im))
    }
}

/// factor · exp(−z²) for a finite z.
pub fn gaussian_times(factor: Complex64, z: Complex64) -> Complex64 {
    Gaussian::new(z, 1.0).map_or(Complex64::ZERO, |gaussian| gaussian.times(factor))
}
