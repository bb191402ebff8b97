//! `bgk compare`.

use std::path::PathBuf;

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Start};
use bgk_hydro::Solver;
use bgk_plot::{Figure, Plot, Series, markup};

use super::destination::{Destination, beside};
use crate::cli::CompareArgs;
use crate::failure::{Failure, Outcome};
use crate::host::threads::start_threads;
use crate::job::{overview, resources};
use crate::table::Table;
use crate::{charts, console};
use bgk_config::{Case, Config, Solution, stem};

/// A kinetic solution that has decayed to this share of its start is within its own error of zero.
const VANISHED: f64 = 1e-11;

pub fn compare(args: &CompareArgs) -> Outcome {
    start_threads(None, 1)?;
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
    resources::check_memory(Solver::memory_estimate(&*case.closure(), &case.initial, &[]))?;
    let Solution { case, mut solver, warnings, .. } = config.solve(case)?;
    warnings.iter().for_each(console::warn);
    let table = errors(&case, beyond, &mut solver)?;
    console::print(table.aligned())?;
    csv.write(&table.csv())?;

    let curve = |column: usize| {
        Series::line(table.column(0), table.column(column)).label(&table.header[column])
    };
    let plot = Plot::new()
        .all_series((2..table.header.len()).map(curve))
        .x_label(charts::time_label(&case.layout))
        .y_label(markup("‖$h$ − $h$_{kinetic}‖ / ‖$h$_{kinetic}‖"))
        .y_log();
    // Rounding at t = 0 and an unstable closure would each flatten the rest.
    let shown = (2..table.header.len())
        .flat_map(|column| table.column(column))
        .filter(|error| *error > 1e-13);
    let plot = plot.y_range(shown.fold(1e-3, f64::min) / 2.0, 10.0);
    picture.draw(&Figure::from(plot).title(overview::gas(case.gas, case.layout.units.is_some())))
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

fn errors(case: &Case, beyond: BeyondCritical, solver: &mut Solver) -> Outcome<Table> {
    let beyond = if beyond == BeyondCritical::Error { BeyondCritical::Truncate } else { beyond };
    let kinds = ClosureKind::ALL.iter().filter(|kind| **kind != ClosureKind::Kinetic);
    let mut closures: Vec<_> =
        kinds.map(|kind| (kind.name(), kind.build(case.gas, Start::Manifold, beyond))).collect();
    closures.insert(
        1,
        ("spectral-equilibrium", ClosureKind::Spectral.build(case.gas, Start::Equilibrium, beyond)),
    );
    let others: Vec<&dyn Closure> = closures.iter().map(|(_, closure)| &**closure).collect();

    let mut table = Table::new(
        ["time", "kinetic_norm"].into_iter().chain(closures.iter().map(|(name, _)| *name)),
    );
    let norm = |solver: &mut Solver, t| {
        solver.at(t).map(|s| s.diagnostics().norm_squared().sqrt()).map_err(Failure::failed)
    };
    let (start, times) = (norm(solver, 0.0)?, &case.layout.times);
    let mut overflowed = vec![false; others.len()];
    let bar = console::progress(times.len(), "times", true);
    for (index, &time) in bar.wrap_iter(times.iter().enumerate()) {
        let t = case.layout.solver_time(index).unwrap_or(time);
        let (size, distances) =
            (norm(solver, t)?, solver.distances(&others, t).map_err(Failure::failed)?);
        overflowed
            .iter_mut()
            .zip(&distances)
            .for_each(|(flag, distance)| *flag |= distance.is_err());
        let errors = distances
            .into_iter()
            .map(|d| d.ok().filter(|_| size > VANISHED * start).map(|d| d / size).into());
        table.rows.push([time.into(), size.into()].into_iter().chain(errors).collect());
    }
    bar.finish_and_clear();

    for ((name, closure), overflowed) in closures.iter().zip(overflowed) {
        if let Some(warning) = bgk_config::instability(name, &**closure, case.layout.grid) {
            console::warn(
                warning + if overflowed { "; its cells are empty where it overflows" } else { "" },
            );
        }
    }
    if table.column(1).any(|size| size <= VANISHED * start) {
        console::warn(
            "the cells are empty where the kinetic solution is zero to within its own error",
        );
    }
    Ok(table)
}
