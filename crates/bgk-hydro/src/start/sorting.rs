//! Sorting the modes of a field into those that a band keeps and those that are removed.

use std::sync::Arc;

use num_complex::Complex64;
use rayon::prelude::*;

use crate::StartError;
use crate::grid::signed;
use crate::start::stop::Stop;
use crate::transform::band::{Band, Column, split};
use crate::transform::memory::Array;

/// The number of modes of a line that one task takes.
const RUN: usize = 4096;

/// Parts of ‖h‖²: kept, past the cutoff, and on a Nyquist plane.
pub(super) type Shares = [f64; 3];

/// All Fourier coefficients of a field. Axes are in transform order.
pub(super) trait Spectrum: Sync {
    /// The length of the scratch buffer that [`Self::column`] needs.
    fn scratch(&self) -> usize;

    /// Fills `line` with the coefficients at the given indices of the first two axes.
    fn column(&self, fast: usize, middle: usize, line: &mut [Complex64], scratch: &mut [Complex64]);

    /// Fills `run` with the coefficients from `first` on, on a grid that is a line.
    fn run(&self, first: usize, run: &mut [Complex64]);
}

/// The modes of one field that a band keeps, and how the field's squared norm divides into kept and removed parts.
#[derive(Clone)]
pub(super) struct Sorted {
    pub kept: Arc<Array>,
    pub shares: Shares,
    /// The field's peak and its unresolved part.
    pub sizes: [f64; 2],
}

impl Sorted {
    /// Copies the band's modes out of `spectrum`, and sums the squares of all modes into the three `Shares`.
    pub fn new(
        band: &Band,
        spectrum: &dyn Spectrum,
        sizes: [f64; 2],
        stop: Stop,
    ) -> Result<Self, StartError> {
        let mut kept = Array::zeros(band.size);
        let parts = if band.grid.is_line() { sort_line } else { sort_sheets }(
            band, spectrum, &mut kept, stop,
        );
        // The parts are summed in order, so that the rounding does not depend on the number of threads.
        let shares = std::array::from_fn(|i| parts.iter().map(|shares| shares[i]).sum());
        if stop() {
            Err(StartError::Stopped)
        } else {
            Ok(Self { kept: Arc::new(kept), shares, sizes })
        }
    }
}

fn squares(modes: &[Complex64]) -> f64 {
    modes.iter().map(Complex64::norm_sqr).sum()
}

/// Fills `kept` on a grid with one dimension, and returns the shares of each chunk of `RUN` modes.
fn sort_line(
    band: &Band,
    spectrum: &dyn Spectrum,
    kept: &mut [Complex64],
    stop: Stop,
) -> Vec<Shares> {
    let length = band.grid.size();
    let mut parts = Vec::from_iter(kept.chunks_mut(RUN));
    parts.resize_with((length / 2 + 1).div_ceil(RUN), Default::default);
    let parts = parts.into_par_iter().enumerate().filter(|_| !stop());
    let sort = |run: &mut Vec<Complex64>, (number, part): (usize, &mut [Complex64])| {
        let first = number * RUN;
        run.resize(RUN.min(length / 2 + 1 - first), Complex64::ZERO);
        spectrum.run(first, run);
        let nyquist = run.split_off(run.len().min(length.div_ceil(2) - first));
        part.copy_from_slice(&run[..part.len()]);
        let (mean, pairs) = part.split_at(usize::from(first == 0));
        [squares(mean) + 2.0 * squares(pairs), 2.0 * squares(&run[part.len()..]), squares(&nyquist)]
    };
    parts.map_init(Vec::new, sort).collect()
}

/// Fills `kept` on a grid with two or three dimensions, and returns the shares of each fast mode number.
fn sort_sheets(
    band: &Band,
    spectrum: &dyn Spectrum,
    kept: &mut [Complex64],
    stop: Stop,
) -> Vec<Shares> {
    let [n_fast, n_middle, n_slow] = band.grid.reorder(band.grid.points());
    let mut parts =
        split(kept, band.sheets.iter().map(|s| s.iter().map(|c| c.modes().len()).sum()));
    parts.resize_with(n_fast / 2 + 1, Default::default);
    let buffers = || (vec![Complex64::ZERO; n_slow], vec![Complex64::ZERO; spectrum.scratch()]);

    let sheets =
        parts.into_par_iter().enumerate().map_init(buffers, |(line, scratch), (fast, part)| {
            let columns: &[Column] = band.sheets.get(fast).map_or(&[], Vec::as_slice);
            let mut shares = Shares::default();
            for middle in (0..n_middle).take_while(|middle| middle % 256 > 0 || !stop()) {
                spectrum.column(fast, middle, line, scratch);
                if 2 * fast == n_fast || 2 * middle == n_middle {
                    shares[2] += squares(line);
                    continue;
                }
                if n_slow % 2 == 0 {
                    shares[2] += std::mem::take(&mut line[n_slow / 2]).norm_sqr();
                }
                let Some(column) = columns.get(Column::place(signed(middle, n_middle))) else {
                    shares[1] += squares(line);
                    continue;
                };
                let depth = column.depth;
                let start = column.offset - columns[0].offset;
                let target = &mut part[start..][..2 * depth - 1];
                target[..depth].copy_from_slice(&line[..depth]);
                for (z, value) in target[depth..].iter_mut().zip(line.iter().rev()) {
                    *z = *value;
                }
                shares[0] += squares(target);
                shares[1] += squares(&line[depth..n_slow + 1 - depth]);
            }
            // Every sheet but the zero and the Nyquist one also stands for its conjugate sheet.
            shares.map(|share| if fast == 0 || 2 * fast == n_fast { share } else { 2.0 * share })
        });
    sheets.collect()
}
