//! Tools that know no physics: interpolation, functions of matrices, and rotations.

pub(crate) mod chebyshev;
pub(crate) mod frame;
pub(crate) mod matrices;
