//! The curve behind the rows of a noisy table: the cubic smoothing spline, with its smoothing chosen by
//! maximum likelihood.
//!
//! That spline is the best estimate of a curve y whose second derivative is white noise, from rows that each
//! add noise of the variance λ in the same units (Wahba's Bayesian view of splines). So Kalman's filter on the
//! state (y, y′) gives the likelihood of each λ, and the backward pass of Rauch, Tung and Striebel gives the
//! spline. Both take a time linear in the rows, and neither divides by the distance between two rows.

/// A table counts as noisy if a model with noise raises the log-likelihood by at least this much.
const LEAST_EVIDENCE: f64 = 10.0;
/// The search for λ multiplies it by this factor at each step, which widens the smoothing, λ^(1/4), by a third.
const STEP: f64 = 3.0;
/// The least λ, where the unit of length is the mean distance between two rows.
const LEAST_SMOOTHING: f64 = 1e-12;
/// The prior variance of the slope, in units of the larger of λ and 1. It only has to be large.
const UNKNOWN: f64 = 1e6;

/// The curve at one row.
#[derive(Debug, Clone, Copy)]
pub(super) struct State {
    pub value: f64,
    pub slope: f64,
}

pub(super) struct Spline {
    pub states: Vec<State>,
    /// The standard deviation of one row.
    pub noise: f64,
}

/// The smoothing spline through the rows (`x`, `y`), if they have noise. `x` rises.
pub(super) fn spline(x: &[f64], y: &[f64]) -> Option<Spline> {
    let spacing = (x[x.len() - 1] - x[0]) / (x.len() - 1) as f64;
    let steps = Vec::from_iter(x.windows(2).map(|pair| (pair[1] - pair[0]) / spacing));
    // No smoothing is wider than an eighth of the table.
    let most = (x.len() as f64 / 8.0).powi(4);
    let trials = std::iter::successors(Some(LEAST_SMOOTHING), |smoothing| Some(STEP * smoothing));
    let likelihood = |smoothing| (smoothing, filter(&steps, y, smoothing, |_| ()));
    let (smoothing, best) = trials
        .take_while(|smoothing| *smoothing <= most)
        .map(likelihood)
        .filter(|(_, fit)| fit.log_likelihood.is_finite())
        .max_by(|a, b| a.1.log_likelihood.total_cmp(&b.1.log_likelihood))?;
    if best.log_likelihood - filter(&steps, y, 0.0, |_| ()).log_likelihood < LEAST_EVIDENCE {
        return None;
    }

    let mut filtered = Vec::with_capacity(y.len());
    filter(&steps, y, smoothing, |estimate| filtered.push(estimate));
    let mut states = Vec::from_iter(filtered.iter().map(|estimate| estimate.state));
    for row in (0..steps.len()).rev() {
        states[row] = filtered[row].in_hindsight(steps[row], states[row + 1]);
    }
    for state in &mut states {
        state.slope /= spacing;
    }
    let is_finite = states.iter().all(|state| state.value.is_finite() && state.slope.is_finite());
    is_finite.then(|| Spline { states, noise: (best.scale * smoothing).sqrt() })
}

struct Likelihood {
    log_likelihood: f64,
    /// The maximum-likelihood estimate of the factor that multiplies all variances.
    scale: f64,
}

/// Kalman's filter, with the noise variance `smoothing`. It calls `keep` with the estimate at each row, given the rows
/// up to that one. With m innovations eᵢ of the variances vᵢ, and up to a constant,
///
/// ```text
/// scale = (1/m) Σ eᵢ²/vᵢ,    log_likelihood = −(m ln(scale) + Σ ln vᵢ)/2
/// ```
fn filter(steps: &[f64], y: &[f64], smoothing: f64, mut keep: impl FnMut(Estimate)) -> Likelihood {
    let mut estimate = Estimate {
        state: State { value: y[0], slope: 0.0 },
        value_variance: smoothing,
        covariance: 0.0,
        slope_variance: UNKNOWN * smoothing.max(1.0),
    };
    keep(estimate);
    let mut squares = 0.0;
    let mut log_variances = 0.0;
    for (row, (&step, &observed)) in steps.iter().zip(&y[1..]).enumerate() {
        let predicted = estimate.advanced(step);
        let variance = predicted.value_variance + smoothing;
        // The first two rows only fix the value and the slope.
        if row > 0 {
            squares += (observed - predicted.state.value).powi(2) / variance;
            log_variances += variance.ln();
        }
        estimate = predicted.corrected(observed, smoothing);
        keep(estimate);
    }
    let count = (steps.len() - 1) as f64;
    let scale = squares / count;
    Likelihood { log_likelihood: -0.5 * (count * scale.ln() + log_variances), scale }
}

/// A state with its covariance matrix P.
#[derive(Clone, Copy)]
struct Estimate {
    state: State,
    value_variance: f64,
    covariance: f64,
    slope_variance: f64,
}

impl Estimate {
    /// The prediction step over a distance h: P becomes F P Fᵀ + Q, with `F = [1 h; 0 1]` and
    /// `Q = [h³/3 h²/2; h²/2 h]`.
    fn advanced(&self, h: f64) -> Self {
        let State { value, slope } = self.state;
        Self {
            state: State { value: value + h * slope, slope },
            value_variance: self.value_variance
                + h * (2.0 * self.covariance + h * (self.slope_variance + h / 3.0)),
            covariance: self.covariance + h * (self.slope_variance + h / 2.0),
            slope_variance: self.slope_variance + h,
        }
    }

    /// The update step: the estimate after the value has been `observed` with the variance `noise`.
    fn corrected(&self, observed: f64, noise: f64) -> Self {
        let variance = self.value_variance + noise;
        let surprise = (observed - self.state.value) / variance;
        Self {
            state: State {
                value: self.state.value + self.value_variance * surprise,
                slope: self.state.slope + self.covariance * surprise,
            },
            value_variance: self.value_variance * noise / variance,
            covariance: self.covariance * noise / variance,
            slope_variance: self.slope_variance - self.covariance.powi(2) / variance,
        }
    }

    /// The Rauch–Tung–Striebel step: the smoothed state, from the `next` smoothed state a distance h further on. It is
    /// s + P Fᵀ P̂⁻¹ (next − ŝ), where ŝ and P̂ are this estimate advanced by h.
    fn in_hindsight(&self, h: f64, next: State) -> State {
        let ahead = self.advanced(h);
        let value_miss = next.value - ahead.state.value;
        let slope_miss = next.slope - ahead.state.slope;
        let determinant = ahead.value_variance * ahead.slope_variance - ahead.covariance.powi(2);
        let by_value =
            (ahead.slope_variance * value_miss - ahead.covariance * slope_miss) / determinant;
        let by_slope = (ahead.value_variance * slope_miss - ahead.covariance * value_miss)
            / determinant
            + h * by_value;
        State {
            value: self.state.value + self.value_variance * by_value + self.covariance * by_slope,
            slope: self.state.slope + self.covariance * by_value + self.slope_variance * by_slope,
        }
    }
}
