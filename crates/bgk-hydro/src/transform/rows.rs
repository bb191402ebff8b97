//! The last transform: from the modes k_x ≥ 0 of each row to its real values.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;
use rustfft::{Fft, FftPlanner};

use crate::transform::memory::{PER_LINE, Scratch};

/// The modes of some rows, stored as `[k_x][row]`.
#[derive(Clone, Copy)]
pub(crate) struct RowModes<'a> {
    pub values: &'a [Complex64],
    /// The number of k_x, all below the Nyquist frequency.
    pub count: usize,
    /// The distance from one k_x to the next.
    pub stride: usize,
}

impl RowModes<'_> {
    /// Mode `k` of the rows from `first` on that share a cache line.
    #[inline]
    fn line(&self, k: usize, first: usize) -> [Complex64; PER_LINE] {
        let line = &self.values[k * self.stride + first..][..PER_LINE];
        std::array::from_fn(|row| line[row])
    }
}

/// A real inverse transform at the cost of half a complex one.
pub(crate) struct RowTransform {
    length: usize,
    plan: Arc<dyn Fft<f64>>,
    /// i exp(2πi k/length), for an even length.
    twiddles: Vec<Complex64>,
}

impl RowTransform {
    pub fn new(length: usize, planner: &mut FftPlanner<f64>) -> Self {
        let even = length.is_multiple_of(2);
        let twiddle = |k: usize| Complex64::I * Complex64::cis(TAU * k as f64 / length as f64);
        let twiddles = (0..=length / 4).filter(|_| even).map(twiddle).collect();
        Self {
            length,
            plan: planner.plan_fft_inverse(if even { length / 2 } else { length }),
            twiddles,
        }
    }

    /// The values of `rows` rows from `first` on, which is a multiple of [`PER_LINE`]. PropagatorChunk are taken
    /// a cache line at a time, so `modes` is padded to that with zeros.
    pub fn run<'a>(
        &self,
        modes: RowModes,
        first: usize,
        rows: usize,
        out: &'a mut Scratch,
        [lines, fft]: [&mut Scratch; 2],
    ) -> &'a [f64] {
        let group = PER_LINE * self.length / 2;
        let (out, fft) = (
            out.take(rows.div_ceil(PER_LINE) * group),
            fft.take(self.plan.get_inplace_scratch_len()),
        );
        for (row, out) in (first..).step_by(PER_LINE).zip(out.chunks_exact_mut(group)) {
            let present = PER_LINE.min(first + rows - row);
            if self.twiddles.is_empty() {
                self.odd(modes, row, bytemuck::cast_slice_mut(out), lines.take(group), fft);
            } else {
                self.fold(modes, row, out);
                self.plan.process_with_scratch(&mut out[..present * self.length / 2], fft);
            }
        }
        &bytemuck::cast_slice(out)[..rows * self.length]
    }

    /// The modes of f(2m) + i f(2m + 1), whose transform of half the length is the row itself.
    #[inline]
    fn fold(&self, modes: RowModes, row: usize, out: &mut [Complex64]) {
        let half = self.length / 2;
        let mut parts = out.chunks_exact_mut(half);
        let mut lines: [&mut [Complex64]; PER_LINE] =
            std::array::from_fn(|_| parts.next().unwrap_or_default());
        let top = (modes.count - 1).min(half / 2);
        for (line, mean) in lines.iter_mut().zip(modes.line(0, row)) {
            line[0] = Complex64::new(mean.re, mean.re);
            if let Some(empty) = line.get_mut(top + 1..half - top) {
                empty.fill(Complex64::ZERO);
            }
        }
        for (k, twiddle) in self.twiddles[..=top].iter().enumerate().skip(1) {
            let mirrors =
                if half - k < modes.count { modes.line(half - k, row) } else { Default::default() };
            for ((line, mode), mirror) in lines.iter_mut().zip(modes.line(k, row)).zip(mirrors) {
                let (even, odd) = (mode + mirror.conj(), twiddle * (mode - mirror.conj()));
                line[k] = even + odd;
                line[half - k] = (even - odd).conj();
            }
        }
    }

    /// An odd length cannot be halved, so two rows share one complex transform.
    fn odd(
        &self,
        modes: RowModes,
        row: usize,
        out: &mut [f64],
        lines: &mut [Complex64],
        fft: &mut [Complex64],
    ) {
        let n = self.length;
        lines.fill(Complex64::ZERO);
        for k in 0..modes.count {
            for (line, [a, b]) in lines.chunks_exact_mut(n).zip(modes.line(k, row).as_chunks().0) {
                if k == 0 {
                    line[0] = Complex64::new(a.re, b.re);
                } else {
                    line[k] = Complex64::new(a.re - b.im, a.im + b.re);
                    line[n - k] = Complex64::new(a.re + b.im, b.re - a.im);
                }
            }
        }
        self.plan.process_with_scratch(lines, fft);
        for (line, pair) in lines.chunks_exact(n).zip(out.chunks_exact_mut(2 * n)) {
            let (first, second) = pair.split_at_mut(n);
            first.iter_mut().zip(line).for_each(|(value, z)| *value = z.re);
            second.iter_mut().zip(line).for_each(|(value, z)| *value = z.im);
        }
    }
}
