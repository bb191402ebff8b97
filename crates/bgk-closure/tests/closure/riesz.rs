use bgk_closure::riesz::{by_contour, by_residues};
use bgk_closure::*;
use bgk_reference::{assert_absolute, seeded, table};
use bgk_spectrum::{Spectrum, green_matrix, spectral_function};
use faer::Mat;
use proptest::prelude::*;

use crate::{any_direction, any_model, assert_matches_row, bgk, gas, largest_difference};

#[test]
fn residues_contours_and_the_equilibrium_start_match_the_table() {
    for row in table("riesz") {
        let spectrum = Spectrum::new(gas(&row, 2.0));
        let k = row["k"] / 2.0;
        // Rounding follows the largest entry, which is from 1 to 3.5.
        let bound = 1e-14 * row["e_e"];
        assert_matches_row(
            &by_residues(&spectrum, [k, 0.0, 0.0], &Mode::ALL).unwrap(),
            &row,
            bound,
        );
        assert_matches_row(&by_contour(&spectrum, [k, 0.0, 0.0], &Mode::ALL).unwrap(), &row, bound);
        let closure = Spectral::new(spectrum.gas()).with_start(Start::Equilibrium);
        assert_matches_row(
            &closure.propagator(k, 0.0).unwrap().matrix([1.0, 0.0, 0.0]),
            &row,
            bound,
        );
    }
}

#[test]
fn the_projection_is_the_identity_at_zero_wave_number() {
    for method in [by_residues, by_contour] {
        let sum = method(&Spectrum::new(bgk(1.0)), [0.0; 3], &Mode::ALL).unwrap();
        assert!(largest_difference(&sum, &Propagator::IDENTITY.matrix([0.0; 3])) < 1e-14);
    }
}

/// adj(G_S − Id)/Σ as the paper writes it, integrated around each zero of Σ, the double one too.
#[test]
fn residues_are_those_of_the_papers_adjugate() {
    let spectrum = Spectrum::new(bgk(1.0));
    let k = 0.9;
    let quotient = |z: Complex64, i: usize, j: usize| {
        let g = green_matrix(Complex64::I * (1.0 + z) / k);
        let entry = |a: usize, b: usize| g[a][b] / (Complex64::I * k) - f64::from(a == b);
        let minor =
            Mat::from_fn(4, 4, |a, b| entry(a + usize::from(a >= j), b + usize::from(b >= i)));
        let sign = if (i + j).is_multiple_of(2) { 1.0 } else { -1.0 };
        let singular = |z: Complex64| if z.is_nan() { Complex64::ZERO } else { z };
        // faer's LU gives NaN for the minors that have a column of zeros.
        sign * singular(minor.determinant()) / spectral_function(bgk(1.0), k, z).unwrap()
    };
    for mode in [Mode::Diffusion, Mode::Acoustic, Mode::Shear] {
        let lambda = spectrum.eigenvalue(mode.branch(), k).unwrap();
        let steps =
            (0..24).map(|n| 0.01 * Complex64::cis(std::f64::consts::TAU * f64::from(n) / 24.0));
        let want: Matrix5 = std::array::from_fn(|i| {
            std::array::from_fn(|j| {
                steps.clone().map(|d| -d * quotient(lambda + d, i, j) / 24.0).sum()
            })
        });
        let got = by_residues(&spectrum, [k, 0.0, 0.0], &[mode]).unwrap();
        assert_absolute(largest_difference(&got, &want), 0.0, 1e-12, format!("{mode:?}"));
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn each_projection_gives_its_column_of_h(
        model in any_model(), direction in any_direction(), power in -6.0..-0.01,
    ) {
        let gas = Gas::new(0.5, model).unwrap();
        let spectrum = Spectrum::new(gas);
        let k = spectrum.critical_wave_number() * 10f64.powf(power);
        let h = Spectral::new(gas).eigenbasis(k).unwrap().matrix(direction);
        for method in [by_residues, by_contour] {
            for (j, mode) in Mode::ALL.into_iter().chain([Mode::Shear]).enumerate() {
                let p = method(&spectrum, direction.map(|c| c * k), &[mode]).unwrap();
                let seed = if j < 3 { [1.0, 0.0, 0.0, 0.0, 0.0] } else { h.map(|row| row[j].re) };
                let column = p.map(|row| (0..5).map(|m| row[m] * seed[m]).sum::<Complex64>());
                let scale: Complex64 = (0..5).map(|m| column[m] * seed[m]).sum();
                for i in 0..5 {
                    prop_assert!((column[i] / scale - h[i][j]).norm() < 1e-12, "{mode:?} {i}");
                }
            }
        }
    }
}
