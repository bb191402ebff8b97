//! Ticks, their labels and a name, drawn along one side of a box.

use crate::Text;
use crate::axes::scale::Scale;
use crate::axes::ticks::Ticks;
use crate::render::canvas::{Anchor, Canvas, Point, Stroke};
use crate::render::font::{self, Font, LEADING, NORMAL, SMALL};

/// The length of a major tick.
const TICK: f64 = 4.5;
/// From the frame to the tick labels.
const INSET: f64 = TICK + 3.5;
const LINE: f64 = SMALL * LEADING;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Side {
    Bottom,
    Left,
    Right,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    pub ticks: Ticks,
    side: Side,
    name: Vec<Text>,
    label_width: f64,
    pub note_width: f64,
    pub name_width: f64,
}

impl Axis {
    /// An axis `length` pixels long, with as many round ticks as fit.
    pub fn round(font: &Font, side: Side, scale: &Scale, name: &Text, length: f64) -> Self {
        let pitch = if side == Side::Bottom { 46.0 } else { 32.0 };
        let fits = |ticks: &Ticks| {
            let room =
                if side == Side::Bottom { font.widest(ticks.labels(), SMALL) } else { SMALL };
            ticks.major.windows(2).all(|pair| (pair[1].0 - pair[0].0) * length >= room + 8.0)
        };
        let usual = ((length / pitch) as usize).clamp(2, 7);
        let with = |steps| Some(Ticks::new(scale, steps)).filter(fits);
        // A little crowding reads better than an axis with only two or three labels.
        let enough = (usual..usual + 3).filter_map(with).find(|ticks| ticks.major.len() > 3);
        let ticks = enough.or_else(|| (3..=usual).rev().find_map(with));
        Self::new(font, side, ticks.unwrap_or_else(|| Ticks::new(scale, 2)), name, length)
    }

    pub fn new(font: &Font, side: Side, ticks: Ticks, name: &Text, length: f64) -> Self {
        let name = font.wrap(name, NORMAL, length.max(80.0));
        Self {
            side,
            name_width: font.widest(&name, NORMAL),
            name,
            label_width: font.widest(ticks.labels(), SMALL),
            note_width: font.width(&ticks.note, SMALL),
            ticks,
        }
    }

    /// How far the axis reaches out from its side of the box.
    pub fn depth(&self) -> f64 {
        let depth = self.name_offset() + font::height(&self.name, NORMAL);
        if self.side == Side::Right { depth.max(self.note_width) } else { depth }
    }

    /// How far the axis's labels reach past its right end if it is horizontal, or past its top end if it is vertical.
    pub fn overhang(&self) -> f64 {
        match self.side {
            Side::Bottom => self.label_width / 2.0,
            _ if self.ticks.note.is_empty() => LINE / 2.0,
            _ => LINE + 4.0,
        }
    }

    fn name_offset(&self) -> f64 {
        match self.side {
            Side::Bottom if self.ticks.note.is_empty() => INSET + LINE,
            Side::Bottom => INSET + 2.0 * LINE,
            _ => INSET + self.label_width + 5.0,
        }
    }

    /// Draws the axis along a box of width `w` and height `h`, whose top left corner is at the origin.
    pub fn draw(&self, canvas: &mut Canvas, [w, h]: Point) {
        let point = |at: f64, out: f64| match self.side {
            Side::Bottom => [at * w, h + out],
            Side::Left => [-out, (1.0 - at) * h],
            Side::Right => [w + out, (1.0 - at) * h],
        };
        let mark = |at, length| [point(at, 0.0), point(at, length)];
        canvas.lines(self.ticks.major.iter().map(|&(at, _)| mark(at, TICK)), Stroke::FRAME);
        let thin = Stroke { width: 0.6, ..Stroke::FRAME };
        canvas.lines(self.ticks.minor.iter().map(|&at| mark(at, TICK / 2.0)), thin);

        let (out, anchor) = match self.side {
            Side::Bottom => (INSET + LINE / 2.0 - 1.0, Anchor::Middle),
            Side::Left => (INSET, Anchor::End),
            Side::Right => (INSET, Anchor::Start),
        };
        for (at, label) in &self.ticks.major {
            canvas.text(label, point(*at, out), SMALL, anchor);
        }

        let note = &self.ticks.note;
        let name = self.name_offset();
        if self.side == Side::Bottom {
            canvas.text(note, point(1.0, out + LINE), SMALL, Anchor::End);
            canvas.block(&self.name, point(0.5, name), NORMAL, Anchor::Middle);
        } else {
            canvas.text(note, [0.0, -LINE / 2.0 - 3.0], SMALL, Anchor::Start);
            let out = if self.side == Side::Left { self.depth() } else { name };
            canvas.upward(point(0.5, out), |canvas| {
                canvas.block(&self.name, [0.0, 0.0], NORMAL, Anchor::Middle);
            });
        }
    }
}
