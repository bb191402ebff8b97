//! What the files of an earlier run leave to do.

use std::path::Path;

use bgk_hydro::output::{Reader, partial_path};

use super::Plan;
use crate::failure::{Failure, Outcome};

/// What to do about an earlier result.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Earlier {
    Refuse,
    Replace,
    Resume,
}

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
