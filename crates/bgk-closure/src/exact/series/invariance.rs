//! The invariance equation, solved order by order in κ.
//!
//! The moments of f against the monic Hermite polynomials of v_x form two chains. With the factor
//! iⁿ on the n-th, streaming is real with integer entries: (DY)ₙ = Yₙ₊₁ − n Yₙ₋₁. If Y = Σ κⁿ Yₙ
//! gives all moments in terms of the fields, and A = −κ P D Y is the generator, then
//!
//! ```text
//! R Yₙ = −D Yₙ₋₁ − Σ Yₙ₋ₘ Aₘ      (m from 1 to n; R holds the collision rates)
//! ```

use std::array::from_fn;

use bgk_spectrum::FluxRates;

use crate::{ClosureError, Propagator};

/// Sparse entries (index, value), where the index 2n + c is moment n of chain c.
type Sparse = &'static [(usize, f64)];

/// A physical moment: how to read it from a state, and the state that holds one unit of it alone.
struct Moment {
    read: Sparse,
    state: Sparse,
}

/// ρ, i u, T, σ and i q. The second chain is weighted with (v_y² + v_z² − 2)/2.
const LONGITUDINAL: [Moment; 5] = [
    Moment { read: &[(0, 1.0)], state: &[(0, 1.0)] },
    Moment { read: &[(2, 1.0)], state: &[(2, 1.0)] },
    Moment { read: &[(4, -1.0 / 3.0), (1, 2.0 / 3.0)], state: &[(4, -1.0), (1, 1.0)] },
    Moment { read: &[(4, -2.0 / 3.0), (1, -2.0 / 3.0)], state: &[(4, -1.0), (1, -0.5)] },
    Moment { read: &[(6, -0.5), (3, 1.0)], state: &[(6, -1.2), (3, 0.4)] },
];

/// u_y, i σ_xy and q_y. The chains are weighted with v_y and with v_y (v_y² + v_z² − 4).
const TRANSVERSE: [Moment; 3] = [
    Moment { read: &[(0, 1.0)], state: &[(0, 1.0)] },
    Moment { read: &[(2, 1.0)], state: &[(2, 1.0)] },
    Moment { read: &[(4, -0.5), (1, 0.5)], state: &[(4, -0.4), (1, 1.6)] },
];

/// A state as a linear function of `F` fields.
type State<const F: usize> = Vec<[f64; F]>;

impl Moment {
    fn of<const F: usize>(&self, state: &State<F>) -> [f64; F] {
        from_fn(|j| self.read.iter().map(|&(index, weight)| weight * state[index][j]).sum())
    }

    fn add<const F: usize>(&self, state: &mut State<F>, amount: [f64; F]) {
        for &(index, weight) in self.state {
            (0..F).for_each(|j| state[index][j] += weight * amount[j]);
        }
    }
}

/// The terms Y₀, Y₁, … of one block, whose first `F` moments are conserved.
struct Expansion<'a, const F: usize> {
    moments: &'a [Moment],
    rates: [f64; 2],
    states: Vec<State<F>>,
    generators: Vec<[[f64; F]; F]>,
}

impl<'a, const F: usize> Expansion<'a, F> {
    fn new(moments: &'a [Moment], rates: FluxRates) -> Self {
        let mut equilibrium = vec![[0.0; F]; 8];
        (0..F).for_each(|i| moments[i].add(&mut equilibrium, from_fn(|j| f64::from(i == j))));
        let rates = [rates.stress, rates.heat_flux];
        Self { moments, rates, states: vec![equilibrium], generators: Vec::new() }
    }

    /// Finds the next term, and returns its stress and heat flux.
    fn advance(&mut self) -> [[f64; F]; 2] {
        let last = &self.states[self.states.len() - 1];
        let at = |index: usize| last.get(index).copied().unwrap_or([0.0; F]);
        let streamed = |index: usize| {
            let up = at(index + 2);
            let down = at(index.wrapping_sub(2));
            from_fn(|j| (index / 2) as f64 * down[j] - up[j])
        };
        let mut next: State<F> = (0..last.len() + 2).map(streamed).collect();
        self.generators.push(from_fn(|i| self.moments[i].of(&next)));
        for (state, generator) in self.states.iter().rev().zip(&self.generators) {
            for (target, row) in next.iter_mut().zip(state) {
                (0..F).for_each(|j| {
                    target[j] -= (0..F).map(|i| row[i] * generator[i][j]).sum::<f64>()
                });
            }
        }
        let fluxes = from_fn(|n| {
            let moment = &self.moments[F + n];
            let rate = self.rates[n];
            let source = moment.of(&next);
            moment.add(&mut next, source.map(|s| s * (1.0 / rate - 1.0)));
            source.map(|s| s / rate)
        });
        self.states.push(next);
        fluxes
    }
}

/// The first `count` Taylor coefficients of the closure's stress and heat flux, from κ⁰ on.
pub(crate) fn closure_terms(
    rates: FluxRates,
    count: usize,
) -> Result<Vec<Propagator>, ClosureError> {
    let mut longitudinal = Expansion::<3>::new(&LONGITUDINAL, rates);
    let mut transverse = Expansion::<1>::new(&TRANSVERSE, rates);
    let term = |n: usize| {
        if n == 0 {
            return Ok(Propagator::IDENTITY);
        }
        let [stress, heat] = longitudinal.advance();
        let [[p], [q]] = transverse.advance();
        let rows = [[0.0; 3], [0.0; 3], [0.0; 3], stress, heat];
        let term = Propagator { longitudinal: rows, transverse: [0.0, p, q] };
        term.checked(0.0, 0.0).map_err(|_| ClosureError::SeriesOverflow(n + 1))
    };
    (0..count).map(term).collect()
}
