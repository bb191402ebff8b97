//! Maxwell's condition, for walls that act alike or oppositely.
//!
//! At the first wall it reads o − o_w = −βΠ (e − e_w), where β = α/(2 − α), the wall's own Maxwellian is
//! e_w + o_w, and Π takes out a density, which the wall sets so that no mass passes. There a mode has
//! d = t c, with t = tanh σh or coth σh. So the gap changes only the diagonal of a symmetric system:
//!
//! ```text
//! (diag t + β EᵀVΠE) c = EᵀV (o_w + βΠ e_w)
//! ```

use super::modes::Modes;
use super::ordinates::Block;
use crate::numerics::factors::Factors;
use crate::numerics::scalar::{Scalar, add, dot, dots, real, scaled};
use crate::numerics::shapes::Parity;

/// From this σh on, a mode does not reach the other wall, and t is 1.
const UNSEEN: f64 = 17.0;
/// So many partial factorisations are kept, with t = 1 for ever more of the modes.
const STAGES: usize = 12;

#[derive(Debug)]
pub(super) struct Walls<T> {
    pub modes: Modes<T>,
    /// βVΠ times each Eⱼ.
    emitted: Vec<Vec<T>>,
    stages: Vec<Factors<T>>,
    /// In sound, the c of a uniform density and what a wall of that density adds to the right side, both over β.
    mass: Option<[Vec<T>; 2]>,
}

impl<T: Scalar> Walls<T> {
    pub fn new(modes: Modes<T>, accommodation: f64) -> Self {
        let density = modes.ordinates.power(0);
        let beta = accommodation / (2.0 - accommodation);
        let flux = modes.times_speed(&density);
        // The slow compression of a thin gap is all but a null vector of Π, and would be lost in its rounding.
        let longitudinal = modes.ordinates.block == Block::Longitudinal;
        let mass = (longitudinal && !modes.rates.contains(&real(0.0))).then(|| {
            [scaled(real(1.0 / beta), &dots(&modes.odd, &flux)), dots(&modes.even, &flux)]
        });
        let emit = |even: &Vec<T>| {
            let mut out = modes.times_speed(even);
            if longitudinal && mass.is_none() {
                add(&mut out, -dot(&flux, even) / dot(&flux, &density), &flux);
            }
            scaled(real(beta), &out)
        };
        let emitted: Vec<Vec<T>> = modes.even.iter().map(emit).collect();
        let mut stages =
            vec![Factors::new(&Vec::from_iter(modes.even.iter().map(|even| dots(&emitted, even))))];
        for stage in 1..STAGES {
            let mut next = stages[stage - 1].clone();
            next.go_on(&vec![real(1.0); stage * emitted.len() / STAGES - next.done()]);
            stages.push(next);
        }
        Self { modes, emitted, stages, mass }
    }

    /// The right side for a wall whose Maxwellian has this even part.
    pub fn of_even(&self, own: &[T]) -> Vec<T> {
        dots(&self.emitted, own)
    }

    /// The same for an odd part.
    pub fn of_odd(&self, own: &[T]) -> Vec<T> {
        dots(&self.modes.even, &self.modes.times_speed(own))
    }

    /// t of each mode, in a gap of twice `half`.
    pub fn slopes(&self, parity: Parity, half: f64) -> Vec<T> {
        let slope = |rate: &T| {
            if rate.re() * half > UNSEEN { real(1.0) } else { parity.slope(*rate, half) }
        };
        self.modes.rates.iter().map(slope).collect()
    }

    /// c, for the right side `drive`.
    pub fn solve(&self, slopes: &[T], drive: &[T]) -> Vec<T> {
        let system = self.system(slopes);
        let mut amplitudes = system.solve(drive.to_vec());
        if let Some([uniform, emitted]) = &self.mass {
            let added = system.solve(emitted.clone());
            let stored: T =
                added.iter().zip(slopes).zip(uniform).map(|((c, t), share)| *c * *t * *share).sum();
            let density = dot(emitted, &amplitudes) / stored;
            add(&mut amplitudes, density, &added);
        }
        amplitudes
    }

    /// The system with these `slopes`, ready to solve.
    pub fn system(&self, slopes: &[T]) -> Factors<T> {
        let unseen = slopes.iter().take_while(|slope| **slope == real(1.0)).count();
        let mut factors =
            self.stages[self.stages.partition_point(|stage| stage.done() <= unseen) - 1].clone();
        factors.go_on(&slopes[factors.done()..]);
        factors
    }
}
