//! The last transform: from the modes k ≥ 0 of eight rows to their real values.

use bgk_special::vectorised;

use crate::transform::lanes::{Fft, Four, LANES, Machine};

/// Two real rows share each lane of a complex transform.
pub(crate) const ROWS: usize = 2 * LANES;

/// Room for so many rows and the zeros after them. It is odd, so that lines at this stride do not
/// compete for the same cache sets.
pub(crate) fn padded(rows: usize) -> usize {
    rows.next_multiple_of(ROWS) + 1
}

/// The modes of some rows, stored as `[k / LANES][row]`. Rows of zeros fill up the last [`ROWS`].
#[derive(Clone, Copy)]
pub(crate) struct RowModes<'a> {
    pub values: &'a [Four],
    /// The number of k, none above the Nyquist frequency.
    pub count: usize,
    /// The distance from one group of k to the next.
    pub stride: usize,
}

pub(crate) struct RowTransform {
    length: usize,
    fft: Fft,
}

impl RowTransform {
    pub fn new(length: usize) -> Self {
        Self { length, fft: Fft::new(length) }
    }

    /// How long the scratch of its methods is.
    pub fn scratch(&self) -> usize {
        self.length + self.fft.scratch()
    }

    /// Gives each point of `to` its value in the [`ROWS`] rows from `first` on.
    pub fn by_point(&self, modes: RowModes, first: usize, to: &mut [Four], scratch: &mut [Four]) {
        vectorised!(m => pair_up(m, modes, first, &self.fft, to));
        self.fft.run(to, scratch);
    }

    /// Writes those rows to `out`, one after the other.
    pub fn by_row(&self, modes: RowModes, first: usize, out: &mut [f64], scratch: &mut [Four]) {
        let (points, scratch) = scratch.split_at_mut(self.length);
        self.by_point(modes, first, points, scratch);
        let mut rows = out.chunks_exact_mut(self.length);
        let rows = std::array::from_fn(|_| rows.next().unwrap_or_default());
        vectorised!(m => part(m, points, rows));
    }
}

/// The modes of a + ib, for a row a of the first four and b of the next.
#[inline(always)]
fn pair_up(m: impl Machine, modes: RowModes, first: usize, fft: &Fft, line: &mut [Four]) {
    let places = fft.places();
    fft.clear_beyond(modes.count, line);
    for group in 0..modes.count.div_ceil(LANES) {
        let rows = &modes.values[group * modes.stride + first..][..ROWS];
        let mut rising = [Four::ZERO; LANES];
        let mut falling = [Four::ZERO; LANES];
        for row in 0..LANES {
            let a = rows[row];
            let b = rows[LANES + row];
            rising[row] = m.add_turned(a, b);
            falling[row] = Four { re: m.plus(a.re, b.im), im: m.minus(b.re, a.im) };
        }
        let rising = m.exchange(rising);
        let falling = m.exchange(falling);
        for lane in 0..LANES {
            let k = group * LANES + lane;
            if k == 0 {
                line[0] = m.scale(m.add(rising[0], falling[0]), 0.5);
            } else if k < modes.count {
                line[places[k] as usize] = rising[lane];
                line[places[places.len() - k] as usize] = falling[lane];
            }
        }
    }
}

#[inline(always)]
fn part(m: impl Machine, points: &[Four], rows: [&mut [f64]; ROWS]) {
    let (groups, rest) = points.as_chunks::<LANES>();
    for (group, points) in groups.iter().enumerate() {
        let values = m.exchange(*points);
        let place = group * LANES..(group + 1) * LANES;
        for row in 0..LANES {
            rows[row][place.clone()].copy_from_slice(&values[row].re);
            rows[LANES + row][place.clone()].copy_from_slice(&values[row].im);
        }
    }
    for (place, point) in (groups.len() * LANES..).zip(rest) {
        for row in 0..LANES {
            rows[row][place] = point.re[row];
            rows[LANES + row][place] = point.im[row];
        }
    }
}
