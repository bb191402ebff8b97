//! Factorisations in which a complex matrix is symmetric, and nothing is conjugated.
//!
//! A steady problem is real, and faer factorises its matrices. An oscillation is complex symmetric, for which faer
//! has neither a Cholesky nor a singular value decomposition. Those two are here.

pub(crate) mod cholesky;
mod jacobi;
pub(crate) mod shapes;

use bgk_spectrum::algebra::Scalar;
use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor::{cholesky_in_place, cholesky_in_place_scratch};
use faer::{Col, Mat, MatMut, Par};
use num_complex::Complex64;

/// A square matrix as U diag(σ) Wᵀ, where UᵀU = WᵀW = 1.
pub(crate) struct Decomposition<T> {
    /// U.
    pub left: Mat<T>,
    /// The singular values σ, from the largest to the smallest.
    pub values: Col<T>,
    /// W.
    pub right: Mat<T>,
}

/// The two factorisations, for `f64` and for complex numbers.
pub(crate) trait Factorise: Scalar {
    /// Replaces the lower half of a symmetric `matrix` by L, where `matrix` = LLᵀ. If it breaks down, L has a NaN.
    fn cholesky(matrix: MatMut<'_, Self>);

    /// The singular value decomposition, if it converges.
    fn decompose(matrix: &Mat<Self>) -> Option<Decomposition<Self>>;
}

impl Factorise for f64 {
    fn cholesky(mut matrix: MatMut<'_, f64>) {
        let size = matrix.nrows();
        let params = Default::default();
        let mut scratch = MemBuffer::new(cholesky_in_place_scratch::<f64>(size, Par::Seq, params));
        let stack = MemStack::new(&mut scratch);
        if cholesky_in_place(matrix.as_mut(), Default::default(), Par::Seq, stack, params).is_err()
        {
            matrix.fill(f64::NAN);
        }
    }

    /// The singular values span ten decades, and one decomposition finds each only to a rounding error of the largest.
    /// So the lower half of the decades is decomposed a second time, within the space of its singular vectors.
    fn decompose(matrix: &Mat<f64>) -> Option<Decomposition<f64>> {
        let Decomposition { mut left, mut values, mut right } = plain_svd(matrix)?;
        let large = values.iter().take_while(|value| **value > values[0].sqrt()).count();
        let small_left = left.get(.., large..).to_owned();
        let small_right = right.get(.., large..).to_owned();
        let small = plain_svd(&(small_left.transpose() * matrix * &small_right))?;
        left.get_mut(.., large..).copy_from(small_left * small.left);
        right.get_mut(.., large..).copy_from(small_right * small.right);
        values.get_mut(large..).copy_from(small.values);
        Some(Decomposition { left, values, right })
    }
}

fn plain_svd(matrix: &Mat<f64>) -> Option<Decomposition<f64>> {
    let svd = matrix.svd().ok()?;
    let values = svd.S().column_vector().to_owned();
    Some(Decomposition { left: svd.U().to_owned(), values, right: svd.V().to_owned() })
}

impl Factorise for Complex64 {
    fn cholesky(matrix: MatMut<'_, Self>) {
        cholesky::complex_symmetric(matrix);
    }

    fn decompose(matrix: &Mat<Self>) -> Option<Decomposition<Self>> {
        jacobi::decompose(matrix)
    }
}
