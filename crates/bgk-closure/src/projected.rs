//! Any closure, started from the slow part of a local equilibrium.

use std::ops::Range;

use bgk_spectrum::Gas;

use crate::{BeyondCritical, Closure, ClosureError, Cutoff, Propagator, Spectral, Start, Window};

/// A closure that starts from the projection of the fields on the slow modes.
///
/// In its first collisions a gas slips from local equilibrium onto the slow manifold, which moves its
/// fields by order (τk)². No closure on five fields can follow that, exact or not. Starting after the
/// slip leaves only the error of the closure's equations. The moment models also get the stress and the heat flux of
/// the slow state.
///
/// ```
/// use bgk_closure::{BeyondCritical, ChapmanEnskog, Closure, Gas, Kinetic, Projected};
///
/// let gas = Gas::bgk(1.0)?;
/// let (raw, truth) = (ChapmanEnskog::burnett(gas), Kinetic::new(gas).propagator(0.05, 15.0)?);
/// let projected = Projected::new(Box::new(raw.clone()), BeyondCritical::Truncate);
/// let error = |closure: &dyn Closure| closure.propagator(0.05, 15.0).map(|p| p.distance(&truth));
/// assert!(error(&projected)? < 0.1 * error(&raw)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Projected {
    closure: Box<dyn Closure>,
    /// The exact closure from local equilibrium. Its propagator at t = 0 is the projection.
    slow: Spectral,
}

impl Projected {
    /// `beyond` says what the start is past the critical wave number.
    pub fn new(closure: Box<dyn Closure>, beyond: BeyondCritical) -> Self {
        let slow = Spectral::new(closure.gas()).with_start(Start::Equilibrium);
        Self { closure, slow: slow.with_beyond_critical(beyond) }
    }

    /// Projects `state` on the slow modes, and applies `onward` to the result.
    fn starting(
        &self,
        state: &Propagator,
        k: f64,
        onward: impl Fn(&Propagator) -> Result<Propagator, ClosureError>,
    ) -> Result<Propagator, ClosureError> {
        let start = self.slow.evolve(state, k, 0.0)?;
        // A mode that the projection removes stays zero. Skipping it keeps an unstable closure from overflowing there.
        if start == Propagator::default() { Ok(start) } else { onward(&start) }
    }
}

impl Closure for Projected {
    fn gas(&self) -> Gas {
        self.closure.gas()
    }

    fn propagator(&self, k: f64, t: f64) -> Result<Propagator, ClosureError> {
        self.starting(&Propagator::IDENTITY, k, |start| self.closure.evolve(start, k, t))
    }

    fn integral(
        &self,
        state: &Propagator,
        k: f64,
        window: Window,
    ) -> Result<Propagator, ClosureError> {
        self.starting(state, k, |start| self.closure.integral(start, k, window))
    }

    fn oscillation(
        &self,
        state: &Propagator,
        k: f64,
        omega: f64,
        phase: f64,
    ) -> Result<Propagator, ClosureError> {
        self.starting(state, k, |start| self.closure.oscillation(start, k, omega, phase))
    }

    fn structure_factor(&self, _: f64, _: f64) -> Result<f64, ClosureError> {
        Err(ClosureError::ProjectedSpectrum)
    }

    fn cutoff(&self) -> Option<Cutoff> {
        self.slow.cutoff()
    }

    fn unstable_range(&self) -> Option<Range<f64>> {
        let end = self.cutoff().map_or(f64::INFINITY, |cutoff| cutoff.k);
        let range = self.closure.unstable_range().filter(|range| range.start < end)?;
        Some(range.start..range.end.min(end))
    }

    fn noise(&self) -> f64 {
        self.closure.noise()
    }
}
