//! Writing the result of a config, or its campaign.

use bgk_config::Config;

use crate::campaign::{self, Shard};
use crate::failure::{Failure, Outcome};
use crate::host::team::Team;
use crate::job::{self, Earlier, Plan, single};
use crate::monitor::Monitor;

/// Does what `bgk run` does, on the current rayon pool.
pub fn run(config: Config, earlier: Earlier, monitor: &dyn Monitor) -> Outcome {
    run_shared(config, earlier, None, &Team::alone(), monitor)?.1
}

/// The same for one `shard` of a campaign, or for one process of a `team`.
///
/// An error should end the whole `team`. Otherwise this gives what its first process has to say, and
/// whether cases failed.
pub fn run_shared(
    mut config: Config,
    earlier: Earlier,
    shard: Option<Shard>,
    team: &Team,
    monitor: &dyn Monitor,
) -> Outcome<(String, Outcome)> {
    if earlier == Earlier::Resume {
        config = as_begun(config, team, monitor);
    }
    match (config.sweep(), shard) {
        (Some(sweep), shard) => {
            campaign::run(&config, sweep, earlier, shard.unwrap_or(Shard::WHOLE), team, monitor)
        }
        (None, None | Some(Shard::WHOLE)) => {
            Ok((single::run(&config, earlier, team, monitor)?, Ok(())))
        }
        (None, Some(_)) => {
            Err(Failure::bad("--shard shares out the cases of a sweep, and this config has none"))
        }
    }
}

/// The config as the first release read it, if that release began the run and would have read it otherwise.
fn as_begun(config: Config, team: &Team, monitor: &dyn Monitor) -> Config {
    let is_begun = |config: &Config| match config.sweep() {
        Some(_) => campaign::is_begun(config, monitor),
        None => Plan::all(config, monitor).is_ok_and(|plans| plans.iter().any(job::is_begun)),
    };
    let first = config.as_first_release();
    if is_begun(&config) || !is_begun(&first) {
        return config;
    }
    if team.leads() && first.case(0).is_ok_and(|case| case.layout.units.is_some()) {
        let force = monitor.spelling().switch("force");
        monitor.warn(&format!(
            "the first release began this run, so a named gas keeps that release's viscosity, which is up to 3 % off; \
             {force} starts again with the present one"));
    }
    first
}
