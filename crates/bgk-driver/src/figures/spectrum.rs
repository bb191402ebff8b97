//! The branches of eigenvalues, each up to its end.

use bgk_closure::{Branch, Gas, SpectrumTable};
use bgk_plot::{Color, Figure, Plot, Series, markup};

/// `speed` is the thermal speed of a real gas.
pub fn figure(gas: Gas, speed: Option<f64>) -> Figure {
    let scale = speed.unwrap_or(1.0);
    let table = SpectrumTable::new(gas, scale);
    let spectrum = table.spectrum();
    let [per_length, per_time] = if speed.is_some() { [" (1/m)", " (1/s)"] } else { ["", ""] };
    let curve = |branch: Branch, part: fn(bgk_closure::Complex64) -> f64| {
        let value = |k| spectrum.eigenvalue(branch, k).map_or(f64::NAN, part) * scale;
        let ks = (0..200).map(|n| spectrum.end(branch).k * (f64::from(n) / 199.0));
        let line = Series::curve(&Vec::from_iter(ks), value);
        line.label(branch.to_string()).color(Color::series(branch as usize))
    };
    let axes = |part: &str| {
        Plot::new()
            .x_label(markup(format!("$k${per_length}")))
            .y_label(markup(format!("{part} $λ${per_time}")))
    };
    let essential = Series::horizontal(-scale * spectrum.operator().least_frequency() / gas.tau())
        .dotted()
        .color(Color::BLACK)
        .label("essential spectrum");
    Figure::new()
        .title(bgk_jobs::describe_gas(gas, speed.is_some()))
        .panel(
            axes("Re")
                .all_series(Branch::ALL.map(|branch| curve(branch, |l| l.re)))
                .series(essential),
        )
        .panel(axes("Im").series(curve(Branch::Acoustic, |l| l.im)))
}
