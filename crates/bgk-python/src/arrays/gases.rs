//! The gases that a `bgk.Gas` stands for, and the keys and properties that it is made from.

use std::collections::BTreeMap;

use bgk_config::{GasKeys, KeyGroup, Word};
use bgk_jobs::queries::{self, PROPERTIES};
use numpy::PyArray1;
use pyo3::prelude::*;

use super::keys::to_value;
use super::numbers::Flat;
use super::results::{Axes, axes};
use crate::calling::errors::raise;
use crate::calling::on_caller;

#[derive(Debug)]
#[pyclass(frozen, module = "bgk._native")]
pub struct Gases(pub queries::Gases);

#[pymethods]
impl Gases {
    /// `count` gases. Each of `keys` has one value for all, or one for each. An error has the `index` of the gas at
    /// fault and its `key`.
    #[new]
    fn new(
        keys: BTreeMap<String, Vec<Bound<PyAny>>>,
        count: usize,
        reporter: &Bound<PyAny>,
    ) -> PyResult<Self> {
        let column = |(key, values): (String, Vec<_>)| {
            Ok((key, values.iter().map(to_value).collect::<PyResult<Vec<_>>>()?))
        };
        let columns = keys.into_iter().map(column).collect::<PyResult<Vec<_>>>()?;
        let keys_of = |index: usize| {
            columns
                .iter()
                .map(|(key, values)| (key.clone(), values[index % values.len()].clone()))
                .collect()
        };
        let refused = match on_caller(reporter, |monitor| {
            Ok(queries::Gases::new(count, keys_of, monitor))
        })? {
            Ok(gases) => return Ok(Self(gases)),
            Err(refused) => refused,
        };
        let error = raise(refused.failure);
        error.value(reporter.py()).setattr("index", refused.index)?;
        error.value(reporter.py()).setattr("key", refused.key)?;
        Err(error)
    }

    #[getter]
    fn model(&self) -> &'static str {
        self.0.first().model().name()
    }

    /// The same gases on these axes.
    fn along(&self, names: Axes) -> PyResult<Self> {
        self.0.along(axes(names)).map(Self).map_err(raise)
    }

    /// Each property that the gases have, in SI units if they are real.
    fn properties<'py>(&self, py: Python<'py>) -> BTreeMap<&'static str, Flat<'py>> {
        let column = |property: &queries::Property| {
            Some((property.name, PyArray1::from_vec(py, property.of(&self.0)?.into_values())))
        };
        PROPERTIES.iter().filter_map(column).collect()
    }
}

/// The dict `bgk._gas_keys.Key`.
#[derive(IntoPyObject)]
pub struct Key {
    name: &'static str,
    help: &'static str,
    choices: Vec<&'static str>,
    makes_real: bool,
    models: Vec<&'static str>,
}

#[pyfunction]
pub fn gas_keys() -> Vec<Key> {
    let described = GasKeys::all().into_iter().map(|key| Key {
        name: key.name,
        help: key.help,
        choices: key.choices,
        makes_real: key.group == KeyGroup::RealGas,
        models: match key.group {
            KeyGroup::ModelParameter(models) => models.iter().map(Word::word).collect(),
            _ => Vec::new(),
        },
    });
    described.collect()
}

/// The name and the help of each property.
#[pyfunction]
pub fn gas_properties() -> Vec<(&'static str, &'static str)> {
    PROPERTIES.iter().map(|property| (property.name, property.help)).collect()
}
