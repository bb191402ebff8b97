//! What a fit says of simulated spectra of every size: nothing of good ones, and something of bad ones.

use std::f64::consts::{PI, TAU};

use bgk_gas::{Description, Species};
use bgk_scattering::Parameter::Temperature;
use bgk_scattering::{Experiment, Fit, FitError, Instrument, Measurement, View, laser_wave_number};
use rayon::prelude::*;

use crate::random::Random;
use crate::{MHZ, polyatomic};

const SIZES: [usize; 8] = [12, 16, 20, 28, 40, 100, 400, 2000];

/// Air that scatters straight back.
struct Setup {
    wavelength: f64,
    instrument: Instrument,
    /// The least and the greatest frequency, in Hz.
    range: [f64; 2],
}

fn lidar(reach: f64) -> Setup {
    Setup {
        wavelength: 355e-9,
        instrument: Instrument::gaussian(600.0 * MHZ).unwrap(),
        range: [-reach, reach],
    }
}

impl Setup {
    fn hertz(&self, count: usize) -> Vec<f64> {
        let [low, high] = self.range;
        (0..count).map(|n| low + (high - low) * n as f64 / (count - 1) as f64).collect()
    }

    fn k(&self) -> f64 {
        laser_wave_number(self.wavelength, PI).unwrap()
    }

    fn view(&self, mie: f64) -> View {
        View::new(Some(self.instrument.clone()), mie).unwrap()
    }

    /// The line of air at 270 K, with a peak of 1.
    fn line(&self, pressure: f64, mie: f64, count: usize) -> Vec<f64> {
        let mut line = Vec::from_iter(self.hertz(count).iter().map(|hertz| TAU * hertz));
        let gas = polyatomic(Description::named(Species::Air, 270.0, pressure));
        gas.through(self.view(mie)).fill(self.k(), &mut line).unwrap();
        let peak = line.iter().copied().fold(0.0, f64::max);
        line.iter().map(|s| s / peak).collect()
    }

    /// From a guess of 280 K, at 500 hPa.
    fn fit(&self, signal: &[f64], errors: Option<&[f64]>) -> Result<Fit, FitError> {
        let guess = Description::named(Species::Air, 280.0, 5e4);
        let model = guess.resolve().unwrap().tenti().unwrap();
        let data = Measurement::new(&self.hertz(signal.len()), signal, errors).unwrap();
        Experiment::new(guess, model, self.k(), self.view(0.0)).fit(&data, &[Temperature])
    }

    /// What the fit says of the data. Its doubts about the gas are left out.
    fn verdict(&self, signal: &[f64], errors: Option<&[f64]>) -> String {
        match self.fit(signal, errors) {
            Ok(fit) => fit.warnings.into_iter().filter(|w| !w.contains("is known from")).collect(),
            Err(error) => error.to_string(),
        }
    }
}

fn counted(line: &[f64], peak: f64, random: &mut Random) -> Vec<f64> {
    line.iter().map(|s| random.poisson(20.0 + peak * s)).collect()
}

fn roots(counts: &[f64]) -> Vec<f64> {
    counts.iter().map(|count| count.sqrt()).collect()
}

#[derive(Debug, Clone, Copy)]
enum Noise {
    /// A peak of 10,000 counts over 20.
    Counts,
    /// A peak of 1,000 counts, with far wings that hold only the 20 counts of the background.
    FewCounts,
    /// 1 % of the peak everywhere.
    Even,
    /// 1 % of the signal.
    Flicker,
}

const NOISES: [Noise; 4] = [Noise::Counts, Noise::FewCounts, Noise::Even, Noise::Flicker];

/// How many of `trials` good spectra of `count` points the fit has anything to say of.
fn false_alarms(count: usize, noise: Noise, with_errors: bool, trials: usize) -> usize {
    let setup = lidar(if let Noise::FewCounts = noise { 8e9 } else { 4e9 });
    let line = setup.line(5e4, 0.0, count);
    let mut random = Random::new(count as u8 ^ (noise as u8) << 6 ^ u8::from(with_errors));
    let is_alarm = |_: &usize| {
        let (signal, errors): (Vec<f64>, Vec<f64>) = match noise {
            Noise::Counts | Noise::FewCounts => {
                let counts =
                    counted(&line, if let Noise::Counts = noise { 1e4 } else { 1e3 }, &mut random);
                (counts.clone(), roots(&counts))
            }
            Noise::Even => line.iter().map(|s| (s + 0.01 * random.normal(), 0.01)).unzip(),
            Noise::Flicker => {
                line.iter().map(|s| (s * (1.0 + 0.01 * random.normal()), 0.01 * s)).unzip()
            }
        };
        !setup.verdict(&signal, with_errors.then_some(&errors)).is_empty()
    };
    (0..trials).filter(is_alarm).count()
}

#[test]
fn under_one_percent_of_good_fits_are_warned_of_at_every_size() {
    for count in SIZES {
        let trials = if count > 100 { 40 } else { 100 };
        let alarms = NOISES.par_iter().flat_map(|&noise| {
            [true, false].map(|errors| false_alarms(count, noise, errors, trials))
        });
        let alarms: Vec<usize> = alarms.collect();
        assert!(100 * alarms.iter().sum::<usize>() < 8 * trials, "{count} points: {alarms:?}");
    }
}

/// The manual's figure: `cargo test --release -p bgk-scattering false_alarms -- --ignored --nocapture`.
#[test]
#[ignore = "it makes 128,000 fits"]
fn the_rate_of_false_alarms_is_under_one_percent_for_every_noise() {
    for count in SIZES {
        let alarms = NOISES
            .map(|noise| [true, false].map(|errors| false_alarms(count, noise, errors, 2000)));
        println!("{count} points, of 2000 with and without errors, for {NOISES:?}: {alarms:?}");
        assert!(alarms.as_flattened().iter().all(|alarms| *alarms < 20));
    }
}

#[test]
fn a_second_order_that_the_instrument_lacks_is_no_answer_at_any_size() {
    let setup = |instrument: Result<Instrument, _>| Setup {
        wavelength: 532e-9,
        instrument: instrument.unwrap(),
        range: [-3e9, 9.5e9],
    };
    let etalon = setup(Instrument::airy(1000.0 * MHZ, 8400.0 * MHZ));
    let wrong = setup(Instrument::lorentzian(1000.0 * MHZ));
    for count in (12..=33).chain([64, 400]) {
        let counts = Vec::from_iter(etalon.line(5e4, 0.0, count).iter().map(|s| 1e4 * s));
        for errors in [Some(roots(&counts)), None] {
            let fit = wrong.fit(&counts, errors.as_deref());
            assert!(
                fit.is_err(),
                "{count} points, {}: {:?}",
                errors.is_some(),
                fit.map(|fit| (fit.estimates, fit.warnings))
            );
        }
    }
}

/// How many of 20 spectra, which `spoil` makes from a random source, get a verdict with these `words`.
fn caught(words: &str, with_errors: bool, mut spoil: impl FnMut(&mut Random) -> Vec<f64>) -> usize {
    let mut random = Random::new(7);
    let is_caught = |_: &usize| {
        let counts = spoil(&mut random);
        lidar(4e9).verdict(&counts, with_errors.then_some(&roots(&counts))).contains(words)
    };
    (0..20).filter(is_caught).count()
}

/// Of 20. Twelve points without errors leave only seven to estimate the noise from.
fn least_caught(count: usize, with_errors: bool) -> usize {
    if count > 12 || with_errors { 19 } else { 15 }
}

#[test]
fn a_wrong_pressure_or_a_spike_is_warned_of_at_every_size() {
    for count in SIZES {
        for (pressure, mie) in [(3e5, 0.0), (5e4, 0.05)] {
            let line = lidar(4e9).line(pressure, mie, count);
            for with_errors in [true, false] {
                let found = caught("; ", with_errors, |random| counted(&line, 1e5, random));
                assert!(
                    found >= least_caught(count, with_errors),
                    "{count} points, {pressure} Pa, {mie}, {with_errors}: {found}"
                );
            }
        }
    }
}

#[test]
fn a_stray_point_is_warned_of_at_every_size() {
    for count in SIZES {
        let line = lidar(4e9).line(5e4, 0.0, count);
        for with_errors in [true, false] {
            let found = caught("is a stray", with_errors, |random| {
                let mut counts = counted(&line, 1e4, random);
                counts[((random.uniform() * count as f64) as usize).min(count - 1)] += 2500.0;
                counts
            });
            assert!(
                found >= least_caught(count, with_errors),
                "{count} points, {with_errors}: {found}"
            );
        }
    }
}

#[test]
fn errors_of_the_wrong_size_are_warned_of_at_every_size() {
    for count in SIZES {
        let setup = lidar(4e9);
        let counts = counted(&setup.line(5e4, 0.0, count), 1e4, &mut Random::new(3));
        for (factor, words) in
            [(10.0, "the errors are too large"), (0.2, "the errors are too small")]
        {
            let errors = Vec::from_iter(roots(&counts).iter().map(|error| factor * error));
            let verdict = setup.verdict(&counts, Some(&errors));
            assert!(
                verdict.contains(words) && !verdict.contains("stray"),
                "{count} points: {verdict}"
            );
        }
    }
}

#[test]
fn the_fewest_and_very_many_points_are_judged_too() {
    for count in [5, 6, 7, 8, 100_000] {
        let setup = lidar(4e9);
        let counts = counted(&setup.line(5e4, 0.0, count), 1e6, &mut Random::new(3));
        for errors in [Some(roots(&counts)), None] {
            assert_eq!(setup.verdict(&counts, errors.as_deref()), "", "{count} points");
        }
    }
}
