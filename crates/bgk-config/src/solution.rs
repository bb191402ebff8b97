//! A case whose start has been Fourier-transformed, so that any snapshot can be computed.

use bgk_closure::ClosureError;
use bgk_hydro::output::OutputError;
use bgk_hydro::{Field, SolveError, Solver, StartError};

use crate::{Case, Config, ConfigError, Problem, Warning, warnings};

/// Below this phase kt, in radians, no closure loses the phase of sound to rounding, so the last time needs no check.
const SAFE_PHASE: f64 = 1e6;

/// A case that has passed its last checks.
#[derive(Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The case.
    pub case: Case,
    /// Its solver, which works in the solver's units and at any time.
    pub solver: Solver<'static>,
    /// What a user should know before trusting it.
    pub warnings: Vec<Warning>,
}

impl Config {
    /// Fourier-transforms the start of `case`, and makes the last checks, which need the transformed start.
    pub fn solve(&self, case: Case) -> Result<Solution, ConfigError> {
        self.solve_until(case, &|| false)
    }

    /// Like `solve`, but it fails soon after `stop` has begun to return true.
    pub fn solve_until(
        &self,
        case: Case,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<Solution, ConfigError> {
        let blame = |problem| self.blame(problem, Some(case.index));
        let mut solver = Solver::owning_until(case.closure(), &case.initial, stop)
            .map_err(|error| blame(start_problem(error)))?;
        let end = case.layout.solver_time(case.layout.times.len().saturating_sub(1)).unwrap_or(0.0);
        if case.layout.grid.largest_wave_number() * end > SAFE_PHASE || case.initial.has_sources() {
            match solver.at(end).map(drop) {
                Err(SolveError::Closure(
                    error @ (ClosureError::PhaseLost(_) | ClosureError::SignalPhase(_)),
                )) => {
                    return Err(blame(Problem::new(error).under("time")));
                }
                Err(SolveError::Closure(error @ ClosureError::Unsettled(_))) => {
                    return Err(blame(Problem::new(error).under("settled").under("time")));
                }
                _ => {}
            }
        }
        let warnings = warnings::all(&case, &mut solver, &self.stale_defaults());
        Ok(Solution { case, solver, warnings })
    }
}

impl Solution {
    /// `field` at all points at the time number `snapshot`, with x fastest. It is in SI units if the gas
    /// is real, and the same as a result would hold.
    pub fn field(&mut self, field: Field, snapshot: usize) -> Result<Vec<f64>, OutputError> {
        let layout = &self.case.layout;
        let mut values = self
            .solver
            .at(layout.solver_time(snapshot).ok_or(OutputError::Missing(snapshot))?)?
            .field(field)?;
        if let Some(scale) = layout.units.map(|units| units.scale(field)) {
            for value in values.iter_mut() {
                *value *= scale;
            }
        }
        Ok(values)
    }
}

/// An error in the start or a source as a problem, with advice on how to fix it.
fn start_problem(error: StartError) -> Problem {
    let problem = Problem::new(&error);
    let (problem, error, what) = match error {
        StartError::Source(error) => (problem.under("source"), *error, "source"),
        error => (problem.under("initial"), error, "start"),
    };
    let relax = "set closure.beyond_critical = \"relax\", or closure.kind = \"kinetic\", which has no limit";
    match error {
        StartError::WhollySupercritical { .. } => problem
            .help("use longer waves or a denser gas (a smaller gas.tau or a higher gas.pressure)")
            .help(relax),
        StartError::Supercritical { .. } => problem
            .help(format!(
                "use a smoother {what} or a denser gas (a smaller gas.tau or a higher gas.pressure)"
            ))
            .help("set closure.beyond_critical = \"truncate\" to remove that part")
            .help(relax),
        _ => problem,
    }
}
