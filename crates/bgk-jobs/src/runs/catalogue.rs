//! What a result or a campaign holds, without its values.

use std::path::PathBuf;

use bgk_hydro::output::Layout;
use bgk_hydro::{Attribute, Coverage};
use toml::Value;

/// One result, or the cases of a campaign.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Catalogue {
    /// For a campaign, each swept key with its values. The last varies fastest.
    pub swept: Option<Vec<(String, Vec<Value>)>>,
    /// Each case, or the word for why it has no result: `failed` or `pending`.
    pub cases: Vec<Result<Entry, &'static str>>,
}

/// One result.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Entry {
    /// The whole path of its file, if it has one.
    pub path: Option<PathBuf>,
    /// Its datasets and its fingerprint.
    pub layout: Layout,
    /// Its root attributes.
    pub attributes: Vec<(&'static str, Attribute)>,
    /// The snapshots that it has, if it is unfinished.
    pub written: Option<Vec<usize>>,
}

impl Entry {
    /// `versions` are those of the format and of the program.
    pub(super) fn new(layout: Layout, coverage: Coverage, versions: (u32, &str)) -> Self {
        let mut attributes = vec![
            ("format_version", Attribute::Count(versions.0.into())),
            ("version", versions.1.into()),
        ];
        attributes.extend(layout.attributes(coverage));
        Self { path: None, layout, attributes, written: None }
    }
}
