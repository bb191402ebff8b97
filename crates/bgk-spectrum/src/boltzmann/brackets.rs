//! The collision matrices of variable soft spheres, in closed form.
//!
//! A collision leaves the centre of mass of a pair alone, and only turns the relative velocity. Talmi's
//! transformation, known from nuclear physics, writes the Burnett function ψₙₗ of one molecule as a sum of
//! products of a function (N, L) of the centre of mass and a function (n′, λ) of the relative motion. Degrees add:
//! 2n + l = 2N + L + 2n′ + λ. Summed over the orientations, the matrix of the order l is
//!
//! ```text
//! Aₗ[n, m] ∝ Σ (2L + 1)(2λ + 1) (L λ l; 0 0 0)² T(n) C_λ[n′, m′] T(m)        over λ, L and N
//!
//! T(n) = 2^(−(2n + l)/2) a(N, L) a(n′, λ) / a(n, l)
//! ```
//!
//! Here (L λ l; 0 0 0) is Wigner's 3j symbol, a(n, l) is the coefficient of ψₙₗ in the generating function
//! exp(s·v − s²/2), and C_λ is the collision of the relative motion.

use std::f64::consts::LN_2;

use faer::Mat;
use libm::lgamma;

/// The two exponents of a variable soft sphere.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Exponents {
    /// ω, where the viscosity goes like T^ω.
    pub viscosity: f64,
    /// α, where the cosine of the deflection χ has the density (1 + cos χ)^(α − 1).
    pub scattering: f64,
}

/// The matrix Aₗ[n, m] for each l up to `degree`, up to one factor that all share. The caller fixes that factor by
/// the viscosity.
pub(super) fn brackets(exponents: Exponents, degree: usize) -> Vec<Mat<f64>> {
    let size = |l: usize| (degree - l) / 2 + 1;
    let coefficients = Coefficients::new(degree);
    let mut matrices = Vec::from_iter((0..=degree).map(|l| Mat::zeros(size(l), size(l))));
    // The odd harmonics of the relative motion cancel between two identical molecules, and λ = 0 is not changed.
    for relative_l in (2..=degree).step_by(2) {
        let collision = relative_collision(exponents, relative_l, size(relative_l));
        for (l, matrix) in matrices.iter_mut().enumerate() {
            for centre_l in (l.abs_diff(relative_l)..=l + relative_l).step_by(2) {
                add_terms(matrix, &collision, Orders { l, centre_l, relative_l }, &coefficients);
            }
        }
    }
    matrices
}

/// The angular orders l, L and λ of one term.
#[derive(Clone, Copy)]
struct Orders {
    l: usize,
    centre_l: usize,
    relative_l: usize,
}

/// Adds to `matrix` the terms of these `orders`, for every N. `collision` is C_λ.
fn add_terms(
    matrix: &mut Mat<f64>,
    collision: &Mat<f64>,
    orders: Orders,
    coefficients: &Coefficients,
) {
    let Orders { l, centre_l, relative_l } = orders;
    let weight =
        ((2 * centre_l + 1) * (2 * relative_l + 1)) as f64 * coefficients.three_j_squared(orders);
    let generating = &coefficients.generating;
    // Since degrees add, n = n′ + N + (L + λ − l)/2.
    let least_n = (centre_l + relative_l - l) / 2;
    for (centre_n, first_n) in (least_n..matrix.nrows()).enumerate() {
        let talmi = |n: usize| {
            let parts = generating[(centre_n, centre_l)] * generating[(n - first_n, relative_l)];
            parts / generating[(n, l)] * 0.5f64.sqrt().powi((2 * n + l) as i32)
        };
        let talmi = Vec::from_iter((first_n..matrix.nrows()).map(talmi));
        for (column, right) in talmi.iter().enumerate() {
            for (row, left) in talmi.iter().enumerate() {
                matrix[(first_n + row, first_n + column)] +=
                    weight * left * right * collision[(row, column)];
            }
        }
    }
}

/// The numbers of Talmi's transformation. Factorials would overflow, so all go through their logarithms.
struct Coefficients {
    ln_factorial: Vec<f64>,
    /// a(n, l) = (2ˡ (n + l)! / (n! (2n + 2l + 1)!))^½.
    generating: Mat<f64>,
}

impl Coefficients {
    fn new(degree: usize) -> Self {
        // The largest factorial is (2n + 2l + 1)!, with n up to degree/2 and l up to twice the degree.
        let ln_factorial = Vec::from_iter((0..=5 * degree + 2).map(|n| lgamma(n as f64 + 1.0)));
        let generating = Mat::from_fn(degree / 2 + 1, 2 * degree + 1, |n, l| {
            let ln_ratio = ln_factorial[2 * (n + l) + 1] - ln_factorial[n + l];
            (-0.5 * (ln_factorial[n] + ln_ratio - l as f64 * LN_2)).exp()
        });
        Self { ln_factorial, generating }
    }

    /// With 2g = L + λ + l, the square of the 3j symbol is g!²/(2g + 1)! times (2g − 2j)!/(g − j)!² for j = L, λ, l.
    fn three_j_squared(&self, orders: Orders) -> f64 {
        let ln_factorial = &self.ln_factorial;
        let sides = [orders.centre_l, orders.relative_l, orders.l];
        let g = sides.iter().sum::<usize>() / 2;
        let of_sides = sides.map(|j| ln_factorial[2 * (g - j)] - 2.0 * ln_factorial[g - j]);
        (of_sides.iter().sum::<f64>() - ln_factorial[2 * g + 1] + 2.0 * ln_factorial[g]).exp()
    }
}

/// C_λ for λ = `l`, on the first `size` functions of the relative velocity g.
///
/// A collision multiplies a function of the order λ by g^(2p) times the mean of 1 − P_λ(cos χ), where p = 1 − ω.
/// The power of g turns the weight of the Laguerre polynomials L^(λ+½) into that of L^(λ+½+p). So with the matrix
/// F that expands the former in the latter, C_λ is that mean times FFᵀ.
fn relative_collision(exponents: Exponents, l: usize, size: usize) -> Mat<f64> {
    let alpha = exponents.scattering;
    let mean_legendre: f64 = (1..=l).map(|j| (alpha - j as f64) / (alpha + j as f64)).product();
    let power = 1.0 - exponents.viscosity;
    // The squared norm of Lₙ^(λ+½) is Γ(n + order)/n!.
    let order = l as f64 + 1.5;
    let ln_norm = |n: usize, order: f64| 0.5 * (lgamma(n as f64 + order) - lgamma(n as f64 + 1.0));
    // Lₙ^(a) = Σ (−p)ₛ/s! Lₙ₋ₛ^(a+p), with Pochhammer's symbol.
    let connection =
        |steps: usize| (0..steps).map(|j| (j as f64 - power) / (j + 1) as f64).product::<f64>();
    let expansion = Mat::from_fn(size, size, |n, m| match n.checked_sub(m) {
        Some(steps) => connection(steps) * (ln_norm(m, order + power) - ln_norm(n, order)).exp(),
        None => 0.0,
    });
    (1.0 - mean_legendre) * &expansion * expansion.transpose()
}
