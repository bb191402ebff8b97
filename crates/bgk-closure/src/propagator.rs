//! The evolution of one mode over one time.

use std::array::from_fn;

use num_complex::Complex64;

use crate::ClosureError;
use crate::numerics::frame::{self, Matrix5};
use crate::numerics::matrices::{product_rows, view};

/// The fields, the stress and the heat flux of a mode at time t, per unit of its fields at time 0.
///
/// It is stored in real form: with k along x, a factor i is put on each quantity that is odd in x.
/// The stress is the traceless σ = ⟨(vv − v²/3) f⟩ and the heat flux is q = ⟨v (v² − 5) f⟩/2, plus
/// the flux of any internal energy.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Propagator {
    /// Rows (ρ, i u_x, T, σ_xx, i q_x) and columns (ρ, i u_x, T).
    pub longitudinal: [[f64; 3]; 5],
    /// (u_y, i σ_xy, q_y) per unit u_y.
    pub transverse: [f64; 3],
}

impl Propagator {
    /// The fields stay as they are, with no stress and no heat flux.
    pub const IDENTITY: Self = Self::uniform(1.0);

    /// Every field is multiplied by `factor`.
    pub(crate) const fn uniform(factor: f64) -> Self {
        let f = factor;
        let longitudinal = [[f, 0.0, 0.0], [0.0, f, 0.0], [0.0, 0.0, f], [0.0; 3], [0.0; 3]];
        Self { longitudinal, transverse: [f, 0.0, 0.0] }
    }

    /// The factor on the transverse velocity.
    pub fn shear(&self) -> f64 {
        self.transverse[0]
    }

    /// The longitudinal block on (ρ, u∥, e), with the e = √(3/2) T of a monatomic gas.
    pub fn block(&self) -> [[Complex64; 3]; 3] {
        frame::from_real_form(1.5, |i, j| self.longitudinal[i][j].into())
    }

    /// The matrix on (ρ, u_x, u_y, u_z, e), for a wave vector along `direction`.
    pub fn matrix(&self, direction: [f64; 3]) -> Matrix5 {
        frame::embed(self.block(), self.shear().into(), direction)
    }

    /// The matrix on (ρ, u_x, u_y, u_z, T), for a wave vector along x.
    pub fn on_fields(&self) -> Matrix5 {
        let block = frame::from_real_form(1.0, |i, j| self.longitudinal[i][j].into());
        frame::embed(block, self.shear().into(), [1.0, 0.0, 0.0])
    }

    /// The Frobenius norm of [`Self::matrix`].
    pub fn norm(&self) -> f64 {
        self.distance(&Self::default())
    }

    /// The Frobenius norm of the difference of the two [`Self::matrix`].
    pub fn distance(&self, other: &Self) -> f64 {
        let a = self.block();
        let b = other.block();
        let pairs = a.as_flattened().iter().zip(b.as_flattened());
        let shear = std::f64::consts::SQRT_2 * (self.shear() - other.shear());
        pairs.fold(shear.abs(), |sum, (a, b)| sum.hypot((a - b).norm()))
    }

    /// The composition of two propagators: `self` applied to the fields that `state` produces.
    pub(crate) fn after(self, state: &Self) -> Self {
        let [density, velocity, temperature, ..] = state.longitudinal;
        let longitudinal =
            product_rows(view(&self.longitudinal), view(&[density, velocity, temperature]));
        Self { longitudinal, transverse: self.transverse.map(|x| x * state.shear()) }
    }

    /// This one plus `factor` times `other`.
    pub(crate) fn plus(self, factor: f64, other: &Self) -> Self {
        Self {
            longitudinal: from_fn(|i| {
                from_fn(|j| self.longitudinal[i][j] + factor * other.longitudinal[i][j])
            }),
            transverse: from_fn(|i| self.transverse[i] + factor * other.transverse[i]),
        }
    }

    pub(crate) fn times(self, factor: f64) -> Self {
        Self::default().plus(factor, &self)
    }

    pub(crate) fn checked(self, k: f64, t: f64) -> Result<Self, ClosureError> {
        let mut entries = self.longitudinal.as_flattened().iter().chain(&self.transverse);
        if entries.all(|x| x.is_finite()) { Ok(self) } else { Err(ClosureError::Overflow { k, t }) }
    }
}
