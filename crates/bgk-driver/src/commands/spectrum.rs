//! `bgk spectrum` and `bgk critical`.

use bgk_closure::{Branch, SpectrumTable};
use bgk_gas::Kind;
use bgk_plot::{Color, Figure, Plot, Series, markup};
use bgk_spectrum::Spectrum;

use super::destination::Destination;
use crate::cli::{GasArgs, SpectrumArgs, si};
use crate::console;
use bgk_jobs::{Cell, Rows as Table};
use bgk_jobs::{Failure, Outcome};

pub fn critical(args: &GasArgs) -> Outcome {
    let (gas, speed) = args.resolve()?;
    let speed = speed.unwrap_or(1.0);
    let values = SpectrumTable::new(gas, speed);
    let mut table = Table::new(["branch", "k", "lambda_im", "lambda_re", "ending"]);
    for end in Branch::ALL.map(|branch| values.spectrum().end(branch)) {
        let lambda = end.eigenvalue * speed;
        table.rows.push(vec![
            Cell::text(end.branch),
            end.k.into(),
            lambda.im.into(),
            lambda.re.into(),
            Cell::text(end.ending.name()),
        ]);
    }
    for (row, branch) in table.rows.iter_mut().zip(Branch::ALL) {
        row.extend(values.spectrum().uncertainty(branch).map(Cell::from));
    }
    if !values.spectrum().operator().is_exact() {
        table.header.push("k_uncertainty".to_owned());
    }
    values.early_ends().iter().for_each(console::warn);
    console::print(table.csv())
}

pub fn spectrum(args: &SpectrumArgs) -> Outcome {
    let (gas, speed) = args.gas.resolve()?;
    let picture = Destination::optional(&args.picture, "spectrum.png")?;
    let given = args.k.iter().map(|k| si("k", k, Kind::WaveNumber, speed.is_some()));
    let given = given.collect::<Outcome<Vec<_>>>()?;
    given
        .iter()
        .try_for_each(|&k| gas.knudsen(k).map(drop))
        .map_err(|error| Failure::flag("k", error))?;
    let values = SpectrumTable::new(gas, speed.unwrap_or(1.0));
    let ks = if given.is_empty() { values.wave_numbers(args.points) } else { given };
    let mut table = Table::new(["k"].iter().chain(SpectrumTable::COLUMNS));
    for k in ks {
        let row = values.row(k).map_err(Failure::failed)?;
        table.rows.push([Some(k)].into_iter().chain(row).map(Cell::from).collect());
    }
    values.early_ends().iter().for_each(console::warn);
    console::print(table.csv())?;
    picture.map_or(Ok(()), |picture| picture.draw(&branches(values.spectrum(), speed)))
}

fn branches(spectrum: &Spectrum, speed: Option<f64>) -> Figure {
    let scale = speed.unwrap_or(1.0);
    let gas = spectrum.gas();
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
