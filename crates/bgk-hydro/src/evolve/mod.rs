//! From the start's modes to those at a later time, with one propagator for each shell of equal |k|.
//!
//! A layer is one set of Fourier amplitudes: the start, or the sources that share a time signal. For each time,
//! `response` defines a layer's propagator, `curves` interpolates it over |k|, and `propagation` tabulates it by shell
//! and applies it to the modes. `products` gives the norms from sums over each shell. `solver` holds all of this, and
//! `snapshot` passes the propagated modes to the inverse transforms.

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
