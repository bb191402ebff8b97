//! The spectra of two model equations beside that of hard spheres.

use bgk_closure::{Branch, Gas, Model};
use bgk_plot::{Color, Figure, Marker, Plot, Series, markup};
use bgk_spectrum::Spectrum;

use super::Sheet;
use super::table::{Table, from_zero};
use crate::Result;

const MODELS: [(&str, &str, Model); 3] = [
    ("bgk", "BGK", Model::Bgk),
    ("shakhov", "Shakhov, Pr = 2/3", Model::Shakhov { prandtl: 2.0 / 3.0 }),
    ("hard-spheres", "Hard spheres", Model::HardSpheres),
];

pub fn sheet() -> Result<Sheet> {
    let mut tables = Vec::new();
    let mut rows = [Vec::new(), Vec::new()];
    for (name, title, model) in MODELS {
        let spectrum = Spectrum::new(Gas::new(1.0, model)?);
        let names = [
            "shear_k",
            "shear",
            "diffusion_k",
            "diffusion",
            "acoustic_k",
            "acoustic_re",
            "acoustic_im",
        ];
        let table = Table::tabulate(names, from_zero(1.0, 60), |share| {
            let ks = Branch::ALL.map(|branch| share * spectrum.end(branch).k);
            let [shear, diffusion, sound] =
                Branch::ALL.map(|branch| spectrum.eigenvalue(branch, ks[branch as usize]));
            Ok([ks[0], shear?.re, ks[1], diffusion?.re, ks[2], sound?.re, sound?.im])
        })?;

        let axes = || Plot::new().x_label(markup("$τk$")).x_range(0.0, 1.45);
        let essential =
            Series::horizontal(-spectrum.operator().least_frequency()).dotted().color(Color::BLACK);
        let mut decay = axes().title(title).y_label(markup("Re $τλ$")).y_range(-1.08, 0.0);
        for (branch, column) in Branch::ALL.into_iter().zip(["shear", "diffusion", "acoustic_re"]) {
            let end = spectrum.end(branch);
            let color = Color::series(branch as usize);
            decay = decay
                .series(
                    Series::line(&table[&format!("{branch}_k")], &table[column])
                        .label(branch.to_string())
                        .color(color),
                )
                .series(
                    Series::points([end.k], [end.eigenvalue.re])
                        .marker(Marker::Circle)
                        .color(color),
                );
        }
        rows[0].push(decay.series(essential.label("edge of the essential spectrum")));
        let ks = &table["acoustic_k"][1..];
        let frequencies = &table["acoustic_im"][1..];
        let speed =
            Series::line(ks, frequencies.iter().zip(ks).map(|(frequency, k)| frequency / k));
        let sound = axes().y_label(markup("speed of sound, Im $λ$/$k$")).y_range(1.25, 1.6);
        rows[1].push(sound.series(speed.color(Color::series(Branch::Acoustic as usize))));
        tables.push((format!("-{name}"), table));
    }
    let figure =
        Figure::new().panels(rows.into_iter().flatten()).columns(3).panel_size(250.0, 190.0);
    Ok(Sheet { figure: figure.shared_legend(), tables })
}
