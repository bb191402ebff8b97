//! The solution of the linear kinetic equation itself, by inverting its Laplace transform.
//!
//! At early times a `contour` integral encloses all poles of the resolvent. At late times only the residues of the slow
//! modes are summed. A gas with a slowly relaxing moment has a stage in between, in which a contour around the real
//! axis is added to the residue of sound.

mod contour;

use std::f64::consts::PI;
use std::sync::{Arc, OnceLock};

use bgk_spectrum::algebra::reciprocal;
use bgk_spectrum::{Branch, CollisionOperator, Flight, Gas, SpectrumError};
use num_complex::Complex64;

use crate::closure::reduce;
use crate::exact::mode_tables::ModeTables;
use crate::exact::modes::growth;
use crate::window::settled_gain;
use crate::{Closure, ClosureError, Propagator, Start, Window};
use contour::Contour;

/// After `LATE_TIME` collision times, or once kt reaches `LATE_PHASE`, only the hydrodynamic poles are left. Everything
/// else decays at least like exp(−t/2τ) and, by phase mixing, like exp(−kt/2), unless a moment relaxes slowly.
const LATE_TIME: f64 = 100.0;
const LATE_PHASE: f64 = 80.0;
/// The rounding error of a sum along the contour.
const CONTOUR_ROUNDING: f64 = 1e-13;
/// Above this τk, collisions change nothing in `f64`. While kt is below its reciprocal, the propagator is the identity.
const FREE_STREAMING: f64 = 1e18;

/// P₅ exp(tL) P₅: the kinetic solution from local equilibrium, at every wave number.
///
/// The velocity integrals are done exactly by the [`Resolvent`](bgk_spectrum::Resolvent), so there is no
/// velocity grid and no recurrence. The length of the Bromwich contour follows kt, and at late times the residues of
/// the slow modes replace it. The Boltzmann operator has its [`Flight`] in place of the contour.
#[derive(Debug, Clone)]
pub struct Kinetic {
    gas: Gas,
    operator: CollisionOperator,
    /// Built on first use: a line shape needs no tables, and there may be one line shape for each of thousands of
    /// gases.
    tables: OnceLock<Arc<ModeTables>>,
}

impl Kinetic {
    /// The kinetic equation of `gas`.
    pub fn new(gas: Gas) -> Self {
        Self { gas, operator: gas.model().operator(), tables: OnceLock::new() }
    }

    fn tables(&self) -> &ModeTables {
        self.tables.get_or_init(|| ModeTables::of(self.gas))
    }

    /// τk and τ. If τk exceeds `FREE_STREAMING`, where collisions no longer matter, τ is lowered to bring τk to that
    /// limit.
    fn scales(&self, k: f64, t: f64) -> Result<(f64, f64), ClosureError> {
        let (kappa, _) = reduce(self.gas, k, t)?;
        Ok(if kappa > FREE_STREAMING {
            (FREE_STREAMING, FREE_STREAMING / k)
        } else {
            (kappa, self.gas.tau())
        })
    }

    /// Two times t/τ: the whole resolvent contributes until the first, and only the slow modes after the second. The
    /// two differ for a gas with a slowly relaxing moment, which has further poles on the real axis besides the
    /// branches.
    fn stages(&self, kappa: f64) -> [f64; 2] {
        let [flux, slowest] = self.operator.slowest_rates();
        if self.flight().is_some() {
            return [Flight::end(kappa); 2];
        } else if slowest >= 0.5 {
            return [LATE_TIME.min(LATE_PHASE / kappa); 2];
        }
        let last =
            if kappa < self.tables().end { 0.5 * LATE_TIME / slowest } else { f64::INFINITY };
        // A slowly relaxing flux carries waves, which last until its relaxation or their spread of speeds has damped
        // them.
        [(LATE_PHASE / kappa.min(flux + kappa.min(kappa * kappa))).min(last), last]
    }

    /// The contour around all poles if `whole`, and otherwise around only the poles near the real axis.
    fn contour(&self, kappa: f64, whole: bool) -> Result<Contour<'_>, ClosureError> {
        Ok(Contour {
            operator: &self.operator,
            kappa: kappa.try_into()?,
            height: if whole { 3.0 * kappa } else { 0.0 },
        })
    }

    /// The early-time solution of an operator on a truncated basis. For an operator with a closed form it is `None`,
    /// which is decided without building the tables.
    fn flight(&self) -> Option<&Flight> {
        let is_truncated = self.operator.accuracy().truncation > 0.0;
        is_truncated.then(|| self.tables().flight.as_ref())?
    }

    /// The sum over the slow modes of their residues, each times the `factor` of its Λ.
    fn slow_modes(
        &self,
        kappa: f64,
        factor: impl Fn(Complex64) -> Complex64,
    ) -> Result<Propagator, ClosureError> {
        let modes = match kappa < self.tables().end {
            true => self.tables().modes(kappa)?,
            // A branch that does not exist has the weight zero.
            false if self.flight().is_none() => self.tables().continued_modes(kappa)?.0,
            // The other branches are about to end too, and have decayed like all the rest.
            false => return Ok(Propagator::default()),
        };
        Ok(modes.sum(Start::Equilibrium, factor))
    }

    /// The residues of the two sound modes alone, times `factor(Λ)`. A contour around the real axis leaves them out.
    fn sound(
        &self,
        kappa: f64,
        factor: impl Fn(Complex64) -> Complex64,
    ) -> Result<Propagator, ClosureError> {
        let lambda = match self.tables().spectrum.eigenvalue(Branch::Acoustic, kappa) {
            Err(SpectrumError::PastEnd { .. }) => return Ok(Propagator::default()),
            lambda => lambda?,
        };
        let block = self.operator.longitudinal(kappa.try_into()?, lambda, false);
        let factor = 2.0 * factor(lambda) * reciprocal(block.derivative);
        Ok(Propagator {
            longitudinal: block.adjugate.map(|row| row.map(|entry| (factor * entry).re)),
            transverse: [0.0; 3],
        })
    }
}

fn from_blocks((longitudinal, transverse): ([[f64; 3]; 5], [f64; 3])) -> Propagator {
    Propagator { longitudinal, transverse }
}

impl Closure for Kinetic {
    fn gas(&self) -> Gas {
        self.gas
    }

    fn propagator(&self, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        let (kappa, tau) = self.scales(k, t)?;
        let time = t / tau;
        if kappa * time * FREE_STREAMING < 1.0 {
            return Ok(Propagator::IDENTITY);
        }
        let [early, late] = self.stages(kappa);
        let factor = |lambda| growth(lambda, time);
        let propagator = match self.flight() {
            _ if time > late => self.slow_modes(kappa, factor)?,
            _ if time > early => {
                self.contour(kappa, false)?.at(time).plus(1.0, &self.sound(kappa, factor)?)
            }
            Some(flight) => from_blocks(flight.at(kappa, time)),
            None => self.contour(kappa, true)?.at(time),
        };
        propagator.checked(k, t)
    }

    fn integral(
        &self,
        state: &Propagator,
        k: f64,
        window: Window,
    ) -> Result<Propagator, ClosureError> {
        let (kappa, tau) = self.scales(k, window.end)?;
        let ages = window.over(tau);
        let mut sum = Propagator::default();
        if kappa * ages.end * FREE_STREAMING < 1.0 {
            return Propagator::uniform(window.gain(Complex64::ZERO).re)
                .after(state)
                .checked(k, window.end);
        }
        let [early, late] = self.stages(kappa);
        if let Some(part @ Window { end, length, omega, lag }) = ages.between(0.0, early) {
            sum = match self.flight() {
                Some(flight) => from_blocks(flight.integral(
                    kappa,
                    [part.start(), length],
                    omega,
                    omega * (end + lag),
                )),
                None => self.contour(kappa, true)?.integral(part),
            };
        }
        if let Some(part) = ages.between(early, late).filter(|_| early < late) {
            sum = sum.plus(1.0, &self.contour(kappa, false)?.integral(part));
            sum = sum.plus(1.0, &self.sound(kappa, |lambda| part.gain(lambda))?);
        }
        if let Some(part) = ages.between(late, f64::INFINITY) {
            sum = sum.plus(1.0, &self.slow_modes(kappa, |lambda| part.gain(lambda))?);
        }
        sum.times(tau).after(state).checked(k, window.end)
    }

    fn oscillation(
        &self,
        state: &Propagator,
        k: f64,
        omega: f64,
        phase: f64,
    ) -> Result<Propagator, ClosureError> {
        let (kappa, tau) = self.scales(k, 0.0)?;
        let omega = omega * tau;
        let sum = match self.flight() {
            // Solving for the resolvent of a truncated operator would cost several times as much.
            Some(flight) => {
                let end = Flight::end(kappa);
                let tail =
                    |lambda| growth(lambda, end) * settled_gain(lambda, omega, phase - omega * end);
                from_blocks(flight.integral(kappa, [0.0, end], omega, phase))
                    .plus(1.0, &self.slow_modes(kappa, tail)?)
            }
            None => self.contour(kappa, true)?.oscillation(omega, phase),
        };
        sum.times(tau).after(state).checked(k, 0.0)
    }

    fn structure_factor(&self, k: f64, omega: f64) -> Result<f64, ClosureError> {
        let mut one = [omega];
        self.structure_factors(k, &mut one).map(|()| one[0])
    }

    fn structure_factors(&self, k: f64, omegas: &mut [f64]) -> Result<(), ClosureError> {
        let kappa = self.gas.knudsen(k)?;
        let tau = self.gas.tau();
        if kappa.get() == 0.0 {
            return Err(ClosureError::ZeroWaveNumber);
        }
        let mut responses: Vec<f64> = omegas.iter().map(|omega| omega * tau).collect();
        self.operator.density_responses(kappa, &mut responses);
        omegas.iter_mut().zip(responses).try_for_each(|(omega, response)| {
            let s = tau * response / PI;
            if s.is_finite() {
                *omega = s;
                Ok(())
            } else {
                Err(ClosureError::Frequency { k, omega: *omega })
            }
        })
    }

    fn noise(&self) -> f64 {
        self.operator.accuracy().noise.max(CONTOUR_ROUNDING)
    }
}
