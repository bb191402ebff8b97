//! Grad-13 and R13 against their definitions, with the velocity integrals done by quadrature.

use std::array::from_fn;

use bgk_closure::*;
use bgk_reference::assert_absolute;

use crate::{MONATOMIC, largest_difference};

/// 1, v, the energy, two stresses and two heat fluxes. No other moment couples to them for k along x
/// and a flow in the x–y plane, except by symmetry the same with z for y.
fn moments([x, y, z]: [f64; 3]) -> [f64; 8] {
    let square = x * x + y * y + z * z;
    let flux = (square - 5.0) / 10f64.sqrt();
    let stress = (3.0 * x * x - square) / 12f64.sqrt();
    [1.0, x, y, (square - 3.0) / 6f64.sqrt(), stress, x * y, x * flux, y * flux]
}

/// ⟨a v_xⁿ b⟩. The trapezoidal rule is exact to rounding for a Gaussian weight.
fn streaming(power: i32) -> [[f64; 8]; 8] {
    let nodes = || (-18..=18).map(|n| 0.6 * f64::from(n));
    let weight = |v: f64| 0.6 * (-0.5 * v * v).exp() / std::f64::consts::TAU.sqrt();
    from_fn(|i| {
        from_fn(|j| {
            let over = |f: &dyn Fn(f64) -> f64| nodes().map(|v| weight(v) * f(v)).sum::<f64>();
            let product = |v: [f64; 3]| moments(v)[i] * moments(v)[j] * v[0].powi(power);
            over(&|x| over(&|y| over(&|z| product([x, y, z]))))
        })
    })
}

#[test]
fn grad13_is_plp_and_r13_adds_pvqvp() {
    let once = streaming(1);
    let twice = streaming(2);
    let k = 0.9;
    let t = 1.5;
    for (model, regularised) in MONATOMIC.into_iter().flat_map(|m| [(m, false), (m, true)]) {
        let stress = model.stress_rate();
        let heat = model.heat_flux_rate();
        let rates = [0.0, 0.0, 0.0, 0.0, stress, stress, heat, heat];
        let generator = |i: usize, j: usize| {
            let outside = twice[i][j] - (0..8).map(|m| once[i][m] * once[m][j]).sum::<f64>();
            let damping = f64::from(i == j) * rates[i] + f64::from(regularised) * k * k * outside;
            Complex64::new(-damping, -k * once[i][j])
        };
        let columns: [[Complex64; 8]; 4] = from_fn(|j| {
            (0..32).fold(from_fn(|i| f64::from(i == j).into()), |mut sum: [Complex64; 8], _| {
                let mut term = sum;
                for n in 1..20 {
                    let step = t / 32.0 / f64::from(n);
                    term = from_fn(|i| (0..8).map(|m| generator(i, m) * term[m] * step).sum());
                    sum = from_fn(|i| sum[i] + term[i]);
                }
                sum
            })
        });
        let moment = [0, 1, 2, 2, 3];
        let want = from_fn(|i| {
            from_fn(|j| columns[moment[j]][moment[i]] * f64::from(i + j != 5 || i * j != 6))
        });
        let gas = Gas::new(1.0, model).unwrap();
        let closure = if regularised { Moments::r13(gas) } else { Moments::grad13(gas) };
        let got = closure.propagator(k, t).unwrap();
        assert_absolute(largest_difference(&got.matrix([1.0, 0.0, 0.0]), &want), 0.0, 1e-14, model);
        assert_absolute(got.transverse[2], columns[2][7].re * 2.5f64.sqrt(), 1e-14, "q_y");
    }
}
