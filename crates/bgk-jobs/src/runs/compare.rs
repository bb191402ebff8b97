//! Filling in a comparison of the closures.

use bgk_config::{Comparison, Config, Solution};
use bgk_hydro::Solver;

use crate::failure::{Failure, Outcome};
use crate::host::team::Team;
use crate::job::{resources, steps};
use crate::monitor::Monitor;

/// Measures every row of `comparison`, which is that of `config`.
pub fn compare(config: &Config, comparison: &mut Comparison, monitor: &dyn Monitor) -> Outcome {
    let case = comparison.case().clone();
    resources::check_memory(
        Solver::memory_estimate(&*case.closure(), &case.initial, &[]),
        &Team::alone(),
    )?;
    let Solution { case, mut solver, warnings, .. } = steps::solve(config, case, monitor)?;
    warnings.iter().for_each(|warning| monitor.warn(&warning.message));
    monitor.begin(case.layout.times.len(), "times");
    for _ in &case.layout.times {
        monitor.go_on()?;
        comparison.measure(&mut solver).map_err(Failure::failed)?;
        monitor.advance();
    }
    comparison.warnings().iter().for_each(|warning| monitor.warn(warning));
    Ok(())
}
