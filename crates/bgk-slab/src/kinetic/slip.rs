//! What a wall does to the flow outside its Knudsen layer.

use std::f64::consts::SQRT_2;

use bgk_spectrum::{CollisionOperator, Gas, Model};

use super::modes::Modes;
use super::ordinates::{Block, Resolution};
use super::walls::Walls;
use crate::SlabError;
use crate::error::{ACCOMMODATIONS, within};
use crate::numerics::scalar::{dot, dots};

/// The conditions under which Navier–Stokes is right to first order in 1/δ. With ℓ = μv₀/p,
///
/// ```text
/// u = viscous ℓ ∂u/∂x + thermal (μ/ρT) ∂T/∂y,        T − T_w = jump ℓ ∂T/∂x
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Slip {
    /// The viscous slip coefficient.
    pub viscous: f64,
    /// The thermal slip coefficient.
    pub thermal: f64,
    /// The temperature jump coefficient.
    pub jump: f64,
}

impl Slip {
    /// The names of [`Self::row`].
    pub const COLUMNS: [&str; 3] = ["viscous_slip", "thermal_slip", "temperature_jump"];

    /// Those of `model` at a wall of this `accommodation`.
    pub fn new(model: Model, accommodation: f64) -> Result<Self, SlabError> {
        let operator = Gas::new(1.0, model)?.model().operator();
        Self::resolved(
            &operator,
            within(ACCOMMODATIONS, accommodation, SlabError::Accommodation)?,
            Resolution::of(&operator, None),
        )
    }

    /// The three coefficients.
    pub fn row(self) -> [f64; 3] {
        [self.viscous, self.thermal, self.jump]
    }

    pub(super) fn resolved(
        operator: &CollisionOperator,
        accommodation: f64,
        resolution: Resolution,
    ) -> Result<Self, SlabError> {
        // In a half space every layer decays, and the fluid mode has the gradient that it is given.
        let half_space = |block| {
            let walls =
                Walls::new(Modes::<f64>::new(operator, block, 0.0, resolution)?, accommodation);
            let slopes =
                Vec::from_iter(walls.modes.rates.iter().map(|rate| f64::from(*rate > 0.0)));
            let system = walls.system(&slopes);
            // By symmetry, this also weighs each drive's share in the fluid mode.
            Ok::<_, SlabError>((
                system.solve(slopes.iter().map(|slope| 1.0 - slope).collect()),
                walls.modes,
            ))
        };
        let (shear, modes) = half_space(Block::Transverse)?;
        let (heat, _) = half_space(Block::Longitudinal)?;
        let fluid = shear.len() - 1;
        let velocity = dots(&modes.even, &modes.ordinates.power(0));
        let drive = dots(&modes.even, &modes.ordinates.energy(0, 1.0));
        let uniform = Vec::from_iter((0..fluid).map(|j| -drive[j] / modes.rates[j]));
        Ok(Self {
            viscous: shear[fluid] / SQRT_2,
            thermal: velocity[fluid] * dot(&shear, &uniform) + dot(&velocity, &uniform),
            jump: heat[heat.len() - 1] / SQRT_2,
        })
    }
}
