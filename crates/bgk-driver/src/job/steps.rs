//! The steps of one case, shared by single runs and campaigns.

use std::time::{Duration, Instant};

use bgk_hydro::Solver;
use bgk_hydro::output::{OutputError, Writer, partial_path};
use indicatif::ProgressBar;

use super::Task;
use crate::failure::{Failure, Outcome};
use crate::host::signals::stop_requested;
use bgk_config::Case;

/// A kill loses at most this much work and one snapshot. Syncing more often would slow small runs.
const CHECKPOINT_INTERVAL: Duration = Duration::from_millis(250);

pub fn writer<'a>(case: &'a Case, solver: &Solver, task: Task) -> Outcome<Writer<'a>> {
    if stop_requested() {
        return Err(Failure::Stopped);
    }
    Ok(match task {
        Task::Begin => Writer::create(&case.path, &case.layout, solver.coverage())?,
        _ => Writer::open(&case.path, &case.layout)?,
    })
}

/// Writes the snapshots `indices`, and records all that are whole, however it ends.
pub fn write(
    case: &Case,
    writer: &mut Writer,
    solver: &mut Solver,
    indices: &[usize],
    bar: &ProgressBar,
) -> Outcome {
    let mut recorded = Instant::now();
    let written = indices.iter().try_for_each(|&index| {
        writer.write(solver, index, &stop_requested)?;
        bar.inc(1);
        if recorded.elapsed() >= CHECKPOINT_INTERVAL {
            writer.checkpoint()?;
            recorded = Instant::now();
        }
        Ok(())
    });
    if let Err(OutputError::Solve(_) | OutputError::SinglePrecision) = written {
        // Resuming would only overflow again.
        let _ = std::fs::remove_file(partial_path(&case.path));
    }
    let synced = writer.checkpoint();
    Ok(written.and(synced)?)
}
