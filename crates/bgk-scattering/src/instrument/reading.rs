//! An instrument function as users give it: a shape by name, or a measured table.

use std::f64::consts::TAU;
use std::path::Path;

use bgk_gas::{Kind, Quantity};
use bgk_table::{Choices, Curve, Source};

use super::function::{Instrument, Shape};
use crate::ScatteringError;

const SHAPES: [&str; 3] = ["gaussian", "lorentzian", "airy"];
const FORMS: &str = "gaussian:FWHM, lorentzian:FWHM, airy:FWHM,FSR or the path of a measured table";
/// A width without a unit that is below this, in Hz, was probably meant in MHz or GHz.
const NARROWEST_IN_HERTZ: f64 = 1e4;
/// Rows that are closer than this fraction of the table's range differ only by rounding, and count as one frequency.
const SAME_FREQUENCY: f64 = 1e-12;

impl Instrument {
    /// The instrument of `text`, such as `gaussian:230MHz` or the path of a table, whose columns `choices`
    /// may choose. A width is in Hz or has a unit; with [`Choices::dimensionless`] it is in the unit of ω.
    /// `warn` is called with a message for each assumption that had to be made.
    pub fn parse(
        text: &str,
        choices: &Choices,
        warn: &mut dyn FnMut(String),
    ) -> Result<Self, ScatteringError> {
        let shape = text.split_once(':').map(|(name, widths)| (name.trim().to_lowercase(), widths));
        let Some((name, widths)) = shape.filter(|(name, _)| SHAPES.contains(&name.as_str())) else {
            return if !Path::new(text).exists() {
                Err(refusal(format!("`{text}` is no shape and no file; give {FORMS}")))
            } else if choices.dimensionless {
                Err(refusal(
                    "a measured table is in Hz, and needs a real gas; give the gas's name in place of tau",
                ))
            } else {
                Self::read(&Source::File(text.into()), choices, warn)
            };
        };
        if choices.is_about_table() {
            return Err(refusal(format!(
                "a {name} is no table; leave out the choices of its columns, unit and block"
            )));
        }
        // No shape has more than two, so a third is enough to refuse it.
        let widths = widths.split(',').take(3).map(|width| angular_width(width, choices, warn));
        match (name.as_str(), &widths.collect::<Result<Vec<_>, _>>()?[..]) {
            ("gaussian", &[width]) => Self::gaussian(width),
            ("lorentzian", &[width]) => Self::lorentzian(width),
            ("airy", &[width, range]) => Self::airy(width, range),
            _ => Err(refusal(format!("`{text}` has the wrong number of values; give {FORMS}"))),
        }
    }

    /// The measured instrument function in the table `source`, as [`Self::measured`] takes it. Rows at one
    /// frequency are averaged, and an axis of channels or of absolute values counts from the peak.
    pub fn read(
        source: &Source,
        choices: &Choices,
        warn: &mut dyn FnMut(String),
    ) -> Result<Self, ScatteringError> {
        let curve = Curve::instrument(source, choices).map_err(refusal)?;
        let zero = if curve.has_arbitrary_zero { centre_of_peak(&curve) } else { 0.0 };
        let unit = if choices.dimensionless { 1.0 } else { TAU };
        let rows =
            curve.frequencies.iter().zip(&curve.signal).map(|(f, y)| [unit * (f - zero), *y]);
        let rows = without_repeats(rows.collect());
        curve.warnings.into_iter().for_each(&mut *warn);

        let instrument = Self::measured(rows)?;
        if let Shape::Measured(table) = &instrument.0
            && let Some(level) = table.end_level
        {
            let percent: f64 = format!("{:.1e}", 100.0 * level).parse().unwrap_or(level);
            warn(format!(
                "the instrument's table ends at {percent} % of its peak, and is taken to be zero beyond its ends; \
                 subtract its dark level, or measure a wider range"
            ));
        }
        Ok(instrument)
    }
}

fn refusal(reason: impl ToString) -> ScatteringError {
    ScatteringError::Unreadable(reason.to_string())
}

fn angular_width(
    text: &str,
    choices: &Choices,
    warn: &mut dyn FnMut(String),
) -> Result<f64, ScatteringError> {
    let width: Quantity =
        text.parse().map_err(|error| refusal(format!("{error}; give {FORMS}")))?;
    match width.unit() {
        None if choices.dimensionless => return Ok(width.number()),
        Some(unit) if choices.dimensionless => {
            return Err(refusal(format!(
                "the unit `{unit}` needs a real gas; write a plain number, or give the gas's name, temperature and pressure in place of tau"
            )));
        }
        None if width.number() > 0.0 && width.number() < NARROWEST_IN_HERTZ => {
            warn(format!(
                "the instrument's {} has no unit, and is taken to be in Hz",
                width.number()
            ));
        }
        _ => {}
    }
    Ok(TAU * width.si(Kind::Frequency).map_err(refusal)?)
}

/// The centroid of the part of `curve` that lies above half of its maximum.
fn centre_of_peak(curve: &Curve) -> f64 {
    let half = 0.5 * curve.signal.iter().copied().fold(0.0, f64::max);
    let weights = curve.signal.iter().map(|y| (y - half).max(0.0));
    let first = curve.frequencies[0];
    let moment: f64 = weights.clone().zip(&curve.frequencies).map(|(w, f)| w * (f - first)).sum();
    let total: f64 = weights.sum();
    if total > 0.0 { first + moment / total } else { first }
}

/// The `rows` in rising order, with those at one frequency averaged.
fn without_repeats(mut rows: Vec<[f64; 2]>) -> Vec<[f64; 2]> {
    rows.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let tolerance = SAME_FREQUENCY * (rows[rows.len() - 1][0] - rows[0][0]);
    let averaged = |same: &[[f64; 2]]| {
        [same[0][0], same.iter().map(|row| row[1]).sum::<f64>() / same.len() as f64]
    };
    rows.chunk_by(|a, b| b[0] - a[0] <= tolerance).map(averaged).collect()
}
