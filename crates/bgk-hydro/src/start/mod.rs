//! The fields at t = 0: terms and files go in, and the Fourier modes that are kept come out.
//!
//! `initial` collects the terms of each field, and `file` adds terms from datasets. `analysis` gives the Fourier
//! coefficients of one field, `sorting` keeps those within the closure's cutoff, and `modes` assembles the result for
//! the solver. `survey` estimates how well the grid resolves the start, and `shared` caches transformed starts.

pub(crate) mod analysis;
pub(crate) mod error;
#[cfg(feature = "hdf5")]
pub(crate) mod file;
mod gaussian;
pub(crate) mod initial;
pub(crate) mod modes;
pub(crate) mod shared;
mod sorting;
pub(crate) mod stop;
pub(crate) mod survey;
