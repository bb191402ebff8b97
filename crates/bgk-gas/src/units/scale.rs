//! The size and the dimension of a unit.

/// The powers of kg, m, s, K, mol, the radian and the cycle. The last two keep rad/s apart from Hz,
/// which would otherwise lose a factor 2π in silence.
pub(super) type Dimension = [i32; 7];

/// A unit is `factor` × 10^`decade` of the SI unit of its dimension. The decade is kept apart, so that
/// `532 nm` is the same number as `532e-9`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Scale {
    pub dimension: Dimension,
    pub factor: f64,
    pub decade: i32,
    /// Added to a temperature before it is scaled.
    pub offset: f64,
}

impl Scale {
    pub const ONE: Self = Self::si([0; 7]);

    pub const fn si(dimension: Dimension) -> Self {
        Self { dimension, factor: 1.0, decade: 0, offset: 0.0 }
    }

    pub const fn scaled(self, factor: f64, decade: i32) -> Self {
        Self { factor: self.factor * factor, decade: self.decade + decade, ..self }
    }

    /// This unit times a power of `other`. In a product a degree is a difference of temperatures.
    pub fn times(self, other: Self, power: i32) -> Self {
        if self == Self::ONE && power == 1 {
            return other;
        }
        let add = |first: i32, other: i32| first.saturating_add(other.saturating_mul(power));
        Self {
            dimension: std::array::from_fn(|n| add(self.dimension[n], other.dimension[n])),
            factor: self.factor * other.factor.powi(power),
            decade: add(self.decade, other.decade),
            offset: 0.0,
        }
    }
}

/// `value` × 10^`decade`, rounded as if it had been written so.
pub(super) fn shift_point(value: f64, decade: i32) -> f64 {
    if decade == 0 {
        return value;
    }
    let shifted = format!("{value:e}").split_once('e').and_then(|(digits, exponent)| {
        format!("{digits}e{}", exponent.parse::<i32>().ok()?.saturating_add(decade)).parse().ok()
    });
    shifted.unwrap_or(value)
}
