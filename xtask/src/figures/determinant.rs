//! det H, which must not vanish for the closure to exist.

use bgk_plot::{Figure, markup};

use super::Sheet;
use super::sweep::{self, TAU};
use crate::Result;

pub fn sheet() -> Result<Sheet> {
    let table = sweep::tabulate(["k", "det_h"], |closure, k| {
        Ok([k, closure.eigenbasis(k)?.determinant()])
    })?;
    let plot = sweep::axes(&table, "det $H$")
        .title(markup(format!("$τ$ = {TAU}")))
        .series(sweep::exact(&table, "det_h"));
    Ok(Sheet::new(Figure::from(plot).panel_size(400.0, 260.0), table))
}
