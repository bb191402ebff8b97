//! The experiment that a spectrum comes from.

use bgk_gas::Description;
use bgk_spectrum::Model;

use super::prediction::Prediction;
use super::{Fit, FitError, Measurement, Parameter, search, verdict};
use crate::View;

/// A real gas that scatters light. Its values, and the view's Mie share, are the first guess of a fit.
///
/// ```
/// use std::f64::consts::{FRAC_PI_2, TAU};
///
/// use bgk_closure::{ClosureKind, Gas, Start};
/// use bgk_gas::{Description, Species};
/// use bgk_scattering::*;
///
/// let air = Description::named(Species::Air, 295.0, 1e5).resolve()?;
/// let (model, k) = (air.tenti()?, laser_wave_number(355e-9, FRAC_PI_2)?);
/// let view = View::new(Some(Instrument::gaussian(TAU * 230e6)?), 0.0)?;
/// let gas = Gas::new(air.mean_free_path(model), model)?;
/// let line = LineShape::new(gas, air.thermal_speed(), ClosureKind::Kinetic, Start::Equilibrium)?;
/// let hertz: Vec<f64> = (-100..=100).map(|n| f64::from(n) * 4e7).collect();
/// let mut signal: Vec<f64> = hertz.iter().map(|f| TAU * f).collect();
/// line.through(view.clone()).fill(k, &mut signal)?;
///
/// let guess = Experiment::new(Description::named(Species::Air, 260.0, 1e5), model, k, view);
/// let fit = guess.fit(&Measurement::new(&hertz, &signal, None)?, &[Parameter::Temperature])?;
/// assert!((fit.estimates[0].value - 295.0).abs() < 1e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Experiment {
    gas: Description,
    model: Model,
    k: f64,
    view: View,
}

impl Experiment {
    /// The parameters of Tenti's `model` are not used: they follow from `gas` as it varies.
    pub fn new(gas: Description, model: Model, k: f64, view: View) -> Self {
        Self { gas, model, k, view }
    }

    /// Fits the kinetic line by least squares: the `free` parameters, and the height, centre and background.
    pub fn fit(&self, data: &Measurement, free: &[Parameter]) -> Result<Fit, FitError> {
        self.fit_until(data, free, &|| false)
    }

    /// The same, but it fails soon after `stop` has begun to return true.
    pub fn fit_until(
        &self,
        data: &Measurement,
        free: &[Parameter],
        stop: &dyn Fn() -> bool,
    ) -> Result<Fit, FitError> {
        let is_free = |parameter: &Parameter| {
            free.contains(parameter) || !Parameter::OPTIONAL.contains(parameter)
        };
        let free: Vec<_> = Parameter::ALL.into_iter().filter(is_free).collect();
        let distinct = data.frequencies().chunk_by(|a, b| a == b).count();
        let refuse = |message: &str| Err(FitError::Request(message.to_owned()));
        if free.contains(&Parameter::BulkViscosity) && !matches!(self.model, Model::Tenti { .. }) {
            return refuse(
                "bulk_viscosity can be free only with the model tenti, since a monatomic gas has none",
            );
        } else if free.contains(&Parameter::Mie) && self.view.instrument().is_none() {
            return Err(crate::ScatteringError::BareSpike.into());
        } else if distinct <= free.len() {
            return refuse(&format!(
                "{} parameters need more than {distinct} frequencies; measure more, or free fewer",
                free.len()
            ));
        } else if data.signal().windows(2).all(|pair| (pair[0] - pair[1]).abs() < 1e-100) {
            return refuse(
                "the signal is the same at every frequency, so it holds no line; choose its column",
            );
        }
        let mut prediction = Prediction::new(self.gas, self.model, self.k, &self.view, data, stop)?;
        let end = search::run(&mut prediction, &free)?;
        verdict::judge(&prediction, &free, &end)
    }
}
