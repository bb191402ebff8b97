//! Numbers and file names as they appear in labels and messages.

use std::ffi::OsString;
use std::path::Path;

/// A number to five significant digits.
pub fn short(value: f64) -> String {
    let rounded: f64 = format!("{value:.4e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// `path` without its extension, if that is one of `known`, for a name that is derived from it. Any
/// other dot belongs to the name, as in `tau0.1`.
pub fn stem(path: &Path, known: &[&str]) -> OsString {
    match path
        .extension()
        .is_some_and(|extension| known.iter().any(|known| extension.eq_ignore_ascii_case(known)))
    {
        true => path.with_extension("").into(),
        false => path.components().as_path().into(),
    }
}
