//! The cases of a sweep, in one folder.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::str::FromStr;
use std::time::Instant;

use bgk_hydro::output::xdmf_path;
use indicatif::ProgressBar;
use twox_hash::XxHash3_128;

use super::job::{self, Task, side_by_side};
use super::lock::Lock;
use super::summary::{Status, Summary};
use super::team::Team;
use super::{Earlier, Findings, Plan, report, resources, write_whole};
use crate::console::{self, count};
use crate::failure::{Failure, Outcome};
use bgk_config::{Config, Solution, Sweep};

const MANIFEST: &str = "campaign.toml";
const SUMMARY: &str = "summary.csv";
const REPORT: &str = "report.html";

/// Every `count`th case, from case `index` on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text
            .split_once('/')
            .and_then(|(i, n)| Some((i.trim().parse().ok()?, n.trim().parse().ok()?)));
        let shard = numbers
            .filter(|(index, count)| index < count)
            .map(|(index, count)| Self { index, count });
        shard.ok_or("write I/N with I from 0 to N − 1, such as 0/4")
    }
}

/// The outer error ends all processes at once. The inner one reports failed cases, after the rest.
pub fn run(
    config: &Config,
    sweep: &Sweep,
    earlier: Earlier,
    shard: Shard,
    team: &Team,
) -> Outcome<Outcome> {
    let (began, folder) = (Instant::now(), config.output());
    let plans = Plan::all(config)?;
    let marks: String = plans
        .iter()
        .map(|plan| format!("{} {}\n", sweep.file_name(plan.index), plan.fingerprint))
        .collect();
    let fingerprint = format!("{:032x}", XxHash3_128::oneshot(marks.as_bytes()));
    let replacing = admit(folder, &fingerprint, earlier)?;

    let mine = team.share(plans.iter().skip(shard.index).step_by(shard.count));
    let (mut pending, mut finished) = (Vec::new(), Vec::new());
    for &plan in &mine {
        // Something else under a case's name, such as a folder, fails that case alone.
        let blocked = plan.path.exists() && !plan.path.is_file();
        let done = !blocked && job::task(plan, earlier, replacing)? == Task::Nothing;
        if done { finished.push(plan) } else { pending.push(plan.clone()) }
    }
    resources::check(&pending)?;
    let findings = Findings::of_starts(config, &pending)?;
    findings.warn(config);
    team.wait();

    let own = folder.join(format!("shard-{}-of-{}", shard.index, shard.count));
    let _lock = team.leads().then(|| Lock::take_part(&own, folder)).transpose()?;
    if team.leads() {
        let _lock = Lock::wait_for(&folder.join(MANIFEST))?;
        let forced = admit(folder, &fingerprint, earlier)?;
        let head = "# Lets `bgk run --resume` know this campaign. Each case holds its own resolved config.";
        let text = format!("{head}\nfingerprint = \"{fingerprint}\"\nforced = {forced}\n");
        write_whole(&folder.join(MANIFEST), text.as_bytes())?;
    }
    team.wait();

    for plan in finished.iter().filter(|plan| !xdmf_path(&plan.path).exists()) {
        config.case(plan.index)?.layout.write_xdmf(&plan.path)?;
    }
    let bar = console::progress(pending.len(), "cases", team.leads());
    let statuses = side_by_side(&pending, |plan| {
        let status = match run_case(config, plan, earlier, replacing) {
            Err(Failure::Stopped) => return Err(Failure::Stopped),
            Err(failure) => {
                bar.suspend(|| console::tell(format!("error: {}: {failure}", plan.path.display())));
                Status::Failed(failure.to_string())
            }
            Ok(status) => status,
        };
        status.announce(plan);
        bar.inc(1);
        Ok((plan.index, status))
    })?;
    bar.finish_and_clear();
    let failed =
        team.sum(statuses.iter().filter(|(_, status)| matches!(status, Status::Failed(_))).count());
    let (ran, skipped) = (team.sum(pending.len()) - failed, team.sum(finished.len()));

    if team.leads() {
        // Whichever shard ends last writes last, and sees all cases.
        let _lock = Lock::wait_for(&folder.join(MANIFEST))?;
        let summary = Summary::gather(sweep, &plans, HashMap::from_iter(statuses));
        write_whole(&folder.join(SUMMARY), &summary.table().csv())?;
        write_whole(&folder.join(REPORT), report::html(config, &summary)?.as_bytes())?;
        console::print_facts(&findings.file_facts())?;
        console::print_facts(&[
            ("cases", summary.tally()),
            ("this run", format!("{ran} written, {skipped} complete already, {failed} failed")),
            ("wrote", format!("{}, with {SUMMARY} and {REPORT}", folder.display())),
            ("time taken", format!("{:.2} s", began.elapsed().as_secs_f64())),
        ])?;
    }
    team.wait();
    let failure = || {
        Failure::failed(format!(
            "{} failed; see {}",
            count(failed, "case"),
            folder.join(SUMMARY).display()
        ))
    };
    Ok(if failed > 0 && team.leads() { Err(failure()) } else { Ok(()) })
}

/// Refuses a folder that belongs to something else. Otherwise it says whether the campaign was
/// forced, now or before it was interrupted, and so may replace older cases.
fn admit(folder: &Path, fingerprint: &str, earlier: Earlier) -> Outcome<bool> {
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

fn run_case(config: &Config, plan: &Plan, earlier: Earlier, replacing: bool) -> Outcome<Status> {
    let (case, _lock) = (config.case(plan.index)?, Lock::take(&plan.path)?);
    let task = job::task(plan, earlier, replacing)?;
    if task == Task::Nothing {
        return Ok(Status::find(plan));
    }
    let Solution { case, mut solver, .. } = config.solve(case)?;
    let mut writer = job::writer(&case, &solver, task)?;
    let missing = writer.missing();
    job::write(&case, &mut writer, &mut solver, &missing, &ProgressBar::hidden())?;
    let (first, last) = (writer.norms(0)?, writer.norms(case.layout.times.len() - 1)?);
    writer.finish()?;
    Ok(Status::complete(solver.coverage(), first[0], last))
}
