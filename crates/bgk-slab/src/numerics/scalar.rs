//! Real or complex numbers, and vectors of them.

use std::fmt::Debug;
use std::iter::Sum;
use std::ops::{AddAssign, Mul, MulAssign, SubAssign};

use bgk_special::vectorised;
use num_complex::{Complex64, ComplexFloat};

/// `f64` for a steady problem, and a complex number for an oscillation.
pub(crate) trait Scalar:
    ComplexFloat<Real = f64>
    + From<f64>
    + Into<Complex64>
    + Mul<f64, Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + Sum
    + Debug
    + Send
    + Sync
    + 'static
{
    /// How many partial sums a product of vectors has. They vectorise, and do not depend on the processor.
    const LANES: usize;

    /// Σ aᵢbᵢ, over a multiple of `LANES`.
    fn dot(a: &[Self], b: &[Self]) -> Self;

    /// `sums` plus this times `values`, in a form that vectorises.
    fn times_plus(self, values: [Self; 4], sums: [Self; 4]) -> [Self; 4];

    /// `z`, or its real part.
    fn of(z: Complex64) -> Self;

    /// The square root, which for a complex number needs no angle.
    fn root(self) -> Self;

    /// exp − 1.
    fn exp_m1(self) -> Self;

    /// Its one or two parts.
    fn parts(self) -> impl Iterator<Item = f64>;
}

impl Scalar for f64 {
    const LANES: usize = 8;

    #[inline(always)]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let mut sums = [0.0; 8];
        for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
            for n in 0..8 {
                sums[n] += a[n] * b[n];
            }
        }
        ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
    }

    #[inline(always)]
    fn times_plus(self, values: [Self; 4], mut sums: [Self; 4]) -> [Self; 4] {
        for n in 0..4 {
            sums[n] += self * values[n];
        }
        sums
    }

    fn of(z: Complex64) -> Self {
        z.re
    }

    #[inline(always)]
    fn root(self) -> Self {
        self.sqrt()
    }

    fn exp_m1(self) -> Self {
        self.exp_m1()
    }

    fn parts(self) -> impl Iterator<Item = f64> {
        [self].into_iter()
    }
}

impl Scalar for Complex64 {
    const LANES: usize = 4;

    #[inline(always)]
    fn dot(a: &[Self], b: &[Self]) -> Self {
        let mut straight = [0.0; 8];
        let mut crossed = [0.0; 8];
        let [a, b] = [a, b].map(bytemuck::cast_slice::<Self, [f64; 8]>);
        for (a, b) in a.iter().zip(b) {
            for n in 0..8 {
                straight[n] += a[n] * b[n];
                crossed[n] += a[n] * b[n ^ 1];
            }
        }
        let half = |sums: [f64; 8], n: usize| (sums[n] + sums[n + 4]) + (sums[n + 2] + sums[n + 6]);
        Self::new(half(straight, 0) - half(straight, 1), half(crossed, 0) + half(crossed, 1))
    }

    #[inline(always)]
    fn times_plus(self, values: [Self; 4], sums: [Self; 4]) -> [Self; 4] {
        let values: [f64; 8] = bytemuck::cast(values);
        let mut sums: [f64; 8] = bytemuck::cast(sums);
        let turn = [-self.im, self.im];
        for n in 0..8 {
            sums[n] += self.re * values[n] + turn[n % 2] * values[n ^ 1];
        }
        bytemuck::cast(sums)
    }

    fn of(z: Complex64) -> Self {
        z
    }

    #[inline(always)]
    fn root(self) -> Self {
        let large = (0.5 * (self.norm_sqr().sqrt() + self.re.abs())).sqrt();
        let small = 0.5 * self.im / large.max(f64::MIN_POSITIVE);
        if self.re >= 0.0 {
            Self::new(large, small)
        } else {
            Self::new(small.abs(), large.copysign(self.im))
        }
    }

    fn exp_m1(self) -> Self {
        let Self { re, im } = self;
        Self::new(re.exp_m1() * im.cos() - 2.0 * (0.5 * im).sin().powi(2), re.exp() * im.sin())
    }

    fn parts(self) -> impl Iterator<Item = f64> {
        [self.re, self.im].into_iter()
    }
}

#[inline(always)]
pub(crate) fn real<T: Scalar>(value: f64) -> T {
    value.into()
}

/// Σ aᵢbᵢ, as far as both go.
#[inline(always)]
pub(crate) fn dot<T: Scalar>(a: &[T], b: &[T]) -> T {
    let length = a.len().min(b.len());
    let whole = length - length % T::LANES;
    let rest = length % T::LANES;
    let mut sum = T::dot(&a[..whole], &b[..whole]);
    for (a, b) in a[whole..][..rest].iter().zip(&b[whole..]) {
        sum += *a * *b;
    }
    sum
}

/// Adds `factor` times `vector` to `sum`.
#[inline(always)]
pub(crate) fn add<T: Scalar>(sum: &mut [T], factor: T, vector: &[T]) {
    let (sums, rest) = sum[..vector.len()].as_chunks_mut();
    let (entries, last) = vector.as_chunks();
    for (sum, entry) in sums.iter_mut().zip(entries) {
        *sum = factor.times_plus(*entry, *sum);
    }
    for (sum, entry) in rest.iter_mut().zip(last) {
        *sum += factor * *entry;
    }
}

pub(crate) fn scaled<T: Scalar>(factor: T, vector: &[T]) -> Vec<T> {
    vector.iter().map(|entry| factor * *entry).collect()
}

/// The product of `vector` with each of `others`.
pub(crate) fn dots<T: Scalar>(others: &[Vec<T>], vector: &[T]) -> Vec<T> {
    let mut products = Vec::with_capacity(others.len());
    vectorised!({
        for other in others {
            products.push(dot(other, vector));
        }
    });
    products
}

/// Takes the `share` of its part along each of the orthonormal `basis` out of `vector`.
pub(crate) fn remove<T: Scalar>(vector: &mut [T], share: T, basis: &[Vec<T>]) {
    basis.iter().for_each(|own| add(vector, -share * dot(own, vector), own));
}

/// Adds what is new in `vector` to the orthonormal `basis`.
pub(crate) fn extend<T: Scalar>(basis: &mut Vec<Vec<T>>, mut vector: Vec<T>) {
    remove(&mut vector, real(1.0), basis);
    remove(&mut vector, real(1.0), basis);
    basis.push(scaled(dot(&vector, &vector).sqrt().recip(), &vector));
}
