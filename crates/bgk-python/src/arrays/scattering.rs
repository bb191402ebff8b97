//! Line shapes.

use bgk_closure::ClosureKind;
use bgk_scattering::{Instrument, LineShape, ScatteringError, laser_wave_number};
use bgk_table::Source;
use numpy::PyArray1;
use pyo3::prelude::*;

use super::gases::Gases;
use super::numbers::{Flat, Given, cell, word, zeros};
use super::tables::GivenTable;
use crate::calling::errors::{bad, raise};
use crate::calling::{in_slices, mention};

/// So many frequencies of hard spheres take a tick.
const PART: usize = 512;

/// The wave number for each pair of a wavelength and an angle in radians.
#[pyfunction]
pub fn laser_wave_numbers<'py>(
    wavelength: Given,
    angle: Given,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<Flat<'py>> {
    let wavelength = wavelength.as_slice()?;
    let angle = angle.as_slice()?;
    let mut out = zeros(angle.len())?;
    in_slices(reporter, out.len(), "points", |n| {
        out[n] = laser_wave_number(wavelength[n], angle[n]).map_err(bad)?;
        Ok(())
    })?;
    Ok(PyArray1::from_vec(reporter.py(), out))
}

/// An instrument function and a Mie share.
#[derive(Debug)]
#[pyclass(frozen, module = "bgk._native")]
pub struct View(pub bgk_scattering::View);

#[pymethods]
impl View {
    /// In place of the path of a table, the `instrument` may name a shape, as the command's flag may.
    #[new]
    fn new(instrument: Option<GivenTable>, mie: f64, reporter: &Bound<PyAny>) -> PyResult<Self> {
        let mut warnings = Vec::new();
        let read = |table: GivenTable| {
            let source = table.source()?;
            let choices = table.choices();
            let warn = &mut |warning| warnings.push(warning);
            let read = reporter.py().detach(|| match source {
                Source::File(text) => Instrument::parse(&text.to_string_lossy(), &choices, warn),
                columns => Instrument::read(&columns, &choices, warn),
            });
            read.map_err(bad).map_err(raise)
        };
        let instrument = instrument.map(read).transpose()?;
        mention(reporter, warnings)?;
        bgk_scattering::View::new(instrument, mie).map(Self).map_err(bad).map_err(raise)
    }

    /// The frequencies that resolve the line of gas number `index`.
    fn frequencies<'py>(
        &self,
        gases: &Gases,
        index: usize,
        k: f64,
        reporter: &Bound<'py, PyAny>,
    ) -> PyResult<Flat<'py>> {
        let (gas, speed) = gases.open(reporter)?.get(index);
        Ok(PyArray1::from_vec(
            reporter.py(),
            self.0.frequencies(gas, speed, k).map_err(bad).map_err(raise)?,
        ))
    }
}

/// The name of the closure, and S for each row of `omega`, whose gas and wave number are in `numbers` and
/// `k`. `choices` are the closure and its start.
#[pyfunction]
pub fn scattering<'py>(
    gases: &Gases,
    numbers: Given<usize>,
    k: Given,
    omega: Given,
    choices: (&str, &str),
    view: &View,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(&'static str, Flat<'py>)> {
    let gases = gases.open(reporter)?;
    let kind: ClosureKind = word("closure", choices.0)?;
    let start = word("start", choices.1)?;
    let numbers = numbers.as_slice()?;
    let k = k.as_slice()?;
    let omega = omega.as_slice()?;
    let mut out = zeros(omega.len())?;
    let mut lacking = None;
    let mut current = None;
    // A convolution serves a whole row. Without one, parts of a row keep Ctrl-C within reach.
    let width = omega.len() / k.len().max(1);
    let part = if view.0.instrument().is_some() { width.max(1) } else { PART };
    let parts = width.div_ceil(part);
    in_slices(reporter, k.len() * parts, "lines", |n| {
        let row = n / parts;
        let first = n % parts * part;
        let line = match current.take() {
            Some((number, line)) if number == numbers[row] => line,
            _ => {
                let (gas, speed) = gases.get(numbers[row]);
                LineShape::new(gas, speed, kind, start).map_err(bad)?.through(view.0.clone())
            }
        };
        let range = row * width + first..row * width + width.min(first + part);
        let values = &mut out[range.clone()];
        values.copy_from_slice(&omega[range]);
        match current.insert((numbers[row], line)).1.fill(k[row], values) {
            Err(ScatteringError::NoLine(error)) => {
                lacking.get_or_insert(error);
                values.fill(f64::NAN);
            }
            filled => filled.map_err(bad)?,
        }
        values.iter_mut().for_each(|value| *value = cell(Some(*value)));
        Ok(())
    })?;
    mention(reporter, lacking.map(|error| format!("{kind}: {error}")))?;
    Ok((kind.name(), PyArray1::from_vec(reporter.py(), out)))
}
