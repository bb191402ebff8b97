//! The names of the files that belong to a result.

use std::path::{Path, PathBuf};

/// The name that the result `path` has while it is written.
pub fn partial_path(path: &Path) -> PathBuf {
    with_suffix(path, ".partial")
}

/// The name that `path` has until it is fit to be seen. No user has a file of that name, so what a
/// kill leaves there may be overwritten.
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
