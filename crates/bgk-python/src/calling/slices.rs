//! Many small steps on the calling thread.

use std::time::{Duration, Instant};

use pyo3::prelude::*;

use super::errors::{Outcome, guarded, raise};
use super::fork::Permit;
use super::reporter::TICK;

/// The most steps between two readings of the clock.
const BATCH: usize = 16;

/// Calls `step` with each number below `total`, and comes back to Python after every tick.
pub fn in_slices(
    reporter: &Bound<PyAny>,
    total: usize,
    unit: &str,
    mut step: impl FnMut(usize) -> Outcome + Send,
) -> PyResult<()> {
    let mut done = 0;
    loop {
        let slice = || {
            let _permit = Permit::take();
            let began = Instant::now();
            // Reading the clock costs as much as a quick step, so a batch grows while it is short.
            let mut batch = 1;
            let mut before = Duration::ZERO;
            while done < total && before < TICK {
                let end = total.min(done + batch);
                (done..end).try_for_each(&mut step)?;
                let now = began.elapsed();
                batch = if now - before < TICK / 1000 { (2 * batch).min(BATCH) } else { 1 };
                (done, before) = (end, now);
            }
            Ok(())
        };
        reporter.py().detach(|| guarded(slice)).map_err(raise)?;
        if done == total {
            return Ok(());
        }
        reporter.py().check_signals()?;
        reporter.call_method1("progress", (done, total, unit))?;
    }
}
