//! Line plots, heat maps and phase portraits as SVG and PNG.
//!
//! A [`Figure`] is a grid of [`Plot`]s. A plot draws [`Series`] on a pair of axes, and may have a
//! [`HeatMap`] or a [`Portrait`] of a complex function under them. The font is embedded and text
//! is written as outlines, so a figure has the same bytes on every run and needs no system font.
//!
//! ```
//! use bgk_plot::{ColorMap, Figure, Grid, HeatMap, Plot, Series, markup};
//!
//! let t: Vec<f64> = (0..=40).map(f64::from).collect();
//! let decay = Plot::new()
//!     .x_label(markup(r"$t$/$\tau$"))
//!     .y_log()
//!     .series(Series::curve(&t, |t| (-t).exp()).label(markup("e^{−$t$/$τ$}")).dashed())
//!     .series(Series::curve(&t, |t| 1.0 / (1.0 + t)).label("case_1 <plain text>"));
//!
//! let wave = Grid::sample([64, 32], [0.0, 2e-9], [0.0, 1e-9], |x, y| (6e9 * (x - y)).sin());
//! let slice = Plot::heat_map(HeatMap::new(wave).colors(ColorMap::Diverging).label("density"))
//!     .x_label(markup("$x$ (m)"))
//!     .equal_aspect();
//!
//! let figure = Figure::new().title("A decaying wave").panel(decay).panel(slice);
//! # let folder = tempfile::tempdir().unwrap();
//! # let folder = folder.path();
//! figure.save(folder.join("wave.png"))?;
//! assert!(figure.to_svg()?.starts_with("<svg"));
//! # Ok::<(), bgk_plot::Error>(())
//! ```
//!
//! A string given as a label is always plain text; only [`markup`] interprets one. The builders
//! cannot fail: a mistake such as columns of unequal length is an [`Error`] when the figure is
//! rendered. Lengths are CSS pixels, and a PNG has two pixels for each.

mod axes;
mod color;
mod content;
mod error;
mod figure;
mod layout;
mod render;
mod text;

pub use color::{Color, ColorMap};
pub use content::grid::Grid;
pub use content::heat_map::HeatMap;
pub use content::plot::Plot;
pub use content::portrait::Portrait;
pub use content::series::{Marker, Series};
pub use error::Error;
pub use figure::{Figure, Format};
pub use text::{Text, markup};
