//! The two choices that the exact closure leaves open.

/// What the fields at t = 0 mean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Start {
    /// The fields belong to a state on the slow manifold: h(t) = H exp(Λt) H⁻¹ h(0).
    #[default]
    Manifold,
    /// The fields belong to a local equilibrium, whose slow part is h(t) = Σ exp(λt) P₅P_λP₅ h(0).
    Equilibrium,
}

/// What happens to the modes past the critical wave number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum BeyondCritical {
    /// They are removed: their propagator is zero.
    #[default]
    Truncate,
    /// A branch past its end gets λ = −1/τ and the eigenvector continued through Z₊. Past the last
    /// end the mode is multiplied by exp(−t/τ). So is the longitudinal or transverse block once one of its branches has
    /// collided. The branches of the Boltzmann operator have no continuation, so its blocks decay at the least
    /// collision frequency from their first end on.
    Relax,
    /// They are refused.
    Error,
}
