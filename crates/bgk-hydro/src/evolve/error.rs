//! The error of a snapshot.

use bgk_closure::ClosureError;

/// Why a snapshot could not be computed.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The closure has no propagator.
    #[error(transparent)]
    Closure(#[from] ClosureError),
    /// The fields do not fit in the number type.
    #[error("the fields overflow by t = {0:?}; use an earlier time or a stable closure")]
    Overflow(f64),
    /// A probe or a slice has no finite position.
    #[error("a position must be finite, not {0}")]
    Position(f64),
}
