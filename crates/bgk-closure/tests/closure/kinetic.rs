use bgk_closure::*;
use bgk_reference::{assert_absolute, seeded, table};
use proptest::prelude::*;

use crate::{MONATOMIC, any_model, assert_matches_row, bgk, gas};

#[test]
fn kinetic_solution_matches_the_table() {
    for row in table("kinetic") {
        let propagator = Kinetic::new(gas(&row, 0.5)).propagator(2.0 * row["k"], 0.5 * row["t"]);
        assert_matches_row(&propagator.unwrap().matrix([1.0, 0.0, 0.0]), &row, 1e-13);
    }
}

/// The extreme Prandtl numbers, τk from 1e-6 to 1000, and both sides of the change of method.
#[test]
fn kinetic_solution_matches_the_wide_table() {
    for row in table("kinetic_wide") {
        let prandtl = row["prandtl"];
        let model = match row.text("model") {
            "shakhov" => Model::Shakhov { prandtl },
            _ => Model::EsBgk { prandtl },
        };
        let propagator = Kinetic::new(Gas::new(1.0, model).unwrap()).propagator(row["k"], row["t"]);
        assert_matches_row(&propagator.unwrap().matrix([1.0, 0.0, 0.0]), &row, 2e-13);
    }
}

#[test]
fn without_collisions_the_gas_streams_freely() {
    for (tau, a) in
        [1e15, 1e100].into_iter().flat_map(|tau| [1e-9, 0.3, 2.0, 6.0, 500.0].map(|a| (tau, a)))
    {
        let got = Kinetic::new(bgk(tau)).propagator(2.0, a / 2.0).unwrap();
        let [rho, w, temperature, ..] = got.longitudinal;
        let want =
            [1.0, -a, -a * a / 2.0, 1.0 - a * a, 1.0 - 2.0 * a * a / 3.0 + a.powi(4) / 6.0, 1.0];
        for (got, want) in
            [rho[0], rho[1], rho[2], w[1], temperature[2], got.shear()].into_iter().zip(want)
        {
            assert_absolute(got, want * (-a * a / 2.0).exp(), 1e-13, format!("kt = {a}"));
        }
    }
}

#[test]
fn the_slow_manifold_attracts_like_exp_of_minus_t_over_tau() {
    let slow = Spectral::new(bgk(2.0)).with_start(Start::Equilibrium);
    for (kappa, time) in
        [0.05, 0.2, 0.6].into_iter().flat_map(|k| [1.0, 4.0, 8.0, 16.0].map(|t| (k, t)))
    {
        let truth = Kinetic::new(bgk(2.0)).propagator(kappa / 2.0, 2.0 * time).unwrap();
        let scaled =
            truth.distance(&slow.propagator(kappa / 2.0, 2.0 * time).unwrap()) * time.exp();
        assert!(scaled < 3.0 * kappa * kappa, "{scaled} at τk = {kappa}, t = {time}");
        // Phase mixing speeds the approach once kt is large.
        assert!(kappa * time > 1.0 || scaled > 0.3 * kappa * kappa, "{scaled} at {kappa}, {time}");
    }
}

#[test]
fn long_times_do_not_recur() {
    for model in MONATOMIC {
        let kinetic = Kinetic::new(Gas::new(1.0, model).unwrap());
        for (k, t) in [(2.0, 39.0), (2.0, 1e9), (1000.0, 0.079), (1000.0, 0.5), (1000.0, 1e300)] {
            assert!(kinetic.propagator(k, t).unwrap().norm() < 1e-12, "{k} {t}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn contour_and_residues_meet(model in any_model(), power in -6.0..3.0) {
        let kinetic = Kinetic::new(Gas::new(1.0, model).unwrap());
        let k = 10f64.powf(power);
        let t = (80.0 / k).min(100.0);
        let [early, late] = [1.0 - 1e-15, 1.0 + 1e-15].map(|f| kinetic.propagator(k, t * f).unwrap());
        prop_assert!(early.distance(&late) < 1e-12, "{}", early.distance(&late));
    }

    #[test]
    fn every_closure_obeys_the_balance_laws(
        model in any_model(), kind in prop::sample::select(ClosureKind::ALL),
        equilibrium in any::<bool>(), k in 0.01..0.45, t in 0.1..5.0,
    ) {
        let start = if equilibrium { Start::Equilibrium } else { Start::Manifold };
        let closure = kind.build(Gas::new(1.0, model).unwrap(), start, BeyondCritical::Error);
        let [before, now, after] = [-1e-4, 0.0, 1e-4].map(|h| closure.propagator(k, t + h).unwrap());
        for j in 0..3 {
            let [rho, w, temperature, stress, heat] = now.longitudinal.map(|row| row[j]);
            let rates = [-k * w, k * (rho + temperature + stress), -k * (w + heat) / 1.5];
            for (i, rate) in rates.into_iter().enumerate() {
                prop_assert!(((after.longitudinal[i][j] - before.longitudinal[i][j]) / 2e-4 - rate).abs() < 1e-8);
            }
        }
        prop_assert!(((after.shear() - before.shear()) / 2e-4 + k * now.transverse[1]).abs() < 1e-8);
    }
}
