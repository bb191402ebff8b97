//! The embedded font: widths, line breaks and outlines.

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use crate::Error;
use crate::text::{Letter, Text};

/// The font size of tick labels and legends.
pub const SMALL: f64 = 12.0;
/// The font size of axis labels and panel titles.
pub const NORMAL: f64 = 13.5;
/// The font size of a figure's title.
pub const LARGE: f64 = 17.0;
/// The distance between baselines, as a multiple of the font size.
pub const LEADING: f64 = 1.35;

/// DejaVu Sans, upright and oblique.
pub struct Font([Face<'static>; 2]);

/// One shape of the font.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Glyph {
    pub face: usize,
    pub index: u16,
}

impl Font {
    /// Both faces have this many units to the em.
    pub const UNITS: f64 = 2048.0;

    pub fn load() -> Result<Self, Error> {
        let face = |bytes| Face::parse(bytes, 0).map_err(Error::render);
        Ok(Self([face(dejavu::sans::regular())?, face(dejavu::sans::oblique())?]))
    }

    /// A letter that the font lacks gets glyph 0, the empty box.
    pub fn glyph(&self, letter: Letter) -> Glyph {
        let face = usize::from(letter.italic);
        Glyph { face, index: self.0[face].glyph_index(letter.symbol).map_or(0, |id| id.0) }
    }

    pub fn advance(&self, letter: Letter, size: f64) -> f64 {
        let Glyph { face, index } = self.glyph(letter);
        let units = self.0[face].glyph_hor_advance(GlyphId(index)).unwrap_or(0);
        f64::from(units) / Self::UNITS * size * letter.placement().0
    }

    pub fn width(&self, text: &Text, size: f64) -> f64 {
        text.0.iter().map(|&letter| self.advance(letter, size)).sum()
    }

    pub fn widest<'a>(&self, texts: impl IntoIterator<Item = &'a Text>, size: f64) -> f64 {
        texts.into_iter().map(|text| self.width(text, size)).fold(0.0, f64::max)
    }

    /// Breaks at spaces, and inside a word, such as a long path, only when it fills a line alone.
    pub fn wrap(&self, text: &Text, size: f64, width: f64) -> Vec<Text> {
        let mut lines = Vec::new();
        let mut rest = text.0.as_slice();
        while !rest.is_empty() {
            let mut used = 0.0;
            let overflow = rest.iter().position(|&letter| {
                used += self.advance(letter, size);
                used > width
            });
            let (end, next) = match overflow {
                None => (rest.len(), rest.len()),
                Some(at) => match rest[..=at].iter().rposition(|letter| letter.symbol == ' ') {
                    Some(space) => (space, space + 1),
                    None => (at.max(1), at.max(1)),
                },
            };
            lines.push(Text(rest[..end].to_vec()));
            rest = &rest[next..];
        }
        lines
    }

    /// SVG path data in font units, y upward.
    pub fn outline(&self, glyph: Glyph) -> String {
        let mut path = Outline(String::new());
        self.0[glyph.face].outline_glyph(GlyphId(glyph.index), &mut path);
        path.0
    }
}

/// The height of a block of lines.
pub fn height(lines: &[Text], size: f64) -> f64 {
    lines.len() as f64 * size * LEADING
}

struct Outline(String);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("M{x} {y}");
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0 += &format!("L{x} {y}");
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0 += &format!("Q{x1} {y1} {x} {y}");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0 += &format!("C{x1} {y1} {x2} {y2} {x} {y}");
    }

    fn close(&mut self) {
        self.0.push('Z');
    }
}
