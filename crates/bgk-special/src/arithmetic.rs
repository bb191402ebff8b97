//! Small pieces of floating-point arithmetic that the kernels share.

use num_complex::Complex64;

pub const NAN: Complex64 = Complex64::new(f64::NAN, f64::NAN);

/// a · b + c. Set `FUSED` only in code compiled with a fused multiply-add instruction: without that instruction,
/// `f64::mul_add` is a slow library call.
#[inline(always)]
pub fn mul_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    if FUSED { a.mul_add(b, c) } else { a * b + c }
}

/// a · b + c for complex numbers.
#[inline(always)]
pub fn complex_mul_add<const FUSED: bool>(a: Complex64, b: Complex64, c: Complex64) -> Complex64 {
    Complex64::new(
        mul_add::<FUSED>(a.re, b.re, mul_add::<FUSED>(-a.im, b.im, c.re)),
        mul_add::<FUSED>(a.re, b.im, mul_add::<FUSED>(a.im, b.re, c.im)),
    )
}

#[inline(always)]
pub fn square<const FUSED: bool>(z: Complex64) -> Complex64 {
    Complex64::new(mul_add::<FUSED>(z.re, z.re, -(z.im * z.im)), (z.re + z.re) * z.im)
}

/// i z, without the products with zero that would turn an infinite part into NaN.
#[inline(always)]
pub fn times_i(z: Complex64) -> Complex64 {
    Complex64::new(-z.im, z.re)
}

/// The conjugate of z if `sign` has its sign bit set, else z. Without a branch to mispredict.
#[inline(always)]
pub fn conj_if_negative(z: Complex64, sign: f64) -> Complex64 {
    let sign_bit = sign.to_bits() & (1 << 63);
    Complex64::new(z.re, f64::from_bits(z.im.to_bits() ^ sign_bit))
}

/// 1/z, also where |z|² overflows or underflows.
#[inline]
pub fn reciprocal(z: Complex64) -> Complex64 {
    if (1e-290..1e290).contains(&z.norm_sqr()) {
        return z.inv();
    }
    let size = z.re.abs().max(z.im.abs());
    if z.is_infinite() {
        Complex64::ZERO
    } else if z == Complex64::ZERO {
        Complex64::new(f64::INFINITY, 0.0)
    } else {
        (z / size).inv() / size
    }
}

/// The real quadratic X² − trace · X + |z|², whose roots are z and conj z.
///
/// A real polynomial has the same value at z as its remainder on division by this. That takes half
/// the products of Horner's rule, and leaves Im z as a factor of the imaginary part.
#[derive(Clone, Copy)]
pub struct Quadratic {
    pub trace: f64,
    pub minus_norm: f64,
}

/// The remainders α + βX of `LANES` polynomials on division by one [`Quadratic`].
#[derive(Clone, Copy)]
pub struct Remainders<const LANES: usize> {
    pub alpha: [f64; LANES],
    pub beta: [f64; LANES],
}

impl Quadratic {
    #[inline(always)]
    pub fn with_root<const FUSED: bool>(z: Complex64) -> Self {
        Self { trace: z.re + z.re, minus_norm: mul_add::<FUSED>(-z.re, z.re, -(z.im * z.im)) }
    }

    /// Divides `LANES` polynomials side by side. `terms[k]` multiplies Xᵏ.
    #[inline(always)]
    pub fn divide<const FUSED: bool, const LANES: usize, const TERMS: usize>(
        self,
        terms: &[[f64; LANES]; TERMS],
    ) -> Remainders<LANES> {
        let mut alpha = terms[TERMS - 2];
        let mut beta = terms[TERMS - 1];
        for term in terms[..TERMS - 2].iter().rev() {
            for lane in 0..LANES {
                (alpha[lane], beta[lane]) = (
                    mul_add::<FUSED>(self.minus_norm, beta[lane], term[lane]),
                    mul_add::<FUSED>(self.trace, beta[lane], alpha[lane]),
                );
            }
        }
        Remainders { alpha, beta }
    }
}
