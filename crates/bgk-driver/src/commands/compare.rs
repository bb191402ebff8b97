//! `bgk compare`.

use std::path::PathBuf;

use bgk_closure::ClosureKind;
use bgk_plot::{Color, Figure, Plot, Series, markup};

use super::destination::{Destination, beside};
use super::terminal::Terminal;
use crate::cli::CompareArgs;
use crate::{calls, console};
use bgk_config::{Comparison, Config, stem};
use bgk_jobs::Outcome;
use bgk_jobs::Rows as Table;
use bgk_jobs::charts;
use bgk_jobs::start_threads;

pub fn compare(args: &CompareArgs) -> Outcome {
    start_threads(None)?;
    let config = Config::load(&args.config, &args.set)?;
    let mut comparison = Comparison::new(&config)?;
    let [csv, picture] = paths(args, &config);
    let csv = Destination::new(csv, args.force)?;
    let picture = Destination::picture(picture, args.force)?;

    calls::compare(&config, &mut comparison, &Terminal::new(true))?;
    let case = comparison.case();
    let mut table = Table::new(comparison.columns());
    table
        .rows
        .extend(comparison.rows().iter().map(|row| row.iter().map(|&cell| cell.into()).collect()));

    // Rounding at t = 0 and an unstable closure would each flatten the rest.
    let shown = (2..table.header.len()).flat_map(|column| table.column(column));
    let least = shown.filter(|error| *error > 1e-13).fold(1e-3, f64::min);
    let mut figure =
        Figure::new().title(bgk_jobs::describe_gas(case.gas, case.layout.units.is_some()));
    let kinds = Vec::from_iter(comparison.kinds().map(ClosureKind::name));
    let parts = [
        ("from the raw moments", kinds.clone(), ""),
        ("from their projection on the slow modes", kinds, Comparison::PROJECTED),
        ("the model equations, against Boltzmann's", comparison.models(), ""),
    ];
    let mut seen = Vec::new();
    for (title, names, suffix) in parts.into_iter().filter(|(_, names, _)| !names.is_empty()) {
        let columns = names.iter().map(|name| format!("{name}{suffix}"));
        let mut part = table.select(table.header[..2].iter().cloned().chain(columns));
        part.header.splice(2.., names.iter().map(ToString::to_string));
        if suffix.is_empty() {
            seen.extend(names);
        }
        console::print(format!("{title}, as ‖h − h_kinetic‖/‖h_kinetic‖:\n{}\n", part.aligned()))?;
        let curve = |column: usize| {
            let name = &part.header[column];
            let line = Series::line(part.column(0), part.column(column));
            line.label(name)
                .color(Color::series(seen.iter().take_while(|own| *own != name).count()))
        };
        let plot = Plot::new()
            .all_series((2..part.header.len()).map(curve))
            .title(title)
            .x_label(charts::time_label(&case.layout))
            .y_label(markup("‖$h$ − $h$_{kinetic}‖ / ‖$h$_{kinetic}‖"));
        figure = figure.panel(plot.y_log().y_range(least / 2.0, 10.0));
    }
    csv.write(&table.csv())?;
    picture.draw(&figure.panel_size(380.0, 300.0).shared_legend())
}

fn paths(args: &CompareArgs, config: &Config) -> [PathBuf; 2] {
    let Some(path) = &args.output else {
        return ["-compare.csv", "-compare.png"].map(|suffix| beside(config.output(), suffix));
    };
    let format = if path.extension().is_some_and(|own| own.eq_ignore_ascii_case("svg")) {
        ".svg"
    } else {
        ".png"
    };
    [".csv", format].map(|suffix| {
        let mut name = stem(path, &["csv", "png", "svg"]);
        name.push(suffix);
        name.into()
    })
}
