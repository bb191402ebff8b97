//! Sound between walls that act alike, and so compress the gas.
//!
//! A wall of velocity U, a distance h from the middle, raises the mean density by ρ₀ = U/(iωh). In a thin gap
//! or at a low frequency that is up to 10¹⁶ times the damping, which would be lost in its rounding. So ρ₀ is
//! taken out exactly, and only the remainder is solved for.
//!
//! The symbols are those of [`super::modes`] and [`super::walls`]: mode j decays at the rate σⱼ and has the even
//! and odd parts Eⱼ and Oⱼ, V is diag v_x, tⱼ = tanh σⱼh, and β = α/(2 − α) for the accommodation α.
//!
//! Let mⱼ be the density of mode j, and τⱼ = tanh(σⱼh)/(σⱼh) the mean of its shape over the gap. The uniform
//! density ρ₀ has the amplitudes qⱼ = U mⱼ/(σⱼh), and it satisfies the wall's condition by itself. For the
//! remainder y = c − q, the system of [`Walls`] becomes
//!
//! ```text
//! (diag t + β EᵀVE) y = EᵀV o_w − U m τ + ρ′ EᵀV 1,        Σ mⱼ (τⱼyⱼ + (τⱼ − 1) qⱼ) = 0
//! ```
//!
//! The second equation says that the remainder has no mean density. It fixes ρ′, the density that the wall emits.

use bgk_spectrum::algebra::{Scalar, real};
use faer::{Col, Scale};

use super::walls::Walls;
use crate::numerics::Factorise;
use crate::numerics::shapes::Parity;

/// Each wall has this velocity, since the one that moves is half of two that act alike and half of two
/// that act oppositely.
const VELOCITY: f64 = 0.5;
/// The modes of sound and of conduction decay at a rate below this many times √ω: they have σ ≈ ω and √(Pr ω).
const SLOW: f64 = 10.0;

pub(super) struct Compression<T> {
    /// iω.
    frequency: T,
    /// mⱼ.
    densities: Col<T>,
    /// EᵀV 1: what a wall of unit density adds to the right side.
    emitted: Col<T>,
}

/// The uniform part of the compressed gas.
pub(super) struct Uniform<T> {
    /// ρ₀.
    pub density: T,
    /// qⱼ.
    pub amplitudes: Col<T>,
}

pub(super) struct Compressed<T> {
    pub uniform: Uniform<T>,
    /// yⱼ.
    pub remainder: Col<T>,
}

impl<T: Factorise> Compression<T> {
    pub fn new(walls: &Walls<T>, frequency: T) -> Self {
        let modes = &walls.modes;
        let one = modes.ordinates.density();
        let flux = modes.ordinates.flux_of(&one);
        let emitted = modes.moments(Parity::Even, &flux);
        let mut densities = modes.moments(Parity::Even, &one);
        // The even part of a slowly decaying mode is a small difference of large terms. Its density follows
        // more accurately from its velocity, by the conservation of mass: iω mⱼ = σⱼ OⱼᵀV 1.
        let velocities = modes.moments(Parity::Odd, &flux);
        for (j, &rate) in modes.rates.iter().enumerate() {
            if rate.abs() < SLOW * frequency.abs().sqrt() {
                densities[j] = rate * velocities[j] / frequency;
            }
        }
        Self { frequency, densities, emitted }
    }

    /// The gas in a gap of twice `half`, whose modes have these `slopes` t. `drive` is EᵀV o_w.
    pub fn solve(
        &self,
        walls: &Walls<T>,
        slopes: &[T],
        half: f64,
        drive: &Col<T>,
    ) -> Compressed<T> {
        let mut right_side = drive.clone();
        let mut amplitudes = Col::zeros(slopes.len());
        // mⱼτⱼ, and Σ mⱼ (τⱼ − 1) qⱼ.
        let mut mean_densities = Col::zeros(slopes.len());
        let mut deficit = real::<T>(0.0);
        for (j, (&rate, &density)) in
            walls.modes.rates.iter().zip(self.densities.iter()).enumerate()
        {
            let phase = rate * half;
            let amplitude = density * VELOCITY / phase;
            let mean_density = density * slopes[j] / phase;
            right_side[j] -= mean_density * VELOCITY;
            deficit += density * mean_shape_less_one(phase, slopes[j]) * amplitude;
            amplitudes[j] = amplitude;
            mean_densities[j] = mean_density;
        }

        let [mut remainder, by_wall] = walls.system(slopes).solve_both(&right_side, &self.emitted);
        let mean = |y: &Col<T>| -> T { mean_densities.transpose() * y };
        let wall_density = -(mean(&remainder) + deficit) / mean(&by_wall);
        remainder += Scale(wall_density) * by_wall;

        let density = (self.frequency * half).recip() * VELOCITY;
        Compressed { uniform: Uniform { density, amplitudes }, remainder }
    }
}

/// tanh(z)/z − 1, given `tanh` z. For small z it comes from Lambert's continued fraction
/// tanh(z)/z = 1/(1 + z²/(3 + z²/(5 + …))), in which nothing cancels.
fn mean_shape_less_one<T: Scalar>(z: T, tanh: T) -> T {
    // Below |z| = 1/2, this many levels reach the rounding error.
    const LEVELS: u32 = 8;
    if z.l1_norm() > 0.5 {
        return tanh / z - real::<T>(1.0);
    }
    let level = |tail: T, n: u32| z * z / (tail + real::<T>(f64::from(2 * n + 1)));
    let tail = (1..=LEVELS).rev().fold(real::<T>(0.0), level);
    -tail / (tail + real::<T>(1.0))
}
