//! The gas: a relaxation time and a collision model.

use std::ops::RangeInclusive;

use crate::{Model, SpectrumError};

/// Why a [`Gas`] could not be made.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum GasError {
    /// τ is outside [`Gas::TAU_RANGE`].
    #[error("the relaxation time must be a positive number from 1e-100 to 1e100, not {0:?}")]
    RelaxationTime(f64),
    /// Pr is outside [`Gas::PRANDTL_RANGE`].
    #[error("the Prandtl number must be from 0.5 to 1.5, not {0:?}")]
    Prandtl(f64),
}

/// A gas at rest, with a valid relaxation time and Prandtl number.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Unchecked")
)]
pub struct Gas {
    tau: f64,
    model: Model,
}

impl Gas {
    /// The relaxation times accepted: the powers of τ that occur stay inside the range of `f64`.
    pub const TAU_RANGE: RangeInclusive<f64> = 1e-100..=1e100;
    /// The Prandtl numbers for which the branches have been checked.
    pub const PRANDTL_RANGE: RangeInclusive<f64> = 0.5..=1.5;

    /// A gas whose relaxation time, or mean free path, is `tau`.
    pub fn new(tau: f64, model: Model) -> Result<Self, GasError> {
        if !Self::TAU_RANGE.contains(&tau) {
            return Err(GasError::RelaxationTime(tau));
        }
        if !Self::PRANDTL_RANGE.contains(&model.prandtl()) {
            return Err(GasError::Prandtl(model.prandtl()));
        }
        Ok(Self { tau, model })
    }

    /// The paper's gas: [`Model::Bgk`].
    pub fn bgk(tau: f64) -> Result<Self, GasError> {
        Self::new(tau, Model::Bgk)
    }

    /// The relaxation time τ.
    pub fn tau(self) -> f64 {
        self.tau
    }

    /// The collision model.
    pub fn model(self) -> Model {
        self.model
    }

    /// The same gas with time and length measured in τ.
    pub fn with_unit_tau(self) -> Self {
        Self { tau: 1.0, ..self }
    }

    /// The kinematic viscosity as k → 0.
    pub fn viscosity(self) -> f64 {
        self.tau / self.model.stress_rate()
    }

    /// The thermal diffusivity as k → 0.
    pub fn thermal_diffusivity(self) -> f64 {
        self.tau / self.model.heat_flux_rate()
    }

    /// τk, for a finite k ≥ 0.
    #[inline]
    pub fn knudsen(self, k: f64) -> Result<Knudsen, SpectrumError> {
        Knudsen::new(self.tau * k).ok_or(SpectrumError::WaveNumber(k))
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    tau: f64,
    model: Model,
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Gas {
    type Error = GasError;

    fn try_from(Unchecked { tau, model }: Unchecked) -> Result<Self, GasError> {
        Self::new(tau, model)
    }
}

/// κ = τk, the Knudsen number of a wave: finite and not negative.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "f64")
)]
pub struct Knudsen(pub(crate) f64);

impl Knudsen {
    /// `None` unless `kappa` is finite and not negative.
    #[inline]
    pub fn new(kappa: f64) -> Option<Self> {
        (kappa >= 0.0 && kappa.is_finite()).then_some(Self(kappa))
    }

    /// The number τk.
    #[inline]
    pub fn get(self) -> f64 {
        self.0
    }
}

impl TryFrom<f64> for Knudsen {
    type Error = SpectrumError;

    fn try_from(kappa: f64) -> Result<Self, SpectrumError> {
        Self::new(kappa).ok_or(SpectrumError::WaveNumber(kappa))
    }
}
