//! The one problem of a config, as a case on which the closures are compared.

use bgk_closure::{ClosureKind, Start};
use bgk_hydro::{ClosureErrors, Contender, SolveError, Solver};

use crate::{Case, Config, ConfigError, warnings};

/// A table of the [`ClosureErrors`] at the times of a case, which is measured a time at a time.
#[derive(Debug)]
pub struct Comparison {
    case: Case,
    errors: ClosureErrors,
    /// Whether the kinetic solution has vanished, other than at the start of a gas that sources will drive.
    has_vanished: bool,
    rows: Vec<Vec<Option<f64>>>,
}

impl Comparison {
    /// What the columns of the projected start end in.
    pub const PROJECTED: &str = ClosureErrors::PROJECTED;

    /// An empty table for the problem of `config`, which may sweep nothing but the closure.
    pub fn new(config: &Config) -> Result<Self, ConfigError> {
        let swept = config.sweep().into_iter().flat_map(|sweep| sweep.parameters());
        let mut swept = swept.map(|parameter| parameter.name());
        if let Some(key) = swept.find(|key| key != "closure.kind" && key != "closure.start") {
            return Err(ConfigError(format!(
                "compare takes one problem, but {key} is swept; pick a value with {}",
                config.spelling.setting(&format!("{key}=VALUE"))
            )));
        }
        let mut case = config.case(0)?;
        let beyond = std::mem::take(&mut case.beyond);
        case.kind = ClosureKind::Kinetic;
        case.start = Start::Equilibrium;
        let errors = ClosureErrors::new(case.gas, beyond);
        Ok(Self { case, errors, has_vanished: false, rows: Vec::new() })
    }

    /// The problem under the kinetic equation.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// The closures that are compared.
    pub fn kinds(&self) -> impl Iterator<Item = ClosureKind> + use<> {
        self.errors.kinds()
    }

    /// The columns of the model equations, which a gas has if it obeys Boltzmann's.
    pub fn models(&self) -> Vec<&'static str> {
        self.errors.model_equations().into_iter().map(|gas| gas.model().name()).collect()
    }

    /// `time`, `kinetic_norm`, each closure from each start, and [`Self::models`].
    pub fn columns(&self) -> Vec<&str> {
        let closures = self.errors.contenders().iter().map(|contender| contender.name.as_str());
        ["time", "kinetic_norm"].into_iter().chain(closures).collect()
    }

    /// The rows so far, with `None` where there is no answer.
    pub fn rows(&self) -> &[Vec<Option<f64>>] {
        &self.rows
    }

    /// Adds the row of the next time, if there is one. `solver` is that of [`Self::case`].
    pub fn measure(&mut self, solver: &mut Solver) -> Result<(), SolveError> {
        let layout = &self.case.layout;
        let index = self.rows.len();
        let Some(t) = layout.solver_time(index) else { return Ok(()) };
        let now = self.errors.measure(solver, t)?;
        self.has_vanished |= now.has_vanished && (t > 0.0 || !self.case.initial.has_sources());
        let first = [Some(layout.times[index]), Some(now.kinetic_norm)];
        self.rows.push(first.into_iter().chain(now.errors).collect());
        Ok(())
    }

    /// Which closures are unstable, and why cells are empty.
    pub fn warnings(&self) -> Vec<String> {
        let mut found = Vec::new();
        // The projected start has no fault of a closure that the raw one lacks.
        let is_raw = |contender: &&Contender| !contender.name.ends_with(Self::PROJECTED);
        for Contender { name, closure, failure, .. } in
            self.errors.contenders().iter().filter(is_raw)
        {
            found.extend(warnings::instability(name, &**closure, self.case.layout.grid));
            found.extend(failure.map(|error| {
                format!("the cells of {name} are empty where it has no answer: {error}")
            }));
        }
        if self.has_vanished {
            found.push(
                "the cells are empty where the kinetic solution is zero to within its own error"
                    .to_owned(),
            );
        }
        found
    }
}
