//! S(k, ω) under one closure.

use bgk_closure::{BeyondCritical, Closure, ClosureError, ClosureKind, Gas, Start};
use bgk_spectrum::SpectrumError;

use crate::convolution::{Convolution, Line};
use crate::wave_number::checked;
use crate::{Instrument, ScatteringError, View};

/// The spectrum of one gas under one closure.
#[derive(Debug)]
pub struct LineShape {
    closure: Box<dyn Closure>,
    thermal_speed: f64,
    view: View,
}

impl LineShape {
    /// With the `thermal_speed` of a real gas, and τ in metres, all is in SI units; otherwise give 1.
    /// Only the spectral closure heeds `start`.
    pub fn new(
        gas: Gas,
        thermal_speed: f64,
        kind: ClosureKind,
        start: Start,
    ) -> Result<Self, ScatteringError> {
        let start = match kind {
            ClosureKind::Euler => return Err(ScatteringError::Euler),
            ClosureKind::Spectral => start,
            _ => kind.default_start(),
        };
        kind.check(gas).map_err(ScatteringError::Closure)?;
        Ok(Self {
            closure: kind.build(gas, start, BeyondCritical::Error),
            thermal_speed,
            view: View::default(),
        })
    }

    /// The same line in another `view`.
    #[must_use]
    pub fn through(self, view: View) -> Self {
        Self { view, ..self }
    }

    /// S at the angular frequency `omega`. Its integral over all of them is 1.
    pub fn at(&self, k: f64, omega: f64) -> Result<f64, ScatteringError> {
        let mut one = [omega];
        self.fill(k, &mut one).map(|()| one[0])
    }

    /// Replaces each angular frequency by S, which is much faster than one at a time.
    pub fn fill(&self, k: f64, omegas: &mut [f64]) -> Result<(), ScatteringError> {
        let Some(instrument) = self.view.instrument() else { return self.bare(k, omegas) };
        if let Some(&omega) = omegas.iter().find(|omega| !omega.is_finite()) {
            return Err(ScatteringError::Closure(ClosureError::Frequency { k, omega }));
        }
        let line = self.convolved(
            k,
            instrument,
            omegas.iter().fold(0.0, |most, omega| omega.abs().max(most)),
        )?;
        let mie = self.view.mie();
        omegas
            .iter_mut()
            .for_each(|omega| *omega = (1.0 - mie) * line.at(*omega) + mie * instrument.at(*omega));
        Ok(())
    }

    /// The gas's own line.
    pub(crate) fn bare(&self, k: f64, omegas: &mut [f64]) -> Result<(), ScatteringError> {
        let k = checked(k)?;
        let per_speed = |value: &mut f64| *value /= self.thermal_speed;
        omegas.iter_mut().for_each(per_speed);
        self.closure.structure_factors(k, omegas).map_err(sorted)?;
        omegas.iter_mut().for_each(per_speed);
        Ok(())
    }

    pub(crate) fn convolved(
        &self,
        k: f64,
        instrument: &Instrument,
        farthest: f64,
    ) -> Result<Convolution, ScatteringError> {
        let area = self.closure.propagator(checked(k)?, 0.0).map_err(sorted)?.longitudinal[0][0];
        let line =
            Line { fill: &|omegas| self.bare(k, omegas), doppler: k * self.thermal_speed, area };
        Convolution::new(&line, instrument, farthest)
    }
}

fn sorted(error: ClosureError) -> ScatteringError {
    match error {
        ClosureError::Spectrum(SpectrumError::PastEnd { .. }) | ClosureError::Undamped(_) => {
            ScatteringError::NoLine(error)
        }
        _ => ScatteringError::Closure(error),
    }
}
