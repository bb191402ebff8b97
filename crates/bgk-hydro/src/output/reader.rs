//! Reading a result.

use std::path::{Path, PathBuf};

use super::layout::slice_name;
use super::{FORMAT_VERSION, Layout, OutputError, Precision};
use crate::{Axis, Coverage, Field, Grid, Slice, Units, h5};

/// A result, finished or not, open for reading. Values are in the file's units.
#[derive(Debug)]
pub struct Reader {
    path: PathBuf,
    file: hdf5::File,
    format_version: u32,
    coverage: Coverage,
    grid: Grid,
    times: Vec<f64>,
    fingerprint: String,
}

fn unreadable<E: ToString>(path: &Path) -> impl Fn(E) -> OutputError {
    |reason| OutputError::Unreadable { path: path.to_owned(), reason: reason.to_string() }
}

impl Reader {
    /// Opens a result of this format version or an earlier one.
    pub fn open(path: &Path) -> Result<Self, OutputError> {
        let file = h5::open(path).map_err(unreadable(path))?;
        let read = || -> hdf5::Result<Self> {
            let format_version = h5::number(&file, "format_version")
                .map_err(|_| "it has no format_version, so it is not a result of bgk")?;
            if format_version > FORMAT_VERSION {
                return Err(format!(
                    "it has format version {format_version}, and this bgk reads up to {FORMAT_VERSION}; upgrade bgk"
                )
                .into());
            }
            let coverage = Coverage {
                modes_kept: h5::number::<u64>(&file, "modes_kept")? as usize,
                removed_fraction: h5::number(&file, "removed_fraction")?,
                nyquist_fraction: h5::number(&file, "nyquist_fraction")?,
            };
            let [nx, ny, nz] = Axis::ALL.map(|axis| file.dataset(axis.name()).map(|x| x.size()));
            let lengths = file
                .attr("box_length")?
                .read_raw()?
                .try_into()
                .map_err(|_| "box_length is damaged")?;
            let grid = Grid::new([nx?, ny?, nz?], lengths).map_err(|error| error.to_string())?;
            let (times, fingerprint) =
                (file.dataset("time")?.read_raw()?, h5::text(&file, "fingerprint")?);
            Ok(Self {
                path: path.to_owned(),
                file: file.clone(),
                format_version,
                coverage,
                grid,
                times,
                fingerprint,
            })
        };
        read().map_err(unreadable(path))
    }

    /// The version of the file's format.
    pub fn format_version(&self) -> u32 {
        self.format_version
    }

    /// The version of the program that wrote it.
    pub fn program_version(&self) -> Result<String, OutputError> {
        h5::text(&self.file, "version").map_err(unreadable(&self.path))
    }

    /// The grid.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The times of the snapshots.
    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// The text that identifies the run.
    pub fn fingerprint(&self) -> &str {
        &self.fingerprint
    }

    /// How much of the start was kept.
    pub fn coverage(&self) -> Coverage {
        self.coverage
    }

    /// How many snapshots are complete.
    pub fn complete(&self) -> Result<usize, OutputError> {
        Ok(self.series("complete")?.into_iter().filter(|&flag| flag == 1.0).count())
    }

    /// All that the file holds.
    pub fn layout(&self) -> Result<Layout, OutputError> {
        self.read_layout().map_err(unreadable(&self.path))
    }

    fn read_layout(&self) -> hdf5::Result<Layout> {
        let (file, mut layout) = (&self.file, Layout::new(self.grid, self.times.clone()));
        let stored = |field: Field| {
            let names = [field.to_string(), slice_name(0, field), format!("probe_{field}")];
            names.iter().find_map(|name| file.dataset(name).ok())
        };
        layout.fields = Field::all().filter(|&field| stored(field).is_some()).collect();
        layout.full_fields = layout.fields.iter().any(|field| file.link_exists(field.name()));
        if let Some(&field) = layout.fields.first() {
            if stored(field)
                .is_some_and(|dataset| dataset.dtype().is_ok_and(|kind| kind.size() == 4))
            {
                layout.precision = Precision::F32;
            }
            while let Ok(dataset) = file.dataset(&slice_name(layout.slices.len(), field)) {
                let normal = h5::text(&dataset, "normal")?;
                let axis = Axis::ALL
                    .into_iter()
                    .find(|axis| axis.name() == normal)
                    .ok_or("a slice is damaged")?;
                layout.slices.push(Slice { axis, position: h5::number(&dataset, "position")? });
            }
        }
        if file.link_exists("probe") {
            let [x, y, z] =
                Axis::ALL.map(|axis| file.dataset(&format!("probe_{axis}"))?.read_raw::<f64>());
            layout.probes = x?.into_iter().zip(y?).zip(z?).map(|((x, y), z)| [x, y, z]).collect();
        }
        layout.gzip = file.dataset("complete")?.filters().iter().find_map(|filter| match filter {
            hdf5::filters::Filter::Deflate(level) => Some(*level),
            _ => None,
        });
        if h5::text(file, "unit_system")? == "SI" {
            layout.units = Some(Units {
                thermal_speed: h5::number(file, "thermal_speed")?,
                density: h5::number(file, "reference_density")?,
                temperature: h5::number(file, "reference_temperature")?,
            });
        }
        layout.config = h5::text(file, "config")?;
        layout.fingerprint.clone_from(&self.fingerprint);
        Ok(layout)
    }

    /// The whole dataset `name`, such as `norm_squared` or `probe_density`, with time slowest.
    pub fn series(&self, name: &str) -> Result<Vec<f64>, OutputError> {
        self.read(name, &[])
    }

    /// One snapshot of `field` on the whole grid.
    pub fn field(&self, field: Field, snapshot: usize) -> Result<Vec<f64>, OutputError> {
        self.read(field.name(), &[Some(snapshot), None, None, None])
    }

    /// The plane number `index` across `axis` of one snapshot of `field`.
    pub fn plane(
        &self,
        field: Field,
        snapshot: usize,
        axis: Axis,
        index: usize,
    ) -> Result<Vec<f64>, OutputError> {
        let mut indices = [Some(snapshot), None, None, None];
        indices[3 - axis as usize] = Some(index);
        self.read(field.name(), &indices)
    }

    /// One snapshot of `field` on the stored slice number `index`.
    pub fn slice(
        &self,
        field: Field,
        snapshot: usize,
        index: usize,
    ) -> Result<Vec<f64>, OutputError> {
        self.read(&slice_name(index, field), &[Some(snapshot), None, None])
    }

    /// The shell spectrum of one snapshot.
    pub fn shell_spectrum(&self, snapshot: usize) -> Result<Vec<f64>, OutputError> {
        self.read("shell_spectrum", &[Some(snapshot), None])
    }

    fn read(&self, name: &str, indices: &[Option<usize>]) -> Result<Vec<f64>, OutputError> {
        let dataset =
            self.file.dataset(name).map_err(|_| format!("it has no dataset {name}").into());
        dataset.and_then(|dataset| h5::read(&dataset, indices)).map_err(unreadable(&self.path))
    }
}
