//! The error of every closure against the kinetic solution, over τk and t/τ.

use bgk_closure::{BeyondCritical, Closure, ClosureError, ClosureKind, Gas, Kinetic, Start};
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

/// The column, the title and the closure of each panel.
const PANELS: [(&str, &str, ClosureKind, Start); 8] = [
    ("euler", "Euler", ClosureKind::Euler, Start::Manifold),
    ("navier_stokes", "Navier–Stokes", ClosureKind::NavierStokes, Start::Manifold),
    ("burnett", "Burnett", ClosureKind::Burnett, Start::Manifold),
    ("super_burnett", "Super-Burnett", ClosureKind::SuperBurnett, Start::Manifold),
    ("grad13", "Grad-13", ClosureKind::Grad13, Start::Manifold),
    ("r13", "R13", ClosureKind::R13, Start::Manifold),
    ("spectral_manifold", "Spectral, manifold start", ClosureKind::Spectral, Start::Manifold),
    (
        "spectral_equilibrium",
        "Spectral, equilibrium start",
        ClosureKind::Spectral,
        Start::Equilibrium,
    ),
];

pub fn sheet() -> Result<Sheet> {
    let table = tabulate(centres(SHAPE, KNUDSEN.map(f64::ln), TIME).map(|[x, t]| [x.exp(), t]))?;
    let gas = Gas::bgk(1.0)?;
    let panels = PANELS.iter().enumerate().map(|(index, &(column, title, kind, start))| {
        let cutoff = kind.build(gas, start, BeyondCritical::Truncate).cutoff();
        let mut plot = panel(&table, column, cutoff.map(|cutoff| cutoff.k)).title(title);
        if index % 4 == 0 {
            plot = plot.y_label(markup("time, $t$/$τ$"));
        }
        if index >= 4 {
            plot = plot.x_label(markup("Knudsen number, $τk$"));
        }
        plot
    });
    let figure = Figure::new()
        .title("How far is each fluid model from the kinetic equation?")
        .panels(panels)
        .columns(4)
        .panel_size(186.0, 186.0)
        .shared_key()
        .shared_legend()
        .caption(markup(
            "A wave of wave number $k$ starts in local equilibrium, in a BGK gas with collision time \
             $τ$. The error is ‖$P$ − $P$_{kinetic}‖ / ‖$P$_{kinetic}‖, where the matrix $P$ takes \
             density, velocity and temperature from time 0 to $t$. The end colours include all \
             values beyond them. The equilibrium start projects the gas on the slow manifold. The \
             manifold start assumes that it is there already, and so, like Navier–Stokes and the \
             Burnett models, misses what happens in the first few collisions.",
        ));
    Ok(Sheet::new(figure, table))
}

/// The norm of the kinetic propagator, and each closure's distance from it, at points (τk, t/τ).
pub fn tabulate(points: impl IntoIterator<Item = [f64; 2]>) -> Result<Table> {
    let gas = Gas::bgk(1.0)?;
    let kinetic = Kinetic::new(gas);
    let closures =
        PANELS.map(|(_, _, kind, start)| kind.build(gas, start, BeyondCritical::Truncate));
    let names =
        ["tau_k", "t_over_tau", "kinetic_norm"].into_iter().chain(PANELS.map(|panel| panel.0));
    Table::tabulate(names, points, |[k, t]| {
        let truth = kinetic.propagator(k, t)?;
        let mut row = vec![k, t, truth.norm()];
        for closure in &closures {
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
        let label = markup(format!("the spectral closure ends at $τk$ = {k:.2}"));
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
