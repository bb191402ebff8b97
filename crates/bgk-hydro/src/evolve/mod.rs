//! From the start's modes to those at a later time, with one propagator for each shell of equal |k|.

pub(crate) mod comparison;
mod curves;
pub(crate) mod diagnostics;
pub(crate) mod error;
pub(crate) mod estimate;
pub(crate) mod products;
pub(crate) mod propagation;
pub(crate) mod real_space;
pub(crate) mod response;
pub(crate) mod snapshot;
pub(crate) mod solver;
