//! A periodic Gaussian, which is a product of one factor for each axis.
//!
//! For the width w, on an axis of length L, the factor is the sum over the periodic images:
//!
//! ```text
//! g(x) = Σₙ exp(−(x + nL)²/(2w²))
//! ```

use std::f64::consts::TAU;

use rayon::prelude::*;

use crate::Grid;

/// exp(−x²/2) underflows to zero in `f64` from this x on.
const REACH: f64 = 39.0;

/// The factor along `axis`, at the distance `x` from the centre, which is less than the box.
fn factor(grid: &Grid, axis: usize, width: f64, x: f64) -> f64 {
    let length = grid.lengths()[axis];
    if grid.points()[axis] == 1 {
        return 1.0;
    }
    // For w > 2L the sum equals its mean √(2π) w/L, up to a relative ripple of the order of exp(−8π²). Otherwise the
    // images within nine widths are summed, since a farther one adds less than exp(−40).
    if width > 2.0 * length {
        return TAU.sqrt() * width / length;
    }
    let images = (9.0 * width / length) as i32 + 1;
    let distances = (-images..=images).map(|n| x + f64::from(n) * length);
    let near = distances.filter(|distance| distance.abs() < REACH * width);
    near.fold(0.0, |sum, distance| sum + (-0.5 * (distance / width).powi(2)).exp())
}

/// The value at the centre.
pub(super) fn peak(grid: &Grid, width: f64) -> f64 {
    (0..3).map(|axis| factor(grid, axis, width, 0.0)).product()
}

/// The factors along x, y and z, at the points of the grid.
pub(super) fn factors(grid: &Grid, width: f64, center: [f64; 3]) -> [Vec<f64>; 3] {
    std::array::from_fn(|axis| {
        let center = center[axis].rem_euclid(grid.lengths()[axis]);
        let points = (0..grid.points()[axis]).into_par_iter().with_min_len(1 << 12);
        points.map(|i| factor(grid, axis, width, grid.coordinate(axis, i) - center)).collect()
    })
}
