//! Navier–Stokes and Fourier between the plates, with slip and jump. All is in closed form.
//!
//! The units are those of [`Solution`], in which the viscosity is 1.

use std::f64::consts::{SQRT_2, TAU};

use bgk_spectrum::CollisionOperator;
use num_complex::Complex64;

use crate::numerics::shapes::Parity;
use crate::problem::free_heat_flux;
use crate::solution::Solution;
use crate::{Problem, SlabError, Slip};

pub(crate) struct Fluid {
    problem: Problem,
    heat_capacity: f64,
    conductivity: f64,
    /// 4/3, and the bulk viscosity.
    normal_viscosity: f64,
    /// The length of the viscous slip.
    slip: f64,
    /// The length of the temperature jump.
    jump: f64,
    /// The thermal slip coefficient.
    creep: f64,
}

/// A solution exp(−σx) of the equations of sound, for each unit of the compression rate −u′.
struct Wave {
    /// σ.
    rate: Complex64,
    temperature: Complex64,
}

impl Fluid {
    pub fn new(operator: &CollisionOperator, problem: Problem, slip: Slip) -> Self {
        let heat_capacity = operator.heat_capacity();
        let prandtl = operator.heat_flux_rate() / operator.stress_rate();
        Self {
            problem,
            heat_capacity,
            conductivity: (heat_capacity + 1.0) / prandtl,
            normal_viscosity: 4.0 / 3.0 + operator.bulk_viscosity(),
            slip: SQRT_2 * slip.viscous,
            jump: SQRT_2 * slip.jump,
            creep: slip.thermal,
        }
    }

    /// The stress, and then the fields, of an oscillation at the distance `x` from the moving wall.
    fn oscillation(&self, omega: f64, gap: f64, x: f64) -> Vec<Complex64> {
        let frequency = Complex64::new(0.0, omega);
        let half = 0.5 * gap;
        let parts = Parity::BOTH.map(|parity| match self.problem {
            Problem::Sound { .. } => self.sound(frequency, parity, half, x).to_vec(),
            _ => self.shear(frequency, parity, half, x).to_vec(),
        });
        parts[0].iter().zip(&parts[1]).map(|(even, odd)| even + odd).collect()
    }

    /// The shear stress and u, where the first wall has the velocity 1/2 and u has this `parity`. They solve
    /// iωu = u″, with u − `slip` u′ = 1/2 on the wall.
    fn shear(&self, frequency: Complex64, parity: Parity, half: f64, x: f64) -> [Complex64; 2] {
        let rate = frequency.sqrt();
        let slope = rate * parity.slope(rate, half);
        let on_wall = 0.5 / (1.0 + self.slip * slope);
        let stress = TAU.sqrt() * on_wall * slope * parity.other().shape(rate, half, x);
        [stress, on_wall * parity.shape(rate, half, x)]
    }

    /// The wave of conduction and that of sound. With the normal viscosity μ and the conductivity κ, they solve
    ///
    /// ```text
    /// iωρ = −u′,        iωu = −(ρ + T − μu′)′,        c_v iωT = −u′ + κT″
    /// ```
    ///
    /// So their rates are the roots of (iω − aσ²)(c_v iω − κσ²) = σ², where a = μ + 1/iω.
    fn waves(&self, frequency: Complex64) -> [Wave; 2] {
        let stiffness = self.normal_viscosity + frequency.inv();
        let storage = self.heat_capacity * frequency;
        // The equation is `quartic` σ⁴ − 2 `middle` σ² + `constant` = 0.
        let quartic = stiffness * self.conductivity;
        let middle = 0.5 * (1.0 + stiffness * storage + frequency * self.conductivity);
        let constant = frequency * storage;
        let root = (middle * middle - quartic * constant).sqrt();
        let larger = if (middle.conj() * root).re < 0.0 { middle - root } else { middle + root };
        let fast = larger / quartic;
        let slow = constant / larger;
        // Each temperature comes from the equation in which it does not cancel.
        [
            Wave { rate: fast.sqrt(), temperature: frequency / fast - stiffness },
            Wave { rate: slow.sqrt(), temperature: (storage - self.conductivity * slow).inv() },
        ]
    }

    /// The normal stress, u, T and ρ, where the first wall has the velocity 1/2 and T has this `parity`.
    fn sound(&self, frequency: Complex64, parity: Parity, half: f64, x: f64) -> [Complex64; 4] {
        let waves = self.waves(frequency);
        // The two amplitudes make u = 1/2 and T − `jump` T′ = 0 on the wall.
        let slope = |wave: &Wave| parity.slope(wave.rate, half);
        let velocities = waves.each_ref().map(|wave| slope(wave) / wave.rate);
        let jumps = waves
            .each_ref()
            .map(|wave| wave.temperature * (1.0 + self.jump * wave.rate * slope(wave)));
        let determinant = velocities[0] * jumps[1] - velocities[1] * jumps[0];
        let amplitudes = [0.5 * jumps[1] / determinant, -0.5 * jumps[0] / determinant];

        let fields = |n: usize| {
            let Wave { rate, temperature } = waves[n];
            let compression = amplitudes[n] * parity.shape(rate, half, x);
            let velocity = amplitudes[n] * parity.other().shape(rate, half, x) * velocities[n];
            let stress = compression * frequency / (rate * rate);
            [stress, velocity, compression * temperature, compression / frequency]
        };
        let conduction = fields(0);
        let sound = fields(1);
        std::array::from_fn(|field| conduction[field] + sound[field])
    }
}

impl Solution for Fluid {
    /// A steady flux is its coefficient over the gap, which the slip or the jump widens at both walls. A channel has
    /// Poiseuille's parabola on top of the slip, and a uniform creep.
    fn row(&self, gap: f64) -> Result<Vec<f64>, SlabError> {
        Ok(match (self.problem, self.problem.omega()) {
            (_, Some(omega)) => [0.0, gap]
                .map(|x| self.oscillation(omega, gap, x)[0])
                .iter()
                .flat_map(|z| [z.re, z.im])
                .collect(),
            (Problem::Couette, _) => vec![TAU.sqrt() / (gap + 2.0 * self.slip)],
            (Problem::Heat, _) => vec![
                self.conductivity / (gap + 2.0 * self.jump) / free_heat_flux(self.heat_capacity),
            ],
            _ => vec![(gap / 6.0 + self.slip) / SQRT_2, SQRT_2 * self.creep / gap],
        })
    }

    fn profile(&self, gap: f64, positions: &[f64]) -> Result<Vec<Vec<f64>>, SlabError> {
        let falling = |x: f64, length: f64| (0.5 * gap - x) / (gap + 2.0 * length);
        let row = |x: f64| match (self.problem, self.problem.omega()) {
            (_, Some(omega)) => {
                self.oscillation(omega, gap, x)[1..].iter().flat_map(|z| [z.re, z.im]).collect()
            }
            (Problem::Couette, _) => vec![0.5 + falling(x, self.slip)],
            (Problem::Heat, _) => vec![0.5 + falling(x, self.jump), -falling(x, self.jump)],
            _ => [0.5 * (x * (gap - x) + self.slip * gap), self.creep, 0.0, -self.conductivity]
                .map(|value| value / (SQRT_2 * gap))
                .to_vec(),
        };
        Ok(positions.iter().map(|x| row(x * gap)).collect())
    }
}
