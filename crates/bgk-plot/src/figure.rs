//! A figure: a grid of panels, its layout, and its output as SVG or PNG.

use std::path::Path;

use crate::axes::key::{self, Bar};
use crate::layout::legend::{Entry, Legend};
use crate::layout::panel::{LEAST_SIDE, Panel};
use crate::render::canvas::{Anchor, Canvas, Lettering, Point};
use crate::render::font::{self, Font, LARGE, SMALL};
use crate::render::pixels::Image;
use crate::{Error, Plot, Text};

const MARGIN: f64 = 12.0;
/// Between columns and between rows.
const GUTTER: Point = [16.0, 12.0];

/// A kind of file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Vector graphics, with text as outlines.
    Svg,
    /// A raster image, with two pixels for each pixel of the layout along each side.
    Png,
}

impl Format {
    /// The format that a file's extension names, in either case. A program can call this to refuse
    /// a bad name before it computes the data.
    pub fn of(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        match path.extension().unwrap_or_default() {
            extension if extension.eq_ignore_ascii_case("svg") => Ok(Self::Svg),
            extension if extension.eq_ignore_ascii_case("png") => Ok(Self::Png),
            _ => Err(Error::Extension { path: path.to_owned() }),
        }
    }
}

/// A grid of [`Plot`]s. It grows around their frames to hold every label.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Figure {
    title: Text,
    caption: Text,
    plots: Vec<Plot>,
    columns: Option<usize>,
    frame: Option<Point>,
    lettered: bool,
    shared_key: bool,
    shared_legend: bool,
}

impl From<Plot> for Figure {
    fn from(plot: Plot) -> Self {
        Self::new().panel(plot)
    }
}

impl Figure {
    /// A figure with no panels yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The text above all panels.
    pub fn title(self, title: impl Into<Text>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// A paragraph of small text below all panels.
    pub fn caption(self, caption: impl Into<Text>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    /// Adds a panel. Panels fill the rows from left to right.
    pub fn panel(self, plot: Plot) -> Self {
        self.panels([plot])
    }

    /// Adds several panels.
    pub fn panels(mut self, plots: impl IntoIterator<Item = Plot>) -> Self {
        self.plots.extend(plots);
        self
    }

    /// The number of panels in a row. The default is up to three, and two for four panels.
    pub fn columns(self, columns: usize) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// The size of each frame, without its labels. The default is 520 by 320 pixels for a single
    /// panel, and 340 by 240 otherwise.
    pub fn panel_size(self, width: f64, height: f64) -> Self {
        Self { frame: Some([width, height]), ..self }
    }

    /// Starts the panels' titles with (a), (b) and so on.
    pub fn lettered(self) -> Self {
        Self { lettered: true, ..self }
    }

    /// Draws the first map's colour key once, right of the grid. A map with a different key keeps that key beside it.
    pub fn shared_key(self) -> Self {
        Self { shared_key: true, ..self }
    }

    /// Draws one legend for all panels, below the grid, without repeated entries.
    pub fn shared_legend(self) -> Self {
        Self { shared_legend: true, ..self }
    }

    /// Writes the figure in the [`Format`] that the extension names, replacing any file there.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        let bytes = match Format::of(path)? {
            Format::Svg => self.to_svg()?.into_bytes(),
            Format::Png => self.to_png()?,
        };
        std::fs::write(path, bytes).map_err(|source| Error::Write { path: path.to_owned(), source })
    }

    /// An SVG document with text as outlines, which looks the same everywhere.
    pub fn to_svg(&self) -> Result<String, Error> {
        self.render(Lettering::Outlines, true)
    }

    /// A lighter `<svg>` element for an HTML page. Its text is set by the browser and can be
    /// searched. It has no ids, style sheets or scripts, so a page can hold any number of them.
    pub fn to_inline_svg(&self) -> Result<String, Error> {
        self.render(Lettering::Characters, true)
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        Image::rasterise(&self.render(Lettering::Outlines, false)?)?.to_png()
    }

    fn lay_out_panels(&self, font: &Font) -> Result<Vec<Panel>, Error> {
        let frame = match self.plots.len() {
            0 => return Err(Error::NoPanels),
            1 => self.frame.unwrap_or([520.0, 320.0]),
            _ => self.frame.unwrap_or([340.0, 240.0]),
        };
        if !frame.iter().all(|side| (LEAST_SIDE..=4000.0).contains(side)) {
            return Err(Error::PanelSize { width: frame[0], height: frame[1] });
        }
        let prefix = |letter| if self.lettered { format!("({letter}) ") } else { String::new() };
        let plots = self.plots.iter().zip(('a'..='z').cycle());
        plots.map(|(plot, letter)| Panel::new(font, plot, prefix(letter).into(), frame)).collect()
    }

    fn render(&self, lettering: Lettering, background: bool) -> Result<String, Error> {
        let font = &Font::load()?;
        let mut panels = self.lay_out_panels(font)?;
        let keys = if self.shared_key { take_common_keys(&mut panels) } else { Vec::new() };
        let mut entries: Vec<Entry> = Vec::new();
        for panel in &mut panels {
            if self.shared_legend {
                for entry in panel.entries.drain(..) {
                    if !entries.contains(&entry) {
                        entries.push(entry);
                    }
                }
            }
            panel.place_legend(font);
        }

        let columns = self.columns.unwrap_or(if panels.len() == 4 { 2 } else { 3 });
        let (origins, [grid_width, grid_height]) = arrange(font, &panels, columns.max(1));
        let floors = origins.iter().zip(&panels).map(|([_, y], panel)| y + panel.height());
        let key_top = origins[0][1];
        let key_height = floors.fold(0.0, f64::max) - key_top;
        let bars: Vec<Bar> = keys.into_iter().map(|key| key.lay_out(font, key_height)).collect();
        let width = grid_width + bars.iter().map(Bar::width).sum::<f64>();
        let legend = Legend::new(font, &entries, width);
        let width = width.max(legend.size[0]);

        let mut canvas = Canvas::new(font, lettering);
        let title = font.wrap(&self.title, LARGE, width);
        canvas.block(&title, [MARGIN + width / 2.0, MARGIN], LARGE, Anchor::Middle);
        let mut y =
            MARGIN + font::height(&title, LARGE) + if title.is_empty() { 0.0 } else { 10.0 };
        let note = bars.iter().map(|bar| bar.axis.overhang() - key_top).fold(0.0, f64::max);
        y = (y + note).round();
        for (panel, origin) in panels.iter().zip(&origins) {
            canvas.at([MARGIN + origin[0], y + origin[1]], |canvas| panel.draw(canvas))?;
        }
        canvas.at([MARGIN + grid_width - 8.0, y + key_top], |canvas| key::draw(canvas, &bars))?;
        y += grid_height;
        canvas.at([MARGIN + (width - legend.size[0]) / 2.0, y + 2.0], |canvas| legend.draw(canvas));
        y += legend.size[1];
        let caption = font.wrap(&self.caption, SMALL, width);
        canvas.block(&caption, [MARGIN, y + 5.0], SMALL, Anchor::Start);
        y += font::height(&caption, SMALL);
        Ok(canvas.finish([width + 2.0 * MARGIN, y + MARGIN], &self.title, background))
    }
}

/// Returns the colour keys of the first map, and removes them from every panel that has equal keys.
fn take_common_keys(panels: &mut [Panel]) -> Vec<key::Key> {
    let keys = |panel: &Panel| panel.bars.iter().map(|bar| bar.key.clone()).collect::<Vec<_>>();
    let common = panels.iter().map(keys).find(|keys| !keys.is_empty()).unwrap_or_default();
    for panel in panels.iter_mut().filter(|panel| keys(panel) == common) {
        panel.bars.clear();
    }
    common
}

/// The origins that align the frames in rows and columns, on whole pixels, and the grid's size.
fn arrange(font: &Font, panels: &[Panel], columns: usize) -> (Vec<Point>, Point) {
    let reaches: Vec<[Point; 2]> = panels.iter().map(|panel| panel.reach(font)).collect();
    let mut origins = vec![[0.0; 2]; panels.len()];
    let size = [0, 1].map(|axis| {
        let track = |panel: usize| [panel % columns, panel / columns][axis];
        let mut end = -GUTTER[axis];
        for index in 0..=(0..panels.len()).map(track).max().unwrap_or(0) {
            let members = || (0..panels.len()).filter(|&panel| track(panel) == index);
            let [before, after] = [0, 1].map(|side| {
                members().map(|panel| reaches[panel][side][axis]).fold(0.0, f64::max).ceil()
            });
            let origin = end + GUTTER[axis] + before;
            for panel in members() {
                origins[panel][axis] = origin;
            }
            end = origin + after;
        }
        end
    });
    (origins, size)
}
