//! Many spectra in one call. Each is fitted by itself, so its result does not depend on the others.

use std::ops::Range;

use bgk_scattering::{Experiment, Fit, FitError, Measurement};
use bgk_table::{Array, Axis, Curve, ResultTable, Role, Spectra, Texts};

use super::found::{CHI_SQUARED, add_with_error, found, names};
use super::query::Setup;
use crate::queries::gases::Gases;
use crate::queries::parallel::Tasks;
use crate::queries::remarks::{OK, Remarks};
use crate::queries::space::{Columns, Space};
use crate::{Failure, Outcome};

const SPECTRUM: &str = "spectrum";
const FREQUENCY: &str = "frequency_hz";

/// The fits of many spectra.
#[derive(Debug)]
#[non_exhaustive]
pub struct FittedMany {
    /// A row for each spectrum, along the axis `spectrum`.
    pub table: ResultTable,
    /// How many of them have no fit.
    pub failures: usize,
}

pub(super) fn fit(guess: &Gases, spectra: &Spectra, setup: &Setup) -> Outcome<FittedMany> {
    check_pairing(guess, spectra, setup)?;
    check_order(guess, spectra, setup)?;
    let span = |hertz: &[f64]| {
        hertz.iter().copied().fold(f64::MIN, f64::max)
            - hertz.iter().copied().fold(f64::MAX, f64::min)
    };
    let widest = spectra.axes().map(span).fold(0.0, f64::max);
    let shares_lines = guess.are_of_one_kind() && setup.wave_numbers.len() == 1;
    let of_all = shares_lines.then(|| setup.experiment(guess.first_level(), 0).for_many(widest));
    let axis = spectra.axes().next().filter(|first| spectra.axes().all(|other| other == *first));
    let batch = Batch {
        guess,
        spectra,
        setup,
        of_all,
        curve_axis: axis.filter(|_| setup.query.with_curves),
    };

    let mut gathered = Gathered::new(&batch)?;
    let tasks = Tasks { count: spectra.count(), per_task: 1, unit: "spectra" };
    tasks.run(setup.monitor, |items| batch.fit(items), |outcome| gathered.push(outcome))?;
    if let Some(warning) = gathered.warning() {
        setup.monitor.warn(&warning);
    }
    gathered.into_answer(&batch)
}

/// Fails unless each spectrum has its gas and its refractive index.
fn check_pairing(guess: &Gases, spectra: &Spectra, setup: &Setup) -> Outcome {
    let count = spectra.count();
    let monitor = setup.monitor;
    let is_paired = match &setup.query.gas_numbers {
        Some(numbers) => {
            numbers.len() == count && numbers.iter().all(|&number| number < guess.count())
        }
        None => guess.axes().is_empty() || guess.count() == count,
    };
    let spectra = if count == 1 { "1 spectrum".to_owned() } else { format!("{count} spectra") };
    if !is_paired && guess.axes()[..] == [Axis::new("level", guess.count())] {
        let rows = crate::text::count(guess.count(), "row");
        Err(monitor.refuse(
            "states",
            format!("its table has {rows}, for {spectra}; give one row for each spectrum"),
        ))
    } else if !is_paired {
        let reason = format!(
            "it is an array of {} gases, for {spectra}; give one real gas, or one for each spectrum",
            guess.count()
        );
        Err(monitor.refuse("gas", reason))
    } else if ![1, count].contains(&setup.wave_numbers.len()) {
        Err(monitor
            .refuse("refractive_index", format!("give one number, or one for each of {spectra}")))
    } else {
        Ok(())
    }
}

/// Fails if the spectra are named by numbers, such as heights, that a column of the states has in another order.
fn check_order(guess: &Gases, spectra: &Spectra, setup: &Setup) -> Outcome {
    let numbers = |texts: &[String]| -> Option<Vec<f64>> {
        let number = |text: &String| text.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok();
        texts.iter().map(number).collect()
    };
    let sorted = |values: &[f64]| {
        let mut values = values.to_vec();
        values.sort_by(f64::total_cmp);
        values
    };
    let Some(of_spectra) = spectra.names().and_then(|names| numbers(&names)) else { return Ok(()) };
    for (name, cells) in guess.labels() {
        if numbers(cells).is_some_and(|of_states| {
            of_states != of_spectra && sorted(&of_states) == sorted(&of_spectra)
        }) {
            let reason = format!(
                "its column `{name}` has the numbers that name the spectra, but in another order; sort its rows like the spectra"
            );
            return Err(setup.monitor.refuse("states", reason));
        }
    }
    Ok(())
}

struct Batch<'a> {
    guess: &'a Gases,
    spectra: &'a Spectra<'a>,
    setup: &'a Setup<'a>,
    /// The experiment whose table of lines all spectra share, if they do.
    of_all: Option<Experiment>,
    /// The frequencies of the fitted curves, if those are wanted and all spectra have one axis.
    curve_axis: Option<&'a [f64]>,
}

/// In K. The properties of every gas are known best near it.
const ROOM_TEMPERATURE: f64 = 295.0;

/// A spectrum with its fit.
struct Fitted {
    curve: Curve,
    fit: Fit,
    /// The temperature of the gas in K, whether it was fitted or given.
    temperature: f64,
}

/// A fit, or the reason why the spectrum has none.
type Attempt = Result<Fitted, String>;

impl Batch<'_> {
    /// Fits the one spectrum of a `task`. A fit that fails is an [`Attempt`] too, so the only failure is a stop.
    fn fit(&self, task: Range<usize>) -> Outcome<Attempt> {
        let index = task.start;
        let query = self.setup.query;
        let number = match &query.gas_numbers {
            Some(numbers) => numbers[index],
            None => index.min(self.guess.count() - 1),
        };
        let refused = |reason: &dyn ToString| FitError::Request(reason.to_string());
        let attempt = || {
            let level = self.guess.level(number).map_err(|reason| refused(&reason))?;
            let curve = self.spectra.curve(index).map_err(|error| refused(&error))?;
            let experiment = match &self.of_all {
                Some(experiment) => experiment.at(level.temperature, level.pressure),
                None => self.setup.experiment(level, index),
            };
            let experiment = experiment.with_signed_mie();
            let stop = || self.setup.monitor.stop_requested();
            let fit = experiment.fit_until(&Measurement::of_curve(&curve)?, &query.free, &stop)?;
            let fitted = found(&fit).find(|found| found.name == "temperature");
            let temperature = fitted.map_or(level.temperature, |found| found.value);
            Ok(Fitted { curve, fit, temperature })
        };
        match attempt() {
            Err(FitError::Stopped) => Err(Failure::Stopped),
            attempt => Ok(attempt.map_err(|error| error.to_string())),
        }
    }
}

/// The results so far.
struct Gathered {
    space: Space,
    /// The value and the error of each quantity that is found, and then the reduced χ².
    columns: Columns,
    /// The number of spectra so far.
    count: usize,
    /// The number of points of each curve. It is 0 if no curves are kept.
    points: usize,
    fitted: Vec<f64>,
    residuals: Vec<f64>,
    failed: Remarks,
    warned: Remarks,
    /// The warnings about the gas's properties, from the fit with the most extreme temperature among those that have any.
    doubts: Vec<String>,
    /// How far the temperature T of that fit is from room temperature, as |ln(T/T_room)|.
    extremity: f64,
}

impl Gathered {
    fn new(batch: &Batch) -> Outcome<Self> {
        let width = 2 * names(&batch.setup.query.free).len() + 1;
        let points = batch.curve_axis.map_or(0, <[f64]>::len);
        let space =
            Space::of(&[&[Axis::new(SPECTRUM, batch.spectra.count())]], width + 2 * points)?;
        Ok(Self {
            columns: Columns::new(width, &space),
            count: 0,
            points,
            fitted: Vec::with_capacity(points * space.count),
            residuals: Vec::with_capacity(points * space.count),
            failed: Remarks::default(),
            warned: Remarks::default(),
            doubts: Vec::new(),
            extremity: f64::NEG_INFINITY,
            space,
        })
    }

    fn push(&mut self, attempt: Attempt) {
        let first_point = self.fitted.len();
        self.fitted.resize(first_point + self.points, f64::NAN);
        self.residuals.resize(first_point + self.points, f64::NAN);
        match attempt {
            Err(reason) => {
                self.columns.push(std::iter::repeat(f64::NAN));
                self.failed.push(self.count, reason);
            }
            Ok(Fitted { curve, fit, temperature }) => {
                let numbers = found(&fit).flat_map(|found| [found.value, found.error]);
                self.columns.push(numbers.chain([fit.reduced_chi_squared]));
                let (about_gas, about_data) = fit.warnings.split_at(fit.warnings_about_gas);
                if !about_data.is_empty() {
                    self.warned.push(self.count, about_data.join(". Also, "));
                }
                let extremity = (temperature / ROOM_TEMPERATURE).ln().abs();
                if !about_gas.is_empty() && extremity > self.extremity {
                    self.doubts = about_gas.to_vec();
                    self.extremity = extremity;
                }
                // A fit has its signal by rising frequency, and the result has it in the order of the data.
                let mut order = Vec::from_iter(0..self.points);
                order.sort_by(|&a, &b| curve.frequencies[a].total_cmp(&curve.frequencies[b]));
                for (point, fitted) in order.into_iter().zip(fit.signal) {
                    self.fitted[first_point + point] = fitted;
                    self.residuals[first_point + point] = curve.signal[point] - fitted;
                }
            }
        }
        self.count += 1;
    }

    /// The one warning of the whole call.
    fn warning(&self) -> Option<String> {
        let count = self.count;
        let failed = self.failed.first().map(|first| {
            let failures = self.failed.count();
            format!("{failures} of {count} spectra have no fit, and `status` says why; for the first, {first}")
        });
        let warned = self.warned.first().map(|first| {
            format!(
                "{} of {count} fits have a `warning`; for the first, {first}",
                self.warned.count()
            )
        });
        let parts =
            Vec::from_iter(failed.into_iter().chain(warned).chain(self.doubts.iter().cloned()));
        (!parts.is_empty()).then(|| parts.join(". Also, "))
    }

    fn into_answer(self, batch: &Batch) -> Outcome<FittedMany> {
        let query = batch.setup.query;
        let axes = &self.space.axes;
        // The height above the ground is the usual label of a profile, and keeps its name.
        let mut labels = query
            .labels
            .iter()
            .map(String::as_str)
            .chain(batch.guess.labels().iter().map(|(name, _)| name.as_str()));
        let is_height = |label: &str| {
            let first_word = label.split(|c: char| !c.is_alphabetic()).next();
            first_word.is_some_and(|word| word.eq_ignore_ascii_case("height"))
        };
        let height = if labels.any(is_height) { "line_height" } else { "height" };
        let renamed = |(name, unit)| (if name == "height" { height } else { name }, unit);
        let names = Vec::from_iter(names(&query.free).into_iter().map(renamed));

        let mut table = ResultTable::new(true);
        if let Some(names) = batch.spectra.names() {
            table.add(Role::Label, SPECTRUM, Texts::new(axes.clone(), names)?);
        }
        if !query.with_curves && query.gas_numbers.is_none() && !batch.guess.axes().is_empty() {
            let results =
                names.iter().flat_map(|(name, _)| [name.to_string(), format!("{name}_error")]);
            let results =
                results.chain([SPECTRUM, CHI_SQUARED, "status", "warning"].map(str::to_owned));
            batch.guess.add_states(&mut table, axes, &Vec::from_iter(results))?;
        }
        let mut columns = self.columns.into_arrays(&self.space)?;
        let chi_squared = columns.pop();
        let mut columns = columns.into_iter();
        for (name, unit) in names {
            if let (Some(values), Some(errors)) = (columns.next(), columns.next()) {
                add_with_error(&mut table, name, unit, values, errors);
            }
        }
        if let Some(values) = chi_squared {
            table.add(Role::Result, CHI_SQUARED, values);
        }
        table.add(Role::Result, "status", self.failed.column(axes, OK)?);
        table.add(Role::Result, "warning", self.warned.column(axes, "")?);

        if let Some(hertz) = batch.curve_axis {
            table.add(Role::Label, FREQUENCY, Array::list(FREQUENCY, hertz.iter().copied()));
            let both = [&axes[..], &[Axis::new(FREQUENCY, hertz.len())]].concat();
            for (name, values) in [("fit", self.fitted), ("residual", self.residuals)] {
                table.add(Role::Result, name, Array::new(both.clone(), values)?).unit = None;
            }
        }
        Ok(FittedMany { table, failures: self.failed.count() })
    }
}
