//! The range and the weight of the convolution integral that gives the response to a source, and that integral for one
//! mode.
//!
//! What a source added at the time t′ has the age s = t − t′ at the time t, and has evolved by the propagator G(s). So
//! the response to the signal cos ωt′ is the integral of G(s) cos ω(t − s) over a window of ages.

use bgk_spectrum::algebra::{Scalar, reciprocal};
use num_complex::Complex64;

/// The ages s from `end` − `length` to `end`, each with the weight cos ω(`end` − s).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    pub(crate) end: f64,
    /// The length is stored in place of the first age, because `end` minus the first age would lose the digits of a
    /// short pulse.
    pub(crate) length: f64,
    pub(crate) omega: f64,
    /// In a part of a window, the weight is cos ω(`end` + `lag` − s).
    pub(crate) lag: f64,
}

impl Window {
    /// The integral over the window for a mode with the eigenvalue λ = `lambda`:
    ///
    /// ```text
    /// ∫ exp(λs) cos ω(end + lag − s) ds
    /// ```
    ///
    /// Near a resonance, λ = ±iω, it is evaluated through (exp z − 1)/z to avoid cancellation.
    pub fn gain(self, lambda: Complex64) -> Complex64 {
        let Self { end, length, omega, lag } = self;
        let first = (lambda * self.start()).exp();
        let half = |omega: f64| {
            let rate = lambda - Complex64::new(0.0, omega);
            let early = first * Complex64::cis(omega * (length + lag));
            match rate.l1_norm() * length < 1.0 || omega == 0.0 {
                true => early * length * mean_exponential(rate * length),
                false => {
                    ((lambda * end).exp() * Complex64::cis(omega * lag) - early) * reciprocal(rate)
                }
            }
        };
        if omega == 0.0 { half(0.0) } else { 0.5 * (half(omega) + half(-omega)) }
    }

    pub(crate) fn start(self) -> f64 {
        self.end - self.length
    }

    /// The window with time in units of `tau`.
    pub(crate) fn over(self, tau: f64) -> Self {
        Self {
            end: self.end / tau,
            length: self.length / tau,
            omega: self.omega * tau,
            lag: self.lag / tau,
        }
    }

    /// The part of the window between the ages `from` and `to`, unless it is empty.
    pub(crate) fn between(self, from: f64, to: f64) -> Option<Self> {
        let before = (from - self.start()).max(0.0);
        let after = (self.end - to).max(0.0);
        let end = self.end.min(to);
        let length = if after > 0.0 { to - self.start().max(from) } else { self.length - before };
        (length > 0.0).then_some(Self { end, length, lag: self.lag + after, ..self })
    }
}

/// (exp z − 1)/z.
pub(crate) fn mean_exponential(z: Complex64) -> Complex64 {
    if z.l1_norm() < 1e-17 { Complex64::ONE } else { Scalar::exp_m1(z) * reciprocal(z) }
}

/// The response at t = 0 of a mode with the eigenvalue `lambda` to a signal that has always been cos(ωt + φ), with
/// φ = `phase`:
///
/// ```text
/// ∫₀^∞ exp(λs) cos(φ − ωs) ds = ½ (exp(iφ)/(iω − λ) + exp(−iφ)/(−iω − λ))
/// ```
pub(crate) fn settled_gain(lambda: Complex64, omega: f64, phase: f64) -> Complex64 {
    let half = |side: f64| {
        Complex64::cis(side * phase) * reciprocal(Complex64::new(0.0, side * omega) - lambda)
    };
    0.5 * (half(1.0) + half(-1.0))
}
