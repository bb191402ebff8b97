//! `bgk compare`.

use std::path::PathBuf;

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Projected, Start};
use bgk_hydro::Solver;
use bgk_plot::{Figure, Plot, Series, markup};

use super::destination::{Destination, beside};
use crate::cli::CompareArgs;
use crate::failure::{Failure, Outcome};
use crate::host::team::Team;
use crate::host::threads::start_threads;
use crate::job::{overview, resources};
use crate::table::Table;
use crate::{charts, console};
use bgk_config::{Case, Config, Solution, stem};

/// A kinetic solution that has decayed to this share of its start is within its own error of zero.
const VANISHED: f64 = 1e-11;
/// What the columns of the projected start end in.
const PROJECTED: &str = "-projected";
const STARTS: [(&str, &str); 2] =
    [("from the raw moments", ""), ("from their projection on the slow modes", PROJECTED)];

pub fn compare(args: &CompareArgs) -> Outcome {
    start_threads(None)?;
    let config = Config::load(&args.config, &args.set)?;
    let mut swept = config
        .sweep()
        .into_iter()
        .flat_map(|sweep| sweep.parameters())
        .map(|parameter| parameter.name());
    if let Some(key) = swept.find(|key| key != "closure.kind" && key != "closure.start") {
        return Err(Failure::bad(format!(
            "compare takes one problem, but {key} is swept; pick a value with `--set {key}=VALUE`"
        )));
    }
    let mut case = config.case(0)?;
    let [csv, picture] = paths(args, &config);
    let (csv, picture) =
        (Destination::new(csv, args.force)?, Destination::picture(picture, args.force)?);

    let beyond = std::mem::take(&mut case.beyond);
    (case.kind, case.start) = (ClosureKind::Kinetic, Start::Equilibrium);
    resources::check_memory(
        Solver::memory_estimate(&*case.closure(), &case.initial, &[]),
        &Team::alone(),
    )?;
    let Solution { case, mut solver, warnings, .. } = config.solve(case)?;
    warnings.iter().for_each(console::warn);
    let table = errors(&case, &closures(&case, beyond), &mut solver)?;

    // Rounding at t = 0 and an unstable closure would each flatten the rest.
    let shown = (2..table.header.len()).flat_map(|column| table.column(column));
    let least = shown.filter(|error| *error > 1e-13).fold(1e-3, f64::min);
    let mut figure = Figure::new().title(overview::gas(case.gas, case.layout.units.is_some()));
    for (title, suffix) in STARTS {
        let columns = kinds().map(|kind| format!("{kind}{suffix}"));
        let mut part = table.select(table.header[..2].iter().cloned().chain(columns));
        part.header.splice(2.., kinds().map(|kind| kind.to_string()));
        console::print(format!("{title}:\n{}\n", part.aligned()))?;
        let curve = |column: usize| {
            Series::line(part.column(0), part.column(column)).label(&part.header[column])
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

fn kinds() -> impl Iterator<Item = ClosureKind> {
    ClosureKind::ALL.iter().copied().filter(|kind| *kind != ClosureKind::Kinetic)
}

/// Each closure from each start, with its column.
fn closures(case: &Case, beyond: BeyondCritical) -> Vec<(String, Box<dyn Closure>)> {
    let beyond = if beyond == BeyondCritical::Error { BeyondCritical::Truncate } else { beyond };
    let raw = |kind: ClosureKind| kind.build(case.gas, Start::Manifold, beyond);
    let mut closures: Vec<_> = kinds().map(|kind| (kind.to_string(), raw(kind))).collect();
    // The same as `spectral-projected`, under the name of the config's choice.
    closures.insert(
        1,
        (
            "spectral-equilibrium".to_owned(),
            ClosureKind::Spectral.build(case.gas, Start::Equilibrium, beyond),
        ),
    );
    for kind in kinds() {
        closures.push((format!("{kind}{PROJECTED}"), Box::new(Projected::new(raw(kind), beyond))));
    }
    closures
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

fn errors(
    case: &Case,
    closures: &[(String, Box<dyn Closure>)],
    solver: &mut Solver,
) -> Outcome<Table> {
    let others: Vec<&dyn Closure> = closures.iter().map(|(_, closure)| &**closure).collect();

    let mut table = Table::new(
        ["time", "kinetic_norm"].into_iter().chain(closures.iter().map(|(name, _)| name.as_str())),
    );
    let norm = |solver: &mut Solver, t| {
        solver.at(t).map(|s| s.diagnostics().norm_squared().sqrt()).map_err(Failure::failed)
    };
    let (start, times) = (norm(solver, 0.0)?, &case.layout.times);
    let mut failures = vec![None; others.len()];
    let bar = console::progress(times.len(), "times", true);
    for (index, &time) in bar.wrap_iter(times.iter().enumerate()) {
        let t = case.layout.solver_time(index).unwrap_or(time);
        let (size, distances) =
            (norm(solver, t)?, solver.distances(&others, t).map_err(Failure::failed)?);
        for (failure, distance) in failures.iter_mut().zip(&distances) {
            *failure = failure.or(distance.err());
        }
        let errors = distances
            .into_iter()
            .map(|d| d.ok().filter(|_| size > VANISHED * start).map(|d| d / size).into());
        table.rows.push([time.into(), size.into()].into_iter().chain(errors).collect());
    }
    bar.finish_and_clear();

    // The projected start has no fault of a closure that the raw one lacks.
    for ((name, closure), failure) in
        closures.iter().zip(failures).filter(|((name, _), _)| !name.ends_with(PROJECTED))
    {
        let unstable = bgk_config::instability(name, &**closure, case.layout.grid);
        let empty = failure
            .map(|error| format!("the cells of {name} are empty where it has no answer: {error}"));
        unstable.into_iter().chain(empty).for_each(console::warn);
    }
    if table.column(1).any(|size| size <= VANISHED * start) {
        console::warn(
            "the cells are empty where the kinetic solution is zero to within its own error",
        );
    }
    Ok(table)
}
