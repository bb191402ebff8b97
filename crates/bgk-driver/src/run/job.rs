//! The steps of one case, shared by single runs and campaigns.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use bgk_hydro::Solver;
use bgk_hydro::output::{OutputError, Reader, Writer, partial_path};
use indicatif::ProgressBar;

use super::signals::stop_requested;
use super::{Earlier, Plan, STACK_BYTES};
use crate::failure::{Failure, Outcome};
use bgk_config::Case;

/// A kill loses at most this much work and one snapshot. Syncing more often would slow small runs.
const CHECKPOINT_INTERVAL: Duration = Duration::from_millis(250);

/// What is left to do for a case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Task {
    Begin,
    Continue,
    Nothing,
}

/// The fingerprint and the number of complete snapshots of the file at `path`, if it is a result.
fn progress(path: &Path) -> Option<(String, usize)> {
    let result = path.exists().then(|| Reader::open(path).ok())??;
    Some((result.fingerprint().to_owned(), result.complete().ok()?))
}

/// Decides from the files that are there. With `replacing`, the run that is resumed was forced, so
/// what it has not yet replaced may be replaced.
pub fn task(plan: &Plan, earlier: Earlier, replacing: bool) -> Outcome<Task> {
    let (path, partial) = (&plan.path, partial_path(&plan.path));
    let exists = path.symlink_metadata().is_ok();
    if exists && !path.is_file() {
        return Err(Failure::bad(format!(
            "{} is not a regular file; choose another output",
            path.display()
        )));
    }
    let changed = |path: &Path| match replacing {
        true => Ok(Task::Begin),
        false => Err(Failure::bad(format!(
            "cannot resume: the config or a start file has changed since {} was written; \
             `bgk info --config` shows the old config, and `--force` starts again",
            path.display()
        ))),
    };
    match earlier {
        Earlier::Replace => Ok(Task::Begin),
        Earlier::Refuse if exists => Err(Failure::exists(path)),
        Earlier::Refuse => match progress(&partial) {
            Some((_, 1..)) => Err(Failure::bad(format!(
                "{} holds an unfinished run; finish it with `--resume`, or start again with `--force`",
                partial.display()
            ))),
            _ => Ok(Task::Begin),
        },
        Earlier::Resume => match (progress(&partial), progress(path)) {
            // Until a snapshot is recorded, the layout may not have been synced.
            (Some((mark, 0)), _) if mark == plan.fingerprint => Ok(Task::Begin),
            (Some((mark, _)), _) if mark == plan.fingerprint => Ok(Task::Continue),
            (_, Some((mark, _))) if mark == plan.fingerprint => Ok(Task::Nothing),
            (Some(_), _) => changed(&partial),
            (_, Some(_)) => changed(path),
            (None, None) if exists && !replacing => Err(Failure::exists(path)),
            (None, None) => Ok(Task::Begin),
        },
    }
}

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

/// Does `work` for each case: small ones side by side on a thread each, then large ones in turn on
/// all threads. The results are in the order of `plans`. The first error stops the rest.
pub fn side_by_side<T: Send>(
    plans: &[Plan],
    work: impl Fn(&Plan) -> Outcome<T> + Sync,
) -> Outcome<Vec<T>> {
    let threads = rayon::current_num_threads();
    let shared = plans.iter().filter(|plan| plan.is_small()).count() >= threads.max(2);
    let (small, large): (Vec<_>, Vec<_>) = plans.iter().partition(|plan| shared && plan.is_small());
    let next = AtomicUsize::new(0);
    // A pool of its own keeps a case from being buried under another that its thread steals.
    let worker = || {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build();
        let queue = std::iter::from_fn(|| small.get(next.fetch_add(1, Ordering::Relaxed)));
        let done = pool.map_err(Failure::failed).and_then(|pool| {
            pool.install(|| {
                queue.map(|plan| Ok((plan.index, work(plan)?))).collect::<Outcome<Vec<_>>>()
            })
        });
        done.inspect_err(|_| next.store(small.len(), Ordering::Relaxed))
    };
    let mut results = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads.min(small.len())).map(|_| scope.spawn(worker)).collect();
        let done = workers
            .into_iter()
            .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        done.collect::<Outcome<Vec<_>>>()
            .map(|parts| parts.into_iter().flatten().collect::<Vec<_>>())
    })?;
    for plan in large {
        results.push((plan.index, work(plan)?));
    }
    results.sort_by_key(|(index, _)| *index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
