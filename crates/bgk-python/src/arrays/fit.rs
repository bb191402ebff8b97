//! Fits.

use bgk_scattering::{FitError, Measurement, Parameter};
use bgk_table::Source;
use numpy::PyArray1;
use pyo3::prelude::*;

use super::gases::Gases;
use super::numbers::{Flat, word};
use super::scattering::View;
use super::tables::GivenTable;
use crate::calling::errors::bad;
use crate::calling::on_worker;

/// The frequencies, the signal and perhaps its errors.
type Table<'py> = (Flat<'py>, Flat<'py>, Option<Flat<'py>>);
/// A parameter's name, unit, value and error.
type Estimate = (&'static str, Option<&'static str>, f64, f64);

fn table<'py>(py: Python<'py>, data: &Measurement) -> Table<'py> {
    let flat = |values| PyArray1::from_slice(py, values);
    (flat(data.frequencies()), flat(data.signal()), data.errors().map(flat))
}

/// The estimates, the reduced χ², the data by rising frequency, and the fitted signal.
#[pyfunction]
pub fn fit<'py>(
    data: GivenTable,
    gases: &Gases,
    k: f64,
    view: &View,
    free: Vec<String>,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(Vec<Estimate>, f64, Table<'py>, Flat<'py>)> {
    let free = free.iter().map(|name| word("free", name)).collect::<PyResult<Vec<Parameter>>>()?;
    let source = data.source()?;
    let choices = data.choices();
    let gas = gases.first;
    let view = view.0.clone();
    let (data, fit) = on_worker(reporter, move |monitor| {
        let mut warn = |warning: String| monitor.warn(&warning);
        let experiment = gas.for_fitting(k, view, &mut warn);
        let experiment = experiment.ok_or_else(|| bad("gas: a fit needs a real gas"))?;
        // The message about a file names that file.
        let prefix = if let Source::File(_) = source { "" } else { "spectrum: " };
        let data = Measurement::read(&source, &choices, &mut warn)
            .map_err(|error| bad(format!("{prefix}{error}")))?;
        let fit =
            experiment.fit_until(&data, &free, &|| monitor.stop_requested()).map_err(|error| {
                match error {
                    FitError::Line(error) => bad(error),
                    error => error.into(),
                }
            })?;
        fit.warnings.iter().for_each(|warning| monitor.warn(warning));
        Ok((data, fit))
    })?;
    let estimates = fit
        .estimates
        .iter()
        .map(|own| (own.parameter.name(), own.parameter.unit(), own.value, own.error));
    Ok((
        estimates.collect(),
        fit.reduced_chi_squared,
        table(reporter.py(), &data),
        PyArray1::from_vec(reporter.py(), fit.signal),
    ))
}
