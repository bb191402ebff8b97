//! Decides from the files of an earlier run whether a case is begun, resumed, skipped or refused.

use std::path::Path;

use bgk_hydro::output::{OutputError, Reader, is_foreign_xdmf, partial_path, xdmf_path};
use bgk_table::Spelling;

use super::Plan;
use crate::failure::{Failure, Outcome};

/// What to do about an earlier result.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Earlier {
    /// Leave it, and fail.
    Refuse,
    /// Overwrite it, as `--force` does.
    Replace,
    /// Continue it, or skip it if it is complete, as `--resume` does.
    Resume,
}

impl Earlier {
    /// What `--force` and `--resume` choose.
    pub fn from_flags(force: bool, resume: bool) -> Self {
        match (force, resume) {
            (true, _) => Self::Replace,
            (_, true) => Self::Resume,
            _ => Self::Refuse,
        }
    }
}

/// What is left to do for a case.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Task {
    Begin,
    Continue,
    Nothing,
}

/// How far the run in a file has come.
struct Progress {
    fingerprint: String,
    complete: usize,
    total: usize,
}

/// The progress of the run in `path`: `None` for a missing or empty file, and an error if it is not a readable result.
fn progress(path: &Path) -> Result<Option<Progress>, OutputError> {
    if !path.symlink_metadata().is_ok_and(|file| file.len() > 0) {
        return Ok(None);
    }
    let result = Reader::open(path)?;
    Ok(Some(Progress {
        fingerprint: result.fingerprint().to_owned(),
        complete: result.complete()?,
        total: result.times().len(),
    }))
}

/// Whether the result of `plan`, finished or not, is on the disk.
pub fn is_begun(plan: &Plan) -> bool {
    is_run_of(plan, &partial_path(&plan.path)) || is_run_of(plan, &plan.path)
}

/// Whether the file at `path` was written for `plan`.
fn is_run_of(plan: &Plan, path: &Path) -> bool {
    progress(path).is_ok_and(|run| run.is_some_and(|run| run.fingerprint == plan.fingerprint))
}

/// What is left to do for `plan`, given the files on the disk. `replacing` means that the run being resumed was forced,
/// so older files that it has not yet replaced may be overwritten.
pub fn task(plan: &Plan, earlier: Earlier, replacing: bool, spelling: Spelling) -> Outcome<Task> {
    let force = spelling.switch("force");
    let resume = spelling.switch("resume");
    let path = &plan.path;
    let partial = partial_path(&plan.path);
    let exists = path.symlink_metadata().is_ok();
    if exists && !path.is_file() {
        return Err(Failure::bad(format!(
            "{} is not a regular file; choose another output",
            path.display()
        )));
    } else if earlier == Earlier::Replace {
        return Ok(Task::Begin);
    } else if earlier == Earlier::Refuse && exists && is_run_of(plan, path) {
        return Err(Failure::bad(format!(
            "{} exists, and this config wrote it; keep what is complete with {resume}, or replace it with {force}",
            path.display()
        )));
    } else if earlier == Earlier::Refuse && exists {
        return Err(Failure::exists(path, spelling));
    }
    let ours = |run: &Progress| run.fingerprint == plan.fingerprint;
    let unless_replacing = |failure| if replacing { Ok(Task::Begin) } else { Err(failure) };
    let changed = |path: &Path| {
        Failure::bad(format!(
            "cannot resume: the config or a start file has changed since {} was written; \
             `bgk info --config` shows the old config, and {force} starts again",
            path.display()
        ))
    };
    let in_the_way = |error| {
        Failure::bad(format!(
            "{error}\nthat file exists and is in the way; move it, or replace it with {force}"
        ))
    };
    let task = match (progress(&partial), progress(path)) {
        (Ok(Some(Progress { complete: 1.., .. })), _) if earlier == Earlier::Refuse => {
            return Err(Failure::bad(format!(
                "{} holds an unfinished run; finish it with {resume}, or start again with {force}",
                partial.display()
            )));
        }
        // Until a snapshot is recorded, the layout may not have been synced.
        (Ok(Some(run)), _) if run.complete == 0 && (ours(&run) || earlier == Earlier::Refuse) => {
            Task::Begin
        }
        (Ok(Some(run)), _) if ours(&run) => Task::Continue,
        (_, Ok(Some(run))) if ours(&run) && run.complete == run.total => return Ok(Task::Nothing),
        (Err(error), _) => unless_replacing(in_the_way(error))?,
        (Ok(Some(_)), _) => unless_replacing(changed(&partial))?,
        // A result of this run that lacks snapshots stays until a whole one replaces it.
        (_, Ok(Some(run))) if ours(&run) => Task::Begin,
        (_, Ok(Some(_))) => unless_replacing(changed(path))?,
        (_, Err(error)) => unless_replacing(in_the_way(error))?,
        (Ok(None), Ok(None)) => Task::Begin,
    };
    match plan.described && !replacing && is_foreign_xdmf(path) {
        true => Err(Failure::exists(&xdmf_path(path), spelling)),
        false => Ok(task),
    }
}
