//! What a result or a campaign holds, as Python's tuples.

use bgk_hydro::Units;
use bgk_hydro::output::Layout;
use bgk_jobs::runs::{Catalogue, Entry};
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use toml::Value;

use super::start::attributes_to_python;

/// The number of most recent layouts that are searched for one equal to a case's layout.
const RECENT: usize = 256;

/// The swept keys, the distinct layouts and the cases, as `_native.pyi` spells out.
pub fn to_python<'py>(py: Python<'py>, catalogue: Catalogue) -> PyResult<Bound<'py, PyAny>> {
    let mut distinct = Vec::<Layout>::new();
    let mut layouts = Vec::new();
    let mut cases = Vec::new();
    for case in catalogue.cases {
        py.check_signals()?;
        cases.push(match case {
            Err(word) => word.into_bound_py_any(py)?,
            Ok(Entry { path, mut layout, attributes, written, .. }) => {
                // The datasets do not depend on the config, the fingerprint or the values of the units. Resetting them
                // lets more cases share one layout.
                (layout.config, layout.fingerprint) = Default::default();
                layout.units = layout.units.map(|_| Units {
                    thermal_speed: 1.0,
                    density: 1.0,
                    temperature: 1.0,
                });
                let known = (0..distinct.len()).rev().take(RECENT).find(|&n| distinct[n] == layout);
                let number = known.unwrap_or(distinct.len());
                if known.is_none() {
                    layouts.push(datasets(py, &layout)?);
                    distinct.push(layout);
                }
                let path = path.map(|path| path.into_os_string());
                (number, attributes_to_python(py, &attributes)?, path, written)
                    .into_bound_py_any(py)?
            }
        });
    }
    let key = |(name, values): (String, Vec<Value>)| {
        Ok((name, values.into_iter().map(|value| label(py, value)).collect::<PyResult<Vec<_>>>()?))
    };
    let swept = catalogue.swept.map(|keys| keys.into_iter().map(key).collect::<PyResult<Vec<_>>>());
    (swept.transpose()?, layouts, cases).into_bound_py_any(py)
}

fn datasets<'py>(py: Python<'py>, layout: &Layout) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let datasets = layout.datasets().into_iter().map(|dataset| {
        let attributes = attributes_to_python(py, &dataset.attributes)?;
        let values = dataset.values.map(|values| PyArray1::from_vec(py, values));
        (dataset.name, dataset.dimensions, dataset.value_bytes, attributes, values)
            .into_bound_py_any(py)
    });
    datasets.collect()
}

/// A swept value. A list or a table is its text, as in `summary.csv`.
fn label(py: Python, value: Value) -> PyResult<Bound<PyAny>> {
    match value {
        Value::Float(number) => number.into_bound_py_any(py),
        Value::Integer(whole) => whole.into_bound_py_any(py),
        Value::Boolean(flag) => flag.into_bound_py_any(py),
        Value::String(text) => text.into_bound_py_any(py),
        other => other.to_string().into_bound_py_any(py),
    }
}
