//! The truncated system integrated in time by Taylor series, at several wave numbers side by side.
//!
//! In x = κ/(1 + κ) and s = (1 + κ) t/τ the system is dg/ds = B g, with
//!
//! ```text
//! B = x (streaming) − (1 − x) (collisions + absorption)
//! ```
//!
//! Over a step h, g(s + uh) = Σ uⁿ gₙ for u from 0 to 1, where gₙ₊₁ = h B gₙ/(n + 1).

use bgk_special::vectorised;

use crate::truncation::levels::{Coupling, Level, absorption_factor, couplings, offsets};

/// This many values of x are integrated at once.
pub(super) const NODES: usize = 16;
/// By this s, all but the slow modes are below 1e-6.
pub(super) const END: f64 = 40.0;
/// The number of Taylor terms. With it, a step of up to `REACH` divided by the largest rate is stable, and gives the
/// low moments to 1e-10.
pub(super) const TERMS: usize = 20;
const REACH: f64 = 7.0;
const LONGEST_STEP: f64 = 0.75;
/// A state that has fallen to this is not followed further.
const NEGLIGIBLE: f64 = 1e-11;

/// One number for each value of x.
pub(super) type AtNodes = [f64; NODES];
/// The terms gₙ of one step, each for up to five moments.
pub(super) type Step = [[AtNodes; 5]; TERMS];

/// A moment that is `factor` times the amplitude of one function.
#[derive(Clone, Copy)]
pub(super) struct Output {
    pub function: usize,
    pub factor: f64,
}

/// One sector of the truncated system, by rows.
#[derive(Debug)]
pub(super) struct System {
    least_l: usize,
    /// The index of the first function of each level.
    offsets: Vec<usize>,
    equations: Vec<Equation>,
}

/// The row of one function.
#[derive(Debug)]
struct Equation {
    /// The index of the first function of its level.
    level_start: usize,
    /// Its row of Aₗ.
    rates: Vec<f64>,
    /// The functions of the neighbouring levels that stream into it, each with its factor.
    streaming: Vec<(usize, f64)>,
    absorption: f64,
}

/// What each part of B is multiplied by at each node.
struct Factors {
    streaming: AtNodes,
    collisions: AtNodes,
    absorption: AtNodes,
}

impl System {
    pub fn new(levels: &[Level]) -> Self {
        let offsets = offsets(levels.iter().map(|level| level.rates.nrows()));
        let mut equations = Vec::new();
        for (level, &level_start) in levels.iter().zip(&offsets) {
            for (function, &absorption) in level.absorption.iter().enumerate() {
                let rates = level.rates.col_as_slice(function).to_vec();
                equations.push(Equation { level_start, rates, streaming: Vec::new(), absorption });
            }
        }
        for (level, starts) in levels.iter().zip(offsets.windows(2)) {
            for Coupling { lower, upper, value } in couplings(&level.streaming) {
                equations[starts[1] + upper].streaming.push((starts[0] + lower, value));
                equations[starts[0] + lower].streaming.push((starts[1] + upper, -value));
            }
        }
        Self { least_l: levels[0].l, offsets, equations }
    }

    /// The index of ψₙₗ, in a gas of one monatomic species.
    pub fn index(&self, l: usize, n: usize) -> usize {
        self.offsets[l - self.least_l] + n
    }

    /// The step in s that is stable for every x up to `highest`.
    pub fn longest_step(&self, highest: f64) -> f64 {
        // The fastest collisions are those of the last function of l = 0. No molecule is faster than 2√degree.
        let collisions: f64 =
            self.equations[self.offsets[1] - 1].rates.iter().map(|rate| rate.abs()).sum();
        let degree = self.least_l + self.offsets.len() - 2;
        let absorption = self.equations[self.equations.len() - 1].absorption;
        let flight = absorption.hypot(2.0 * (degree as f64).sqrt());
        LONGEST_STEP.min(REACH / (collisions * (1.0 - highest) + flight * highest))
    }

    /// The steps of the `outputs` at these `nodes` x, from a state that has one unit of the moment `start`.
    pub fn integrate(
        &self,
        nodes: &AtNodes,
        step: f64,
        start: Output,
        outputs: &[Output],
    ) -> Vec<Step> {
        let factors = Factors {
            streaming: *nodes,
            collisions: nodes.map(|x| 1.0 - x),
            absorption: nodes.map(|x| (1.0 - x) * absorption_factor(x / (1.0 - x))),
        };
        let mut state = vec![[0.0; NODES]; self.equations.len()];
        let mut term = state.clone();
        let mut next_term = state.clone();
        state[start.function] = [start.factor.recip(); NODES];

        let mut steps = Vec::new();
        let is_alive =
            |state: &[AtNodes]| state.as_flattened().iter().any(|value| value.abs() > NEGLIGIBLE);
        while steps.len() as f64 * step < END && is_alive(&state) {
            let mut series: Step = [[[0.0; NODES]; 5]; TERMS];
            term.copy_from_slice(&state);
            for (order, moments) in series.iter_mut().enumerate() {
                for (moment, output) in moments.iter_mut().zip(outputs) {
                    *moment = term[output.function].map(|amplitude| output.factor * amplitude);
                }
                let scale = step / (order + 1) as f64;
                vectorised!(self.add_next_term(&factors, scale, &term, &mut next_term, &mut state));
                std::mem::swap(&mut term, &mut next_term);
            }
            steps.push(series);
        }
        steps
    }

    /// Sets `next_term` to `scale` B `term`, and adds it to `state`.
    #[inline(always)]
    fn add_next_term(
        &self,
        factors: &Factors,
        scale: f64,
        term: &[AtNodes],
        next_term: &mut [AtNodes],
        state: &mut [AtNodes],
    ) {
        for (function, equation) in self.equations.iter().enumerate() {
            let mut collided = [0.0; NODES];
            for (rate, amplitudes) in equation.rates.iter().zip(&term[equation.level_start..]) {
                for i in 0..NODES {
                    collided[i] += rate * amplitudes[i];
                }
            }
            let mut streamed = [0.0; NODES];
            for &(neighbour, value) in &equation.streaming {
                let amplitudes = &term[neighbour];
                for i in 0..NODES {
                    streamed[i] += value * amplitudes[i];
                }
            }
            let present = &term[function];
            let next = &mut next_term[function];
            let sum = &mut state[function];
            for i in 0..NODES {
                let absorbed = equation.absorption * factors.absorption[i] * present[i];
                next[i] = scale
                    * (factors.streaming[i] * streamed[i]
                        - factors.collisions[i] * collided[i]
                        - absorbed);
                sum[i] += next[i];
            }
        }
    }
}
