//! A gas between plates.

use bgk_config::Word;
use bgk_jobs::Failure;
use bgk_slab::{Problem, Slab, SlabError, Slip, Theory};
use numpy::PyArray1;
use pyo3::prelude::*;

use super::gases::Gases;
use super::numbers::{Flat, Given, cell, word, zeros};
use crate::calling::errors::bad;
use crate::calling::in_slices;

/// A column's name, and its unit if that is not 1.
type Column = (&'static str, Option<&'static str>);

fn refusal(error: SlabError) -> Failure {
    if error == SlabError::Degenerate { Failure::Failed(error.to_string()) } else { bad(error) }
}

fn problem(name: &str, omega: Option<f64>) -> Problem {
    match (name, omega) {
        ("couette", Some(omega)) => Problem::Shear { omega },
        ("sound", omega) => Problem::Sound { omega: omega.unwrap_or(0.0) },
        ("heat", _) => Problem::Heat,
        ("channel", _) => Problem::Channel,
        _ => Problem::Couette,
    }
}

/// The closure's name, the columns, and for each point and each of any `positions` a row of them.
///
/// `points` are the number of the gas, the accommodation, ω if there is one, and δ. `in_si` says whether the
/// last two are a frequency and a gap. `choices` are the problem and the closure.
#[pyfunction]
pub fn slab<'py>(
    gases: &Gases,
    points: (Given<usize>, Given, Option<Given>, Given),
    in_si: [bool; 2],
    choices: (&str, &str),
    positions: Option<Vec<f64>>,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<(&'static str, Vec<Column>, Flat<'py>)> {
    let gases = gases.open(reporter)?;
    let numbers = points.0.as_slice()?;
    let accommodation = points.1.as_slice()?;
    let sizes = points.3.as_slice()?;
    let rates = points.2.as_ref().map(Given::as_slice).transpose()?;
    let theory: Theory = word("closure", choices.1)?;
    let kind = problem(choices.0, rates.map(|_| 1.0));
    let is_real = gases.real(0).is_some();
    let own = if positions.is_some() { kind.profile_columns() } else { kind.columns() };
    let mut columns = Vec::from_iter(
        ["delta"].iter().chain(rates.map(|_| &"omega")).chain(own).map(|name| (*name, None)),
    );
    let scaled = kind.si_columns().iter().filter(|_| positions.is_none());
    columns.extend(
        [&("gap", "m")]
            .into_iter()
            .chain(scaled)
            .filter(|_| is_real)
            .map(|(name, unit)| (*name, Some(*unit))),
    );

    let width = columns.len() * positions.as_ref().map_or(1, Vec::len);
    let mut out = zeros(numbers.len() * width)?;
    let mut current = None;
    in_slices(reporter, numbers.len(), "gaps", |n| {
        let model = gases.get(numbers[n]).0.model();
        let real = gases.real(numbers[n]);
        let omega = rates.map(|rates| {
            real.filter(|_| in_si[0]).map_or(rates[n], |gas| Slab::omega(&gas, rates[n]))
        });
        let (delta, gap) = match real.map(|gas| Slab::unit_gap(&gas)) {
            Some(unit) if in_si[1] => (sizes[n] / unit, Some(sizes[n])),
            unit => (sizes[n], unit.map(|unit| sizes[n] * unit)),
        };
        let key = (model, accommodation[n], omega);
        let slab = match current.take() {
            Some((known, slab)) if known == key => slab,
            _ => Slab::new(model, problem(choices.0, omega), accommodation[n], theory)
                .map_err(refusal)?,
        };
        let rows = positions
            .as_ref()
            .map_or_else(|| slab.row(delta).map(|row| vec![row]), |own| slab.profile(delta, own));
        for (out, values) in out[n * width..].chunks_mut(columns.len()).zip(rows.map_err(refusal)?)
        {
            let scaled =
                real.filter(|_| positions.is_none()).map(|gas| slab.in_si(&values, delta, &gas));
            let row = [delta]
                .into_iter()
                .chain(omega)
                .chain(values)
                .chain(gap)
                .chain(scaled.into_iter().flatten());
            out.iter_mut().zip(row).for_each(|(out, value)| *out = cell(Some(value)));
        }
        current = Some((key, slab));
        Ok(())
    })?;
    Ok((theory.word(), columns, PyArray1::from_vec(reporter.py(), out)))
}

/// The names of the coefficients, and a row of them for each point.
#[pyfunction]
pub fn slip<'py>(
    gases: &Gases,
    numbers: Given<usize>,
    accommodation: Given,
    reporter: &Bound<'py, PyAny>,
) -> PyResult<([&'static str; 3], Flat<'py>)> {
    let gases = gases.open(reporter)?;
    let accommodation = accommodation.as_slice()?;
    let mut out = zeros::<[f64; 3]>(numbers.len()?)?;
    gases.each_point(
        &numbers,
        reporter,
        |gas, _| Ok(gas.model()),
        |&model, n| {
            out[n] = Slip::new(model, accommodation[n]).map_err(refusal)?.row();
            Ok(())
        },
    )?;
    Ok((Slip::COLUMNS, PyArray1::from_vec(reporter.py(), out.into_flattened())))
}

/// The values of δ and the positions that the command takes by default.
#[pyfunction]
pub fn slab_defaults() -> (Vec<f64>, Vec<f64>) {
    (Slab::deltas(), Slab::positions())
}
