//! Running the cases of a sweep.

use std::collections::HashMap;
use std::time::Instant;

use super::manifest::{self, MANIFEST, REPORT, SUMMARY, admit};
use super::summary::{Status, Summary};
use super::{Shard, report};
use crate::failure::{Failure, Outcome};
use crate::host::{files::write_whole, lock::Lock, team::Team};
use crate::job::{
    self, Earlier, Findings, Plan, Starts, Task, overview, resources, side_by_side, steps,
};
use crate::monitor::Monitor;
use crate::text::{count, labelled};
use bgk_config::{Config, Solution, Sweep};

/// Runs this process's share of the campaign. The outer error ends all processes at once. Otherwise the first process
/// returns the text to print, and an inner error if any case failed; the other processes return no text.
pub fn run(
    config: &Config,
    sweep: &Sweep,
    earlier: Earlier,
    shard: Shard,
    team: &Team,
    monitor: &dyn Monitor,
) -> Outcome<(String, Outcome)> {
    let began = Instant::now();
    let folder = config.output();
    let plans = Plan::all(config, monitor)?;
    let fingerprint = manifest::fingerprint(&plans);
    let replacing = admit(folder, &fingerprint, earlier, monitor.spelling())?;

    let mine = team.share(plans.iter().skip(shard.index).step_by(shard.count));
    let mut pending = Vec::new();
    let mut finished = Vec::new();
    for &plan in &mine {
        monitor.go_on()?;
        // Something else under a case's name, such as a folder, fails that case alone.
        let blocked = plan.path.exists() && !plan.path.is_file();
        let done =
            !blocked && job::task(plan, earlier, replacing, monitor.spelling())? == Task::Nothing;
        if done { finished.push(plan) } else { pending.push(plan.clone()) }
    }
    resources::check(&pending, team)?;
    let starts = Starts::new(&pending, team);
    let findings = Findings::of_starts(config, &pending, &starts, monitor)?;
    findings.warn(config, monitor);
    team.wait();

    let mut _held = None;
    if team.leads() {
        let _lock = Lock::wait_for(&folder.join(MANIFEST))?;
        _held = Some(shard.lock(folder, plans.len())?);
        manifest::write(
            folder,
            sweep,
            &plans,
            &fingerprint,
            admit(folder, &fingerprint, earlier, monitor.spelling())?,
        )?;
    }
    team.wait();

    finished.iter().try_for_each(|plan| steps::restore_xdmf(config, plan))?;
    monitor.begin(pending.len(), "cases");
    let statuses = side_by_side(&pending, |plan| {
        let status = match run_case(config, plan, &starts, earlier, replacing, monitor) {
            Err(Failure::Stopped) => return Err(Failure::Stopped),
            Err(failure) => {
                monitor.case_failed(&format!("{}: {failure}", plan.path.display()));
                Status::Failed(failure.to_string())
            }
            Ok(status) => status,
        };
        status.announce(plan);
        monitor.advance();
        Ok((plan.index, status))
    })?;
    let failed =
        team.sum(statuses.iter().filter(|(_, status)| matches!(status, Status::Failed(_))).count());
    let ran = team.sum(pending.len()) - failed;
    let skipped = team.sum(finished.len());

    let mut text = String::new();
    if team.leads() {
        // Whichever shard ends last writes last, and sees all cases.
        let _lock = Lock::wait_for(&folder.join(MANIFEST))?;
        let summary = Summary::gather(sweep, &plans, HashMap::from_iter(statuses));
        write_whole(&folder.join(SUMMARY), &summary.table().csv())?;
        write_whole(&folder.join(REPORT), report::html(config, &summary)?.as_bytes())?;
        text = labelled(&findings.file_lines())
            + &labelled(&[
                ("cases", summary.tally()),
                ("this run", format!("{ran} written, {skipped} complete already, {failed} failed")),
                ("wrote", format!("{}, with {SUMMARY} and {REPORT}", folder.display())),
                overview::time_taken(began, team),
            ]);
    }
    team.wait();
    let failure = || {
        Failure::failed(format!(
            "{} failed; see {}",
            count(failed, "case"),
            folder.join(SUMMARY).display()
        ))
    };
    Ok((text, if failed > 0 && team.leads() { Err(failure()) } else { Ok(()) }))
}

fn run_case(
    config: &Config,
    plan: &Plan,
    starts: &Starts,
    earlier: Earlier,
    replacing: bool,
    monitor: &dyn Monitor,
) -> Outcome<Status> {
    let case = starts.case(config, plan.index)?;
    let _lock = Lock::take(&plan.path)?;
    // Nothing was there when the run was planned, but another shard may have finished the case since.
    let earlier = if earlier == Earlier::Refuse { Earlier::Resume } else { earlier };
    let task = job::task(plan, earlier, replacing, monitor.spelling())?;
    if task == Task::Nothing {
        return Ok(Status::find(plan));
    }
    let Solution { case, mut solver, .. } = steps::solve(config, case, monitor)?;
    let writer = steps::writer(&case, &mut solver, task, monitor)?;
    let missing = writer.missing();
    let writer = steps::write(writer, &mut solver, &missing, monitor, || ())?;
    let first = writer.norms(0)?;
    let last = writer.norms(case.layout.times.len() - 1)?;
    steps::finish(&case, writer, replacing, monitor.spelling())?;
    Ok(Status::complete(solver.coverage(), first[0], last))
}
