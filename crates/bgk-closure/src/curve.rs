//! Piecewise Chebyshev interpolation of a propagator in the wave number, for grids with very many distinct |k|.
//!
//! The range of k is bisected until the Chebyshev series of each piece converges. Where further bisection would cost
//! more samples than it saves, the closure is evaluated directly.

use std::array::from_fn;
use std::mem::discriminant;
use std::ops::Range;

use bgk_special::vectorised;

use crate::numerics::chebyshev::Piece;
use crate::{Closure, ClosureError, Entries, Entry, Propagator};

/// The number of Chebyshev nodes of one piece.
const NODES: usize = 24;
/// A piece is accepted when at least this many of its last Chebyshev coefficients are below the tolerance.
const CONVERGED_TERMS: usize = 3;
/// The factor by which the tolerance is relaxed at the ends of a piece, where the dropped terms and the rounding errors
/// of the kept terms add up.
const END_SLACK: f64 = 5.0;
/// `NODES` points resolve about this many radians of a sound wave's phase.
const PHASE_PER_PIECE: f64 = 7.0;
/// The number of consecutive wave numbers in one piece that are evaluated together with SIMD.
const ABREAST: usize = 16;

/// The propagator of a closure at one time, interpolated over a range of wave numbers.
///
/// It is within 1e-14 + 1e-15 kt of the closure, relative to the largest entry of the same block,
/// or within a few times the closure's [`noise`](Closure::noise). Where that accuracy takes too many samples, as at a
/// jump, the closure is evaluated directly.
#[derive(Debug)]
pub struct PropagatorCurve<'a> {
    closure: &'a dyn Closure,
    time: f64,
    /// Piece n runs from `breaks[n]` to `breaks[n + 1]`.
    breaks: Vec<f64>,
    /// `None` marks a piece on which the closure is evaluated directly.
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

    /// Appends pieces that cover `range`, bisecting it while the expected number of `uses` pays for the samples.
    fn cover(&mut self, range: Range<f64>, uses: usize) {
        // The change of a sound wave's phase across the range: the speed of sound is about 1.3.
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

    /// The interpolant on `range`, or `None` if the closure fails there or the interpolant misses the tolerance.
    fn fit(&self, range: Range<f64>) -> Option<Piece<{ Entry::COUNT }>> {
        let relative = 3e-15 + 3e-16 * range.end * self.time;
        let sample = |k| self.closure.propagator(k, self.time).ok().map(Entries::from);
        let mut piece = Piece::fit(range.clone(), NODES, |k| Some(sample(k)?.0))?;
        let sizes = Entries(piece.sizes());
        // An entry's tolerance is relative to the largest field entry of its block. For a stress or a heat flux, it is
        // relative to the largest of all entries of the block.
        let tolerance = Entries::from_fn(|entry| {
            let peers = Entry::all().filter(|peer| {
                discriminant(peer) == discriminant(&entry)
                    && (peer.gives_a_field() || !entry.gives_a_field())
            });
            (relative * peers.map(|peer| sizes[peer]).fold(0.0, f64::max)).max(self.closure.noise())
        });
        let converged = piece.trim(tolerance.0) >= CONVERGED_TERMS;
        // No node lies at an end of the range, so the nodes can miss a jump there, or a narrow band of modes that have
        // not decayed. Both ends are therefore checked against the closure.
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

    /// A faster `at` for a caller that reads neither the stress nor the heat flux, which may be left at zero.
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

    /// The index of the piece that holds `k`. For k = 0 the index is out of range, so the closure is evaluated directly
    /// and the mean is conserved exactly.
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
