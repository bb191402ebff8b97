//! The file by which a folder knows its campaign.

use std::fs;
use std::path::Path;

use crate::failure::{Failure, Outcome};
use crate::host::files::write_whole;
use crate::job::Earlier;

pub const MANIFEST: &str = "campaign.toml";
pub const SUMMARY: &str = "summary.csv";
pub const REPORT: &str = "report.html";

/// Refuses a folder that belongs to something else. Otherwise it says whether the campaign was
/// forced, now or before it was interrupted, and so may replace older cases.
pub fn admit(folder: &Path, fingerprint: &str, earlier: Earlier) -> Outcome<bool> {
    if folder.exists() && !folder.is_dir() {
        return Err(Failure::bad(format!(
            "a campaign's output is a folder, but {} is a file; choose another",
            folder.display()
        )));
    } else if earlier == Earlier::Replace {
        return Ok(true);
    }
    let Ok(text) = fs::read_to_string(folder.join(MANIFEST)) else {
        let foreign =
            [SUMMARY, REPORT].map(|name| folder.join(name)).into_iter().find(|path| path.exists());
        return foreign.map_or(Ok(false), |path| Err(Failure::exists(&path)));
    };
    let manifest: toml::Table = text.parse().unwrap_or_default();
    if manifest.get("fingerprint").and_then(toml::Value::as_str) != Some(fingerprint) {
        return Err(Failure::bad(format!(
            "{} holds a different campaign: the config or a start file has changed; \
             choose another folder, or replace its cases with `--force`",
            folder.display()
        )));
    }
    Ok(manifest.get("forced").and_then(toml::Value::as_bool) == Some(true))
}

pub fn write(folder: &Path, fingerprint: &str, forced: bool) -> Outcome {
    let head =
        "# Lets `bgk run --resume` know this campaign. Each case holds its own resolved config.";
    let text = format!("{head}\nfingerprint = \"{fingerprint}\"\nforced = {forced}\n");
    write_whole(&folder.join(MANIFEST), text.as_bytes())
}
