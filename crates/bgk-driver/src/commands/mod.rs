//! The subcommands, but for `run`.

mod check;
mod compare;
mod destination;
mod info;
mod scattering;
mod spectrum;

use std::path::Path;

use bgk_config::TEMPLATE;
use bgk_gas::Kind;
use bgk_hydro::output::Reader;
use clap::CommandFactory;

use crate::cli::{Cli, Command, PlotArgs, si};
use crate::failure::Outcome;
use crate::{charts, console, run};
use destination::Destination;

pub fn dispatch(command: Command) -> Outcome {
    match command {
        Command::Init { path, force } => init(&path, force),
        Command::Check(args) => check::check(&args),
        Command::Run(args) => run::run(&args),
        Command::Info { file, config } => info::info(&file, config),
        Command::Plot(args) => plot(&args),
        Command::Compare(args) => compare::compare(&args),
        Command::Spectrum(args) => spectrum::spectrum(&args),
        Command::Critical(args) => spectrum::critical(&args),
        Command::Scattering(args) => scattering::scattering(&args),
        Command::Schema => console::print(bgk_config::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "bgk", &mut script);
            console::print(script)
        }
    }
}

fn init(path: &Path, force: bool) -> Outcome {
    if path == Path::new("-") {
        return console::print(TEMPLATE);
    }
    Destination::new(path.to_owned(), force)?.write(TEMPLATE.as_bytes())?;
    console::tell(format!("next: bgk run {}", path.display()));
    Ok(())
}

fn plot(args: &PlotArgs) -> Outcome {
    let result = Reader::open(&args.file)?;
    let path = args.output.clone().unwrap_or_else(|| args.file.with_extension("png"));
    let picture = Destination::picture(path, args.force)?;
    let real = result.layout()?.units.is_some();
    let view = charts::View {
        field: args.field,
        snapshots: &args.snapshot,
        axis: args.axis,
        position: args
            .position
            .as_ref()
            .map(|position| si("position", position, Kind::Length, real))
            .transpose()?,
    };
    let title = args.file.file_name().unwrap_or_default().to_string_lossy();
    picture.draw(&charts::result(&result, &view)?.title(title))
}
