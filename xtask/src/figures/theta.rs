//! The argument of the spectral temperature θ.

use bgk_closure::{Complex64, Gas, spectral_temperature};
use bgk_plot::{Color, Figure, Marker, Portrait, Series, markup};

use super::Sheet;
use super::plane::{self, Window};
use super::table::Table;
use crate::Result;

const TAU: f64 = 0.5;
const K: f64 = 1.5;
/// The left edge is the essential spectrum.
const WINDOW: Window = Window { re: [-1.0 / TAU, 2.0], im: [-2.5, 2.5] };

pub fn sheet() -> Result<Sheet> {
    let gas = Gas::bgk(TAU)?;
    let theta = |lambda| Ok(spectral_temperature(gas, K, lambda)?);
    let table = WINDOW.tabulate(theta)?;
    let zero = refine_zero(theta, least_sample(&table))?;
    let zeros =
        Table::tabulate(["x", "y"], [1.0, -1.0], |sign| Ok([zero.re, sign * zero.im.abs()]))?;

    let markers = Series::points(&zeros["x"], &zeros["y"]).marker(Marker::Diamond);
    let plot = plane::axes(Portrait::argument(WINDOW.grid(&table), markup("$θ$")), 'λ')
        .title(markup(format!("$k$ = {K}, $τ$ = {TAU}")))
        .series(markers.color(Color::BLACK).label(markup("zeros of $θ$")));
    let figure = Figure::from(plot).panel_size(380.0, 380.0);
    Ok(Sheet { figure, tables: vec![(String::new(), table), ("-zeros".into(), zeros)] })
}

/// The point of the table at which the modulus is least.
fn least_sample(table: &Table) -> Complex64 {
    let values = plane::values(table);
    let least = (0..values.len()).min_by(|&i, &j| values[i].norm().total_cmp(&values[j].norm()));
    least.map_or(Complex64::ZERO, |row| Complex64::new(table["x"][row], table["y"][row]))
}

/// Newton's method. The error of the difference quotient slows it a little but does not move the zero.
fn refine_zero(f: impl Fn(Complex64) -> Result<Complex64>, mut z: Complex64) -> Result<Complex64> {
    const H: f64 = 1e-6;
    for _ in 0..20 {
        let value = f(z)?;
        let step = value * H / (f(z + H)? - value);
        z -= step;
        if step.norm() < 1e-12 {
            return Ok(z);
        }
    }
    Err(format!("found no zero of θ near {z}").into())
}
