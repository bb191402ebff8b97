//! `bgk run` and `bgk check`.

use bgk_jobs::runs::{self, Earlier, run_shared};
use bgk_jobs::{Outcome, Team, start_threads};

use super::terminal::Terminal;
use crate::cli::{ConfigArgs, RunArgs};
use crate::{console, signals};

pub fn check(args: &ConfigArgs) -> Outcome {
    start_threads(None)?;
    runs::check(&args.load()?, &|text| console::print(text), &Terminal::new(false))
}

pub fn run(args: &RunArgs) -> Outcome {
    let team = Team::join(args.shard.map(|shard| shard.index))?;
    let earlier = Earlier::from_flags(args.force, args.resume);
    let (text, outcome) = team.all_or_none(console::report, || {
        start_threads(args.threads.map(usize::from).or(team.cores))?;
        signals::ignore_file_size_limit();
        run_shared(args.config.load()?, earlier, args.shard, &team, &Terminal::new(team.leads()))
    })?;
    if team.leads() {
        console::print(text)?;
    }
    outcome
}
