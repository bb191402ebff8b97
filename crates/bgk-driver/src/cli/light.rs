//! The flags of light scattering.

use std::path::PathBuf;

use bgk_closure::{ClosureKind, Start};
use bgk_config::{Number, Word};
use bgk_jobs::Outcome;
use bgk_jobs::queries::{ViewQuery, defaults};
use bgk_scattering::Parameter;
use bgk_table::Source;
use clap::Args;

use super::gas::{GasArgs, REAL_GAS};
use super::numbers::si;
use super::picture::PictureArgs;
use super::tables::{InstrumentTableArgs, SpectrumTableArgs};
use super::words::word;

#[derive(Args)]
pub struct ScatteringArgs {
    /// The wave number
    #[arg(long, allow_hyphen_values = true, required_unless_present = "wavelength", conflicts_with_all = ["wavelength", "angle"])]
    pub k: Option<Number>,
    /// The angular frequencies [default: a grid that resolves the three lines]
    #[arg(long, value_name = "W1,W2,...", value_delimiter = ',', allow_hyphen_values = true)]
    pub omega: Vec<Number>,
    /// For a real gas, in place of --omega: the shifts in Hz
    #[arg(long, value_name = "F1,F2,...", value_delimiter = ',', allow_hyphen_values = true, conflicts_with_all = ["omega", "tau"])]
    pub frequency: Vec<Number>,
    #[command(flatten)]
    pub view: ViewArgs,
    /// One closure or several
    #[arg(long, value_name = "C", value_delimiter = ',', value_parser = word::<ClosureKind>(), default_value = defaults::CLOSURE.word())]
    pub closure: Vec<ClosureKind>,
    /// The start of the spectral closure
    #[arg(long, value_parser = word::<Start>(), default_value = defaults::START.word())]
    pub start: Start,
    #[command(flatten)]
    pub picture: PictureArgs,
    #[command(flatten)]
    pub gas: GasArgs,
    /// The laser's wavelength, in place of --k
    #[arg(long, value_name = "m", allow_hyphen_values = true, requires = "angle", conflicts_with = "tau", help_heading = REAL_GAS)]
    pub wavelength: Option<Number>,
    /// The scattering angle; 180 is backward
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, help_heading = REAL_GAS)]
    pub angle: Option<Number>,
}

#[derive(Args)]
pub struct FitArgs {
    /// A table with the frequency, the signal and perhaps its error
    pub file: PathBuf,
    /// The laser's wavelength
    #[arg(long, value_name = "m", allow_hyphen_values = true)]
    pub wavelength: Number,
    /// The scattering angle; 180 is backward
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub angle: Number,
    #[command(flatten)]
    pub view: ViewArgs,
    /// What is fitted besides the height, the centre and the background
    #[arg(long, value_name = "P1,P2,...", value_delimiter = ',', value_parser = word::<Parameter>(), default_value = defaults::FREE.word())]
    pub free: Vec<Parameter>,
    #[command(flatten)]
    pub picture: PictureArgs,
    #[command(flatten)]
    pub gas: GasArgs,
    #[command(flatten)]
    pub table: SpectrumTableArgs,
}

#[derive(Args)]
pub struct ViewArgs {
    /// gaussian:FWHM, lorentzian:FWHM, airy:FWHM,FSR, or the path of a measured table
    #[arg(long, value_name = "I")]
    instrument: Option<String>,
    /// The share of the light that particles scatter, with no shift
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, default_value = defaults::MIE.to_string())]
    mie: Number,
    #[command(flatten)]
    table: InstrumentTableArgs,
}

impl ViewArgs {
    pub fn query(&self) -> Outcome<ViewQuery> {
        let mut query = ViewQuery::default();
        query.instrument = self.instrument.as_ref().map(|text| Source::File(text.into()));
        query.choices = self.table.choices();
        query.mie = si("mie", &self.mie, false)?;
        Ok(query)
    }
}
