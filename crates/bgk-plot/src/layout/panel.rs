//! A plot laid out in pixels.

use crate::axes::axis::{Axis, Side};
use crate::axes::key::{self, Bar};
use crate::content::plot::Map;
use crate::layout::legend::{Entry, Legend};
use crate::layout::trace::Trace;
use crate::render::canvas::{Anchor, Canvas, Point, Stroke};
use crate::render::font::{self, Font, NORMAL};
use crate::render::pixels::{DENSITY, Image};
use crate::{Error, Plot, Text};

/// The shortest side of a frame that still holds two ticks.
pub const LEAST_SIDE: f64 = 40.0;
/// The least height of a colour key, even beside a lower frame.
const LEAST_KEY: f64 = 100.0;

/// The origin is the top left corner of the frame.
pub struct Panel {
    frame: Point,
    title: Vec<Text>,
    x: Axis,
    y: Axis,
    image: Option<Image>,
    traces: Vec<Trace>,
    legend: (Point, Legend),
    pub bars: Vec<Bar>,
    pub entries: Vec<Entry>,
}

impl Panel {
    /// The legend is left for [`Self::place_legend`], since a figure may draw one for all panels.
    pub fn new(font: &Font, plot: &Plot, prefix: Text, mut frame: Point) -> Result<Self, Error> {
        let scales = plot.scales()?;
        if plot.equal_aspect && scales[0].log == scales[1].log {
            let ratio = scales[0].span() / scales[1].span();
            frame = [frame[0].min(frame[1] * ratio), frame[1].min(frame[0] / ratio)];
        }
        let frame = frame.map(|side| side.round().max(LEAST_SIDE));
        let pixels = frame.map(|side| (side * DENSITY) as usize);
        let (image, keys) = match &plot.map {
            Some(Map::Heat(map)) => Some(map.paint(pixels)?),
            Some(Map::Portrait(map)) => Some(map.paint(pixels)),
            None => None,
        }
        .unzip();

        let mut traces = Vec::new();
        let mut entries = Vec::new();
        let mut colors_taken = 0;
        for series in &plot.series {
            let style = series.style(&mut colors_taken);
            traces.push(Trace::new(&series.shape, style, &scales, frame));
            if !series.label.is_empty() {
                entries.push((style, series.label.clone()));
            }
        }
        let axis =
            |i: usize, side| Axis::round(font, side, &scales[i], &plot.axes[i].label, frame[i]);
        let bars = keys.into_iter().flatten().map(|key| key.lay_out(font, frame[1].max(LEAST_KEY)));
        Ok(Self {
            frame,
            title: font.wrap(&(prefix + plot.title.clone()), NORMAL, frame[0].max(160.0)),
            x: axis(0, Side::Bottom),
            y: axis(1, Side::Left),
            image,
            traces,
            legend: Default::default(),
            bars: bars.collect(),
            entries,
        })
    }

    /// Places the legend inside the frame if there is room, or else on the right. It goes below if the panel has a map,
    /// or if the legend is too tall for the right side.
    pub fn place_legend(&mut self, font: &Font) {
        let [w, h] = self.frame;
        let column = Legend::new(font, &self.entries, 0.0);
        let inside = column.free_place(self.frame, &self.traces);
        let beside = (column.size[1] <= h + self.x.depth()).then_some([w + 8.0, 0.0]);
        self.legend = match inside.or(beside).filter(|_| self.image.is_none()) {
            Some(place) => (place, column),
            None => {
                let rows = Legend::new(font, &self.entries, w);
                ([(w - rows.size[0]).max(0.0) / 2.0, self.floor()], rows)
            }
        };
    }

    pub fn height(&self) -> f64 {
        self.frame[1]
    }

    /// The lowest point of the x axis and the keys.
    fn floor(&self) -> f64 {
        let keys = if self.bars.is_empty() { 0.0 } else { LEAST_KEY + 8.0 };
        (self.frame[1] + self.x.depth()).max(keys)
    }

    /// The room that the notes of the vertical axes take above the frame.
    fn headroom(&self) -> f64 {
        self.bars.iter().map(|bar| bar.axis.overhang()).fold(self.y.overhang(), f64::max)
    }

    /// How far the panel reaches from its origin: left and up, then right and down.
    pub fn reach(&self, font: &Font) -> [Point; 2] {
        let w = self.frame[0];
        let spill = (font.widest(&self.title, NORMAL).max(self.x.name_width) - w) / 2.0;
        let keys: f64 = self.bars.iter().map(Bar::width).sum();
        let note = font.width(&self.y.ticks.note, font::SMALL);
        let ([x, y], legend) = &self.legend;
        let left = self.y.depth().max(spill).max(self.x.overhang()).max(self.x.note_width - w);
        let right = w + keys.max(spill).max(self.x.overhang());
        [
            [left, self.headroom() + font::height(&self.title, NORMAL)],
            [right.max(note).max(x + legend.size[0]), self.floor().max(y + legend.size[1])],
        ]
    }

    pub fn draw(&self, canvas: &mut Canvas) -> Result<(), Error> {
        let [w, h] = self.frame;
        if let Some(image) = &self.image {
            canvas.image(image, self.frame)?;
        } else {
            let upright = self.x.ticks.major.iter().map(|(at, _)| [[at * w, 0.0], [at * w, h]]);
            let heights = self.y.ticks.major.iter().map(|(at, _)| (1.0 - at) * h);
            canvas.lines(upright.chain(heights.map(|y| [[0.0, y], [w, y]])), Stroke::GRID);
        }
        for trace in &self.traces {
            trace.style.draw(canvas, &trace.lines, &trace.marks);
        }
        canvas.frame(self.frame, Stroke::FRAME);
        self.x.draw(canvas, self.frame);
        self.y.draw(canvas, self.frame);
        let top = -self.headroom() - font::height(&self.title, NORMAL);
        canvas.block(&self.title, [w / 2.0, top + 2.0], NORMAL, Anchor::Middle);
        canvas.at(self.legend.0, |canvas| self.legend.1.draw(canvas));
        canvas.at([w, 0.0], |canvas| key::draw(canvas, &self.bars))
    }
}
