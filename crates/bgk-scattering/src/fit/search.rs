//! The search for the least χ²: a first look at the data, and then Levenberg and Marquardt's method.

use rmpfit::{MPConfig, MPError, MPFitter, MPPar, MPResult};

use super::FitError;
use super::Parameter::{
    self, Background, BulkViscosity, Centre, Height, Mie, Pressure, Temperature,
};
use super::coordinates::{PerParameter, Point};
use super::prediction::Prediction;

/// The step of a derivative. A noble gas's viscosity is rounded to nine digits, so it cannot be much less.
pub(super) const STEP: f64 = 1e-5;

/// The Brillouin lines are sharp if their width is below this share of their shift.
const SHARP: f64 = 0.25;
/// For sharp lines, ln T is scanned this far to either side of its guess.
const SOUGHT: f64 = 0.8;

/// A spike may be much narrower and higher than the line, which is the unit of the centre.
pub(super) fn step(parameter: Parameter) -> f64 {
    if matches!(parameter, Mie | Centre) { 0.01 * STEP } else { STEP }
}

/// Where a search has ended.
pub(super) struct End {
    pub point: Point,
    /// The inverse of JᵀJ among the free parameters.
    pub covariance: PerParameter<Point>,
}

pub(super) fn run(prediction: &mut Prediction, free: &[Parameter]) -> Result<End, FitError> {
    prediction.fits_bulk_viscosity = free.contains(&BulkViscosity);
    let mut point = first_look(prediction, free.contains(&Temperature))?;
    // These two shape the line least. Freed while the others are far off, they run away.
    for held in [&[Pressure, BulkViscosity][..], &[BulkViscosity]] {
        if free.contains(&held[0]) {
            let others =
                Vec::from_iter(free.iter().copied().filter(|parameter| !held.contains(parameter)));
            point = descend(prediction, &others, point, 0.05)?.point;
        }
    }
    descend(prediction, free, point, 1e-9)
}

/// The first guess, with the best of a few centres, and the height and background that suit it. Sharp lines
/// of sound that miss those of the data would feel no pull toward them, so their temperature is sought too.
fn first_look(prediction: &Prediction, fits_temperature: bool) -> Result<Point, FitError> {
    let axes = &prediction.axes;
    let hertz = prediction.data.frequencies();
    let signal = prediction.data.signal();
    let levels: Vec<f64> = signal.iter().map(|&y| axes[Background].coordinate(y)).collect();
    let peak =
        hertz.iter().zip(signal).max_by(|a, b| a.1.total_cmp(b.1)).map_or(0.0, |(hertz, _)| *hertz);
    let squares = levels.iter().map(|level| level * level);
    let moment: f64 = squares.clone().zip(hertz).map(|(square, f)| square * (f - peak)).sum();
    let centroid = peak + moment / squares.sum::<f64>();

    let step = 2.0 * prediction.brillouin_width.max(1e-3);
    let scans = fits_temperature && prediction.brillouin_width < SHARP;
    let count = if scans { (SOUGHT / step) as i32 } else { 0 };
    let temperatures = (-count..=count).map(|n| f64::from(n) * step);

    let mut best = None;
    let mut most_explained = f64::NEG_INFINITY;
    for temperature in temperatures.filter(|x| axes[Temperature].bounds.contains(x)) {
        // The highest point may be a Brillouin line, whose shift goes like √T.
        let shift = prediction.brillouin_shift * (0.5 * temperature).exp();
        for centre in [0.0, centroid, peak, peak - shift, peak + shift] {
            let mut point = Point::default();
            point[Temperature] = temperature;
            point[Mie] = prediction.view.mie();
            point[Centre] = axes[Centre].coordinate(centre);
            if !axes[Centre].bounds.contains(&point[Centre]) {
                continue;
            }
            let line =
                StraightLine::through(&prediction.shape(&point)?, &levels, &prediction.weights);
            if line.slope > 0.0 && line.slope < 1e9 && line.explained > most_explained {
                point[Height] = line.slope;
                point[Background] = line.intercept;
                most_explained = line.explained;
                best = Some(point);
            }
        }
    }
    best.ok_or(FitError::Undetermined(vec![Height]))
}

/// A weighted linear regression of y on x.
struct StraightLine {
    slope: f64,
    intercept: f64,
    /// The part of the variance of y that the line explains.
    explained: f64,
}

impl StraightLine {
    fn through(x: &[f64], y: &[f64], weights: &[f64]) -> Self {
        let total: f64 = weights.iter().map(|weight| weight * weight).sum();
        let mean = |term: &dyn Fn(usize) -> f64| {
            weights.iter().enumerate().map(|(n, weight)| term(n) * weight * weight).sum::<f64>()
                / total
        };
        let mean_x = mean(&|n| x[n]);
        let mean_y = mean(&|n| y[n]);
        let covariance = mean(&|n| x[n] * y[n]) - mean_x * mean_y;
        let slope = covariance / (mean(&|n| x[n] * x[n]) - mean_x * mean_x);
        Self { slope, intercept: mean_y - slope * mean_x, explained: slope * covariance }
    }
}

/// It ends when a step lowers χ² by less than the share `tolerance`.
fn descend(
    prediction: &Prediction,
    free: &[Parameter],
    point: Point,
    tolerance: f64,
) -> Result<End, FitError> {
    // The crate mixes up the steps of its parameters if some are fixed, so it sees only the free ones.
    let limits = free.iter().map(|&parameter| {
        let (limit_low, limit_up) = prediction.axes[parameter].bounds.clone().into_inner();
        let step = step(parameter);
        MPPar { limited_low: true, limited_up: true, limit_low, limit_up, step, ..MPPar::new() }
    });
    let config = MPConfig { ftol: tolerance, max_iter: 100, ..MPConfig::new() };
    let mut numbers = Vec::from_iter(free.iter().map(|&parameter| point[parameter]));
    let mut problem =
        Problem { limits: limits.collect(), prediction, free, point, config, failure: None };
    match (problem.mpfit(&mut numbers), problem.failure.take()) {
        (Ok(status), None) => {
            let mut covariance = PerParameter::<Point>::default();
            for (&parameter, row) in free.iter().zip(status.covar.chunks(free.len())) {
                covariance[parameter] = placed(free, row, Point::default());
            }
            Ok(End { point: placed(free, &numbers, point), covariance })
        }
        (_, Some(FitError::Stopped)) => Err(FitError::Stopped),
        (_, cause) => Err(FitError::NotConverged(cause.map(|cause| cause.to_string()))),
    }
}

/// `point` with these `numbers` for the `free` parameters.
fn placed(free: &[Parameter], numbers: &[f64], mut point: Point) -> Point {
    for (&parameter, &number) in free.iter().zip(numbers) {
        point[parameter] = number;
    }
    point
}

struct Problem<'a, 'b> {
    prediction: &'a Prediction<'b>,
    free: &'a [Parameter],
    point: Point,
    limits: Vec<MPPar>,
    config: MPConfig,
    failure: Option<FitError>,
}

impl MPFitter for Problem<'_, '_> {
    fn eval(&mut self, numbers: &[f64], residuals: &mut [f64]) -> MPResult<()> {
        match self.prediction.residuals(&placed(self.free, numbers, self.point)) {
            Ok(found) => residuals.copy_from_slice(&found),
            Err(error) => self.failure = Some(error),
        }
        if self.failure.is_some() { Err(MPError::Eval) } else { Ok(()) }
    }

    fn number_of_points(&self) -> usize {
        self.prediction.weights.len()
    }

    fn config(&self) -> &MPConfig {
        &self.config
    }

    fn parameters(&self) -> &[MPPar] {
        &self.limits
    }
}
