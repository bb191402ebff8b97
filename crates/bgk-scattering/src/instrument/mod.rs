//! What a spectrometer makes of light of one frequency.
//!
//! The instrument `function` is a shape with a formula, or a measured `table`.

mod function;
mod table;

pub use function::Instrument;
pub(crate) use function::Shape;
