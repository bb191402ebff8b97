//! One curve or set of points, and its look.

use std::borrow::Borrow;

use crate::color::PALETTE;
use crate::render::canvas::{Canvas, Point, Stroke};
use crate::{Color, Error, Text};

const DASHED: Option<[f64; 2]> = Some([3.2, 3.0]);
const DOTTED: Option<[f64; 2]> = Some([0.05, 2.4]);

/// The symbol at the points of a series.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// ●
    Circle,
    /// ■
    Square,
    /// ▲
    Triangle,
    /// ◆
    Diamond,
}

impl Marker {
    /// Path data relative to the centre. The four have about the same area.
    fn shape(self) -> &'static str {
        match self {
            Self::Circle => "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z",
            Self::Square => "m-3.1-3.1h6.2v6.2h-6.2z",
            Self::Triangle => "m0-5 4.5 8h-9z",
            Self::Diamond => "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z",
        }
    }
}

/// A curve, a set of points or a straight rule.
///
/// A value that is not finite, or not positive on a log axis, leaves a gap, and a point alone
/// between gaps is drawn as a dot. Long series are thinned to what the pixels can show, keeping
/// every extreme.
#[derive(Debug, Clone)]
#[must_use]
pub struct Series {
    pub(crate) shape: Shape,
    pub(crate) label: Text,
    color: Option<Color>,
    width: f64,
    dash: Option<[f64; 2]>,
    joined: bool,
    marker: Option<Marker>,
}

#[derive(Debug, Clone)]
pub(crate) enum Shape {
    Columns([Vec<f64>; 2]),
    /// The line across the frame on which coordinate number `axis` is `value`.
    Rule {
        axis: usize,
        value: f64,
    },
}

impl Series {
    fn new(shape: Shape) -> Self {
        let label = Text::default();
        Self { shape, label, color: None, width: 1.8, dash: None, joined: true, marker: None }
    }

    /// A line through the points (x, y). Slices, vectors and iterators all serve.
    pub fn line(
        x: impl IntoIterator<Item = impl Borrow<f64>>,
        y: impl IntoIterator<Item = impl Borrow<f64>>,
    ) -> Self {
        let x = x.into_iter().map(|x| *x.borrow()).collect();
        Self::new(Shape::Columns([x, y.into_iter().map(|y| *y.borrow()).collect()]))
    }

    /// A line through the points (x, f(x)).
    pub fn curve(x: &[f64], f: impl FnMut(f64) -> f64) -> Self {
        Self::line(x, x.iter().copied().map(f))
    }

    /// Circles at the points (x, y), with no line.
    pub fn points(
        x: impl IntoIterator<Item = impl Borrow<f64>>,
        y: impl IntoIterator<Item = impl Borrow<f64>>,
    ) -> Self {
        Self { joined: false, ..Self::line(x, y) }.marker(Marker::Circle)
    }

    /// A thin black rule across the plot at the height `y`.
    pub fn horizontal(y: f64) -> Self {
        Self::new(Shape::Rule { axis: 1, value: y }).color(Color::BLACK).width(1.3)
    }

    /// A thin black rule up the plot at `x`.
    pub fn vertical(x: f64) -> Self {
        Self::new(Shape::Rule { axis: 0, value: x }).color(Color::BLACK).width(1.3)
    }

    /// Names the series in the legend, which lists only named series.
    pub fn label(self, label: impl Into<Text>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Replaces the colour that the plot would take from its palette.
    pub fn color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    /// The line's width in pixels, held between 0.1 and 20. The default is 1.8.
    pub fn width(self, width: f64) -> Self {
        if width.is_nan() { self } else { Self { width: width.clamp(0.1, 20.0), ..self } }
    }

    /// Draws the line in dashes.
    pub fn dashed(self) -> Self {
        Self { dash: DASHED, ..self }
    }

    /// Draws the line in dots.
    pub fn dotted(self) -> Self {
        Self { dash: DOTTED, ..self }
    }

    /// Marks the points. On a line, markers that would overlap are left out.
    pub fn marker(self, marker: Marker) -> Self {
        Self { marker: Some(marker), ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match &self.shape {
            Shape::Columns([x, y]) if x.len() != y.len() => {
                Err(Error::SeriesLength { x: x.len(), y: y.len() })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn has_markers(&self) -> bool {
        self.marker.is_some()
    }

    /// The style of this series. `taken` counts the palette colours already used; each time the palette repeats, the
    /// dash pattern changes.
    pub(crate) fn style(&self, taken: &mut usize) -> Style {
        let (color, dash) = match self.color {
            Some(color) => (color, None),
            None => {
                let index = *taken;
                *taken += 1;
                (Color::series(index), [None, DASHED, DOTTED][index / PALETTE.len() % 3])
            }
        };
        let pen = Stroke { color, width: self.width, dash: self.dash.or(dash) };
        Style { pen, joined: self.joined, marker: self.marker }
    }
}

/// The look of a series once its plot has chosen a colour.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Style {
    pub pen: Stroke,
    pub joined: bool,
    pub marker: Option<Marker>,
}

impl Style {
    pub fn draw(&self, canvas: &mut Canvas, lines: &[Vec<Point>], marks: &[Point]) {
        if self.joined {
            canvas.lines(lines, self.pen);
        }
        let dot = "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0-4 0z";
        canvas.shapes(self.marker.map_or(dot, Marker::shape), marks, self.pen.color);
    }
}
