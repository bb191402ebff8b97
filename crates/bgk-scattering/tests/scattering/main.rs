//! Lines through instruments against plain quadrature, and fits against the truth that made their data.

mod fits;
mod instruments;
mod noisy_instruments;
mod random;
mod verdicts;

use std::f64::consts::{FRAC_PI_2, TAU};

use bgk_closure::{ClosureKind, Gas, Start};
use bgk_gas::Description;
use bgk_scattering::{LineShape, laser_wave_number};

const MHZ: f64 = TAU * 1e6;

fn kinetic(gas: Gas, speed: f64) -> LineShape {
    LineShape::new(gas, speed, ClosureKind::Kinetic, Start::Equilibrium).unwrap()
}

fn polyatomic(gas: Description) -> LineShape {
    let real = gas.resolve().unwrap();
    let model = real.tenti().unwrap();
    kinetic(Gas::new(real.mean_free_path(model), model).unwrap(), real.thermal_speed())
}

fn ultraviolet() -> f64 {
    laser_wave_number(355e-9, FRAC_PI_2).unwrap()
}

/// ∫ S(ω′) I(ω − ω′) dω′ at each of `omegas`, by the trapezoidal rule with `count` steps on either side.
fn by_quadrature(
    line: &LineShape,
    k: f64,
    instrument: impl Fn(f64) -> f64,
    (step, count): (f64, i32),
    omegas: &[f64],
) -> Vec<f64> {
    let nodes: Vec<f64> = (-count..=count).map(|n| f64::from(n) * step).collect();
    let mut values = nodes.clone();
    line.fill(k, &mut values).unwrap();
    let sum = |omega: &f64| {
        nodes.iter().zip(&values).map(|(node, s)| step * s * instrument(omega - node)).sum()
    };
    omegas.iter().map(sum).collect()
}
