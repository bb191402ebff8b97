//! The transport coefficients at one wave number.

use bgk_spectrum::Gas;
use num_complex::Complex64;

use crate::numerics::frame::{self, Matrix5};
use crate::{Closure, ClosureError};

/// The power of τk with which each of c₁..c₆ starts.
pub(crate) const LEADING_POWERS: [usize; 6] = [1, 2, 1, 4, 1, 2];

/// A closure whose equation holds the five fields alone, with coefficients c₁..c₆.
pub trait Hydrodynamics: Closure {
    /// c₁..c₆ and λ_shear.
    fn coefficients(&self, k: f64) -> Result<Coefficients, ClosureError>;

    /// The matrix A of dh/dt = A h, on (ρ, u_x, u_y, u_z, e), for any wave vector.
    fn generator(&self, wave_vector: [f64; 3]) -> Result<Matrix5, ClosureError> {
        let coefficients = self.coefficients(frame::length(wave_vector))?;
        Ok(frame::embed(coefficients.longitudinal(), coefficients.shear().into(), wave_vector))
    }
}

/// c₁..c₆ and λ_shear at one wave number.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Coefficients {
    pub(crate) tau: f64,
    pub(crate) k: f64,
    /// τc₁..τc₆, each divided by its leading power of τk, so that k = 0 needs no special case.
    pub(crate) scaled: [f64; 6],
    /// τλ_shear/(τk)².
    pub(crate) scaled_shear: f64,
    pub(crate) heat_capacity: f64,
}

/// A non-local operator of the equations in real space:
///
/// ```text
/// ∂ρ/∂t = −∇·u
/// ∂u/∂t = I₁ ∇ρ + I_shear u + I₂ ∇(∇·u) + I₃ ∇T
/// ∂T/∂t = I₄ ρ + I₅ ∇·u + I₆ T
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
pub enum Operator {
    /// I₁, with the multiplier c₁/k.
    I1,
    /// I₂, with the multiplier (λ_shear − c₂)/k².
    I2,
    /// I₃, with the multiplier √c_v c₃/k.
    I3,
    /// I₄, with the multiplier c₄/√c_v.
    I4,
    /// I₅, with the multiplier c₅/(k √c_v).
    I5,
    /// I₆, with the multiplier c₆.
    I6,
    /// I_shear, with the multiplier λ_shear.
    Shear,
}

impl Coefficients {
    /// The coefficients `c` and the rate `shear` at a wave number above zero, for a closure of another crate.
    pub fn new(gas: Gas, k: f64, c: [f64; 6], shear: f64) -> Result<Self, ClosureError> {
        let kappa = gas.knudsen(k)?.get();
        if kappa == 0.0 {
            return Err(ClosureError::ZeroWaveNumber);
        }
        let scaled = std::array::from_fn(|j| c[j] / k / kappa.powi(LEADING_POWERS[j] as i32 - 1));
        Ok(Self {
            tau: gas.tau(),
            k,
            scaled,
            scaled_shear: shear / k / kappa,
            heat_capacity: gas.heat_capacity(),
        })
    }

    /// c₁..c₆.
    #[inline]
    pub fn c(&self) -> [f64; 6] {
        let k = self.k;
        let kappa = self.tau * self.k;
        let [c1, c2, c3, c4, c5, c6] = self.scaled;
        let rate = kappa * k;
        [c1 * k, c2 * rate, c3 * k, c4 * rate * kappa * kappa, c5 * k, c6 * rate]
    }

    /// λ_shear.
    #[inline]
    pub fn shear(&self) -> f64 {
        self.scaled_shear * (self.tau * self.k) * self.k
    }

    /// The kinematic viscosity at this wave number, −λ_shear/k².
    pub fn viscosity(&self) -> f64 {
        -self.scaled_shear * self.tau
    }

    /// The thermal diffusivity at this wave number, −(c_v/c_p) c₆/k². That factor makes it the
    /// viscosity over Pr at k = 0.
    pub fn thermal_diffusivity(&self) -> f64 {
        -self.heat_capacity / (self.heat_capacity + 1.0) * self.scaled[5] * self.tau
    }

    /// The Fourier multiplier of `operator`, with its limit at k = 0.
    pub fn multiplier(&self, operator: Operator) -> f64 {
        let energy = self.heat_capacity.sqrt();
        match operator {
            Operator::I1 => self.scaled[0],
            Operator::I2 => (self.scaled_shear - self.scaled[1]) * self.tau,
            Operator::I3 => self.scaled[2] * energy,
            Operator::I4 => self.c()[3] / energy,
            Operator::I5 => self.scaled[4] / energy,
            Operator::I6 => self.c()[5],
            Operator::Shear => self.shear(),
        }
    }

    /// The generator's block on (ρ, u∥, e).
    pub fn longitudinal(&self) -> [[Complex64; 3]; 3] {
        let [c1, c2, c3, c4, c5, c6] = self.c();
        let re = |x| Complex64::new(x, 0.0);
        let im = |y| Complex64::new(0.0, y);
        [[re(0.0), im(-self.k), re(0.0)], [im(c1), re(c2), im(c3)], [re(c4), im(c5), re(c6)]]
    }
}

/// c₁..c₆ divided by k, from the balance laws. `stress` and `heat` are the coefficients of (ρ, w, T) in the closure's σ
/// and j, where w = i u and j = i q:
///
/// ```text
/// c₁/k = −(1 + σ_ρ)     c₂/k = σ_w                c₃/k = −(1 + σ_T)/√c_v
/// c₄/k = −j_ρ/√c_v      c₅/k = −(1 + j_w)/√c_v    c₆/k = −j_T/c_v
/// ```
///
/// `ideal` takes the place of each 1. It is 1 to include the terms of Euler's equations, and 0 for a later term of a
/// series.
pub(crate) fn from_fluxes(
    stress: [f64; 3],
    heat: [f64; 3],
    ideal: f64,
    heat_capacity: f64,
) -> [f64; 6] {
    let e = heat_capacity.sqrt();
    [
        -(ideal + stress[0]),
        stress[1],
        -(ideal + stress[2]) / e,
        -heat[0] / e,
        -(ideal + heat[1]) / e,
        -heat[2] / heat_capacity,
    ]
}
