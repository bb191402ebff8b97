//! From a measured spectrum to the gas: a `search` varies the `prediction`, and the `verdict` says whether
//! its end is an answer, partly from tests of the `residuals`.

mod coordinates;
mod error;
mod experiment;
mod measurement;
mod parameter;
mod prediction;
mod residuals;
mod search;
mod verdict;

pub use error::FitError;
pub use experiment::Experiment;
pub use measurement::Measurement;
pub use parameter::Parameter;
pub use verdict::{Estimate, Fit};
