//! The line of each closure.

use std::f64::consts::TAU;

use bgk_config::short;
use bgk_jobs::describe_gas;
use bgk_jobs::queries::Gases;
use bgk_plot::{Figure, Plot, Series, markup};
use bgk_table::ResultTable;

use super::{closures, numbers, sorted};

pub fn figure(gas: &Gases, table: &ResultTable) -> Figure {
    // In SI units the plot is per gigahertz, as experiments are.
    let unit = if gas.is_real() { TAU * 1e9 } else { 1.0 };
    let shifts = Vec::from_iter(numbers(table, "omega").iter().map(|omega| omega / unit));
    let values = Vec::from_iter(numbers(table, "s").iter().map(|s| s * unit));
    let length = values.len() / closures(table).len();
    let line = |(name, values): (&&str, &[f64])| {
        let (x, y) = sorted(&shifts, values);
        Series::line(x, y).label(*name)
    };
    let plot = Plot::new().all_series(closures(table).iter().zip(values.chunks(length)).map(line));
    let plot = if gas.is_real() {
        plot.x_label("frequency shift (GHz)").y_label(markup("$S$ (1/GHz)"))
    } else {
        plot.x_label(markup("$ω$")).y_label(markup("$S$($k$, $ω$)"))
    };
    let kappa = gas.first().tau() * numbers(table, "k")[0];
    Figure::from(plot).title(format!(
        "{}, τk = {}",
        describe_gas(gas.first(), gas.is_real()),
        short(kappa)
    ))
}
