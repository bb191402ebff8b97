//! The error of a question about the spectrum.

use num_complex::Complex64;

use crate::{Branch, BranchEnd};

/// Why a question about the spectrum has no answer.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SpectrumError {
    /// The wave number is negative or not finite.
    #[error("a wave number must be finite and not negative, not {0:?}")]
    WaveNumber(f64),
    /// The branch does not exist at this wave number.
    #[error("there is no eigenvalue at k = {k:?}: {end}")]
    PastEnd {
        /// The wave number asked for.
        k: f64,
        /// Where and how the branch ends.
        end: BranchEnd,
    },
    /// Σ is singular, or overflows.
    #[error("the spectral function is not finite at k = {k}, λ = {lambda}")]
    NotFinite {
        /// The wave number asked for.
        k: f64,
        /// The point asked for.
        lambda: Complex64,
    },
    /// An eigenvalue lies on the essential spectrum.
    #[error("k = {0} is a critical wave number, so count just below or above it")]
    OnContour(f64),
    /// The root finder did not converge.
    #[error("the {branch} eigenvalue does not converge at k = {k:?}; move k or Pr a little")]
    NotConverged {
        /// The branch.
        branch: Branch,
        /// The wave number asked for.
        k: f64,
    },
}
