//! The transport coefficients c₁..c₆ against the wave number.

use bgk_closure::{ChapmanEnskog, Closure, Hydrodynamics};
use bgk_plot::{Figure, markup};

use super::{Sheet, sweep};
use crate::Result;

pub fn sheet() -> Result<Sheet> {
    let names = [
        "k",
        "c1",
        "c2",
        "c3",
        "c4",
        "c5",
        "c6",
        "c1_leading",
        "c2_leading",
        "c3_leading",
        "c4_leading",
        "c5_leading",
        "c6_leading",
    ];
    let table = sweep::tabulate(names, |closure, k| {
        let mut row = [k; 13];
        row[1..7].copy_from_slice(&closure.coefficients(k)?.c());
        row[7..].copy_from_slice(&ChapmanEnskog::navier_stokes(closure.gas()).coefficients(k)?.c());
        Ok(row)
    })?;
    let panel = |j| {
        let symbol = format!("$c$_{j}");
        sweep::against_leading_order(&table, &format!("c{j}"), &symbol)
            .title(markup(format!("Coefficient {symbol}")))
    };
    let figure = Figure::new().panels((1..=6).map(panel)).panel_size(230.0, 180.0);
    Ok(Sheet::new(figure.lettered().shared_legend(), table))
}
