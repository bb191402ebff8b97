//! The tails of the continued fraction of Z₊:
//!
//! ```text
//! tₙ = 1/(s + (n + 1) κ² tₙ₊₁),    t₀ = Z₊(is/κ)/(iκ)
//! ```
//!
//! With u = s/κ they are ratios of successive moments,
//!
//! ```text
//! κ tₙ = Jₙ/Jₙ₋₁,    Jₙ(u) = ∫₀^∞ xⁿ/n! exp(−ux − x²/2) dx,    J₋₁ = 1,
//! ```
//!
//! and Jₙ is a multiple of the nth derivative of w at iu/√2. For Re s ≥ 0 the recurrence is stable
//! backward, so only the last tail has to be found by other means.

use std::f64::consts::FRAC_1_SQRT_2;

use num_complex::Complex64;

use crate::arithmetic::{conj_if_negative, reciprocal, square, times_i};
use crate::dispersion::SQRT_HALF_PI;
use crate::faddeeva::hugs_real_axis;
use crate::gaussian::Gaussian;
use crate::taylor;

/// The tails t₀, …, t_(N−1) of tₙ = 1/(s + (n + 1) κ² tₙ₊₁), where t₀ = Z₊(is/κ)/(iκ).
///
/// For Re s < 0 they are continued through Z₊: t₀ is entire and overflows far out in the sector
/// |arg s| > 3π/4, and each later tail has a pole at every zero of the one before. κ = 0 gives 1/s
/// everywhere, and the sign of κ is ignored. Real s gives exactly real tails, and conj s exactly
/// the conjugate ones.
///
/// For Re s ≥ 0 the relative error of t₀ to t₅ is about 1e-15 at most. For Re s < 0 it grows near
/// the poles, and like |s/κ|² · 1e-16 where exp(s²/2κ²) is not small.
///
/// N is at most 8; a larger one does not compile.
///
/// ```
/// use bgk_special::{Complex64, tails};
///
/// let (s, kappa) = (Complex64::new(0.8, 0.3), 0.5);
/// let [t0, t1] = tails(s, kappa);
/// assert!((t0 * (s + kappa * kappa * t1) - 1.0).norm() < 1e-15);
/// ```
pub fn tails<const N: usize>(s: Complex64, kappa: f64) -> [Complex64; N] {
    const { assert!(N <= taylor::MAX_ORDER + 1, "at most 8 tails are available") };
    let kappa = kappa.abs();
    let folded = Complex64::new(s.re.abs(), s.im.abs());
    let u = folded / kappa;
    if N == 0 || kappa == 0.0 || u.is_infinite() {
        return [reciprocal(s); N];
    }
    let mut tails = first_quadrant(folded, u, kappa);
    if s.re < 0.0 {
        // Jₙ(u) is (−1)ⁿ⁺¹ Jₙ(−u) plus the same integral over the whole line.
        tails = add_gaussian(tails.map(|t| -t.conj()), -u.conj(), kappa, 2.0 * SQRT_HALF_PI);
    }
    tails.map(|t| conj_if_negative(t, s.im))
}

#[inline]
fn first_quadrant<const N: usize>(s: Complex64, u: Complex64, kappa: f64) -> [Complex64; N] {
    // The mirror image of iu/√2 in the imaginary axis, where the table is.
    let z = Complex64::new(u.im, u.re) * FRAC_1_SQRT_2;
    if taylor::covers(z) {
        return from_table(z, u, kappa);
    }
    let tails = from_continued_fraction(s, kappa);
    // For imaginary s the fraction is imaginary: the real parts come from the Gaussian alone.
    if hugs_real_axis(z) { add_gaussian(tails, u, kappa, SQRT_HALF_PI) } else { tails }
}

/// The tails for small |u|. The last tail is a ratio of two Taylor coefficients of w, and the others follow from the
/// backward recurrence κ tₙ₋₁ = 1/(u + n κ tₙ).
#[inline]
fn from_table<const N: usize>(z: Complex64, u: Complex64, kappa: f64) -> [Complex64; N] {
    let last = taylor::coefficient(N - 1, z);
    let mut scaled = if N == 1 {
        last.conj() * SQRT_HALF_PI
    } else {
        times_i((last / taylor::coefficient(N - 2, z)).conj()) * FRAC_1_SQRT_2
    };
    let mut tails = [scaled / kappa; N];
    for n in (1..N).rev() {
        scaled = (u + scaled * n as f64).inv();
        tails[n - 1] = scaled / kappa;
    }
    tails
}

/// Levels of the fraction below the last tail that bring its error under 1e-17, for q = κ²/s².
///
/// Level n shrinks the error by about n |q|, and least for imaginary s, which these counts are for.
/// There the fraction diverges past level 1/(4|q|), which limits t₇ to 3e-15 at the table's edge.
fn extra_levels(q: Complex64) -> usize {
    const LEVELS: [(f64, usize); 6] =
        [(1e-7, 1), (2e-5, 3), (3e-4, 5), (1e-3, 7), (2.5e-3, 10), (5e-3, 15)];
    let norm = q.norm_sqr();
    LEVELS.iter().find(|(bound, _)| norm < bound * bound).map_or(30, |&(_, levels)| levels)
}

/// The tails for large |u|, from the continued fraction, truncated `extra_levels` below the last tail.
#[inline]
fn from_continued_fraction<const N: usize>(s: Complex64, kappa: f64) -> [Complex64; N] {
    let inverse = reciprocal(s);
    let q = square::<false>(inverse * kappa);
    // s tₙ = pₙ/pₙ₋₁ with pₙ₋₁ = pₙ + (n + 1) q pₙ₊₁, which needs no division at each level.
    let mut deeper = Complex64::ONE;
    let mut p = Complex64::ONE;
    for n in (N..N + extra_levels(q)).rev() {
        (deeper, p) = (p, p + q * (n + 1) as f64 * deeper);
    }
    let mut tails = [inverse; N];
    for n in (0..N).rev() {
        let increment = q * (n + 1) as f64 * deeper;
        deeper = p;
        p += increment;
        // As a small correction to 1/s, the tail takes almost no rounding error from the pₙ.
        tails[n] -= inverse * (increment / p);
    }
    tails
}

/// The tails once `weight` · exp(u²/2) is added to J₀, and its derivatives to the other moments.
///
/// That adds `weight` · exp(u²/2) hₙ to Jₙ, with (n + 1) hₙ₊₁ = hₙ₋₁ − u hₙ, h₀ = 1 and h₋₁ = 0.
fn add_gaussian<const N: usize>(
    mut tails: [Complex64; N],
    u: Complex64,
    kappa: f64,
    weight: f64,
) -> [Complex64; N] {
    let Some(gaussian) = Gaussian::new(times_i(u), 0.5) else { return tails };
    // The ratios stay finite where the moments overflow, so Jₙ is divided by sizeⁿ, and by the
    // modulus of the Gaussian if that is large.
    let size = u.re.abs().max(u.im.abs()).max(1.0);
    let shrink = size.recip();
    let small = (-gaussian.exponent.abs()).exp();
    let (old_scale, added_scale) =
        if gaussian.exponent > 0.0 { (small, 1.0) } else { (1.0, small) };
    let mut old = tails[0] * kappa * old_scale;
    let mut added_before = Complex64::ZERO;
    let mut added = gaussian.direction * weight * added_scale;
    tails[0] += gaussian.times(Complex64::new(weight, 0.0)) / kappa;
    for (n, tail) in tails.iter_mut().enumerate().skip(1) {
        let moment_before = old + added;
        old *= *tail * (kappa * shrink);
        let next = (added_before * (shrink * shrink) - u * shrink * added) / n as f64;
        added_before = added;
        added = next;
        *tail = (old + added) * reciprocal(moment_before) * size / kappa;
    }
    tails
}
