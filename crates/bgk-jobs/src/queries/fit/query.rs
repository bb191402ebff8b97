//! The arguments of a fit, and what the fits of all spectra make of them.

use bgk_scattering::{Experiment, FitError, Noise, Parameter, View, laser_wave_number_in};
use bgk_table::{Choices, Source};

use crate::queries::gases::Level;
use crate::queries::{ViewQuery, defaults};
use crate::{Failure, Monitor, Outcome};

/// The arguments of [`fit`](super::fit).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct FitQuery {
    /// The measured table, which may hold many spectra.
    pub spectrum: Source,
    /// What that table does not say.
    pub choices: Choices,
    /// The laser's wavelength in a vacuum.
    pub wavelength: f64,
    /// The scattering angle, in radians.
    pub angle: f64,
    /// That of the gas: one for all spectra, or one for each.
    pub refractive_index: Vec<f64>,
    /// How the light is seen. If the Mie share or the instrument's width is free, this has its first guess.
    pub view: ViewQuery,
    /// What is fitted besides the height, the centre and the background.
    pub free: Vec<Parameter>,
    /// What scatters the signal.
    pub noise: Noise,
    /// A true difference of frequencies, over that on the axis of the spectra.
    pub frequency_scale: f64,
    /// For each of many spectra, the number of its gas. By default there is one gas for all, or one for each.
    pub gas_numbers: Option<Vec<usize>>,
    /// The names that the caller labels many spectra with. If one begins with the word `height`, that of the line is `line_height`.
    pub labels: Vec<String>,
    /// Whether the result for many spectra has the fitted curves, in place of the columns about their states.
    pub with_curves: bool,
}

impl FitQuery {
    /// The query with the defaults.
    pub fn new(spectrum: Source, wavelength: f64, angle: f64) -> Self {
        Self {
            spectrum,
            choices: Choices::default(),
            wavelength,
            angle,
            refractive_index: vec![defaults::REFRACTIVE_INDEX],
            view: ViewQuery::default(),
            free: vec![defaults::FREE],
            noise: defaults::NOISE,
            frequency_scale: defaults::FREQUENCY_SCALE,
            gas_numbers: None,
            labels: Vec::new(),
            with_curves: false,
        }
    }

    /// The choices about the table, with what follows from the other arguments.
    pub(super) fn completed_choices(&self, monitor: &dyn Monitor) -> Outcome<Choices> {
        let mut choices = self.choices.clone();
        choices.wavelength = Some(self.wavelength);
        choices.spelling = monitor.spelling();
        if self.noise == Noise::Poisson {
            let chosen = choices.error_column.replace("none".to_owned());
            if chosen.is_some_and(|column| !column.eq_ignore_ascii_case("none")) {
                return Err(monitor
                    .refuse("noise", "the errors of counts follow from the fit; give no errors"));
            }
        }
        Ok(choices)
    }
}

/// What the fits of all spectra share.
pub(super) struct Setup<'a> {
    pub query: &'a FitQuery,
    /// One for all spectra, or one for each.
    pub wave_numbers: Vec<f64>,
    view: View,
    pub monitor: &'a dyn Monitor,
}

impl<'a> Setup<'a> {
    pub fn new(query: &'a FitQuery, monitor: &'a dyn Monitor) -> Outcome<Self> {
        if query.refractive_index.is_empty() {
            return Err(monitor.refuse("refractive_index", "it is empty; give at least one value"));
        }
        let wave_number = |&index: &f64| {
            laser_wave_number_in(index, query.wavelength, query.angle)
                .map_err(Failure::of_line(monitor.spelling()))
        };
        let wave_numbers =
            query.refractive_index.iter().map(wave_number).collect::<Outcome<_>>()?;
        let view = query.view.view(true, Some(query.wavelength), monitor)?;
        Ok(Self { query, wave_numbers, view, monitor })
    }

    /// The experiment of the spectrum number `index`, with its gas at `level`.
    pub fn experiment(&self, level: Level, index: usize) -> Experiment {
        let k = *self.wave_numbers.get(index).unwrap_or(&self.wave_numbers[0]);
        Experiment::new(level.description, level.model, k, self.view.clone())
            .with_noise(self.query.noise)
            .with_frequency_scale(self.query.frequency_scale)
    }

    pub fn failure(&self, error: FitError) -> Failure {
        match error {
            FitError::Line(error) => Failure::of_line(self.monitor.spelling())(error),
            error => error.into(),
        }
    }

    pub fn unreadable(&self, error: impl std::fmt::Display) -> Failure {
        match self.query.spectrum {
            // The message about a file names that file.
            Source::File(_) => Failure::bad(error),
            _ => self.monitor.refuse("spectrum", error),
        }
    }
}
