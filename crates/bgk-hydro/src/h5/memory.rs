//! Arrays in memory that stand in for a netCDF file.

use super::metadata::{Attributes, Value};
use crate::attribute::Attribute;

/// Named arrays, as in an xarray Dataset. A start reads them as it would read that Dataset from a
/// file, except that an array repeats along each axis that it lacks.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct StartArrays {
    /// The fields and their coordinates.
    pub arrays: Vec<StartArray>,
    /// What the root of a file would have.
    pub attributes: Vec<(String, Attribute)>,
}

/// One of [`StartArrays`].
#[derive(Debug, Clone, Default, PartialEq)]
pub struct StartArray {
    /// Such as `density` or `x`.
    pub name: String,
    /// The name and the length of each dimension, slowest first.
    pub dimensions: Vec<(String, usize)>,
    /// Such as `units`.
    pub attributes: Vec<(String, Attribute)>,
    /// The values, with the last dimension fastest. They may be left out for an array that the start does not read.
    pub values: Vec<f64>,
}

impl StartArrays {
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.arrays.iter().position(|array| array.name == name.trim_start_matches('/'))
    }
}

impl StartArray {
    pub(crate) fn shape(&self) -> Vec<usize> {
        self.dimensions.iter().map(|(_, length)| *length).collect()
    }

    /// The values whose index along each dimension is the one given, or any for `None`.
    pub(super) fn read(&self, indices: &[Option<usize>]) -> Result<Vec<f64>, String> {
        let shape = self.shape();
        if self.values.len() != shape.iter().product() {
            return Err(format!("has {} values, but the shape {shape:?}", self.values.len()));
        }
        // The dimensions after the last index are read as one run.
        let given = indices.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let runs = shape.iter().zip(&indices[..given]).fold(vec![0], |outer, (&length, index)| {
            let range = index.map_or(0..length, |index| index..index + 1);
            outer
                .iter()
                .flat_map(|before| range.clone().map(move |n| before * length + n))
                .collect()
        });
        let length: usize = shape[given..].iter().product();
        Ok(Vec::from_iter(runs.iter().map(|run| &self.values[run * length..][..length])).concat())
    }
}

impl From<&[(String, Attribute)]> for Attributes {
    fn from(attributes: &[(String, Attribute)]) -> Self {
        let value = |attribute: &Attribute| match attribute {
            Attribute::Text(text) => Value::Texts(vec![text.clone()]),
            Attribute::Count(count) => Value::Numbers(vec![*count as f64]),
            Attribute::Number(number) => Value::Numbers(vec![*number]),
            Attribute::Numbers(numbers) => Value::Numbers(numbers.clone()),
        };
        Self(attributes.iter().map(|(name, attribute)| (name.clone(), value(attribute))).collect())
    }
}
