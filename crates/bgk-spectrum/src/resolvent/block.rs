//! One block of the resolvent.

use num_complex::Complex64;

use crate::dual::Dual;

/// A block of the [`Resolvent`](crate::Resolvent) as a quotient. At a simple zero of the determinant, an eigenvalue,
/// the residue is `adjugate / derivative`.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Block<A> {
    /// Entries of adj M.
    pub adjugate: A,
    /// det M.
    pub determinant: Complex64,
    /// d(det M)/dΛ.
    pub derivative: Complex64,
}

impl<A> Block<A> {
    #[inline]
    pub(crate) fn determinant_with_slope(&self) -> Dual {
        Dual { value: self.determinant, slope: self.derivative }
    }
}
