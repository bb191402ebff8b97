//! Grad's 13 moment equations and their regularisation.

use bgk_spectrum::{FluxRates, Gas};
use faer::{Mat, MatRef};

use super::forcing::{integral, oscillation};
use crate::closure::{MOST_PHASE, check_phase, flux_rates, reduce, structure_factor};
use crate::numerics::matrices::{exponential, product_rows, resolvent, view};
use crate::{Closure, ClosureError, Propagator, Window};

/// The fields, the stress and the heat flux as 13 unknowns. They start with no stress and no heat flux.
///
/// With P the projector on the 13 moments, Q = 1 − P and V = k·v, Grad-13 is PLP, and R13 is
/// PLP − τ PVQVP.
#[derive(Debug, Clone, Copy)]
pub struct Moments {
    gas: Gas,
    /// An error unless the gas is of the BGK family.
    rates: Result<FluxRates, ClosureError>,
    regularised: bool,
}

/// The matrices of the equations on the rows of [`Propagator`], in units of τ.
struct Generators {
    longitudinal: [[f64; 5]; 5],
    transverse: [[f64; 3]; 3],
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
        let name = if regularised { "r13" } else { "grad13" };
        Self { gas, rates: flux_rates(name, gas), regularised }
    }

    /// The generators and t/τ, or an error if rounding has destroyed the phase of sound by the time `t`.
    fn reduce(&self, k: f64, t: f64) -> Result<(Generators, f64), ClosureError> {
        let rates = self.rates?;
        let (kappa, time) = reduce(self.gas, k, t)?;
        if !self.regularised && kappa > MOST_PHASE {
            check_phase(k * t)?;
        }
        Ok((self.generators(rates, kappa), time))
    }

    /// The moment equations at κ = `k`. With w = i u_x, j = i q_x and p = i σ_xy, and x = κ² for R13 or 0 for Grad-13,
    ///
    /// ```text
    /// dρ/dt = −κw                                        du_y/dt = −κp
    /// dw/dt = κ (ρ + T + σ)                              dp/dt   = κ (u_y + 2q_y/5) − (r_σ + 8x/5) p
    /// dT/dt = −(2/3) κ (w + j)                           dq_y/dt = −κp − (r_q + 7x/5) q_y
    /// dσ/dt = −κ (4w/3 + 8j/15) − (r_σ + 9x/5) σ
    /// dj/dt = κ (5T/2 + σ) − (r_q + 16x/5) j
    /// ```
    fn generators(&self, FluxRates { stress, heat_flux, .. }: FluxRates, k: f64) -> Generators {
        // R13 adds the diffusion of the stress and of the heat flux.
        let x = if self.regularised { k * k } else { 0.0 };
        Generators {
            longitudinal: [
                [0.0, -k, 0.0, 0.0, 0.0],
                [k, 0.0, k, k, 0.0],
                [0.0, -k / 1.5, 0.0, 0.0, -k / 1.5],
                [0.0, -k / 0.75, 0.0, -stress - 1.8 * x, -k / 1.875],
                [0.0, 0.0, 2.5 * k, k, -heat_flux - 3.2 * x],
            ],
            transverse: [
                [0.0, -k, 0.0],
                [k, -stress - 1.6 * x, 0.4 * k],
                [0.0, -k, -heat_flux - 1.4 * x],
            ],
        }
    }
}

impl Generators {
    /// A `function` of each generator, applied to `state`.
    fn apply(&self, function: impl Fn(MatRef<f64>) -> Mat<f64>, state: &Propagator) -> Propagator {
        let along = function(view(&self.longitudinal));
        let across = function(view(&self.transverse));
        let [transverse] = product_rows(view(&[state.transverse]), across.transpose());
        Propagator {
            longitudinal: product_rows(along.as_ref(), view(&state.longitudinal)),
            transverse,
        }
    }
}

impl Closure for Moments {
    fn gas(&self) -> Gas {
        self.gas
    }

    fn propagator(&self, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        self.evolve(&Propagator::IDENTITY, k, t)
    }

    fn evolve(&self, state: &Propagator, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        let (generators, time) = self.reduce(k, t)?;
        generators.apply(|generator| exponential(generator, time), state).checked(k, t)
    }

    fn integral(
        &self,
        state: &Propagator,
        k: f64,
        window: Window,
    ) -> Result<Propagator, ClosureError> {
        let (generators, _) = self.reduce(k, window.end)?;
        let tau = self.gas.tau();
        generators
            .apply(|generator| integral(generator, window.over(tau)), state)
            .times(tau)
            .checked(k, window.end)
    }

    fn oscillation(
        &self,
        state: &Propagator,
        k: f64,
        omega: f64,
        phase: f64,
    ) -> Result<Propagator, ClosureError> {
        let (generators, _) = self.reduce(k, 0.0)?;
        let tau = self.gas.tau();
        generators
            .apply(|generator| oscillation(generator, omega * tau, phase), state)
            .times(tau)
            .checked(k, 0.0)
    }

    fn structure_factor(&self, k: f64, omega: f64) -> Result<f64, ClosureError> {
        let rates = self.rates?;
        structure_factor(self.gas, k, omega, |kappa, frequency| {
            Ok(resolvent(view(&self.generators(rates, kappa).longitudinal), frequency)[(0, 0)].re)
        })
    }
}
