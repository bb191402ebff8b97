//! The manifest, `campaign.toml`, which records the campaign that a folder belongs to: its fingerprint, its cases and
//! its swept keys.

use std::fs;
use std::path::Path;

use bgk_config::{Config, Parameter, Sweep};
use bgk_table::Spelling;
use toml::Value;
use twox_hash::XxHash3_128;

use crate::failure::{Failure, Outcome};
use crate::host::files::write_whole;
use crate::job::{Earlier, Plan};
use crate::monitor::Monitor;

pub const MANIFEST: &str = "campaign.toml";
pub const SUMMARY: &str = "summary.csv";
pub const REPORT: &str = "report.html";

/// A hash of the file names and the fingerprints of all cases, which identifies the campaign.
pub fn fingerprint(plans: &[Plan]) -> String {
    let mark = |plan: &Plan| {
        format!("{} {}\n", plan.path.file_name().unwrap_or_default().display(), plan.fingerprint)
    };
    format!("{:032x}", XxHash3_128::oneshot(plans.iter().map(mark).collect::<String>().as_bytes()))
}

pub fn read(folder: &Path) -> Option<toml::Table> {
    Some(
        String::from_utf8_lossy(&fs::read(folder.join(MANIFEST)).ok()?).parse().unwrap_or_default(),
    )
}

fn has(manifest: &toml::Table, fingerprint: &str) -> bool {
    manifest.get("fingerprint").and_then(Value::as_str) == Some(fingerprint)
}

/// Whether the campaign of `config` has been begun in its folder.
pub fn is_begun(config: &Config, monitor: &dyn Monitor) -> bool {
    read(config.output()).is_some_and(|manifest| {
        Plan::all(config, monitor).is_ok_and(|plans| has(&manifest, &fingerprint(&plans)))
    })
}

/// Refuses a folder that holds another campaign, or a summary or report without a manifest. Otherwise returns whether
/// the campaign was forced, in this run or before an interruption, and so may replace older cases.
pub fn admit(
    folder: &Path,
    fingerprint: &str,
    earlier: Earlier,
    spelling: Spelling,
) -> Outcome<bool> {
    if folder.exists() && !folder.is_dir() {
        return Err(Failure::bad(format!(
            "a campaign's output is a folder, but {} is a file; choose another",
            folder.display()
        )));
    } else if earlier == Earlier::Replace {
        return Ok(true);
    }
    let Some(manifest) = read(folder) else {
        let foreign =
            [SUMMARY, REPORT].map(|name| folder.join(name)).into_iter().find(|path| path.exists());
        return foreign.map_or(Ok(false), |path| Err(Failure::exists(&path, spelling)));
    };
    if !has(&manifest, fingerprint) {
        return Err(Failure::bad(format!(
            "{} holds a different campaign: the config or a start file has changed; \
             choose another folder, or replace its cases with {}",
            folder.display(),
            spelling.switch("force")
        )));
    }
    Ok(manifest.get("forced").and_then(Value::as_bool) == Some(true))
}

/// Writes the manifest. Its list of cases lets a reader find them before there is a summary, and tell them from the
/// files of an older campaign.
pub fn write(
    folder: &Path,
    sweep: &Sweep,
    plans: &[Plan],
    fingerprint: &str,
    forced: bool,
) -> Outcome {
    let head = "# Lets `bgk run --resume` and `bgk.open` know this campaign. Each case holds its own resolved config.";
    let case = |plan: &Plan| {
        format!("    [\"{}\", \"{}\"],\n", sweep.file_name(plan.index), plan.fingerprint)
    };
    let swept = |parameter: &Parameter| {
        format!(
            "{} = {}\n",
            Value::from(parameter.name()),
            Value::from(parameter.values().to_vec())
        )
    };
    let cases: String = plans.iter().map(case).collect();
    let swept: String = sweep.parameters().iter().map(swept).collect();
    let text = format!(
        "{head}\nfingerprint = \"{fingerprint}\"\nforced = {forced}\ncases = [\n{cases}]\n\n[sweep]\n{swept}"
    );
    write_whole(&folder.join(MANIFEST), text.as_bytes())
}
