use bgk_closure::*;
use bgk_reference::{assert_absolute, assert_relative};
use faer::Mat;

use crate::{MONATOMIC, bgk};

/// The acoustic eigenvalue, from the part of the propagator that survives a long time.
fn sound(closure: &dyn Closure, k: f64) -> Complex64 {
    let [early, late] = [40.0, 41.0].map(|t| closure.propagator(k, t).unwrap().longitudinal);
    let matrix = |p: [[f64; 3]; 5]| Mat::from_fn(3, 3, |i, j| p[i][j]);
    let step = faer::linalg::solvers::Solve::solve(&matrix(early).partial_piv_lu(), matrix(late));
    step.eigenvalues().unwrap().into_iter().max_by(|a, b| a.im.total_cmp(&b.im)).unwrap().ln()
}

#[test]
fn each_model_has_its_order_of_accuracy() {
    use ClosureKind::*;
    let orders = [(Euler, 2.0), (NavierStokes, 3.0), (Burnett, 4.0), (SuperBurnett, 5.0)];
    for model in MONATOMIC {
        let gas = Gas::new(1.0, model).unwrap();
        for (kind, order) in orders.into_iter().chain([(Grad13, 4.0), (R13, 5.0)]) {
            let closure = kind.build(gas, Start::Manifold, BeyondCritical::Error);
            let exact = |k| bgk_closure::Spectral::new(gas).at(k).unwrap().acoustic;
            let [coarse, fine] = [0.02, 0.01].map(|k| (sound(&*closure, k) - exact(k)).norm());
            let measured = (coarse / fine).log2();
            assert!(measured > order - 0.05, "{kind} {model:?}: {measured}");
            assert!(model != Model::Bgk || measured < order + 0.05, "{kind}: {measured}");
        }
    }
}

#[test]
fn r13_gets_the_shear_mode_and_its_heat_flux_right_to_super_burnett_order() {
    for model in MONATOMIC {
        let gas = Gas::new(1.0, model).unwrap();
        let error = |k: f64| {
            let [u, p, q] = Moments::r13(gas).propagator(k, 60.0).unwrap().transverse;
            let exact = Spectral::new(gas).propagator(k, 0.0).unwrap().transverse;
            [(p / u - exact[1]).abs(), (q / u - exact[2]).abs()]
        };
        assert!(error(0.02)[0] / error(0.01)[0] > 30.0 && error(0.02)[1] / error(0.01)[1] > 15.0);
    }
}

#[test]
fn generators_are_the_papers_matrices() {
    let tau = 0.2;
    let k = 3.0;
    let root = (2.0f64 / 3.0).sqrt();
    let x = tau * k * k;
    let burnett = tau * tau * k * k * k;
    let euler = [-k, 0.0, -root * k, 0.0, -root * k, 0.0];
    let viscous = [0.0, -4.0 / 3.0 * x, 0.0, 0.0, 0.0, -5.0 / 3.0 * x];
    let dispersive = [-4.0 / 3.0 * burnett, 0.0, 0.0, 0.0, -root / 3.0 * burnett, 0.0];
    let models = [ChapmanEnskog::euler, ChapmanEnskog::navier_stokes, ChapmanEnskog::burnett];
    for (n, model) in models.into_iter().enumerate() {
        let got = model(bgk(tau)).coefficients(k).unwrap();
        for j in 0..6 {
            let want = [euler, viscous, dispersive][..=n].iter().map(|term| term[j]).sum();
            assert_absolute(got.c()[j], want, 4e-15, format!("c{} of model {n}", j + 1));
        }
        assert_absolute(got.shear(), if n == 0 { 0.0 } else { -x }, 1e-15, "shear");
    }
}

#[test]
fn multipliers_tend_to_the_navier_stokes_operators() {
    use Operator::*;
    let tau = 0.3;
    let k = 1e-4;
    let coefficients = bgk_closure::Spectral::new(bgk(tau)).coefficients(k).unwrap();
    let limits = [(I1, -1.0), (I2, tau / 3.0), (I3, -1.0), (I5, -2.0 / 3.0), (Shear, -tau * k * k)];
    let small = [(I4, -2.0 / 3.0 * tau.powi(3) * k.powi(4)), (I6, -5.0 / 3.0 * tau * k * k)];
    for (operator, limit) in limits.into_iter().chain(small) {
        assert_relative(coefficients.multiplier(operator), limit, 1e-8, format!("{operator:?}"));
    }
}

#[test]
fn euler_sound_keeps_its_amplitude_and_stiff_diffusion_its_slow_mode() {
    let phase = (5.0f64 / 3.0).sqrt() * 200.0;
    let wave = ChapmanEnskog::euler(bgk(1.0)).propagator(100.0, 2.0).unwrap();
    assert_absolute(wave.longitudinal[1][1], phase.cos(), 2e-13, "cos ckt");
    // With τk ≫ 1, density relaxes at the rate 3/(4τ) however stiff the rest is.
    let stiff = ChapmanEnskog::navier_stokes(bgk(1.0)).propagator(1e8, 2.0).unwrap();
    assert_relative(stiff.longitudinal[0][0], (-1.5f64).exp(), 1e-14, "density");
}

#[test]
fn super_burnett_grows_in_the_range_that_it_names() {
    let closure = ChapmanEnskog::super_burnett(bgk(0.5));
    let range = closure.unstable_range().unwrap();
    let growth = |k: f64| {
        let a = closure.generator([k, 0.0, 0.0]).unwrap();
        let values = Mat::from_fn(5, 5, |i, j| a[i][j]).eigenvalues().unwrap();
        values.iter().map(|z| z.re).fold(f64::MIN, f64::max)
    };
    assert!(growth(range.start * 0.999) < 0.0 && growth(range.start * 1.001) > 0.0);
    assert_eq!(range.end, f64::INFINITY);
    assert!(matches!(closure.propagator(50.0, 1.0), Err(ClosureError::Overflow { .. })));
    assert_eq!(ChapmanEnskog::burnett(bgk(0.5)).unstable_range(), None);
}

#[test]
fn no_closure_answers_once_rounding_decides_the_phase_of_sound() {
    let lost = |closure: &dyn Closure, t| {
        matches!(closure.propagator(1.0, t), Err(ClosureError::PhaseLost(_)))
    };
    for t in [1e11, 1e17, 1e30] {
        assert!(lost(&ChapmanEnskog::euler(bgk(0.1)), t) && lost(&Moments::grad13(bgk(1e40)), t));
        for kind in ClosureKind::ALL {
            let build = |tau| kind.build(bgk(tau), kind.default_start(), BeyondCritical::Error);
            assert!(lost(&*build(1e-40), t), "{kind}");
            if *kind != ClosureKind::Euler {
                assert!(build(1e-8).propagator(1.0, t).unwrap().norm() < 1e-300, "{kind}");
            }
        }
    }
    let last = ChapmanEnskog::euler(bgk(0.1)).propagator(1.0, 1e10).unwrap();
    assert_absolute(last.longitudinal[1][1], ((5.0f64 / 3.0).sqrt() * 1e10).cos(), 1e-5, "cos ckt");
}
