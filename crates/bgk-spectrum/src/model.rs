//! The collision models.

use std::fmt;

use crate::CollisionOperator;

/// The description of a [`CollisionOperator`]. In each, 1/τ is the collision frequency.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Model {
    /// Every moment that is not conserved relaxes at the rate 1/τ, so Pr = 1.
    Bgk,
    /// The heat flux relaxes at the rate Pr/τ. The viscosity is τ.
    Shakhov {
        /// The Prandtl number, 2/3 for a monatomic gas.
        prandtl: f64,
    },
    /// The stress relaxes at the rate 1/(Pr τ). The viscosity is Pr τ.
    EsBgk {
        /// The Prandtl number, 2/3 for a monatomic gas.
        prandtl: f64,
    },
}

impl Model {
    /// The Prandtl number.
    pub fn prandtl(self) -> f64 {
        match self {
            Self::Bgk => 1.0,
            Self::Shakhov { prandtl } | Self::EsBgk { prandtl } => prandtl,
        }
    }

    /// The operator that the model describes. Everything else is written against that.
    pub fn operator(self) -> CollisionOperator {
        match self {
            Self::Bgk => CollisionOperator::relaxing(1.0, 1.0),
            Self::Shakhov { prandtl } => CollisionOperator::relaxing(1.0, prandtl),
            Self::EsBgk { prandtl } => CollisionOperator::relaxing(1.0 / prandtl, 1.0),
        }
    }

    /// τ times the rate at which collisions relax the stress.
    pub fn stress_rate(self) -> f64 {
        self.operator().stress_rate()
    }

    /// τ times the rate at which collisions relax the heat flux.
    pub fn heat_flux_rate(self) -> f64 {
        self.operator().heat_flux_rate()
    }
}

/// The name as it is written in prose, without the parameters.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Bgk => "BGK",
            Self::Shakhov { .. } => "Shakhov",
            Self::EsBgk { .. } => "ES-BGK",
        })
    }
}
