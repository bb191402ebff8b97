//! Arguments as the command reads its flags, and results as it prints them.

use bgk_config::{Number, Word, parse_word};
use bgk_gas::{Kind, Quantity, Unit};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::calling::errors::{bad, of_argument, raise};

pub type Flat<'py, T = f64> = Bound<'py, PyArray1<T>>;
pub type Given<'py, T = f64> = PyReadonlyArray1<'py, T>;

fn kind(name: &str) -> Kind {
    match name {
        "k" => Kind::WaveNumber,
        "omega" => Kind::AngularFrequency,
        "frequency" => Kind::Frequency,
        "t" => Kind::Time,
        "wavelength" | "gap" => Kind::Length,
        "angle" => Kind::Angle,
        _ => Kind::Number,
    }
}

/// Whether `text` is a unit of some kind of quantity that a call takes.
#[pyfunction]
pub fn knows_unit(text: &str) -> bool {
    format!("1 ({text})").parse::<Quantity>().is_ok_and(|quantity| quantity.kind().is_some())
}

/// The argument `name` in SI units, from text like `532nm`.
#[pyfunction]
pub fn read_number(name: &str, text: &str, real: bool) -> PyResult<f64> {
    let number: Number = text.parse().map_err(of_argument(name)).map_err(raise)?;
    let value =
        if kind(name) == Kind::Angle { number.radians() } else { number.si(kind(name), real) };
    value.map_err(of_argument(name)).map_err(raise)
}

/// The same for `values` that share a `unit`.
#[pyfunction]
pub fn convert<'py>(name: &str, values: Given<'py>, unit: &str, real: bool) -> PyResult<Flat<'py>> {
    read_number(name, &format!("1 {unit}"), real)?;
    let unit = Unit::parse(unit, kind(name)).map_err(of_argument(name)).map_err(raise)?;
    let mut out = zeros(values.len()?)?;
    out.iter_mut().zip(values.as_slice()?).for_each(|(out, &value)| *out = unit.to_si(value));
    Ok(PyArray1::from_vec(values.py(), out))
}

/// Refuses an array of so many bytes, unless the memory can hold it.
#[pyfunction]
pub fn check_room(bytes: f64) -> PyResult<()> {
    // Asking the system costs more than filling a small array.
    if bytes < f64::from(16 << 20) {
        Ok(())
    } else {
        bgk_jobs::check_room(bytes as u64).map_err(raise)
    }
}

/// Room for a result. A plain `Vec` would abort where there is none.
pub fn zeros<T: bytemuck::Zeroable>(count: usize) -> PyResult<Vec<T>> {
    check_room(count as f64 * size_of::<T>() as f64)?;
    bytemuck::try_zeroed_vec(count).map_err(|()| full())
}

pub fn full() -> PyErr {
    raise(bad("the memory is full; free some, or ask for less"))
}

/// The choice that `text` names, for the argument `name`.
pub fn word<W: Word>(name: &str, text: &str) -> PyResult<W> {
    parse_word(text).map_err(of_argument(name)).map_err(raise)
}

/// What is an empty cell in the command's CSV is NaN, which is how xarray marks a missing value.
pub fn cell(value: Option<f64>) -> f64 {
    value.filter(|value| value.is_finite()).map_or(f64::NAN, |value| value + 0.0)
}
