//! Marks on a page: an SVG canvas, the embedded font, and pixels.

pub(crate) mod canvas;
pub(crate) mod font;
pub(crate) mod pixels;
