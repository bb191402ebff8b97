//! The subcommands: each takes its arguments to the libraries, and prints or writes what comes back.

mod compare;
mod destination;
mod fit;
mod init;
mod plot;
mod run;
mod scattering;
mod slab;
mod slab_figure;
mod spectrum;
mod terminal;

use bgk_jobs::{Outcome, runs};
use clap::CommandFactory;

use crate::cli::{Cli, Command};
use crate::console;
use terminal::Terminal;

pub fn dispatch(command: Command) -> Outcome {
    match command {
        Command::Init { path, force } => init::init(&path, force),
        Command::Check(args) => run::check(&args),
        Command::Run(args) => run::run(&args),
        Command::Info { file, config } => {
            console::print(runs::info(&file, config, &Terminal::new(false))?)
        }
        Command::Plot(args) => plot::plot(&args),
        Command::Compare(args) => compare::compare(&args),
        Command::Spectrum(args) => spectrum::spectrum(&args),
        Command::Critical(args) => spectrum::critical(&args),
        Command::Scattering(args) => scattering::scattering(&args),
        Command::Fit(args) => fit::fit(&args),
        Command::Slab(args) => slab::slab(&args),
        Command::Schema => console::print(bgk_config::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "bgk", &mut script);
            console::print(script)
        }
    }
}
