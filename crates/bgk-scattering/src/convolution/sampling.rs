//! Adaptive sampling of an even line, on grids whose step is halved again and again.
//!
//! Once interpolation predicts an interval's midpoint to the tolerance, that interval is interpolated and no longer
//! evaluated. So the cost follows the sharp features of the line, and not the size of the grid.

use super::interpolation::{POINTS, weights};
use crate::ScatteringError;

/// A prediction may be off by this share of the value. On the next grid the error of interpolation is then smaller
/// by up to 2¹⁶.
const RELATIVE_TOLERANCE: f64 = 1e-8;
/// In the far wings, it may be off by this share of the line's mean.
const TOLERANCE_OF_THE_MEAN: f64 = 1e-12;
/// One error can vanish by chance, so a failed prediction marks this many intervals on either side as rough too.
const NEIGHBOURS: usize = 2;

/// Replaces each frequency by the value of the line.
type Fill<'a> = &'a dyn Fn(&mut [f64]) -> Result<(), ScatteringError>;

pub(super) struct Samples<'a> {
    fill: Fill<'a>,
    /// The highest frequency.
    end: f64,
    /// The line times [`window`], from zero to the end. The number of intervals is a power of two.
    pub values: Vec<f64>,
    /// Whether each interval is smooth enough to be interpolated.
    is_smooth: Vec<bool>,
}

/// Fades the line out toward the end, at `x` = 1, so that it continues smoothly into its periodic copy. The factor
/// exp(−36) is the rounding error. The power 16 leaves the first quarter, where results are read, unchanged to 1e-8.
fn window(x: f64) -> f64 {
    (-36.0 * x.powi(16)).exp()
}

impl<'a> Samples<'a> {
    /// The first grid, whose step is at most `width`.
    pub fn new(fill: Fill<'a>, end: f64, width: f64) -> Result<Self, ScatteringError> {
        let count = ((end / width).ceil() as usize).next_power_of_two();
        let mut samples = Self { fill, end, values: Vec::new(), is_smooth: vec![false; count] };
        samples.values = samples.evaluate(&Vec::from_iter((0..=count).map(|n| n as f64)))?;
        Ok(samples)
    }

    pub fn step(&self) -> f64 {
        self.end / self.is_smooth.len() as f64
    }

    /// Halves the step.
    pub fn refine(&mut self) -> Result<(), ScatteringError> {
        let count = self.is_smooth.len();
        let mut midpoints = self.interpolated_midpoints();
        let rough: Vec<usize> = (0..count).filter(|&n| !self.is_smooth[n]).collect();
        let evaluated = self.evaluate(&Vec::from_iter(rough.iter().map(|&n| n as f64 + 0.5)))?;

        self.is_smooth = vec![true; 2 * count];
        for (n, value) in rough.into_iter().zip(evaluated) {
            let tolerance = RELATIVE_TOLERANCE * value.abs() + TOLERANCE_OF_THE_MEAN / self.end;
            if (midpoints[n] - value).abs() > tolerance {
                let first = n.saturating_sub(NEIGHBOURS);
                let after_last = count.min(n + NEIGHBOURS + 1);
                self.is_smooth[2 * first..2 * after_last].fill(false);
            }
            midpoints[n] = value;
        }
        let interleaved = self.values.iter().zip(midpoints).flat_map(|(&value, mid)| [value, mid]);
        self.values = interleaved.chain([self.values[count]]).collect();
        Ok(())
    }

    /// The windowed line at these `places`, which are counted in steps from zero.
    fn evaluate(&self, places: &[f64]) -> Result<Vec<f64>, ScatteringError> {
        let mut values: Vec<f64> = places.iter().map(|place| place * self.step()).collect();
        (self.fill)(&mut values)?;
        for (value, place) in values.iter_mut().zip(places) {
            *value *= window(place / self.is_smooth.len() as f64);
        }
        Ok(values)
    }

    /// The midpoint of each interval, by interpolation. The samples are mirrored at both ends.
    fn interpolated_midpoints(&self) -> Vec<f64> {
        let count = self.is_smooth.len();
        let side = POINTS / 2;
        let before_zero = self.values[1..side].iter().rev();
        let beyond_end = self.values[count + 1 - side..count].iter().rev();
        let mirrored: Vec<f64> =
            before_zero.chain(&self.values).chain(beyond_end).copied().collect();
        let weights = weights(0.5);
        let midpoint =
            |near: &[f64]| near.iter().zip(weights).map(|(value, weight)| value * weight).sum();
        mirrored.windows(POINTS).map(midpoint).collect()
    }
}
