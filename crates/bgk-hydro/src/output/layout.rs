//! The layout of a result: which datasets it holds, with their shapes, and estimates of its size on disk and in memory.

use bgk_closure::Closure;

use crate::evolve::estimate;
use crate::version::{FORMAT_VERSION, MIXTURE_FORMAT_VERSION};
use crate::{Axis, Diagnostics, Field, Grid, Initial, Slice, Units};

/// The names of ‖h‖² and of its parts.
pub(super) const NORMS: [&str; 4] =
    ["norm_squared", "norm_squared_acoustic", "norm_squared_thermal", "norm_squared_shear"];

/// The number type of the stored fields, slices and probes. They are computed in `f64` either way.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Precision {
    /// Eight bytes.
    #[default]
    F64,
    /// Four bytes.
    F32,
}

impl Precision {
    /// The size of one value.
    pub fn bytes(self) -> usize {
        if self == Self::F32 { 4 } else { 8 }
    }
}

/// Everything that a result holds, known before its first value.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Layout {
    /// The grid.
    pub grid: Grid,
    /// The times of the snapshots, in seconds if there are `units`.
    pub times: Vec<f64>,
    /// The fields that are stored on the grid, on the slices and at the probes.
    pub fields: Vec<Field>,
    /// Whether they are stored on the whole grid.
    pub full_fields: bool,
    /// The planes on which they are stored.
    pub slices: Vec<Slice>,
    /// The points at which they are stored.
    pub probes: Vec<[f64; 3]>,
    /// Their number type.
    pub precision: Precision,
    /// The gzip level of the finished file, from 1 to 9.
    pub gzip: Option<u8>,
    /// The scales to SI units, for a real gas.
    pub units: Option<Units>,
    /// A description of the run, kept as the attribute `config`.
    pub config: String,
    /// Any text that identifies the run. A file resumes only under an equal fingerprint. It may stay empty, since
    /// resuming also checks that the run reproduces stored snapshots.
    pub fingerprint: String,
    /// Whether the gas is a binary mixture, whose state includes the concentration.
    #[cfg_attr(feature = "serde", serde(default))]
    pub has_concentration: bool,
}

/// What a dataset with a time axis holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Content {
    Full(Field),
    Slice(Slice, Field),
    Probes(Field),
    Mean(Field),
    /// An index into [`NORMS`].
    Norm(usize),
    ShellSpectrum,
    /// 1 once the snapshot is written and synced.
    Complete,
}

/// A dataset with a time axis.
#[derive(Debug, Clone)]
pub(super) struct Record {
    pub name: String,
    pub content: Content,
    /// The name and length of each dimension after time.
    pub dimensions: Vec<(&'static str, usize)>,
    pub value_bytes: usize,
}

impl Record {
    /// The bytes of one snapshot.
    pub fn frame_bytes(&self) -> u64 {
        self.dimensions.iter().map(|&(_, n)| n as u64).product::<u64>() * self.value_bytes as u64
    }

    /// The field whose unit the dataset has, or `None` for the norms, the spectrum and the flags.
    pub fn field(&self) -> Option<Field> {
        use Content::*;
        match self.content {
            Full(field) | Slice(_, field) | Probes(field) | Mean(field) => Some(field),
            Norm(_) | ShellSpectrum | Complete => None,
        }
    }
}

pub(super) fn slice_name(index: usize, field: Field) -> String {
    format!("slice{index}_{field}")
}

impl Layout {
    /// The five fields on the whole grid at `times`, in `f64`.
    pub fn new(grid: Grid, times: Vec<f64>) -> Self {
        Self {
            grid,
            times,
            fields: Field::STATE.to_vec(),
            full_fields: true,
            slices: Vec::new(),
            probes: Vec::new(),
            precision: Precision::F64,
            gzip: None,
            units: None,
            config: String::new(),
            fingerprint: String::new(),
            has_concentration: false,
        }
    }

    /// The version of the format that it is written in.
    pub fn format_version(&self) -> u32 {
        if self.has_concentration { MIXTURE_FORMAT_VERSION } else { FORMAT_VERSION }
    }

    /// The solver's time of snapshot `index`.
    pub fn solver_time(&self, index: usize) -> Option<f64> {
        Some(self.times.get(index)? * self.units.map_or(1.0, |units| units.thermal_speed))
    }

    /// About the size of the file before any compression, in bytes.
    pub fn file_bytes(&self) -> u64 {
        let records = self.records();
        let frame = 8 + records.iter().map(Record::frame_bytes).sum::<u64>();
        let coordinates = self.grid.points().iter().sum::<usize>() + 4 * self.probes.len();
        let fixed = 1024 * (records.len() + 24) + 8 * coordinates + self.config.len();
        frame.saturating_mul(self.times.len() as u64).saturating_add(fixed as u64)
    }

    /// About how many bytes it takes to compute and write this result from `initial` under `closure`.
    pub fn memory_estimate(&self, closure: &dyn Closure, initial: &Initial) -> u64 {
        // One slice at a time is transformed as complex numbers, and transposed.
        let points = |slice: &Slice| {
            slice.axis.others().map(|axis| self.grid.points()[axis as usize] as f64)
        };
        let slice =
            self.slices.iter().map(points).map(|[a, b]| 32.0 * (a * b + a + b)).fold(0.0, f64::max);
        // Measured: what the HDF5 library holds for each dataset, and what a parsed config takes.
        let per_dataset = if self.gzip.is_some() { 40_000 } else { 21_000 };
        let bookkeeping =
            per_dataset * self.records().len() + 60 * self.config.len() + 32 * self.times.len();
        // The coordinates are laid out, and kept for the next case.
        let coordinates = 16.0 * self.grid.points().iter().sum::<usize>() as f64;
        // Each compressing thread holds a few chunks, both uncompressed and compressed.
        let packing = self.gzip.map_or(0, |_| (9 << 20) * rayon::current_num_threads() as u64);
        let more = slice + coordinates + packing.min(self.file_bytes()) as f64;
        estimate::peak(closure, initial, &self.fields, self.full_fields, more)
            .saturating_add(bookkeeping as u64)
    }

    pub(super) fn records(&self) -> Vec<Record> {
        let mut records = Vec::new();
        let mut add = |name: String, content, dimensions: &[_], value_bytes| {
            records.push(Record { name, content, dimensions: dimensions.to_vec(), value_bytes });
        };
        let along = |axis: Axis| (axis.name(), self.grid.points()[axis as usize]);
        let bytes = self.precision.bytes();
        for field in Field::of_mixture().filter(|field| self.fields.contains(field)) {
            if self.full_fields {
                add(
                    field.to_string(),
                    Content::Full(field),
                    &[Axis::Z, Axis::Y, Axis::X].map(along),
                    bytes,
                );
            }
            for (index, &slice) in self.slices.iter().enumerate() {
                let [fast, slow] = slice.axis.others().map(along);
                add(slice_name(index, field), Content::Slice(slice, field), &[slow, fast], bytes);
            }
            if !self.probes.is_empty() {
                add(
                    format!("probe_{field}"),
                    Content::Probes(field),
                    &[("probe", self.probes.len())],
                    bytes,
                );
            }
        }
        for &field in Field::state(self.has_concentration) {
            add(format!("mean_{field}"), Content::Mean(field), &[], 8);
        }
        for (index, name) in NORMS.into_iter().enumerate() {
            add(name.to_owned(), Content::Norm(index), &[], 8);
        }
        let bins = Diagnostics::bin_centres(&self.grid).len();
        add("shell_spectrum".to_owned(), Content::ShellSpectrum, &[("k", bins)], 8);
        add("complete".to_owned(), Content::Complete, &[], 1);
        records
    }
}
