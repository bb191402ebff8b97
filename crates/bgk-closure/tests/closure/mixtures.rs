//! Operators with more than five conserved moments, against a solution on a grid of velocities.
//!
//! The gas is a mixture under BGK: every species relaxes at the rate 1 to a Maxwellian with its own density and the
//! common velocity and temperature. Its resolvent needs only moments of 1/(1 + Λ + iκv), which quadrature gives.

use std::f64::consts::TAU;

use bgk_closure::{
    Closure, ClosureError, Complex64, ConservedClosure, Gas, Kinetic, Model, Spectral, Start,
};
use bgk_reference::{assert_absolute, assert_relative};
use bgk_spectrum::Sector::{Longitudinal, Transverse};
use bgk_spectrum::{
    BasisFunction, Branch, Branches, Collisions, Component, KineticOperator, Knudsen, Observable,
    OperatorError,
};
use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;

const BINARY: [Component; 2] = [Component::new(0.4, 0.4), Component::new(0.6, 1.4)];
const TERNARY: [Component; 3] =
    [Component::new(0.2, 0.5), Component::new(0.5, 0.9), Component::new(0.3, 1.5)];

fn rate(species: &[Component], l: usize, row: BasisFunction, column: BasisFunction) -> f64 {
    let [a, b] = [row, column].map(|function| species[function.species]);
    let conserved = match (l, row.n, column.n) {
        (0, 0, 0) => f64::from(row == column),
        (0, 1, 1) => (a.fraction * b.fraction).sqrt(),
        (1, 0, 0) => (a.fraction * a.mass * b.fraction * b.mass).sqrt(),
        _ => 0.0,
    };
    f64::from(row == column) - conserved
}

fn mixture(species: &[Component]) -> KineticOperator {
    let collisions =
        Collisions::new(species.to_vec(), 2, |l, row, column| rate(species, l, row, column), 1.0);
    KineticOperator::new(collisions.unwrap())
}

/// M = G⁻¹ − 1, where G = ⟨eᵢ eⱼ/(1 + Λ + iκv)⟩ on the densities, the velocity and the energy.
fn by_quadrature(species: &[Component], kappa: f64, lambda: Complex64) -> Mat<Complex64> {
    let count = species.len() + 2;
    let [velocity, energy] = [count - 2, count - 1];
    let mut green = Mat::<Complex64>::zeros(count, count);
    for (number, &Component { fraction, mass, .. }) in species.iter().enumerate() {
        for c in (-2000..=2000).map(|n| f64::from(n) / 200.0) {
            let weight = (-0.5 * c * c).exp()
                / (200.0 * TAU.sqrt())
                / (1.0 + lambda + Complex64::I * kappa * c / mass.sqrt());
            let mut moments = vec![0.0; count];
            moments[number] = 1.0;
            moments[velocity] = (fraction * mass).sqrt() * c;
            moments[energy] = (fraction / 6.0).sqrt() * (c * c - 1.0);
            green += Mat::from_fn(count, count, |i, j| weight * moments[i] * moments[j]);
            // The energy of the motion across x.
            green[(energy, energy)] += weight * fraction * 2.0 / 3.0;
        }
    }
    let inverse = green.partial_piv_lu().inverse();
    let unit = |moment: usize| if moment == velocity { Complex64::I } else { Complex64::ONE };
    Mat::from_fn(count, count, |i, j| (inverse[(i, j)] - f64::from(i == j)) * unit(i) / unit(j))
}

fn knudsen(kappa: f64) -> Knudsen {
    Knudsen::new(kappa).unwrap()
}

#[test]
fn the_resolvent_and_its_derivative_are_those_of_quadrature() {
    for species in [&BINARY[..], &TERNARY] {
        let operator = mixture(species);
        for lambda in [Complex64::new(0.1, 0.4), Complex64::new(-0.2, 0.0)] {
            let got = operator.reduced(Longitudinal, knudsen(0.15), lambda);
            let want = |shift: f64| by_quadrature(species, 0.15, lambda + shift);
            assert_absolute((&got.matrix - want(0.0)).norm_max(), 0.0, 2e-7, lambda);
            let slope = (want(1e-4) - want(-1e-4)) * faer::Scale(Complex64::from(5e3));
            assert_absolute((&got.derivative - slope).norm_max(), 0.0, 2e-6, lambda);
        }
    }
}

#[test]
fn each_species_adds_a_branch_whose_eigenvalue_is_a_zero_of_the_quadrature() {
    let branches = Branches::new(&mixture(&TERNARY));
    let families = Vec::from_iter(branches.all().iter().map(|branch| branch.family()));
    assert_eq!(
        families,
        [Branch::Shear, Branch::Diffusion, Branch::Diffusion, Branch::Diffusion, Branch::Acoustic]
    );
    let eigenvalues =
        Vec::from_iter(branches.all()[1..].iter().map(|branch| branch.eigenvalue(0.2).unwrap()));
    assert!(
        eigenvalues[..3].is_sorted_by(|slow, fast| slow.re > 0.95 * fast.re),
        "{eigenvalues:?}"
    );
    for lambda in eigenvalues {
        let determinant = |shift: f64| by_quadrature(&TERNARY, 0.2, lambda + shift).determinant();
        let newton_step = determinant(0.0) * 2e-5 / (determinant(1e-5) - determinant(-1e-5));
        assert_absolute(newton_step.norm(), 0.0, 1e-6, lambda);
    }
}

#[test]
fn a_line_shape_weighs_each_species() {
    let operator = mixture(&BINARY);
    let mut frequencies = [0.0, 0.3, 1.0, 4.0];
    let weights = [0.4f64.sqrt() * 1.0, 0.6f64.sqrt() * 3.0];
    let want = frequencies.map(|omega| {
        let resolvent =
            by_quadrature(&BINARY, 0.5, Complex64::new(0.0, omega)).partial_piv_lu().inverse();
        let sum: f64 =
            (0..4).map(|n| weights[n / 2] * weights[n % 2] * resolvent[(n / 2, n % 2)].re).sum();
        sum / (0.4 + 0.6 * 9.0)
    });
    operator
        .fluctuations(&Observable::weighted(vec![1.0, 3.0]), knudsen(0.5), &mut frequencies)
        .unwrap();
    for (got, exact) in frequencies.into_iter().zip(want) {
        assert_absolute(got, exact, 2e-5 * want[0], "S");
    }
    let short =
        operator.fluctuations(&Observable::weighted(vec![1.0]), knudsen(0.5), &mut frequencies);
    assert_eq!(short, Err(OperatorError::Observable(2)));
}

#[test]
fn the_closures_of_a_mixture_approach_its_kinetic_solution() {
    let operator = mixture(&BINARY);
    let kinetic = ConservedClosure::kinetic(operator.clone());
    let slow_part = ConservedClosure::spectral(operator.clone(), Start::Equilibrium);
    let exact = ConservedClosure::spectral(operator.clone(), Start::Manifold);
    let fluid = ConservedClosure::navier_stokes(operator.clone());
    for sector in [Longitudinal, Transverse] {
        let at = |closure: &ConservedClosure, kappa, time| {
            closure.propagator(sector, kappa, time).unwrap()
        };
        let late = at(&kinetic, 0.15, 25.0);
        assert_absolute(
            (&late - at(&slow_part, 0.15, 25.0)).norm_max(),
            0.0,
            1e-5,
            "the slow part",
        );
        // Once the fast modes have gone, the state is on the slow manifold.
        let onward = at(&exact, 0.15, 10.0) * &late;
        assert_absolute((at(&kinetic, 0.15, 35.0) - onward).norm_max(), 0.0, 1e-5, "the manifold");
        // Navier and Stokes are right to first order, so their error at a fixed κ²t falls at least like κ.
        let error = |kappa: f64| {
            (at(&fluid, kappa, kappa.powi(-2)) - at(&exact, kappa, kappa.powi(-2))).norm_max()
        };
        assert!(
            error(1e-3) < 1e-3 && error(1e-3) < 0.2 * error(1e-2),
            "{} {}",
            error(1e-3),
            error(1e-2)
        );
    }
    let euler = ConservedClosure::euler(operator).propagator(Longitudinal, 2.0, 0.7).unwrap();
    assert_relative(euler[(2, 2)], (1.4 * (5.0f64 / 3.0).sqrt()).cos(), 1e-13, "sound");
    assert!(matches!(exact.propagator(Longitudinal, 5.0, 1.0), Err(ClosureError::Spectrum(_))));
}

/// The data of a model equation, solved as any other, against its closed form.
#[test]
fn the_fast_paths_of_one_species_agree_with_their_data() {
    let air = Model::Tenti {
        internal_heat_capacity: 1.0,
        bulk_viscosity: 0.8,
        thermal_conductivity: 5.0,
    };
    for model in
        [Model::Shakhov { prandtl: 0.7 }, Model::EsBgk { prandtl: 0.7 }, air, Model::HardSpheres]
    {
        let fast = model.operator();
        let plain = KineticOperator::new(fast.collisions().clone());
        assert_relative(plain.stress_rate(), fast.stress_rate(), 1e-13, model);
        let gas = Gas::new(1.0, model).unwrap();
        let closures: [(ConservedClosure, Box<dyn Closure>, f64); 3] = [
            (
                ConservedClosure::spectral(fast.clone().into(), Start::Manifold),
                Box::new(Spectral::new(gas)),
                1e-9,
            ),
            (
                ConservedClosure::spectral(plain.clone(), Start::Manifold),
                Box::new(Spectral::new(gas)),
                1e-6,
            ),
            (ConservedClosure::kinetic(plain), Box::new(Kinetic::new(gas)), 1e-5),
        ];
        for (general, one_species, tolerance) in closures {
            let got = general.propagator(Longitudinal, 0.2, 3.0).unwrap();
            let want = one_species.propagator(0.2, 3.0).unwrap();
            let scale = [1.0, 1.0, gas.heat_capacity().sqrt()];
            for (i, j) in (0..9).map(|n| (n / 3, n % 3)) {
                assert_absolute(
                    got[(i, j)],
                    want.longitudinal[i][j] * scale[i] / scale[j],
                    tolerance,
                    model,
                );
            }
            assert_absolute(
                general.propagator(Transverse, 0.2, 3.0).unwrap()[(0, 0)],
                want.shear(),
                tolerance,
                model,
            );
        }
    }
}

#[test]
fn data_that_are_no_collision_operator_are_refused() {
    let with = |species: &[Component], change: fn(usize, BasisFunction, BasisFunction) -> f64| {
        Collisions::new(
            species.to_vec(),
            2,
            |l, a, b| rate(&BINARY, l, a, b) + change(l, a, b),
            1.0,
        )
        .err()
    };
    assert_eq!(with(&BINARY, |_, _, _| 0.0), None);
    assert_eq!(
        with(&BINARY, |l, a, _| f64::from(l == 2 && a.species == 0)),
        Some(OperatorError::NotSymmetric(2))
    );
    assert_eq!(
        with(&BINARY, |l, a, b| f64::from(l == 1 && a == b)),
        Some(OperatorError::NotConserving(1))
    );
    assert_eq!(
        with(&BINARY, |l, a, b| -2.0 * f64::from(l == 2 && a == b)),
        Some(OperatorError::NotDamping(2))
    );
    assert!(matches!(with(&TERNARY[..2], |_, _, _| 0.0), Some(OperatorError::Species { .. })));
}
