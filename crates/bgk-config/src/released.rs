//! Released names whose work is now done by `bgk-table` and `bgk-scattering`.

use std::path::Path;

use bgk_scattering::{Instrument, Measurement};
use bgk_table::{Choices, Source};

use crate::ConfigError;

/// What a table's header does not say itself. [`Choices`] has more.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Columns {
    /// The name of the column of frequencies, or its number from 1.
    pub frequency: Option<String>,
    /// The name or the number of the column of the signal.
    pub signal: Option<String>,
    /// The name or the number of the column of the signal's standard deviation.
    pub error: Option<String>,
    /// The unit of the frequencies, such as `GHz`.
    pub frequency_unit: Option<String>,
}

/// The spectrum in the table at `path`, and warnings about what had to be assumed. See [`Measurement::read`].
pub fn read_measurement(
    path: &Path,
    columns: &Columns,
) -> Result<(Measurement, Vec<String>), ConfigError> {
    let mut choices = Choices::default();
    choices.frequency_column = columns.frequency.clone();
    choices.signal_column = columns.signal.clone();
    choices.error_column = columns.error.clone();
    choices.frequency_unit = columns.frequency_unit.clone();
    let mut warnings = Vec::new();
    let read = Measurement::read(&Source::File(path.into()), &choices, &mut |w| warnings.push(w));
    Ok((read.map_err(|error| ConfigError(error.to_string()))?, warnings))
}

/// The instrument of `text`, such as `gaussian:230MHz` or the path of a table, and warnings about it.
/// With a `real` gas a width is in Hz or has a unit, and otherwise it is in the unit of ω. See [`Instrument::parse`].
pub fn read_instrument(text: &str, real: bool) -> Result<(Instrument, Vec<String>), ConfigError> {
    let mut choices = Choices::default();
    choices.dimensionless = !real;
    let mut warnings = Vec::new();
    let read = Instrument::parse(text, &choices, &mut |warning| warnings.push(warning));
    Ok((read.map_err(|error| ConfigError(error.to_string()))?, warnings))
}
