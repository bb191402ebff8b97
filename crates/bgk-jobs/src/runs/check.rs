//! Checking a config without running it.

use bgk_config::Config;

use crate::failure::Outcome;
use crate::host::team::Team;
use crate::job::{Findings, Plan, Starts, overview, resources};
use crate::monitor::Monitor;
use crate::text::{Cell, Rows, bytes, count, labelled};

/// Lists the cases of `config` with the disk and the memory that they need, and checks their starts. `show` gets
/// the text in parts, so that the list stands even if a later check fails.
pub fn check(config: &Config, show: &dyn Fn(&str) -> Outcome, monitor: &dyn Monitor) -> Outcome {
    let plans = Plan::all(config, monitor)?;
    let disk = plans.iter().fold(0, |sum: u64, plan| sum.saturating_add(plan.disk));
    let memory = resources::peak_memory(&plans);

    let mut lines = Vec::new();
    if config.sweep().is_some() {
        let mut table = Rows::new(["case", "disk", "memory"]);
        let row = |plan: &Plan| {
            let name = plan.path.file_name().unwrap_or_default().display();
            vec![Cell::text(name), Cell::text(bytes(plan.disk)), Cell::text(bytes(plan.memory))]
        };
        table.rows = plans.iter().map(row).collect();
        show(&(table.aligned() + "\n"))?;
    } else {
        lines = overview::of_case(&config.case(0)?);
    }
    lines
        .push(("output", format!("{}, {}", config.output().display(), count(plans.len(), "case"))));
    lines.push(("disk", bytes(disk)));
    lines.push(("memory", format!("about {}", bytes(memory))));
    show(&labelled(&lines))?;

    resources::check(&plans, &Team::alone())?;
    let starts =
        if plans.len() > 1 { Starts::new(&plans, &Team::alone()) } else { Starts::default() };
    let findings = Findings::of_starts(config, &plans, &starts, monitor)?;
    if config.sweep().is_some() {
        show(&labelled(&findings.file_lines()))?;
    }
    findings.warn(config, monitor);
    show(&format!("{} is valid\n", config.path().display()))
}
