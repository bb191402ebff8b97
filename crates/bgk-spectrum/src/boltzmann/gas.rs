//! One gas of variable soft spheres, with its matrices.

use std::sync::Arc;

use bgk_special::support::Cache;
use num_complex::Complex64;

use super::brackets::{Matrix, brackets};
use super::cut::Cut;

/// The degree for the eigenvalues, which are then within 3e-7 up to κ = 0.4.
const FINE: usize = 40;
/// The degree for S(k, ω) and for propagators, which are then within 1e-5 at every κ.
const COARSE: usize = 26;
/// How many gases keep their matrices for later calls.
const REMEMBERED: usize = 16;

#[derive(Debug, PartialEq)]
pub(crate) struct Boltzmann {
    /// ω and α.
    exponents: [f64; 2],
    rates: Vec<Matrix>,
    /// ν(0), the collision frequency of a molecule at rest.
    pub least_frequency: f64,
    pub prandtl: f64,
}

impl Boltzmann {
    pub fn of(exponents: [f64; 2]) -> Arc<Self> {
        static RECENT: Cache<[f64; 2], Boltzmann> = Cache::new(REMEMBERED);
        RECENT.get_or_make(exponents, || Self::new(exponents))
    }

    fn new(exponents @ [omega, alpha]: [f64; 2]) -> Self {
        let mut rates = brackets(omega, alpha, FINE);
        let limit = Cut { rates: &rates, degree: FINE }.transport(0.0, Complex64::ZERO);
        let viscosity = 0.75 * limit.viscosity.value.re;
        rates.iter_mut().flatten().flatten().for_each(|rate| *rate *= viscosity);
        // The first Sonine approximation of the viscosity is Bird's formula for the mean frequency.
        let mean = rates[2][0][0] * 5.0 * (alpha + 1.0) * (alpha + 2.0)
            / (alpha * (5.0 - 2.0 * omega) * (7.0 - 2.0 * omega));
        let prandtl = 2.5 * viscosity / limit.conductivity.value.re;
        Self { exponents, rates, least_frequency: mean / libm::exp2(1.0 - omega), prandtl }
    }

    /// The mean of |g|^(2 − 2ω) over the partners, which is a confluent hypergeometric function.
    pub fn frequency(&self, speed_squared: Complex64) -> Complex64 {
        let x = 0.5 * speed_squared;
        let power = 1.0 - self.exponents[0];
        let mut sum = Complex64::ZERO;
        let mut term = (-x).exp();
        for n in (0..60 + 2 * x.norm().min(700.0) as u32).map(f64::from) {
            sum += term;
            term *= x * ((1.5 + power + n) / ((1.5 + n) * (n + 1.0)));
        }
        self.least_frequency * sum
    }

    /// Zero above the degree.
    pub fn rate(&self, l: usize, row: usize, column: usize) -> f64 {
        self.rates.get(l).and_then(|rates| rates.get(row)?.get(column)).map_or(0.0, |rate| *rate)
    }

    pub fn fine(&self) -> Cut<'_> {
        Cut { rates: &self.rates, degree: FINE }
    }

    pub fn coarse(&self) -> Cut<'_> {
        Cut { rates: &self.rates, degree: COARSE }
    }

    /// Lower degrees, whose answers show the error of [`Self::fine`].
    pub fn checks(&self) -> [Cut<'_>; 2] {
        [FINE - 12, FINE - 8].map(|degree| Cut { rates: &self.rates, degree })
    }
}
