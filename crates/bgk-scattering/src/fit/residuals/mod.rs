//! Whether what a fit leaves over is noise.
//!
//! Near its answer a fit is a linear regression on the derivatives of the line. So under Gaussian noise every
//! statistic here has a known distribution, for any number n of points and p of parameters. With ν = n − p:
//!
//! | finding | statistic | distribution |
//! |---|---|---|
//! | a stray point | the largest studentised residual | Student's t with ν − 1, for each of n points |
//! | errors that are too small or too large | χ² | χ² with ν |
//! | a pattern | the part of χ² that a few more shapes would explain | Fisher's F |
//! | a pattern | the correlation of neighbouring residuals | a beta with its exact mean and variance |
//!
//! `regression` has the statistics. They need the variance of each point up to a common factor. Where the
//! data have no errors, a finding must hold under every law of `noise` that the residuals allow.

mod noise;
mod regression;

use faer::{Mat, MatRef};
use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};

use regression::Regression;

/// Stated errors are estimates too: √N is a few percent off for small counts. So χ² must be significantly
/// further from its mean than this factor.
const CHI_SQUARED_SLACK: f64 = 1.1;
/// Among thousands of points, real noise has some that are far out in a Gaussian's tail. A point is a stray
/// only if it also has this share of χ².
const LEAST_STRAY_SHARE: f64 = 0.025;

/// Noise shows a pattern of this chance too often for a warning. The verdict uses such a pattern only to fail
/// a fit that also misses a large part of the signal.
const LIKELY: f64 = 0.01;

/// A fit at its answer. All is in the unit of the signal, by rising frequency.
pub(super) struct Leftovers<'a> {
    pub frequencies: &'a [f64],
    /// The fitted signal.
    pub fitted: &'a [f64],
    /// The signal less the fitted signal.
    pub misses: &'a [f64],
    pub errors: Option<&'a [f64]>,
    /// The derivative of the fitted signal by each free parameter.
    pub derivatives: &'a [Vec<f64>],
    /// Its derivative by each parameter that is held, and that may be wrong.
    pub held_derivatives: &'a [Vec<f64>],
}

impl Leftovers<'_> {
    /// The chance that one test finds fault with a good fit. All tests together must stay below 1 %.
    ///
    /// Without errors there are fewer tests, and each must hold under several laws, so each may take more.
    /// With many points a real fault is plain, while noise that is not quite Gaussian matters more, so the
    /// chance falls with their number, from 12 on. The two chances were chosen on the simulated spectra of
    /// the test `under_one_percent_of_good_fits_are_warned_of_at_every_size`.
    fn false_alarm(&self) -> f64 {
        let for_few_points = if self.errors.is_some() { 3e-4 } else { 1e-3 };
        for_few_points * (12.0 / self.misses.len() as f64).min(1.0)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Size {
    AsStated,
    AboveErrors,
    BelowErrors,
}

/// Whether the residuals have a shape that noise would not have.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Pattern {
    None,
    /// Some test gives it a chance below [`LIKELY`].
    Likely,
    /// Some test gives it a chance below that of a false alarm.
    Sure,
}

pub(super) struct Findings {
    /// The index of a point that does not belong with the others. The other findings leave it out.
    pub stray: Option<usize>,
    /// How the residuals compare with the stated errors.
    pub size: Size,
    pub pattern: Pattern,
}

pub(super) fn examine(fit: &Leftovers) -> Findings {
    let count = fit.misses.len();
    let model = matrix(fit.derivatives, count);
    let laws = match fit.errors {
        Some(errors) => vec![errors.to_vec()],
        None => noise::laws(fit.fitted),
    };
    let stray = match fit.errors {
        Some(errors) => stray_among_errors(fit, model.as_ref(), errors),
        None => stray_among_scatter(fit, model.as_ref(), &laws),
    };
    let model = stray.map_or(model, |point| with_own_parameter(fit.derivatives, point, count));
    let regressions = noise::plausible(model.as_ref(), fit.misses, &laws);

    let alternatives =
        fit.held_derivatives.iter().map(|held| matrix(std::slice::from_ref(held), count));
    let alternatives = alternatives.chain(smooth_shapes(fit));
    let by_shapes =
        alternatives.map(|shapes| largest(&regressions, |r| r.chance_of_shapes(shapes.as_ref())));
    let by_neighbours = largest(&regressions, Regression::chance_of_correlation);
    let pattern = match by_shapes.fold(by_neighbours, f64::min) {
        chance if chance < fit.false_alarm() => Pattern::Sure,
        chance if chance < LIKELY => Pattern::Likely,
        _ => Pattern::None,
    };
    Findings {
        stray,
        size: regressions
            .first()
            .filter(|_| fit.errors.is_some())
            .map_or(Size::AsStated, |r| size(r, fit.false_alarm())),
        pattern,
    }
}

/// The largest `chance` under any of the `regressions`.
fn largest(regressions: &[Regression], chance: impl Fn(&Regression) -> f64) -> f64 {
    regressions.iter().map(chance).reduce(f64::max).unwrap_or(1.0)
}

fn matrix(columns: &[Vec<f64>], rows: usize) -> Mat<f64> {
    Mat::from_fn(rows, columns.len(), |row, column| columns[column][row])
}

/// The model with one more parameter that moves `point` alone, which is the same as leaving that point out.
fn with_own_parameter(derivatives: &[Vec<f64>], point: usize, count: usize) -> Mat<f64> {
    let entry = |row: usize, column: usize| match derivatives.get(column) {
        Some(derivative) => derivative[row],
        None => f64::from(row == point),
    };
    Mat::from_fn(count, derivatives.len() + 1, entry)
}

/// Two sets of shapes that stand for any smooth misfit, as in Ramsey's RESET test. With s the line from 0 to 1
/// and u the distance from its centre, s², s³ and s⁴ change its form, while u s² and u skew it and its background.
fn smooth_shapes(fit: &Leftovers) -> [Mat<f64>; 2] {
    let line = noise::from_zero_to_one(fit.fitted);
    let first = fit.frequencies[0];
    let moment: f64 = line.iter().zip(fit.frequencies).map(|(s, f)| s * (f - first)).sum();
    let centre = moment / line.iter().sum::<f64>();
    let distance = |row: usize| fit.frequencies[row] - first - centre;
    let even = Mat::from_fn(line.len(), 3, |row, n| line[row].powi(n as i32 + 2));
    let odd = Mat::from_fn(line.len(), 2, |row, n| distance(row) * line[row].powi(2 * n as i32));
    [even, odd]
}

fn size(regression: &Regression, false_alarm: f64) -> Size {
    let Ok(distribution) = ChiSquared::new(regression.freedom()) else { return Size::AsStated };
    let too_large = regression.chi_squared() / CHI_SQUARED_SLACK;
    let too_small = regression.chi_squared() * CHI_SQUARED_SLACK;
    if too_large > regression.freedom() && distribution.sf(too_large) < false_alarm {
        Size::AboveErrors
    } else if too_small < regression.freedom() && distribution.cdf(too_small) < false_alarm {
        Size::BelowErrors
    } else {
        Size::AsStated
    }
}

/// A point that is too far off for its error while the others are not, or that is too far off for their scatter.
fn stray_among_errors(fit: &Leftovers, model: MatRef<f64>, errors: &[f64]) -> Option<usize> {
    // A count that is low by chance has a low √N too, and would look further off than it is.
    let count = errors.len();
    let neighbours =
        |n: usize| [n.checked_sub(1).unwrap_or(1), if n + 1 < count { n + 1 } else { n - 1 }];
    let evened = |n: usize| {
        errors[n]
            .max(neighbours(n).map(|other| errors[other]).into_iter().fold(f64::INFINITY, f64::min))
    };
    let evened = Vec::from_iter((0..count).map(evened));
    let regression = Regression::new(model, fit.misses, &evened)?;
    let suspect =
        regression.suspect().filter(|&point| regression.share(point) > LEAST_STRAY_SHARE)?;

    // Leaving the point out lowers χ² by the square of its distance from the line, in standard deviations.
    let deviations = (regression.drop_without(suspect) / CHI_SQUARED_SLACK).sqrt();
    let by_errors = 2.0 * count as f64 * Normal::standard().sf(deviations);
    let others_fit = || {
        let without = with_own_parameter(fit.derivatives, suspect, count);
        Regression::new(without.as_ref(), fit.misses, &evened)
            .is_some_and(|r| size(&r, fit.false_alarm()) != Size::AboveErrors)
    };
    let is_stray = regression.chance_of_stray(suspect) < fit.false_alarm()
        || (by_errors < fit.false_alarm() && others_fit());
    is_stray.then_some(suspect)
}

/// A point that is too far off for the scatter of the others, under every law that those others allow.
fn stray_among_scatter(fit: &Leftovers, model: MatRef<f64>, laws: &[Vec<f64>]) -> Option<usize> {
    let regressions =
        Vec::from_iter(laws.iter().filter_map(|law| Regression::new(model, fit.misses, law)));
    let suspects = regressions
        .iter()
        .filter_map(|r| r.suspect().map(|point| (point, r.log_likelihood_without(point))));
    let (suspect, best) = suspects.max_by(|a, b| a.1.total_cmp(&b.1))?;
    let is_allowed = |r: &&Regression| r.log_likelihood_without(suspect) >= best - noise::PLAUSIBLE;
    let is_stray = |r: &Regression| {
        r.chance_of_stray(suspect) < fit.false_alarm() && r.share(suspect) > LEAST_STRAY_SHARE
    };
    regressions.iter().filter(is_allowed).all(is_stray).then_some(suspect)
}
