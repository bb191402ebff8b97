//! Values on a rectangle.

use crate::Error;

/// Values on the equal cells of a rectangle, for a [`HeatMap`](crate::HeatMap) or a
/// [`Portrait`](crate::Portrait). On a log axis the cells are equal in the logarithm.
#[derive(Debug, Clone)]
pub struct Grid<T> {
    pub(crate) values: Vec<T>,
    pub(crate) shape: [usize; 2],
    pub(crate) extent: [[f64; 2]; 2],
}

impl<T> Grid<T> {
    /// `shape` counts the cells along x and y. `x` and `y` are the outer edges of the rectangle.
    /// In `values`, x varies fastest and the row of least y comes first.
    pub fn new(shape: [usize; 2], x: [f64; 2], y: [f64; 2], values: impl Into<Vec<T>>) -> Self {
        Self { values: values.into(), shape, extent: [x, y] }
    }

    /// The values of `f(x, y)` at the centres of the cells, for linear axes.
    pub fn sample(
        shape: [usize; 2],
        x: [f64; 2],
        y: [f64; 2],
        mut f: impl FnMut(f64, f64) -> T,
    ) -> Self {
        let centres = |[low, high]: [f64; 2], n: usize| {
            (0..n).map(move |i| low + (high - low) * (i as f64 + 0.5) / n as f64)
        };
        let points = centres(y, shape[1]).flat_map(|y| centres(x, shape[0]).map(move |x| (x, y)));
        Self::new(shape, x, y, points.map(|(x, y)| f(x, y)).collect::<Vec<T>>())
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let [columns, rows] = self.shape;
        let values = self.values.len();
        if values > 0 && columns.checked_mul(rows) == Some(values) {
            Ok(())
        } else {
            Err(Error::GridShape { values, columns, rows })
        }
    }

    pub(crate) fn cell(&self, column: usize, row: usize) -> &T {
        &self.values[row * self.shape[0] + column]
    }

    pub(crate) fn map<U>(&self, f: impl FnMut(&T) -> U) -> Grid<U> {
        Grid { values: self.values.iter().map(f).collect(), shape: self.shape, extent: self.extent }
    }
}

impl Grid<f64> {
    /// The mean of the cells under one pixel of an image no finer than the grid, NaNs left out.
    pub(crate) fn mean(&self, pixel: [usize; 2], pixels: [usize; 2]) -> f64 {
        let under = |i: usize| {
            pixel[i] * self.shape[i] / pixels[i]..(pixel[i] + 1) * self.shape[i] / pixels[i]
        };
        let cells = under(1).flat_map(|row| under(0).map(move |column| *self.cell(column, row)));
        let known = cells.filter(|value| !value.is_nan());
        let (sum, count) = known.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
        sum / count
    }

    /// The value at a pixel's centre, bilinear between the centres of the cells.
    pub(crate) fn interpolate(&self, pixel: [usize; 2], pixels: [usize; 2]) -> f64 {
        let [x, y] = [0, 1].map(|i| {
            let cells = self.shape[i] as f64;
            ((pixel[i] as f64 + 0.5) / pixels[i] as f64 * cells - 0.5).clamp(0.0, cells - 1.0)
        });
        let blend = |at: f64, value: &dyn Fn(usize) -> f64| {
            value(at as usize) * (1.0 - at.fract()) + value(at.ceil() as usize) * at.fract()
        };
        let value = blend(y, &|row| blend(x, &|column| *self.cell(column, row)));
        // A missing cell must not spread over its neighbours.
        if value.is_nan() { *self.cell(x.round() as usize, y.round() as usize) } else { value }
    }
}
