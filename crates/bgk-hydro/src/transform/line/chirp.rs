//! A long line that does not fold, as Bluestein's convolution. With c(j) = exp(πi j²/n):
//!
//! ```text
//! Σₖ aₖ exp(2πi kx/n) = c(x) Σₖ aₖ c(k) c*(x − k)
//! ```
//!
//! Zeros fill the convolution up to a length n₁n₂ that does fold. Its point j = j₂ + n₂j₁ is stored as
//! `[j₂ / LANES][j₁]` for the transforms along j₁, and as `[j₁ / LANES][j₂]` for those along j₂.

use std::ops::Range;

use bgk_special::vectorised;
use num_complex::Complex64;
use rayon::prelude::*;

use super::turns::Turns;
use crate::transform::blocks::{BLOCK, Sink};
use crate::transform::lanes::{Fft, Four, LANES, Machine, is_smooth, root};
use crate::transform::memory::{Array, Pool, Scratch};
use crate::transform::rows::padded;

/// One task takes so many lines, so that it reads in runs.
const LINES: usize = 4;

pub(super) struct Chirp {
    length: usize,
    /// c(j) up to n/2, from which the others follow.
    chirps: Vec<Complex64>,
    plane: Plane,
    /// The transform of c*, over its length.
    kernel: Array<Four>,
    crossed: Pool<Array<Four>>,
}

/// The transforms of the convolution.
struct Plane {
    sides: [usize; 2],
    ffts: [Fft; 2],
    turns: Turns,
    buffers: Pool<Scratch<Four>>,
}

impl Chirp {
    /// For series of at most `count` modes.
    pub fn new(length: usize, count: usize) -> Self {
        let chirps = (0..length / 2 + 1).into_par_iter().map(|j| root(j * j, 2 * length)).collect();
        let plane = Plane::new(length + count);
        let mut chirp =
            Self { length, chirps, plane, kernel: Array::default(), crossed: Pool::default() };
        let plane = &chirp.plane;
        let mut rows = Array::default();
        let mut kernel = Array::default();
        let size = plane.sides[0] * plane.sides[1];
        let lag = |j: usize| if j < length { j } else { (size - j).min(count) };
        let rows = rows.sized(plane.room(0));
        plane.begin(|j| chirp.at(lag(j)).conj() / size as f64, rows);
        plane.finish(rows, kernel.sized(plane.room(1)), |_, line, modes| {
            line.copy_from_slice(modes)
        });
        chirp.kernel = kernel;
        chirp
    }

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
        let mut lease = self.crossed.lease();
        let rows = store.sized(plane.room(0));
        let crossed = lease.item.sized(plane.room(1));
        let modes = &mut bytemuck::cast_slice_mut(crossed)[..count];
        fill(modes);
        // Each mode but the mean and that of the Nyquist frequency also stands for its opposite.
        modes.par_iter_mut().zip(&self.chirps).enumerate().skip(1).for_each(|(k, (z, chirp))| {
            *z *= chirp * if 2 * k == self.length { 1.0 } else { 2.0 };
        });
        plane.begin(|k| modes.get(k).copied().unwrap_or_default(), rows);

        // The same transform undoes itself between two conjugations.
        plane.finish(rows, crossed, |first, line, modes| {
            let factors = modes.iter().zip(&self.kernel[first / LANES * line.len()..]);
            vectorised!(m => for ((&z, &factor), &place) in factors.zip(plane.ffts[1].places()) {
                let Four { re, im } = m.mul(z, factor);
                line[place as usize] = Four { re, im: m.minus([0.0; LANES], im) };
            });
            plane.ffts[1].run(line, &mut []);
            plane.turns.apply(first, line);
        });
        plane.for_lines(0, rows, |first, lines, spare| {
            plane.cross(crossed, 0, first, lines, |j| plane.ffts[0].places()[j] as usize);
            lines.chunks_exact_mut(spare.len()).for_each(|line| plane.ffts[0].run(line, &mut []));
        });

        let block = BLOCK.next_multiple_of(plane.sides[1]);
        (0..self.length.div_ceil(block)).into_par_iter().with_max_len(1).try_for_each(|task| {
            let points = task * block..self.length.min((task + 1) * block);
            let mut lease = plane.buffers.lease();
            let values = bytemuck::cast_slice_mut(lease.item.take(block / (2 * LANES)));
            self.real_parts(rows, points.clone(), values);
            sink(points.start, &values[..points.len()])
        })
    }

    /// Writes Re(c y) at `points`, which start a row, from the conjugates of the convolution y.
    fn real_parts(&self, rows: &[Four], points: Range<usize>, values: &mut [f64]) {
        let [n1, n2] = self.plane.sides;
        for (j2, line) in (0..n2).step_by(LANES).zip(rows.chunks_exact(padded(n1))) {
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

impl Plane {
    /// One of at least so many `points`.
    fn new(points: usize) -> Self {
        let n2 = points.isqrt().next_power_of_two();
        let mut n1 = 0;
        while n1 * n2 < points || !is_smooth(n1) {
            n1 += LANES;
        }
        let sides = [n1, n2];
        Self {
            sides,
            ffts: sides.map(Fft::new),
            turns: Turns::new(sides),
            buffers: Pool::default(),
        }
    }

    /// The size of all lines along one `side`.
    fn room(&self, side: usize) -> usize {
        self.sides[1 - side] / LANES * padded(self.sides[side])
    }

    /// Calls `work` with the first index across a few of `lines`, those lines, and a spare one.
    fn for_lines(
        &self,
        side: usize,
        lines: &mut [Four],
        work: impl Fn(usize, &mut [Four], &mut [Four]) + Sync,
    ) {
        let stride = padded(self.sides[side]);
        lines.par_chunks_mut(LINES * stride).enumerate().with_max_len(1).for_each_init(
            || self.buffers.lease(),
            |spare, (task, lines)| work(task * LINES * LANES, lines, spare.item.take(stride)),
        );
    }

    /// Gives `rows` the transform along j₁ of the points that `point` gives.
    fn begin(&self, point: impl Fn(usize) -> Complex64 + Sync, rows: &mut [Four]) {
        let [n1, n2] = self.sides;
        let fft = &self.ffts[0];
        self.for_lines(0, rows, |first, lines, _| {
            for (&place, start) in fft.places().iter().zip((first..).step_by(n2)) {
                for (j, line) in (start..).step_by(LANES).zip(lines.chunks_exact_mut(padded(n1))) {
                    line[place as usize] = Four::from_lanes([j, j + 1, j + 2, j + 3].map(&point));
                }
            }
            lines.chunks_exact_mut(padded(n1)).for_each(|line| fft.run(line, &mut []));
        });
    }

    /// Fills `lines` along one `side`, from index `first` across it on, from all the lines along the other.
    fn cross(
        &self,
        others: &[Four],
        side: usize,
        first: usize,
        lines: &mut [Four],
        place: impl Fn(usize) -> usize,
    ) {
        let [own, other] = [side, 1 - side].map(|side| padded(self.sides[side]));
        vectorised!(m => for (group, other) in others.chunks_exact(other).enumerate() {
            for (line, square) in lines.chunks_exact_mut(own).zip(other[first..].as_chunks().0) {
                for (lane, z) in m.exchange(*square).into_iter().enumerate() {
                    line[place(group * LANES + lane)] = z;
                }
            }
        });
    }

    /// Ends what [`Self::begin`] began in `rows`. For each line along j₂, `then` gets its first index
    /// across, its room in `crossed`, and its modes.
    fn finish(
        &self,
        rows: &[Four],
        crossed: &mut [Four],
        then: impl Fn(usize, &mut [Four], &[Four]) + Sync,
    ) {
        self.for_lines(1, crossed, |first, lines, modes| {
            self.cross(rows, 1, first, lines, |j| j);
            for (first, line) in (first..).step_by(LANES).zip(lines.chunks_exact_mut(modes.len())) {
                self.turns.apply(first, line);
                let places = self.ffts[1].places().iter().zip(&*line);
                vectorised!(places.for_each(|(&place, z)| modes[place as usize] = *z));
                self.ffts[1].run(modes, &mut []);
                then(first, line, modes);
            }
        });
    }
}
