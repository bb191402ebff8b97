//! A complex function of a complex variable, as colour.

use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::axes::key::Key;
use crate::axes::scale::{Scale, shows};
use crate::render::pixels::Image;
use crate::{Color, ColorMap, Grid, Text};

/// The steps of lightness. Their borders are contours of the modulus.
const BANDS: f64 = 10.0;

/// A phase portrait. See [`Plot::portrait`](crate::Plot::portrait).
///
/// Hue shows the argument, with red for positive values. All hues meet at a zero, running
/// anticlockwise in the order of the key, and at a pole in the reverse order. A NaN is grey.
#[derive(Debug, Clone)]
#[must_use]
pub struct Portrait {
    pub(crate) grid: Grid<Complex64>,
    name: Text,
    modulus: bool,
    smooth: bool,
}

impl Portrait {
    /// The argument alone. The key reads "arg `name`".
    pub fn argument(grid: Grid<Complex64>, name: impl Into<Text>) -> Self {
        Self { grid, name: name.into(), modulus: false, smooth: false }
    }

    /// The argument, with the modulus as steps of lightness on a log scale and a key of its own.
    pub fn modulus_argument(grid: Grid<Complex64>, name: impl Into<Text>) -> Self {
        Self { modulus: true, ..Self::argument(grid, name) }
    }

    /// Interpolates between the centres of the cells. That sharpens zeros, and blurs a jump over
    /// one cell.
    pub fn smooth(self) -> Self {
        Self { smooth: true, ..self }
    }

    /// The log scale of the modulus. It leaves out the smallest and the largest 1 % of the cells, so that one zero or
    /// pole does not take up the whole scale.
    fn modulus_scale(&self) -> Scale {
        let moduli = self.grid.values.iter().map(|value| value.norm());
        let mut moduli: Vec<f64> = moduli.filter(|&modulus| shows(modulus, true)).collect();
        moduli.sort_unstable_by(f64::total_cmp);
        let tail = moduli.len() / 100;
        Scale::around(moduli[tail..moduli.len() - tail].iter().copied(), true, 0.0)
    }

    /// An image of at most `pixels`, and its keys.
    pub(crate) fn paint(&self, pixels: [usize; 2]) -> (Image, Vec<Key>) {
        let shape = self.grid.shape;
        let pixels = if self.smooth { pixels } else { [0, 1].map(|i| pixels[i].min(shape[i])) };
        let parts = self.smooth.then(|| [self.grid.map(|z| z.re), self.grid.map(|z| z.im)]);
        // Without smoothing, a pixel takes its nearest cell, since a mean across a branch cut would invent an argument.
        let nearest = |at: usize, i: usize| (2 * at + 1) * shape[i] / (2 * pixels[i]);
        let value = |x, y| match &parts {
            Some([re, im]) => {
                Complex64::new(re.interpolate([x, y], pixels), im.interpolate([x, y], pixels))
            }
            None => *self.grid.cell(nearest(x, 0), nearest(y, 1)),
        };
        let turn = |value: Complex64| value.arg() / TAU + 0.5;
        let argument = Text::from("arg ") + self.name.clone();
        if !self.modulus {
            let color = |turn| ColorMap::Cyclic.at(turn);
            let image = Image::paint(pixels, |x, y| color(turn(value(x, y))));
            return (image, vec![Key::new(None, argument, color)]);
        }

        let scale = self.modulus_scale();
        let image = Image::paint(pixels, |x, y| match value(x, y) {
            value if value.is_nan() => Color::MISSING,
            value => {
                shade(scale.fraction(value.norm().clamp(scale.low, scale.high)), Some(turn(value)))
            }
        });
        let modulus = Text::from("|") + self.name.clone() + "|";
        let hues = Key::new(None, argument, |turn| shade(0.6, Some(turn)));
        (image, vec![hues, Key::new(Some(scale), modulus, |level| shade(level, None))])
    }
}

/// Lightness follows `level` alone, so that a grey key, which has no `turn`, matches every hue.
fn shade(level: f64, turn: Option<f64>) -> Color {
    let step = (level * BANDS).floor().min(BANDS - 1.0) / (BANDS - 1.0);
    let radius = if turn.is_some() { 0.09 } else { 0.0 };
    Color::wheel(0.48 + 0.4 * step, radius, (turn.unwrap_or(0.0) * 256.0).round() / 256.0)
}
