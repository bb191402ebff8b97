//! The collision operator: a collision frequency, plus a part of finite rank.

/// −(1 − P₅ − (1 − r_σ) P_stress − (1 − r_q) P_heat), in units of the collision frequency 1/τ.
///
/// [`Model::operator`](crate::Model::operator) builds it. The resolvent, the branches and the
/// closures know a gas through it alone, so none of them asks which model it came from.
#[derive(Debug, Clone, PartialEq)]
pub struct CollisionOperator {
    stress_rate: f64,
    heat_flux_rate: f64,
}

impl CollisionOperator {
    pub(crate) fn relaxing(stress_rate: f64, heat_flux_rate: f64) -> Self {
        Self { stress_rate, heat_flux_rate }
    }

    /// r_σ, the rate at which the stress relaxes.
    pub fn stress_rate(&self) -> f64 {
        self.stress_rate
    }

    /// r_q, the rate at which the heat flux relaxes.
    pub fn heat_flux_rate(&self) -> f64 {
        self.heat_flux_rate
    }

    /// The speed of long sound waves, over the thermal speed.
    pub fn sound_speed(&self) -> f64 {
        (5.0f64 / 3.0).sqrt()
    }

    /// Γ/τ, where long sound waves decay like exp(−Γk²t).
    pub fn sound_damping(&self) -> f64 {
        (2.0 / self.stress_rate + 1.0 / self.heat_flux_rate) / 3.0
    }
}
