//! The inverse of one block, which is symmetric and real or complex.
//!
//! faer has no factorisation for a complex symmetric matrix, and its LU decomposition has more overhead than work
//! on blocks of about ten rows. So narrow blocks have a kernel of our own. The evidence is the row `blocks` of
//! `cargo xtask bench libraries`.

use bgk_special::support::Control;
use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;

use crate::algebra::{Scalar, real};

/// The kernel takes blocks up to this size, which holds any block of one monatomic species.
const WIDEST: usize = 24;
/// The kernel updates this many entries at a time, which the compiler turns into vector instructions.
const LANES: usize = 4;

/// Replaces a symmetric `matrix`, of which only the upper half is read, by its whole inverse.
#[inline(always)]
pub(super) fn invert<T: Scalar>(matrix: &mut Mat<T>) {
    let size = matrix.nrows();
    if size <= WIDEST && !Control::Blocks.is_on() {
        return sweep(matrix);
    }
    let whole = Mat::from_fn(size, size, |i, j| matrix[(i.min(j), i.max(j))]);
    *matrix = whole.partial_piv_lu().inverse();
}

/// Inverts by the symmetric sweep operator, a form of Gauss–Jordan elimination. Sweeping the pivot p changes
///
/// ```text
/// aᵢⱼ → aᵢⱼ − aᵢₚ aₚⱼ/aₚₚ,        aᵢₚ → aᵢₚ/aₚₚ,        aₚₚ → −1/aₚₚ
/// ```
///
/// and sweeping all pivots leaves minus the inverse. They are taken from the fastest function to the slowest, as
/// in a continued fraction, so no search for a pivot is needed.
#[inline(always)]
fn sweep<T: Scalar>(matrix: &mut Mat<T>) {
    let size = matrix.nrows();
    let zero = real::<T>(0.0);
    // Column j holds the entries up to the diagonal. Those beyond it only pad it to whole vectors.
    let mut columns = [[zero; WIDEST]; WIDEST];
    for (j, column) in columns[..size].iter_mut().enumerate() {
        column[..=j].copy_from_slice(&matrix.col_as_slice(j)[..=j]);
    }
    let mut pivot_row = [zero; WIDEST];
    for p in (0..size).rev() {
        pivot_row[..p].copy_from_slice(&columns[p][..p]);
        for j in p..size {
            pivot_row[j] = columns[j][p];
        }
        let inverse = real::<T>(1.0) / pivot_row[p];
        for (j, column) in columns[..size].iter_mut().enumerate() {
            let factor = pivot_row[j] * inverse;
            let pairs =
                column.as_chunks_mut::<LANES>().0.iter_mut().zip(pivot_row.as_chunks::<LANES>().0);
            for (entries, row) in pairs.take(j / LANES + 1) {
                *entries = [
                    entries[0] - factor * row[0],
                    entries[1] - factor * row[1],
                    entries[2] - factor * row[2],
                    entries[3] - factor * row[3],
                ];
            }
        }
        for i in 0..p {
            columns[p][i] = pivot_row[i] * inverse;
        }
        for j in p..size {
            columns[j][p] = pivot_row[j] * inverse;
        }
        columns[p][p] = -inverse;
    }
    for j in 0..size {
        for (i, entry) in matrix.col_as_slice_mut(j).iter_mut().enumerate() {
            *entry = -columns[i.max(j)][i.min(j)];
        }
    }
}
