//! A whole config.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::closure::ClosureKeys;
use super::domain::DomainKeys;
use super::gas::GasKeys;
use super::initial::Term;
use super::output::OutputKeys;
use super::time::TimeKeys;
use crate::Problem;
use crate::sweep::SweepKeys;
use crate::values::{expected, read};

const MAX_TERMS: usize = 10_000;

/// One case, or with a sweep a campaign of them.
#[derive(Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(title = "bgk config")]
pub(crate) struct Document {
    /// The gas: either tau, or a real gas in SI units.
    pub gas: GasKeys,
    /// The equations to solve.
    pub closure: ClosureKeys,
    /// The periodic box.
    pub domain: DomainKeys,
    /// The terms of the start, which add up.
    pub initial: Vec<Term>,
    /// The times of the snapshots.
    pub time: TimeKeys,
    /// What is stored, and where.
    pub output: OutputKeys,
    /// Lists or ranges of values by key. Every combination is one case.
    #[schemars(with = "Option<SweepKeys>")]
    sweep: Option<Table>,
    /// In a stored config, the values that bgk filled in. A key that still has its value here counts as not given.
    #[schemars(with = "Option<serde_json::Map<String, serde_json::Value>>")]
    defaults: Option<Table>,
}

impl Document {
    pub fn read(table: &Value) -> Result<Self, Problem> {
        let fits = |terms: &&Value| {
            terms.as_array().is_some_and(|terms| (1..=MAX_TERMS).contains(&terms.len()))
        };
        if let Some(terms) = table.get("initial").filter(|terms| !fits(terms)) {
            let problem = expected(&format!("from 1 to {MAX_TERMS} terms"), terms);
            return Err(problem
                .help("begin each term with [[initial]], in double brackets")
                .under("initial"));
        }
        read(table)
    }

    pub fn to_table(&self) -> Result<Table, Problem> {
        let mut table = Table::try_from(self).map_err(Problem::new)?;
        // serde wraps a variant in a table named after it. A config says `kind` beside the other keys.
        for term in table.get_mut("initial").and_then(Value::as_array_mut).into_iter().flatten() {
            if let Some((kind, Value::Table(keys))) =
                term.as_table_mut().and_then(|term| std::mem::take(term).into_iter().next())
            {
                *term = Value::Table(
                    [("kind".to_owned(), kind.into())].into_iter().chain(keys).collect(),
                );
            }
        }
        Ok(table)
    }
}
