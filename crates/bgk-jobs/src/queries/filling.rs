//! The points of an array query on all cores. Each thread writes its results straight into its own part of the columns.
//!
//! A result depends on its point alone, so its bits do not depend on how the points are shared out. The same holds for
//! errors and warnings: those of the first point win.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use bgk_special::support::Cache;

use crate::{Monitor, Outcome, on_threads};

/// A query starts on the calling thread. If it is done within this time, it never pays for starting other threads.
const ALONE: Duration = Duration::from_micros(200);
/// The points that remain after that time are cut into about this many tasks for each thread, which evens out their different costs.
const TASKS_PER_THREAD: usize = 64;
/// A task has at most this many points, so that the progress moves.
const LONGEST_TASK: usize = 4096;
/// How many preparations the threads share at a time.
const SHARED: usize = 16;

/// The parts of some columns that are still to be written.
pub(super) struct Unwritten<'a, T>(Vec<&'a mut [T]>);

impl<'a, T> Unwritten<'a, T> {
    pub fn new<C: AsMut<[T]> + ?Sized + 'a>(columns: impl IntoIterator<Item = &'a mut C>) -> Self {
        Self(columns.into_iter().map(C::as_mut).collect())
    }

    /// Writes the next value of each column.
    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        for (column, value) in self.0.iter_mut().zip(row) {
            *column.split_off_first_mut().expect("each point has its rows") = value;
        }
    }

    /// The next `count` values of the only column, for the caller to write.
    pub fn next(&mut self, count: usize) -> &'a mut [T] {
        self.0[0].split_off_mut(..count).expect("each point has its values")
    }

    /// Takes the next `count` values of each column.
    pub fn split_off(&mut self, count: usize) -> Self {
        let front = |column: &mut &'a mut [T]| {
            column.split_off_mut(..count).expect("each point has its values")
        };
        Self(self.0.iter_mut().map(front).collect())
    }
}

/// The work of filling some columns.
pub(super) struct Filling<'a> {
    /// The number of points.
    pub count: usize,
    /// What the points are called, in the plural.
    pub unit: &'static str,
    /// For the index of a point, how many values of each column belong to all earlier points.
    pub values_before: &'a (dyn Fn(usize) -> usize + Sync),
    pub monitor: &'a dyn Monitor,
}

impl Filling<'_> {
    /// Calls `step` for each point, with what `prepare` has made for the `key` of that point.
    ///
    /// `prepare` does what successive points share, such as finding the modes of their gas. It is given one of those points.
    pub fn run<T: Send, K: PartialEq + Send, P: Send + Sync>(
        &self,
        mut columns: Unwritten<T>,
        key: impl Fn(usize) -> K + Sync,
        prepare: impl Fn(usize) -> Outcome<P> + Sync,
        step: impl Fn(&P, usize, &mut Unwritten<T>) -> Outcome + Sync,
    ) -> Outcome {
        let shared = Cache::<K, Mutex<Option<Arc<P>>>>::new(SHARED);
        // A second thread that needs the same preparation waits for the first.
        let prepared = |point: usize| -> Outcome<Arc<P>> {
            let slot = shared.get_or_make(key(point), Mutex::default);
            let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
            match &*slot {
                Some(known) => Ok(known.clone()),
                None => Ok(slot.insert(Arc::new(prepare(point)?)).clone()),
            }
        };
        let task = |points: Range<usize>, columns: &mut Unwritten<T>| {
            let mut current: Option<(K, Arc<P>)> = None;
            for point in points.clone() {
                self.monitor.go_on()?;
                let key = key(point);
                let (_, preparation) = match &mut current {
                    Some(known) if known.0 == key => known,
                    _ => current.insert((key, prepared(point)?)),
                };
                step(preparation, point, columns)?;
            }
            self.monitor.advance_by(points.len());
            Ok(())
        };

        self.monitor.begin(self.count, self.unit);
        let began = Instant::now();
        let mut done = 0;
        // The batches grow, so that the clock is seldom read. A single last point is not worth other threads.
        while done < self.count && (began.elapsed() < ALONE || done + 1 == self.count) {
            let end = self.count.min(done + 1 + done / 2);
            task(done..end, &mut columns)?;
            done = end;
        }
        if done == self.count {
            return Ok(());
        }
        on_threads(self.monitor.threads(), || {
            let tasks = TASKS_PER_THREAD * rayon::current_num_threads();
            let length = ((self.count - done) / tasks).clamp(1, LONGEST_TASK);
            self.halve(done..self.count, columns, length, &AtomicUsize::new(usize::MAX), &task)
        })
    }

    /// Halves `points` until the parts have at most `length` points. Threads then start far apart, with different preparations.
    ///
    /// Parts that come after the `first_failure` are skipped, since an error is certain.
    fn halve<T: Send>(
        &self,
        points: Range<usize>,
        mut columns: Unwritten<T>,
        length: usize,
        first_failure: &AtomicUsize,
        task: &(impl Fn(Range<usize>, &mut Unwritten<T>) -> Outcome + Sync),
    ) -> Outcome {
        if points.start > first_failure.load(Relaxed) {
            return Ok(());
        } else if points.len() <= length {
            let start = points.start;
            return task(points, &mut columns).inspect_err(|_| {
                first_failure.fetch_min(start, Relaxed);
            });
        }
        let middle = points.start.midpoint(points.end);
        let front =
            columns.split_off((self.values_before)(middle) - (self.values_before)(points.start));
        let (first, second) = rayon::join(
            || self.halve(points.start..middle, front, length, first_failure, task),
            || self.halve(middle..points.end, columns, length, first_failure, task),
        );
        first.and(second)
    }
}

/// A remark, such as a warning, from the first point that makes one, whichever thread comes to it.
pub(super) struct Earliest<T>(Mutex<Option<(usize, T)>>);

impl<T> Earliest<T> {
    pub fn new() -> Self {
        Self(Mutex::new(None))
    }

    pub fn offer(&self, point: usize, remark: T) {
        let mut earliest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if earliest.as_ref().is_none_or(|(known, _)| point < *known) {
            *earliest = Some((point, remark));
        }
    }

    pub fn into_remark(self) -> Option<T> {
        self.0.into_inner().unwrap_or_else(PoisonError::into_inner).map(|(_, remark)| remark)
    }
}
