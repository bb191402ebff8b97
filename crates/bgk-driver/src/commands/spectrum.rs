//! `bgk spectrum` and `bgk critical`.

use bgk_closure::{Branch, Closure, ClosureError, Mode, Spectral, spectral_temperature};
use bgk_gas::Kind;
use bgk_plot::{Color, Figure, Plot, Series, markup};
use bgk_spectrum::{Ending, Spectrum, SpectrumError};

use super::destination::Destination;
use crate::cli::{GasArgs, SpectrumArgs, si};
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::table::{Cell, Table};

const COLUMNS: &str = "k shear diffusion acoustic_re acoustic_im theta_diffusion theta_acoustic_re \
                       theta_acoustic_im det_h c1 c2 c3 c4 c5 c6 viscosity thermal_diffusivity";

fn mention_early_ends(spectrum: &Spectrum) {
    for end in Branch::ALL.map(|branch| spectrum.end(branch)) {
        if end.ending != Ending::EssentialSpectrum {
            console::warn(format!("{end}, before the essential spectrum; the closure ends there"));
        }
    }
}

pub fn critical(args: &GasArgs) -> Outcome {
    let (gas, speed) = args.resolve()?;
    let (spectrum, speed) = (Spectrum::new(gas), speed.unwrap_or(1.0));
    let mut table = Table::new(["branch", "k", "lambda_im", "lambda_re", "ending"]);
    for end in Branch::ALL.map(|branch| spectrum.end(branch)) {
        let lambda = end.eigenvalue * speed;
        table.rows.push(vec![
            Cell::text(end.branch),
            end.k.into(),
            lambda.im.into(),
            lambda.re.into(),
            Cell::text(end.ending.name()),
        ]);
    }
    mention_early_ends(&spectrum);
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
    let (spectrum, closure) = (Spectrum::new(gas), Spectral::new(gas));
    let ks = match given.is_empty() {
        true => evenly(spectrum.critical_wave_number(), args.points),
        false => given,
    };
    let mut table = Table::new(COLUMNS.split(' '));
    let rows = ks.iter().map(|&k| row(&spectrum, &closure, k, speed.unwrap_or(1.0)));
    table.rows = rows.collect::<Outcome<_>>()?;
    mention_early_ends(&spectrum);
    console::print(table.csv())?;
    picture.map_or(Ok(()), |picture| picture.draw(&branches(&spectrum, speed)))
}

fn evenly(end: f64, count: u32) -> Vec<f64> {
    (0..count).map(|n| end * (f64::from(n) / f64::from((count - 1).max(1)))).collect()
}

/// `speed` turns rates per length into rates per time.
fn row(spectrum: &Spectrum, closure: &Spectral, k: f64, speed: f64) -> Outcome<Vec<Cell>> {
    let eigenvalue = |branch| before_end(spectrum.eigenvalue(branch, k));
    let (shear, diffusion) = (eigenvalue(Branch::Shear)?, eigenvalue(Branch::Diffusion)?);
    let (sound, basis) = (eigenvalue(Branch::Acoustic)?, before_end(closure.eigenbasis(k))?);
    let coefficients = before_end(closure.at(k))?.map(|modes| modes.coefficients);
    // A branch keeps its θ after the closure has ended.
    let [thermal_theta, sound_theta] =
        [(Mode::Diffusion, diffusion), (Mode::Acoustic, sound)].map(|(mode, lambda)| {
            let alone = || spectral_temperature(closure.gas(), k, lambda?).ok();
            basis.map(|basis| basis.spectral_temperature(mode)).or_else(alone)
        });
    let rate = |value: Option<f64>| value.map(|value| value * speed);
    let eigenvalues =
        [shear.map(|l| l.re), diffusion.map(|l| l.re), sound.map(|l| l.re), sound.map(|l| l.im)];
    let shape = [
        thermal_theta.map(|t| t.re),
        sound_theta.map(|t| t.re),
        sound_theta.map(|t| t.im),
        basis.map(|b| b.determinant()),
    ];
    let c = (0..6).map(|j| coefficients.map(|all| all.c()[j]));
    let viscosity =
        coefficients.map(|c| c.viscosity()).or(shear.map(|lambda| -lambda.re / (k * k)));
    let transport = c.chain([viscosity, coefficients.map(|c| c.thermal_diffusivity())]).map(rate);
    let cells = [Some(k)].into_iter().chain(eigenvalues.map(rate)).chain(shape).chain(transport);
    Ok(cells.map(Cell::from).collect())
}

/// The value, or `None` past the end of a branch. Any other error is a failure.
fn before_end<T>(value: Result<T, impl Into<ClosureError>>) -> Outcome<Option<T>> {
    match value.map_err(Into::into) {
        Err(ClosureError::Spectrum(SpectrumError::PastEnd { .. })) => Ok(None),
        value => value.map(Some).map_err(Failure::failed),
    }
}

fn branches(spectrum: &Spectrum, speed: Option<f64>) -> Figure {
    let (scale, gas) = (speed.unwrap_or(1.0), spectrum.gas());
    let [per_length, per_time] = if speed.is_some() { [" (1/m)", " (1/s)"] } else { ["", ""] };
    let curve = |branch: Branch, part: fn(bgk_closure::Complex64) -> f64| {
        let value = |k| spectrum.eigenvalue(branch, k).map_or(f64::NAN, part) * scale;
        let line = Series::curve(&evenly(spectrum.end(branch).k, 200), value);
        line.label(branch.to_string()).color(Color::series(branch as usize))
    };
    let axes = |part: &str| {
        Plot::new()
            .x_label(markup(format!("$k${per_length}")))
            .y_label(markup(format!("{part} $λ${per_time}")))
    };
    let essential = Series::horizontal(-scale / gas.tau())
        .dotted()
        .color(Color::BLACK)
        .label("essential spectrum");
    Figure::new()
        .title(crate::job::overview::gas(gas, speed.is_some()))
        .panel(
            axes("Re")
                .all_series(Branch::ALL.map(|branch| curve(branch, |l| l.re)))
                .series(essential),
        )
        .panel(axes("Im").series(curve(Branch::Acoustic, |l| l.im)))
}
