//! The kinetic solution of one monatomic species in its first collision times, at every wave number.
//!
//! In the variables x = κ/(1 + κ) and s = (1 + κ) t/τ the solution is smooth all the way from the continuum to
//! free flight, and by a fixed s only the slow modes are left. So it is computed once and then interpolated:
//! in x between the Chebyshev points of a few ranges, and in s by the Taylor series of each time step. `taylor`
//! computes those series, and `weights` integrates them against an oscillation.

mod taylor;
mod weights;

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::OnceLock;

use bgk_special::vectorised;
use num_complex::Complex64;

use super::levels::levels;
use crate::collisions::{Collisions, Sector};
use taylor::{AtNodes, END, NODES, Output, Step, System, TERMS};
use weights::power_integrals;

/// The ranges of x. They are shortest where sound is least damped.
const EDGES: [f64; 7] = [0.0, 0.1, 0.2, 0.32, 0.48, 0.7, 1.0];

/// The rows (ρ, w, T, σ, j) of the longitudinal block for a start in (ρ, w, T), and the transverse block. These are
/// the density, w = i u_x, the temperature, the stress and j = i q_x. The factors i make all entries real.
type Blocks = ([[f64; 3]; 5], [f64; 3]);

/// The kinetic solution of a Boltzmann gas before only its slow modes are left. Each range of κ is
/// computed when it is first needed.
#[derive(Debug)]
pub struct Flight {
    longitudinal: System,
    transverse: System,
    ranges: [OnceLock<Range>; EDGES.len() - 1],
}

/// The solution over one range of x.
#[derive(Debug)]
struct Range {
    /// The values of x at which it is known.
    nodes: AtNodes,
    /// The length of a step in s.
    step: f64,
    /// The steps from a start in ρ, in w and in T.
    longitudinal: [Vec<Step>; 3],
    /// The steps from a start in u_y.
    transverse: Vec<Step>,
}

/// A linear function of the Taylor series of one step.
struct Weights {
    /// The number of the step.
    step: usize,
    /// The factor on each term.
    factors: [f64; TERMS],
}

impl Flight {
    pub(crate) fn new(collisions: &Collisions, degree: usize) -> Self {
        Self {
            longitudinal: System::new(&levels(collisions, Sector::Longitudinal, degree)),
            transverse: System::new(&levels(collisions, Sector::Transverse, degree)),
            ranges: Default::default(),
        }
    }

    /// The time t/τ from which only the slow modes are left.
    pub fn end(kappa: f64) -> f64 {
        END / (1.0 + kappa)
    }

    /// The rows of [`Resolvent::longitudinal`](crate::Resolvent::longitudinal) and of the transverse block
    /// at the `time` t/τ, up to [`Self::end`].
    pub fn at(&self, kappa: f64, time: f64) -> Blocks {
        let range = self.range(kappa);
        let steps = (1.0 + kappa) * time / range.step;
        let factors = from_fn(|power| steps.fract().powi(power as i32));
        range.evaluate(kappa, &[Weights { step: steps as usize, factors }])
    }

    /// The integral of those rows times cos(`phase` − ωt), over a `length` of time from `start`.
    pub fn integral(
        &self,
        kappa: f64,
        [start, length]: [f64; 2],
        omega: f64,
        phase: f64,
    ) -> Blocks {
        let range = self.range(kappa);
        let duration = range.step / (1.0 + kappa);
        // The ends of the integral, counted in steps.
        let first = start / duration;
        let last = (start + length).min(Self::end(kappa)) / duration;
        let over_whole_step = power_integrals(1.0, omega * duration);
        let up_to = |share_of_step: f64| match share_of_step {
            ..=0.0 => [Complex64::ZERO; TERMS],
            1.0.. => over_whole_step,
            share => power_integrals(share, omega * duration),
        };
        let weights = |step: usize| {
            let lower = up_to(first - step as f64);
            let upper = up_to(last - step as f64);
            let turn = Complex64::from_polar(duration, phase - omega * duration * step as f64);
            Weights { step, factors: from_fn(|power| (turn * (upper[power] - lower[power])).re) }
        };
        range.evaluate(kappa, &Vec::from_iter((first as usize..=last as usize).map(weights)))
    }

    fn range(&self, kappa: f64) -> &Range {
        let x = kappa / (1.0 + kappa);
        let index = EDGES[1..EDGES.len() - 1].partition_point(|&edge| edge < x);
        self.ranges[index].get_or_init(|| self.integrate(EDGES[index], EDGES[index + 1]))
    }

    /// The solution for x from `low` to `high`.
    fn integrate(&self, low: f64, high: f64) -> Range {
        let chebyshev = |i: usize| 0.5 + 0.5 * (PI * (i as f64 + 0.5) / NODES as f64).cos();
        let nodes = from_fn(|i| low + (high - low) * chebyshev(i));
        let along = &self.longitudinal;
        let across = &self.transverse;
        let step = along.longest_step(high);

        // Each moment is a multiple of one Burnett function ψₙₗ. The minus signs come from the factor iˡ on each
        // function, and from the Laguerre polynomial of n = 1, which falls with the energy.
        let moment =
            |system: &System, l, n, factor| Output { function: system.index(l, n), factor };
        let density = moment(along, 0, 0, 1.0);
        let velocity = moment(along, 1, 0, 1.0);
        let temperature = moment(along, 0, 1, -(2.0f64 / 3.0).sqrt());
        let stress = moment(along, 2, 0, -(4.0f64 / 3.0).sqrt());
        let heat_flux = moment(along, 1, 1, -2.5f64.sqrt());
        let outputs = [density, velocity, temperature, stress, heat_flux];
        let longitudinal = [density, velocity, temperature]
            .map(|start| along.integrate(&nodes, step, start, &outputs));

        let velocity = moment(across, 1, 0, 1.0);
        let outputs = [velocity, moment(across, 2, 0, 1.0), moment(across, 1, 1, -2.5f64.sqrt())];
        Range {
            nodes,
            step,
            longitudinal,
            transverse: across.integrate(&nodes, step, velocity, &outputs),
        }
    }
}

impl Range {
    /// The sum of these `weights` times their terms, interpolated to `kappa`.
    fn evaluate(&self, kappa: f64, weights: &[Weights]) -> Blocks {
        let lagrange = self.lagrange_weights(kappa / (1.0 + kappa));
        let moments = |steps: &Vec<Step>| {
            let at_nodes = vectorised!(weighted_sum(steps, weights));
            at_nodes.map(|values| {
                values.iter().zip(lagrange).map(|(value, weight)| value * weight).sum::<f64>()
            })
        };
        let [of_density, of_velocity, of_temperature] = self.longitudinal.each_ref().map(moments);
        let [velocity, stress, heat_flux, ..] = moments(&self.transverse);
        (
            from_fn(|row| [of_density[row], of_velocity[row], of_temperature[row]]),
            [velocity, stress, heat_flux],
        )
    }

    /// The value at `x` of the polynomial of each node that is 1 there and 0 at the other nodes.
    fn lagrange_weights(&self, x: f64) -> AtNodes {
        from_fn(|i| {
            let mut numerator = 1.0;
            let mut denominator = 1.0;
            for (_, node) in self.nodes.iter().enumerate().filter(|(j, _)| *j != i) {
                numerator *= x - node;
                denominator *= self.nodes[i] - node;
            }
            numerator / denominator
        })
    }
}

/// Each moment at each node. A step that is missing comes after the state has died away.
#[inline(always)]
fn weighted_sum(steps: &[Step], weights: &[Weights]) -> [AtNodes; 5] {
    let mut sums = [[0.0; NODES]; 5];
    for Weights { step, factors } in weights {
        for (term, factor) in steps.get(*step).into_iter().flatten().zip(factors) {
            for (sum, value) in sums.as_flattened_mut().iter_mut().zip(term.as_flattened()) {
                *sum += factor * value;
            }
        }
    }
    sums
}
