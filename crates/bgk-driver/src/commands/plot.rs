//! `bgk plot`.

use bgk_gas::Kind;
use bgk_hydro::output::Reader;

use super::destination::{Destination, beside};
use crate::cli::PlotArgs;
use crate::cli::numbers::of_kind;
use bgk_jobs::charts;
use bgk_jobs::{Failure, Outcome};

pub fn plot(args: &PlotArgs) -> Outcome {
    if args.file.is_dir() {
        return Err(Failure::bad(format!(
            "{} is a folder; plot one .h5 file, or for a whole campaign open its report.html",
            args.file.display()
        )));
    }
    let result = Reader::open(&args.file)?;
    let path = args.output.clone().unwrap_or_else(|| beside(&args.file, ".png"));
    let picture = Destination::picture(path, args.force)?;
    let real = result.layout()?.units.is_some();
    let view = charts::View {
        field: args.field,
        snapshots: &args.snapshot,
        axis: args.axis,
        position: args
            .position
            .as_ref()
            .map(|position| of_kind("position", position, Kind::Length, real))
            .transpose()?,
    };
    let title = args.file.file_name().unwrap_or_default().to_string_lossy();
    picture.draw(&charts::result(&result, &view)?.title(title))
}
