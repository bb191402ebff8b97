//! The error of every closure against the kinetic solution, over τk and t/τ.

use bgk_closure::{
    BeyondCritical, Closure, ClosureError, ClosureKind, Gas, Kinetic, Projected, Start,
};
use bgk_plot::{Color, ColorMap, Figure, Grid, HeatMap, Plot, Series, markup};

use super::Sheet;
use super::contour::zero_level;
use super::table::{Table, centres};
use crate::Result;

const SHAPE: [usize; 2] = [160, 100];
const KNUDSEN: [f64; 2] = [0.01, 2.0];
/// Later, the shortest waves would have decayed to the rounding error of the kinetic solution.
const TIME: [f64; 2] = [0.0, 20.0];
/// The colour key spans so many decades below an error of 1.
const DECADES: u8 = 7;
const TOLERANCE: f64 = 0.01;

/// Each closure's title and kind, and its columns for the raw and the projected start.
const CLOSURES: [(&str, ClosureKind, [&str; 2]); 7] = [
    ("Euler", ClosureKind::Euler, ["euler", "euler_projected"]),
    ("Navier–Stokes", ClosureKind::NavierStokes, ["navier_stokes", "navier_stokes_projected"]),
    ("Burnett", ClosureKind::Burnett, ["burnett", "burnett_projected"]),
    ("Super-Burnett", ClosureKind::SuperBurnett, ["super_burnett", "super_burnett_projected"]),
    ("Grad-13", ClosureKind::Grad13, ["grad13", "grad13_projected"]),
    ("R13", ClosureKind::R13, ["r13", "r13_projected"]),
    ("Spectral", ClosureKind::Spectral, ["spectral_manifold", "spectral_equilibrium"]),
];

/// Every closure from the raw moments, and then from their projection, each with its column.
fn closures(gas: Gas) -> Vec<(&'static str, Box<dyn Closure>)> {
    let beyond = BeyondCritical::Truncate;
    let raw = |kind: ClosureKind| kind.build(gas, Start::Manifold, beyond);
    let projected = |kind| Box::new(Projected::new(raw(kind), beyond)) as Box<dyn Closure>;
    let first = CLOSURES.map(|(_, kind, [column, _])| (column, raw(kind)));
    let second = CLOSURES.map(|(_, kind, [_, column])| (column, projected(kind)));
    first.into_iter().chain(second).collect()
}

pub fn sheet() -> Result<Sheet> {
    let table = tabulate(centres(SHAPE, KNUDSEN.map(f64::ln), TIME).map(|[x, t]| [x.exp(), t]))?;
    let closures = closures(Gas::bgk(1.0)?);
    let panels = closures.iter().enumerate().map(|(index, (column, closure))| {
        let row = index / CLOSURES.len();
        let place = index % CLOSURES.len();
        let plot = panel(&table, column, closure.cutoff().map(|cutoff| cutoff.k));
        let plot =
            if row == 0 { plot.title(CLOSURES[place].0) } else { plot.x_label(markup("$τk$")) };
        let start = ["raw start", "projected start"][row];
        if place == 0 { plot.y_label(markup(format!("{start}, $t$/$τ$"))) } else { plot }
    });
    let figure = Figure::new()
        .title("How far is each closure from the kinetic equation?")
        .panels(panels)
        .columns(CLOSURES.len())
        .panel_size(112.0, 170.0)
        .shared_key()
        .shared_legend()
        .caption(markup(
            "A wave of wave number $k$ starts in local equilibrium, in a BGK gas with collision time \
             $τ$. The error is ‖$P$ − $P$_{kinetic}‖ / ‖$P$_{kinetic}‖, where the matrix $P$ takes \
             density, velocity and temperature from time 0 to $t$. The end colours include all \
             values beyond them. Above, every closure starts from the raw moments, and those on five \
             fields miss the slip of the first few collisions, the exact one too. Below, every closure \
             starts from their projection on the slow modes, which leaves the error of its equations.",
        ));
    Ok(Sheet::new(figure, table))
}

/// The norm of the kinetic propagator, and each closure's distance from it, at points (τk, t/τ).
pub fn tabulate(points: impl IntoIterator<Item = [f64; 2]>) -> Result<Table> {
    let gas = Gas::bgk(1.0)?;
    let kinetic = Kinetic::new(gas);
    let closures = closures(gas);
    let columns = closures.iter().map(|(column, _)| *column);
    let names = ["tau_k", "t_over_tau", "kinetic_norm"].into_iter().chain(columns);
    Table::tabulate(names, points, |[k, t]| {
        let truth = kinetic.propagator(k, t)?;
        let mut row = vec![k, t, truth.norm()];
        for (_, closure) in &closures {
            row.push(match closure.propagator(k, t) {
                // Super-Burnett is unstable, and reaches 1e300 in the corner of the map.
                Err(ClosureError::Overflow { .. }) => f64::INFINITY,
                propagator => propagator?.distance(&truth),
            });
        }
        Ok(row)
    })
}

fn panel(table: &Table, column: &str, cutoff: Option<f64>) -> Plot {
    let errors: Vec<f64> =
        table[column].iter().zip(&table["kinetic_norm"]).map(|(far, norm)| far / norm).collect();

    let points: Vec<[f64; 2]> =
        table["tau_k"].iter().zip(&table["t_over_tau"]).map(|(&k, &t)| [k, t]).collect();
    let excess: Vec<f64> = errors.iter().map(|error| (error / TOLERANCE).ln()).collect();
    // The jump at the cutoff has a line of its own.
    let kept = table["tau_k"].iter().filter(|&&k| cutoff.is_none_or(|end| k < end));
    let last = kept.copied().fold(0.0, f64::max);
    let segments = zero_level(&points, &excess, SHAPE[0]);
    let segments = segments.iter().filter(|[from, to]| from[0].max(to[0]) <= last);
    let (x, y): (Vec<f64>, Vec<f64>) =
        segments.flat_map(|&[from, to]| [from, to, [f64::NAN; 2]]).map(|[x, y]| (x, y)).unzip();
    let level = Series::line(x, y).color(Color::rgb(60, 210, 235));
    let end = cutoff.map(|k| {
        let label = markup(format!("the slow manifold ends at $τk$ = {k:.2}"));
        Series::vertical(k).dashed().width(1.8).color(Color::rgb(160, 160, 160)).label(label)
    });

    let map = HeatMap::new(Grid::new(SHAPE, KNUDSEN, TIME, errors))
        .colors(ColorMap::Heat)
        .log()
        .range(0.1f64.powi(DECADES.into()), 1.0)
        .bands(DECADES.into())
        .smooth()
        .label("relative error (paler is better)");
    let label = format!("{}% error", 100.0 * TOLERANCE);
    Plot::heat_map(map).x_log().series(level.label(label)).all_series(end)
}
