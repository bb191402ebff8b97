//! Attributes and the arrays of a start, between Python's tuples and the library's types.

use bgk_hydro::{Attribute, StartArray, StartArrays};
use numpy::{PyArray1, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::arrays::numbers::{Flat, zeros};

type Attributes<'py> = Vec<(String, Bound<'py, PyAny>)>;
/// The name, the dimensions, the attributes and the values of each array, and the attributes of all.
pub type Start<'py> =
    (Vec<(String, Vec<(String, usize)>, Attributes<'py>, Flat<'py>)>, Attributes<'py>);

pub fn attributes_to_python<'py>(
    py: Python<'py>,
    attributes: &[(impl ToString, Attribute)],
) -> PyResult<Attributes<'py>> {
    let value = |attribute: &Attribute| match attribute {
        Attribute::Text(text) => text.into_bound_py_any(py),
        Attribute::Count(count) => count.into_bound_py_any(py),
        Attribute::Number(number) => number.into_bound_py_any(py),
        Attribute::Numbers(numbers) => Ok(PyArray1::from_slice(py, numbers).into_any()),
        other => format!("{other:?}").into_bound_py_any(py),
    };
    attributes.iter().map(|(name, attribute)| Ok((name.to_string(), value(attribute)?))).collect()
}

fn attributes(attributes: Attributes) -> PyResult<Vec<(String, Attribute)>> {
    let value = |value: Bound<PyAny>| {
        value.extract().map(Attribute::Text).or_else(|_| value.extract().map(Attribute::Numbers))
    };
    attributes.into_iter().map(|(name, given)| Ok((name, value(given)?))).collect()
}

fn copy(values: &[f64]) -> PyResult<Vec<f64>> {
    let mut copy = zeros(values.len())?;
    copy.copy_from_slice(values);
    Ok(copy)
}

pub fn from_python((arrays, root): Start) -> PyResult<StartArrays> {
    let arrays = arrays.into_iter().map(|(name, dimensions, given, values)| {
        values.py().check_signals()?;
        let values = copy(values.try_readonly()?.as_slice()?)?;
        Ok(StartArray { name, dimensions, attributes: attributes(given)?, values })
    });
    Ok(StartArrays { arrays: arrays.collect::<PyResult<_>>()?, attributes: attributes(root)? })
}

pub fn to_python<'py>(py: Python<'py>, start: &StartArrays) -> PyResult<Start<'py>> {
    let arrays = start.arrays.iter().map(|StartArray { name, dimensions, attributes, values }| {
        Ok((
            name.clone(),
            dimensions.clone(),
            attributes_to_python(py, attributes)?,
            PyArray1::from_vec(py, copy(values)?),
        ))
    });
    Ok((arrays.collect::<PyResult<_>>()?, attributes_to_python(py, &start.attributes)?))
}
