//! The list of named series.

use crate::Text;
use crate::content::series::Style;
use crate::layout::trace::Trace;
use crate::render::canvas::{Anchor, Canvas, Point};
use crate::render::font::{self, Font, LEADING, SMALL};

const SAMPLE: f64 = 26.0;
const PADDING: f64 = 6.0;
/// Longer labels wrap.
const WIDEST_LABEL: f64 = 300.0;

pub type Entry = (Style, Text);

#[derive(Default)]
pub struct Legend {
    items: Vec<(Point, Style, Vec<Text>)>,
    /// Zero if there are no entries.
    pub size: Point,
}

impl Legend {
    /// Lays the entries out in one row if that fits in `width`, or else in as many equal columns as fit, but at least
    /// one.
    pub fn new(font: &Font, entries: &[Entry], width: f64) -> Self {
        const GUTTER: f64 = 20.0;
        let wrap = |(style, label): &Entry| (*style, font.wrap(label, SMALL, WIDEST_LABEL));
        let entries: Vec<(Style, Vec<Text>)> = entries.iter().map(wrap).collect();
        let own_width = |lines: &[Text]| SAMPLE + PADDING + font.widest(lines, SMALL);
        let pitches = || entries.iter().map(|(_, lines)| own_width(lines) + GUTTER);
        let one_row = pitches().sum::<f64>() <= width;
        let pitch = pitches().fold(0.0, f64::max);
        let columns = if one_row { entries.len() } else { (width / pitch) as usize };

        let mut legend = Self::default();
        let mut y = PADDING;
        for row in entries.chunks(columns.max(1)) {
            let mut x = PADDING;
            let top = y;
            for (style, lines) in row {
                legend.items.push(([x, top], *style, lines.clone()));
                y = y.max(top + font::height(lines, SMALL) + 2.0);
                legend.size =
                    [legend.size[0].max(x + own_width(lines) + PADDING), y + PADDING - 2.0];
                x += if one_row { own_width(lines) + GUTTER } else { pitch };
            }
        }
        legend
    }

    /// A place along the inside of the frame where the legend hides no data.
    pub fn free_place(&self, [w, h]: Point, traces: &[Trace]) -> Option<Point> {
        const INSET: f64 = 6.0;
        const CLEARANCE: f64 = 4.0;
        let room = [w - self.size[0] - 2.0 * INSET, h - self.size[1] - 2.0 * INSET];
        if room[0] < 0.0 || room[1] < 0.0 {
            return None;
        }
        let rows = [0.0, 1.0, 0.5, 0.15, 0.85].into_iter();
        let places = rows.flat_map(|y| [[1.0, y], [0.0, y]]).chain([[0.5, 0.0], [0.5, 1.0]]);
        places.map(|[x, y]| [INSET + x * room[0], INSET + y * room[1]]).find(|&[x, y]| {
            let far = [x + self.size[0] + CLEARANCE, y + self.size[1] + CLEARANCE];
            !traces.iter().any(|trace| trace.touches([[x - CLEARANCE, y - CLEARANCE], far]))
        })
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        if self.items.is_empty() {
            return;
        }
        canvas.blank(self.size);
        for ([x, top], style, lines) in &self.items {
            let y = top + SMALL * LEADING / 2.0;
            let mark = style.marker.map(|_| [x + SAMPLE / 2.0, y]);
            style.draw(canvas, &[vec![[*x, y], [x + SAMPLE, y]]], mark.as_slice());
            canvas.block(lines, [x + SAMPLE + PADDING, *top], SMALL, Anchor::Start);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::Series;
    use crate::axes::scale::Scale;

    proptest! {
        #![proptest_config(bgk_reference::seeded(200))]

        #[test]
        fn a_legend_inside_the_frame_covers_no_data(y in prop::array::uniform4(0.0..1f64)) {
            let series = Series::line([0.0, 1.0, 2.0, 3.0], y);
            let style = series.style(&mut 0);
            let scales = [3.0, 1.0].map(|high| Scale::fixed([0.0, high], false).unwrap());
            let trace = Trace::new(&series.shape, style, &scales, [300.0, 200.0]);
            let legend = Legend::new(&Font::load().unwrap(), &vec![(style, "a name".into()); 3], 0.0);
            if let Some([left, top]) = legend.free_place([300.0, 200.0], &[trace]) {
                for column in left as usize..(left + legend.size[0]) as usize {
                    let i = column / 100;
                    let t = (column % 100) as f64 / 100.0;
                    let row = 200.0 * (1.0 - y[i] * (1.0 - t) - y[i + 1] * t);
                    prop_assert!(row < top || row > top + legend.size[1]);
                }
            }
        }
    }
}
