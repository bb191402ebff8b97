//! w and w′ against mpmath, at their limits, and through their identities.

mod common;

use std::f64::consts::{FRAC_2_SQRT_PI, PI};

use bgk_reference::{assert_absolute, assert_relative, seeded, table};
use bgk_special::{Complex64, faddeeva, faddeeva_derivative, faddeeva_in_place};
use common::{assert_close, c, cell};
use proptest::prelude::*;

const INF: f64 = f64::INFINITY;

/// Each z of both tables with the true w, once from a single call and once from a slice.
fn computed_and_true() -> Vec<(Complex64, Complex64, Complex64)> {
    let general = table("faddeeva").into_iter().map(|r| (c(r["x"], r["y"]), c(r["re"], r["im"])));
    let hard = table("faddeeva_hard").into_iter().map(|r| (cell(&r, "z"), cell(&r, "w")));
    let (points, wanted): (Vec<_>, Vec<_>) = general.chain(hard).unzip();
    let mut slice = points.clone();
    faddeeva_in_place(&mut slice);
    let rows = points.into_iter().zip(slice).zip(wanted);
    rows.flat_map(|((z, w), want)| [(z, faddeeva(z), want), (z, w, want)]).collect()
}

/// w(z), after checking that a slice gives the same.
fn both_ways(z: Complex64) -> Complex64 {
    let single = faddeeva(z);
    let mut slice = [z];
    faddeeva_in_place(&mut slice);
    assert_eq!(format!("{single:?}"), format!("{:?}", slice[0]), "at {z}");
    single
}

#[test]
fn each_part_of_w_is_accurate_by_itself_in_the_upper_half_plane() {
    for (z, got, want) in computed_and_true().into_iter().filter(|(z, ..)| z.im >= 0.0) {
        assert_close(got, want, 7e-16, z);
        assert_relative(got.re, want.re, 2e-15, z);
        assert_relative(got.im, want.im, 2e-15, z);
    }
}

#[test]
fn w_below_the_axis_loses_digits_only_near_its_zeros() {
    for (z, got, want) in computed_and_true().into_iter().filter(|(z, ..)| z.im < 0.0) {
        let scale = want.norm().max(faddeeva(-z).norm());
        assert_absolute((got - want).norm(), 0.0, 1e-15 * scale, z);
    }
}

#[test]
fn the_derivative_matches_mpmath() {
    for row in table("faddeeva_hard") {
        let z = cell(&row, "z");
        let want = cell(&row, "slope");
        let mirrored = if z.im < 0.0 { faddeeva_derivative(-z).norm() } else { 0.0 };
        let error = (faddeeva_derivative(z) - want).norm();
        assert_absolute(error, 0.0, 1.2e-15 * want.norm().max(mirrored), z);
    }
}

#[test]
fn the_value_and_slope_at_zero_are_exact() {
    assert_eq!(both_ways(c(0.0, 0.0)), c(1.0, 0.0));
    assert_eq!(faddeeva_derivative(c(0.0, 0.0)), c(0.0, FRAC_2_SQRT_PI));
}

#[test]
fn overflow_gives_infinity_and_not_nan() {
    for y in [-30.0, -1e3, -1e200, f64::MIN, -INF] {
        assert_eq!(both_ways(c(0.0, y)), c(INF, 0.0));
        assert_eq!(faddeeva_derivative(c(0.0, y)), c(0.0, INF));
    }
    // The phase of exp(−z²) is 60 radians, in the third quadrant.
    assert_eq!(both_ways(c(1.0, -30.0)), c(-INF, -INF));
}

#[test]
fn huge_arguments_give_the_first_term_of_the_expansion() {
    for size in [1e100, 1e150, 1e200, 1e305] {
        let want = c(1.0, 1.0) * (0.5 / PI.sqrt() / size);
        assert_close(faddeeva(c(size, size)), want, 5e-16, size);
        let mut slice = [c(size, size)];
        faddeeva_in_place(&mut slice);
        assert_close(slice[0], want, 5e-16, size);
    }
}

#[test]
fn w_and_its_derivative_vanish_at_infinity() {
    for (x, y) in [(INF, 0.0), (INF, 2.0), (INF, -2.0), (INF, INF), (0.0, INF), (3.0, INF)] {
        for z in [c(x, y), c(-x, y)] {
            assert_eq!(both_ways(z), Complex64::ZERO, "at {z}");
            assert_eq!(faddeeva_derivative(z), Complex64::ZERO, "at {z}");
        }
    }
}

#[test]
fn nan_and_directions_without_a_limit_give_nan() {
    let others = [0.0, 5.0, -5.0, INF, -INF, f64::NAN];
    let with_nan = others.into_iter().flat_map(|x| [c(x, f64::NAN), c(f64::NAN, x)]);
    for z in with_nan.chain([c(1.0, -INF), c(INF, -INF)]) {
        let mut slice = [z];
        faddeeva_in_place(&mut slice);
        for w in [faddeeva(z), slice[0], faddeeva_derivative(z)] {
            assert!(w.re.is_nan() && w.im.is_nan(), "{w} at {z}");
        }
    }
}

/// Four cells meet at each corner, so this visits every node of the table.
#[test]
fn w_does_not_jump_between_cells() {
    for (column, row) in (0..33).flat_map(|i| (0..33).map(move |j| (f64::from(i), f64::from(j)))) {
        let corner = c(column + 0.5, row + 0.5) / 4.0;
        for x in [corner.re.next_down(), corner.re.next_up()] {
            for y in [corner.im.next_down(), corner.im.next_up()] {
                assert_close(faddeeva(c(x, y)), faddeeva(corner), 1e-15, corner);
            }
        }
    }
}

fn anywhere() -> impl Strategy<Value = Complex64> {
    let part = || {
        let scaled = (-1.0..1.0, -20..4).prop_map(|(x, power)| x * 10_f64.powi(power));
        prop_oneof![-10.0..10.0, scaled, prop::num::f64::NORMAL | prop::num::f64::ZERO]
    };
    (part(), part()).prop_map(|(x, y)| c(x, y))
}

fn bits(z: Complex64) -> [u64; 2] {
    [z.re.to_bits(), z.im.to_bits()]
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn mirroring_z_conjugates_w_exactly(z in anywhere()) {
        prop_assert_eq!(bits(faddeeva(-z.conj())), bits(faddeeva(z).conj()));
        let mut pair = [z, -z.conj()];
        faddeeva_in_place(&mut pair);
        prop_assert_eq!(bits(pair[1]), bits(pair[0].conj()));
    }

    #[test]
    fn finite_arguments_never_give_nan(z in anywhere()) {
        prop_assert!(!faddeeva(z).is_nan() && !faddeeva_derivative(z).is_nan());
    }

    #[test]
    fn below_the_axis_a_slice_agrees_with_single_calls(x in -40.0..40.0f64, power in -9.0..1.5, far in 1.0..500.0f64) {
        // The second point is near the diagonal, where exp(−z²) has many turns and neither vanishes nor overflows.
        let points = [c(x, -10f64.powf(power)), c(far * x, -(far * x).hypot(3.0))];
        let mut slice = points;
        faddeeva_in_place(&mut slice);
        for (z, w) in points.into_iter().zip(slice).filter(|(z, _)| faddeeva(*z).norm().is_finite()) {
            let scale = faddeeva(z).norm().max(faddeeva(-z).norm());
            assert_absolute((w - faddeeva(z)).norm(), 0.0, 1e-15 * scale, z);
        }
    }

    #[test]
    fn the_real_part_is_positive_just_above_the_axis(x in 4.0..30.0, power in -20.0..-3.0) {
        prop_assert!(faddeeva(c(x, 10_f64.powf(power))).re > 0.0);
    }

    #[test]
    fn w_solves_its_differential_equation(x in -70.0..70.0, y in 0.0..12.0) {
        let z = c(x, y);
        let source = faddeeva_derivative(z) + 2.0 * z * faddeeva(z);
        assert_close(source, c(0.0, FRAC_2_SQRT_PI), 1.5e-15, z);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_value_does_not_depend_on_the_rest_of_the_slice(
        points in prop::collection::vec(anywhere(), 0..400),
    ) {
        let mut together = points.clone();
        faddeeva_in_place(&mut together);
        for (z, w) in points.into_iter().zip(together) {
            let mut alone = [z];
            faddeeva_in_place(&mut alone);
            prop_assert_eq!(bits(alone[0]), bits(w));
        }
    }
}
