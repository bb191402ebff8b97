//! A transform of n₁n₂ points as short transforms along the two sides of a plane: the four-step method.
//!
//! Point j = j₂ + n₂j₁ lies in column j₂ and row j₁. The columns are transformed along j₁, every point is multiplied
//! by its twiddle factor, and the rows are transformed along j₂. Four neighbouring columns share the lanes of a
//! vector, and so do four neighbouring rows. So the plane is stored as `[j₂ / LANES][j₁]` for the first step, and
//! transposed into `[j₁ / LANES][j₂]` for the last.

use bgk_special::vectorised;
use num_complex::Complex64;
use rayon::prelude::*;

use super::twiddles::Twiddles;
use crate::transform::lanes::{Fft, Four, LANES, Machine, is_smooth};
use crate::transform::memory::{Pool, Scratch};
use crate::transform::rows::padded;

/// One task takes this many lines, so that it reads in runs.
const LINES_PER_TASK: usize = 4;

/// The lines of the plane in one direction.
pub(super) struct Lines {
    pub length: usize,
    pub fft: Fft,
    /// How many vectors all of these lines take, with their padding.
    pub room: usize,
}

impl Lines {
    fn new(length: usize, count: usize) -> Self {
        Self { length, fft: Fft::new(length), room: count / LANES * padded(length) }
    }

    /// The distance from one line to the next.
    pub fn stride(&self) -> usize {
        padded(self.length)
    }

    /// Transforms each of some `lines`, whose points are at the places that the transform wants.
    pub fn transform(&self, lines: &mut [Four]) {
        for line in lines.chunks_exact_mut(self.stride()) {
            self.fft.run(line, &mut []);
        }
    }
}

pub(super) struct Plane {
    /// Of n₁ points each.
    pub columns: Lines,
    /// Of n₂ points each.
    pub rows: Lines,
    pub twiddles: Twiddles,
    pub buffers: Pool<Scratch<Four>>,
}

impl Plane {
    /// A nearly square plane of at least this many `points`, whose sides have only small prime factors.
    pub fn new(points: usize) -> Self {
        let n2 = points.isqrt().next_power_of_two();
        let mut n1 = 0;
        while n1 * n2 < points || !is_smooth(n1) {
            n1 += LANES;
        }
        Self {
            columns: Lines::new(n1, n2),
            rows: Lines::new(n2, n1),
            twiddles: Twiddles::new([n1, n2]),
            buffers: Pool::default(),
        }
    }

    /// The first step. It fills `columns` with the transforms of the points that `point` gives for each j.
    pub fn transform_columns(
        &self,
        point: impl Fn(usize) -> Complex64 + Sync,
        columns: &mut [Four],
    ) {
        self.in_tasks(&self.columns, columns, |first_column, columns, _| {
            let row_starts = (first_column..).step_by(self.rows.length);
            for (&place, start) in self.columns.fft.places().iter().zip(row_starts) {
                let lines = columns.chunks_exact_mut(self.columns.stride());
                for (j, line) in (start..).step_by(LANES).zip(lines) {
                    line[place as usize] = Four::from_lanes([j, j + 1, j + 2, j + 3].map(&point));
                }
            }
            self.columns.transform(columns);
        });
    }

    /// The other steps, from the transformed `columns`. For every four rows, `then` gets the number of the first,
    /// their room in `rows`, and their finished modes.
    pub fn transform_rows(
        &self,
        columns: &[Four],
        rows: &mut [Four],
        then: impl Fn(usize, &mut [Four], &[Four]) + Sync,
    ) {
        self.in_tasks(&self.rows, rows, |first_row, rows, modes| {
            transpose((&self.columns, columns), (&self.rows, rows), first_row, |j| j);
            for (row, line) in (first_row..).step_by(LANES).zip(rows.chunks_exact_mut(modes.len()))
            {
                self.twiddles.apply(row, line);
                vectorised!(for (&place, z) in self.rows.fft.places().iter().zip(&*line) {
                    modes[place as usize] = *z;
                });
                self.rows.fft.run(modes, &mut []);
                then(row, line, modes);
            }
        });
    }

    /// The last step of a transform that began with the `rows`, and has applied its twiddle factors to them.
    pub fn finish_with_columns(&self, rows: &[Four], columns: &mut [Four]) {
        let places = self.columns.fft.places();
        self.in_tasks(&self.columns, columns, |first_column, columns, _| {
            transpose((&self.rows, rows), (&self.columns, columns), first_column, |j| {
                places[j] as usize
            });
            self.columns.transform(columns);
        });
    }

    /// Shares out `all` the lines of one `direction` among the threads. `work` gets the number of its first row or
    /// column, its few lines, and a spare line.
    fn in_tasks(
        &self,
        direction: &Lines,
        all: &mut [Four],
        work: impl Fn(usize, &mut [Four], &mut [Four]) + Sync,
    ) {
        let stride = direction.stride();
        all.par_chunks_mut(LINES_PER_TASK * stride).enumerate().with_max_len(1).for_each_init(
            || self.buffers.lease(),
            |spare, (task, lines)| {
                work(task * LINES_PER_TASK * LANES, lines, spare.item.take(stride))
            },
        );
    }
}

/// Fills some lines of one direction, from number `first` on, from all the lines of the other. Point j of a line
/// goes to `place(j)`.
fn transpose(
    (from, sources): (&Lines, &[Four]),
    (to, targets): (&Lines, &mut [Four]),
    first: usize,
    place: impl Fn(usize) -> usize,
) {
    vectorised!(m => for (group, source) in sources.chunks_exact(from.stride()).enumerate() {
        let squares = source[first..].as_chunks().0;
        for (target, square) in targets.chunks_exact_mut(to.stride()).zip(squares) {
            for (lane, z) in m.exchange(*square).into_iter().enumerate() {
                target[place(group * LANES + lane)] = z;
            }
        }
    });
}
