//! The `[defaults]` table, which lets a stored config behave like the config that the user wrote.
//!
//! A stored config shows every value that the run used. The values that the user did not give are listed again under
//! `[defaults]`, and reading the config removes them. They are then derived afresh, so they follow a changed key as
//! they would have in the original. A value that the user has since edited no longer matches its entry, and is kept.

use toml::{Table, Value};

use crate::Problem;
use crate::sweep::{KeyPath, TERM_LISTS};
use crate::values::expected;

pub(crate) const DEFAULTS: &str = "defaults";
const HEADING: &str =
    "# The values above that bgk filled in. While one is unchanged, it follows the other keys.";

/// The `resolved` config as text, with what `given` lacks as its defaults.
pub(crate) fn stored_text(resolved: &Value, given: &Value) -> String {
    let mut defaults = Table::new();
    gather("", resolved, Some(given), &mut defaults);
    // The path is where the result is, whoever chose it.
    defaults.retain(|key, _| key != "output.path");
    let lines: String =
        defaults.iter().map(|(key, value)| format!("\"{key}\" = {value}\n")).collect();
    let body = resolved.as_table().map(Table::to_string).unwrap_or_default();
    format!("{body}\n{HEADING}\n[{DEFAULTS}]\n{lines}")
}

fn gather(path: &str, resolved: &Value, given: Option<&Value>, defaults: &mut Table) {
    let below = |key: &dyn std::fmt::Display| {
        if path.is_empty() { key.to_string() } else { format!("{path}.{key}") }
    };
    match (resolved, given) {
        (Value::Table(table), _) if !path.ends_with("datasets") => {
            for (key, value) in table.iter() {
                gather(&below(key), value, given.and_then(|given| given.get(key)), defaults);
            }
        }
        (Value::Array(terms), Some(given)) if TERM_LISTS.contains(&path) => {
            for (index, term) in terms.iter().enumerate() {
                gather(&below(&index), term, given.get(index), defaults);
            }
        }
        (value, None) => drop(defaults.insert(path.to_owned(), value.clone())),
        (_, Some(_)) => {}
    }
}

/// Removes `[defaults]` from `table`, together with each key whose value still equals its entry in `[defaults]`.
pub(crate) fn forget(table: &mut Table) -> Result<(), Problem> {
    let Some(defaults) = table.remove(DEFAULTS) else { return Ok(()) };
    for (key, value) in
        defaults.as_table().ok_or_else(|| expected("a table", &defaults).under(DEFAULTS))?
    {
        let path =
            KeyPath::parse(key, table).map_err(|problem| problem.under(key).under(DEFAULTS))?;
        if value.is_table() {
            return Err(Problem::new("only bgk writes this table")
                .help("put the key in its own table")
                .under(key)
                .under(DEFAULTS));
        }
        path.remove_if(table, value);
    }
    Ok(())
}
