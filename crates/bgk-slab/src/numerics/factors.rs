//! Cholesky's factors of a symmetric matrix, whose diagonal may change.

use bgk_special::vectorised;

use super::scalar::{Scalar, add, dot};

/// A factorisation LLᵀ, of which the first columns are done.
#[derive(Debug, Clone)]
pub(crate) struct Factors<T> {
    size: usize,
    done: usize,
    /// By rows, with the lower half in use. Right of the finished columns, they hold Schur's complement.
    entries: Vec<T>,
    /// One over the diagonal of L.
    inverses: Vec<T>,
}

impl<T: Scalar> Factors<T> {
    pub fn new(rows: &[Vec<T>]) -> Self {
        Self { size: rows.len(), done: 0, entries: rows.concat(), inverses: Vec::new() }
    }

    pub fn done(&self) -> usize {
        self.done
    }

    /// Goes on with one column for each of `diagonal`, which is added to the matrix there.
    pub fn go_on(&mut self, diagonal: &[T]) {
        vectorised!({
            let size = self.size;
            let first = self.done;
            let end = self.done + diagonal.len();
            for j in first..size {
                let (above, below) = self.entries.split_at_mut((j + 1) * size);
                let own = &mut above[j * size..];
                let last = j.min(end);
                let square = dot(&own[first..last], &own[first..last]);
                own[j] -= square;
                let mut inverse = 1.0.into();
                if j < end {
                    own[j] = (own[j] + diagonal[j - first]).root();
                    inverse = own[j].recip();
                    self.inverses.push(inverse);
                }
                for row in below.chunks_exact_mut(size) {
                    row[j] = (row[j] - dot(&row[first..last], &own[first..last])) * inverse;
                }
            }
            self.done = end;
        })
    }

    /// The columns of L.
    pub fn columns(&self) -> Vec<Vec<T>> {
        let entry =
            |i: usize, j: usize| if i < j { 0.0.into() } else { self.entries[i * self.size + j] };
        (0..self.size).map(|j| (0..self.size).map(|i| entry(i, j)).collect()).collect()
    }

    /// (LLᵀ)⁻¹ times `vector`.
    pub fn solve(&self, mut vector: Vec<T>) -> Vec<T> {
        let row = |i: usize| &self.entries[i * self.size..][..i];
        vectorised!({
            for i in 0..self.size {
                vector[i] = (vector[i] - dot(row(i), &vector)) * self.inverses[i];
            }
            for i in (0..self.size).rev() {
                let found = vector[i] * self.inverses[i];
                add(&mut vector, -found, row(i));
                vector[i] = found;
            }
        });
        vector
    }
}
