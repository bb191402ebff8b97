//! Results and messages as text. Nothing here prints.

mod rows;

use bgk_table::ResultTable;
pub(crate) use rows::{Cell, Rows};

/// `table` as CSV, in which every number reads back as the same `f64`. A value that does not exist is an empty cell.
pub fn csv(table: &ResultTable) -> Vec<u8> {
    Rows::of(table).csv()
}

/// `table` in aligned columns, with five digits of each number.
pub fn aligned(table: &ResultTable) -> String {
    Rows::of(table).aligned()
}

/// Labelled lines, with the values aligned.
pub(crate) fn labelled(lines: &[(&str, String)]) -> String {
    let width = lines.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    lines.iter().map(|(label, value)| format!("{label:width$}  {value}\n")).collect()
}

pub(crate) fn bytes(count: u64) -> String {
    indicatif::BinaryBytes(count).to_string()
}

/// "1 case" or "3 cases".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
