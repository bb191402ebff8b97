//! Tools that know no physics: interpolation, small matrices, and rotations.

pub(crate) mod chebyshev;
pub(crate) mod frame;
pub(crate) mod small_matrix;
