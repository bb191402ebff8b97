//! Navier–Stokes and Fourier between the plates, with slip and jump. All is in closed form.

use std::f64::consts::{SQRT_2, TAU};

use bgk_spectrum::CollisionOperator;
use num_complex::Complex64;

use crate::numerics::shapes::Parity;
use crate::problem::free_heat_flux;
use crate::solution::Solution;
use crate::{Problem, SlabError, Slip};

/// The viscosity is 1.
pub(crate) struct Fluid {
    problem: Problem,
    heat_capacity: f64,
    conductivity: f64,
    /// 4/3, and the bulk viscosity.
    normal_viscosity: f64,
    /// The lengths of the viscous slip and of the jump.
    slip: f64,
    jump: f64,
    creep: f64,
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
            _ => {
                let rate = frequency.sqrt();
                let slope = rate * parity.slope(rate, half);
                let wall = 0.5 / (1.0 + self.slip * slope);
                vec![
                    TAU.sqrt() * wall * slope * parity.other().shape(rate, half, x),
                    wall * parity.shape(rate, half, x),
                ]
            }
        });
        parts[0].iter().zip(&parts[1]).map(|(even, odd)| even + odd).collect()
    }

    /// The normal stress, u, T and ρ where the first wall has the velocity 1/2, and T has this `parity`.
    fn sound(&self, frequency: Complex64, parity: Parity, half: f64, x: f64) -> [Complex64; 4] {
        // The rates solve (iω − aσ²)(c_v iω − κσ²) = σ². One is sound's, and the other conduction's.
        let stiffness = self.normal_viscosity + frequency.inv();
        let heat = self.heat_capacity * frequency;
        let square = stiffness * self.conductivity;
        let middle = 0.5 * (1.0 + stiffness * heat + frequency * self.conductivity);
        let last = frequency * heat;
        let root = (middle * middle - square * last).sqrt();
        let larger = if (middle.conj() * root).re < 0.0 { middle - root } else { middle + root };
        let rates = [larger / square, last / larger].map(Complex64::sqrt);
        // For each, T for each unit of −u′, by the equation in which that does not cancel.
        let heating = [
            frequency / (rates[0] * rates[0]) - stiffness,
            (heat - self.conductivity * rates[1] * rates[1]).inv(),
        ];
        // Where −u′ is 1 at the wall: u there, and what is left of the condition of the jump.
        let slopes = rates.map(|rate| parity.slope(rate, half));
        let flow = [0, 1].map(|n| slopes[n] / rates[n]);
        let left = [0, 1].map(|n| heating[n] * (1.0 + self.jump * rates[n] * slopes[n]));
        let amplitudes =
            [left[1], -left[0]].map(|own| 0.5 * own / (flow[0] * left[1] - flow[1] * left[0]));
        let mode = |n: usize| {
            let even = amplitudes[n] * parity.shape(rates[n], half, x);
            let odd = amplitudes[n] * parity.other().shape(rates[n], half, x);
            [
                even * frequency / (rates[n] * rates[n]),
                odd * flow[n],
                even * heating[n],
                even / frequency,
            ]
        };
        [0, 1, 2, 3].map(|field| mode(0)[field] + mode(1)[field])
    }
}

impl Solution for Fluid {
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
