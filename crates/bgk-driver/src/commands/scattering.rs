//! `bgk scattering`.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use bgk_closure::{BeyondCritical, ClosureError, ClosureKind, Gas};
use bgk_gas::Kind;
use bgk_plot::{Figure, Plot, Series, markup};
use bgk_spectrum::SpectrumError;

use super::destination::Destination;
use crate::cli::{ScatteringArgs, si};
use crate::console::{self};
use crate::failure::{Failure, Outcome};
use crate::job::overview;
use crate::table::{Cell, Table};
use bgk_config::{Number, short};

pub fn scattering(args: &ScatteringArgs) -> Outcome {
    let (gas, real_speed) = args.gas.resolve()?;
    let (k, speed) = (wave_number(args, real_speed.is_some())?, real_speed.unwrap_or(1.0));
    let picture = Destination::optional(&args.picture, "scattering.png")?;
    if args.closure.contains(&ClosureKind::Euler) {
        return Err(Failure::bad(
            "euler is undamped, so its spectrum is three spikes; choose a damped closure",
        ));
    }
    let omegas: Vec<f64> = match args.omega.is_empty() {
        true => frequencies(gas, k).into_iter().map(|omega| omega * speed).collect(),
        false => args
            .omega
            .iter()
            .map(|omega| si("omega", omega, Kind::AngularFrequency, real_speed.is_some()))
            .collect::<Outcome<_>>()?,
    };

    let mut table = Table::new(
        ["k", "omega", "s", "closure"].into_iter().chain(real_speed.map(|_| "frequency_hz")),
    );
    let mut plot = Plot::new();
    for &kind in &args.closure {
        let start = if kind == ClosureKind::Spectral { args.start } else { kind.default_start() };
        let closure = kind.build(gas, start, BeyondCritical::Error);
        let values: Result<Vec<f64>, _> = omegas
            .iter()
            .map(|omega| Ok(closure.structure_factor(k, omega / speed)? / speed))
            .collect();
        let values = match values {
            Ok(values) => values,
            Err(
                error @ (ClosureError::Spectrum(SpectrumError::PastEnd { .. })
                | ClosureError::Undamped(_)),
            ) => {
                console::warn(format!("{kind}: {error}"));
                vec![f64::NAN; omegas.len()]
            }
            Err(error) => return Err(Failure::bad(error)),
        };
        for (&omega, &s) in omegas.iter().zip(&values) {
            let row = [k.into(), omega.into(), s.into(), Cell::text(kind)];
            table
                .rows
                .push(row.into_iter().chain(real_speed.map(|_| (omega / TAU).into())).collect());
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
    let title =
        format!("{}, τk = {}", overview::gas(gas, real_speed.is_some()), short(gas.tau() * k));
    picture.map_or(Ok(()), |picture| picture.draw(&Figure::from(plot).title(title)))
}

/// `--k`, or the wave number that a photon transfers, with a refractive index of 1.
fn wave_number(args: &ScatteringArgs, real: bool) -> Outcome<f64> {
    let read = |flag, value: &Option<Number>, kind| {
        value.as_ref().map(|value| si(flag, value, kind, real)).transpose()
    };
    // An angle without a unit is in degrees.
    let degrees = args.angle.as_ref().is_some_and(|angle| angle.with_unit().is_none());
    let angle = read("angle", &args.angle, Kind::Angle)?
        .map(|angle| if degrees { angle.to_radians() } else { angle });
    let k = match (read("wavelength", &args.wavelength, Kind::Length)?, angle) {
        (Some(wavelength), _) if !(1e-15..=0.1).contains(&wavelength) => {
            return Err(Failure::bad(format!(
                "--wavelength is in metres, like 532e-9, or has a unit, like 532nm, and cannot be {wavelength:?}"
            )));
        }
        (_, Some(angle)) if !(angle > 0.0 && angle <= PI) => {
            return Err(Failure::bad(format!(
                "--angle must be above 0 and at most 180 degrees, not {}",
                short(angle.to_degrees())
            )));
        }
        (Some(wavelength), Some(angle)) => 4.0 * PI / wavelength * (angle / 2.0).sin(),
        _ => read("k", &args.k, Kind::WaveNumber)?.unwrap_or(f64::NAN),
    };
    let positive = (1e-100..=1e100).contains(&k);
    if positive {
        Ok(k)
    } else {
        Err(Failure::bad(format!("--k must be a positive number from 1e-100 to 1e100, not {k:?}")))
    }
}

/// An even grid over the Doppler width, with more points on each line that it would not resolve.
fn frequencies(gas: Gas, k: f64) -> Vec<f64> {
    let (reach, step) = (5.0 * k, 5.0 * k / 400.0);
    let mut upper: Vec<f64> = (1..=400).map(|n| f64::from(n) * step).collect();
    let heat = gas.thermal_diffusivity() * k * k;
    let operator = gas.model().operator();
    let sound = (operator.sound_speed() * k, operator.sound_damping() * gas.tau() * k * k);
    let lines = [(0.0, heat), sound];
    for (centre, width) in lines.into_iter().filter(|(_, width)| *width < 20.0 * step) {
        // The spacing grows with the distance from the line, until it is that of the even grid.
        let offsets = (0..).map(|n| width * (f64::from(n) * FRAC_PI_2 / 40.0).sinh());
        let offsets = offsets.take(2000).take_while(|offset| *offset < 25.0 * step);
        upper.extend(offsets.flat_map(|offset| [centre - offset, centre + offset]));
    }
    upper.retain(|omega| *omega > 0.0 && *omega <= reach);
    upper.sort_by(f64::total_cmp);
    upper.dedup();
    upper.iter().rev().map(|omega| -omega).chain([0.0]).chain(upper.iter().copied()).collect()
}
