//! Checking every case before any runs.

use std::path::PathBuf;

use bgk_closure::Closure;
use bgk_hydro::Solver;

use super::facts;
use super::job::side_by_side;
use crate::config::{Case, Config};
use crate::console;
use crate::failure::{Failure, Outcome};

/// What is kept of a checked case until it runs.
#[derive(Clone)]
pub struct Plan {
    pub index: usize,
    pub path: PathBuf,
    pub fingerprint: String,
    pub disk: u64,
    pub gzip: bool,
    pub memory: u64,
}

impl Plan {
    pub fn new(index: usize, case: &Case) -> Outcome<Self> {
        let (path, layout) = (case.path.clone(), &case.layout);
        if path.canonicalize().is_ok_and(|whole| case.start_files.contains(&whole)) {
            return Err(Failure::bad(format!(
                "{} is both the start and the output; choose another output",
                path.display()
            )));
        }
        let memory = Solver::memory_estimate(&*case.closure(), &case.initial, &layout.fields);
        Ok(Self {
            index,
            path,
            fingerprint: layout.fingerprint.clone(),
            disk: layout.file_bytes(),
            gzip: layout.gzip.is_some(),
            memory,
        })
    }

    /// Reads every case, and stops at the first bad one.
    pub fn all(config: &Config) -> Outcome<Vec<Self>> {
        (0..config.case_count()).map(|index| Self::new(index, &config.case(index)?)).collect()
    }
}

/// Transforms the start of case `index`, which shows the last of its possible faults.
pub fn solver<'a>(
    config: &Config,
    index: usize,
    case: &Case,
    closure: &'a dyn Closure,
) -> Outcome<Solver<'a>> {
    Solver::new(closure, &case.initial)
        .map_err(|error| config.blame(&Case::start_problem(error), Some(index)))
}

/// For each kind of warning: the first case that has it, its words there, and how many have it.
#[derive(Default)]
pub struct Warnings([Option<(usize, String, usize)>; 5]);

impl Warnings {
    /// Checks the start of each case.
    pub fn of_starts(config: &Config, plans: &[Plan]) -> Outcome<Self> {
        let checked = side_by_side(plans, |plan| {
            let case = config.case(plan.index)?;
            let closure = case.closure();
            let coverage = solver(config, plan.index, &case, &*closure)?.coverage();
            Ok(facts::warnings(&case, &*closure, coverage))
        })?;
        let mut warnings = Self::default();
        for (plan, found) in plans.iter().zip(checked) {
            for (slot, message) in warnings.0.iter_mut().zip(found) {
                if let Some(message) = message {
                    slot.get_or_insert((plan.index, message, 0)).2 += 1;
                }
            }
        }
        Ok(warnings)
    }

    pub fn print(&self, config: &Config) {
        for (index, message, count) in self.0.iter().flatten() {
            let more = if *count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            let place = config
                .sweep
                .as_ref()
                .map(|sweep| format!("in the case {}{more}: ", sweep.label(*index)));
            console::warn(place.unwrap_or_default() + message);
        }
    }
}
