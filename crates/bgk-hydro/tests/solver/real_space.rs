//! Kernels and the distribution function.

use std::f64::consts::TAU;

use bgk_closure::*;
use bgk_hydro::*;
use bgk_reference::{assert_absolute, assert_relative, table};

use crate::bgk;

#[test]
fn kernels_are_the_fourier_sums_of_the_multipliers() {
    let row = table("spectrum")
        .into_iter()
        .find(|row| row.text("model") == "bgk" && row["k"] == 0.6)
        .unwrap();
    // With τk = 0.6 for the first mode and a short y axis, only modes 0, ±1 and ±2 along x are kept.
    let grid = Grid::new([12, 3, 1], [TAU, 1.0, 1.0]).unwrap();
    let closure = Spectral::new(bgk(0.6));
    let root = 1.5f64.sqrt();
    let multipliers = [
        row["c1"],
        row["shear"] - row["c2"],
        row["c3"] * root,
        row["c4"] / root,
        row["c5"] / root,
        row["c6"],
        row["shear"],
    ];
    use Operator::*;
    for (operator, multiplier) in [I1, I2, I3, I4, I5, I6, Shear].into_iter().zip(multipliers) {
        let values = kernel(&closure, operator, grid).unwrap();
        let applied = |m: f64| {
            values.iter().enumerate().map(|(n, k)| k * (m * grid.position(n)[0]).cos()).sum::<f64>()
                / 36.0
        };
        assert_absolute(applied(1.0), multiplier / 0.6, 1e-14, format!("{operator:?}"));
        assert_absolute(applied(3.0), 0.0, 1e-14, "past the critical wave number");
    }
}

#[test]
fn the_distribution_function_tends_to_chapman_enskog() {
    let tau = 1e-5;
    let x = [0.7, 0.0, 0.0];
    let v = [1.5, -0.5, 2.0];
    let mut fields = Initial::new(Grid::new([8, 1, 1], [TAU; 3]).unwrap());
    fields
        .wave(Field::VelocityY, 1.0, [1, 0, 0], 0.0)
        .unwrap()
        .wave(Field::Temperature, 1.0, [2, 0, 0], 0.0)
        .unwrap();
    let got = distribution_function(&Spectral::new(bgk(tau)), &fields, x, &[v]).unwrap()[0];
    let equilibrium = v[1] * 0.7f64.cos() + 1.75 * 1.4f64.cos();
    let gradients = v[0] * v[1] * -0.7f64.sin() + v[0] * 0.75 * -2.0 * 1.4f64.sin();
    assert_relative((got - equilibrium) / tau, -gradients, 1e-4, "first order");
}
