//! One case, whose snapshots the processes of a team share out.

use std::time::Instant;

use bgk_hydro::output::xdmf_path;

use super::{Earlier, Plan, Task, findings, overview, resources, steps, task};
use crate::failure::{Failure, Outcome};
use crate::host::{lock::Lock, team::Team};
use crate::monitor::Monitor;
use crate::text::{bytes, count, labelled};
use bgk_config::{Config, Solution};

/// Runs the one case of `config`. The first process returns the text to print.
pub fn run(
    config: &Config,
    earlier: Earlier,
    team: &Team,
    monitor: &dyn Monitor,
) -> Outcome<String> {
    let began = Instant::now();
    let spelling = monitor.spelling();
    let case = config.case(0)?;
    let plan = Plan::new(&case)?;
    let path = config.output().display();
    if case.path.as_os_str().as_encoded_bytes().ends_with(b"/") {
        return Err(Failure::bad(format!(
            "{path} is a folder, but a run without a sweep writes one file; name that"
        )));
    }

    // Bad input must leave nothing behind, and taking the lock creates the folder. So if the folder does not exist yet,
    // the lock is taken only after the input has been checked.
    let lock = || team.leads().then(|| Lock::take(&plan.path)).transpose();
    let mut held = if case.path.parent().is_some_and(|folder| folder.join(".").is_dir()) {
        lock()?
    } else {
        None
    };
    let finished = team.leads() && task(&plan, earlier, false, spelling)? == Task::Nothing;
    if team.sum(finished.into()) > 0 {
        if team.leads() {
            steps::restore_xdmf(config, &plan)?;
        }
        return Ok(format!("{path} is complete already\n"));
    }
    resources::check(std::slice::from_ref(&plan), team)?;
    let solution = steps::solve(config, case, monitor)?;
    let warnings = findings::warnings(&solution);
    let Solution { case, mut solver, .. } = solution;

    let mut first = None;
    if team.leads() {
        for (_, warning) in warnings.iter() {
            monitor.warn(warning);
        }
        if held.is_none() {
            held = lock()?;
        }
        first = Some(steps::writer(
            &case,
            &mut solver,
            task(&plan, earlier, false, spelling)?,
            monitor,
        )?);
    }
    team.wait();
    let writer =
        first.map_or_else(|| steps::writer(&case, &mut solver, Task::Continue, monitor), Ok)?;
    let missing = writer.missing();
    // Every process has now seen the same snapshots missing.
    team.wait();
    let share = team.share(missing.iter().copied());
    monitor.begin(share.len(), "snapshots");
    let mut writer = steps::write(writer, &mut solver, &share, monitor, || monitor.advance())?;
    team.wait();
    if !team.leads() {
        return Ok(String::new());
    }
    writer.refresh()?;
    steps::finish(&case, writer, earlier == Earlier::Replace, spelling)?;
    drop(held);

    let mut lines = overview::of_case(&case);
    lines.extend(overview::of_coverage(solver.coverage(), case.layout.grid));
    if let kept @ 1.. = case.layout.times.len() - missing.len() {
        lines.push(("resumed", format!("{} complete already", count(kept, "snapshot"))));
    }
    let size = bytes(case.path.metadata().map_or(0, |file| file.len()));
    let beside = if case.layout.full_fields {
        format!(", and {} for ParaView", xdmf_path(&case.path).display())
    } else {
        String::new()
    };
    lines.push(("wrote", format!("{path} ({size}){beside}")));
    lines.push(overview::time_taken(began, team));
    Ok(labelled(&lines))
}
