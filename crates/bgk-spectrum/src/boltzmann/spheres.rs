//! The operator of one gas of variable soft spheres.

use bgk_special::support::Cache;
use faer::linalg::solvers::Solve;
use faer::{Col, MatRef};

use super::brackets::{Exponents, brackets};
use crate::collisions::{Collisions, Component, Frequency};
use crate::operator::{Continuum, KineticOperator};
use crate::truncation::FINE_DEGREE;

/// How many gases keep their matrices for later calls.
const REMEMBERED: usize = 16;

pub(crate) fn soft_spheres(exponents: Exponents) -> KineticOperator {
    static RECENT: Cache<Exponents, KineticOperator> = Cache::new(REMEMBERED);
    KineticOperator::clone(&RECENT.get_or_make(exponents, || build(exponents)))
}

fn build(exponents: Exponents) -> KineticOperator {
    let matrices = brackets(exponents, FINE_DEGREE);
    // By Chapman and Enskog, μ/p is the entry of A₂⁻¹ for the stress, and 1/Pr times that is the entry of A₁⁻¹ for
    // the heat flux, once the momentum is left out.
    let viscosity = first_entry_of_inverse(matrices[2].as_ref());
    let prandtl = viscosity / first_entry_of_inverse(matrices[1].get(1.., 1..));

    // Bird's relation between the mean collision frequency and the first Sonine approximation of the viscosity.
    let Exponents { viscosity: omega, scattering: alpha } = exponents;
    let mean_frequency = viscosity * matrices[2][(0, 0)] * 5.0 * (alpha + 1.0) * (alpha + 2.0)
        / (alpha * (5.0 - 2.0 * omega) * (7.0 - 2.0 * omega));
    // A molecule at rest meets its partners at 1/√2 of the mean relative speed.
    let power = 1.0 - omega;
    let frequency = Frequency { at_rest: mean_frequency / libm::exp2(power), power };

    let collisions = Collisions::from_rates(
        vec![Component::new(1.0, 1.0)],
        FINE_DEGREE,
        |l, row, column| viscosity * matrices[l][(row.n, column.n)],
        frequency,
    );
    KineticOperator::with_continuum(collisions, Continuum::monatomic(1.0, prandtl))
}

fn first_entry_of_inverse(matrix: MatRef<f64>) -> f64 {
    let first = Col::from_fn(matrix.nrows(), |row| f64::from(row == 0));
    matrix.partial_piv_lu().solve(first)[0]
}
