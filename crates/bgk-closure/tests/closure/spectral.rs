use bgk_closure::*;
use bgk_reference::{assert_absolute, assert_relative, seeded, table};
use bgk_spectrum::{Ending, Spectrum};
use proptest::prelude::*;

use crate::{any_direction, any_model, bgk, gas, largest_difference, product};

fn numbers(modes: SlowModes) -> [f64; 10] {
    let [c1, c2, c3, c4, c5, c6] = modes.coefficients.c();
    [modes.shear, modes.diffusion, modes.acoustic.re, modes.acoustic.im, c1, c2, c3, c4, c5, c6]
}

#[test]
fn eigenvalues_and_coefficients_match_the_table() {
    let names = "shear diffusion acoustic_re acoustic_im c1 c2 c3 c4 c5 c6";
    for row in table("spectrum") {
        let closure = Spectral::new(gas(&row, 0.125));
        let k = 8.0 * row["k"];
        for modes in [closure.at(k).unwrap(), closure.at_by_root_finding(k).unwrap()] {
            for (got, name) in numbers(modes).into_iter().zip(names.split(' ')) {
                let tolerance = if name == "c4" { 1e-12 } else { 2e-14 };
                assert_relative(got / 8.0, row[name], tolerance, format!("{name} of {row:?}"));
            }
        }
    }
}

#[test]
fn spectral_temperatures_and_determinant_match_the_table() {
    for row in table("spectrum") {
        let closure = Spectral::new(gas(&row, 1.0));
        let basis = closure.eigenbasis(row["k"]).unwrap();
        let [thermal, sound] =
            [Mode::Diffusion, Mode::Acoustic].map(|m| basis.spectral_temperature(m));
        let got = [thermal.re, sound.re, sound.im, basis.determinant()];
        let names = ["theta_diffusion", "theta_acoustic_re", "theta_acoustic_im", "det_h"];
        for (got, name) in got.into_iter().zip(names) {
            assert_relative(got, row[name], 2e-14, format!("{name} of {row:?}"));
        }
        let lambda = Complex64::new(row["acoustic_re"], row["acoustic_im"]);
        let theta = spectral_temperature(closure.gas(), row["k"], lambda).unwrap();
        assert_absolute((theta - sound).norm(), 0.0, 2e-14, format!("θ(λ) of {row:?}"));
    }
}

#[test]
fn vanishing_wave_numbers_give_navier_stokes() {
    let closure = Spectral::new(bgk(0.5));
    let root = (2.0f64 / 3.0).sqrt();
    for k in [0.0, 1e-70, 1e-9] {
        let x = 0.5 * k * k;
        let want = [-k, -4.0 / 3.0 * x, -root * k, -root * x * x / 2.0, -root * k, -5.0 / 3.0 * x];
        for (got, want) in closure.coefficients(k).unwrap().c().into_iter().zip(want) {
            assert_relative(got, want, 1e-14, k);
        }
    }
    assert_eq!(closure.propagator(0.0, 7.0), Ok(Propagator::IDENTITY));
    let limit = closure.coefficients(0.0).unwrap();
    assert_relative(limit.viscosity(), 0.5, 1e-14, "viscosity");
    assert_relative(limit.thermal_diffusivity(), 0.5, 1e-14, "diffusivity");
}

#[test]
fn each_rule_past_the_critical_wave_number_does_what_it_says() {
    let closure = |rule| Spectral::new(bgk(1.0)).with_beyond_critical(rule);
    assert_eq!(closure(BeyondCritical::Truncate).propagator(1.26, 0.0), Ok(Propagator::default()));
    assert!(closure(BeyondCritical::Error).propagator(1.26, 0.0).is_err());
    assert!(closure(BeyondCritical::Relax).at(1.26).is_err());

    let relax = closure(BeyondCritical::Relax);
    let spectrum = Spectrum::new(bgk(1.0));
    let decay = |branch, k| spectrum.eigenvalue(branch, k).map_or(-Complex64::ONE, |l| l).exp().re;
    for k in [1.26, 1.3, 1.33, 1.36, 40.0] {
        let propagator = relax.propagator(k, 1.0).unwrap();
        let trace: f64 = (0..3).map(|i| propagator.longitudinal[i][i]).sum();
        let want = decay(Branch::Diffusion, k) + 2.0 * decay(Branch::Acoustic, k);
        assert_relative(trace, want, 1e-14, k);
        assert_relative(propagator.shear(), (-1f64).exp(), 1e-15, k);
    }
    // Nothing jumps where shear and diffusion end, since their eigenvalues are −1 there.
    for k in [Branch::Shear, Branch::Diffusion].map(|branch| spectrum.end(branch).k) {
        let [below, above] = [k - 1e-9, k + 1e-9].map(|k| relax.propagator(k, 1.0).unwrap());
        assert!(below.distance(&above) < 1e-8);
    }
}

#[test]
fn a_collision_ends_the_closure_and_the_error_says_so() {
    let closure = Spectral::new(Gas::new(1.0, Model::Shakhov { prandtl: 0.5 }).unwrap());
    assert_eq!(closure.end().ending, Ending::Collision);
    let message = closure.at(0.6).unwrap_err().to_string();
    assert!(message.contains("diffusion branch collides"), "{message}");
}

#[test]
fn bad_times_and_wave_numbers_are_refused_by_every_closure() {
    for kind in ClosureKind::ALL {
        let closure = kind.build(bgk(1.0), kind.default_start(), BeyondCritical::Relax);
        for bad in [-1.0, f64::NAN, f64::INFINITY] {
            assert!(closure.propagator(bad, 1.0).is_err() && closure.propagator(1.0, bad).is_err());
        }
    }
}

#[test]
fn a_curve_sees_what_lies_between_its_last_node_and_its_end() {
    let fluid = ChapmanEnskog::navier_stokes(bgk(0.1));
    let exact = Spectral::new(bgk(1.0));
    // At every node the shear mode has decayed, and the whole kinetic solution has.
    let wide = PropagatorCurve::new(&fluid, 0.0..1e6, 1.0, 1_000_000);
    assert_relative(wide.at(2.0).unwrap().shear(), (-0.4f64).exp(), 1e-14, "shear");
    let kinetic = Kinetic::new(bgk(1e20));
    let wide = PropagatorCurve::new(&kinetic, 0.0..1e6, 1.0, 1_000_000);
    assert_absolute(wide.at(2.0).unwrap().shear(), (-2f64).exp(), 1e-12, "free streaming");
    let just_past = PropagatorCurve::new(&exact, 1.0..1.25335, 1.0, 1000);
    assert_eq!(just_past.at(1.25334), Ok(Propagator::default()));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn interpolants_agree_with_the_root_finder(model in any_model(), share in 0.0..=1.0) {
        let closure = Spectral::new(Gas::new(1.0, model).unwrap());
        for k in [share, share * share * share, 1.0].map(|s| s * closure.critical_wave_number()) {
            let control = numbers(closure.at_by_root_finding(k).unwrap());
            for (j, got) in numbers(closure.at(k).unwrap()).into_iter().enumerate() {
                // For Pr ≠ 1, c₄ passes through zero.
                let scale = if j == 7 { 20.0 * k.powi(4) } else { control[j].abs() };
                prop_assert!((got - control[j]).abs() <= 3e-14 * scale, "{j} at {k}");
            }
        }
    }

    #[test]
    fn columns_of_h_are_eigenvectors_of_the_generator(
        model in any_model(), direction in any_direction(), share in 0.0..1.0,
    ) {
        let closure = Spectral::new(Gas::new(0.3, model).unwrap());
        let k = share * closure.critical_wave_number();
        let h = closure.eigenbasis(k).unwrap().matrix(direction);
        let modes = closure.at(k).unwrap();
        let shear = Complex64::from(modes.shear);
        let values = [modes.diffusion.into(), modes.acoustic, modes.acoustic.conj(), shear, shear];
        let scaled = |f: &dyn Fn(Complex64) -> Complex64| -> Matrix5 {
            h.map(|row| std::array::from_fn(|j| row[j] * f(values[j])))
        };
        let generator = closure.generator(direction.map(|c| c * k)).unwrap();
        prop_assert!(largest_difference(&product(&generator, &h), &scaled(&|l| l)) < 1e-13);
        let propagator = closure.propagator(k, 0.7).unwrap().matrix(direction);
        prop_assert!(largest_difference(&product(&propagator, &h), &scaled(&|l| (0.7 * l).exp())) < 1e-13);
    }

    #[test]
    fn rotation_is_proper_and_takes_x_to_k(direction in any_direction()) {
        let q = rotation(direction.map(|c| 3.0 * c));
        for i in 0..3 {
            prop_assert!((q[i][0] - direction[i]).abs() < 1e-15);
            let a = (i + 1) % 3;
            let b = (i + 2) % 3;
            prop_assert!((q[a][0] * q[b][1] - q[b][0] * q[a][1] - q[i][2]).abs() < 2e-15);
            for j in 0..3 {
                let dot: f64 = (0..3).map(|m| q[m][i] * q[m][j]).sum();
                prop_assert!((dot - f64::from(i == j)).abs() < 2e-15);
            }
        }
    }

    #[test]
    fn relaxed_modes_start_as_they_are_and_stay_bounded(model in any_model(), k in 0.4..2.0) {
        let closure = Spectral::new(Gas::new(1.0, model).unwrap()).with_beyond_critical(BeyondCritical::Relax);
        prop_assert!(closure.propagator(k, 0.0).unwrap().distance(&Propagator::IDENTITY) < 1e-13);
        prop_assert!(closure.propagator(k, 1.0).unwrap().norm() < 3.0);
    }

    #[test]
    fn a_curve_agrees_with_its_closure(
        kind in prop::sample::select(ClosureKind::ALL), t in 0.0..3.0, tau in 0.001..0.05,
    ) {
        let closure = kind.build(bgk(tau), kind.default_start(), BeyondCritical::Relax);
        let curve = PropagatorCurve::new(&*closure, 0.0..30.0, t, 1000);
        for k in (0..=40).map(|n| 0.75 * f64::from(n)) {
            let got = curve.at(k).unwrap();
            let want = closure.propagator(k, t).unwrap();
            let limit = (1e-14 + 1e-15 * k * t) * want.norm().max(1.0) + 10.0 * closure.noise();
            prop_assert!(got.distance(&want) <= 3.0 * limit, "{} at {k}", got.distance(&want));
            prop_assert!((got.longitudinal[4][2] - want.longitudinal[4][2]).abs() <= 3.0 * limit);
            prop_assert_eq!(curve.fields_at(k).unwrap().block(), got.block());
        }
        let ks = Vec::from_iter((0..600).map(|n| 0.05 * f64::from(n)).chain([3.0, 29.0, 0.1]));
        let mut lists = Vec::from_iter(Entry::all().map(|entry| (entry, Vec::new())));
        curve.extend(&ks, &mut lists).unwrap();
        for (n, &k) in ks.iter().enumerate() {
            let want = Entries::from(curve.at(k).unwrap());
            prop_assert!(lists.iter().all(|(entry, list)| list[n] == want[*entry]), "at {k}");
        }
    }
}
