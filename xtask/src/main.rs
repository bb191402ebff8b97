//! The workspace's own chores. Each subcommand is a module with `Args` and `run`.

mod bench;
mod figures;

use std::process::ExitCode;

use clap::Parser;

/// Errors here are only ever printed, so they need no type of their own.
type Result<T, E = Box<dyn std::error::Error + Send + Sync>> = std::result::Result<T, E>;

/// Chores of the BGK workspace.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Draw every figure as SVG and PNG, with its data as CSV.
    Figures(figures::Args),
    /// Time bgk beside its peers, and print medians and ratios.
    Bench(bench::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Figures(args) => figures::run(&args),
        Task::Bench(args) => bench::run(&args),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    for cause in std::iter::successors(error.source(), |cause| cause.source()) {
        eprintln!("  because: {cause}");
    }
    ExitCode::FAILURE
}
