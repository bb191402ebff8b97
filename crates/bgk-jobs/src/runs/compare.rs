//! Every closure's error against the kinetic solution of a config's problem.

use bgk_closure::ClosureKind;
use bgk_config::{Case, Comparison, Config, Solution};
use bgk_hydro::Solver;
use bgk_table::Role::{Label, Result};
use bgk_table::{Array, ResultTable};

use crate::failure::{Failure, Outcome};
use crate::host::team::Team;
use crate::job::{resources, steps};
use crate::monitor::Monitor;

/// The errors ‖h − h_kinetic‖/‖h_kinetic‖ along the axis `time`. Where there is none it is NaN, with a warning.
#[derive(Debug)]
pub struct Compared(Comparison);

/// Compares the closures on the problem of `config`, on the current rayon pool.
pub fn comparison(config: &Config, monitor: &dyn Monitor) -> Outcome<Compared> {
    let mut comparison = Comparison::new(config)?;
    compare(config, &mut comparison, monitor)?;
    Ok(Compared(comparison))
}

/// Measures every row of `comparison`, which is that of `config`.
pub fn compare(config: &Config, comparison: &mut Comparison, monitor: &dyn Monitor) -> Outcome {
    let case = comparison.case().clone();
    resources::check_memory(
        Solver::memory_estimate(&*case.closure(), &case.initial, &[]),
        &Team::alone(),
    )?;
    let Solution { case, mut solver, warnings, .. } = steps::solve(config, case, monitor)?;
    for warning in warnings {
        monitor.warn(&warning.message);
    }
    let measure = |_| comparison.measure(&mut solver).map_err(Failure::failed);
    monitor.steps(case.layout.times.len(), "times", measure)?;
    for warning in comparison.warnings() {
        monitor.warn(&warning);
    }
    Ok(())
}

impl Compared {
    /// The problem under the kinetic equation.
    pub fn case(&self) -> &Case {
        self.0.case()
    }

    /// The `time`, the `kinetic_norm`, and the error of each closure from each start.
    pub fn table(&self) -> ResultTable {
        self.with_errors(&self.0.columns()[2..], "")
    }

    /// The same in parts that belong together, each with its title.
    pub fn parts(&self) -> Vec<(&'static str, ResultTable)> {
        let kinds = Vec::from_iter(self.0.kinds().map(ClosureKind::name));
        let models = self.0.models();
        let mut parts = vec![
            ("from the raw moments", self.with_errors(&kinds, "")),
            (
                "from their projection on the slow modes",
                self.with_errors(&kinds, Comparison::PROJECTED),
            ),
        ];
        if !models.is_empty() {
            parts.push(("the model equations, against Boltzmann's", self.with_errors(&models, "")));
        }
        parts
    }

    /// The table whose errors have these `names`, and come from the columns of those names with a `suffix`.
    fn with_errors(&self, names: &[&str], suffix: &str) -> ResultTable {
        let all = self.0.columns();
        let column = |name: &str| {
            let index = all.iter().position(|known| *known == name);
            let cells = self.0.rows().iter().map(|row| index.and_then(|index| row[index]));
            Array::list("time", cells.map(|cell| cell.unwrap_or(f64::NAN)))
        };
        let mut table = ResultTable::new(self.case().layout.units.is_some());
        table.add(Label, "time", column("time"));
        table.add(Result, "kinetic_norm", column("kinetic_norm"));
        for name in names {
            table.add(Result, name, column(&format!("{name}{suffix}")));
        }
        table
    }
}
