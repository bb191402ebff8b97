//! From a table to a signal over the frequency.
//!
//! The user's `choices` and the names of the columns give each column its role (`roles`). The `values` of
//! those columns are checked, the `axis` is converted to hertz, and the `signal` and its errors are
//! brought to one linear unit.

mod axis;
mod choices;
mod roles;
mod signal;
mod values;

use std::borrow::Cow;
use std::path::PathBuf;

pub use choices::Choices;
use choices::{Purpose, Request, Role};

use crate::error::quoted;
use crate::{Table, TableError, text};

/// A scan has at least this many points. Fewer may rise or fall together by chance.
const LEAST_SCAN: usize = 8;

/// Where a table comes from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Source {
    /// A text file of at most 64 MiB.
    File(PathBuf),
    /// The text of such a file.
    Text(String),
    /// Columns that a program holds. Numbers without a unit are in SI units there, unless that is implausible.
    Columns(Table),
}

/// A signal over the frequency, in the order of its table's rows. All its numbers are finite.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Curve {
    /// In Hz.
    pub frequencies: Vec<f64>,
    /// Whether the frequencies count from a zero that the table does not give, as channel numbers do.
    pub has_arbitrary_zero: bool,
    /// In the table's unit, on a linear scale.
    pub signal: Vec<f64>,
    /// The signal's standard deviations, in the signal's unit. They are positive.
    pub errors: Option<Vec<f64>>,
    /// What had to be assumed, in full sentences.
    pub warnings: Vec<String>,
}

impl Curve {
    /// A measured spectrum, with its errors if the table has any.
    pub fn spectrum(source: &Source, choices: &Choices) -> Result<Self, TableError> {
        Self::read(source, &Request { choices, purpose: Purpose::Spectrum })
    }

    /// A measured instrument function. Errors are not read, and messages name the instrument's flags.
    pub fn instrument(source: &Source, choices: &Choices) -> Result<Self, TableError> {
        Self::read(source, &Request { choices, purpose: Purpose::Instrument })
    }

    fn read(source: &Source, request: &Request) -> Result<Self, TableError> {
        let in_memory = matches!(source, Source::Columns(_));
        let curve =
            table_of(source, request).and_then(|table| Self::of(&table, request, in_memory));
        let Source::File(path) = source else { return curve.map_err(TableError) };
        let path = path.display();
        let mut curve = curve
            .map_err(|reason| TableError(format!("cannot read the table {path}: {reason}")))?;
        for warning in &mut curve.warnings {
            *warning = format!("in {path}, {warning}");
        }
        Ok(curve)
    }

    fn of(table: &Table, request: &Request, in_memory: bool) -> Result<Self, String> {
        let chosen = roles::choose(table, request)?;
        let heading = |column: usize| &table.columns[column].heading;
        let mut warnings = Vec::new();

        signal::check_linear(heading(chosen.signal))?;
        let scale = chosen.error.map(|error| signal::error_scale(table, chosen.signal, error));
        let scale = scale.transpose()?;
        let read = values::read(table, &chosen, request)?;
        let axis = axis::convert(chosen.frequency.map(heading), read.axis, request, in_memory)?;
        warnings.extend(axis.warning);

        let errors = read.errors.zip(scale).map(|(stated, scale)| {
            warnings.extend(scale.warning.clone());
            stated.into_iter().map(|value| scale.deviation(value)).collect()
        });
        if request.purpose == Purpose::Spectrum {
            warnings.extend(passed_over(table, &chosen, request));
            warnings.extend(repeated_scans(&axis.hertz));
        }
        Ok(Self {
            frequencies: axis.hertz,
            has_arbitrary_zero: axis.has_arbitrary_zero,
            signal: read.signal,
            errors,
            warnings,
        })
    }
}

fn table_of<'a>(source: &'a Source, request: &Request) -> Result<Cow<'a, Table>, String> {
    let block = request.choices.block;
    let of_text = |text: &str| {
        let recognize = |headings: &[_]| roles::recognize(headings, request);
        text::table(text, block, &request.spelled("block"), &recognize).map(Cow::Owned)
    };
    match source {
        Source::File(path) => of_text(&text::read(path)?),
        Source::Text(text) => of_text(text),
        Source::Columns(_) if block.is_some() => {
            Err(format!("only a file has blocks; leave out {}", request.spelled("block")))
        }
        Source::Columns(table) => Ok(Cow::Borrowed(table)),
    }
}

/// A warning if the table has no errors, and just one column that might hold them.
fn passed_over(table: &Table, chosen: &roles::Chosen, request: &Request) -> Option<String> {
    if chosen.error.is_some() || request.column(Role::Error).is_some() {
        return None;
    }
    let might_hold_errors = |&index: &usize| {
        let column = &table.columns[index];
        ![chosen.frequency, Some(chosen.signal)].contains(&Some(index))
            && column.len() == table.columns[chosen.signal].len()
            && column.values().all(|value| value >= 0.0)
            && !column.is_counter()
            // `bgk scattering` prints the wave number beside its spectrum.
            && column.heading.name != "k"
            && roles::rank(&column.heading, Role::Frequency).is_none()
    };
    let [index] = Vec::from_iter((0..table.columns.len()).filter(might_hold_errors))[..] else {
        return None;
    };
    let heading = &table.columns[index].heading;
    let name =
        if heading.is_unnamed() { String::new() } else { format!(" {}", quoted(&heading.name)) };
    Some(format!(
        "column {} is passed over; if that column{name} holds the errors, name it `error`",
        index + 1
    ))
}

/// A warning if the rows are several scans over one range, with nothing between them that parts blocks.
fn repeated_scans(hertz: &[f64]) -> Option<String> {
    let low = hertz.iter().copied().reduce(f64::min)?;
    let high = hertz.iter().copied().reduce(f64::max)?;
    let is_scan = |run: &&[f64]| {
        run.len() >= LEAST_SCAN && (run[run.len() - 1] - run[0]).abs() > 0.75 * (high - low)
    };
    let rising = hertz.chunk_by(|a, b| a <= b).filter(is_scan).count();
    let falling = hertz.chunk_by(|a, b| a >= b).filter(is_scan).count();
    // In a long table in random order, a short run can span the range by chance.
    let scans = rising + falling;
    let runs = hertz.chunk_by(|a, b| a <= b).count().min(hertz.chunk_by(|a, b| a >= b).count());
    let is_shuffled = rising.min(falling) == 0 && runs > 2 * scans;
    (scans > 1 && !is_shuffled).then(|| {
        format!(
            "the frequencies run through their range {scans} times, and all rows are taken as one spectrum; \
             if the scans differ, fit them one at a time"
        )
    })
}
