//! A long line by Bluestein's method, for a length n that does not fold: it is no product of two factors that are
//! large enough to be the sides of a plane.
//!
//! With the chirp c(j) = exp(πi j²/n), and since 2kx = x² + k² − (x − k)², the sum over the modes aₖ is a convolution:
//!
//! ```text
//! Σₖ aₖ exp(2πi kx/n) = c(x) y(x),        y(x) = Σₖ aₖ c(k) c*(x − k)
//! ```
//!
//! Zeros fill that convolution up to a length that does fold into a [`Plane`]. There it is the inverse transform of
//! the product of two transforms, of which that of c* is made once.

use std::ops::Range;

use bgk_special::vectorised;
use num_complex::Complex64;
use rayon::prelude::*;

use super::plane::Plane;
use crate::transform::blocks::{BLOCK, Sink};
use crate::transform::lanes::{Four, LANES, Machine, root};
use crate::transform::memory::{Array, Pool};

pub(super) struct Chirp {
    length: usize,
    /// c(j) up to n/2, from which the others follow.
    chirps: Vec<Complex64>,
    plane: Plane,
    /// The transform of c*, divided by the size of the plane. It is stored by rows.
    kernel: Array<Four>,
    /// Room for the plane by rows.
    rows: Pool<Array<Four>>,
}

impl Chirp {
    /// For series of at most `count` modes.
    pub fn new(length: usize, count: usize) -> Self {
        let chirps = (0..length / 2 + 1).into_par_iter().map(|j| root(j * j, 2 * length)).collect();
        let plane = Plane::new(length + count);
        let mut chirp =
            Self { length, chirps, plane, kernel: Array::default(), rows: Pool::default() };
        chirp.kernel = chirp.transformed_kernel(count);
        chirp
    }

    fn transformed_kernel(&self, count: usize) -> Array<Four> {
        let plane = &self.plane;
        let size = plane.columns.length * plane.rows.length;
        // x − k runs from −count to n. The negative lags wrap around to the end, and c is even. The entries
        // between the two ranges meet only zeros, so any value serves there, and `min` keeps the index in range.
        let lag = |j: usize| if j < self.length { j } else { (size - j).min(count) };
        let mut columns = Array::default();
        let columns = columns.sized(plane.columns.room);
        plane.transform_columns(|j| self.at(lag(j)).conj() / size as f64, columns);
        let mut kernel = Array::default();
        plane.transform_rows(columns, kernel.sized(plane.rows.room), |_, room, modes| {
            room.copy_from_slice(modes);
        });
        kernel
    }

    /// c(j), for j up to n. The upper half mirrors the lower: c(n − j) = (−1)ⁿ c(j).
    #[inline(always)]
    fn at(&self, j: usize) -> Complex64 {
        match self.chirps.get(j) {
            Some(&chirp) => chirp,
            None if self.length.is_multiple_of(2) => self.chirps[self.length - j],
            None => -self.chirps[self.length - j],
        }
    }

    /// Sums the series of the `count` modes that `fill` writes, with `store` as scratch.
    pub fn sum<E: Send>(
        &self,
        count: usize,
        fill: &dyn Fn(&mut [Complex64]),
        store: &mut Array<Four>,
        sink: &dyn Sink<E>,
    ) -> Result<(), E> {
        let plane = &self.plane;
        let mut lease = self.rows.lease();
        let columns = store.sized(plane.columns.room);
        let rows = lease.item.sized(plane.rows.room);

        // aₖ c(k), in the room that the rows do not need yet. Only the real part of the sum is kept, so each mode
        // counts twice, for its opposite too. The mean and the mode of the Nyquist frequency have no opposite.
        let modes = &mut bytemuck::cast_slice_mut(rows)[..count];
        fill(modes);
        modes.par_iter_mut().zip(&self.chirps).enumerate().skip(1).for_each(|(k, (z, chirp))| {
            *z *= chirp * if 2 * k == self.length { 1.0 } else { 2.0 };
        });
        plane.transform_columns(|k| modes.get(k).copied().unwrap_or_default(), columns);

        // The inverse of a transform is the same transform between two conjugations. So each row is multiplied by
        // the kernel and conjugated while it is in the cache, and begins its way back. That leaves y* in the columns.
        plane.transform_rows(columns, rows, |row, room, modes| {
            // Rows come in groups of `LANES`, and each group has `room.len()` entries of the kernel.
            let factors = modes.iter().zip(&self.kernel[row / LANES * room.len()..]);
            vectorised!(m => for ((&z, &factor), &place) in factors.zip(plane.rows.fft.places()) {
                let Four { re, im } = m.mul(z, factor);
                room[place as usize] = Four { re, im: m.minus([0.0; LANES], im) };
            });
            plane.rows.fft.run(room, &mut []);
            plane.twiddles.apply(row, room);
        });
        plane.finish_with_columns(rows, columns);

        let block = BLOCK.next_multiple_of(plane.rows.length);
        (0..self.length.div_ceil(block)).into_par_iter().with_max_len(1).try_for_each(|task| {
            let points = task * block..self.length.min((task + 1) * block);
            let mut lease = plane.buffers.lease();
            let values = bytemuck::cast_slice_mut(lease.item.take(block / (2 * LANES)));
            self.real_parts(columns, points.clone(), values);
            sink(points.start, &values[..points.len()])
        })
    }

    /// Writes Re(c y) at `points`, which start at the beginning of a row. The `columns` hold y*.
    fn real_parts(&self, columns: &[Four], points: Range<usize>, values: &mut [f64]) {
        let n2 = self.plane.rows.length;
        for (j2, line) in
            (0..n2).step_by(LANES).zip(columns.chunks_exact(self.plane.columns.stride()))
        {
            let starts = (points.start + j2..points.end).step_by(n2);
            for (start, z) in starts.zip(&line[points.start / n2..]) {
                for (lane, x) in (start..points.end).take(LANES).enumerate() {
                    let chirp = self.at(x);
                    values[x - points.start] = chirp.re * z.re[lane] + chirp.im * z.im[lane];
                }
            }
        }
    }
}
