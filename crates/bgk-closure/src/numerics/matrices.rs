//! Functions of small matrices that faer lacks, chiefly the exponential, and conversions between faer's matrices and
//! the arrays of a propagator.

use faer::linalg::matmul::matmul;
use faer::linalg::solvers::DenseSolveCore;
use faer::{Accum, Mat, MatMut, MatRef, Par};
use num_complex::Complex64;

/// With the norm scaled to 1/4, the first Taylor term left out is 2e-18.
pub(crate) const TAYLOR_TERMS: usize = 12;

/// The matrix with these `rows`.
pub(crate) fn view<const R: usize, const C: usize>(rows: &[[f64; C]; R]) -> MatRef<'_, f64> {
    MatRef::from_row_major_array(rows)
}

/// The rows of the product of two matrices.
pub(crate) fn product_rows<const R: usize, const C: usize>(
    left: MatRef<f64>,
    right: MatRef<f64>,
) -> [[f64; C]; R] {
    let mut rows = [[0.0; C]; R];
    matmul(MatMut::from_row_major_array_mut(&mut rows), Accum::Replace, left, right, 1.0, Par::Seq);
    rows
}

/// The infinity norm: the largest sum of the magnitudes in a row, which bounds every eigenvalue.
pub(crate) fn row_norm(matrix: MatRef<f64>) -> f64 {
    matrix.row_iter().map(|row| row.iter().map(|entry| entry.abs()).sum()).fold(0.0, f64::max)
}

pub(crate) fn add_to_diagonal(matrix: &mut Mat<f64>, value: f64) {
    for i in 0..matrix.nrows() {
        matrix[(i, i)] += value;
    }
}

/// The number of halvings that bring `phase`, a rate times a time, down to at most 1/4. `None` if it overflows.
pub(crate) fn halvings(phase: f64) -> Option<i32> {
    (4.0 * phase).is_finite().then(|| (4.0 * phase).max(1.0).log2().ceil() as i32)
}

/// exp(A) − 1 by Horner's rule, for a `matrix` A whose norm is at most 1/4.
pub(crate) fn exp_minus_one(matrix: MatRef<f64>) -> Mat<f64> {
    let mut sum = Mat::zeros(matrix.nrows(), matrix.ncols());
    let mut next = sum.clone();
    for n in (1..=TAYLOR_TERMS).rev() {
        add_to_diagonal(&mut sum, 1.0);
        matmul(&mut next, Accum::Replace, matrix, &sum, 1.0 / n as f64, Par::Seq);
        std::mem::swap(&mut sum, &mut next);
    }
    sum
}

/// exp(At), by scaling and squaring. Entries are not finite if it overflows.
///
/// While the norm of exp(At) is at least 1/2, the time is doubled on X = exp(At) − 1, by X → X (X + 2). Squaring
/// exp(At) itself would lose the slow modes of a stiff matrix in the rounding of 1 + X.
pub(crate) fn exponential(matrix: MatRef<f64>, time: f64) -> Mat<f64> {
    let Some(mut doublings) = halvings(row_norm(matrix) * time) else {
        return Mat::full(matrix.nrows(), matrix.ncols(), f64::NAN);
    };
    let mut less_one = exp_minus_one((matrix * (time * 0.5f64.powi(doublings))).as_ref());
    let mut whole = less_one.clone();
    let mut next = less_one.clone();
    add_to_diagonal(&mut whole, 1.0);
    while doublings > 0 && row_norm(whole.as_ref()) >= 0.5 {
        add_to_diagonal(&mut whole, 1.0);
        matmul(&mut next, Accum::Replace, &less_one, &whole, 1.0, Par::Seq);
        std::mem::swap(&mut less_one, &mut next);
        whole.copy_from(&less_one);
        add_to_diagonal(&mut whole, 1.0);
        doublings -= 1;
    }
    for _ in 0..doublings {
        matmul(&mut next, Accum::Replace, &whole, &whole, 1.0, Par::Seq);
        std::mem::swap(&mut whole, &mut next);
    }
    whole
}

/// (iω − A)⁻¹. Entries are not finite if iω is an eigenvalue of the `matrix` A.
pub(crate) fn resolvent(matrix: MatRef<f64>, omega: f64) -> Mat<Complex64> {
    let shifted = |i: usize, j: usize| Complex64::new(-matrix[(i, j)], omega * f64::from(i == j));
    Mat::from_fn(matrix.nrows(), matrix.ncols(), shifted).partial_piv_lu().inverse()
}
