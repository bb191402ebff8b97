//! The collision matrices in closed form. A pair's centre of mass is conserved, so only its relative
//! motion collides, and Talmi's transformation takes a Burnett function to those two motions.

use std::f64::consts::LN_2;

use libm::lgamma;

/// A symmetric matrix on n, by rows.
pub(super) type Matrix = Vec<Vec<f64>>;

/// How many n there are for this `l`.
pub(super) fn size(degree: usize, l: usize) -> usize {
    (degree - l) / 2 + 1
}

/// Minus the collision operator for each l up to `degree`, but for one factor.
pub(super) fn brackets(
    viscosity_exponent: f64,
    scattering_exponent: f64,
    degree: usize,
) -> Vec<Matrix> {
    let ln_factorial: Vec<f64> = (0..=4 * degree + 2).map(|n| lgamma(n as f64 + 1.0)).collect();
    // The coefficient of ψₙₗ in exp(a·v − a²/2).
    let generating = |n: usize, l: usize| {
        let odd = ln_factorial[2 * (n + l) + 1] - ln_factorial[n + l];
        (-0.5 * (ln_factorial[n] + odd - l as f64 * LN_2)).exp()
    };
    let generating: Matrix = (0..=2 * degree)
        .map(|l| (0..size(2 * degree, l)).map(|n| generating(n, l)).collect())
        .collect();
    let three_j_squared = |sides: [usize; 3]| {
        let half = sides.iter().sum::<usize>() / 2;
        let each =
            sides.map(|side| ln_factorial[2 * (half - side)] - 2.0 * ln_factorial[half - side]);
        (each.iter().sum::<f64>() - ln_factorial[2 * half + 1] + 2.0 * ln_factorial[half]).exp()
    };

    let mut all: Vec<Matrix> =
        (0..=degree).map(|l| vec![vec![0.0; size(degree, l)]; size(degree, l)]).collect();
    // Identical molecules keep the odd harmonics of their relative motion.
    for relative_l in (2..=degree).step_by(2) {
        let collision =
            relative(viscosity_exponent, scattering_exponent, relative_l, size(degree, relative_l));
        for (l, matrix) in all.iter_mut().enumerate() {
            for centre_l in (l.abs_diff(relative_l)..=l + relative_l).step_by(2) {
                let weight = ((2 * centre_l + 1) * (2 * relative_l + 1)) as f64
                    * three_j_squared([centre_l, relative_l, l]);
                let least = (centre_l + relative_l - l) / 2;
                for first in least..matrix.len() {
                    let talmi = |n: usize| {
                        let parts =
                            generating[centre_l][first - least] * generating[relative_l][n - first];
                        parts / generating[l][n] * 0.5f64.sqrt().powi((2 * n + l) as i32)
                    };
                    let talmi: Vec<f64> = (first..matrix.len()).map(talmi).collect();
                    for ((row, left), collision) in
                        matrix[first..].iter_mut().zip(&talmi).zip(&collision)
                    {
                        for ((entry, right), collision) in
                            row[first..].iter_mut().zip(&talmi).zip(collision)
                        {
                            *entry += weight * left * right * collision;
                        }
                    }
                }
            }
        }
    }
    all
}

/// The collision of the relative motion in the harmonic `l`. Its power of the speed shifts the weight of
/// the Laguerre polynomials, in which it is then exact.
fn relative(viscosity_exponent: f64, scattering_exponent: f64, l: usize, size: usize) -> Matrix {
    // The mean of 1 − Pₗ(cos χ), where cos χ has the density (1 + cos χ)^(α − 1).
    let alpha = scattering_exponent;
    let deflection =
        1.0 - (1..=l).map(|j| (alpha - j as f64) / (alpha + j as f64)).product::<f64>();
    let power = 1.0 - viscosity_exponent;
    let order = l as f64 + 1.5;
    let ln_norm = |n: usize, order: f64| 0.5 * (lgamma(n as f64 + order) - lgamma(n as f64 + 1.0));
    let shift =
        |steps: usize| (0..steps).map(|j| (j as f64 - power) / (j + 1) as f64).product::<f64>();
    let factor: Matrix = (0..size)
        .map(|n| {
            (0..=n)
                .map(|m| shift(n - m) * (ln_norm(m, order + power) - ln_norm(n, order)).exp())
                .collect()
        })
        .collect();
    let product =
        |a: &Vec<f64>, b: &Vec<f64>| deflection * a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    factor.iter().map(|a| factor.iter().map(|b| product(a, b)).collect()).collect()
}
