//! The propagators of all shells at one time, interpolated over |k| and handed out in batches.

use bgk_closure::{Closure, ClosureError, Entry, PropagatorCurve};
use rayon::prelude::*;

use super::response::Response;
use crate::start::modes::Layer;
use crate::transform::band::Band;

/// The most shells in a [`Batch`].
pub(super) const BATCH: usize = 128;

/// The range of |k| is cut into so many parts, which are interpolated side by side.
const PARTS: usize = 8;

/// Equal ranges of |k|, with the number of shells in each.
pub(crate) struct ShellRanges {
    width: f64,
    per_width: f64,
    counts: [usize; PARTS],
}

/// The propagators at one time, for all shells and layers.
pub(crate) struct PropagatorCurves<'a> {
    ranges: &'a ShellRanges,
    parts: Vec<PropagatorCurve<'a>>,
}

impl ShellRanges {
    pub fn new(band: &Band) -> Self {
        let largest = band.shells.iter().copied().fold(0.0, f64::max);
        let mut ranges = Self {
            width: largest / PARTS as f64,
            per_width: PARTS as f64 / largest,
            counts: [0; PARTS],
        };
        for &k in band.shells.iter() {
            ranges.counts[ranges.part(k)] += 1;
        }
        ranges
    }

    #[inline]
    fn part(&self, k: f64) -> usize {
        ((k * self.per_width) as usize).min(PARTS - 1)
    }

    /// What `closure` makes of each of `layers` at the time `t`, in each range.
    pub fn responses<'a>(
        &self,
        closure: &'a dyn Closure,
        layers: &'a [Layer],
        t: f64,
    ) -> Vec<Response<'a>> {
        let of_layer = |layer| {
            (1..=PARTS).map(move |n| Response::new(closure, layer, n as f64 * self.width, t))
        };
        layers.iter().flat_map(of_layer).collect()
    }

    pub fn curves<'a>(&'a self, responses: &'a [Response], t: f64) -> PropagatorCurves<'a> {
        let curve = |(n, response): (usize, &'a Response)| {
            let range = (n % PARTS) as f64 * self.width..(n % PARTS + 1) as f64 * self.width;
            PropagatorCurve::new(response, range, t, self.counts[n % PARTS])
        };
        PropagatorCurves {
            ranges: self,
            parts: responses.par_iter().enumerate().with_max_len(1).map(curve).collect(),
        }
    }

    /// How many shells one task takes. Sums are grouped by it, so it ignores the number of threads.
    pub fn chunk(&self) -> usize {
        (self.counts.iter().sum::<usize>() / 32).clamp(16, 8192)
    }
}

impl PropagatorCurves<'_> {
    /// Puts the propagators at `ks` into the batch of each layer.
    pub fn fill(&self, ks: &[f64], layers: &mut [Batch]) -> Result<(), ClosureError> {
        layers.iter_mut().flat_map(|batch| &mut batch.0).for_each(|(_, list)| list.clear());
        for ks in ks.chunk_by(|&a, &b| self.ranges.part(a) == self.ranges.part(b)) {
            let curves = self.parts[self.ranges.part(ks[0])..].iter().step_by(PARTS);
            curves
                .zip(&mut *layers)
                .try_for_each(|(curve, batch)| curve.extend(ks, &mut batch.0))?;
        }
        Ok(())
    }
}

/// Some entries of one layer's propagator, for consecutive shells.
pub(crate) struct Batch(Vec<(Entry, Vec<f64>)>);

impl Batch {
    /// For the `rows` of the propagator, as bits, where they act on `layer`. The factor of the mean is always there.
    pub fn new(layer: &Layer, rows: u8) -> Self {
        let wanted =
            |entry: &Entry| is_needed(*entry, layer, rows) || *entry == Entry::Transverse(0);
        Self(Entry::all().filter(wanted).map(|entry| (entry, Vec::with_capacity(BATCH))).collect())
    }

    /// The values of `entry`, or none if it is not held.
    pub fn of(&self, entry: Entry) -> &[f64] {
        self.0.iter().find(|(listed, _)| *listed == entry).map_or(&[], |(_, list)| list)
    }

    pub fn subtract(&mut self, other: &Self) {
        for ((_, list), (_, other)) in self.0.iter_mut().zip(&other.0) {
            for (value, other) in list.iter_mut().zip(other) {
                *value -= other;
            }
        }
    }
}

/// Whether `entry` is in one of `rows`, and acts on a field that `layer` has.
pub(super) fn is_needed(entry: Entry, layer: &Layer, rows: u8) -> bool {
    let (row, input) = match entry {
        Entry::Longitudinal(row, column) => (row, column),
        // The velocity, the stress and the heat flux, all from the velocity.
        Entry::Transverse(row) => ([1, 3, 4][row], 1),
    };
    layer.active()[input] && rows >> row & 1 == 1
}
