//! The resolvent of one species on its low moments, as a `block` of a fixed size.
//!
//! Any operator gives it through its `transport` coefficients. For a model equation those have a closed form, from
//! the `chains` of Hermite moments and any `internal` energy; `line` evaluates that at many frequencies at once.

pub(crate) mod block;
pub(crate) mod chains;
pub(crate) mod internal;
pub(crate) mod line;
pub(crate) mod transport;
