//! One run, fully checked.

use std::f64::consts::TAU;
use std::path::PathBuf;

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Gas, Start};
use bgk_hydro::output::Layout;
use bgk_hydro::{Grid, GridError, Initial, StartError, Units};
use toml::{Table, Value};
use twox_hash::XxHash3_128;

use super::initial::{Files, Terms};
use super::section::{PerAxis, Section};
use super::{Problem, gas, keys, output};

pub struct Case {
    /// The result.
    pub path: PathBuf,
    pub gas: Gas,
    pub kind: ClosureKind,
    pub start: Start,
    pub beyond: BeyondCritical,
    pub initial: Initial,
    pub start_files: Vec<PathBuf>,
    pub layout: Layout,
}

impl Case {
    pub(super) fn read(table: &Value, path: PathBuf, files: &Files) -> Result<Self, Problem> {
        let mut root = Section::new(Some(table), keys::ROOT)?;
        let (gas, units) = root.nested("gas", keys::GAS, gas::read)?;
        let (kind, start, beyond) = root.nested("closure", keys::CLOSURE, |section| {
            let kind = section.or("kind", ClosureKind::Spectral)?;
            let beyond = section.or("beyond_critical", BeyondCritical::Truncate)?;
            Ok((kind, section.or("start", kind.default_start())?, beyond))
        })?;
        let grid = root.nested("domain", keys::DOMAIN, |section| domain(section, units))?;
        let terms = Terms::read(&mut root, gas, units, grid, files)
            .map_err(|problem| problem.under("initial"))?;
        let mut layout = Layout::new(grid, root.nested("time", keys::TIME, output::times)?);
        layout.units = units;
        root.nested("output", keys::OUTPUT, |section| output::read(section, &mut layout))?;

        let (start_files, hashes): (Vec<_>, Vec<_>) = terms.start_files.into_iter().unzip();
        layout.fingerprint = fingerprint(root.resolved.clone(), &hashes);
        if let Some(Value::Table(output)) = root.resolved.get_mut("output") {
            output.insert("path".to_owned(), path.to_string_lossy().as_ref().into());
        }
        layout.config = root.resolved.to_string();
        Ok(Self { path, gas, kind, start, beyond, initial: terms.initial, start_files, layout })
    }

    pub fn closure(&self) -> Box<dyn Closure> {
        self.kind.build(self.gas, self.start, self.beyond)
    }

    /// Whether the closure is the exact one, which has a critical wave number.
    pub fn is_spectral(&self) -> bool {
        self.kind == ClosureKind::Spectral
            || (self.kind == ClosureKind::Kinetic && self.start == Start::Manifold)
    }

    /// A fault that shows only once the start is transformed, with the ways out.
    pub fn start_problem(error: StartError) -> Problem {
        let problem = Problem::new(&error).under("initial");
        let relax = "set closure.beyond_critical = \"relax\", or closure.kind = \"kinetic\", which has no limit";
        match error {
            StartError::WhollySupercritical { .. } => {
                problem.help("use longer waves or a smaller gas.tau").help(relax)
            }
            StartError::Supercritical { .. } => problem
                .help("use a smoother start or a smaller gas.tau")
                .help("set closure.beyond_critical = \"truncate\" to remove that part")
                .help(relax),
            _ => problem,
        }
    }
}

fn domain(section: &mut Section, units: Option<Units>) -> Result<Grid, Problem> {
    let PerAxis(points) = section.required("points", "[64, 64, 64]")?;
    let PerAxis(lengths) = match units {
        Some(_) => section.required("length", "1e-5")?,
        None => section.or("length", PerAxis([TAU; 3]))?,
    };
    let key = |error| if matches!(error, GridError::Points(_)) { "points" } else { "length" };
    Grid::new(points, lengths).map_err(|error| Problem::new(error).under(key(error)))
}

/// What decides the data: the resolved config and the contents of the start files, but no path. A
/// run can then be moved and resumed.
fn fingerprint(mut resolved: Table, start_files: &[u128]) -> String {
    for term in resolved.get_mut("initial").and_then(Value::as_array_mut).into_iter().flatten() {
        term.as_table_mut().map(|term| term.remove("path"));
    }
    format!("{:032x}", XxHash3_128::oneshot(format!("{resolved}{start_files:?}").as_bytes()))
}
