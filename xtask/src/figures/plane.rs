//! What the plots over the complex plane share.

use bgk_plot::{Color, Grid, Marker, Plot, Portrait, Series, markup};
use bgk_special::Complex64;
use bgk_spectrum::{Branch, Gas, Spectrum};

use super::table::{Table, centres};
use crate::Result;

/// Even, so that no sample lies on a jump through the middle of a window.
const SHAPE: [usize; 2] = [240, 240];

/// A rectangle of the complex plane.
#[derive(Debug, Clone, Copy)]
pub struct Window {
    pub re: [f64; 2],
    pub im: [f64; 2],
}

impl Window {
    /// The values `re` + i `im` of a function at the points `x` + i `y`.
    pub fn tabulate(self, f: impl Fn(Complex64) -> Result<Complex64>) -> Result<Table> {
        Table::tabulate(["x", "y", "re", "im"], centres(SHAPE, self.re, self.im), |[x, y]| {
            f(Complex64::new(x, y)).map(|value| [x, y, value.re, value.im])
        })
    }

    pub fn grid(self, table: &Table) -> Grid<Complex64> {
        Grid::new(SHAPE, self.re, self.im, values(table))
    }
}

pub fn values(table: &Table) -> Vec<Complex64> {
    table["re"].iter().zip(&table["im"]).map(|(&re, &im)| Complex64::new(re, im)).collect()
}

/// A portrait over the plane of `variable`.
pub fn axes(portrait: Portrait, variable: char) -> Plot {
    Plot::portrait(portrait.smooth())
        .x_label(markup(format!("Re ${variable}$")))
        .y_label(markup(format!("Im ${variable}$")))
}

/// The eigenvalues at each of `wave_numbers`.
pub fn eigenvalues(gas: Gas, wave_numbers: &[f64]) -> Result<Table> {
    let spectrum = Spectrum::new(gas);
    let names = ["k", "shear", "diffusion", "acoustic_re", "acoustic_im"];
    Table::tabulate(names, wave_numbers, |&k| {
        let on = |branch| spectrum.eigenvalue(branch, k);
        let sound = on(Branch::Acoustic)?;
        Ok([k, on(Branch::Shear)?.re, on(Branch::Diffusion)?.re, sound.re, sound.im])
    })
}

/// Markers for one row of [`eigenvalues`]: shear, diffusion and sound.
pub fn eigenvalue_markers(table: &Table, row: usize) -> [Series; 3] {
    let [shear, diffusion, re, im] =
        ["shear", "diffusion", "acoustic_re", "acoustic_im"].map(|name| table[name][row]);
    [
        Series::points([shear], [0.0]).marker(Marker::Square).label(markup("$λ$_{shear} (double)")),
        Series::points([diffusion], [0.0]).label(markup("$λ$_{diff}")),
        Series::points([re, re], [im, -im])
            .marker(Marker::Triangle)
            .label(markup("$λ$_{ac} and its conjugate")),
    ]
    .map(|series| series.color(Color::BLACK))
}
