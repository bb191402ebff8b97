//! The version of the result's format, which both a reader and a start must know.

/// The version of the file format that this crate writes. It reads this one and all before.
pub const FORMAT_VERSION: u32 = 1;

/// Checks the attribute `format_version`, and refuses a version from a later release.
#[cfg(feature = "hdf5")]
pub(crate) fn check_format_version(version: f64) -> Result<u32, String> {
    match version <= FORMAT_VERSION.into() {
        true => Ok(version as u32),
        false => Err(format!(
            "has format version {version}, and this bgk reads up to {FORMAT_VERSION}; upgrade bgk"
        )),
    }
}
