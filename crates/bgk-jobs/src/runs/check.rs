//! `bgk check`.

use super::terminal::Terminal;
use crate::cli::ConfigArgs;
use crate::console::{self, bytes, count};
use crate::failure::Outcome;
use crate::host::team::Team;
use crate::host::threads::start_threads;
use crate::job::{Findings, Plan, Starts, overview, resources};
use crate::table::{Cell, Table};

pub fn check(args: &ConfigArgs) -> Outcome {
    start_threads(None)?;
    let config = args.load()?;
    let terminal = Terminal::new(false);
    let plans = Plan::all(&config, &terminal)?;
    let disk = plans.iter().fold(0, |sum: u64, plan| sum.saturating_add(plan.disk));
    let memory = resources::peak_memory(&plans);

    let mut lines = Vec::new();
    if config.sweep().is_some() {
        let mut table = Table::new(["case", "disk", "memory"]);
        let row = |plan: &Plan| {
            let name = plan.path.file_name().unwrap_or_default().display();
            vec![Cell::text(name), Cell::text(bytes(plan.disk)), Cell::text(bytes(plan.memory))]
        };
        table.rows = plans.iter().map(row).collect();
        console::print(table.aligned() + "\n")?;
    } else {
        lines = overview::of_case(&config.case(0)?);
    }
    lines
        .push(("output", format!("{}, {}", config.output().display(), count(plans.len(), "case"))));
    lines.push(("disk", bytes(disk)));
    lines.push(("memory", format!("about {}", bytes(memory))));
    console::print_labelled(&lines)?;

    resources::check(&plans, &Team::alone())?;
    let starts =
        if plans.len() > 1 { Starts::new(&plans, &Team::alone()) } else { Starts::default() };
    let findings = Findings::of_starts(&config, &plans, &starts, &terminal)?;
    if config.sweep().is_some() {
        console::print_labelled(&findings.file_lines())?;
    }
    findings.warn(&config, &terminal);
    console::print(format!("{} is valid\n", config.path().display()))
}
