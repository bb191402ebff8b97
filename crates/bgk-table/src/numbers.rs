//! Numbers as programs and people write them in a cell.

use crate::error::quoted;

/// No number is longer, and this keeps the work on one cell bounded.
const MOST_BYTES: usize = 400;

/// What programs write for a value that they lack, in lower case. `nan` parses as a number.
const MISSING: [&str; 8] = ["n/a", "na", "null", "none", "--", "-", "#n/a", "#nv"];

/// The number in `cell`, with a decimal point or a decimal comma, and in any of Fortran's forms.
pub(crate) fn parse(cell: &str) -> Option<f64> {
    if cell.len() > MOST_BYTES {
        return None;
    }
    if let Ok(number) = cell.parse() {
        return Some(number);
    }
    if !starts_like_number(cell) {
        return None;
    }
    let plain = cell.replace(',', ".").replace('−', "-").replace(['d', 'D'], "e");
    plain.parse().ok().or_else(|| with_bare_exponent(&plain))
}

/// Fortran drops the letter before an exponent of three digits, as in `0.1234-100`.
fn with_bare_exponent(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_at(text.rfind(['+', '-'])?);
    let is_fortran = mantissa.contains('.') && exponent.len() == 4;
    is_fortran.then(|| format!("{mantissa}e{exponent}").parse().ok())?
}

/// `NaN` counts as a number, so that its row is refused and not passed over.
pub(crate) fn is_number(cell: &str) -> bool {
    parse(cell).is_some()
}

/// Whether `cell` begins as a number does. If it then does not parse, it is a damaged number and not a word.
pub(crate) fn starts_like_number(cell: &str) -> bool {
    cell.trim_start_matches(['-', '−', '+', '.', ',']).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether `cell` stands for a missing value, as `N/A` does, or a spreadsheet's `#DIV/0!` and `#NAME?`.
pub(crate) fn is_missing(cell: &str) -> bool {
    let is_spreadsheet_error = cell.len() > 2
        && cell.starts_with('#')
        && cell.ends_with(['!', '?'])
        && !cell.contains(char::is_lowercase);
    is_spreadsheet_error || MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Fails unless all commas in these `cells` are surely decimal marks.
pub(crate) fn check_decimal_marks<'a>(
    mut cells: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), String> {
    let advice = "save it with a decimal point, and without a mark between the thousands";
    let Some(comma) = cells.clone().find(|cell| cell.contains(',')).map(quoted) else {
        return Ok(());
    };
    if let Some(point) = cells.clone().find(|cell| cell.contains('.')).map(quoted) {
        Err(format!("it has both {comma} and {point}, so its decimal mark is ambiguous; {advice}"))
    } else if cells.all(|cell| may_mark_thousands(cell, ',')) {
        Err(format!(
            "{comma} is ambiguous: its comma may mark the decimals or the thousands; {advice}"
        ))
    } else {
        Ok(())
    }
}

/// Fails if the points in the `cells` of one column look like marks of the thousands, as in `848` beside `1.126`.
pub(crate) fn check_points<'a>(
    mut cells: impl Iterator<Item = &'a str> + Clone,
) -> Result<(), String> {
    let Some(point) = cells.clone().find(|cell| cell.contains('.')).map(quoted) else {
        return Ok(());
    };
    let whole_numbers = cells.clone().filter_map(|cell| cell.parse::<i64>().ok());
    let largest = whole_numbers.map(i64::unsigned_abs).max().unwrap_or(0);
    if (100..1000).contains(&largest) && cells.all(|cell| may_mark_thousands(cell, '.')) {
        return Err(format!(
            "{point} is ambiguous beside {largest}: its point may mark the decimals or the thousands; \
             save it without a mark between the thousands, or with decimals in every row"
        ));
    }
    Ok(())
}

/// Whether `cell` would be a whole number if `mark` stood between the thousands.
fn may_mark_thousands(cell: &str, mark: char) -> bool {
    let Some((before, after)) = cell.trim_start_matches(['-', '−', '+']).split_once(mark) else {
        return true;
    };
    (1..=3).contains(&before.len())
        && !before.starts_with('0')
        && after.len() == 3
        && after.bytes().all(|c| c.is_ascii_digit())
}
