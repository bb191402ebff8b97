//! Each test evaluates a formula as the paper prints it, and shows what is true instead.

use std::f64::consts::{FRAC_PI_2, PI};

use bgk_closure::*;
use bgk_reference::{assert_absolute, assert_relative};
use bgk_special::z_plus;
use bgk_spectrum::{Spectrum, green_matrix};

use crate::{bgk, largest_difference};

fn exact(k: f64) -> [f64; 6] {
    Spectral::new(bgk(1.0)).at_by_root_finding(k).unwrap().coefficients.c()
}

#[test]
fn expc2_has_wrong_fourth_order_terms_in_c4_and_c6() {
    let k = 1e-3f64;
    let root = (2.0f64 / 3.0).sqrt();
    let [_, c2, _, c4, _, c6] = exact(k);
    assert_relative((c6 + 5.0 / 3.0 * k * k) / k.powi(4), 25.0 / 9.0, 1e-4, "not −16/9");
    assert_relative(c4 / k.powi(4), -root, 1e-4, "not −(10/3)√(2/3)");
    assert_relative(
        (c2 + c6 + 3.0 * k * k) / k.powi(4),
        9.0 / 5.0 + 2.0 * 62.0 / 45.0,
        1e-4,
        "trace",
    );
}

#[test]
fn expc1_carries_the_same_errors_and_is_written_for_temperature() {
    let k = 0.01;
    let x = 1e-4;
    let [_, _, c3, c4, _, c6] = exact(k);
    let bottom = 7.0 * x + 15.0;
    let printed_c3 = -k * (7.0 * x + 30.0f64).powi(2) / (60.0 * bottom);
    let printed_c4 = x * x * (4437.0 * x * x - 89.0 * x - 3000.0) / (90.0 * bottom);
    let printed_c6 = -x * (203.0 * x * x + 1150.0 * x + 750.0) / (30.0 * bottom);
    assert_relative(printed_c3 / c3, 1.5f64.sqrt(), 1e-6, "c₃ for T");
    assert_relative(printed_c4 * 1.5f64.sqrt() / c4, 10.0 / 3.0, 1e-3, "c₄");
    assert_relative((c6 - printed_c6) / (x * x), 25.0 / 9.0 + 16.0 / 9.0, 1e-3, "c₆");
}

#[test]
fn appendix_a_misstates_c1_and_c4() {
    let closure = Spectral::new(bgk(1.0));
    let k = 0.6;
    let modes = closure.at(k).unwrap();
    let basis = closure.eigenbasis(k).unwrap();
    let d = modes.diffusion;
    let a = modes.acoustic;
    let det = basis.determinant();
    let [td, ta] = [Mode::Diffusion, Mode::Acoustic].map(|mode| basis.spectral_temperature(mode));
    let c1 = 2.0 / (k * k * det) * (d * (a.conj() * (d - a) * ta).im - a.norm_sqr() * a.im * td.re);
    let c4 = 2.0 / (k * det) * ((a * (d - a) * ta * td).im + d * a.im * ta.norm_sqr());
    let got = [c1, c4, exact(k)[0], exact(k)[3]];
    for (got, want) in got.into_iter().zip([-0.83282, 0.50880, -0.74961, -0.03610]) {
        assert_absolute(got, want, 6e-6, "printed, then right");
    }
}

#[test]
fn burnettx_has_the_wrong_sign_in_the_temperature_equation() {
    // I₅ = −2/3 + aΔ, and Δ is −k².
    let i5 = |k| Spectral::new(bgk(1.0)).coefficients(k).unwrap().multiplier(Operator::I5);
    assert_relative((i5(1e-3) + 2.0 / 3.0) / -1e-6, 2.0 / 9.0, 1e-4, "not −2/9");
}

#[test]
fn burnettb_has_the_wrong_sign_in_the_momentum_equation() {
    // The term is +(1/3)∇(∇·u) on the right, so −(1/3)∇(∇·u) on the left.
    let limit = Spectral::new(bgk(1.0)).coefficients(0.0).unwrap();
    assert_relative(limit.multiplier(Operator::I2), 1.0 / 3.0, 1e-13, "I₂");
}

#[test]
fn c4_is_real_and_c5_imaginary() {
    let closure = Spectral::new(bgk(1.0));
    let k = 0.6;
    let modes = closure.at(k).unwrap();
    let basis = closure.eigenbasis(k).unwrap();
    let l = [modes.diffusion.into(), modes.acoustic, modes.acoustic.conj()];
    let theta = Mode::ALL.map(|mode| basis.spectral_temperature(mode));
    let cyclic = |f: &dyn Fn(usize) -> Complex64| -> Complex64 {
        let term =
            |n: usize| f((n + 1) % 3) * (l[n] - l[(n + 2) % 3]) * theta[n] * theta[(n + 2) % 3];
        (0..3).map(term).sum::<Complex64>() / basis.determinant()
    };
    assert!((cyclic(&|n| Complex64::I * l[n] / k) - exact(k)[3]).norm() < 1e-14);
    assert!((cyclic(&|_| -Complex64::ONE) - Complex64::I * exact(k)[4]).norm() < 1e-14);
}

#[test]
fn defq_is_zero_over_zero_along_minus_x() {
    let printed = |[x, y, z]: [f64; 3]| 1.0 - y * y / (1.0 + x) + 0.0 * z;
    assert!(printed([-1.0, 0.0, 0.0]).is_nan());
    assert_eq!(rotation([-1.0, 0.0, 0.0]), [[-1.0, 0.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0]]);
    let elsewhere = [-0.48, 0.6, 0.64];
    assert_relative(rotation(elsewhere)[1][1], printed(elsewhere), 1e-15, "Q₂₂");
}

#[test]
fn defh_is_not_h() {
    let k = [0.6, 0.0, 0.0];
    let projection = riesz::by_residues(&Spectrum::new(bgk(1.0)), k, &Mode::ALL).unwrap();
    let h = Spectral::new(bgk(1.0)).eigenbasis(0.6).unwrap().matrix(k);
    assert!(largest_difference(&projection, &h) > 1.0);
}

#[test]
fn base5_needs_no_factor() {
    // −ζ G(ζ) tends to the Gram matrix of the basis without the factor (2π)^(−3/4).
    let zeta = Complex64::new(0.0, 1e8);
    (0..5).for_each(|i| assert_relative((-zeta * green_matrix(zeta)[i][i]).re, 1.0, 1e-14, i));
}

#[test]
fn reimiplus_has_the_wrong_sign() {
    assert_relative(z_plus(1.0.into()).im, FRAC_PI_2.sqrt() * (-0.5f64).exp(), 1e-15, "Im Z₊(1)");
}

#[test]
fn ipsymptotic_holds_in_another_sector() {
    let error = |angle: f64| {
        let zeta = Complex64::from_polar(20.0, angle * PI);
        (z_plus(zeta) * zeta + 1.0).norm()
    };
    assert!(error(-0.4) > 1e50);
    assert!([-0.2, 0.5, 0.9, 1.2].into_iter().all(|angle| error(angle) < 3e-3));
}

#[test]
fn the_dimensional_temperature_gradient_has_no_relaxation_time() {
    for tau in [1e-9, 1.0] {
        let limit = Spectral::new(bgk(tau)).coefficients(0.0).unwrap();
        assert_relative(limit.multiplier(Operator::I3), -1.0, 1e-15, tau);
    }
}
