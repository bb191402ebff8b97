//! Fourier interpolation: shifting periodic values by a fraction of a grid cell.
//!
//! A shift by s cells on n points multiplies mode m by exp(2πi m s/n).

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use crate::grid::signed;
use crate::{Axis, Grid};

/// Replaces a line of values f(xᵢ) by f(xᵢ + s Δx), for a fixed number of cells s.
pub(crate) struct Shift {
    forward: Arc<dyn Fft<f64>>,
    inverse: Arc<dyn Fft<f64>>,
    factors: Vec<Complex64>,
}

impl Shift {
    pub fn new(points: usize, cells: f64) -> Self {
        let mut planner = FftPlanner::new();
        let n = points as f64;
        // The sign of the Nyquist mode's wave number is ambiguous, so that mode is not shifted. It is kept, so that
        // its share is counted when the start removes it.
        let mode =
            |index: usize| if 2 * index == points { 0.0 } else { signed(index, points) as f64 };
        let factors = (0..points)
            .map(|index| Complex64::from_polar(1.0 / n, TAU * mode(index) * cells / n))
            .collect();
        Self {
            forward: planner.plan_fft_forward(points),
            inverse: planner.plan_fft_inverse(points),
            factors,
        }
    }

    pub fn apply(&self, line: &mut [Complex64]) {
        self.forward.process(line);
        for (z, factor) in line.iter_mut().zip(&self.factors) {
            *z *= factor;
        }
        self.inverse.process(line);
    }
}

/// The indices of the points on the line along `axis` through point `index`.
pub(crate) fn line_through(
    grid: &Grid,
    axis: Axis,
    index: usize,
) -> impl Iterator<Item = usize> + Clone + use<> {
    let points = grid.points();
    let axis = axis as usize;
    let stride: usize = points[..axis].iter().product();
    (index - index / stride % points[axis] * stride..).step_by(stride).take(points[axis])
}

/// Shifts a whole field along `axis`.
#[cfg(feature = "hdf5")]
pub(crate) fn shift_axis(grid: &Grid, values: &mut [f64], axis: Axis, cells: f64) {
    let shift = Shift::new(grid.points()[axis as usize], cells);
    let mut line = Vec::new();
    for first in 0..values.len() {
        let indices = line_through(grid, axis, first);
        if indices.clone().next() == Some(first) {
            line.clear();
            line.extend(indices.clone().map(|index| Complex64::from(values[index])));
            shift.apply(&mut line);
            for (index, z) in indices.zip(&line) {
                values[index] = z.re;
            }
        }
    }
}
