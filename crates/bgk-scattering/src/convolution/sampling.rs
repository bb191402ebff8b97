//! An even line on ever finer grids. Where a grid has foretold the next one, the line is no longer asked.

use super::interpolation::{POINTS, weights};
use crate::ScatteringError;

/// A foretold value is off by less than this share of itself, or of the mean. On the next grid the error
/// is then smaller by up to 2¹⁶.
const RELATIVE: f64 = 1e-8;
const OF_THE_MEAN: f64 = 1e-12;

type Fill<'a> = &'a dyn Fn(&mut [f64]) -> Result<(), ScatteringError>;

pub(super) struct Samples<'a> {
    fill: Fill<'a>,
    end: f64,
    /// From zero to the end, toward which they are faded out. The intervals are a power of two.
    pub values: Vec<f64>,
    /// Whether each interval is smooth enough to be interpolated.
    smooth: Vec<bool>,
}

impl<'a> Samples<'a> {
    /// With a step of at most `width`.
    pub fn new(fill: Fill<'a>, end: f64, width: f64) -> Result<Self, ScatteringError> {
        let count = ((end / width).ceil() as usize).next_power_of_two();
        let mut samples = Self { fill, end, values: Vec::new(), smooth: vec![false; count] };
        samples.values = samples.faded(&Vec::from_iter((0..=count).map(|n| n as f64)))?;
        Ok(samples)
    }

    pub fn step(&self) -> f64 {
        self.end / self.smooth.len() as f64
    }

    /// The values at so many steps from zero.
    fn faded(&self, places: &[f64]) -> Result<Vec<f64>, ScatteringError> {
        let mut values: Vec<f64> = places.iter().map(|place| place * self.step()).collect();
        (self.fill)(&mut values)?;
        for (value, place) in values.iter_mut().zip(places) {
            *value *= (-36.0 * (place / self.smooth.len() as f64).powi(16)).exp();
        }
        Ok(values)
    }

    /// Halves the step.
    pub fn refine(&mut self) -> Result<(), ScatteringError> {
        let count = self.smooth.len();
        let values = &self.values;
        let weights = weights(0.5);
        let side = POINTS / 2;
        let mirrored: Vec<f64> = values[1..side]
            .iter()
            .rev()
            .chain(values)
            .chain(values[count + 1 - side..count].iter().rev())
            .copied()
            .collect();
        let foretell =
            |near: &[f64]| near.iter().zip(weights).map(|(value, weight)| value * weight).sum();
        let mut middles: Vec<f64> = mirrored.windows(POINTS).map(foretell).collect();

        let rough: Vec<usize> = (0..count).filter(|&n| !self.smooth[n]).collect();
        let found = self.faded(&Vec::from_iter(rough.iter().map(|&n| n as f64 + 0.5)))?;
        self.smooth = vec![true; 2 * count];
        for (n, value) in rough.into_iter().zip(found) {
            if (std::mem::replace(&mut middles[n], value) - value).abs()
                > RELATIVE * value.abs() + OF_THE_MEAN / self.end
            {
                // The error of one place can vanish by chance, so it speaks for its neighbours too.
                self.smooth[2 * n.saturating_sub(2)..2 * count.min(n + 3)].fill(false);
            }
        }
        self.values = values
            .iter()
            .zip(middles)
            .flat_map(|(value, middle)| [*value, middle])
            .chain([values[count]])
            .collect();
        Ok(())
    }
}
