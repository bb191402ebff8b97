use std::array::from_fn;

use bgk_closure::*;
use bgk_reference::seeded;
use proptest::prelude::*;

use crate::{MONATOMIC, any_direction, any_model};

const FIELDS: [Complex64; 5] = [
    Complex64::new(0.3, -0.1),
    Complex64::new(-0.5, 0.2),
    Complex64::new(0.1, 0.7),
    Complex64::new(0.4, 0.0),
    Complex64::new(-0.2, -0.6),
];

/// Velocities and Maxwellian weights: the trapezoidal rule along k, where f has a pole nearby, and
/// Gauss–Hermite across, where it is a polynomial.
fn quadrature(direction: [f64; 3]) -> Vec<([f64; 3], f64)> {
    let q = rotation(direction);
    let root = 6f64.sqrt();
    let across =
        [-1.0, 1.0].map(|s| [-root, root].map(|r| (s * (3.0 + r).sqrt(), (3.0 - r) / 12.0)));
    let mut nodes = Vec::new();
    for x in (-180..=180).map(|n| f64::from(n) * 0.05) {
        let weight = 0.05 * (-x * x / 2.0).exp() / std::f64::consts::TAU.sqrt();
        for &(y, wy) in across.as_flattened() {
            for &(z, wz) in across.as_flattened() {
                nodes.push((q.map(|row| row[0] * x + row[1] * y + row[2] * z), weight * wy * wz));
            }
        }
    }
    nodes
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn basis(v: [f64; 3]) -> [f64; 5] {
    [1.0, v[0], v[1], v[2], (dot(v, v) - 3.0) / 6f64.sqrt()]
}

#[test]
fn fluxes_tend_to_the_laws_of_newton_and_fourier() {
    for model in MONATOMIC {
        let gas = Gas::new(1e-7, model).unwrap();
        let k = [1.0, -2.0, 0.5];
        let fluxes = SlowManifold::new(&Spectral::new(gas), k).unwrap().fluxes(FIELDS);
        let gradient = |a: usize, field: usize| Complex64::I * k[a] * FIELDS[field];
        let divergence: Complex64 = (0..3).map(|a| gradient(a, a + 1)).sum();
        let viscosity = if let Model::EsBgk { prandtl } = model { prandtl * 1e-7 } else { 1e-7 };
        for a in 0..3 {
            let fourier = -2.5 * viscosity / model.prandtl() * gradient(a, 4) / 1.5f64.sqrt();
            assert!((fluxes.heat_flux[a] - fourier).norm() < 1e-13);
            for b in 0..3 {
                let strain =
                    gradient(a, b + 1) + gradient(b, a + 1) - divergence * f64::from(a == b) / 1.5;
                assert!((fluxes.stress[a][b] + viscosity * strain).norm() < 1e-13);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn the_manifold_is_invariant_and_has_the_fluxes_that_it_states(
        model in any_model(), direction in any_direction(), share in 0.0..0.7,
    ) {
        let closure = Spectral::new(Gas::new(1.0, model).unwrap());
        let k = direction.map(|c| c * share * closure.critical_wave_number());
        let manifold = SlowManifold::new(&closure, k).unwrap();
        let nodes = quadrature(direction);
        let f: Vec<_> = nodes.iter().map(|(v, _)| manifold.distribution(FIELDS, *v)).collect();
        let mean = |g: &dyn Fn([f64; 3]) -> f64| -> Complex64 {
            nodes.iter().zip(&f).map(|((v, weight), f)| f * weight * g(*v)).sum()
        };
        let stress: [[_; 3]; 3] =
            from_fn(|a| from_fn(|b| mean(&|v| v[a] * v[b] - f64::from(a == b) * dot(v, v) / 3.0)));
        let heat: [_; 3] = from_fn(|a| mean(&|v| v[a] * (dot(v, v) - 5.0) / 2.0));
        let fluxes = manifold.fluxes(FIELDS);
        for (i, field) in FIELDS.iter().enumerate() {
            prop_assert!((mean(&|v| basis(v)[i]) - field).norm() < 1e-12);
        }
        for a in 0..3 {
            prop_assert!((heat[a] - fluxes.heat_flux[a]).norm() < 1e-12);
            prop_assert!((0..3).all(|b| (stress[a][b] - fluxes.stress[a][b]).norm() < 1e-12));
        }

        // L f, from the operator's definition, is the state on the manifold with the fields P₅ L f.
        let (w_stress, w_heat) = match model {
            Model::Shakhov { prandtl } => (0.0, 1.0 - prandtl),
            _ => (1.0 - 1.0 / model.prandtl(), 0.0),
        };
        let rate = |v: [f64; 3], f: Complex64| {
            let equilibrium: Complex64 = (0..5).map(|i| FIELDS[i] * basis(v)[i]).sum();
            let sheared: Complex64 = (0..9).map(|n| stress[n / 3][n % 3] * v[n / 3] * v[n % 3] / 2.0).sum();
            let heated: Complex64 = (0..3).map(|a| heat[a] * v[a] * (dot(v, v) - 5.0) / 5.0).sum();
            equilibrium + w_stress * sheared + w_heat * heated - f * Complex64::new(1.0, dot(k, v))
        };
        let rates: [Complex64; 5] = from_fn(|i| {
            nodes.iter().zip(&f).map(|((v, weight), f)| rate(*v, *f) * weight * basis(*v)[i]).sum()
        });
        for (row, rate) in closure.generator(k).unwrap().iter().zip(rates) {
            prop_assert!(((0..5).map(|j| row[j] * FIELDS[j]).sum::<Complex64>() - rate).norm() < 1e-12);
        }
        for v in [[0.0; 3], [1.0, -0.5, 2.0], [-2.0, 0.3, 0.1]] {
            let residual = rate(v, manifold.distribution(FIELDS, v)) - manifold.distribution(rates, v);
            prop_assert!(residual.norm() < 1e-11);
        }
    }
}
