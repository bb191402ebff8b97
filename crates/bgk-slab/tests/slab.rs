//! The gas between plates against its tables, published values, its limits and its conservation laws.

use std::f64::consts::{PI, SQRT_2};

use bgk_reference::{Row, assert_absolute, assert_relative, seeded, table};
use bgk_slab::Problem::{self, Channel, Couette, Heat, Shear, Sound};
use bgk_slab::{Slab, SlabError, Slip, Theory};
use bgk_spectrum::Model;
use proptest::prelude::*;

const SHAKHOV: Model = Model::Shakhov { prandtl: 2.0 / 3.0 };
const AIR: Model =
    Model::Tenti { internal_heat_capacity: 1.0, bulk_viscosity: 0.73, thermal_conductivity: 5.05 };
const MODELS: [Model; 4] = [Model::Bgk, SHAKHOV, Model::EsBgk { prandtl: 2.0 / 3.0 }, AIR];

fn kinetic(model: Model, problem: Problem, accommodation: f64) -> Slab {
    Slab::new(model, problem, accommodation, Theory::Kinetic).unwrap()
}

fn of_row(row: &Row, problem: Problem) -> Slab {
    let model = match (row.text("model"), row["prandtl"]) {
        ("bgk", _) => Model::Bgk,
        ("shakhov", prandtl) => Model::Shakhov { prandtl },
        ("es-bgk", prandtl) => Model::EsBgk { prandtl },
        _ => AIR,
    };
    kinetic(model, problem, row["accommodation"])
}

/// The mean of each column of a profile, by the trapezoidal rule in a variable that crowds the walls.
fn means(slab: &Slab, delta: f64) -> Vec<f64> {
    let steps = Vec::from_iter((-400..=400).map(|n| f64::from(n) / 25.0));
    let rows =
        slab.profile(delta, &Vec::from_iter(steps.iter().map(|u| 0.5 + 0.5 * u.tanh()))).unwrap();
    (0..rows[0].len())
        .map(|column| {
            rows.iter().zip(&steps).map(|(row, u)| row[column] / (50.0 * u.cosh().powi(2))).sum()
        })
        .collect()
}

#[test]
fn steady_flows_match_the_tables() {
    for (name, tolerance) in [("slab_steady", 5e-9), ("slab_steady_wide", 5e-8)] {
        for row in table(name) {
            for problem in [Couette, Heat, Channel] {
                let slab = of_row(&row, problem);
                for (got, column) in slab.row(row["delta"]).unwrap().into_iter().zip(slab.columns())
                {
                    assert_relative(got, row[*column], tolerance, format!("{column} of {row:?}"));
                }
                if name.ends_with("wide") && problem != Channel {
                    let column = problem.profile_columns()[0];
                    assert_relative(
                        slab.profile(row["delta"], &[0.0]).unwrap()[0][0],
                        row[column],
                        1e-7,
                        format!("{column} of {row:?}"),
                    );
                }
            }
        }
    }
}

#[test]
fn oscillations_match_the_tables() {
    for (name, tolerance) in [("slab_oscillating", 5e-9), ("slab_oscillating_wide", 5e-8)] {
        for row in table(name) {
            let omega = row["omega"];
            let wide = name.ends_with("wide");
            let slab = of_row(
                &row,
                if row.text("problem") == "sound" { Sound { omega } } else { Shear { omega } },
            );
            for (got, column) in slab.row(row["delta"]).unwrap().into_iter().zip(slab.columns()) {
                let size = if wide {
                    row["moving_re"].hypot(row["moving_im"])
                } else {
                    row[*column].abs()
                };
                assert_absolute(
                    got,
                    row[*column],
                    tolerance * size,
                    format!("{column} of {row:?}"),
                );
            }
            let wall = slab.profile(row["delta"], &[0.0]).unwrap().concat();
            for (got, column) in wall.iter().rev().zip(["field_im", "field_re"]).filter(|_| wide) {
                assert_absolute(
                    *got,
                    row[column],
                    1e-7 * row["field_re"].hypot(row["field_im"]),
                    format!("{column} of {row:?}"),
                );
            }
        }
    }
}

#[test]
fn published_values_of_the_model_equations_hold_to_their_digits() {
    let bgk = Slip::new(Model::Bgk, 1.0).unwrap().row();
    let shakhov = Slip::new(SHAKHOV, 1.0).unwrap().row();
    let published = [
        (1.016191, 5e-7),
        (0.7663, 5e-5),
        (1.302716, 5e-7),
        (1.018372, 5e-7),
        (1.175, 5e-4),
        (1.954073, 5e-7),
    ];
    for (got, (want, digit)) in [bgk, shakhov].concat().into_iter().zip(published) {
        assert_absolute(got, want, digit, "a coefficient");
    }
    let couette = kinetic(Model::Bgk, Couette, 1.0);
    // Barichello and others (2001), and Jiang and Luo (2016).
    assert_absolute(couette.row(0.01).unwrap()[0], 0.99139801, 5e-9, "δ = 0.01");
    assert_relative(
        couette.row(10.0).unwrap()[0],
        2.0 * PI.sqrt() * 0.041_556_077_825_586_2,
        1e-10,
        "δ = 10",
    );
}

#[test]
fn hard_spheres_have_their_published_and_independent_values() {
    for (got, want) in Slip::new(Model::HardSpheres, 1.0)
        .unwrap()
        .row()
        .into_iter()
        .zip([0.98733, 1.01795, 1.88981])
    {
        assert_relative(got, want, 5e-5, "a coefficient");
    }
    // Ohwada and others (1989).
    let [heat, channel] = [Heat, Channel].map(|problem| kinetic(Model::HardSpheres, problem, 1.0));
    assert_relative(heat.row(0.78738).unwrap()[0], 0.7601, 1e-4, "heat");
    assert_relative(heat.row(7.8738).unwrap()[0], 0.2877, 4e-4, "heat");
    assert_relative(channel.row(0.78738).unwrap()[0], 1.5148, 4e-4, "G_P");
    // An independent solver with Hilbert's kernel. It shows that their 2.3860 in the wider gap is 0.27 % low.
    for (delta, flows) in [(0.78738, [1.515229, 0.427906]), (7.8738, [2.39239, 0.110238])] {
        let row = channel.row(delta).unwrap();
        assert_relative(row[0], flows[0], if delta > 1.0 { 2e-5 } else { 1e-4 }, "G_P");
        assert_relative(row[1], flows[1], 3e-4, "G_T");
    }
    assert_relative(channel.row(1e3).unwrap()[0], 1e3 / 6.0 + 0.98733, 1e-5, "slip flow");
}

#[test]
fn spheres_between_plates_reach_both_limits() {
    let argon = Model::Vss { viscosity_exponent: 0.81, scattering_exponent: 1.4 };
    for (model, prandtl) in [(Model::HardSpheres, 0.660_694_457), (argon, 0.665_802_075_8)] {
        for problem in [Couette, Heat] {
            assert_relative(
                kinetic(model, problem, 0.5).row(1e-6).unwrap()[0],
                1.0 / 3.0,
                1e-5,
                model,
            );
        }
        // Newton's μU/H and Fourier's κΔT/H, over their free-molecular values.
        let wide = |problem| 1e6 * kinetic(model, problem, 1.0).row(1e6).unwrap()[0];
        assert_relative(wide(Couette), PI.sqrt(), 1e-5, model);
        assert_relative(wide(Heat), 1.25 * PI.sqrt() / prandtl, 1e-5, model);
    }
    // With the published slip coefficient, Newton's law holds as soon as the Knudsen layers have parted.
    let stress = kinetic(Model::HardSpheres, Couette, 1.0).row(30.0).unwrap()[0];
    assert_relative(stress, PI.sqrt() / (30.0 + 2.0 * 0.98733), 2e-6, "slip flow");
}

#[test]
fn the_damping_of_sound_is_not_lost_beside_the_compression() {
    // From `slab.py`, at a frequency that is high enough for it.
    let row = kinetic(Model::Bgk, Sound { omega: 1e-2 }, 1.0).row(1e-3).unwrap();
    assert_relative(row[0], 3.021_087_9, 2e-7, "ω = 0.01");
    // From `slab.py` at ω = 1e-3, where rounding leaves it five digits. Below that it changes only like ω².
    for (model, accommodation, delta, damping) in
        [(Model::Bgk, 1.0, 1e-3, 3.021_145), (SHAKHOV, 0.5, 1.0, 1.550_936)]
    {
        for omega in [1e-7, 1e-5] {
            let row = kinetic(model, Sound { omega }, accommodation).row(delta).unwrap();
            assert_relative(row[0], damping, 2e-5, format!("{model} at {omega}"));
            // Boyle's law, as the gas keeps the temperature of the walls.
            assert_relative(
                row[1],
                -1.0 / (omega * SQRT_2 * delta),
                1e-8,
                format!("{model} at {omega}"),
            );
        }
    }
    // In a thin gap, molecules with δ < v_x < 1 each stay for a time H/v_x. Their share is ∫ dv/v over √(2π).
    for model in [Model::Bgk, AIR, Model::HardSpheres] {
        let sound = kinetic(model, Sound { omega: 1e-5 }, 1.0);
        let growth = sound.row(1e-9).unwrap()[0] - sound.row(1e-7).unwrap()[0];
        assert_relative(growth, 100f64.ln() / (2.0 * PI).sqrt(), 1e-4, model);
    }
}

#[test]
fn a_narrow_gap_has_free_molecular_flow() {
    for (model, a) in MODELS.into_iter().zip([1.0, 0.5, 0.1, 0.8]) {
        for problem in [Couette, Heat] {
            assert_relative(
                kinetic(model, problem, a).row(1e-4).unwrap()[0],
                a / (2.0 - a),
                1e-4,
                model,
            );
        }
        // The flow rates grow like ln 1/δ, and G_T half as fast. The next terms are of order δ ln² δ, which is 0.01.
        let channel = kinetic(model, Channel, 1.0);
        let [p, t] = [0, 1].map(|n| channel.row(1e-4).unwrap()[n]);
        let [q, u] = [0, 1].map(|n| channel.row(2e-4).unwrap()[n]);
        assert_relative(p - q, 2f64.ln() / PI.sqrt(), 1e-2, model);
        assert_relative(t - u, 0.5 * 2f64.ln() / PI.sqrt(), 2e-2, model);
    }
    // What hits a fast wall is at rest.
    let [shear, sound] = [Shear { omega: 1e3 }, Sound { omega: 1e3 }]
        .map(|problem| kinetic(AIR, problem, 1.0).row(10.0).unwrap());
    assert_absolute(shear[0], 1.0, 1e-5, "shear");
    assert_absolute(sound[0], (2.0 / PI).sqrt() + (PI / 8.0).sqrt(), 1e-5, "sound");
}

#[test]
fn a_wide_gap_has_navier_stokes_with_slip_and_jump() {
    for (model, a) in MODELS.into_iter().zip([0.1, 1.0, 0.4, 0.8]) {
        // Beyond its layers a steady gas between plates is exactly a fluid. Otherwise the next order is left.
        let cases = [
            (Couette, 1e-9f64),
            (Heat, 1e-8),
            (Channel, 5e-4),
            (Shear { omega: 1e-7 }, 1e-6),
            (Sound { omega: 1e-4 }, 1e-5),
        ];
        for (problem, tolerance) in cases {
            let slabs = [Theory::Kinetic, Theory::NavierStokes]
                .map(|theory| Slab::new(model, problem, a, theory).unwrap());
            let rows = slabs.each_ref().map(|slab| slab.row(1e4).unwrap());
            let inside =
                slabs.each_ref().map(|slab| slab.profile(1e4, &[0.05, 0.3, 0.8]).unwrap().concat());
            for [got, want] in [rows.clone(), inside] {
                let size = want.iter().fold(0.0, |top, value| value.abs().max(top));
                got.iter().zip(want).for_each(|(got, want)| {
                    assert_absolute(
                        *got,
                        want,
                        tolerance.min(1e-5) * size,
                        format!("{model} {problem:?}"),
                    )
                });
            }
            assert_relative(
                rows[0][rows[0].len().min(2) - 1],
                rows[1][rows[1].len().min(2) - 1],
                tolerance.max(1e-4 * f64::from(problem.omega().is_some())),
                model,
            );
        }
    }
}

#[test]
fn what_the_method_does_not_resolve_is_refused() {
    let slab = kinetic(Model::Bgk, Couette, 1.0);
    for delta in [0.0, -1.0, 9e-10, 2e6, f64::INFINITY] {
        assert_eq!(slab.row(delta), Err(SlabError::Delta(delta)));
    }
    assert!(slab.row(f64::NAN).is_err());
    assert_eq!(slab.profile(1.0, &[1.5]), Err(SlabError::Position(1.5)));
    for a in [0.0, 1.1, 1e-9] {
        assert_eq!(Slip::new(Model::Bgk, a), Err(SlabError::Accommodation(a)));
        assert!(Slab::new(Model::Bgk, Heat, a, Theory::NavierStokes).is_err());
    }
    for omega in [0.0, -1.0, 1e9] {
        assert_eq!(
            Slab::new(Model::Bgk, Sound { omega }, 1.0, Theory::Kinetic).err(),
            Some(SlabError::Omega(omega))
        );
    }
    assert!(Slab::new(Model::Shakhov { prandtl: 9.0 }, Heat, 1.0, Theory::Kinetic).is_err());
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_channel_obeys_onsager(model in 0..4usize, a in 0.1..1.0, delta in -3.0..4.0f64) {
        let slab = kinetic(MODELS[model], Channel, a);
        let delta = 10f64.powf(delta);
        let flows = slab.row(delta).unwrap();
        let means = means(&slab, delta);
        assert_relative(2.0 * means[0], flows[0], 1e-7, "the flow that the pressure drives");
        assert_relative(2.0 * means[1], flows[1], 1e-6, "the flow that the temperature drives");
        assert_relative(-2.0 * means[2], flows[1], 1e-6, "the heat that the pressure drives");
        prop_assert!(flows[0] * -means[3] > 2.0 * means[1] * means[1], "entropy grows");
    }

    #[test]
    fn the_wall_does_work_over_the_whole_range(model in 0..4usize, a in -3.0..=0.0f64, omega in -7.0..=3.0f64) {
        let omega = 10f64.powf(omega);
        for problem in [Shear { omega }, Sound { omega }] {
            for theory in [Theory::Kinetic, Theory::NavierStokes] {
                let slab = Slab::new(MODELS[model], problem, 10f64.powf(a), theory).unwrap();
                for delta in (-9..=6).map(|power| 10f64.powi(power).clamp(1e-9, 1e6)) {
                    prop_assert!(slab.row(delta).unwrap()[0] > 0.0, "{problem:?} {theory:?} at {delta}");
                }
            }
        }
    }

    #[test]
    fn an_oscillation_keeps_mass_and_momentum(model in 0..4usize, a in 0.1..1.0, delta in -2.0..1.5f64, omega in -3.0..0.5f64) {
        let delta = 10f64.powf(delta);
        let omega = 10f64.powf(omega);
        for (problem, unit) in [(Shear { omega }, (2.0 * PI).sqrt()), (Sound { omega }, 1.0)] {
            let slab = kinetic(MODELS[model], problem, a);
            let stress = slab.row(delta).unwrap();
            let means = means(&slab, delta);
            let phase = omega * SQRT_2 * delta;
            let size = stress[0].hypot(stress[1]);
            assert_absolute(stress[0] - stress[2], -unit * phase * means[1], 1e-8 * size, "momentum");
            assert_absolute(stress[1] - stress[3], unit * phase * means[0], 1e-8 * size, "momentum");
            if unit == 1.0 {
                assert_absolute(phase * means[4].hypot(means[5] + 1.0 / phase), 0.0, 1e-8, "mass");
            }
        }
    }
}
