//! A complex number that carries its derivative, for automatic differentiation.

use std::ops::{Add, Mul, Sub};

use num_complex::Complex64;
use num_traits::Inv;

use crate::algebra::quick_reciprocal;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Dual {
    pub value: Complex64,
    pub slope: Complex64,
}

impl Dual {
    pub fn variable(value: Complex64) -> Self {
        Self { value, slope: Complex64::ONE }
    }
}

impl Inv for Dual {
    type Output = Self;
    #[inline]
    fn inv(self) -> Self {
        let value = quick_reciprocal(self.value);
        Self { value, slope: -(self.slope * value) * value }
    }
}

impl Add for Dual {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self { value: self.value + other.value, slope: self.slope + other.slope }
    }
}

impl Sub for Dual {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { value: self.value - other.value, slope: self.slope - other.slope }
    }
}

impl Mul for Dual {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        let slope = self.slope * other.value + self.value * other.slope;
        Self { value: self.value * other.value, slope }
    }
}

impl Add<f64> for Dual {
    type Output = Self;
    #[inline]
    fn add(self, constant: f64) -> Self {
        Self { value: self.value + constant, ..self }
    }
}

impl Mul<Dual> for f64 {
    type Output = Dual;
    #[inline]
    fn mul(self, other: Dual) -> Dual {
        Dual { value: self * other.value, slope: self * other.slope }
    }
}

impl Mul<f64> for Dual {
    type Output = Self;
    #[inline]
    fn mul(self, factor: f64) -> Self {
        factor * self
    }
}

impl From<f64> for Dual {
    fn from(constant: f64) -> Self {
        Self { value: constant.into(), slope: Complex64::ZERO }
    }
}
