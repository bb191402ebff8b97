//! The blocks of the truncated system, one level for each angular order l.
//!
//! Free flight carries a distribution to ever higher degrees. A plain cut would reflect it, which rings in
//! S(k, ω) and recurs in time. So the upper degrees absorb, at a rate that grows smoothly with the degree and with κ.

use faer::Mat;

use crate::collisions::{BasisFunction, Collisions, Sector, basis, conserved_vectors};

/// The absorption starts at the share `ONSET` of the degree, and rises to `TOP` κ √degree by the power `SMOOTHNESS`.
/// These were chosen by trial, for the least change of S(k, ω) and of the eigenvalues with the degree.
const ONSET: f64 = 0.17;
const TOP: f64 = 4.0;
const SMOOTHNESS: i32 = 5;

/// The functions of one angular order.
#[derive(Debug)]
pub(super) struct Level {
    pub l: usize,
    /// Aₗ.
    pub rates: Mat<f64>,
    /// Its null vectors, as orthonormal columns.
    pub conserved: Mat<f64>,
    /// The rate at which each function is absorbed, over [`absorption_factor`].
    pub absorption: Vec<f64>,
    /// Uₗ, which takes these functions to those of the next level.
    pub streaming: Mat<f64>,
}

/// One entry of Uₗ, which has few.
#[derive(Debug, Clone, Copy)]
pub(super) struct Coupling {
    /// The function of the order l.
    pub lower: usize,
    /// The function of the order l + 1.
    pub upper: usize,
    pub value: f64,
}

/// The entries of `streaming` that are not zero, by rising `lower`.
pub(super) fn couplings(streaming: &Mat<f64>) -> Vec<Coupling> {
    let places = (0..streaming.ncols())
        .flat_map(|lower| (0..streaming.nrows()).map(move |upper| (lower, upper)));
    places
        .map(|(lower, upper)| Coupling { lower, upper, value: streaming[(upper, lower)] })
        .filter(|coupling| coupling.value != 0.0)
        .collect()
}

/// What [`Level::absorption`] is multiplied by. It is even in κ, as the operator's eigenvalues are.
pub(super) fn absorption_factor(kappa: f64) -> f64 {
    kappa * (2.0 * kappa).tanh()
}

/// The levels of `sector` up to `degree`, by rising l.
pub(super) fn levels(collisions: &Collisions, sector: Sector, degree: usize) -> Vec<Level> {
    let species = collisions.species();
    let m = sector.azimuthal_number();
    let level = |l: usize| {
        let functions = basis(species, degree, l);
        let above = basis(species, degree, l + 1);
        let speed = |function: BasisFunction| species[function.species].thermal_speed();
        let absorption = |&function: &BasisFunction| {
            let depth = (function.degree(l) as f64 / degree as f64 - ONSET) / (1.0 - ONSET);
            speed(function) * TOP * (degree as f64).sqrt() * depth.max(0.0).powi(SMOOTHNESS)
        };
        let conserved = conserved_vectors(species, degree, l);
        Level {
            l,
            rates: rates(collisions, l, &conserved),
            conserved,
            absorption: functions.iter().map(absorption).collect(),
            streaming: Mat::from_fn(above.len(), functions.len(), |upper, lower| {
                speed(functions[lower]) * streaming(m, l, functions[lower], above[upper])
            }),
        }
    };
    (m..=degree).map(level).collect()
}

/// Aₗ on as many functions as the `conserved` vectors have, with the collision frequency above the given degree.
fn rates(collisions: &Collisions, l: usize, conserved: &Mat<f64>) -> Mat<f64> {
    let given = collisions.matrix(l);
    let size = conserved.nrows();
    let rates = Mat::from_fn(size, size, |row, column| match row.max(column) < given.nrows() {
        true => given[(row, column)],
        false => collisions.frequency.at_rest * f64::from(row == column),
    });
    if conserved.ncols() == 0 {
        return rates;
    }
    // Rounding in the given matrix must not damp what is conserved.
    let projector = Mat::<f64>::identity(size, size) - conserved * conserved.transpose();
    &projector * rates * &projector
}

/// The matrix element of v_x from the function `lower` of the order `l` to `upper` of the order l + 1:
///
/// ```text
/// v_x ψₙₗ = a (√(2n + 2l + 3) ψₙ,ₗ₊₁ − √(2n) ψₙ₋₁,ₗ₊₁) + …,        a² = ((l + 1)² − m²) / ((2l + 1)(2l + 3))
/// ```
fn streaming(m: usize, l: usize, lower: BasisFunction, upper: BasisFunction) -> f64 {
    let angular = ((l + 1) * (l + 1) - m * m) as f64 / ((2 * l + 1) * (2 * l + 3)) as f64;
    let n = lower.n;
    if lower.species != upper.species || lower.is_internal != upper.is_internal {
        0.0
    } else if upper.n == n {
        (angular * (2 * n + 2 * l + 3) as f64).sqrt()
    } else if upper.n + 1 == n {
        -(angular * (2 * n) as f64).sqrt()
    } else {
        0.0
    }
}

/// Where a conserved moment is among the [`Level::conserved`] vectors.
#[derive(Debug, Clone, Copy)]
pub(super) struct Conserved {
    /// The index of its level.
    pub level: usize,
    pub column: usize,
}

/// The conserved moments in the order that [`Sector`] states.
pub(super) fn conserved_moments(collisions: &Collisions, sector: Sector) -> Vec<Conserved> {
    let species = collisions.species().len();
    match sector {
        Sector::Transverse => vec![Conserved { level: 0, column: 0 }],
        Sector::Longitudinal => {
            let densities = (0..species).map(|column| Conserved { level: 0, column });
            let momentum = Conserved { level: 1, column: 0 };
            let energy = Conserved { level: 0, column: species };
            densities.chain([momentum, energy]).collect()
        }
    }
}

/// The index at which each level starts in a vector of all levels, and then the length of that vector.
pub(super) fn offsets(sizes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut offsets = vec![0];
    for size in sizes {
        offsets.push(offsets[offsets.len() - 1] + size);
    }
    offsets
}

/// One sector of the kinetic equation as an ordinary differential equation dg/dt = `matrix` g, in units of τ.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Generator {
    /// The matrix on a truncated basis, whose highest functions absorb what streams into them.
    pub matrix: Mat<f64>,
    /// The conserved moments on that basis, as orthonormal columns.
    pub conserved: Mat<f64>,
}

impl Generator {
    pub(crate) fn new(collisions: &Collisions, sector: Sector, degree: usize, kappa: f64) -> Self {
        let levels = levels(collisions, sector, degree);
        let offsets = offsets(levels.iter().map(|level| level.rates.nrows()));
        let total = offsets[levels.len()];
        let mut matrix = Mat::zeros(total, total);
        for (level, bounds) in levels.iter().zip(offsets.windows(2)) {
            let here = bounds[0]..bounds[1];
            let above = bounds[1]..bounds[1] + level.streaming.nrows();
            matrix.get_mut(here.clone(), here.clone()).copy_from(-&level.rates);
            matrix.get_mut(above.clone(), here.clone()).copy_from(kappa * &level.streaming);
            matrix.get_mut(here.clone(), above).copy_from(-kappa * level.streaming.transpose());
            for (index, absorption) in here.zip(&level.absorption) {
                matrix[(index, index)] -= absorption_factor(kappa) * absorption;
            }
        }

        let moments = conserved_moments(collisions, sector);
        let mut conserved = Mat::zeros(total, moments.len());
        for (number, &Conserved { level, column }) in moments.iter().enumerate() {
            let rows = offsets[level]..offsets[level + 1];
            conserved.get_mut(rows, number).copy_from(levels[level].conserved.col(column));
        }
        Self { matrix, conserved }
    }
}
