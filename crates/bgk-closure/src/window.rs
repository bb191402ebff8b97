//! A range of ages of what a source has added, and what one mode makes of it.

use bgk_spectrum::algebra::Scalar;
use num_complex::Complex64;

use crate::numerics::matrices::reciprocal;

/// The ages s of what a source has added, with the weight cos ω(`end` − s) of each.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Window {
    pub(crate) end: f64,
    /// It is kept in place of the first age, since that of a short pulse would round it.
    pub(crate) length: f64,
    pub(crate) omega: f64,
    /// In a part of a window, the weight is cos ω(`end` + `lag` − s).
    pub(crate) lag: f64,
}

impl Window {
    /// ∫ exp(λs) times the weight, for a mode with the eigenvalue `lambda`. It does not cancel at a resonance.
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

    /// The same with time in units of `tau`.
    pub(crate) fn over(self, tau: f64) -> Self {
        Self {
            end: self.end / tau,
            length: self.length / tau,
            omega: self.omega * tau,
            lag: self.lag / tau,
        }
    }

    /// Its part between these ages, if it has one.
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

/// The gain of a mode with the eigenvalue `lambda` under a signal that has always been cos(ωt + `phase`), at t = 0.
pub(crate) fn settled_gain(lambda: Complex64, omega: f64, phase: f64) -> Complex64 {
    let half = |side: f64| {
        Complex64::cis(side * phase) * reciprocal(Complex64::new(0.0, side * omega) - lambda)
    };
    0.5 * (half(1.0) + half(-1.0))
}
