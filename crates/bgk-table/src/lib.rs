//! Measured tables with named columns and units.

mod text;

pub use text::plain_text;
