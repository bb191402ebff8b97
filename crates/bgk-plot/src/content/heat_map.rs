//! A real function of two variables, as colour.

use crate::axes::key::Key;
use crate::axes::scale::{Scale, shows};
use crate::render::pixels::Image;
use crate::{ColorMap, Error, Grid, Text};

/// A grid of values drawn as colours, with a key. See [`Plot::heat_map`](crate::Plot::heat_map).
///
/// A NaN is grey. Values past the range take the colour of its end, as do infinities and, on a
/// log scale, zero. Cells smaller than a pixel are averaged.
#[derive(Debug, Clone)]
#[must_use]
pub struct HeatMap {
    pub(crate) grid: Grid<f64>,
    colors: ColorMap,
    label: Text,
    range: Option<[f64; 2]>,
    log: bool,
    bands: usize,
    smooth: bool,
}

impl HeatMap {
    /// A sequential map from the least value to the greatest.
    pub fn new(grid: Grid<f64>) -> Self {
        let (colors, label) = Default::default();
        Self { grid, colors, label, range: None, log: false, bands: 0, smooth: false }
    }

    /// Chooses the colour map.
    pub fn colors(self, colors: ColorMap) -> Self {
        Self { colors, ..self }
    }

    /// Names the quantity, beside the key.
    pub fn label(self, label: impl Into<Text>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Fixes the values at the ends of the key.
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some([low, high]), ..self }
    }

    /// Colours by the logarithm. A negative value is grey.
    pub fn log(self) -> Self {
        Self { log: true, ..self }
    }

    /// Uses only `bands` colours, so that their borders are contours. Fewer than two means no bands.
    pub fn bands(self, bands: usize) -> Self {
        Self { bands, ..self }
    }

    /// Interpolates between the centres of the cells, for a field that is smooth.
    pub fn smooth(self) -> Self {
        Self { smooth: true, ..self }
    }

    fn scale(&self) -> Result<Scale, Error> {
        let values = self.grid.values.iter().copied();
        Ok(match self.range {
            Some(range) => Scale::fixed(range, self.log)?,
            None if self.colors == ColorMap::Diverging && !self.log => {
                let reach = values.filter(|&v| shows(v, false)).map(f64::abs).fold(0.0, f64::max);
                Scale::around([-reach, reach], false, 0.0)
            }
            None => Scale::around(values, self.log, 0.0),
        })
    }

    /// An image of at most `pixels`, and its key.
    pub(crate) fn paint(&self, pixels: [usize; 2]) -> Result<(Image, Vec<Key>), Error> {
        let scale = self.scale()?;
        let fractions = self.grid.map(|&value| match value {
            f64::INFINITY => 1.0,
            f64::NEG_INFINITY if !self.log => 0.0,
            0.0 if self.log => 0.0,
            _ => scale.fraction(value),
        });
        let color = |fraction: f64| match self.bands as f64 {
            ..2.0 => self.colors.at(fraction),
            bands => {
                self.colors.at(((fraction * bands).floor().clamp(0.0, bands - 1.0) + 0.5) / bands)
            }
        };
        let coarse = [0, 1].map(|i| pixels[i].min(self.grid.shape[i]));
        let image = if self.smooth && coarse == self.grid.shape {
            Image::paint(pixels, |x, y| color(fractions.interpolate([x, y], pixels)))
        } else {
            Image::paint(coarse, |x, y| color(fractions.mean([x, y], coarse)))
        };
        Ok((image, vec![Key::new(Some(scale), self.label.clone(), color)]))
    }
}
