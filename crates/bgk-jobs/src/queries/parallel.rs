//! Independent items on all cores, with their results in order.
//!
//! This serves queries whose items give text as well as numbers, such as a status or the reason for a missing value. A query
//! whose points give only numbers uses [`filling`](super::filling), which writes them in place.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::{Monitor, Outcome, on_threads};

/// The results of this many tasks for each thread are held at a time, which bounds the memory.
const RESULTS_PER_THREAD: usize = 128;

/// Some work that is cut into tasks.
pub(super) struct Tasks {
    /// The number of items.
    pub count: usize,
    /// How many of them make one task, which should take well under a second.
    pub per_task: usize,
    /// What the items are called, in the plural.
    pub unit: &'static str,
}

impl Tasks {
    /// Does `work` on the range of items of each task, and gives the results to `keep` in order. It shows its
    /// progress, and can be stopped between two tasks. If several tasks fail, the error is that of the first.
    pub fn run<T: Send>(
        &self,
        monitor: &dyn Monitor,
        work: impl Fn(Range<usize>) -> Outcome<T> + Sync,
        mut keep: impl FnMut(T) + Send,
    ) -> Outcome {
        monitor.begin(self.count, self.unit);
        let task = |number: usize| {
            monitor.go_on()?;
            let items = number * self.per_task..self.count.min((number + 1) * self.per_task);
            let done = work(items.clone())?;
            monitor.advance_by(items.len());
            Ok(done)
        };
        let tasks = self.count.div_ceil(self.per_task);
        if tasks <= 1 {
            return (0..tasks).try_for_each(|number| task(number).map(&mut keep));
        }
        on_threads(monitor.threads(), || {
            let batch = RESULTS_PER_THREAD * rayon::current_num_threads();
            let first_failure = AtomicUsize::new(usize::MAX);
            // A task that comes after a failure is skipped, since an error is certain.
            let attempt = |number: usize| {
                let outcome = (number < first_failure.load(Relaxed)).then(|| task(number))?;
                if outcome.is_err() {
                    first_failure.fetch_min(number, Relaxed);
                }
                Some(outcome)
            };
            for first in (0..tasks).step_by(batch) {
                let numbers = (first..tasks.min(first + batch)).into_par_iter().with_max_len(1);
                for outcome in numbers.filter_map(attempt).collect::<Vec<_>>() {
                    keep(outcome?);
                }
            }
            Ok(())
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::Failure;

    struct TwoThreads;

    impl Monitor for TwoThreads {
        fn warn(&self, _: &str) {}
        fn begin(&self, _: usize, _: &'static str) {}
        fn advance(&self) {}
        fn threads(&self) -> Option<usize> {
            Some(2)
        }
        fn stop_requested(&self) -> bool {
            false
        }
    }

    #[test]
    fn the_error_is_that_of_the_first_task_even_if_a_later_one_fails_sooner() {
        let later_has_failed = AtomicBool::new(false);
        let work = |items: Range<usize>| -> Outcome {
            while items.start == 0 && !later_has_failed.load(Relaxed) {
                std::thread::yield_now();
            }
            later_has_failed.store(true, Relaxed);
            Err(Failure::bad(format!("item {}", items.start)))
        };
        let tasks = Tasks { count: 8, per_task: 1, unit: "items" };
        assert_eq!(tasks.run(&TwoThreads, work, drop).unwrap_err().to_string(), "item 0");
    }
}
