//! The conventions of the dispersion functions, against their defining integrals.

mod common;

use std::f64::consts::{FRAC_PI_2, PI};

use bgk_reference::{assert_relative, table};
use bgk_special::*;
use common::{assert_close, c, cell};

#[test]
fn each_function_equals_its_integral_on_its_own_side() {
    for row in table("dispersion") {
        let zeta = cell(&row, "zeta");
        let z = cell(&row, "z");
        let slope = cell(&row, "z_slope");
        let mut pairs = vec![(z_integral(zeta), z), (z_integral_derivative(zeta), slope)];
        if zeta.im > 0.0 {
            pairs.extend([
                (z_plus(zeta), z),
                (z_plus_derivative(zeta), slope),
                (z_fried_conte(zeta), cell(&row, "fried_conte")),
                (z_fried_conte_derivative(zeta), cell(&row, "fried_conte_slope")),
            ]);
        } else {
            pairs.extend([(z_minus(zeta), z), (z_minus_derivative(zeta), slope)]);
        }
        for (got, want) in pairs {
            assert_close(got, want, 1e-15, zeta);
        }
    }
}

#[test]
fn the_continuations_differ_by_the_residue() {
    for zeta in [c(0.0, 0.0), c(1.0, 0.5), c(-1.5, -2.0), c(0.2, 2.5)] {
        let residue = c(0.0, (2.0 * PI).sqrt()) * (-zeta * zeta / 2.0).exp();
        assert_close(z_plus(zeta) - z_minus(zeta), residue, 2e-15, zeta);
        let slope = z_plus_derivative(zeta) - z_minus_derivative(zeta);
        assert_close(slope, -zeta * residue, 2e-15, zeta);
    }
}

#[test]
fn the_sign_of_zero_picks_the_side_of_the_real_axis() {
    let height = FRAC_PI_2.sqrt() * (-2.0_f64).exp();
    for side in [1.0, -1.0] {
        let zeta = c(2.0, side * 0.0);
        assert_relative(z_integral(zeta).im, side * height, 1e-15, side);
        assert_relative(z_integral_derivative(zeta).im, -2.0 * side * height, 1e-15, side);
    }
}

#[test]
fn derivatives_keep_their_digits_at_1e8() {
    for angle in [0.0, 0.3, 1.5, 2.8, -0.5] {
        // The next term is 3e-16 of this one or less.
        let zeta = Complex64::from_polar(1e8, angle);
        let want = (zeta * zeta).inv();
        assert_close(z_plus_derivative(zeta), want, 1.2e-15, zeta);
        assert_close(z_minus_derivative(zeta.conj()), want.conj(), 1.2e-15, zeta);
        assert_close(z_integral_derivative(zeta), want, 1.2e-15, zeta);
        assert_close(z_fried_conte_derivative(zeta), want, 1.2e-15, zeta);
    }
}

#[test]
fn overflow_leaves_the_other_part_zero() {
    assert_eq!(z_plus(c(0.0, -50.0)), c(0.0, f64::INFINITY));
    assert_eq!(z_minus(c(0.0, 50.0)), c(0.0, f64::NEG_INFINITY));
    assert_eq!(z_fried_conte(c(0.0, -50.0)), c(0.0, f64::INFINITY));
}
