//! The numbers in the chosen columns.

use super::choices::{Request, Role};
use super::roles::Chosen;
use crate::Table;
use crate::error::quoted;
use crate::numbers::{check_decimal_marks, check_points};
use crate::table::Cells;

/// They have one length, are finite, and are still in the table's units.
pub(super) struct Values {
    /// Without a column for it, these are the numbers of the rows.
    pub axis: Vec<f64>,
    pub signal: Vec<f64>,
    pub errors: Option<Vec<f64>>,
}

pub(super) fn read(table: &Table, chosen: &Chosen, request: &Request) -> Result<Values, String> {
    let numbers = |role, column| numbers(table, column, role, request);
    let axis = chosen.frequency.map(|column| numbers(Role::Frequency, column)).transpose()?;
    let signal = numbers(Role::Signal, chosen.signal)?;
    let mut errors = chosen.error.map(|column| numbers(Role::Error, column)).transpose()?;

    let count = signal.len();
    let axis = axis.unwrap_or_else(|| (0..count).map(|row| row as f64).collect());
    if let Some(&[for_all]) = errors.as_deref() {
        errors = Some(vec![for_all; count]);
    }
    if axis.len() != count {
        return Err(format!("it has {} frequencies, but {count} values", axis.len()));
    } else if let Some(errors) = errors.as_ref().filter(|errors| errors.len() != count) {
        return Err(format!("it has {count} values, but {} errors", errors.len()));
    } else if count == 0 {
        return Err("it has no rows; give at least a few".to_owned());
    }

    let used = [chosen.frequency, Some(chosen.signal), chosen.error].into_iter().flatten();
    let cells_of = |column: usize| (0..count).map_while(move |row| table.columns[column].text(row));
    check_decimal_marks(used.clone().flat_map(cells_of))?;
    used.map(cells_of).try_for_each(check_points)?;
    Ok(Values { axis, signal, errors })
}

fn numbers(table: &Table, index: usize, role: Role, request: &Request) -> Result<Vec<f64>, String> {
    let column = &table.columns[index];
    let name = role.name();
    if let Cells::Unusable(reason) = &column.cells {
        return Err(format!("its {name} cannot be used: {reason}"));
    }
    let values = Vec::from_iter(column.values());
    let is_valid = |value: &f64| value.is_finite() && (role != Role::Error || *value > 0.0);
    let Some(row) = values.iter().position(|value| !is_valid(value)) else { return Ok(values) };

    let shown = match column.text(row) {
        Some(text) => quoted(text),
        None if values[row].is_nan() => "NaN or masked".to_owned(),
        None => values[row].to_string(),
    };
    let (cause, mend) = match table.lines.get(row) {
        Some(line) => {
            (format!("in line {line} the {name} is {shown}"), "mend that line, or start it with #")
        }
        None => (
            format!("the {name} of point {} is {shown}", row + 1),
            "mend that point, or leave it out",
        ),
    };
    let wanted = if role == Role::Error { "positive" } else { "finite" };
    // Only bins that hold too little come out empty, so a fit without them finds too high a background.
    let for_empty_bins = format!(
        "if the errors are √N, keep the empty bins, since the background depends on them: fit without \
         errors ({}), or add neighbouring bins together until each holds 20 counts",
        request.choices.spelling.choice("error_column", "none")
    );
    let is_empty_bin = role == Role::Error && values[row] == 0.0;
    let advice = if is_empty_bin { &for_empty_bins } else { mend };
    Err(format!("{cause}, which is no {wanted} number; {advice}"))
}
