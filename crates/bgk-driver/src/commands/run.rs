//! `bgk run`.

use crate::campaign::{self, Shard};
use crate::cli::RunArgs;
use crate::failure::{Failure, Outcome};
use crate::host::threads::start_threads;
use crate::host::{signals, team::Team};
use crate::job::{Earlier, single};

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
