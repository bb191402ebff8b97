//! How the noise may grow with the signal, for data that come without errors.
//!
//! An amplifier adds the same noise everywhere, the variance of a count grows with the count, and a
//! flickering laser scales the signal itself. A test that took counts for even noise would find a stray
//! point at the peak of many good spectra.

use faer::MatRef;

use super::regression::Regression;

/// A law is allowed if its log-likelihood is within this of the best one's: about two standard deviations.
pub(super) const PLAUSIBLE: f64 = 2.5;
/// The background over the height of the line. That of the fit does not tell, since it may have been subtracted.
const BACKGROUNDS: [f64; 7] = [1.0, 0.3, 0.1, 0.03, 0.01, 3e-3, 1e-3];

/// The standard deviation at each point, up to a factor, under each law: even noise, and (b + s)^(1/2) or b + s
/// for the line s from 0 to 1 on each of the backgrounds b.
pub(super) fn laws(fitted: &[f64]) -> Vec<Vec<f64>> {
    let line = from_zero_to_one(fitted);
    let mut laws = vec![vec![1.0; line.len()]];
    for background in BACKGROUNDS {
        laws.push(line.iter().map(|s| (background + s).sqrt()).collect());
        laws.push(line.iter().map(|s| background + s).collect());
    }
    laws
}

/// The regression of `misses` on `model` under each of the `laws` that they allow.
pub(super) fn plausible(model: MatRef<f64>, misses: &[f64], laws: &[Vec<f64>]) -> Vec<Regression> {
    let mut regressions =
        Vec::from_iter(laws.iter().filter_map(|law| Regression::new(model, misses, law)));
    let best = regressions.iter().map(Regression::log_likelihood).fold(f64::MIN, f64::max);
    regressions.retain(|regression| regression.log_likelihood() >= best - PLAUSIBLE);
    regressions
}

/// `values`, shifted and scaled so that the least is 0 and the greatest 1.
pub(super) fn from_zero_to_one(values: &[f64]) -> Vec<f64> {
    let low = values.iter().copied().fold(f64::INFINITY, f64::min);
    let high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    values.iter().map(|value| (value - low) / (high - low)).collect()
}
