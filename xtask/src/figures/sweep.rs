//! What the paper's plots against the wave number share.

use bgk_closure::{Gas, Spectral};
use bgk_plot::{Color, Plot, Series, markup};

use super::table::{Table, from_zero};
use crate::Result;

pub const TAU: f64 = 0.25;

/// A table from k = 0 to the critical wave number.
pub fn tabulate<const N: usize>(
    names: [&str; N],
    row: impl Fn(&Spectral, f64) -> Result<[f64; N]>,
) -> Result<Table> {
    let closure = Spectral::new(Gas::bgk(TAU)?);
    Table::tabulate(names, from_zero(closure.critical_wave_number(), 200), |k| row(&closure, k))
}

/// Axes against k, with the table's end marked, for a quantity whose name is `symbol` in markup.
pub fn axes(table: &Table, symbol: &str) -> Plot {
    let end = table["k"][table.rows() - 1];
    let rule = Series::vertical(end).color(Color::series(0));
    Plot::new()
        .x_label(markup("$k$"))
        .x_range(0.0, 1.06 * end)
        .y_label(markup(symbol))
        .series(rule.label(markup(format!("$k$_{{crit,min}} = {end:.2}"))))
}

/// The exact value, in the paper's solid black.
pub fn exact(table: &Table, column: &str) -> Series {
    Series::line(&table["k"], &table[column]).color(Color::BLACK)
}

/// The column, and its namesake that ends in `_leading` in the paper's dashed red.
pub fn against_leading_order(table: &Table, column: &str, symbol: &str) -> Plot {
    let leading = Series::line(&table["k"], &table[&format!("{column}_leading")]);
    axes(table, symbol)
        .series(exact(table, column).label(markup(format!("exact, $τ$ = {TAU}"))))
        .series(leading.color(Color::RED).dashed().label("Euler or Navier–Stokes"))
}
