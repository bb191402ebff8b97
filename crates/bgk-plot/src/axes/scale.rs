//! The map from values to positions along an axis or a colour key.

use crate::Error;

/// A range narrower than this fraction of its values is rounding noise, and is treated as constant.
const RESOLUTION: f64 = 1e-14;
/// The smallest range, which keeps the steps between ticks clear of the subnormal numbers.
const TINY: f64 = 1e-300;

/// A finite interval, wide enough to be divided, and positive if `log`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    pub log: bool,
}

impl Scale {
    /// Limits that the caller chose. Equal ones are widened, as constant data are.
    pub fn fixed([low, high]: [f64; 2], log: bool) -> Result<Self, Error> {
        if shows(low, log) && shows(high, log) && low <= high {
            Ok(Self::around([low, high], log, 0.0))
        } else {
            Err(Error::Range { low, high })
        }
    }

    /// The limits of `values`, with `margin` of their span added on each side.
    pub fn around(values: impl IntoIterator<Item = f64>, log: bool, margin: f64) -> Self {
        let (low, high) = values
            .into_iter()
            .filter(|&value| shows(value, log))
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), value| (a.min(value), b.max(value)));
        let (low, high) = if low <= high { (low, high) } else { (1.0, 1.0) };
        let size = low.abs().max(high.abs());
        let (low, high) = if log {
            let low = low.max(f64::MIN_POSITIVE);
            let high = high.max(f64::MIN_POSITIVE);
            let decades = high.log10() - low.log10();
            // Far from 1 the logarithm itself has fewer digits to tell values apart.
            let factor = if decades < 1e-11 { 10.0 } else { 10f64.powf(margin * decades) };
            ((low / factor).max(f64::MIN_POSITIVE), high * factor)
        } else {
            let room = match high - low {
                _ if size < TINY => 1.0,
                span if span <= (RESOLUTION * size).max(TINY) => 0.1 * size,
                _ => margin * high - margin * low,
            };
            (low - room, high + room)
        };
        Self { low: low.max(f64::MIN), high: high.min(f64::MAX), log }
    }

    /// 0 at the low end and 1 at the high end; NaN for a value that this scale cannot show.
    pub fn fraction(&self, value: f64) -> f64 {
        if !shows(value, self.log) {
            return f64::NAN;
        }
        // The limit keeps pixel arithmetic finite and exact enough for clipping.
        ((self.warp(value) - self.warp(self.low)) / self.span()).clamp(-1e9, 1e9)
    }

    /// The length of the interval: in decades on a log scale, and halved on a linear one. Only spans of the same kind
    /// of scale can be compared.
    pub fn span(&self) -> f64 {
        self.warp(self.high) - self.warp(self.low)
    }

    /// The coordinate in which the scale is uniform. Halving keeps the difference of any two finite numbers finite.
    fn warp(&self, value: f64) -> f64 {
        if self.log { value.log10() } else { value / 2.0 }
    }
}

/// Whether a scale has a place for `value`.
pub fn shows(value: f64, log: bool) -> bool {
    value.is_finite() && (!log || value > 0.0)
}
