//! The steps of one case, shared by single runs and campaigns.

use std::time::{Duration, Instant};

use bgk_config::{Case, Config, Solution};
use bgk_hydro::Solver;
use bgk_hydro::output::{OutputError, Writer, is_foreign_xdmf, xdmf_path};
use bgk_table::Spelling;

use super::{Plan, Task};
use crate::failure::{Failure, Outcome};
use crate::monitor::Monitor;

/// A kill loses at most this much work and one snapshot. Syncing more often would slow small runs.
const CHECKPOINT_INTERVAL: Duration = Duration::from_millis(250);

/// Builds the solver of `case`, which Fourier-transforms its start.
pub fn solve(config: &Config, case: Case, monitor: &dyn Monitor) -> Outcome<Solution> {
    let solution = config.solve_until(case, &|| monitor.stop_requested());
    monitor.go_on()?;
    Ok(solution?)
}

/// Creates the file of a case that begins, or reopens an unfinished file and verifies it against `solver`.
pub fn writer<'a>(
    case: &'a Case,
    solver: &mut Solver,
    task: Task,
    monitor: &dyn Monitor,
) -> Outcome<Writer<'a>> {
    monitor.before_writing();
    monitor.go_on()?;
    let failure = Failure::of_writer(monitor.spelling());
    if task == Task::Begin {
        return Writer::create(&case.path, &case.layout, solver.coverage()).map_err(failure);
    }
    let mut writer = Writer::open(&case.path, &case.layout).map_err(failure)?;
    match writer.verify(solver) {
        Err(OutputError::Mismatch(path)) => Err(Failure::bad(format!(
            "cannot resume: this run does not reproduce the snapshots of {}, as when an earlier release \
             misread the start; {} starts again",
            path.display(),
            monitor.spelling().switch("force")
        ))),
        verified => verified.map(|()| writer).map_err(failure),
    }
}

/// Writes the snapshots `indices`, and calls `each` after each one. The complete snapshots are checkpointed even if the
/// run is stopped or a write fails. If the solution itself fails, the file is abandoned.
pub fn write<'a>(
    mut writer: Writer<'a>,
    solver: &mut Solver,
    indices: &[usize],
    monitor: &dyn Monitor,
    each: impl Fn(),
) -> Outcome<Writer<'a>> {
    let mut recorded = Instant::now();
    let written = indices.iter().try_for_each(|&index| {
        writer.write(solver, index, &|| monitor.stop_requested())?;
        each();
        if recorded.elapsed() >= CHECKPOINT_INTERVAL {
            writer.checkpoint()?;
            recorded = Instant::now();
        }
        Ok(())
    });
    if let Err(error @ (OutputError::Solve(_) | OutputError::SinglePrecision)) = written {
        // Resuming would only overflow again.
        writer.abandon();
        return Err(error.into());
    }
    written.and(writer.checkpoint()).map_err(Failure::of_writer(monitor.spelling()))?;
    Ok(writer)
}

/// Moves the finished result to its final name. If the run is `forced`, its XDMF file replaces any other.
pub fn finish(case: &Case, writer: Writer, forced: bool, spelling: Spelling) -> Outcome {
    let failure = Failure::of_writer(spelling);
    writer.finish().map_err(failure)?;
    if forced && is_foreign_xdmf(&case.path) {
        case.layout.write_xdmf(&case.path).map_err(failure)?;
    }
    Ok(())
}

/// Writes the XDMF file of a finished result, if there is none.
pub fn restore_xdmf(config: &Config, plan: &Plan) -> Outcome {
    if plan.described && xdmf_path(&plan.path).symlink_metadata().is_err() {
        config.case(plan.index)?.layout.write_xdmf(&plan.path)?;
    }
    Ok(())
}
