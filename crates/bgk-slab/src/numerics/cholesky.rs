//! The Cholesky factorisation A + diag(t) = LLᵀ of a symmetric matrix, which can pause after any column.
//!
//! The first columns of L depend only on the first entries of t. So matrices whose t begin alike share that work.

use bgk_spectrum::algebra::real;
use faer::linalg::matmul::matmul;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place, solve_upper_triangular_in_place,
};
use faer::{Accum, Col, Mat, MatMut, Par, concat};
use num_complex::Complex64;

use super::Factorise;
use super::jacobi::square_root;

#[derive(Debug, Clone)]
pub(crate) struct Cholesky<T> {
    /// The lower half holds the finished columns of L, and right of them the Schur complement.
    entries: Mat<T>,
    finished: usize,
}

impl<T: Factorise> Cholesky<T> {
    /// A factorisation of `matrix` that has no column yet.
    pub fn begin(matrix: Mat<T>) -> Self {
        Self { entries: matrix, finished: 0 }
    }

    /// The whole factorisation of `matrix` + `shift`.
    pub fn of_shifted(matrix: Mat<T>, shift: T) -> Self {
        let diagonal = vec![shift; matrix.nrows()];
        let mut factors = Self::begin(matrix);
        factors.advance(&diagonal);
        factors
    }

    /// How many columns of L are known.
    pub fn finished(&self) -> usize {
        self.finished
    }

    /// Computes one more column for each entry of `diagonal`, which holds the next entries of t:
    ///
    /// ```text
    /// L₁₁L₁₁ᵀ = A₁₁ + diag(t),        L₂₁ = A₂₁L₁₁⁻ᵀ,        A₂₂ → A₂₂ − L₂₁L₂₁ᵀ
    /// ```
    pub fn advance(&mut self, diagonal: &[T]) {
        let first = self.finished;
        let count = diagonal.len();
        self.finished += count;
        for (j, &entry) in (first..).zip(diagonal) {
            self.entries[(j, j)] += entry;
        }
        let unfinished = self.entries.get_mut(first.., first..);
        let (mut block, _, mut below, rest) = unfinished.split_at_mut(count, count);
        T::cholesky(block.as_mut());
        if rest.nrows() == 0 {
            return;
        }
        solve_lower_triangular_in_place(block.as_ref(), below.as_mut().transpose_mut(), Par::Seq);
        triangular::matmul(
            rest,
            BlockStructure::TriangularLower,
            Accum::Add,
            below.as_ref(),
            BlockStructure::Rectangular,
            below.as_ref().transpose(),
            BlockStructure::Rectangular,
            real(-1.0),
            Par::Seq,
        );
    }

    /// L.
    pub fn lower(&self) -> Mat<T> {
        let mut lower = Mat::zeros(self.finished, self.finished);
        lower.copy_from_triangular_lower(&self.entries);
        lower
    }

    /// (LLᵀ)⁻¹ times `right_side`.
    pub fn solve(&self, mut right_side: Col<T>) -> Col<T> {
        self.solve_in_place(right_side.as_mat_mut());
        right_side
    }

    /// The same for two right sides, in one pass.
    pub fn solve_both(&self, first: &Col<T>, second: &Col<T>) -> [Col<T>; 2] {
        let mut columns = concat![[first.as_mat(), second.as_mat()]];
        self.solve_in_place(columns.as_mut());
        [0, 1].map(|j| columns.col(j).to_owned())
    }

    /// Multiplies `columns` by (LLᵀ)⁻¹.
    pub fn solve_in_place(&self, mut columns: MatMut<'_, T>) {
        solve_lower_triangular_in_place(self.entries.as_ref(), columns.as_mut(), Par::Seq);
        solve_upper_triangular_in_place(self.entries.transpose(), columns, Par::Seq);
    }

    /// `columns` times L⁻ᵀ. If LLᵀ is their Gram matrix, this makes them orthonormal as Gram–Schmidt would.
    pub fn normalise(&self, mut columns: Mat<T>) -> Mat<T> {
        let rows = columns.as_mut().transpose_mut();
        solve_lower_triangular_in_place(self.entries.as_ref(), rows, Par::Seq);
        columns
    }
}

/// The factorisation of a complex symmetric matrix, column by column:
///
/// ```text
/// Lᵢⱼ Lⱼⱼ = Aᵢⱼ − Σₖ Lᵢₖ Lⱼₖ,        k < j ≤ i
/// ```
pub(super) fn complex_symmetric(mut matrix: MatMut<'_, Complex64>) {
    for j in 0..matrix.nrows() {
        let (known, mut column) = matrix.as_mut().get_mut(j.., ..j + 1).split_at_col_mut(j);
        let row = known.as_ref().row(0).transpose().to_owned();
        matmul(column.as_mut(), Accum::Add, &known, row.as_mat(), -Complex64::ONE, Par::Seq);
        let inverse = square_root(column[(0, 0)]).inv();
        column *= faer::Scale(inverse);
    }
}
