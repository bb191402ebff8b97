//! Instrument tables with noise, against the function that they were measured from.

use std::f64::consts::{LN_2, PI, TAU};

use bgk_gas::{Description, Species};
use bgk_scattering::{Instrument, View, laser_wave_number};
use bgk_table::{Choices, Column, Source, Table};

use crate::random::Random;
use crate::{MHZ, polyatomic};

/// 600 MHz wide, with a peak of 1.
fn gaussian(ghz: f64) -> f64 {
    (-4.0 * LN_2 * (ghz / 0.6).powi(2)).exp()
}

fn even(count: u32) -> Vec<f64> {
    (0..count).map(|n| 4.0 * f64::from(n) / f64::from(count - 1) - 2.0).collect()
}

/// The instrument of a table in GHz, and the warnings about it.
fn read(ghz: &[f64], response: impl FnMut(&f64) -> f64) -> (Instrument, String) {
    let columns = vec![
        Column::of_numbers("shift (GHz)", ghz.to_vec()),
        Column::of_numbers("signal", ghz.iter().map(response).collect()),
    ];
    let mut warnings = String::new();
    let source = Source::Columns(Table::new(columns));
    let instrument = Instrument::read(&source, &Choices::default(), &mut |w| warnings += &w);
    (instrument.unwrap(), warnings)
}

/// The line of air with a Mie share of 5 %, every 5 MHz far into its wings.
fn line(instrument: Instrument) -> Vec<f64> {
    let mut values = Vec::from_iter((-2400..=2400).map(|n| f64::from(n) * 5.0 * MHZ));
    let gas = polyatomic(Description::named(Species::Air, 270.0, 5e4));
    let view = View::new(Some(instrument), 0.05).unwrap();
    gas.through(view).fill(laser_wave_number(355e-9, PI).unwrap(), &mut values).unwrap();
    values
}

/// The largest error of the line through `instrument`, over its peak. The line must be nowhere negative.
fn error_of(instrument: Instrument) -> f64 {
    let exact = line(Instrument::gaussian(600.0 * MHZ).unwrap());
    let got = line(instrument);
    assert!(got.iter().all(|value| *value >= 0.0));
    let misses = got.iter().zip(&exact).map(|(got, exact)| (got - exact).abs());
    misses.fold(0.0, f64::max) / exact[2400]
}

#[test]
fn a_noisy_table_gives_a_line_that_is_better_than_one_of_its_rows() {
    let merged = Vec::from_iter(even(201).iter().flat_map(|&ghz| [ghz, ghz + 1e-5]));
    let mut worst = 0.0f64;
    for seed in 0..20 {
        let mut random = Random::new(seed);
        let uneven = Vec::from_iter((0..400).map(|_| 4.0 * random.uniform() - 2.0));
        for ghz in [&uneven, &merged, &even(201).repeat(2)] {
            // 1 % of the peak everywhere, and 1 % of each value.
            for even_noise in [true, false] {
                let (instrument, warnings) = read(ghz, |&ghz| {
                    gaussian(ghz)
                        + 0.01 * random.normal() * if even_noise { 1.0 } else { gaussian(ghz) }
                });
                assert_eq!(warnings, "");
                worst = worst.max(error_of(instrument));
            }
        }
    }
    // The spike is a quarter of the line's height, so straight lines through the rows would be off by
    // three deviations of 0.25 %.
    assert!(worst < 0.005, "{worst}");
}

#[test]
fn a_clean_table_is_not_smoothed() {
    let merged = Vec::from_iter(even(401).iter().flat_map(|&ghz| [ghz, ghz + 1e-5]));
    assert!(error_of(read(&merged, |&ghz| gaussian(ghz)).0) < 1e-6);
    // Corners look like noise to a spline.
    let boxcar = |ghz: &f64| f64::from(ghz.abs() < 0.31);
    let (instrument, warnings) = read(&even(201), boxcar);
    let height = instrument.at(0.0);
    for ghz in even(201) {
        assert!((instrument.at(TAU * 1e9 * ghz) / height - boxcar(&ghz)).abs() < 1e-9, "{ghz}");
    }
    assert!(
        warnings.is_empty() && even(4001).iter().all(|ghz| instrument.at(TAU * 1e9 * ghz) >= 0.0)
    );
}

#[test]
fn a_table_that_does_not_end_at_zero_is_warned_of() {
    let mut random = Random::new(1);
    assert!(read(&even(201), |&ghz| gaussian(ghz) + 0.02).1.contains("ends at 2 % of its peak"));
    assert!(read(&even(201), |&ghz| gaussian(ghz) - 0.005).1.contains("ends at -0.5 %"));
    assert!(
        read(&even(400), |&ghz| gaussian(ghz) + 0.02 + 0.01 * random.normal())
            .1
            .contains("dark level")
    );
    // A Lorentzian of 600 MHz is still at 0.3²/(0.3² + 2²) there.
    assert!(read(&even(201), |ghz| 0.09 / (0.09 + ghz * ghz)).1.contains("ends at 2.2 %"));
    assert_eq!(read(&even(201), |ghz| 2.0 - ghz.abs()).1, "");
}

#[test]
fn a_dark_level_is_found_below_the_noise_and_in_a_wide_table() {
    for seed in 0..10 {
        let mut random = Random::new(seed);
        let warnings = read(&even(401), |&ghz| gaussian(ghz) + 0.005 + 0.01 * random.normal()).1;
        assert!(warnings.contains("dark level"), "{seed}");
    }
    let wide = Vec::from_iter(even(801).iter().map(|ghz| 5.0 * ghz));
    assert!(read(&wide, |&ghz| gaussian(ghz) + 9e-4).1.contains("ends at 0.09 %"));
    let closed = |&ghz: &f64| if ghz.abs() == 2.0 { 0.0 } else { gaussian(ghz) + 0.02 };
    assert!(read(&even(201), closed).1.contains("dark level"));
}

#[test]
fn an_absolute_axis_counts_from_the_peak() {
    let absolute = Vec::from_iter(even(401).iter().map(|ghz| 844_700.3 + ghz));
    assert!(error_of(read(&absolute, |ghz| gaussian(ghz - 844_700.3)).0) < 1e-6);
}
