use std::f64::consts::{PI, TAU};

use bgk_closure::*;
use bgk_reference::{assert_absolute, assert_relative, table};

use crate::{MONATOMIC, bgk, gas};

/// The integral of `f` over ω ≥ 0, by the midpoint rule in the angle of ω = scale · tan.
fn half_integral(scale: f64, f: impl Fn(f64) -> f64) -> f64 {
    let step = PI / 2.0 / 3000.0;
    let angles = (0..3000).map(|n| (f64::from(n) + 0.5) * step);
    angles.map(|a| f(scale * a.tan()) * scale * step / a.cos().powi(2)).sum()
}

#[test]
fn kinetic_spectrum_matches_the_table() {
    for row in table("scattering") {
        let s = Kinetic::new(gas(&row, 4.0)).structure_factor(row["k"] / 4.0, row["omega"] / 4.0);
        assert_relative(s.unwrap() / 4.0, row["s"], 1e-13, format!("{row:?}"));
    }
}

#[test]
fn every_damped_closure_integrates_to_one() {
    for model in MONATOMIC {
        for kind in ClosureKind::ALL.iter().filter(|kind| **kind != ClosureKind::Euler) {
            let gas = Gas::new(0.1, model).unwrap();
            let closure = kind.build(gas, kind.default_start(), BeyondCritical::Error);
            let total =
                2.0 * half_integral(3.0, |omega| closure.structure_factor(3.0, omega).unwrap());
            assert_absolute(total, 1.0, 1e-12, format!("{kind} {model:?}"));
        }
    }
}

#[test]
fn a_rarefied_gas_scatters_a_gaussian() {
    for speed in [0.0f64, 1.0, -2.5] {
        let s = Kinetic::new(bgk(1e9)).structure_factor(2.0, 2.0 * speed).unwrap();
        assert_relative(s, (-speed * speed / 2.0).exp() / (2.0 * TAU.sqrt()), 1e-8, speed);
    }
}

#[test]
fn a_dense_gas_scatters_three_lorentzians_in_the_landau_placzek_ratio() {
    for model in MONATOMIC {
        let gas = Gas::new(1e-6, model).unwrap();
        let kinetic = Kinetic::new(gas);
        let heat = gas.thermal_diffusivity();
        let lines = [(0.0, heat), ((5.0f64 / 3.0).sqrt(), (2.0 * gas.viscosity() + heat) / 3.0)];
        let [rayleigh, brillouin] = lines.map(|(centre, width)| {
            let s = |offset: f64| kinetic.structure_factor(1.0, centre + offset * width).unwrap();
            assert_relative(s(1.0), s(0.0) / 2.0, 1e-5, "half width");
            assert_relative(s(-3.0), s(0.0) / 10.0, 1e-4, "wing");
            PI * width * s(0.0)
        });
        assert_relative(rayleigh / (2.0 * brillouin), 2.0 / 3.0, 1e-9, "ratio");
    }
}

#[test]
fn undamped_and_missing_modes_have_no_spectrum() {
    let undamped = Err(ClosureError::Undamped(2.0));
    assert_eq!(ChapmanEnskog::euler(bgk(1.0)).structure_factor(2.0, 0.0), undamped);
    assert_eq!(ChapmanEnskog::super_burnett(bgk(1.0)).structure_factor(2.0, 0.0), undamped);
    assert!(Spectral::new(bgk(1.0)).structure_factor(2.0, 0.0).is_err());
    assert_eq!(
        Kinetic::new(bgk(1.0)).structure_factor(0.0, 1.0),
        Err(ClosureError::ZeroWaveNumber)
    );
    assert!(Kinetic::new(bgk(1.0)).structure_factor(1.0, f64::NAN).is_err());
}
