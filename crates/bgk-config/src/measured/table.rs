//! A table's rows, as a measurement.

use std::io::Read;
use std::path::Path;

use bgk_gas::Unit;
use bgk_scattering::Measurement;

use super::cells::{is_data, layout, values};
use super::header::{Columns, ROLES, check_scales, frequency_unit, hertz, names, unit_in};
use super::numbers::{check_marks, is_number, parse};
use crate::ConfigError;
use bgk_table::plain_text;

const MAX_BYTES: u64 = 64 << 20;
/// So many lines above the data may hold their header.
const MOST_PREAMBLE: usize = 1000;
/// No line of a gas spans so many MHz or GHz, so frequencies that do and have no unit are in Hz.
const SURELY_HERTZ: f64 = 1e7;

/// The spectrum in the table at `path`, and warnings about what had to be assumed.
pub fn read_measurement(
    path: &Path,
    columns: &Columns,
) -> Result<(Measurement, Vec<String>), ConfigError> {
    let unfit =
        |reason: String| ConfigError(format!("cannot read the table {}: {reason}", path.display()));
    let mut bytes = Vec::new();
    let read =
        std::fs::File::open(path).and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unfit(error.to_string()))? as u64 > MAX_BYTES {
        return Err(unfit("it is over the limit of 64 MiB; average its rows in bins".to_owned()));
    }
    let text = plain_text(&bytes).filter(|_| !bytes.starts_with(b"PK\x03\x04"));
    let text = text.ok_or_else(|| unfit("it is not plain text; save it as CSV".to_owned()))?;
    let (data, warnings) = measurement(&Vec::from_iter(text.lines()), columns).map_err(unfit)?;
    Ok((
        data,
        warnings.into_iter().map(|warning| format!("in {}, {warning}", path.display())).collect(),
    ))
}

fn measurement(lines: &[&str], columns: &Columns) -> Result<(Measurement, Vec<String>), String> {
    let (separator, width) = layout(lines).ok_or(
        "it has no rows of two numbers or more, divided by commas, semicolons, tabs or spaces",
    )?;
    let rows: Vec<Vec<&str>> = lines.iter().map(|line| values(line, separator)).collect();
    let (start, names) = header(lines, &rows, separator, width, columns)?;
    let ([frequency, signal], error) = columns.choose(&names)?;
    let error = error.filter(|column| *column < width || columns.error.is_some());
    check_scales(&names[signal], error.map_or("", |column| &names[column]))?;

    // Text may stand before and after the data, and nowhere else.
    let is_text = |cells: &Vec<&str>| {
        let numeric = |cell: &&str| {
            is_number(cell)
                || cell.trim_start_matches(['-', '−', '+']).starts_with(|c: char| c.is_numeric())
        };
        ![frequency, signal].iter().any(|&column| cells.get(column).is_some_and(numeric))
    };
    let first = start + rows[start..].iter().take_while(|cells| is_text(cells)).count();
    let end = rows.len() - rows[first..].iter().rev().take_while(|cells| is_text(cells)).count();
    let data = Vec::from_iter((first..end).filter(|&n| !rows[n].is_empty()));
    if let Some(&n) = data
        .iter()
        .find(|&&n| rows[n].len() > names.len() || (separator == ' ' && rows[n].len() < width))
    {
        return Err(format!(
            "line {} has {} cells, and the table {} columns; mend that line, or start it with #",
            n + 1,
            rows[n].len(),
            names.len()
        ));
    }
    let cell = |n: usize, column: usize| rows[n].get(column).copied().unwrap_or("");
    let numbers = |role: usize, column: usize| {
        let number = |&n: &usize| {
            let (text, wanted) = (cell(n, column), if role == 2 { "positive" } else { "finite" });
            parse(text).filter(|value| value.is_finite() && (role < 2 || *value > 0.0)).ok_or_else(|| {
                format!("in line {} the {} is `{text:.40}`, which is no {wanted} number; mend that line, or start it with #", n + 1, ROLES[role])
            })
        };
        data.iter().map(number).collect::<Result<Vec<f64>, String>>()
    };
    let (mut frequencies, signals) = (numbers(0, frequency)?, numbers(1, signal)?);
    let errors = error.map(|column| numbers(2, column)).transpose()?;
    let used = [frequency, signal].into_iter().chain(error);
    check_marks(used.clone().flat_map(|column| data.iter().map(move |&n| cell(n, column))))?;

    let mut warnings = Vec::new();
    // The units may have a row of their own.
    let below =
        (start..first).find_map(|n| hertz(cell(n, frequency).trim_matches(['(', ')', '[', ']'])));
    let (low, high) =
        frequencies.iter().fold((f64::MAX, f64::MIN), |(low, high), f| (f.min(low), f.max(high)));
    match unit(unit_in(&names[frequency]).or(below), columns)? {
        Some(unit) => frequencies.iter_mut().for_each(|value| *value = unit.to_si(*value)),
        None if high - low > SURELY_HERTZ => warnings.push("the frequencies have no unit, and are taken to be in Hz".to_owned()),
        None => return Err("the unit of its frequencies is ambiguous; name their column like `Frequency (GHz)`, or give --frequency-unit".to_owned()),
    }
    let left = (0..width).filter(|column| !used.clone().any(|used| used == *column));
    if let ([one], None) = (&Vec::from_iter(left)[..], error)
        && data.iter().all(|&n| is_number(cell(n, *one)))
    {
        warnings.push(format!(
            "column {} is passed over; if it holds the errors, name it `error`",
            one + 1
        ));
    }
    let measurement = Measurement::new(&frequencies, &signals, errors.as_deref());
    Ok((measurement.map_err(|error| error.to_string())?, warnings))
}

/// The line after the header, and its names. Without a header that is the first row, and the names are empty.
fn header(
    lines: &[&str],
    rows: &[Vec<&str>],
    separator: char,
    width: usize,
    columns: &Columns,
) -> Result<(usize, Vec<String>), String> {
    let is_row = |n: &usize| is_data(&rows[*n]) && rows[*n].len() == width;
    // Numbers in a preamble come alone or in pairs.
    let in_a_run =
        |n: &usize| (*n..rows.len()).filter(|&n| !rows[n].is_empty()).take(3).all(|n| is_row(&n));
    let data = (0..rows.len()).filter(is_row).find(in_a_run).unwrap_or(rows.len());
    let above = (0..data).rev().take(MOST_PREAMBLE).filter(|n| !is_row(n));
    let headers =
        Vec::from_iter(above.filter_map(|n| Some((n + 1, names(lines[n], separator, width)?))));
    let naming = |roles: usize| {
        headers
            .iter()
            .find(|(_, names)| (0..roles).all(|role| !columns.candidates(names, role).is_empty()))
    };
    let first = (0..rows.len()).find(is_row).unwrap_or(0);
    let last_text = (0..first).rfind(|&n| !rows[n].is_empty());
    // A header that is not understood is shown, and not taken for a title.
    let unknown = headers.iter().find(|(next, _)| Some(next - 1) == last_text);
    if let Some(header) = naming(2).or(naming(1)).or(unknown) {
        return Ok(header.clone());
    } else if last_text.is_some_and(|n| separator == ',' && (2..width).contains(&rows[n].len()))
        && columns.frequency.is_none()
    {
        return Err(format!(
            "its rows have {width} cells, and the line above them fewer, so its commas are ambiguous; if some mark decimals, divide the cells by semicolons"
        ));
    }
    Ok((first, vec![String::new(); width]))
}

/// The unit of the header or of the flag, which must not differ.
fn unit(own: Option<&str>, columns: &Columns) -> Result<Option<Unit>, String> {
    let Some(given) = &columns.frequency_unit else {
        return own
            .map(frequency_unit)
            .transpose()
            .map_err(|error| format!("in its header: {error}"));
    };
    let unit = frequency_unit(given).map_err(|error| format!("--frequency-unit: {error}"))?;
    match own.filter(|own| frequency_unit(own).is_ok_and(|own| own.step() != unit.step())) {
        Some(own) => Err(format!(
            "its header has the frequencies in {own}, and --frequency-unit in {given}; mend one of them"
        )),
        None => Ok(Some(unit)),
    }
}
