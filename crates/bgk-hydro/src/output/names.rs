//! The names of the files that belong to a result.

use std::path::{Path, PathBuf};

/// The name that the result `path` has while it is written.
pub fn partial_path(path: &Path) -> PathBuf {
    with_suffix(path, ".partial")
}

/// The temporary name of `path` while it is not yet a readable file. The suffix is reserved for this program, so a file
/// that a killed run left under this name may be overwritten.
pub fn scratch_path(path: &Path) -> PathBuf {
    with_suffix(path, ".bgk-tmp")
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
