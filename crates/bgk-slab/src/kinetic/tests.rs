//! The ordinates in use against finer ones, over the whole range.

use bgk_reference::{assert_absolute, assert_relative};
use bgk_spectrum::{BasisFunction, Collisions, Component, KineticOperator, Model};
use rayon::prelude::*;

use super::{Resolution, Setting};
use crate::Problem::{self, Channel, Couette, Heat, Shear, Sound};

/// Both values of an oscillation are measured against the stress on the moving wall, and its damping also
/// against itself.
fn assert_converged(
    model: Model,
    problem: Problem,
    accommodation: f64,
    finer: impl Fn(Resolution) -> Resolution,
    tolerance: impl Fn(f64) -> f64,
) {
    let usual = Setting::new(&model.operator(), accommodation, problem.omega());
    let fine = usual.with(finer(usual.resolution)).solver(problem).unwrap();
    let coarse = usual.solver(problem).unwrap();
    for delta in
        (if problem == Channel { -8 } else { -18 }..=12).map(|n| 10f64.powf(f64::from(n) / 2.0))
    {
        let [got, want] = [&coarse, &fine].map(|solver| solver.row(2f64.sqrt() * delta).unwrap());
        for (got, wanted) in got.iter().zip(&want) {
            let size =
                if problem.omega().is_some() { want[0].hypot(want[1]) } else { wanted.abs() };
            assert_absolute(
                *got,
                *wanted,
                tolerance(delta) * size,
                format!("{model} {problem:?} {accommodation} {delta}"),
            );
        }
        if problem.omega().is_some() {
            let what = format!("the damping of {model} {problem:?} {accommodation} {delta}");
            assert_relative(got[0], want[0], tolerance(delta).max(1e-5), what);
        }
        let [got, want] = [&coarse, &fine].map(|solver| {
            solver.profile(2f64.sqrt() * delta, &[0.0, 1e-4, 0.1, 0.5]).unwrap().concat()
        });
        let size = want.iter().fold(0.0, |top, value| value.abs().max(top));
        got.iter().zip(want).for_each(|(got, want)| {
            assert_absolute(
                *got,
                want,
                tolerance(delta).max(5e-6) * size,
                format!("the profile of {model} {problem:?} {delta}"),
            )
        });
    }
}

#[test]
fn the_model_equations_are_resolved_over_the_whole_range() {
    let air = Model::Tenti {
        internal_heat_capacity: 1.0,
        bulk_viscosity: 0.73,
        thermal_conductivity: 5.05,
    };
    let slow = Model::Tenti {
        internal_heat_capacity: 2.5,
        bulk_viscosity: 1e3,
        thermal_conductivity: 6.4,
    };
    let oscillations = [1e-7, 1e-2, 0.3, 1.0, 3.0, 1e3]
        .into_iter()
        .flat_map(|omega| [Shear { omega }, Sound { omega }]);
    let models =
        [Model::EsBgk { prandtl: 0.5 }, air, Model::Shakhov { prandtl: 1.5 }, Model::Bgk, slow];
    let cases = [[Couette, Heat, Channel]; 5].concat().into_iter().chain(oscillations);
    for ((problem, model), accommodation) in
        cases.zip(models.into_iter().cycle()).zip([1.0, 0.1, 1e-3, 0.6].into_iter().cycle())
    {
        let finer = |usual| Resolution {
            slow_step: 0.29,
            fast_step: 0.46,
            widening_speed: 3e-6,
            slowest: 1e-10,
            fastest: 8.6,
            turn: 0.65,
            ..usual
        };
        assert_converged(model, problem, accommodation, finer, |delta| {
            if delta <= 1e4 { 2e-8 } else { 2e-7 }
        });
    }
}

fn assert_spheres_converged(
    model: Model,
    problems: &[Problem],
    accommodation: f64,
    tolerance: f64,
) {
    let finer = |usual: Resolution| Resolution {
        slow_step: 0.45,
        fast_step: 0.5,
        slowest: 1e-6,
        fastest: 9.4,
        turn: 0.45,
        degree: usual.degree + 6,
        ..usual
    };
    problems.par_iter().for_each(|&problem| {
        assert_converged(model, problem, accommodation, finer, |_| tolerance);
    });
}

#[test]
fn hard_spheres_are_resolved_to_a_thousandth() {
    let problems = [Couette, Heat, Channel, Shear { omega: 0.3 }, Sound { omega: 3.0 }];
    assert_spheres_converged(Model::HardSpheres, &problems, 1.0, 1e-3);
}

const ARGON: Model = Model::Vss { viscosity_exponent: 0.81, scattering_exponent: 1.4 };
const SOFTEST: Model = Model::Vss { viscosity_exponent: 1.0, scattering_exponent: 2.5 };

#[test]
fn soft_spheres_between_plates_are_resolved_to_a_thousandth() {
    assert_spheres_converged(ARGON, &[Couette, Heat], 0.8, 1e-3);
    assert_spheres_converged(SOFTEST, &[Couette, Shear { omega: 3.0 }], 0.3, 1e-3);
}

/// Near δ = 0.1 the errors of G_T and of the damping of slow sound fall only like 1/degree², so six more degrees
/// show about half of them. The manual's bounds are twice these.
#[test]
fn soft_spheres_in_a_channel_and_in_slow_sound_are_resolved_to_some_thousandths() {
    assert_spheres_converged(ARGON, &[Channel, Sound { omega: 1e-5 }], 0.8, 1.5e-3);
    assert_spheres_converged(SOFTEST, &[Channel], 1.0, 3.5e-3);
}

/// Two species that relax at the rate 1 towards what the gas conserves.
fn binary_bgk(fraction: f64, mass_ratio: f64) -> KineticOperator {
    let mean_mass = fraction * mass_ratio + 1.0 - fraction;
    let species = vec![
        Component::new(fraction, mass_ratio / mean_mass),
        Component::new(1.0 - fraction, 1.0 / mean_mass),
    ];
    let rate = |l: usize, a: BasisFunction, b: BasisFunction| {
        let [first, second] = [species[a.species], species[b.species]];
        let shared = (first.fraction * second.fraction).sqrt();
        let conserved = match (l, a.n, b.n) {
            (0, 0, 0) => f64::from(a == b),
            (0, 1, 1) => shared,
            (1, 0, 0) => shared * (first.mass * second.mass).sqrt(),
            _ => 0.0,
        };
        f64::from(a == b) - conserved
    };
    KineticOperator::new(Collisions::new(species.clone(), 2, rate, 1.0).unwrap())
}

fn flux(operator: &KineticOperator, problem: Problem, gap: f64) -> f64 {
    Setting::new(operator, 0.7, None).solver(problem).unwrap().row(gap).unwrap()[0]
}

#[test]
fn a_gas_mixed_with_itself_is_the_pure_gas() {
    for problem in [Couette, Heat] {
        for gap in [1e-3, 1.0, 1e3] {
            let pure = flux(&Model::Bgk.operator(), problem, gap);
            assert_relative(flux(&binary_bgk(0.3, 1.0), problem, gap), pure, 1e-9, gap);
        }
    }
}

/// In free flight each species carries momentum like √m and heat like 1/√m.
#[test]
fn a_mixture_reaches_the_free_molecular_limit() {
    let mixture = binary_bgk(0.3, 0.1);
    let mean = |power: f64| -> f64 {
        mixture.species().iter().map(|species| species.fraction * species.mass.powf(power)).sum()
    };
    for (problem, power) in [(Couette, 0.5), (Heat, -0.5)] {
        assert_relative(flux(&mixture, problem, 1e-9), 0.7 / 1.3 * mean(power), 1e-8, power);
    }
}

/// The table of the manual: `cargo test -p bgk-slab --lib convergence -- --ignored --nocapture`.
#[test]
#[ignore = "it takes some seconds, and only shows what the other tests hold"]
fn convergence_of_hard_spheres() {
    let usual = Setting::new(&Model::HardSpheres.operator(), 1.0, None);
    let mut flows = Vec::new();
    for degree in [9, 13, 17, 23, 29] {
        let setting = usual.with(Resolution {
            slow_step: 0.5,
            fast_step: 0.5,
            slowest: 1e-7,
            fastest: 10.5,
            degree,
            ..usual.resolution
        });
        let first = |problem| {
            let solution = setting.clone().solver(problem).unwrap();
            [0.78738, 7.8738].map(|delta| solution.row(2f64.sqrt() * delta).unwrap()[0])
        };
        let slip = super::Slip::of(&setting).unwrap().row();
        let flow = first(Channel);
        println!("{degree}: {slip:.5?} {:.5?} {flow:.5?}", first(Heat));
        flows.push(flow[1]);
    }
    assert_absolute(flows[3], flows[4], 2e-5, "G_P");
}
