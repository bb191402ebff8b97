//! Reading results and campaigns.

use std::fs;
use std::path::Path;

use bgk_hydro::output::{OutputError, Picks, Reader, partial_path};

use super::catalogue::{Catalogue, Entry};
use crate::campaign::{Listing, note};
use crate::failure::{Failure, Outcome};
use crate::monitor::Monitor;
use crate::text::count;

/// Describes the result at `path`, or the campaign in that folder. It keeps no file open.
pub fn open(path: &Path, monitor: &dyn Monitor) -> Outcome<Catalogue> {
    let resume = monitor.spelling().switch("resume");
    if path.is_dir() {
        return campaign(path, monitor);
    } else if !path.exists() && partial_path(path).exists() {
        return Err(Failure::bad(format!(
            "{} is not finished; {resume} finishes it, and {} has its snapshots so far",
            path.display(),
            partial_path(path).display()
        )));
    }
    let entry = entry(path)?;
    if let Some(written) = &entry.written {
        monitor.warn(&format!(
            "{} is unfinished, with {} of {}; {resume} finishes it",
            path.display(),
            written.len(),
            count(entry.layout.times.len(), "snapshot")
        ));
    }
    Ok(Catalogue { swept: None, cases: vec![Ok(entry)] })
}

/// Reads part of a dataset, as [`Reader::select`] does, unless the file no longer has this `fingerprint`.
pub fn select(
    path: &Path,
    fingerprint: &str,
    name: &str,
    picks: &[Picks],
    sink: impl Fn(usize, &[f64]) -> Result<(), OutputError>,
) -> Outcome {
    let result = Reader::open(path)?;
    if result.fingerprint() != fingerprint {
        return Err(Failure::bad(format!(
            "another run has replaced {} since it was opened; open it again",
            path.display()
        )));
    }
    Ok(result.select(name, picks, sink)?)
}

fn entry(path: &Path) -> Outcome<Entry> {
    let result = Reader::open(path)?;
    let versions = (result.format_version(), &*result.program_version()?);
    let mut entry = Entry::new(result.layout()?, result.coverage(), versions);
    entry.path = Some(std::path::absolute(path).map_err(Failure::bad)?);
    if result.complete()? < result.times().len() {
        let flags = result.series("complete")?;
        entry.written = Some((0..flags.len()).filter(|&index| flags[index] == 1.0).collect());
    }
    Ok(entry)
}

fn campaign(folder: &Path, monitor: &dyn Monitor) -> Outcome<Catalogue> {
    let resume = monitor.spelling().switch("resume");
    let Listing { swept, cases: listed } = Listing::read(folder, monitor.spelling())?;
    let mut cases = Vec::new();
    let mut cause = None;
    monitor.begin(listed.len(), "cases");
    for (name, fingerprint) in listed {
        monitor.go_on()?;
        let path = folder.join(&name);
        let ours = |entry: &Entry| {
            entry.written.is_none()
                && fingerprint.iter().all(|known| *known == entry.layout.fingerprint)
        };
        let why =
            || fs::read_to_string(note(&path)).ok().map(|why| format!("{name} failed: {why}"));
        let found = match path.exists().then(|| entry(&path)) {
            Some(Ok(entry)) if ours(&entry) => Ok(entry),
            Some(Err(error)) => Err(why().or(Some(error.to_string()))),
            _ => Err(why()),
        };
        cases.push(found.map_err(|why| {
            let word = if why.is_some() { "failed" } else { "pending" };
            cause = cause.take().or(why);
            word
        }));
        monitor.advance();
    }

    let lacking = cases.iter().filter(|case| case.is_err()).count();
    let cause = cause.map(|why| format!("\n{why}")).unwrap_or_default();
    let lack =
        format!("{} lacks {lacking} of its {}", folder.display(), count(cases.len(), "case"));
    if lacking == cases.len() {
        return Err(Failure::bad(format!("{lack}; {resume} runs them{cause}")));
    } else if lacking > 0 {
        monitor.warn(&format!("{lack}, whose values are missing; {resume} runs them{cause}"));
    }
    Ok(Catalogue { swept: Some(swept), cases })
}
