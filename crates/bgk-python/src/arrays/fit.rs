//! Fits.

use std::path::PathBuf;

use bgk_config::Columns;
use bgk_scattering::{FitError, Measurement, Parameter};
use numpy::PyArray1;
use pyo3::prelude::*;

use super::gases::Gases;
use super::numbers::{Flat, Given, word};
use super::scattering::View;
use crate::calling::errors::{bad, raise};
use crate::calling::on_worker;

/// The frequencies, the signal and perhaps its errors.
type Table<'py> = (Flat<'py>, Flat<'py>, Option<Flat<'py>>);
/// A parameter's name, unit, value and error.
type Estimate = (&'static str, Option<&'static str>, f64, f64);

fn table<'py>(py: Python<'py>, data: &Measurement) -> Table<'py> {
    let flat = |values| PyArray1::from_slice(py, values);
    (flat(data.frequencies()), flat(data.signal()), data.errors().map(flat))
}

/// The table at `path`. `choices` are its three columns, and the unit of the first.
#[pyfunction]
pub fn read_measurement<'py>(
    path: PathBuf,
    choices: [Option<String>; 4],
    reporter: &Bound<'py, PyAny>,
) -> PyResult<Table<'py>> {
    let mut columns = Columns::default();
    [columns.frequency, columns.signal, columns.error, columns.frequency_unit] = choices;
    let data = on_worker(reporter, move |monitor| {
        let (data, warnings) = bgk_config::read_measurement(&path, &columns)?;
        warnings.iter().for_each(|warning| monitor.warn(warning));
        Ok(data)
    })?;
    Ok(table(reporter.py(), &data))
}

/// The estimates, the reduced χ², the data by rising frequency, and the fitted signal.
#[pyfunction]
pub fn fit<'py>(
    data: (Given, Given, Option<Given>),
    gases: &Gases,
    k: f64,
    view: &View,
    free: Vec<String>,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(Vec<Estimate>, f64, Table<'py>, Flat<'py>)> {
    let errors = data.2.as_ref().map(Given::as_slice).transpose()?;
    let data = Measurement::new(data.0.as_slice()?, data.1.as_slice()?, errors)
        .map_err(bad)
        .map_err(raise)?;
    let free = free.iter().map(|name| word("free", name)).collect::<PyResult<Vec<Parameter>>>()?;
    let sorted = table(reporter.py(), &data);
    let gas = gases.first;
    let view = view.0.clone();
    let fit = on_worker(reporter, move |monitor| {
        let experiment = gas.for_fitting(k, view, &mut |warning| monitor.warn(&warning));
        let experiment = experiment.ok_or_else(|| bad("gas: a fit needs a real gas"))?;
        let fit =
            experiment.fit_until(&data, &free, &|| monitor.stop_requested()).map_err(|error| {
                match error {
                    FitError::Line(error) => bad(error),
                    error => error.into(),
                }
            })?;
        fit.warnings.iter().for_each(|warning| monitor.warn(warning));
        Ok(fit)
    })?;
    let estimates = fit
        .estimates
        .iter()
        .map(|own| (own.parameter.name(), own.parameter.unit(), own.value, own.error));
    Ok((
        estimates.collect(),
        fit.reduced_chi_squared,
        sorted,
        PyArray1::from_vec(reporter.py(), fit.signal),
    ))
}
