//! The search for the least χ²: a first look at the data, and then Levenberg and Marquardt's method.

use rmpfit::{MPConfig, MPError, MPFitter, MPPar, MPResult};

use super::FitError;
use super::Parameter::{
    self, Background, BulkViscosity, Centre, Height, Mie, Pressure, Temperature,
};
use super::prediction::{Point, Prediction};

/// The step of a derivative. A noble gas's viscosity is rounded to nine digits, so it cannot be much less.
pub(super) const STEP: f64 = 1e-5;

/// Lines of sound are sharp if their width is below this share of their shift. Then ln T is sought so far
/// from its guess.
const SHARP: f64 = 0.25;
const SOUGHT: f64 = 0.8;

/// A spike may be much narrower and higher than the line, which is the unit of the centre.
pub(super) fn step(parameter: Parameter) -> f64 {
    if matches!(parameter, Mie | Centre) { 0.01 * STEP } else { STEP }
}

/// Where a search has ended.
pub(super) struct End {
    pub point: Point,
    /// The inverse of JᵀJ among the free parameters.
    pub covariance: [Point; 7],
}

pub(super) fn run(prediction: &mut Prediction, free: &[Parameter]) -> Result<End, FitError> {
    prediction.own_bulk_viscosity = free.contains(&BulkViscosity);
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
fn first_look(prediction: &mut Prediction, any_temperature: bool) -> Result<Point, FitError> {
    let hertz = prediction.data.frequencies();
    let signal = prediction.data.signal();
    let peak =
        hertz.iter().zip(signal).max_by(|a, b| a.1.total_cmp(b.1)).map_or(0.0, |(hertz, _)| *hertz);
    let raised = signal.iter().map(|&y| prediction.number(Background, y).powi(2));
    let centroid = peak
        + raised.clone().zip(hertz).map(|(y, f)| y * (f - peak)).sum::<f64>() / raised.sum::<f64>();
    let [least, most] = prediction.bounds[Centre as usize];

    let mut best = (f64::INFINITY, [0.0, 0.0, 0.0, prediction.view.mie(), 1.0, 0.0, 0.0]);
    let [coldest, hottest] = prediction.bounds[Temperature as usize];
    let step = 2.0 * prediction.blur.max(1e-3);
    let count = if any_temperature && prediction.blur < SHARP { (SOUGHT / step) as i32 } else { 0 };
    let temperatures =
        (-count..=count).map(|n| f64::from(n) * step).filter(|x| (coldest..=hottest).contains(x));
    let guess = prediction.brillouin;
    let centres = |x: f64| {
        [0.0, centroid, peak, peak - guess * (0.5 * x).exp(), peak + guess * (0.5 * x).exp()]
            .map(|centre| (x, centre))
    };
    for (temperature, centre) in temperatures.flat_map(centres) {
        let mut point = best.1;
        point[Temperature as usize] = temperature;
        point[Centre as usize] = prediction.number(Centre, centre);
        if !(least..=most).contains(&point[Centre as usize]) {
            continue;
        }
        // A straight line through the signal over the shape.
        let shape = prediction.shape(&point)?;
        let mut sums = [0.0; 5];
        for ((s, &y), weight) in shape.iter().zip(signal).zip(&prediction.weights) {
            let y = prediction.number(Background, y);
            sums.iter_mut()
                .zip([1.0, *s, y, s * s, s * y])
                .for_each(|(sum, term)| *sum += term * weight * weight);
        }
        let [_, s, y, ss, sy] = sums.map(|sum| sum / sums[0]);
        let height = (sy - s * y) / (ss - s * s);
        if height > 0.0 && height < 1e9 && -height * (sy - s * y) < best.0 {
            (point[Height as usize], point[Background as usize]) = (height, y - height * s);
            best = (-height * (sy - s * y), point);
        }
    }
    if best.0.is_finite() { Ok(best.1) } else { Err(FitError::Undetermined(vec![Height])) }
}

/// It ends when a step lowers χ² by less than the share `tolerance`.
fn descend(
    prediction: &mut Prediction,
    free: &[Parameter],
    point: Point,
    tolerance: f64,
) -> Result<End, FitError> {
    // The crate mixes up the steps of its parameters if some are fixed, so it sees only the free ones.
    let limits = free.iter().map(|&parameter| {
        let [limit_low, limit_up] = prediction.bounds[parameter as usize];
        let step = step(parameter);
        MPPar { limited_low: true, limited_up: true, limit_low, limit_up, step, ..MPPar::new() }
    });
    let config = MPConfig { ftol: tolerance, max_iter: 100, ..MPConfig::new() };
    let mut numbers = Vec::from_iter(free.iter().map(|&parameter| point[parameter as usize]));
    let mut problem =
        Problem { limits: limits.collect(), prediction, free, point, config, failure: None };
    match (problem.mpfit(&mut numbers), problem.failure.take()) {
        (Ok(status), None) => {
            let mut covariance = [Point::default(); 7];
            for (&parameter, row) in free.iter().zip(status.covar.chunks(free.len())) {
                covariance[parameter as usize] = placed(free, row, Point::default());
            }
            Ok(End { point: placed(free, &numbers, point), covariance })
        }
        (_, Some(FitError::Stopped)) => Err(FitError::Stopped),
        (_, cause) => Err(FitError::NotConverged(cause.map(|cause| cause.to_string()))),
    }
}

/// `point` with these `numbers` for the `free` parameters.
fn placed(free: &[Parameter], numbers: &[f64], mut point: Point) -> Point {
    free.iter().zip(numbers).for_each(|(&parameter, number)| point[parameter as usize] = *number);
    point
}

struct Problem<'a, 'b> {
    prediction: &'a mut Prediction<'b>,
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
