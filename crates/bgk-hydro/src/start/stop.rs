//! Cancelling the transform of a start.

/// A callback that returns true to cancel. The long loops then skip their work, and the partial result is discarded.
pub(crate) type Stop<'a> = &'a (dyn Fn() -> bool + Sync);
