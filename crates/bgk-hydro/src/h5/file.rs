//! Opening a file.

use std::path::Path;

use hdf5::{File, FileBuilder};

use super::formats;

/// A file builder with HDF5's file locking off. The locks fail on some file systems, and let a reader stop a run.
pub(crate) fn builder() -> FileBuilder {
    let mut builder = File::with_options();
    builder.with_fapl(|access| access.file_locking(false));
    builder
}

/// Opens a file for reading.
pub(crate) fn open(path: &Path) -> Result<File, String> {
    let kind = std::fs::metadata(path).map_err(|error| error.to_string())?;
    let other = || {
        formats::recognise(path)
            .map(|advice| format!("it is not a readable HDF5 file but {advice}"))
    };
    if !kind.is_file() {
        return Err(other().unwrap_or("it is not a regular file".to_owned()));
    }
    builder().open(path).map_err(|error| {
        other().unwrap_or_else(|| format!("it is not a readable HDF5 file ({})", explain(&error)))
    })
}

/// Opens a start file, with HDF5's file locking if possible. The library opens the sources of a virtual dataset with
/// locking, and treats a source as missing if any thread has it open without locking.
pub(crate) fn open_start(path: &Path) -> Result<File, String> {
    path.is_file().then(|| File::open(path).ok()).flatten().map_or_else(|| open(path), Ok)
}

/// The library's error message, or advice on a remedy where one is known.
pub(crate) fn explain(error: &hdf5::Error) -> String {
    const LOCKING: &str = "HDF5_USE_FILE_LOCKING";
    let message = error.to_string();
    match std::env::var(LOCKING) {
        // The variable overrules what a program asks for.
        Ok(value) if message.contains("to lock") => {
            format!(
                "{LOCKING}={value} demands a lock that cannot be had; unset it, since bgk has its own"
            )
        }
        _ if message.contains("truncated file") => "it is cut short; copy it again".to_owned(),
        _ if message.contains("already open for write") => {
            "its writer has not closed it; if that has ended, run `h5clear -s` on it".to_owned()
        }
        _ => message,
    }
}
