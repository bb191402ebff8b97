//! A propagator as a function of the wave number, for grids with very many of them.

use std::array::from_fn;
use std::mem::discriminant;
use std::ops::Range;

use bgk_special::vectorised;

use crate::numerics::chebyshev::Piece;
use crate::{Closure, ClosureError, Entries, Entry, Propagator};

const NODES: usize = 24;
/// A piece is accepted when so many of its last Chebyshev terms are negligible.
const CONVERGED_TERMS: usize = 3;
/// At an end of a piece, the dropped terms and the rounding of all others add up.
const END_SLACK: f64 = 5.0;
/// `NODES` points resolve about this many radians of a sound wave's phase.
const PHASE_PER_PIECE: f64 = 7.0;
/// So many neighbours in one piece are evaluated side by side.
const ABREAST: usize = 16;

/// The propagator of a closure at one time, interpolated over a range of wave numbers.
///
/// It is within 1e-14 + 1e-15 kt of the closure, relative to the largest entry of the same block,
/// or within a few times the closure's [`noise`](Closure::noise). Where that takes too many samples, as at a
/// jump, it asks the closure itself.
#[derive(Debug)]
pub struct PropagatorCurve<'a> {
    closure: &'a dyn Closure,
    time: f64,
    /// Piece n runs from `breaks[n]` to `breaks[n + 1]`.
    breaks: Vec<f64>,
    pieces: Vec<Option<Piece<{ Entry::COUNT }>>>,
}

/// Appends to each of `lists` the values of its entry at the wave numbers of `group`, which lie in one `piece`.
#[inline(always)]
fn append_group(
    piece: &Piece<{ Entry::COUNT }>,
    group: &[f64; ABREAST],
    lists: &mut [(Entry, Vec<f64>)],
) {
    let mut basis = [[0.0; ABREAST]; NODES];
    piece.basis(group, &mut basis);
    for (entry, list) in lists {
        list.extend_from_slice(&piece.combine(entry.position(), &basis));
    }
}

impl<'a> PropagatorCurve<'a> {
    /// Prepares for about `uses` evaluations spread over `range`. It takes about as many samples
    /// at most, and none if interpolation would not pay.
    pub fn new(closure: &'a dyn Closure, range: Range<f64>, time: f64, uses: usize) -> Self {
        let mut curve = Self { closure, time, breaks: vec![range.start], pieces: Vec::new() };
        if range.start < range.end {
            curve.cover(range, uses);
        }
        curve
    }

    fn cover(&mut self, range: Range<f64>, uses: usize) {
        let phase = 1.3 * (range.end - range.start) * self.time;
        let affordable = uses >= 2 * NODES;
        // Too wide a piece can still converge, where the modes have decayed.
        let promising = phase < PHASE_PER_PIECE || uses >= 8 * NODES;
        let piece = if affordable && promising { self.fit(range.clone()) } else { None };
        if piece.is_none() && uses >= 4 * NODES {
            let middle = 0.5 * (range.start + range.end);
            self.cover(range.start..middle, uses / 2);
            self.cover(middle..range.end, uses / 2);
        } else {
            self.breaks.push(range.end);
            self.pieces.push(piece);
        }
    }

    fn fit(&self, range: Range<f64>) -> Option<Piece<{ Entry::COUNT }>> {
        let relative = 3e-15 + 3e-16 * range.end * self.time;
        let sample = |k| self.closure.propagator(k, self.time).ok().map(Entries::from);
        let mut piece = Piece::fit(range.clone(), NODES, |k| Some(sample(k)?.0))?;
        let sizes = Entries(piece.sizes());
        // An entry is measured against the fields of its block, and a flux against the fluxes too.
        let tolerance = Entries::from_fn(|entry| {
            let peers = Entry::all().filter(|peer| {
                discriminant(peer) == discriminant(&entry)
                    && (peer.gives_a_field() || !entry.gives_a_field())
            });
            (relative * peers.map(|peer| sizes[peer]).fold(0.0, f64::max)).max(self.closure.noise())
        });
        let converged = piece.trim(tolerance.0) >= CONVERGED_TERMS;
        // No node lies at an end, where a jump can hide, or all the modes that have not decayed.
        let agrees = |k: f64| {
            let got = Entries(piece.at(k));
            sample(k).is_some_and(|want| {
                Entry::all().all(|e| (got[e] - want[e]).abs() <= END_SLACK * tolerance[e])
            })
        };
        (converged && agrees(range.start) && agrees(range.end)).then_some(piece)
    }

    /// The propagator at `k`.
    pub fn at(&self, k: f64) -> Result<Propagator, ClosureError> {
        self.evaluate::<{ Entry::COUNT }>(k)
    }

    /// The same, faster, for a caller that reads neither the stress nor the heat flux.
    pub fn fields_at(&self, k: f64) -> Result<Propagator, ClosureError> {
        self.evaluate::<{ Entry::FIELDS }>(k)
    }

    /// Appends to each of `lists` the value of its entry at each of `ks`. That is several times as fast
    /// as [`Self::at`] where wave numbers follow each other closely.
    pub fn extend(
        &self,
        mut ks: &[f64],
        lists: &mut [(Entry, Vec<f64>)],
    ) -> Result<(), ClosureError> {
        let fields = lists.iter().all(|(entry, _)| entry.gives_a_field());
        while let Some(&k) = ks.first() {
            let index = self.locate(k);
            let inside = |k: &f64| self.breaks[index] < *k && *k <= self.breaks[index + 1];
            if let Some((Some(piece), group)) = self.pieces.get(index).zip(ks.first_chunk())
                && group.iter().rev().all(inside)
            {
                vectorised!(append_group(piece, group, lists));
                ks = &ks[ABREAST..];
            } else {
                let values = Entries::from(if fields { self.fields_at(k) } else { self.at(k) }?);
                for (entry, list) in lists.iter_mut() {
                    list.push(values[*entry]);
                }
                ks = &ks[1..];
            }
        }
        Ok(())
    }

    /// The number of the piece. k = 0 falls before the first, so that the mean is conserved exactly.
    #[inline]
    fn locate(&self, k: f64) -> usize {
        self.breaks.partition_point(|&edge| edge < k).wrapping_sub(1)
    }

    #[inline]
    fn evaluate<const M: usize>(&self, k: f64) -> Result<Propagator, ClosureError> {
        let Some(Some(piece)) = self.pieces.get(self.locate(k)) else {
            return self.closure.propagator(k, self.time);
        };
        let values = piece.at::<M>(k);
        Ok(Entries(from_fn(|i| values.get(i).copied().unwrap_or(0.0))).into())
    }
}
