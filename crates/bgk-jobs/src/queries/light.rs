//! What a line shape and a fit share: how the light is seen.

use bgk_scattering::{Instrument, View};
use bgk_table::{Choices, Source};

use super::defaults;
use crate::{Failure, Monitor, Outcome};

/// An instrument and a Mie spike, as the user gives them.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ViewQuery {
    /// A measured table. In place of the path of a file, it may name a shape, such as `gaussian:230MHz`.
    pub instrument: Option<Source>,
    /// What that table does not say.
    pub choices: Choices,
    /// The share of the light that particles scatter.
    pub mie: f64,
}

impl Default for ViewQuery {
    fn default() -> Self {
        Self { instrument: None, choices: Choices::default(), mie: defaults::MIE }
    }
}

impl ViewQuery {
    /// The view of a gas that may be real. An axis of wavelengths counts from the laser's `wavelength`.
    pub(super) fn view(
        &self,
        is_real: bool,
        wavelength: Option<f64>,
        monitor: &dyn Monitor,
    ) -> Outcome<View> {
        let spelling = monitor.spelling();
        let mut choices = self.choices.clone();
        choices.dimensionless = !is_real;
        choices.wavelength = wavelength;
        choices.spelling = spelling;
        let warn = &mut |warning: String| monitor.warn(&warning);
        let instrument = match &self.instrument {
            Some(Source::File(text)) => {
                Some(Instrument::parse(&text.to_string_lossy(), &choices, warn))
            }
            Some(table) => Some(Instrument::read(table, &choices, warn)),
            None if choices.is_about_table() => {
                return Err(Failure::bad(format!(
                    "the columns, units or block of an instrument's table are given, but no table; give {} too",
                    spelling.name("instrument")
                )));
            }
            None => None,
        };
        instrument
            .transpose()
            .and_then(|instrument| View::new(instrument, self.mie))
            .map_err(Failure::of_line(spelling))
    }
}
