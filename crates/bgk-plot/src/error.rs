//! What can go wrong between a builder and a file.

use std::path::PathBuf;

/// Why a figure could not be rendered or saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The figure has nothing to draw.
    #[error("the figure has no panels")]
    NoPanels,
    /// The two columns of a series differ in length.
    #[error("a series has {x} x values but {y} y values")]
    SeriesLength {
        /// The number of x values.
        x: usize,
        /// The number of y values.
        y: usize,
    },
    /// A grid is empty, or its values do not fill it.
    #[error("cannot draw {values} values as a grid of {columns} by {rows} cells")]
    GridShape {
        /// The number of values.
        values: usize,
        /// The number of cells along x.
        columns: usize,
        /// The number of cells along y.
        rows: usize,
    },
    /// The limits of an axis or a colour key are unusable.
    #[error(
        "the range {low:e} to {high:e} must be finite and increasing, and positive on a log scale"
    )]
    Range {
        /// The lower limit.
        low: f64,
        /// The upper limit.
        high: f64,
    },
    /// The size asked for a panel is unusable.
    #[error("a panel of {width} by {height} pixels is outside 40 to 4000 on a side")]
    PanelSize {
        /// The width asked for.
        width: f64,
        /// The height asked for.
        height: f64,
    },
    /// The figure would take an unreasonable amount of memory as pixels.
    #[error("a PNG of {width} by {height} pixels is too large; use SVG or fewer panels")]
    TooLarge {
        /// The width of the image.
        width: u32,
        /// The height of the image.
        height: u32,
    },
    /// The file's name does not say which format to write.
    #[error("{} must end in .svg or .png", path.display())]
    Extension {
        /// The file asked for.
        path: PathBuf,
    },
    /// The file could not be written.
    #[error("cannot write {}", path.display())]
    Write {
        /// The file asked for.
        path: PathBuf,
        /// The operating system's reason.
        source: std::io::Error,
    },
    /// The font, the rasteriser or the PNG encoder refused its input, which is a bug in this crate.
    #[error("cannot render the figure")]
    Render(#[source] Box<dyn std::error::Error + Send + Sync>),
}

impl Error {
    /// Boxing keeps the renderer's types, and so its version, out of the public interface.
    pub(crate) fn render(source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self::Render(Box::new(source))
    }
}
