//! The plasma dispersion function Z, as the plain integral that jumps across the real axis.

use bgk_plot::{Figure, Portrait, Series, markup};
use bgk_special::z_integral;

use super::Sheet;
use super::plane::{self, Window};
use crate::Result;

const WINDOW: Window = Window { re: [-4.0, 4.0], im: [-4.0, 4.0] };

pub fn sheet() -> Result<Sheet> {
    let table = WINDOW.tabulate(|zeta| Ok(z_integral(zeta)))?;
    let grid = WINDOW.grid(&table);
    let name = markup("$Z$");
    // The line also covers the one cell over which interpolation blurs the jump.
    let cut = Series::horizontal(0.0).label(markup("the real axis, across which $Z$ jumps"));
    let panel = |portrait, title| plane::axes(portrait, 'ζ').title(title).series(cut.clone());
    let figure = Figure::new()
        .panel(panel(Portrait::argument(grid.clone(), name.clone()), "Argument"))
        .panel(panel(Portrait::modulus_argument(grid, name), "Modulus and argument"))
        .panel_size(290.0, 290.0)
        .lettered()
        .shared_legend();
    Ok(Sheet::new(figure, table))
}
