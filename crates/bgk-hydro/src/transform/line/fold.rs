//! The four-step FFT of a long real line. Its n = n₁n₂ points are folded into a plane, whose short transforms fill the
//! vector lanes, spread over the threads and fit in the cache. With k = k₁ + n₁k₂, x = x₂ + n₂x₁ and e(y) = exp(2πi y):
//!
//! ```text
//! f(x) = Σ_k₁ e(k₁x₁/n₁) e(k₁x₂/n) Σ_k₂ e(k₂x₂/n₂) f̂(k)
//! ```
//!
//! The inner sum over k₂ is a complex transform, and e(k₁x₂/n) is the twiddle factor. Since f is real, the outer sum
//! over k₁ is a complex-to-real transform, which needs only k₁ ≤ n₁/2.

use bgk_special::vectorised;
use num_complex::Complex64;
use rayon::prelude::*;

use super::twiddles::Twiddles;
use crate::transform::blocks::{BLOCK, Sink};
use crate::transform::lanes::{Fft, Four, LANES};
use crate::transform::memory::{Array, Pool, Scratch};
use crate::transform::rows::{ROWS, RowModes, RowTransform, padded};

/// The fewest points on the shorter side of the plane. With fewer, the lanes would not be filled.
const LEAST_SIDE: usize = 2 * ROWS;
/// One task takes this many groups of four k₁, so that it reads the modes in contiguous runs.
const GROUPS: usize = 4;

pub(super) struct Fold {
    /// n₁ and n₂.
    sides: [usize; 2],
    inner: Fft,
    outer: RowTransform,
    twiddles: Twiddles,
    transformed: Pool<Array<Four>>,
    buffers: Pool<Scratch<Four>>,
}

/// The sides of the squarest plane that a line folds into, the longer first.
pub(super) fn sides(length: usize) -> Option<[usize; 2]> {
    let shorter = (LEAST_SIDE..=length.isqrt()).rfind(|&side| length.is_multiple_of(side))?;
    Some([length / shorter, shorter])
}

impl Fold {
    pub fn new(sides @ [n1, n2]: [usize; 2]) -> Self {
        Self {
            sides,
            inner: Fft::new(n2),
            outer: RowTransform::new(n1),
            twiddles: Twiddles::new(sides),
            transformed: Pool::default(),
            buffers: Pool::default(),
        }
    }

    /// Sums the series of the `count` modes that `fill` writes. `store` holds first the modes and then the values.
    pub fn sum<E: Send>(
        &self,
        count: usize,
        fill: &dyn Fn(&mut [Complex64]),
        store: &mut Array<Four>,
        sink: &dyn Sink<E>,
    ) -> Result<(), E> {
        let [n1, n2] = self.sides;
        let store = store.sized(n2.div_ceil(ROWS) * padded(n1));
        let modes = &mut bytemuck::cast_slice_mut(store)[..count];
        fill(modes);
        let mut lease = self.transformed.lease();
        let transformed = lease.item.sized((n1 / 2 + 1).div_ceil(LANES) * padded(n2));
        self.sum_inner(modes, transformed);
        self.sum_outer(transformed, store);
        self.hand_on(store, sink)
    }

    /// Does the sums over k₂ and applies the twiddle factors. `transformed` gets the result as `[k₁ / LANES][x₂]`.
    fn sum_inner(&self, modes: &[Complex64], transformed: &mut [Four]) {
        let stride = padded(self.sides[1]);
        let tasks = transformed.par_chunks_mut(GROUPS * stride).enumerate().with_max_len(1);
        tasks.for_each_init(
            || self.buffers.lease(),
            |scratch, (task, lines)| {
                let first = task * GROUPS * LANES;
                vectorised!(self.gather(modes, first, lines));
                for (k1, line) in (first..).step_by(LANES).zip(lines.chunks_exact_mut(stride)) {
                    self.inner.run(line, scratch.item.take(self.inner.scratch()));
                    self.twiddles.apply(k1, line);
                }
            },
        );
    }

    /// Gathers the input of the inner transforms. Each of `lines` gets the modes of all k₂, with four consecutive k₁ in
    /// its lanes, starting from k₁ = `first`. Mode k is f̂(k) or conj f̂(n − k), whichever is stored, and else zero.
    #[inline(always)]
    fn gather(&self, modes: &[Complex64], first: usize, lines: &mut [Four]) {
        let [n1, n2] = self.sides;
        let length = n1 * n2;
        let groups = lines.len() / padded(n2);
        let mode = |k: usize| match modes.get(k) {
            Some(z) => *z,
            None => modes.get(length - k).map_or(Complex64::ZERO, Complex64::conj),
        };
        for (&place, start) in self.inner.places().iter().zip((first..).step_by(n1)) {
            for group in 0..groups {
                let k = start + group * LANES;
                lines[group * padded(n2) + place as usize] = if let Some(&[a, b, c, d]) =
                    modes.get(k..k + LANES)
                {
                    Four::from_lanes([a, b, c, d])
                } else if let Some(&[d, c, b, a]) = modes.get(length - k + 1 - LANES..=length - k) {
                    Four::from_lanes([a.conj(), b.conj(), c.conj(), d.conj()])
                } else {
                    Four::from_lanes([mode(k), mode(k + 1), mode(k + 2), mode(k + 3)])
                };
            }
        }
    }

    /// Does the sums over k₁. `values` gets the field as `[x₂ / ROWS][x₁]`.
    fn sum_outer(&self, transformed: &[Four], values: &mut [Four]) {
        let [n1, n2] = self.sides;
        let modes = RowModes { values: transformed, count: n1 / 2 + 1, stride: padded(n2) };
        values
            .par_chunks_mut(padded(n1))
            .enumerate()
            .with_max_len(BLOCK.div_ceil(n1))
            .for_each_init(
                || self.buffers.lease(),
                |buffers, (group, to)| {
                    self.outer.by_point(
                        modes,
                        group * ROWS,
                        to,
                        buffers.item.take(self.outer.scratch()),
                    );
                },
            );
    }

    /// Transposes `values` into the order of x, and passes them to `sink` block by block.
    fn hand_on<E: Send>(&self, values: &[Four], sink: &dyn Sink<E>) -> Result<(), E> {
        let [n1, n2] = self.sides;
        let rows = BLOCK.div_ceil(n2);
        (0..n1.div_ceil(rows)).into_par_iter().with_max_len(1).try_for_each(|task| {
            let first = task * rows;
            let count = rows.min(n1 - task * rows);
            let mut buffers = self.buffers.lease();
            let block: &mut [f64] =
                bytemuck::cast_slice_mut(buffers.item.take((count * n2).div_ceil(ROWS)));
            for (x2, points) in (0..n2).step_by(ROWS).zip(values.chunks_exact(padded(n1))) {
                let points: &[[f64; ROWS]] = bytemuck::cast_slice(&points[first..first + count]);
                for (row, point) in block.chunks_exact_mut(n2).zip(points) {
                    match row[x2..].first_chunk_mut() {
                        Some(whole) => *whole = *point,
                        None => row[x2..].copy_from_slice(&point[..n2 - x2]),
                    }
                }
            }
            sink(first * n2, &block[..count * n2])
        })
    }
}
