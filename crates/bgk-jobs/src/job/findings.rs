//! Checks the initial fields of all cases before a run, and collects their warnings and the start files that they read.

use std::collections::{BTreeMap, BTreeSet};

use bgk_config::{Config, Solution};
use bgk_hydro::Coverage;

use super::{Plan, Starts, overview, side_by_side, steps};
use crate::failure::Outcome;
use crate::monitor::Monitor;

/// The warnings of a case, with those about its files.
pub fn warnings(Solution { case, warnings, .. }: &Solution) -> Vec<(&'static str, String)> {
    let name = case.path.file_name().unwrap_or_default().as_encoded_bytes();
    let unreadable = (case.layout.full_fields && name.iter().any(|byte| b":|".contains(byte)))
        .then(|| ("name", "XDMF cannot name a file with a colon or a bar, so ParaView will not open this result".to_owned()));
    warnings.iter().map(|warning| (warning.topic, warning.to_string())).chain(unreadable).collect()
}

/// What the starts of many cases show.
#[derive(Default)]
pub struct Findings {
    /// For each topic: the index of the first case with such a warning, its message, and the number of cases with one.
    warnings: BTreeMap<&'static str, (usize, String, usize)>,
    /// What is read from each start file.
    start_files: BTreeSet<String>,
    /// How much of each start is kept.
    pub coverages: Vec<Coverage>,
}

impl Findings {
    /// Checks the start of each case.
    pub fn of_starts(
        config: &Config,
        plans: &[Plan],
        starts: &Starts,
        monitor: &dyn Monitor,
    ) -> Outcome<Self> {
        monitor.begin(plans.len(), "starts");
        let checked = side_by_side(plans, |plan| {
            let solution = steps::solve(config, starts.case(config, plan.index)?, monitor)?;
            monitor.advance();
            Ok((
                warnings(&solution),
                solution.solver.coverage(),
                Vec::from_iter(solution.case.start_files.iter().map(overview::of_start_file)),
            ))
        })?;
        let mut findings = Self::default();
        for (plan, (mut found, coverage, files)) in plans.iter().zip(checked) {
            // Join a case's warnings on one topic into one message, so that the case counts once for that topic.
            found.dedup_by(|(topic, more), (first, all)| {
                topic == first && {
                    *all += &format!("; {more}");
                    true
                }
            });
            for (topic, message) in found {
                findings.warnings.entry(topic).or_insert((plan.index, message, 0)).2 += 1;
            }
            findings.coverages.push(coverage);
            findings.start_files.extend(files);
        }
        Ok(findings)
    }

    pub fn warn(&self, config: &Config, monitor: &dyn Monitor) {
        for (index, message, count) in self.warnings.values() {
            let more = if *count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            let place =
                config.sweep().map(|sweep| format!("in the case {}{more}: ", sweep.label(*index)));
            monitor.warn(&(place.unwrap_or_default() + message));
        }
    }

    /// The lines about the start files.
    pub fn file_lines(&self) -> overview::Labelled {
        self.start_files.iter().map(|line| ("start file", line.clone())).collect()
    }
}
