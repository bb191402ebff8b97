//! The HDF5 result: its layout, a writer that survives a kill, a reader, and XDMF for ParaView.
//!
//! A [`Writer`] first finishes all metadata of `NAME.partial`, with every dataset contiguous and
//! allocated. After that only raw values change, written by all threads at the datasets' offsets
//! without the library. The file gets its name once it is whole and synced.
//!
//! ```
//! use bgk_closure::{Gas, Spectral};
//! use bgk_hydro::output::{Layout, Reader, Writer};
//! use bgk_hydro::{Field, Grid, Initial, Solver};
//!
//! let mut start = Initial::new(Grid::cube(8)?);
//! start.gaussian(Field::Density, 1e-3, 1.0, [3.0; 3])?;
//! let closure = Spectral::new(Gas::bgk(0.1)?);
//! let mut solver = Solver::new(&closure, &start)?;
//!
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("pulse.h5");
//! let layout = Layout::new(start.grid(), vec![0.0, 0.5, 1.0]);
//! let mut writer = Writer::create(&path, &layout, solver.coverage())?;
//! for index in writer.missing() {
//!     writer.write(&mut solver, index, &|| false)?;
//! }
//! writer.finish()?;
//! assert_eq!(Reader::open(&path)?.series("norm_squared")?.len(), 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod container;
mod layout;
mod reader;
mod skeleton;
mod writer;
mod xdmf;

use std::path::{Path, PathBuf};

pub use layout::{Layout, Precision};
pub use reader::Reader;
pub use writer::Writer;

use crate::SolveError;

/// The version of the file format that this crate writes. It reads this one and all before.
pub const FORMAT_VERSION: u32 = 1;

/// Why a result could not be written or read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum OutputError {
    /// The operating system refused.
    #[error("cannot write {}: {source}", .path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// The cause.
        source: std::io::Error,
    },
    /// The HDF5 library could not write the file.
    #[error("cannot write {}: {reason}", .path.display())]
    Hdf5 {
        /// The file.
        path: PathBuf,
        /// The library's message.
        reason: String,
    },
    /// The file is not a result that this version can read, or lacks what was asked for.
    #[error("cannot read {}: {reason}", .path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong.
        reason: String,
    },
    /// The unfinished file, or the solver, belongs to another run.
    #[error("{} belongs to a different run", .0.display())]
    Mismatch(PathBuf),
    /// A snapshot has not been written, or does not exist.
    #[error("snapshot {0} is missing")]
    Missing(usize),
    /// A value does not fit in single precision.
    #[error("a value exceeds single precision; store f64, or use an earlier time")]
    SinglePrecision,
    /// The solver failed.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// The caller asked to stop.
    #[error("the run was stopped")]
    Stopped,
}

/// The name that the result `path` has while it is written.
pub fn partial_path(path: &Path) -> PathBuf {
    with_suffix(path, ".partial")
}

/// The name of the XDMF file beside the result `path`.
pub fn xdmf_path(path: &Path) -> PathBuf {
    match path.extension().is_some_and(|extension| extension == "h5") {
        true => path.with_extension("xdmf"),
        false => with_suffix(path, ".xdmf"),
    }
}

fn with_suffix(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}

fn hdf5_error(path: &Path) -> impl Fn(hdf5::Error) -> OutputError {
    |error| OutputError::Hdf5 { path: path.to_owned(), reason: error.to_string() }
}

fn io_error(path: &Path) -> impl Fn(std::io::Error) -> OutputError {
    |source| OutputError::Io { path: path.to_owned(), source }
}
