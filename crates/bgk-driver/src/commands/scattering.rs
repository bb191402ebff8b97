//! `bgk scattering`.

use std::f64::consts::TAU;

use bgk_config::{Number, short};
use bgk_gas::Kind;
use bgk_plot::{Figure, Plot, Series, markup};
use bgk_scattering::{LineShape, ScatteringError};

use super::destination::Destination;
use crate::cli::{Laser, ScatteringArgs, si};
use crate::console;
use bgk_jobs::{Cell, Rows as Table};
use bgk_jobs::{Failure, Outcome};

pub fn scattering(args: &ScatteringArgs) -> Outcome {
    let (gas, real_speed) = args.gas.resolve()?;
    let real = real_speed.is_some();
    let speed = real_speed.unwrap_or(1.0);
    let light = args.wavelength.as_ref().zip(args.angle.as_ref());
    let laser = light.map(|(wavelength, angle)| Laser::new(wavelength, angle)).transpose()?;
    let k = match (laser, &args.k) {
        (Some(laser), _) => laser.k,
        (None, Some(k)) => si("k", k, Kind::WaveNumber, real)?,
        _ => return Err(Failure::bad("give --k, or --wavelength and --angle")),
    };
    let view = args.view.resolve(real, laser)?;
    let picture = Destination::optional(&args.picture, "scattering.png")?;
    let line = |&kind| Ok(LineShape::new(gas, speed, kind, args.start)?.through(view.clone()));
    let lines = args.closure.iter().map(line).collect::<Outcome<Vec<_>>>()?;
    let given = |flag, values: &[Number], kind| {
        values.iter().map(|value| si(flag, value, kind, real)).collect::<Outcome<Vec<_>>>()
    };
    let hertz = given("frequency", &args.frequency, Kind::Frequency)?;
    let mut omegas = given("omega", &args.omega, Kind::AngularFrequency)?;
    omegas.extend(hertz.iter().map(|hertz| TAU * hertz));
    if omegas.is_empty() {
        omegas = view.frequencies(gas, speed, k)?;
    }

    let mut table = Table::new(
        ["k", "omega", "s", "closure"].into_iter().chain(real_speed.map(|_| "frequency_hz")),
    );
    let mut plot = Plot::new();
    for (&kind, line) in args.closure.iter().zip(lines) {
        let mut values = omegas.clone();
        match line.fill(k, &mut values) {
            Err(error @ ScatteringError::NoLine(_)) => {
                console::warn(format!("{kind}: {error}"));
                values.fill(f64::NAN);
            }
            filled => filled?,
        }
        for (n, (&omega, &s)) in omegas.iter().zip(&values).enumerate() {
            let row = [k.into(), omega.into(), s.into(), Cell::text(kind)];
            let shift = real.then(|| hertz.get(n).copied().unwrap_or(omega / TAU).into());
            table.rows.push(row.into_iter().chain(shift).collect());
        }
        // In SI units the plot is per gigahertz, as experiments are.
        let unit = real_speed.map_or(1.0, |_| TAU * 1e9);
        let mut points: Vec<_> =
            omegas.iter().zip(values).map(|(omega, s)| (omega / unit, s * unit)).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        plot = plot.series(
            Series::line(points.iter().map(|p| p.0), points.iter().map(|p| p.1)).label(kind.name()),
        );
    }
    console::print(table.csv())?;

    let plot = match real_speed {
        Some(_) => plot.x_label("frequency shift (GHz)").y_label(markup("$S$ (1/GHz)")),
        None => plot.x_label(markup("$ω$")).y_label(markup("$S$($k$, $ω$)")),
    };
    let title = format!("{}, τk = {}", bgk_jobs::describe_gas(gas, real), short(gas.tau() * k));
    picture.map_or(Ok(()), |picture| picture.draw(&Figure::from(plot).title(title)))
}
