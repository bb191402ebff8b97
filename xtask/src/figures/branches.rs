//! The eigenvalues against the wave number.

use bgk_plot::{Figure, Series, markup};

use super::Sheet;
use super::sweep::{self, TAU};
use crate::Result;

pub fn sheet() -> Result<Sheet> {
    let names = [
        "k",
        "diffusion",
        "shear",
        "acoustic_re",
        "acoustic_im",
        "diffusion_leading",
        "shear_leading",
        "acoustic_re_leading",
        "acoustic_im_leading",
    ];
    let table = sweep::tabulate(names, |closure, k| {
        let modes = closure.at(k)?;
        let decay = -TAU * k * k;
        let sound = (5.0f64 / 3.0).sqrt() * k;
        let acoustic = modes.acoustic;
        Ok([k, modes.diffusion, modes.shear, acoustic.re, acoustic.im, decay, decay, decay, sound])
    })?;

    let essential = Series::horizontal(-1.0 / TAU)
        .dotted()
        .width(1.8)
        .label(markup("essential spectrum, −1/$τ$"));
    let panel =
        |column, symbol, title| sweep::against_leading_order(&table, column, symbol).title(title);
    let figure = Figure::new()
        .panel(panel("diffusion", "$λ$_{diff}", "Diffusion mode").series(essential.clone()))
        .panel(panel("shear", "$λ$_{shear}", "Shear mode").series(essential.clone()))
        .panel(panel("acoustic_re", "Re $λ$_{ac}", "Acoustic mode, damping").series(essential))
        .panel(panel("acoustic_im", "Im $λ$_{ac}", "Acoustic mode, frequency"))
        .panel_size(310.0, 210.0)
        .lettered()
        .shared_legend();
    Ok(Sheet::new(figure, table))
}
