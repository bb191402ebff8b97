//! A kinetic solution falls onto the slow manifold.

use bgk_closure::{ChapmanEnskog, Closure, Gas, Kinetic, Spectral, Start};
use bgk_plot::{Color, Figure, Plot, Series, markup};

use super::Sheet;
use super::table::{Table, from_zero};
use crate::Result;

const KNUDSEN: [f64; 5] = [0.03, 0.1, 0.3, 0.6, 1.2];
/// The τk of the example in the first panel.
const EXAMPLE: f64 = 0.6;
/// The plot stops well above the rounding error of the kinetic solution, about 1e-13.
const FLOOR: f64 = 1e-12;

pub fn sheet() -> Result<Sheet> {
    let gas = Gas::bgk(1.0)?;
    let kinetic = Kinetic::new(gas);
    let slow = Spectral::new(gas).with_start(Start::Equilibrium);
    let fluid = ChapmanEnskog::navier_stokes(gas);

    let names = ["t_over_tau", "kinetic", "spectral", "navier_stokes"];
    let example = Table::tabulate(names, from_zero(6.0, 120), |t| {
        let temperature =
            |law: &dyn Closure| law.propagator(EXAMPLE, t).map(|p| p.block()[2][2].re);
        Ok([t, temperature(&kinetic)?, temperature(&slow)?, temperature(&fluid)?])
    })?;

    let column = |k| format!("tau_k_{k}");
    let names = std::iter::once("t_over_tau".to_owned()).chain(KNUDSEN.map(column));
    let distances = Table::tabulate(names, from_zero(25.0, 250), |t| {
        let mut row = vec![t];
        for k in KNUDSEN {
            row.push(slow.propagator(k, t)?.distance(&kinetic.propagator(k, t)?));
        }
        Ok(row)
    })?;

    let curve = |name: &str| Series::line(&example["t_over_tau"], &example[name]);
    let left = Plot::new()
        .title(markup(format!("A temperature wave at $τk$ = {EXAMPLE}")))
        .y_label(markup("$T$($t$) / $T$(0)"))
        .series(curve("kinetic").color(Color::BLACK).label("kinetic, from local equilibrium"))
        .series(curve("spectral").dashed().width(2.2).label("Riesz-projected closure"))
        .series(curve("navier_stokes").color(Color::RED).dotted().label("Navier–Stokes"));

    let time = &distances["t_over_tau"];
    let distance =
        |k| Series::line(time, &distances[&column(k)]).label(markup(format!("$τk$ = {k}")));
    let bound = Series::curve(time, |t| (-t).exp()).color(Color::BLACK).dashed();
    let right = Plot::new()
        .title("Distance to the Riesz-projected closure")
        .y_label(markup("‖$P$_{kinetic} − $P$_{spectral}‖"))
        .y_log()
        .y_range(FLOOR, 10.0)
        .all_series(KNUDSEN.map(distance))
        .series(bound.label(markup("exp(−$t$/$τ$)")));

    let panels = [left, right].map(|plot| plot.x_label(markup("$t$/$τ$")));
    let figure = Figure::new().panels(panels).panel_size(360.0, 290.0).lettered();
    Ok(Sheet { figure, tables: vec![(String::new(), distances), ("-example".into(), example)] })
}
