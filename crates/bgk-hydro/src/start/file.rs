//! A start read from an HDF5 file.

use std::path::PathBuf;

use hdf5::Dataset;
use hdf5::types::TypeDescriptor;

use crate::{Axis, Field, Grid, StartError, Units, h5};

/// An HDF5 file with datasets named as [`Field::STATE`]. One that is missing is zero.
///
/// Any integer or floating-point type will do, compressed or not. Axes with one point may be left
/// out, and there may be a time axis, as in an earlier output.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct StartFile {
    /// The file.
    pub path: PathBuf,
    /// The axes of its datasets, slowest first, after any time axis. They are needed unless the
    /// file names its dimensions.
    pub axes: Option<Vec<Axis>>,
    /// The index along the time axis. A negative one counts from the end; the default is the last.
    pub snapshot: Option<i64>,
    /// The units of its values, if they are not the solver's.
    pub units: Option<Units>,
}

/// One dataset of a start file, checked against the grid.
pub(crate) struct Source {
    pub field: Field,
    path: PathBuf,
    grid: Grid,
    /// The index that is read along each dimension, or `None` for all.
    selection: Vec<Option<usize>>,
    /// The distance between neighbours along x, y and z in what is read.
    strides: [usize; 3],
    scale: f64,
}

impl StartFile {
    /// The file at `path`, with no further choices.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), axes: None, snapshot: None, units: None }
    }

    pub(crate) fn sources(&self, grid: &Grid) -> Result<Vec<Source>, StartError> {
        let unfit = |reason: String| StartError::File { path: self.path.clone(), reason };
        let file = h5::open(&self.path).map_err(unfit)?;
        if let Ok(units) = h5::text(&file, "unit_system") {
            if (units == "SI") != self.units.is_some() {
                return Err(unfit(format!(
                    "it is {units} and this run is not; describe the gas alike in both"
                )));
            }
            let flags = file.dataset("complete").and_then(|flags| flags.read_raw::<u8>());
            if flags.is_ok_and(|flags| flags.contains(&0)) {
                return Err(unfit("its run is not finished; resume that first".to_owned()));
            }
        }
        let present = Field::STATE.into_iter().filter(|field| file.link_exists(field.name()));
        let source = |field: Field| {
            let dataset = file.dataset(field.name()).map_err(|_| "is not an array".to_owned());
            let source = dataset.and_then(|dataset| self.source(grid, field, &dataset));
            source.map_err(|reason| StartError::Dataset { path: self.path.clone(), field, reason })
        };
        let sources = present.map(source).collect::<Result<Vec<_>, _>>()?;
        if sources.is_empty() {
            let (wanted, found) =
                (Field::STATE.map(Field::name), file.member_names().unwrap_or_default());
            return Err(unfit(format!("it has none of the datasets {wanted:?}, only {found:?}")));
        }
        Ok(sources)
    }

    fn source(&self, grid: &Grid, field: Field, dataset: &Dataset) -> Result<Source, String> {
        use TypeDescriptor::{Float, Integer, Unsigned};
        // A type that has no descriptor, such as a big-endian one, is left for the library to convert.
        if let Ok(kind) = dataset.dtype().and_then(|kind| kind.to_descriptor())
            && !matches!(kind, Float(_) | Integer(_) | Unsigned(_))
        {
            return Err(format!("holds {kind}, not real numbers"));
        }
        let (shape, axes) = (dataset.shape(), self.axes_of(dataset)?);
        let (mut selection, mut strides, mut points) = (vec![None; shape.len()], [0; 3], [1; 3]);
        let mut stride = 1usize;
        for (dimension, (&axis, &length)) in axes.iter().zip(&shape).enumerate().rev() {
            if let Some(axis) = axis {
                (strides[axis as usize], points[axis as usize]) = (stride, length);
                stride = stride.saturating_mul(length);
                continue;
            }
            let asked = self.snapshot.unwrap_or(-1);
            let index = usize::try_from(if asked < 0 { asked + length as i64 } else { asked }).ok();
            let missing =
                || format!("has {length} snapshots, counted from 0, so none is number {asked}");
            selection[dimension] = Some(index.filter(|&index| index < length).ok_or_else(missing)?);
        }
        if points != grid.points() {
            return Err(format!(
                "has the shape {shape:?}, or {points:?} points along x, y and z, but the grid has {:?}",
                grid.points()
            ));
        }
        if self.snapshot.is_some() && !axes.contains(&None) {
            return Err("has no time axis, so leave out `snapshot`".to_owned());
        }
        let scale = self.units.map_or(1.0, |units| units.scale(field));
        Ok(Source { field, path: self.path.clone(), grid: *grid, selection, strides, scale })
    }

    /// The axis of each dimension, with `None` for time.
    fn axes_of(&self, dataset: &Dataset) -> Result<Vec<Option<Axis>>, String> {
        let parse = |name: &String| match name.to_lowercase().as_str() {
            "t" | "time" => Some(None),
            name => Axis::ALL.into_iter().find(|axis| axis.name() == name).map(Some),
        };
        let names = h5::dimension_names(dataset);
        let named: Option<Vec<_>> =
            names.as_ref().and_then(|names| names.iter().map(parse).collect());
        let axes = match (named, &self.axes) {
            (Some(named), Some(given)) if !named.iter().flatten().eq(given) => {
                let names = names.unwrap_or_default();
                return Err(format!(
                    "names its dimensions {names:?}, against `axes`; leave `axes` out"
                ));
            }
            (Some(named), _) => named,
            (None, Some(given)) => {
                let time = (dataset.ndim() == given.len() + 1).then_some(None);
                time.into_iter().chain(given.iter().copied().map(Some)).collect()
            }
            (None, None) => {
                return Err("does not name its dimensions x, y and z; give their order, slowest \
                            first, as `axes = \"zyx\"` or `axes = \"xyz\"`"
                    .to_owned());
            }
        };
        let distinct = (0..axes.len()).all(|n| !axes[..n].contains(&axes[n]));
        if axes.len() != dataset.ndim() || !distinct {
            return Err(format!(
                "has the shape {:?}, which needs one distinct axis for each dimension",
                dataset.shape()
            ));
        }
        Ok(axes)
    }
}

impl Source {
    pub fn add_to(&self, sums: &mut [f64]) -> Result<(), StartError> {
        let unfit =
            |reason| StartError::Dataset { path: self.path.clone(), field: self.field, reason };
        let file = h5::open(&self.path).map_err(unfit)?;
        let values =
            file.dataset(self.field.name()).and_then(|dataset| h5::read(&dataset, &self.selection));
        let values =
            values.map_err(|error| unfit(format!("cannot be read as numbers: {error}")))?;
        if values.len() != sums.len() {
            return Err(unfit("has changed since it was checked".to_owned()));
        }
        let ([nx, ny, _], [sx, sy, sz]) = (self.grid.points(), self.strides);
        for (row, sums) in sums.chunks_exact_mut(nx).enumerate() {
            let start = row % ny * sy + row / ny * sz;
            for (x, sum) in sums.iter_mut().enumerate() {
                let value = values[start + x * sx];
                if !value.is_finite() {
                    let index = [x, row % ny, row / ny];
                    return Err(unfit(format!(
                        "holds {value} at the point {index:?} along x, y and z"
                    )));
                }
                *sum += value / self.scale;
            }
        }
        Ok(())
    }
}
