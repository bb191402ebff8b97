//! Every closure against the kinetic solution of one problem.

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Gas, Kinetic, Model, Projected, Start};
use bgk_hydro::{SolveError, Solver};

use crate::{Case, Config, ConfigError, ModelName, Word, warnings};

/// A kinetic solution that has decayed to this share of its largest is within its own error of zero: under
/// a model equation, and under Boltzmann's.
const VANISHED: [f64; 2] = [1e-11, 1e-5];

/// A table of the errors ‖h − h_kinetic‖/‖h_kinetic‖, which is measured a time at a time.
#[derive(Debug)]
pub struct Comparison {
    case: Case,
    closures: Vec<(String, Box<dyn Closure>)>,
    /// The ‖h_kinetic‖ that counts as zero.
    zero: f64,
    /// Whether a later row than the first of a gas at rest has met that.
    vanished: bool,
    /// The first failure of each closure.
    failures: Vec<Option<SolveError>>,
    rows: Vec<Vec<Option<f64>>>,
}

impl Comparison {
    /// What the columns of the projected start end in.
    pub const PROJECTED: &str = "-projected";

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
        (case.kind, case.start) = (ClosureKind::Kinetic, Start::Equilibrium);
        let closures = closures(&case, beyond);
        Ok(Self {
            failures: vec![None; closures.len()],
            case,
            closures,
            zero: 0.0,
            vanished: false,
            rows: Vec::new(),
        })
    }

    /// The problem under the kinetic equation.
    pub fn case(&self) -> &Case {
        &self.case
    }

    /// The closures that are compared.
    pub fn kinds(&self) -> impl Iterator<Item = ClosureKind> + use<> {
        kinds(self.case.gas)
    }

    /// The columns of the model equations, which a gas has if it obeys Boltzmann's.
    pub fn models(&self) -> Vec<&'static str> {
        models(self.case.gas).into_iter().map(|(name, _)| name.word()).collect()
    }

    /// `time`, `kinetic_norm`, each closure from each start, and [`Self::models`].
    pub fn columns(&self) -> Vec<&str> {
        let closures = self.closures.iter().map(|(name, _)| name.as_str());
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
        let mut norm = |t| solver.at(t).map(|now| now.diagnostics().norm_squared().sqrt());
        // A source may make it larger than it starts.
        let first = if index == 0 { norm(0.0)? } else { 0.0 };
        let size = norm(t)?;
        let vanished = VANISHED[usize::from(!self.case.gas.model().operator().is_exact())];
        self.zero = self.zero.max(vanished * first.max(size));
        let others: Vec<&dyn Closure> = self.closures.iter().map(|(_, other)| &**other).collect();
        let distances = solver.distances(&others, t)?;
        for (failure, distance) in self.failures.iter_mut().zip(&distances) {
            *failure = failure.or(distance.err());
        }
        self.vanished |= size <= self.zero && (t > 0.0 || !self.case.initial.has_sources());
        let errors =
            distances.into_iter().map(|d| d.ok().filter(|_| size > self.zero).map(|d| d / size));
        self.rows.push([Some(layout.times[index]), Some(size)].into_iter().chain(errors).collect());
        Ok(())
    }

    /// Which closures are unstable, and why cells are empty.
    pub fn warnings(&self) -> Vec<String> {
        let mut found = Vec::new();
        // The projected start has no fault of a closure that the raw one lacks.
        let closures = self.closures.iter().zip(&self.failures);
        for ((name, closure), failure) in
            closures.filter(|((name, _), _)| !name.ends_with(Self::PROJECTED))
        {
            found.extend(warnings::instability(name, &**closure, self.case.layout.grid));
            found.extend(failure.map(|error| {
                format!("the cells of {name} are empty where it has no answer: {error}")
            }));
        }
        if self.vanished {
            found.push(
                "the cells are empty where the kinetic solution is zero to within its own error"
                    .to_owned(),
            );
        }
        found
    }
}

fn kinds(gas: Gas) -> impl Iterator<Item = ClosureKind> {
    ClosureKind::ALL
        .iter()
        .copied()
        .filter(move |kind| *kind != ClosureKind::Kinetic && kind.check(gas).is_ok())
}

/// The BGK family with the viscosity of a Boltzmann `gas`, and where it can, with its Prandtl number.
fn models(gas: Gas) -> Vec<(ModelName, Gas)> {
    let prandtl = gas.model().prandtl();
    let family = [Model::Bgk, Model::Shakhov { prandtl }, Model::EsBgk { prandtl }];
    let alike = |model: Model| {
        Some((model.into(), Gas::new(gas.viscosity() * model.stress_rate(), model).ok()?))
    };
    family.into_iter().filter(|_| !gas.model().operator().is_exact()).filter_map(alike).collect()
}

/// Each closure from each start, with its column.
fn closures(case: &Case, beyond: BeyondCritical) -> Vec<(String, Box<dyn Closure>)> {
    let beyond = if beyond == BeyondCritical::Error { BeyondCritical::Truncate } else { beyond };
    let raw = |kind: ClosureKind| kind.build(case.gas, Start::Manifold, beyond);
    let mut closures: Vec<_> = kinds(case.gas).map(|kind| (kind.to_string(), raw(kind))).collect();
    // The same as `spectral-projected`, under the name of the config's choice.
    closures.insert(
        1,
        (
            "spectral-equilibrium".to_owned(),
            ClosureKind::Spectral.build(case.gas, Start::Equilibrium, beyond),
        ),
    );
    for kind in kinds(case.gas) {
        closures.push((
            format!("{kind}{}", Comparison::PROJECTED),
            Box::new(Projected::new(raw(kind), beyond)),
        ));
    }
    for (name, gas) in models(case.gas) {
        closures.push((name.word().to_owned(), Box::new(Kinetic::new(gas))));
    }
    closures
}
