//! Real numbers of about 32 digits, each the unevaluated sum of two `f64`.

use std::ops::{Add, Div, Mul, Sub};

/// `high + low`, where `high` is the `f64` nearest to the sum.
#[derive(Clone, Copy, Default)]
pub struct DoubleDouble {
    pub high: f64,
    pub low: f64,
}

impl DoubleDouble {
    /// a + b without rounding.
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let share_of_b = high - a;
        Self { high, low: (a - (high - share_of_b)) + (b - share_of_b) }
    }

    /// a · b without rounding. Splitting the factors asks nothing of the build machine's `fma`.
    fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * f64::from((1 << 27) + 1);
            let upper = spread - (spread - x);
            (upper, x - upper)
        };
        let (a1, a2) = halves(a);
        let (b1, b2) = halves(b);
        let high = a * b;
        Self { high, low: a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2 }
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let leading = Self::sum(self.high, other.high);
        Self::sum(leading.high, leading.low + (self.low + other.low))
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + Self { high: -other.high, low: -other.low }
    }
}

impl Mul<f64> for DoubleDouble {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        let leading = Self::product(self.high, factor);
        Self::sum(leading.high, leading.low + self.low * factor)
    }
}

impl Div<f64> for DoubleDouble {
    type Output = Self;

    fn div(self, divisor: f64) -> Self {
        let quotient = self.high / divisor;
        Self::sum(quotient, (self - Self::product(quotient, divisor)).high / divisor)
    }
}
