//! A field at single points and on planes, from its modes and without the full transform.

use num_complex::Complex64;
use rustfft::FftPlanner;

use crate::Axis;
use crate::grid::wrapped;
use crate::transform::band::{Band, Column};
use crate::transform::blocks::Source;

/// Probes are evaluated in batches that hold about this many phase factors, so memory does not grow with their number.
const PHASES: usize = 1 << 16;

/// A plane across one axis. It need not pass through points of the grid.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Slice {
    /// The axis that it cuts.
    pub axis: Axis,
    /// Where it cuts that axis.
    pub position: f64,
}

fn for_each_column(band: &Band, source: impl Source, mut visit: impl FnMut(&Column, &[Complex64])) {
    let longest = band.columns().map(|column| column.modes().len()).max().unwrap_or(0);
    let mut modes = vec![Complex64::ZERO; longest];
    let mut spare = vec![Complex64::ZERO; longest];
    for column in band.columns() {
        let length = column.modes().len();
        source(column, &mut modes[..length], &mut spare[..length]);
        visit(column, &modes[..length]);
    }
}

/// The phase factors exp(i k x) of one point, for the band's mode numbers ≥ 0 along the fast, middle and slow axes.
struct Phases([Vec<Complex64>; 3]);

impl Phases {
    fn counts(band: &Band) -> [usize; 3] {
        match band.grid.is_line() {
            true => [1, 1, band.size],
            false => [band.sheets.len(), band.sheets[0].len().div_ceil(2), band.sheets[0][0].depth],
        }
    }

    fn new(band: &Band, point: [f64; 3]) -> Self {
        let counts = Self::counts(band);
        let lengths = band.grid.reorder(band.grid.lengths());
        let point = band.grid.reorder(point);
        Self(std::array::from_fn(|axis| {
            let turns = point[axis].rem_euclid(lengths[axis]) / lengths[axis];
            let phase =
                |m: usize| Complex64::cis(std::f64::consts::TAU * (m as f64 * turns).fract());
            (0..counts[axis]).map(phase).collect()
        }))
    }

    #[inline]
    fn at(&self, axis: usize, mode: i64) -> Complex64 {
        let phase = self.0[axis][mode.unsigned_abs() as usize];
        if mode < 0 { phase.conj() } else { phase }
    }

    /// The factor that all modes of a column share: its weight, times the phases along the fast and the middle axis.
    fn across(&self, column: &Column) -> Complex64 {
        column.weight() * self.at(0, column.fast) * self.at(1, column.middle)
    }
}

/// The field at each of `points`, by the direct sum f(x) = Σₖ f̂(k) exp(i k·x).
pub(crate) fn probe(band: &Band, source: impl Source, points: &[[f64; 3]]) -> Vec<f64> {
    let batch = (PHASES / Phases::counts(band).iter().sum::<usize>()).max(1);
    let mut values = vec![0.0; points.len()];
    for (values, points) in values.chunks_mut(batch).zip(points.chunks(batch)) {
        let phases: Vec<_> = points.iter().map(|&point| Phases::new(band, point)).collect();
        for_each_column(band, &source, |column, modes| {
            for (value, phases) in values.iter_mut().zip(&phases) {
                let terms = modes.iter().zip(column.slow_modes()).map(|(z, m)| z * phases.at(2, m));
                *value += (terms.sum::<Complex64>() * phases.across(column)).re;
            }
        });
    }
    values
}

/// The values on the plane, with the first of [`Axis::others`] fastest.
///
/// The modes are summed directly along the axis that is cut, and a 2D inverse FFT does the other two axes.
pub(crate) fn slice(band: &Band, source: impl Source, slice: Slice) -> Vec<f64> {
    let grid = &band.grid;
    let [u, v] = slice.axis.others().map(|axis| axis as usize);
    let nu = grid.points()[u];
    let nv = grid.points()[v];
    let phases =
        Phases::new(band, Axis::ALL.map(|a| if a == slice.axis { slice.position } else { 0.0 }));
    let mut spectrum = vec![Complex64::ZERO; nu * nv];
    for_each_column(band, source, |column, modes| {
        let across = phases.across(column);
        for (z, slow) in modes.iter().zip(column.slow_modes()) {
            let mode = grid.reorder([column.fast, column.middle, slow]);
            spectrum[wrapped(mode[u], nu) * nv + wrapped(mode[v], nv)] +=
                z * across * phases.at(2, slow);
        }
    });
    let mut planner = FftPlanner::new();
    planner.plan_fft_inverse(nv).process(&mut spectrum);
    let mut rows: Vec<_> = (0..nu * nv).map(|n| spectrum[n % nu * nv + n / nu]).collect();
    planner.plan_fft_inverse(nu).process(&mut rows);
    rows.into_iter().map(|z| z.re).collect()
}
