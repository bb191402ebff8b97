//! The instrument function: a spectrometer's response to light of one frequency.
//!
//! The instrument `function` is a shape with a formula, or a measured `table`. The rows of a table
//! become cubic `pieces`, after `smoothing` if they are noisy. `reading` takes both kinds from the user.

mod function;
mod pieces;
mod reading;
mod smoothing;
mod table;

pub use function::Instrument;
pub(crate) use function::Shape;
