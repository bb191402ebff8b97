//! A dataset of any program's file, with all that the file says about it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hdf5::{Dataset, LocationType};

use super::attributes::{self, Class};
use super::library;
use super::links::Place;
use super::memory::StartArrays;
use super::metadata::{Attributes, NumberType, Value};
use super::newer::{self, NewerDataset};
use super::storage::Storage;

/// An open dataset whose storage has been checked, so that its values can be read.
pub(crate) struct Variable {
    /// The file that holds it, and its name there, once links are followed.
    pub path: PathBuf,
    pub name: String,
    pub shape: Vec<usize>,
    /// `None` if it does not hold real numbers.
    pub number_type: Option<NumberType>,
    pub attributes: Attributes,
    /// The name of the scale of each dimension, in the same file. It is empty if there are none.
    pub scales: Vec<Option<String>>,
    pub storage: Storage,
    reader: Reader,
}

enum Reader {
    Library(Dataset),
    Newer(Box<NewerDataset>),
    Memory(Arc<StartArrays>, usize),
}

impl Variable {
    pub fn open(path: &Path, name: &str) -> Result<Self, String> {
        let place = Place::find(path, name)?;
        if place.file.loc_type_by_name(&place.name).is_ok_and(|kind| kind != LocationType::Dataset)
        {
            return Err(
                "is a group, and not an array; name a dataset in it with `datasets`".to_owned()
            );
        }
        let mut variable = Self::through_library(&place).or_else(|error| {
            Self::through_rust(&place).ok_or_else(|| {
                format!("cannot be opened ({error}); save it again with h5py's defaults")
            })
        })?;
        if let Reader::Library(dataset) = &variable.reader {
            variable.storage.add(&place, dataset, 0)?;
            for (name, value) in variable.storage.inherited.take().unwrap_or_default().0 {
                variable.attributes.0.entry(name).or_insert(value);
            }
        }
        Ok(variable)
    }

    /// The one of `arrays` that has this `name`. They stand in for the file at `path`.
    pub fn in_memory(arrays: &Arc<StartArrays>, path: &Path, name: &str) -> Result<Self, String> {
        let index = arrays.position(name).ok_or("does not exist")?;
        let array = &arrays.arrays[index];
        let labels: Vec<String> = array.dimensions.iter().map(|(name, _)| name.clone()).collect();
        let scale = |name: &String| arrays.position(name).map(|_| format!("/{name}"));
        let scales = labels.iter().map(scale).collect();
        let mut attributes = Attributes::from(&array.attributes[..]);
        attributes.0.insert("DIMENSION_LABELS".to_owned(), Value::Texts(labels));
        Ok(Self {
            path: path.to_owned(),
            name: format!("/{}", array.name),
            shape: array.shape(),
            number_type: Some(NumberType::Float(8)),
            attributes,
            scales,
            storage: Storage::default(),
            reader: Reader::Memory(arrays.clone(), index),
        })
    }

    fn through_library(place: &Place) -> hdf5::Result<Self> {
        let dataset = place.file.dataset(&place.name)?;
        let attributes = attributes::all(&dataset)?;
        Ok(Self {
            path: place.path().to_owned(),
            name: place.name.clone(),
            shape: dataset.get_shape()?,
            number_type: match attributes::class(&dataset.dtype()?) {
                Class::Number(number) => Some(number),
                _ => None,
            },
            scales: if attributes.has("DIMENSION_LIST") {
                library::scale_names(&dataset)?
            } else {
                Vec::new()
            },
            attributes,
            storage: Storage::default(),
            reader: Reader::Library(library::for_values(place, dataset)?),
        })
    }

    fn through_rust(place: &Place) -> Option<Self> {
        let dataset = NewerDataset::open(place.path(), &place.name)?;
        let attributes = dataset.attributes();
        Some(Self {
            path: place.path().to_owned(),
            name: place.name.clone(),
            shape: dataset.shape(),
            number_type: dataset.number_type(),
            scales: if attributes.has("DIMENSION_LIST") {
                dataset.scale_names()?
            } else {
                Vec::new()
            },
            attributes,
            storage: Storage { files: place.paths.clone(), ..Default::default() },
            reader: Reader::Newer(Box::new(dataset)),
        })
    }

    /// The stored numbers whose index along each dimension is the one given, or any for `None`.
    pub fn read(&self, indices: &[Option<usize>]) -> Result<Vec<f64>, String> {
        match &self.reader {
            Reader::Library(dataset) => library::read(dataset, indices)
                .map_err(|error| format!("cannot be read, and may be damaged: {error}")),
            Reader::Newer(dataset) => dataset.read(indices, &self.path),
            Reader::Memory(arrays, index) => arrays.arrays[*index].read(indices),
        }
    }
}

/// The attributes of the root of `file`, which is at `path`.
pub(crate) fn root_attributes(file: &hdf5::File, path: &Path) -> Result<Attributes, String> {
    attributes::all(file).or_else(|error| {
        newer::root_attributes(path)
            .ok_or_else(|| format!("has attributes that cannot be read: {error}"))
    })
}
