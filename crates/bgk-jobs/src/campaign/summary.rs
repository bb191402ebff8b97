//! The state and the diagnostics of every case of a campaign.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use bgk_hydro::Coverage;
use bgk_hydro::output::Reader;
use toml::Value;

use crate::job::Plan;
use crate::text::{Cell, Rows};
use bgk_config::Sweep;

const DIAGNOSTICS: [&str; 7] = [
    "modes_kept",
    "removed_fraction",
    "norm_squared_first",
    "norm_squared_last",
    "acoustic_last",
    "thermal_last",
    "shear_last",
];

pub enum Status {
    /// With the values of [`DIAGNOSTICS`].
    Complete([f64; 7]),
    Failed(String),
    /// The case belongs to another shard, or has not run yet.
    Pending,
}

/// The path of the note from which other shards and ranks learn why the case of `result` failed.
pub fn note(result: &Path) -> PathBuf {
    result.with_extension("failed")
}

impl Status {
    /// From ‖h‖² at the first time, and ‖h‖² with its parts at the last.
    pub fn complete(
        coverage: Coverage,
        first: f64,
        [last, acoustic, thermal, shear]: [f64; 4],
    ) -> Self {
        Self::Complete([
            coverage.modes_kept as f64,
            coverage.removed_fraction,
            first,
            last,
            acoustic,
            thermal,
            shear,
        ])
    }

    /// Writes a note if the case failed, and otherwise removes any old note. If the note cannot be written, as on a
    /// full disk, other processes see the case as pending.
    pub fn announce(&self, plan: &Plan) {
        let _ = match self {
            Self::Failed(why) => fs::write(note(&plan.path), why),
            _ => fs::remove_file(note(&plan.path)),
        };
    }

    /// The status of a case according to its result file, or else its failure note.
    pub fn find(plan: &Plan) -> Self {
        let read = || {
            let result = Reader::open(&plan.path)
                .ok()
                .filter(|result| result.fingerprint() == plan.fingerprint)?;
            let series = |suffix: &str| result.series(&format!("norm_squared{suffix}")).ok();
            let [all, acoustic, thermal, shear] =
                ["", "_acoustic", "_thermal", "_shear"].map(|suffix| series(suffix)?.pop());
            Some(Self::complete(
                result.coverage(),
                *series("")?.first()?,
                [all?, acoustic?, thermal?, shear?],
            ))
        };
        read().unwrap_or_else(|| {
            fs::read_to_string(note(&plan.path)).map_or(Self::Pending, Self::Failed)
        })
    }

    pub fn word(&self) -> &'static str {
        match self {
            Self::Complete(_) => "complete",
            Self::Failed(_) => "failed",
            Self::Pending => "pending",
        }
    }

    /// ‖h‖ at the last time over ‖h‖ at the first.
    pub fn decay(&self) -> Option<f64> {
        let Self::Complete([_, _, first, last, ..]) = self else { return None };
        Some((last / first).sqrt())
    }
}

pub struct Summary<'a> {
    pub sweep: &'a Sweep,
    pub cases: Vec<(&'a Plan, Status)>,
}

impl<'a> Summary<'a> {
    /// Takes the status of each case from `known`, by index, or else from the files in the folder.
    pub fn gather(sweep: &'a Sweep, plans: &'a [Plan], mut known: HashMap<usize, Status>) -> Self {
        let status = |plan: &'a Plan| {
            (plan, known.remove(&plan.index).unwrap_or_else(|| Status::find(plan)))
        };
        Self { sweep, cases: plans.iter().map(status).collect() }
    }

    /// Such as `5 of 6 complete, 1 failed`.
    pub fn tally(&self) -> String {
        let count =
            |word: &str| self.cases.iter().filter(|(_, status)| status.word() == word).count();
        let others = ["failed", "pending"]
            .map(|word| (count(word), word))
            .into_iter()
            .filter(|(n, _)| *n > 0);
        let others: String = others.map(|(n, word)| format!(", {n} {word}")).collect();
        format!("{} of {} complete{others}", count("complete"), self.cases.len())
    }

    pub fn table(&self) -> Rows {
        let keys = self.sweep.parameters().iter().map(|parameter| parameter.name());
        let rest = ["status"].into_iter().chain(DIAGNOSTICS).chain(["error"]).map(str::to_owned);
        let mut table =
            Rows::new(["case", "file"].map(str::to_owned).into_iter().chain(keys).chain(rest));
        for (plan, status) in &self.cases {
            let mut row =
                vec![Cell::Whole(plan.index as i64), Cell::text(self.sweep.file_name(plan.index))];
            row.extend(
                self.sweep
                    .choices(plan.index)
                    .map(|(parameter, choice)| cell(&parameter.values()[choice])),
            );
            row.push(Cell::text(status.word()));
            if let Status::Complete([kept, values @ ..]) = status {
                row.extend([Cell::Whole(*kept as i64)].into_iter().chain(values.map(Cell::from)));
            }
            row.resize(table.header.len() - 1, Cell::Empty);
            row.push(if let Status::Failed(why) = status {
                Cell::text(why.replace('\n', "; "))
            } else {
                Cell::Empty
            });
            table.rows.push(row);
        }
        table
    }
}

pub fn cell(value: &Value) -> Cell {
    match value {
        Value::Float(number) => (*number).into(),
        Value::Integer(whole) => Cell::Whole(*whole),
        Value::String(text) => Cell::text(text),
        other => Cell::text(other),
    }
}
