//! The first collision times after a local equilibrium, at every wave number.
//!
//! In x = κ/(1 + κ) and s = (1 + κ) t/τ the solution is smooth from the continuum to free flight, and all
//! but the slow modes have gone by a fixed s. So it is integrated once, by Taylor series in s at the
//! Chebyshev points of a few ranges of x, and those series are kept.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

use bgk_special::vectorised;
use num_complex::Complex64;

use super::brackets::size;
use super::cut::{Cut, HEAT_FLUX, STRESS, absorbing, conserved, streaming};
use super::gas::Boltzmann;

/// The ranges of x. Sound is least damped in the first ones.
const EDGES: [f64; 7] = [0.0, 0.1, 0.2, 0.32, 0.48, 0.7, 1.0];
const NODES: usize = 16;
/// By this s, what is not a slow mode is below 1e-6.
const END: f64 = 40.0;
/// So many terms are stable up to `REACH` over the largest rate, and within 1e-10 for the low moments.
const TERMS: usize = 20;
const REACH: f64 = 7.0;
const LONGEST_STEP: f64 = 0.75;
/// A state that has fallen to this is not followed further.
const GONE: f64 = 1e-11;

/// One number at each node.
type Lanes = [f64; NODES];

/// The kinetic solution of a Boltzmann gas before only its slow modes are left. Each range of κ is
/// computed when it is first needed.
#[derive(Debug)]
pub struct Flight {
    gas: Arc<Boltzmann>,
    patches: [OnceLock<Patch>; EDGES.len() - 1],
}

#[derive(Debug)]
struct Patch {
    nodes: Lanes,
    step: f64,
    /// For a start in ρ, in w, in T and in u_y: in each step, each term of the series of five moments.
    series: [Vec<[[Lanes; 5]; TERMS]>; 4],
}

impl Flight {
    pub(crate) fn new(gas: Arc<Boltzmann>) -> Self {
        Self { gas, patches: Default::default() }
    }

    /// The time t/τ from which only the slow modes are left.
    pub fn end(kappa: f64) -> f64 {
        END / (1.0 + kappa)
    }

    /// The rows of [`Resolvent::longitudinal`](crate::Resolvent::longitudinal) and of the transverse block
    /// at the `time` t/τ, up to [`Self::end`].
    pub fn at(&self, kappa: f64, time: f64) -> ([[f64; 3]; 5], [f64; 3]) {
        let patch = self.patch(kappa);
        let steps = (1.0 + kappa) * time / patch.step;
        patch.sum(kappa, &[(steps as usize, from_fn(|n| steps.fract().powi(n as i32)))])
    }

    /// The integral of those rows times cos(`phase` − ωt), over a `length` of time from `start`.
    pub fn integral(
        &self,
        kappa: f64,
        [start, length]: [f64; 2],
        omega: f64,
        phase: f64,
    ) -> ([[f64; 3]; 5], [f64; 3]) {
        let patch = self.patch(kappa);
        let step = patch.step / (1.0 + kappa);
        let first = start / step;
        let last = (start + length).min(Self::end(kappa)) / step;
        let whole = moments(1.0, omega * step);
        let weights = |index: usize| {
            let [low, high] = [first, last].map(|end| match end - index as f64 {
                ..=0.0 => [Complex64::ZERO; TERMS],
                1.0.. => whole,
                part => moments(part, omega * step),
            });
            let turn = Complex64::from_polar(step, phase - omega * step * index as f64);
            (index, from_fn(|n| (turn * (high[n] - low[n])).re))
        };
        patch.sum(kappa, &Vec::from_iter((first as usize..=last as usize).map(weights)))
    }

    fn patch(&self, kappa: f64) -> &Patch {
        let index = EDGES[1..EDGES.len() - 1].partition_point(|&edge| edge < kappa / (1.0 + kappa));
        self.patches[index].get_or_init(|| Patch::new(self.gas.coarse(), index))
    }
}

/// ∫ uⁿ exp(−i `rate` u) du from 0 to `end`. Each recurrence runs the way in which it is stable.
fn moments(end: f64, rate: f64) -> [Complex64; TERMS] {
    let angle = rate * end;
    let mut all = [Complex64::ZERO; TERMS];
    let last = Complex64::cis(-angle);
    let upward = (angle.abs() as usize).min(TERMS);
    let mut moment = Complex64::ZERO;
    for (n, kept) in all.iter_mut().enumerate().take(upward) {
        moment = (last - if n == 0 { Complex64::ONE } else { moment * n as f64 })
            * Complex64::new(0.0, 1.0 / angle);
        *kept = moment;
    }
    moment = Complex64::ZERO;
    for n in (upward..if upward < TERMS { TERMS + 12 + 2 * upward } else { 0 }).rev() {
        moment = (last + moment * Complex64::new(0.0, angle)) * (1.0 / (n + 1) as f64);
        if n < TERMS {
            all[n] = moment;
        }
    }
    from_fn(|n| all[n] * end.powi(n as i32 + 1))
}

impl Patch {
    /// The sum over some steps of the terms of their series, each times its factor.
    fn sum(&self, kappa: f64, steps: &[(usize, [f64; TERMS])]) -> ([[f64; 3]; 5], [f64; 3]) {
        let Self { nodes, series, .. } = self;
        let x = kappa / (1.0 + kappa);
        let others = |i: usize| nodes.iter().enumerate().filter(move |(j, _)| *j != i);
        let weights: Lanes = from_fn(|i| {
            let [above, below] = others(i)
                .fold([1.0; 2], |[a, b], (_, node)| [a * (x - node), b * (nodes[i] - node)]);
            above / below
        });
        let [density, velocity, temperature, shear] = series.each_ref().map(|known| {
            let sums = vectorised!({
                let mut sums = [[0.0; NODES]; 5];
                for (index, factors) in steps {
                    for (term, factor) in known.get(*index).into_iter().flatten().zip(factors) {
                        for (sum, term) in
                            sums.as_flattened_mut().iter_mut().zip(term.as_flattened())
                        {
                            *sum += factor * term;
                        }
                    }
                }
                sums
            });
            sums.map(|lanes| {
                lanes.iter().zip(weights).map(|(value, weight)| value * weight).sum::<f64>()
            })
        });
        (
            from_fn(|row| [density[row], velocity[row], temperature[row]]),
            [shear[1], -shear[3] * 0.75f64.sqrt(), shear[4]],
        )
    }

    fn new(cut: Cut, index: usize) -> Self {
        let low = EDGES[index];
        let high = EDGES[index + 1];
        let nodes: Lanes = from_fn(|i| {
            low + (high - low) * (0.5 + 0.5 * (PI * (i as f64 + 0.5) / NODES as f64).cos())
        });
        let collisions = cut.rates[0][size(cut.degree, 0) - 1]
            .iter()
            .take(size(cut.degree, 0))
            .map(|rate| rate.abs())
            .sum::<f64>();
        let flight = cut.absorption(cut.degree, 0).hypot(2.0 * (cut.degree as f64).sqrt());
        let step = LONGEST_STEP.min(REACH / (collisions * (1.0 - high) + flight * high));
        let starts =
            [(0, (0, 0), 1.0), (0, (1, 0), 1.0), (0, (0, 1), -1.5f64.sqrt()), (1, (1, 0), 1.0)];
        let series = starts.map(|(m, moment, amount)| {
            vectorised!(Integration { cut, nodes, step, m, moment, amount }.run())
        });
        Self { nodes, step, series }
    }
}

/// The series from a start with the `amount` in one `moment`.
struct Integration<'a> {
    cut: Cut<'a>,
    nodes: Lanes,
    step: f64,
    m: usize,
    moment: (usize, usize),
    amount: f64,
}

impl Integration<'_> {
    #[inline(always)]
    fn run(self) -> Vec<[[Lanes; 5]; TERMS]> {
        let Self { cut, nodes, step, m, moment, amount } = self;
        // Each l has a row of zeros on either side, and so has the whole state.
        let width = size(cut.degree, 0) + 2;
        let place = |(l, n): (usize, usize)| (l + 1) * width + n + 1;
        let moments = (m..=cut.degree).flat_map(|l| (0..size(cut.degree, l)).map(move |n| (l, n)));
        let moments: Vec<_> = moments
            .map(|(l, n)| {
                let below = if l > m {
                    [streaming(m, l - 1, n)[0], streaming(m, l - 1, n + 1)[1]]
                } else {
                    [0.0; 2]
                };
                let rates = if n < conserved(l) {
                    &[][..]
                } else {
                    &cut.rates[l][n][conserved(l)..size(cut.degree, l)]
                };
                (
                    place((l, n)),
                    place((l, conserved(l))),
                    rates,
                    below,
                    streaming(m, l, n),
                    cut.absorption(l, n),
                )
            })
            .collect();
        let colliding = nodes.map(|x| 1.0 - x);
        let absorbed = nodes.map(|x| (1.0 - x) * absorbing(x / (1.0 - x)));
        let outputs = [
            ((0, 0), 1.0),
            ((1, 0), 1.0),
            ((0, 1), -(2.0f64 / 3.0).sqrt()),
            (STRESS, -(4.0f64 / 3.0).sqrt()),
            (HEAT_FLUX, -2.5f64.sqrt()),
        ];

        let mut state = vec![[0.0; NODES]; (cut.degree + 3) * width];
        let mut term = state.clone();
        let mut next = state.clone();
        let mut steps = Vec::new();
        state[place(moment)] = [amount; NODES];
        while steps.len() as f64 * step < END
            && state.as_flattened().iter().any(|value| value.abs() > GONE)
        {
            let mut series = [[[0.0; NODES]; 5]; TERMS];
            term.copy_from_slice(&state);
            for (order, kept) in series.iter_mut().enumerate() {
                *kept =
                    outputs.map(|(moment, factor)| term[place(moment)].map(|value| factor * value));
                let factor = step / (order + 1) as f64;
                for &(at, first, rates, below, above, absorption) in &moments {
                    let mut collided = [0.0; NODES];
                    for (rate, lanes) in rates.iter().zip(&term[first..]) {
                        for i in 0..NODES {
                            collided[i] += rate * lanes[i];
                        }
                    }
                    let [a, b, c, d, own] =
                        [at - width, at - width + 1, at + width, at + width - 1, at]
                            .map(|n| &term[n]);
                    let next = &mut next[at];
                    let state = &mut state[at];
                    for i in 0..NODES {
                        let streamed =
                            below[0] * a[i] + below[1] * b[i] - above[0] * c[i] - above[1] * d[i];
                        next[i] = factor
                            * (nodes[i] * streamed
                                - colliding[i] * collided[i]
                                - absorption * absorbed[i] * own[i]);
                        state[i] += next[i];
                    }
                }
                std::mem::swap(&mut term, &mut next);
            }
            steps.push(series);
        }
        steps
    }
}
