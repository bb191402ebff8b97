//! The only module that writes SVG elements.

use std::collections::BTreeSet;

use base64::Engine;

use crate::render::font::{Font, Glyph, LEADING};
use crate::render::pixels::Image;
use crate::{Color, Error, Text};

/// A position in pixels, y downward.
pub type Point = [f64; 2];

/// Which part of a text sits at its position.
#[derive(Debug, Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// How text is written.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lettering {
    /// As shapes, each defined once and referred to by an id.
    Outlines,
    /// As `<text>`, with no ids that could clash in an HTML page.
    Characters,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stroke {
    pub color: Color,
    pub width: f64,
    /// The lengths of a dash and a gap, in widths.
    pub dash: Option<[f64; 2]>,
}

impl Stroke {
    pub const FRAME: Self = Self { color: Color::BLACK, width: 1.0, dash: None };
    pub const GRID: Self = Self { color: Color::rgb(232, 232, 232), width: 1.0, dash: None };
}

pub struct Canvas<'a> {
    font: &'a Font,
    lettering: Lettering,
    glyphs: BTreeSet<Glyph>,
    body: String,
}

impl<'a> Canvas<'a> {
    pub fn new(font: &'a Font, lettering: Lettering) -> Self {
        Self { font, lettering, glyphs: BTreeSet::new(), body: String::new() }
    }

    /// Runs `draw` with the origin moved to `[x, y]`.
    pub fn at<T>(&mut self, [x, y]: Point, draw: impl FnOnce(&mut Self) -> T) -> T {
        self.group(&format!("translate({} {})", short(x), short(y)), draw)
    }

    /// Runs `draw` at `origin`, turned so that text reads upward.
    pub fn upward(&mut self, origin: Point, draw: impl FnOnce(&mut Self)) {
        self.at(origin, |canvas| canvas.group("rotate(-90)", draw));
    }

    fn group<T>(&mut self, transform: &str, draw: impl FnOnce(&mut Self) -> T) -> T {
        self.body += &format!("<g transform=\"{transform}\">\n");
        let result = draw(self);
        self.body += "</g>\n";
        result
    }

    pub fn lines<L: AsRef<[Point]>>(&mut self, lines: impl IntoIterator<Item = L>, pen: Stroke) {
        let mut path = String::new();
        for line in lines {
            for (i, &[x, y]) in line.as_ref().iter().enumerate() {
                path += &format!("{}{} {}", if i == 0 { 'M' } else { ' ' }, short(x), short(y));
            }
        }
        let dash = pen.dash.map_or(String::new(), |lengths| {
            let [on, off] = lengths.map(|length| short(length * pen.width));
            format!(" stroke-dasharray=\"{on} {off}\"")
        });
        if !path.is_empty() {
            self.body += &format!(
                "<path d=\"{path}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{dash}/>\n",
                pen.color,
                short(pen.width)
            );
        }
    }

    /// The outline of a box with a corner at the origin.
    pub fn frame(&mut self, [w, h]: Point, pen: Stroke) {
        self.lines([[[0.0, 0.0], [w, 0.0], [w, h], [0.0, h], [0.0, 0.0]]], pen);
    }

    /// Copies of `shape`, which is relative path data. A white rim sets them off from a map.
    pub fn shapes(&mut self, shape: &str, centres: &[Point], fill: Color) {
        let path: String =
            centres.iter().map(|&[x, y]| format!("M{} {}{shape}", short(x), short(y))).collect();
        if !path.is_empty() {
            self.body += &format!(
                "<path d=\"{path}\" fill=\"{fill}\" stroke=\"#fff\" stroke-width=\"1.6\" \
                 paint-order=\"stroke\"/>\n"
            );
        }
    }

    /// A white box with a corner at the origin.
    pub fn blank(&mut self, size: Point) {
        let [w, h] = size.map(short);
        self.body += &format!("<rect width=\"{w}\" height=\"{h}\" fill=\"#fff\"/>\n");
    }

    /// Stretches `image` over a box with a corner at the origin.
    pub fn image(&mut self, image: &Image, size: Point) -> Result<(), Error> {
        let data = base64::engine::general_purpose::STANDARD.encode(image.to_png()?);
        let [w, h] = size.map(short);
        self.body += &format!(
            "<image width=\"{w}\" height=\"{h}\" preserveAspectRatio=\"none\" \
             image-rendering=\"optimizeSpeed\" style=\"image-rendering:pixelated\" \
             xlink:href=\"data:image/png;base64,{data}\"/>\n"
        );
        Ok(())
    }

    /// Lines of text whose top edge is at `y`.
    pub fn block(&mut self, lines: &[Text], [x, y]: Point, size: f64, anchor: Anchor) {
        for (i, line) in lines.iter().enumerate() {
            self.text(line, [x, y + (i as f64 + 0.5) * size * LEADING], size, anchor);
        }
    }

    /// One line of text whose digits are centred on `y`.
    pub fn text(&mut self, text: &Text, [x, y]: Point, size: f64, anchor: Anchor) {
        if text.is_empty() {
            return;
        }
        let baseline = y + 0.36 * size;
        let (share, name) = match anchor {
            Anchor::Start => (0.0, "start"),
            Anchor::Middle => (0.5, "middle"),
            Anchor::End => (1.0, "end"),
        };
        match self.lettering {
            Lettering::Outlines => {
                self.outlines(text, [x - share * self.font.width(text, size), baseline], size);
            }
            Lettering::Characters => self.characters(text, [x, baseline], size, name),
        }
    }

    fn outlines(&mut self, text: &Text, [mut x, y]: Point, size: f64) {
        self.body += &format!("<g aria-label=\"{}\">", escape(&text.to_string()));
        for &letter in &text.0 {
            if letter.symbol != ' ' {
                let glyph = self.font.glyph(letter);
                let (shrink, rise) = letter.placement();
                let scale = size * shrink / Font::UNITS;
                self.glyphs.insert(glyph);
                self.body += &format!(
                    "<use xlink:href=\"#{}\" transform=\"matrix({scale:.6} 0 0 -{scale:.6} {} {})\"/>",
                    id(glyph),
                    short(x),
                    short(y - rise * size)
                );
            }
            x += self.font.advance(letter, size);
        }
        self.body += "</g>\n";
    }

    fn characters(&mut self, text: &Text, at: Point, size: f64, anchor: &str) {
        let [x, y] = at.map(short);
        self.body +=
            &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\" text-anchor=\"{anchor}\">");
        let mut risen = 0.0;
        for run in text.0.chunk_by(|a, b| (a.italic, a.level) == (b.italic, b.level)) {
            let (shrink, rise) = run[0].placement();
            let mut style = String::new();
            // Firefox ignores `baseline-shift`, so the baseline moves by steps.
            if rise != risen {
                style += &format!(" dy=\"{}\"", short((risen - rise) * size));
            }
            if shrink != 1.0 {
                style += &format!(" font-size=\"{}\"", short(shrink * size));
            }
            if run[0].italic {
                style += " font-style=\"italic\"";
            }
            risen = rise;
            let run = escape(&run.iter().map(|letter| letter.symbol).collect::<String>());
            self.body +=
                &if style.is_empty() { run } else { format!("<tspan{style}>{run}</tspan>") };
        }
        self.body += "</text>\n";
    }

    pub fn finish(self, size: Point, title: &Text, background: bool) -> String {
        let [w, h] = size.map(f64::ceil);
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{w}\" height=\"{h}\" viewBox=\"0 0 {w} {h}\" role=\"img\" fill=\"#000\" \
             stroke-linejoin=\"round\" stroke-linecap=\"round\""
        );
        if self.lettering == Lettering::Characters {
            svg += " font-family=\"DejaVu Sans,Verdana,sans-serif\" \
                    style=\"max-width:100%;height:auto\"";
        }
        svg += ">\n";
        if !title.is_empty() {
            svg += &format!("<title>{}</title>\n", escape(&title.to_string()));
        }
        for &glyph in &self.glyphs {
            let outline = self.font.outline(glyph);
            svg += &format!("<defs><path id=\"{}\" d=\"{outline}\"/></defs>\n", id(glyph));
        }
        if background {
            svg += &format!("<rect width=\"{w}\" height=\"{h}\" fill=\"#fff\"/>\n");
        }
        svg + &self.body + "</svg>\n"
    }
}

fn id(glyph: Glyph) -> String {
    format!("g{}-{}", glyph.face, glyph.index)
}

/// Rounds a length to a hundredth of a pixel, below which nothing is visible. Adding zero turns −0 into 0.
fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}
