//! `bgk run`.

use bgk_config::Config;

use crate::campaign::{self, Shard};
use crate::cli::RunArgs;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::host::threads::start_threads;
use crate::host::{signals, team::Team};
use crate::job::{self, Earlier, Plan, single};

pub fn run(args: &RunArgs) -> Outcome {
    let team = Team::join(args.shard.map(|shard| shard.index))?;
    let earlier = match (args.force, args.resume) {
        (true, _) => Earlier::Replace,
        (_, true) => Earlier::Resume,
        _ => Earlier::Refuse,
    };
    team.all_or_none(|| {
        start_threads(args.threads.map(usize::from).or(team.cores))?;
        signals::ignore_file_size_limit();
        let mut config = args.config.load()?;
        if earlier == Earlier::Resume {
            config = as_begun(config, &team);
        }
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

/// The config as the first release read it, if that release began the run and would have read it otherwise.
fn as_begun(config: Config, team: &Team) -> Config {
    let is_begun = |config: &Config| match config.sweep() {
        Some(_) => campaign::is_begun(config),
        None => Plan::all(config).is_ok_and(|plans| plans.iter().any(job::is_begun)),
    };
    let first = config.as_first_release();
    if is_begun(&config) || !is_begun(&first) {
        return config;
    }
    if team.leads() && first.case(0).is_ok_and(|case| case.layout.units.is_some()) {
        console::warn(
            "the first release began this run, so a named gas keeps that release's viscosity, which is up to 3 % off; \
             `--force` starts again with the present one",
        );
    }
    first
}
