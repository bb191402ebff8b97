//! The tails against mpmath, at their limits, and through their recurrence.

mod common;

use std::f64::consts::FRAC_PI_2;

use bgk_reference::{Row, assert_relative, seeded, table};
use bgk_special::{Complex64, tails};
use common::{assert_close, c, cell};
use proptest::prelude::*;

fn rows_where(keep: impl Fn(Complex64, f64) -> bool) -> Vec<Row> {
    let mut rows = table("tails");
    rows.retain(|row| keep(cell(row, "s"), row["kappa"]));
    assert!(!rows.is_empty());
    rows
}

fn computed_and_true<const N: usize>(row: &Row) -> impl Iterator<Item = (Complex64, Complex64)> {
    let wanted = (0..N).map(|n| cell(row, &format!("t{n}")));
    tails::<N>(cell(row, "s"), row["kappa"]).into_iter().zip(wanted)
}

#[track_caller]
fn assert_matches<const N: usize>(row: &Row, tolerance: f64) {
    for (got, want) in computed_and_true::<N>(row) {
        assert_close(got, want, tolerance, format_args!("s/κ = {}", cell(row, "s") / row["kappa"]));
    }
}

#[test]
fn tails_keep_fifteen_digits_in_the_right_half_plane() {
    for row in rows_where(|s, _| s.re >= 0.0) {
        assert_matches::<1>(&row, 1e-15);
        assert_matches::<2>(&row, 1e-15);
        assert_matches::<6>(&row, 1e-15);
        assert_matches::<8>(&row, 3e-15);
    }
}

#[test]
fn tails_continue_through_z_plus_into_the_left_half_plane() {
    for row in rows_where(|s, _| s.re < 0.0) {
        assert_matches::<1>(&row, 1e-13);
        assert_matches::<8>(&row, 1e-13);
    }
}

#[test]
fn a_tiny_imaginary_part_stays_accurate() {
    for row in rows_where(|s, _| s.re == 1.0) {
        for (got, want) in computed_and_true::<6>(&row) {
            assert_relative(got.im, want.im, 5e-15, row["kappa"]);
        }
    }
}

#[test]
fn imaginary_s_keeps_the_gaussian_in_the_real_parts() {
    for row in rows_where(|s, _| s.re == 0.0) {
        // Rounding s/κ moves the exponent by this much.
        let conditioning = 1.0 + (cell(&row, "s") / row["kappa"]).norm_sqr();
        for (got, want) in computed_and_true::<6>(&row) {
            assert_relative(got.re, want.re, 6e-16 * conditioning, cell(&row, "s"));
        }
    }
}

#[test]
fn vanishing_kappa_gives_the_reciprocal_of_s() {
    for s in [c(1.0, 0.0), c(0.3, -2.0), c(0.0, 1.0), c(-1.0, 2.0)] {
        for kappa in [0.0, 5e-324, 1e-300, 1e-12] {
            assert_eq!(tails::<6>(s, kappa), [s.inv(); 6], "s = {s}, κ = {kappa:e}");
        }
    }
    assert_eq!(tails::<6>(c(-2.0, 0.0), 0.0), [c(-0.5, 0.0); 6]);
}

#[test]
fn zero_s_gives_the_ratios_of_half_range_moments() {
    for kappa in [1e-300, 1e-3, 1.0, 1e3, 1e300] {
        let mut want = FRAC_PI_2.sqrt();
        for (n, t) in (1..).zip(tails::<6>(Complex64::ZERO, kappa)) {
            assert_close(t * kappa, c(want, 0.0), 1e-15, kappa);
            want = 1.0 / (f64::from(n) * want);
        }
    }
}

#[test]
fn only_the_first_tail_overflows_on_the_negative_axis() {
    for s in [-50.0, -1e10, -1e200] {
        let [t0, t1, t2] = tails(c(s, 0.0), 1.0);
        assert_eq!(t0, c(f64::INFINITY, 0.0));
        assert_close(t1, c(-s, 0.0), 5e-16, s);
        assert_close(t2, c(-(s + 1.0 / s) / 2.0, 0.0), 5e-16, s);
    }
}

#[test]
fn nan_gives_nan_and_infinity_zero() {
    for (s, kappa) in [(c(f64::NAN, 0.0), 1.0), (c(-1.0, f64::NAN), 1.0), (c(1.0, 0.0), f64::NAN)] {
        assert!(tails::<6>(s, kappa).iter().all(|t| t.is_nan()));
    }
    assert_eq!(tails::<6>(c(f64::INFINITY, 1.0), 1.0), [Complex64::ZERO; 6]);
    assert_eq!(tails::<6>(c(1.0, 1.0), f64::INFINITY), [Complex64::ZERO; 6]);
}

fn magnitude() -> impl Strategy<Value = f64> {
    prop_oneof![-2.0..2.0, -100.0..100.0].prop_map(|power| 10_f64.powf(power))
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn real_s_gives_exactly_real_tails(s in magnitude(), kappa in magnitude()) {
        for s in [s, -s] {
            prop_assert!(tails::<6>(c(s, 0.0), kappa).iter().all(|t| t.im == 0.0 && t.re > 0.0));
        }
    }

    #[test]
    fn conjugating_s_conjugates_the_tails_exactly(
        size in magnitude(), angle in 0.0..3.2, kappa in magnitude(),
    ) {
        let s = Complex64::from_polar(size, angle);
        prop_assert_eq!(tails::<6>(s.conj(), kappa), tails::<6>(s, kappa).map(|t| t.conj()));
    }

    /// Each length starts from its own derivative of w, so this ties separate sums together.
    #[test]
    fn tails_of_different_lengths_satisfy_the_recurrence(
        size in magnitude(), angle in 0.0..FRAC_PI_2, kappa in magnitude(),
    ) {
        let s = Complex64::from_polar(size, angle);
        let [.., t4] = tails::<5>(s, kappa);
        let [.., t5] = tails::<6>(s, kappa);
        assert_close(t4 * (s + 5.0 * kappa * (kappa * t5)), Complex64::ONE, 2e-15, s / kappa);
    }
}
