//! Selecting part of an array by a list of indices along each dimension (outer indexing), and filtering blocks of the
//! array's values down to that part.

use std::ops::Range;

use super::OutputError;

/// The indices that are wanted along one dimension, in rising order, or `None` for all.
pub type Picks = Option<Vec<usize>>;

#[derive(Debug, Clone)]
struct Along<'a> {
    /// The range of indices, along this dimension, that the input values cover.
    range: Range<usize>,
    picks: Option<&'a [usize]>,
}

impl Along<'_> {
    fn count(&self) -> usize {
        self.picks.map_or(self.range.len(), <[_]>::len)
    }

    fn index(&self, n: usize) -> usize {
        self.picks.map_or(self.range.start + n, |picks| picks[n])
    }

    /// The picks at the positions `numbers` in the list, with the smallest range that covers them.
    #[cfg(feature = "hdf5")]
    fn part(&self, numbers: Range<usize>) -> Self {
        let range = self.index(numbers.start)..self.index(numbers.end - 1) + 1;
        let picks =
            self.picks.map(|picks| &picks[numbers]).filter(|picks| picks.len() < range.len());
        Self { range, picks }
    }
}

/// Every combination of the picks, with the last dimension fastest.
#[derive(Debug, Clone)]
pub(super) struct Selection<'a>(Vec<Along<'a>>);

impl<'a> Selection<'a> {
    pub fn new(name: &str, shape: &[usize], picks: &'a [Picks]) -> Result<Self, OutputError> {
        let fits = |(&length, picks): (&usize, &Picks)| {
            picks
                .iter()
                .all(|picks| picks.is_sorted_by(|a, b| a < b) && picks.last() < Some(&length))
        };
        if shape.is_empty() || shape.len() != picks.len() || !shape.iter().zip(picks).all(fits) {
            return Err(OutputError::Selection(name.to_owned()));
        }
        let along = |(&length, picks): (&usize, &'a Picks)| Along {
            range: 0..length,
            picks: picks.as_deref(),
        };
        Ok(Self(shape.iter().zip(picks).map(along).collect()))
    }

    /// How many values it has.
    pub fn size(&self) -> usize {
        self.0.iter().map(Along::count).product()
    }

    /// The indices along the first dimension.
    pub fn snapshots(&self) -> impl Iterator<Item = usize> {
        (0..self.0[0].count()).map(|n| self.0[0].index(n))
    }

    /// The selection within one snapshot.
    pub fn frame(&self) -> Self {
        Self(self.0[1..].to_vec())
    }

    /// The indices along each dimension that [`Self::sift`] takes its values to cover.
    #[cfg(feature = "hdf5")]
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().map(|along| along.range.clone())
    }

    /// Splits the selection by bisection into consecutive parts, each with a bounding box of at most `limit` values.
    #[cfg(feature = "hdf5")]
    pub fn boxes(&self, limit: usize) -> impl Iterator<Item = Self> + use<'a> {
        let tight = || Self(self.0.iter().map(|along| along.part(0..along.count())).collect());
        let mut pending = Vec::from_iter((self.size() > 0).then(tight));
        std::iter::from_fn(move || {
            loop {
                let next = pending.pop()?;
                let large = next.ranges().map(|range| range.len()).product::<usize>() > limit;
                let Some(cut) = next.0.iter().position(|along| large && along.count() > 1) else {
                    return Some(next);
                };
                let count = next.0[cut].count();
                pending.extend([count / 2..count, 0..count / 2].map(|numbers| {
                    let mut half = next.clone();
                    half.0[cut] = next.0[cut].part(numbers);
                    half
                }));
            }
        })
    }

    /// Passes the selected elements of `values` to `sink` in runs, each with its flat index in the selection. `values`
    /// are consecutive elements of the array, from the flat index `first` on.
    pub fn sift<E>(
        &self,
        first: usize,
        values: &[f64],
        sink: impl Fn(usize, &[f64]) -> Result<(), E>,
    ) -> Result<(), E> {
        let picked =
            self.0.iter().enumerate().rev().find_map(|(n, along)| Some((n, along, along.picks?)));
        let Some((last, along, picks)) = picked else { return sink(first, values) };
        // A row runs along the last dimension that has picks, and each pick there is `inner` values.
        let inner: usize = self.0[last + 1..].iter().map(Along::count).product();
        let length = along.range.len() * inner;
        let end = first + values.len();
        let mut run = Vec::new();
        for row in first / length..end.div_ceil(length) {
            let Some(place) = place(&self.0[..last], row) else { continue };
            let start = |pick: &usize| row * length + (pick - along.range.start) * inner;
            let from = picks.partition_point(|pick| start(pick) + inner <= first);
            let starts = picks[from..].iter().map(start).take_while(|&start| start < end);
            run.clear();
            for start in starts {
                run.extend_from_slice(
                    &values[start.max(first) - first..end.min(start + inner) - first],
                );
            }
            if !run.is_empty() {
                let passed = first.saturating_sub(start(&picks[from]));
                sink((place * picks.len() + from) * inner + passed, &run)?;
            }
        }
        Ok(())
    }
}

/// Converts the flat index `number` over `dimensions` to a flat index among the selected elements, or to `None` if that
/// element is not selected.
fn place(dimensions: &[Along], number: usize) -> Option<usize> {
    let Some((last, rest)) = dimensions.split_last() else { return Some(0) };
    let outer = number / last.range.len();
    let index = number % last.range.len();
    let within_row = last
        .picks
        .map_or(Some(index), |picks| picks.binary_search(&(last.range.start + index)).ok())?;
    Some(place(rest, outer)? * last.count() + within_row)
}

#[cfg(all(test, feature = "hdf5"))]
mod tests {
    use std::cell::RefCell;

    use proptest::prelude::*;
    use proptest::sample::subsequence;

    use super::*;

    /// The flat index of each combination of `indices` in an array of this `shape`.
    fn flat(shape: &[usize], indices: Vec<Vec<usize>>) -> Vec<f64> {
        shape.iter().zip(indices).fold(vec![0.0], |outer, (&length, indices)| {
            let inner = |before: f64| {
                indices.iter().map(move |&index| before * length as f64 + index as f64)
            };
            outer.into_iter().flat_map(inner).collect()
        })
    }

    fn dimension() -> impl Strategy<Value = (usize, Picks)> {
        let picks = |length| prop::option::of(subsequence(Vec::from_iter(0..length), 0..=length));
        (1..6usize).prop_flat_map(move |length| (Just(length), picks(length)))
    }

    proptest! {
        #![proptest_config(bgk_reference::seeded(300))]

        #[test]
        fn any_blocks_or_boxes_give_the_selected_values_in_order(
            dimensions in prop::collection::vec(dimension(), 1..5),
            block in 1..40usize,
        ) {
            let (shape, picks): (Vec<_>, Vec<_>) = dimensions.into_iter().unzip();
            let selection = Selection::new("", &shape, &picks).unwrap();
            let indices = shape.iter().zip(&picks).map(|(&n, picks)| picks.clone().unwrap_or(Vec::from_iter(0..n)));
            let expected = flat(&shape, indices.collect());
            let found = RefCell::new(Vec::<f64>::new());
            let append = |place: usize, run: &[f64]| {
                prop_assert_eq!(place, found.borrow().len());
                found.borrow_mut().extend(run);
                Ok(())
            };
            let values = |part: &Selection| flat(&shape, part.ranges().map(Vec::from_iter).collect());

            for (n, values) in values(&selection).chunks(block).enumerate() {
                selection.sift(n * block, values, append)?;
            }
            prop_assert_eq!(&found.take(), &expected);
            for part in selection.boxes(block) {
                let done = found.borrow().len();
                let values = values(&part);
                prop_assert!(values.len() <= block);
                part.sift(0, &values, |place, run| append(done + place, run))?;
            }
            prop_assert_eq!(found.take(), expected);
        }
    }
}
