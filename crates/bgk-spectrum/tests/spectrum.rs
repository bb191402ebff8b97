//! The spectrum against the reference tables, the paper's formulas and a dense discretisation.

use std::f64::consts::FRAC_PI_2;

use bgk_reference::{Row, assert_absolute, assert_relative, seeded, table};
use bgk_special::z_integral;
use bgk_spectrum::*;
use faer::Mat;
use proptest::prelude::*;

fn gas(row: &Row, tau: f64) -> Gas {
    let prandtl = row["prandtl"];
    let model = match row.text("model") {
        "bgk" => Model::Bgk,
        "shakhov" => Model::Shakhov { prandtl },
        _ => Model::EsBgk { prandtl },
    };
    Gas::new(tau, model).unwrap()
}

fn bgk(tau: f64) -> Spectrum {
    Spectrum::new(Gas::bgk(tau).unwrap())
}

fn any_model() -> impl Strategy<Value = Model> {
    (any::<bool>(), 0.5..=1.5).prop_map(|(shakhov, prandtl)| match shakhov {
        true => Model::Shakhov { prandtl },
        false => Model::EsBgk { prandtl },
    })
}

#[test]
fn eigenvalues_match_the_table_part_by_part() {
    for row in table("spectrum") {
        let spectrum = Spectrum::new(gas(&row, 0.25));
        let [shear, diffusion, sound] =
            Branch::ALL.map(|branch| spectrum.eigenvalue(branch, 4.0 * row["k"]).unwrap() / 4.0);
        assert_eq!((shear.im, diffusion.im), (0.0, 0.0));
        let names = ["shear", "diffusion", "acoustic_re", "acoustic_im"];
        for (got, name) in [shear.re, diffusion.re, sound.re, sound.im].into_iter().zip(names) {
            assert_relative(got, row[name], 1e-14, format!("{name} of {row:?}"));
        }
    }
}

#[test]
fn critical_wave_numbers_match_the_table() {
    for row in table("critical") {
        let branch = Branch::ALL.into_iter().find(|b| b.to_string() == row.text("branch")).unwrap();
        let end = Spectrum::new(gas(&row, 1.0)).end(branch);
        assert_relative(end.k, row["k"], 2e-15, branch);
        assert_relative(end.eigenvalue.im, row["lambda_im"], 4e-15, branch);
        assert_eq!((end.eigenvalue.re, end.ending), (-1.0, Ending::EssentialSpectrum));
    }
}

#[test]
fn shear_branch_ends_at_sqrt_half_pi() {
    let spectrum = bgk(0.5);
    let k = 2.0 * FRAC_PI_2.sqrt();
    assert_relative(spectrum.critical_wave_number(), k, 1e-15, "k_crit");
    assert_eq!(spectrum.eigenvalue(Branch::Shear, k).unwrap().re, -2.0);
    let past = spectrum.eigenvalue(Branch::Shear, k * (1.0 + 1e-13));
    assert!(matches!(past, Err(SpectrumError::PastEnd { end, .. }) if end.branch == Branch::Shear));
}

#[test]
fn vanishing_wave_numbers_take_their_limits() {
    let spectrum = bgk(1e-3);
    for k in [0.0, 1e-140, 1e-7, 2e-6] {
        let sound = spectrum.eigenvalue(Branch::Acoustic, k).unwrap();
        assert_relative(sound.re, -1e-3 * k * k, 2e-15, k);
        assert_relative(sound.im, (5.0f64 / 3.0).sqrt() * k, 1e-15, k);
    }
}

#[test]
fn bad_numbers_are_refused() {
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(Gas::bgk(bad), Err(GasError::RelaxationTime(_))));
        assert!(matches!(Gas::new(1.0, Model::EsBgk { prandtl: bad }), Err(GasError::Prandtl(_))));
        let answer = bgk(1.0).eigenvalue(Branch::Shear, bad);
        assert!(matches!(answer, Err(SpectrumError::WaveNumber(_))));
    }
    assert!(Gas::bgk(0.0).is_err());
}

#[test]
fn every_root_converges_up_to_the_last_bit_before_a_branch_ends() {
    for prandtl in (0..=200).map(|n| 0.5 + f64::from(n) / 200.0) {
        for model in [Model::Shakhov { prandtl }, Model::EsBgk { prandtl }] {
            let spectrum = Spectrum::new(Gas::new(1.0, model).unwrap());
            for end in Branch::ALL.map(|branch| spectrum.end(branch)) {
                assert_ne!(end.ending, Ending::NotConverged, "{model:?}");
                for gap in (2..=52).map(|n| 0.5f64.powi(n)) {
                    let root = spectrum.eigenvalue(end.branch, end.k * (1.0 - gap)).unwrap();
                    // A branch reaches a collision like a square root.
                    assert!((root - end.eigenvalue).norm() < 4.0 * gap.sqrt(), "{model:?} {end}");
                    let past = spectrum.continued_root(end.branch, end.k * (1.0 + gap));
                    assert!(
                        !matches!(past, Err(SpectrumError::NotConverged { .. })),
                        "{model:?} {end}"
                    );
                }
            }
        }
    }
}

#[test]
fn zeros_number_five_three_one_and_none() {
    let gas = Gas::bgk(0.5).unwrap();
    let counts = [(0.0, 5), (0.3, 5), (1.2533, 5), (1.2534, 3), (1.3117, 3), (1.3118, 1)];
    for (kappa, count) in counts.into_iter().chain([(1.356, 1), (1.3561, 0), (50.0, 0)]) {
        assert_eq!(count_eigenvalues(gas, 2.0 * kappa), Ok(count), "τk = {kappa}");
    }
    // The heat flux adds one longitudinal and two transverse eigenvalues near −Pr/τ.
    let shakhov = Gas::new(1.0, Model::Shakhov { prandtl: 2.0 / 3.0 }).unwrap();
    assert_eq!(count_eigenvalues(shakhov, 0.05), Ok(8));
}

#[test]
fn both_models_are_bgk_at_unit_prandtl_number() {
    for model in [Model::Shakhov { prandtl: 1.0 }, Model::EsBgk { prandtl: 1.0 }] {
        let spectrum = Spectrum::new(Gas::new(1.0, model).unwrap());
        for branch in Branch::ALL {
            assert_eq!(spectrum.eigenvalue(branch, 0.9), bgk(1.0).eigenvalue(branch, 0.9));
        }
    }
}

/// The eigenvalues of one block of τL, in `size` Hermite functions for each of its two chains.
fn hermite_eigenvalues(model: Model, kappa: f64, shear: bool, size: usize) -> Vec<Complex64> {
    let r2 = 2f64.sqrt();
    let r3 = 3f64.sqrt();
    let h = size;
    let stress = 1.0 - model.stress_rate();
    let heat = 1.0 - model.heat_flux_rate();
    let gains: Vec<(f64, Vec<(usize, f64)>)> = match shear {
        true => {
            vec![(1.0, vec![(0, 1.0)]), (stress, vec![(1, 1.0)]), (heat, vec![(2, 1.0), (h, 2.0)])]
        }
        false => vec![
            (1.0, vec![(0, 1.0)]),
            (1.0, vec![(1, 1.0)]),
            (1.0, vec![(2, 1.0), (h, r2)]),
            (stress, vec![(2, r2), (h, -1.0)]),
            (heat, vec![(3, r3), (h + 1, r2)]),
        ],
    };
    let mut operator = -Mat::<Complex64>::identity(2 * size, 2 * size);
    for n in (1..2 * size).filter(|n| *n != size) {
        let entry = Complex64::new(0.0, -kappa * ((n % size) as f64).sqrt());
        (operator[(n, n - 1)], operator[(n - 1, n)]) = (entry, entry);
    }
    for (weight, vector) in gains {
        let norm: f64 = vector.iter().map(|(_, a)| a * a).sum();
        for (&(i, a), &(j, b)) in vector.iter().flat_map(|a| vector.iter().map(move |b| (a, b))) {
            operator[(i, j)] += weight * a * b / norm;
        }
    }
    operator.eigenvalues().unwrap()
}

#[test]
fn eigenvalues_match_a_dense_hermite_discretisation() {
    for prandtl in [0.5, 0.8, 1.5] {
        for model in [Model::Shakhov { prandtl }, Model::EsBgk { prandtl }] {
            let spectrum = Spectrum::new(Gas::new(1.0, model).unwrap());
            for branch in Branch::ALL {
                let lambda = spectrum.eigenvalue(branch, 0.35).unwrap();
                let dense = hermite_eigenvalues(model, 0.35, branch == Branch::Shear, 70);
                let nearest = dense.iter().map(|z| (z - lambda).norm()).fold(1.0, f64::min);
                assert_absolute(nearest, 0.0, 1e-12, format!("{model:?} {branch}"));
            }
        }
    }
}

#[test]
fn diffusion_collides_with_the_heat_flux_mode_at_low_prandtl_number() {
    let model = Model::Shakhov { prandtl: 0.5 };
    let spectrum = Spectrum::new(Gas::new(1.0, model).unwrap());
    let end = spectrum.first_end();
    assert_eq!((end.branch, end.ending), (Branch::Diffusion, Ending::Collision));
    assert!(spectrum.continued_root(Branch::Diffusion, end.k * 1.001).is_err());
    // Two real eigenvalues of the dense operator become a conjugate pair there.
    let pair = |k: f64| -> Vec<_> {
        let all = hermite_eigenvalues(model, k, false, 200);
        all.into_iter().filter(|z| (z - end.eigenvalue).norm() < 0.05).collect()
    };
    let before = pair(end.k - 1e-4);
    let after = pair(end.k + 1e-4);
    assert!(before.len() == 2 && before.iter().all(|z| z.im.abs() < 1e-9), "{before:?}");
    assert!(after.len() == 2 && after.iter().all(|z| z.im.abs() > 1e-3), "{after:?}");
    let slower = spectrum.eigenvalue(Branch::Diffusion, end.k - 1e-4).unwrap().re;
    assert_absolute(slower, before[0].re.max(before[1].re), 1e-5, "the slower of the two");
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn sigma_and_green_matrix_are_the_papers(k in 1.0..4.0f64, re in -4.0..1.0, im in -3.0..3.0) {
        let i = Complex64::I;
        let kappa = 0.5 * k;
        let lambda = Complex64::new(re, im);
        let zeta = i * (0.5 * lambda + 1.0) / kappa;
        let z = z_integral(zeta);
        let square = zeta * zeta;
        let x = kappa * kappa;
        let bracket = zeta + 6.0 * i * kappa * x - zeta * (square + 5.0) * x
            + 2.0 * i * (square + 3.0) * kappa
            - 4.0 * i * z * z * ((square + 1.0) * kappa - i * zeta)
            + z * (square - (square * square + 4.0 * square + 11.0) * x
                + 2.0 * i * kappa * zeta * square - 5.0);
        let printed = (z - i * kappa).powi(2) * bracket / (6.0 * (i * kappa).powi(5));
        let sigma = spectral_function(Gas::bgk(0.5).unwrap(), k, lambda).unwrap();
        prop_assert!((sigma - printed).norm() < 1e-12 * printed.norm().max(1.0));

        let corner = (zeta + (square - 1.0) * z) / 6f64.sqrt();
        let last = (zeta * square - zeta + (square * square - 2.0 * square + 5.0) * z) / 6.0;
        let g = green_matrix(zeta);
        let got = [g[0][0], g[0][1], g[0][4], g[1][1], g[1][4], g[2][2], g[4][4]];
        let want = [z, 1.0 + zeta * z, corner, zeta + square * z, zeta * corner, z, last];
        for (got, want) in got.into_iter().zip(want) {
            prop_assert!((got - want).norm() < 1e-13, "{got} against {want}");
        }
    }

    #[test]
    fn every_branch_is_a_falling_curve_of_zeros(model in any_model()) {
        let spectrum = Spectrum::new(Gas::new(1.0, model).unwrap());
        for branch in Branch::ALL {
            let end = spectrum.end(branch);
            let mut previous = Complex64::ZERO;
            for k in (1..=60).map(|n| end.k * (n as f64 / 60.0)) {
                let lambda = spectrum.eigenvalue(branch, k).unwrap();
                prop_assert!(lambda.re < previous.re && (lambda - previous).norm() < 0.2);
                prop_assert!(spectral_function(spectrum.gas(), k, lambda).unwrap().norm() < 1e-14);
                previous = lambda;
            }
        }
    }

    #[test]
    fn blocks_invert_their_matrices(
        model in any_model(), kappa in 0.0..3.0, re in -0.9..1.0, im in -2.0..2.0,
    ) {
        use faer::linalg::solvers::DenseSolveCore;
        let at = |lambda| Resolvent::new(model, Knudsen::new(kappa).unwrap(), lambda);
        let lambda = Complex64::new(re, im);
        let long = at(lambda).longitudinal();
        let shear = at(lambda).transverse();
        let m6 = at(lambda).longitudinal_matrix();
        let m4 = at(lambda).transverse_matrix();
        let inverse = Mat::from_fn(6, 6, |i, j| m6[i][j]).partial_piv_lu().inverse();
        for (i, j) in (0..5).flat_map(|i| (0..3).map(move |j| (i, j))) {
            prop_assert!((long.adjugate[i][j] / long.determinant - inverse[(i, j)]).norm() < 1e-12);
        }
        let inverse = Mat::from_fn(4, 4, |i, j| m4[i][j]).partial_piv_lu().inverse();
        for i in 0..3 {
            prop_assert!((shear.adjugate[i] / shear.determinant - inverse[(i, 0)]).norm() < 1e-12);
        }
        let [up, down] = [1e-6, -1e-6].map(|h| at(lambda + h).longitudinal().determinant);
        prop_assert!(((up - down) / 2e-6 - long.derivative).norm() < 1e-7 * long.derivative.norm());
    }
}
