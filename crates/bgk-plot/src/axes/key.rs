//! The bar beside a map that says what its colours mean.

use crate::axes::axis::{Axis, Side};
use crate::axes::scale::Scale;
use crate::axes::ticks::Ticks;
use crate::render::canvas::{Canvas, Stroke};
use crate::render::font::Font;
use crate::render::pixels::Image;
use crate::{Color, Error, Text};

/// From whatever is on the left to the bar.
const GAP: f64 = 14.0;
const BAR: f64 = 13.0;
/// The height of the bar's image in pixels. It is a multiple of every band count up to 10, and of 12, 14 and 15, so
/// that the borders of bands line up with their ticks.
const ROWS: usize = 2520;

#[derive(Debug, Clone, PartialEq)]
pub struct Key {
    colors: Image,
    /// `None` for an angle from −π to π.
    scale: Option<Scale>,
    name: Text,
}

impl Key {
    pub fn new(scale: Option<Scale>, name: Text, color: impl Fn(f64) -> Color) -> Self {
        let colors = Image::paint([1, ROWS], |_, row| color((row as f64 + 0.5) / ROWS as f64));
        Self { colors, scale, name }
    }

    pub fn lay_out(self, font: &Font, height: f64) -> Bar {
        let axis = match &self.scale {
            Some(scale) => Axis::round(font, Side::Right, scale, &self.name, height),
            None => Axis::new(font, Side::Right, Ticks::angles(), &self.name, height),
        };
        Bar { key: self, axis, height }
    }
}

/// A key of a known height.
pub struct Bar {
    pub key: Key,
    pub axis: Axis,
    height: f64,
}

impl Bar {
    pub fn width(&self) -> f64 {
        GAP + BAR + self.axis.depth()
    }
}

/// Draws the bars side by side, rightward from the origin.
pub fn draw(canvas: &mut Canvas, bars: &[Bar]) -> Result<(), Error> {
    let mut x = GAP;
    for bar in bars {
        let size = [BAR, bar.height];
        canvas.at([x.round(), 0.0], |canvas| {
            canvas.image(&bar.key.colors, size)?;
            canvas.frame(size, Stroke::FRAME);
            bar.axis.draw(canvas, size);
            Ok::<(), Error>(())
        })?;
        x += bar.width();
    }
    Ok(())
}
