//! Grad's 13 moment equations and their regularisation.

use bgk_spectrum::Gas;

use super::forcing::{integral, oscillation};
use crate::closure::{MOST_PHASE, check_phase, needs_two_rates, reduce, structure_factor};
use crate::numerics::small_matrix::{Square, exponential, product, response};
use crate::{Closure, ClosureError, Propagator, Window};

/// The fields, the stress and the heat flux as 13 unknowns. They start with no stress and no heat flux.
///
/// With P the projector on the 13 moments, Q = 1 − P and V = k·v, Grad-13 is PLP, and R13 is
/// PLP − τ PVQVP.
#[derive(Debug, Clone, Copy)]
pub struct Moments {
    gas: Gas,
    /// The rates at which the stress and the heat flux relax.
    rates: [f64; 2],
    regularised: bool,
    /// An error unless the gas is of the BGK family.
    exists: Result<(), ClosureError>,
}

impl Moments {
    /// Grad-13.
    pub fn grad13(gas: Gas) -> Self {
        Self::new(gas, false)
    }

    /// R13.
    pub fn r13(gas: Gas) -> Self {
        Self::new(gas, true)
    }

    fn new(gas: Gas, regularised: bool) -> Self {
        let operator = gas.model().operator();
        Self {
            gas,
            rates: [operator.stress_rate(), operator.heat_flux_rate()],
            regularised,
            exists: needs_two_rates(if regularised { "r13" } else { "grad13" }, gas),
        }
    }

    /// The generators and t/τ, unless the phase of sound is lost by then.
    fn reduce(&self, k: f64, t: f64) -> Result<(Square<5>, Square<3>, f64), ClosureError> {
        self.exists?;
        let (kappa, time) = reduce(self.gas, k, t)?;
        if !self.regularised && kappa > MOST_PHASE {
            check_phase(k * t)?;
        }
        let (along, across) = self.generators(kappa);
        Ok((along, across, time))
    }

    /// The generators on the rows of [`Propagator`], in units of τ.
    fn generators(&self, k: f64) -> (Square<5>, Square<3>) {
        let [stress, heat] = self.rates;
        let x = if self.regularised { k * k } else { 0.0 };
        let longitudinal = [
            [0.0, -k, 0.0, 0.0, 0.0],
            [k, 0.0, k, k, 0.0],
            [0.0, -k / 1.5, 0.0, 0.0, -k / 1.5],
            [0.0, -k / 0.75, 0.0, -stress - 1.8 * x, -k / 1.875],
            [0.0, 0.0, 2.5 * k, k, -heat - 3.2 * x],
        ];
        (
            longitudinal,
            [[0.0, -k, 0.0], [k, -stress - 1.6 * x, 0.4 * k], [0.0, -k, -heat - 1.4 * x]],
        )
    }
}

fn applied(along: &Square<5>, across: &Square<3>, state: &Propagator) -> Propagator {
    let transverse = product(across, &state.transverse.map(|x| [x])).map(|[x]| x);
    Propagator { longitudinal: product(along, &state.longitudinal), transverse }
}

impl Closure for Moments {
    fn gas(&self) -> Gas {
        self.gas
    }

    fn propagator(&self, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        self.evolve(&Propagator::IDENTITY, k, t)
    }

    fn evolve(&self, state: &Propagator, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        let (along, across, time) = self.reduce(k, t)?;
        applied(&exponential(&along, time), &exponential(&across, time), state).checked(k, t)
    }

    fn integral(
        &self,
        state: &Propagator,
        k: f64,
        window: Window,
    ) -> Result<Propagator, ClosureError> {
        let (along, across, _) = self.reduce(k, window.end)?;
        let own = window.over(self.gas.tau());
        applied(&integral(&along, own), &integral(&across, own), state)
            .times(self.gas.tau())
            .checked(k, window.end)
    }

    fn oscillation(
        &self,
        state: &Propagator,
        k: f64,
        omega: f64,
        phase: f64,
    ) -> Result<Propagator, ClosureError> {
        let (along, across, _) = self.reduce(k, 0.0)?;
        let omega = omega * self.gas.tau();
        applied(&oscillation(&along, omega, phase), &oscillation(&across, omega, phase), state)
            .times(self.gas.tau())
            .checked(k, 0.0)
    }

    fn structure_factor(&self, k: f64, omega: f64) -> Result<f64, ClosureError> {
        self.exists?;
        structure_factor(self.gas, k, omega, |kappa, frequency| {
            Ok(response(&self.generators(kappa).0, frequency))
        })
    }
}
