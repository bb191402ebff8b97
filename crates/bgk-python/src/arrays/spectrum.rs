//! Eigenvalues, the ends of their branches, and propagators.

use bgk_closure::{Branch, ClosureError, ClosureKind, Complex64, SpectrumTable};
use bgk_config::Word;
use bgk_jobs::Failure;
use numpy::PyArray1;
use pyo3::prelude::*;

use super::gases::Gases;
use super::numbers::{Flat, Given, cell, word, zeros};
use crate::calling::errors::{bad, of_argument};
use crate::calling::{in_slices, mention};

/// `count` wave numbers for each gas, up to its critical one.
#[pyfunction]
pub fn wave_numbers<'py>(
    gases: &Gases,
    count: u32,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<Flat<'py>> {
    let gases = gases.open(reporter)?;
    let mut out = zeros(gases.len() * count as usize)?;
    let width = count as usize;
    in_slices(reporter, gases.len(), "gases", |index| {
        let (gas, speed) = gases.get(index);
        out[index * width..][..width]
            .copy_from_slice(&SpectrumTable::new(gas, speed).wave_numbers(count));
        Ok(())
    })?;
    Ok(PyArray1::from_vec(reporter.py(), out))
}

/// The names of the columns, and their values with the point fastest.
#[pyfunction]
pub fn spectrum<'py>(
    gases: &Gases,
    numbers: Given<usize>,
    k: Given,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(&'static [&'static str], Flat<'py>)> {
    let gases = gases.open(reporter)?;
    let k = k.as_slice()?;
    let mut early = Vec::new();
    let mut out = zeros(k.len() * SpectrumTable::COLUMNS.len())?;
    let prepare = |gas, speed| {
        let table = SpectrumTable::new(gas, speed);
        if early.is_empty() {
            early = table.early_ends();
        }
        Ok(table)
    };
    gases.each_point(&numbers, reporter, prepare, |table, point| {
        table.spectrum().gas().knudsen(k[point]).map_err(of_argument("k"))?;
        let row = table.row(k[point]).map_err(|error| Failure::Failed(error.to_string()))?;
        out[point..]
            .iter_mut()
            .step_by(k.len())
            .zip(row)
            .for_each(|(out, value)| *out = cell(value));
        Ok(())
    })?;
    mention(reporter, early)?;
    Ok((SpectrumTable::COLUMNS, PyArray1::from_vec(reporter.py(), out)))
}

/// The names of the branches; and for each gas and branch k, Im λ and Re λ at its end and the uncertainty
/// of k, and how it ends.
#[pyfunction]
pub fn critical<'py>(
    gases: &Gases,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(Vec<&'static str>, Flat<'py>, Vec<&'static str>)> {
    let gases = gases.open(reporter)?;
    let mut values = Vec::new();
    let mut endings = Vec::new();
    let mut early = Vec::new();
    in_slices(reporter, gases.len(), "gases", |index| {
        let (gas, speed) = gases.get(index);
        let table = SpectrumTable::new(gas, speed);
        for end in Branch::ALL.map(|branch| table.spectrum().end(branch)) {
            let lambda = end.eigenvalue * speed;
            values.extend([end.k, lambda.im, lambda.re].map(|value| cell(Some(value))));
            values.push(cell(table.spectrum().uncertainty(end.branch)));
            endings.push(end.ending.name());
        }
        if early.is_empty() {
            early = table.early_ends();
        }
        Ok(())
    })?;
    mention(reporter, early)?;
    Ok((
        Branch::ALL.iter().map(Word::word).collect(),
        PyArray1::from_vec(reporter.py(), values),
        endings,
    ))
}

/// The name of the closure, and a 5×5 matrix for each point. `choices` are the closure, its start and
/// its rule past the critical wave number.
#[pyfunction]
pub fn propagator<'py>(
    gases: &Gases,
    numbers: Given<usize>,
    k: Given,
    t: Given,
    choices: (&str, Option<&str>, &str),
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(&'static str, Flat<'py, Complex64>)> {
    let gases = gases.open(reporter)?;
    let kind: ClosureKind = word("closure", choices.0)?;
    let beyond = word("beyond_critical", choices.2)?;
    let start = choices.1.map_or(Ok(kind.default_start()), |start| word("start", start))?;
    let k = k.as_slice()?;
    let t = t.as_slice()?;
    let mut out = zeros::<[[Complex64; 5]; 5]>(k.len())?;
    let prepare = |gas, speed| Ok((kind.build(gas, start, beyond), speed));
    gases.each_point(&numbers, reporter, prepare, |(closure, speed), point| {
        // The closure counts time as a distance.
        let propagator =
            closure.propagator(k[point], t[point] * speed).map_err(|error| match error {
                ClosureError::Time(_) => bad(ClosureError::Time(t[point])),
                ClosureError::Overflow { k, .. } => {
                    Failure::Failed(ClosureError::Overflow { k, t: t[point] }.to_string())
                }
                error => bad(error),
            })?;
        out[point] = propagator.on_fields();
        Ok(())
    })?;
    Ok((kind.name(), PyArray1::from_vec(reporter.py(), out.into_flattened().into_flattened())))
}
