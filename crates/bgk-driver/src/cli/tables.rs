//! The flags that say what a measured table does not say itself.

use bgk_table::Choices;
use clap::Args;

const SPECTRUM: &str = "What the spectrum's table does not say";
const INSTRUMENT: &str = "What the instrument's table does not say";

#[derive(Args)]
pub struct SpectrumTableArgs {
    /// The name of the column of frequencies, or its number from 1
    #[arg(long, value_name = "COLUMN", help_heading = SPECTRUM)]
    frequency_column: Option<String>,
    /// The column of the signal
    #[arg(long, value_name = "COLUMN", help_heading = SPECTRUM)]
    signal_column: Option<String>,
    /// The column of the signal's standard deviation, or none to fit without errors
    #[arg(long, value_name = "COLUMN", help_heading = SPECTRUM)]
    error_column: Option<String>,
    /// The unit of the frequencies, such as GHz, cm-1 or nm
    #[arg(long, value_name = "UNIT", help_heading = SPECTRUM)]
    frequency_unit: Option<String>,
    /// The width of one channel, such as 50MHz, for a table that has no frequencies
    #[arg(long, value_name = "WIDTH", allow_hyphen_values = true, help_heading = SPECTRUM)]
    channel_width: Option<String>,
    /// The block of rows to read, from 1, in a file that holds several scans
    #[arg(long, value_name = "N", help_heading = SPECTRUM)]
    block: Option<usize>,
}

impl SpectrumTableArgs {
    pub fn choices(&self) -> Choices {
        let mut choices = Choices::default();
        choices.frequency_column = self.frequency_column.clone();
        choices.signal_column = self.signal_column.clone();
        choices.error_column = self.error_column.clone();
        choices.frequency_unit = self.frequency_unit.clone();
        choices.channel_width = self.channel_width.clone();
        choices.block = self.block;
        choices
    }
}

#[derive(Args)]
#[group(requires = "instrument")]
pub struct InstrumentTableArgs {
    /// The name of the instrument's column of frequencies, or its number from 1
    #[arg(long, value_name = "COLUMN", help_heading = INSTRUMENT)]
    instrument_frequency_column: Option<String>,
    /// The column of the instrument's response
    #[arg(long, value_name = "COLUMN", help_heading = INSTRUMENT)]
    instrument_signal_column: Option<String>,
    /// The unit of the instrument's frequencies
    #[arg(long, value_name = "UNIT", help_heading = INSTRUMENT)]
    instrument_frequency_unit: Option<String>,
    /// The width of one of the instrument's channels
    #[arg(long, value_name = "WIDTH", allow_hyphen_values = true, help_heading = INSTRUMENT)]
    instrument_channel_width: Option<String>,
    /// The block of the instrument's file to read, from 1
    #[arg(long, value_name = "N", help_heading = INSTRUMENT)]
    instrument_block: Option<usize>,
}

impl InstrumentTableArgs {
    pub fn choices(&self) -> Choices {
        let mut choices = Choices::default();
        choices.frequency_column = self.instrument_frequency_column.clone();
        choices.signal_column = self.instrument_signal_column.clone();
        choices.frequency_unit = self.instrument_frequency_unit.clone();
        choices.channel_width = self.instrument_channel_width.clone();
        choices.block = self.instrument_block;
        choices
    }
}
