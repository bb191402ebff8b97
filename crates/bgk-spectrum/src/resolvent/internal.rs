//! The internal energy of Tenti's S6 model. With θ and Θ the translational and the internal temperature,
//! Δ = θ − Θ, and h = i q_x/c the flux of Θ, it adds to the equations of a monatomic gas
//!
//! ```text
//! (Λ + a c_v/c) Δ = −(2/3) κ (w + j) + κh,      (Λ + r + 2κ²t₂) h = κΘ + a j/2c
//! ```
//!
//! and 5ah/4 to the right of the equation of j, in which θ takes the place of T.

use std::ops::{Add, Mul, Sub};

use num_traits::Inv;

use super::transport::Transport;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Internal {
    /// c, the internal heat capacity.
    pub capacity: f64,
    /// a, the rate at which θ follows Θ.
    pub exchange: f64,
    /// r, the relaxation rate of the flux of internal energy.
    pub flux_rate: f64,
}

impl Internal {
    /// The rates of a gas with `bulk_viscosity` = μ_b/μ and `conductivity` = mκ/(k_B μ). With R the matrix of the rates
    /// of the two fluxes, r is chosen to match the conductivity:
    ///
    /// ```text
    /// a = (2/3) (c/c_v)² μ/μ_b,    bᵀR⁻¹b = conductivity,    b = (√(5/2), √c)
    /// ```
    ///
    /// If the conductivity is too small for a positive R, the error holds the value that it must exceed.
    pub fn new(capacity: f64, bulk_viscosity: f64, conductivity: f64) -> Result<Self, f64> {
        let exchange = 2.0 / 3.0 * (capacity / (capacity + 1.5)).powi(2) / bulk_viscosity;
        let mut internal = Self { capacity, exchange, flux_rate: 0.0 };
        let heat = internal.translational_flux_rate();
        let least = 2.5 / heat;
        let share = capacity + 1.25 * exchange / heat;
        internal.flux_rate =
            internal.coupling_squared() / heat + share * share / capacity / (conductivity - least);
        if conductivity > least { Ok(internal) } else { Err(least) }
    }

    #[inline(always)]
    pub fn translational_flux_rate(self) -> f64 {
        2.0 / 3.0 + 5.0 / 6.0 * self.exchange
    }

    /// The entry of the collision matrix between two energies (`l` = 0) or two fluxes of energy (`l` = 1), each of
    /// which is translational or internal. The first Laguerre polynomial falls with the energy, so the couplings
    /// are positive.
    pub fn rate(self, l: usize, row_is_internal: bool, column_is_internal: bool) -> f64 {
        match (l, row_is_internal, column_is_internal) {
            (0, false, false) => self.exchange,
            (0, true, true) => 1.5 / self.capacity * self.exchange,
            (0, ..) => (1.5 / self.capacity).sqrt() * self.exchange,
            (_, false, false) => self.translational_flux_rate(),
            (_, true, true) => self.flux_rate,
            _ => (0.625 / self.capacity).sqrt() * self.exchange,
        }
    }

    /// The square of the rate that couples the two fluxes.
    pub fn coupling_squared(self) -> f64 {
        0.625 * self.exchange * self.exchange / self.capacity
    }

    /// The rate at which the difference of the two temperatures relaxes, a c_v/c.
    #[inline(always)]
    pub fn energy_rate(self) -> f64 {
        self.exchange * (1.0 + 1.5 / self.capacity)
    }

    /// The smaller eigenvalue of the 2×2 matrix of the rates of the two fluxes, as its determinant over the larger one.
    pub fn least_flux_rate(self) -> f64 {
        let a = self.translational_flux_rate();
        let b = self.flux_rate;
        let greater = 0.5 * (a + b) + (0.25 * (a - b) * (a - b) + self.coupling_squared()).sqrt();
        (a * b - self.coupling_squared()) / greater
    }

    /// The transport coefficients at Λ = `lambda`, by eliminating the moments that relax. `fourth` and `second` are the
    /// terms 4κ²t₄ and 2κ²t₂ that cut off the chains.
    #[inline(always)]
    pub fn transport<T>(self, kappa: f64, lambda: T, [fourth, second]: [T; 2]) -> Transport<T>
    where
        T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Inv<Output = T>,
        T: Add<f64, Output = T> + Mul<f64, Output = T>,
    {
        let x = kappa * kappa;
        let c = self.capacity;
        let a = self.exchange;
        let heat_capacity = self.capacity + 1.5;
        let internal_share = c / heat_capacity;
        let translational_share = 1.5 / heat_capacity;

        // The stress and the next moment relax at the rate 1, and are eliminated first.
        let stress = lambda + 1.0;
        let delta = fourth - second;
        let flux = lambda + self.translational_flux_rate() + fourth * 0.6 + second * 0.4;
        let next = stress + fourth * 0.4 + second * 0.6;
        let pair = stress * next + 1.8 * x;
        let inverse = pair.inv();
        let viscous = next * inverse * (4.0 / 3.0);
        let gamma = (next - delta * 0.9) * inverse * (4.0 / 3.0);
        let beta =
            flux + (next * (8.0 / 15.0 * x) - delta * (stress * delta * 0.24 + 0.96 * x)) * inverse;

        // What is left are the equations of j, h and Δ, with the rows (β, −5a/4, −5·internal_share/2),
        // (−a/2c, diagonal, translational_share) and (2x/3, −x, gap). These are the columns of their adjugate.
        let diagonal = lambda + self.flux_rate + second;
        let gap = lambda + self.energy_rate();
        let to_j = 1.25 * a;
        let to_h = 0.5 * a / c;
        let drive = 2.5 * internal_share;
        let first = [
            diagonal * gap + translational_share * x,
            gap * to_h + 2.0 / 3.0 * translational_share * x,
            diagonal * (-2.0 / 3.0 * x) + to_h * x,
        ];
        let middle = [gap * to_j + drive * x, beta * gap + 2.0 / 3.0 * drive * x];
        let last = [
            diagonal * drive + -to_j * translational_share,
            beta * -translational_share + drive * to_h,
            beta * diagonal + -to_j * to_h,
        ];
        let determinant = beta * first[0] - first[1] * to_j - first[2] * drive;
        let inverse = determinant.inv();
        // The responses of (j, h, Δ) to a velocity and to a temperature, each divided by its power of κ.
        let of_w = |n: usize| (gamma * first[n] + last[n] * (2.0 / 3.0)) * inverse;
        let of_t = |n: usize| (first[n] * 2.5 + middle[n]) * inverse;
        let j_of_w = of_w(0);
        let j_of_t = of_t(0);
        let traceless = [viscous - gamma * j_of_w * (0.4 * x), gamma * j_of_t * 0.4];
        Transport {
            heat_capacity,
            viscosity: traceless[0] + of_w(2) * internal_share,
            coupling: j_of_w + of_w(1) * c,
            conductivity: j_of_t + of_t(1) * c,
            traceless,
            fast: pair * determinant,
        }
    }
}
