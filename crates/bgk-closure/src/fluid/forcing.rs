//! What dy/dt = A y + s g(t) makes of s, for a small matrix A.

use std::array::from_fn;

use num_complex::Complex64;

use crate::Window;
use crate::numerics::small_matrix::{
    Square, TAYLOR_TERMS, exponential, inverse_column, norm, plus_identity, product,
};

/// ∫ exp(As) cos ω(end − s) ds over the `window`, by a series over a short time and then by doubling.
/// Nothing is inverted, so a resonance or a conserved mode is no special case.
pub(super) fn integral<const N: usize>(a: &Square<N>, window: Window) -> Square<N> {
    let Window { length, omega, .. } = window;
    let size = 4.0 * (norm(a) + omega) * length;
    if !size.is_finite() {
        return [[f64::NAN; N]; N];
    }
    let doublings = size.max(1.0).log2().ceil() as i32;
    let mut time = length * 0.5f64.powi(doublings);
    let step = plus_identity(a, time, 0.0);
    let zero = [[0.0; N]; N];
    let add = |a: &Square<N>, factor: f64, b: &Square<N>| -> Square<N> {
        from_fn(|i| from_fn(|j| a[i][j] + factor * b[i][j]))
    };

    // The two parts of the integral with exp iω(time − s), and exp(A time) − 1.
    let mut term = [zero; 2];
    let mut sum = [zero; 2];
    let mut less_one = zero;
    let mut power = Complex64::from(time);
    for n in 1..=TAYLOR_TERMS + 1 {
        let share = 1.0 / n as f64;
        let parts = [power.re, power.im];
        term =
            from_fn(|part| plus_identity(&product(&step, &term[part]), share, share * parts[part]));
        sum = from_fn(|part| add(&sum[part], 1.0, &term[part]));
        power *= Complex64::new(0.0, omega * time * share);
        let share = 1.0 / (TAYLOR_TERMS + 2 - n) as f64;
        less_one = product(&step, &plus_identity(&less_one, share, share));
    }
    for _ in 0..doublings {
        let (sine, cosine) = (omega * time).sin_cos();
        let factor = plus_identity(&less_one, 1.0, 1.0 + cosine);
        sum = [
            add(&product(&factor, &sum[0]), -sine, &sum[1]),
            add(&product(&factor, &sum[1]), sine, &sum[0]),
        ];
        (less_one, time) = (product(&less_one, &plus_identity(&less_one, 1.0, 2.0)), 2.0 * time);
    }
    if window.start() > 0.0 { product(&exponential(a, window.start()), &sum[0]) } else { sum[0] }
}

/// The real part of exp(i `phase`) (iω − A)⁻¹.
pub(super) fn oscillation<const N: usize>(a: &Square<N>, omega: f64, phase: f64) -> Square<N> {
    let shifted = from_fn(|i| from_fn(|j| Complex64::new(-a[i][j], omega * f64::from(i == j))));
    let columns: [[Complex64; N]; N] = from_fn(|j| inverse_column(shifted, j));
    let turn = Complex64::cis(phase);
    from_fn(|i| from_fn(|j| (turn * columns[j][i]).re))
}
