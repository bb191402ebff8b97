//! The resolvent of one species on its low moments, as a `block` of a fixed size.
//!
//! The block of any operator follows from its `transport` coefficients. For a model equation the coefficients have a
//! closed form, from the `chains` of Hermite moments and any `internal` energy. `line` evaluates the closed form at
//! many frequencies at once.

pub(crate) mod block;
pub(crate) mod chains;
pub(crate) mod internal;
pub(crate) mod line;
pub(crate) mod transport;
