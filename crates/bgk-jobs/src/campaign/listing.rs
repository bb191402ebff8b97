//! The list of a campaign's cases, read from the manifest in its folder, or else from its summary.

use std::path::Path;

use bgk_table::Spelling;
use toml::{Table, Value};

use super::manifest::{self, MANIFEST, SUMMARY};
use crate::failure::{Failure, Outcome};

pub struct Listing {
    /// Each swept key with its values. The last varies fastest.
    pub swept: Vec<(String, Vec<Value>)>,
    /// The name of each case's file, and its fingerprint if that is known.
    pub cases: Vec<(String, Option<String>)>,
}

impl Listing {
    pub fn read(folder: &Path, spelling: Spelling) -> Outcome<Self> {
        let listing = match manifest::read(folder) {
            Some(manifest) if manifest.contains_key("cases") => Self::of_manifest(&manifest),
            None if !folder.join(SUMMARY).exists() => {
                return Err(Failure::bad(format!(
                    "{} has no {MANIFEST}, so it is no campaign; name a result in it",
                    folder.display()
                )));
            }
            _ => Self::of_summary(&folder.join(SUMMARY)),
        };
        let whole = |listing: &Self| {
            let mut counts = listing.swept.iter().map(|(_, values)| values.len());
            counts.try_fold(1, usize::checked_mul) == Some(listing.cases.len())
        };
        listing.filter(whole).ok_or_else(|| {
            Failure::bad(format!(
                "{} has no readable list of its cases; running its config with {} writes one",
                folder.display(),
                spelling.switch("resume")
            ))
        })
    }

    fn of_manifest(manifest: &Table) -> Option<Self> {
        let swept = manifest
            .get("sweep")?
            .as_table()?
            .iter()
            .map(|(key, values)| Some((key.clone(), values.as_array()?.clone())));
        Some(Self {
            swept: swept.collect::<Option<_>>()?,
            cases: manifest["cases"].clone().try_into().ok()?,
        })
    }

    /// Reads the list from `summary.csv`. The first release listed the cases only in that file, at the end of a
    /// campaign.
    fn of_summary(path: &Path) -> Option<Self> {
        let rows =
            csv::ReaderBuilder::new().has_headers(false).from_path(path).ok()?.into_records();
        let rows: Vec<_> = rows.collect::<Result<_, _>>().ok()?;
        let (header, rows) =
            rows.split_first().filter(|(header, _)| header.get(1) == Some("file"))?;
        let swept = (2..header.iter().position(|name| name == "status")?).map(|column| {
            let mut seen = std::collections::HashSet::new();
            let cells = rows.iter().map(|row| &row[column]).filter(|cell| seen.insert(*cell));
            let value =
                |cell: &str| cell.parse().unwrap_or_else(|_| cell.trim_start_matches('\'').into());
            (header[column].to_owned(), cells.map(value).collect())
        });
        Some(Self {
            swept: swept.collect(),
            cases: rows.iter().map(|row| (row[1].to_owned(), None)).collect(),
        })
    }
}
