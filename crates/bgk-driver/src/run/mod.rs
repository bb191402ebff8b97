//! `bgk run`.

mod campaign;
pub mod facts;
mod job;
mod lock;
mod plan;
mod report;
pub mod resources;
mod signals;
mod single;
mod summary;
mod team;

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::Path;

pub use campaign::Shard;
pub use plan::{Findings, Plan};

use crate::cli::RunArgs;
use crate::failure::{Failure, Outcome};
use team::Team;

/// Enough for the recursion of the largest formula.
const STACK_BYTES: usize = 8 << 20;

/// What to do about an earlier result.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Earlier {
    Refuse,
    Replace,
    Resume,
}

pub fn run(args: &RunArgs) -> Outcome {
    let team = Team::join()?;
    let earlier = match (args.force, args.resume) {
        (true, _) => Earlier::Replace,
        (_, true) => Earlier::Resume,
        _ => Earlier::Refuse,
    };
    team.all_or_none(|| {
        start_threads(args.threads(), team.on_this_host())?;
        signals::ignore_file_size_limit();
        let config = args.config.load()?;
        match (config.sweep(), args.shard) {
            (Some(sweep), shard) => {
                campaign::run(&config, sweep, earlier, shard.unwrap_or(Shard::WHOLE), &team)
            }
            (None, None | Some(Shard::WHOLE)) => single::run(&config, earlier, &team).map(Ok),
            (None, Some(_)) => Err(Failure::bad(
                "--shard shares out the cases of a sweep, and this config has none",
            )),
        }
    })?
}

/// Makes this thread one of the pool, which by default takes this process's share of the cores.
pub fn start_threads(threads: Option<NonZeroUsize>, processes: usize) -> Outcome {
    let share =
        || std::thread::available_parallelism().map_or(1, |cores| cores.get().div_ceil(processes));
    let count = threads.map_or_else(|| if processes > 1 { share() } else { 0 }, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .stack_size(STACK_BYTES)
        .use_current_thread();
    match pool.build_global() {
        // With no cause, the pool exists already: the library has been called before.
        Err(error) if std::error::Error::source(&error).is_some() => {
            Err(Failure::failed(format!("cannot start the threads: {error}; lower --threads")))
        }
        _ => Ok(()),
    }
}

/// Creates the folder that `path` is in.
fn make_parent(path: &Path) -> Outcome {
    let folder = path.parent().unwrap_or(Path::new(""));
    std::fs::create_dir_all(folder).map_err(|error| {
        Failure::failed(format!("cannot create the folder {}: {error}", folder.display()))
    })
}

/// Writes a file so that it has its name only once it is whole and synced.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Outcome {
    make_parent(path)?;
    let temporary = bgk_hydro::output::partial_path(path);
    let write = || {
        let mut file = std::fs::File::create(&temporary)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        std::fs::rename(&temporary, path)
    };
    write().map_err(Failure::writing(path)).inspect_err(|_| drop(std::fs::remove_file(&temporary)))
}
