//! The argument of the spectral function Σ, whose zeros are the eigenvalues.

use bgk_plot::{Figure, Portrait, Series, markup};
use bgk_spectrum::{Gas, spectral_function};

use super::Sheet;
use super::plane::{self, Window};
use crate::Result;

const TAU: f64 = 0.5;
const WAVE_NUMBERS: [f64; 2] = [0.7, 1.2];
const WHOLE: Window = Window { re: [-3.0, 1.0], im: [-2.0, 2.0] };
/// The two real zeros are too close to be told apart in the whole picture.
const DETAILS: [Window; 2] = [
    Window { re: [-0.25, -0.19], im: [-0.03, 0.03] },
    Window { re: [-0.69, -0.45], im: [-0.12, 0.12] },
];

pub fn sheet() -> Result<Sheet> {
    let gas = Gas::bgk(TAU)?;
    let zeros = plane::eigenvalues(gas, &WAVE_NUMBERS)?;
    let essential =
        Series::vertical(-1.0 / TAU).dotted().width(1.8).label(markup("essential spectrum"));
    let mut figure = Figure::new().panel_size(280.0, 280.0).lettered().shared_key().shared_legend();
    let mut tables = Vec::new();
    for (windows, suffix, remark) in
        [([WHOLE; 2], "", ""), (DETAILS, "-detail", ", the real zeros")]
    {
        for (row, (k, window)) in WAVE_NUMBERS.into_iter().zip(windows).enumerate() {
            let table = window.tabulate(|lambda| Ok(spectral_function(gas, k, lambda)?))?;
            let plot = plane::axes(Portrait::argument(window.grid(&table), "Σ"), 'λ')
                .title(markup(format!("$k$ = {k}, $τ$ = {TAU}{remark}")))
                .all_series(plane::eigenvalue_markers(&zeros, row))
                .series(essential.clone());
            figure = figure.panel(plot);
            tables.push((format!("-k{k}{suffix}"), table));
        }
    }
    tables.push(("-zeros".into(), zeros));
    Ok(Sheet { figure, tables })
}
