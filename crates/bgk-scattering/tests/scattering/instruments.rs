use std::f64::consts::{LN_2, PI, TAU};

use bgk_closure::{ClosureKind, Gas, Model, Start};
use bgk_reference::{assert_absolute, assert_relative, seeded};
use bgk_scattering::{Instrument, LineShape, ScatteringError, View};
use proptest::prelude::*;

use crate::{by_quadrature, kinetic};

const AIR: Model =
    Model::Tenti { internal_heat_capacity: 1.0, bulk_viscosity: 0.73, thermal_conductivity: 5.05 };

fn gaussian(width: f64, omega: f64) -> f64 {
    (4.0 * LN_2 / PI).sqrt() / width * (-4.0 * LN_2 * (omega / width).powi(2)).exp()
}

fn seen(line: LineShape, instrument: &Instrument, mie: f64, omegas: &[f64]) -> Vec<f64> {
    let mut values = omegas.to_vec();
    line.through(View::new(Some(instrument.clone()), mie).unwrap()).fill(1.0, &mut values).unwrap();
    values
}

fn assert_near(got: &[f64], want: &[f64], share: f64, what: impl std::fmt::Debug) {
    let peak = want.iter().fold(0.0, |top, value| value.max(top));
    got.iter()
        .zip(want)
        .for_each(|(got, want)| assert_absolute(*got, *want, share * peak, format!("{what:?}")));
}

fn places(reach: f64) -> Vec<f64> {
    (-9..=14).map(|n| reach * f64::from(n).powi(3) / 2744.0).chain([1.18, -1.29]).collect()
}

#[test]
fn each_shape_has_its_width_and_unit_area() {
    let shapes = [
        (Instrument::gaussian(0.7), 40.0),
        (Instrument::lorentzian(0.7), 2e4),
        (Instrument::airy(0.7, 2.0), 1.0),
    ];
    for (instrument, reach) in shapes {
        let instrument = instrument.unwrap();
        assert_relative(instrument.at(-0.35), 0.5 * instrument.at(0.0), 1e-15, "half the peak");
        let area: f64 = (-200_000..200_000)
            .map(|n| instrument.at(f64::from(n) * reach / 2e5) * reach / 2e5)
            .sum();
        assert_absolute(area, 1.0, if reach > 1e3 { 2e-5 } else { 1e-12 }, "the area");
    }
}

#[test]
fn without_collisions_two_gaussians_add_their_variances() {
    for width in [1e-6, 0.3, 200.0f64] {
        let total = width.hypot((8.0 * LN_2).sqrt());
        let line = kinetic(Gas::bgk(1e14).unwrap(), 1.0);
        let omegas = places(4.0 * total);
        let want = Vec::from_iter(
            omegas.iter().map(|&omega| 0.9 * gaussian(total, omega) + 0.1 * gaussian(width, omega)),
        );
        let got = seen(line, &Instrument::gaussian(width).unwrap(), 0.1, &omegas);
        assert_near(&got, &want, 1e-10, width);
        assert!(got.iter().all(|value| *value >= 0.0));
    }
}

#[test]
fn a_measured_table_is_the_function_that_it_samples() {
    // It is lopsided, so that a mirrored convolution would show, and its steps are uneven and fall.
    let function = |omega: f64| 0.8 * gaussian(0.3, omega) + 0.2 * gaussian(0.5, omega - 0.4);
    let nodes = (-300..=300).map(|n| -0.4 * (f64::from(n) / 120.0).sinh());
    let table = Instrument::measured(nodes.map(|omega| [omega, 7.0 * function(omega)])).unwrap();
    for tau in [0.02, 1.0] {
        let line = || kinetic(Gas::new(tau, AIR).unwrap(), 1.0);
        let omegas = places(4.0);
        let smooth = by_quadrature(&line(), 1.0, function, (0.004, 2000), &omegas);
        let want = Vec::from_iter(
            omegas.iter().zip(smooth).map(|(&omega, s)| 0.95 * s + 0.05 * function(omega)),
        );
        assert_near(&seen(line(), &table, 0.05, &omegas), &want, 2e-6, tau);
    }
    // Few rows, whose pieces are much wider than the line's own.
    let coarse = Instrument::measured([[-1.0, 0.0], [-0.5, 1.0], [0.25, 3.0], [2.0, 0.0]]).unwrap();
    let line = || kinetic(Gas::new(0.05, AIR).unwrap(), 1.0);
    let omegas = places(4.0);
    let want = by_quadrature(&line(), 1.0, |omega| coarse.at(omega), (1e-4, 70_000), &omegas);
    assert_near(&seen(line(), &coarse, 0.0, &omegas), &want, 2e-8, "coarse");
}

#[test]
fn other_gases_and_closures_are_convolved_alike() {
    let cases = [
        (Model::HardSpheres, 1.0, ClosureKind::Kinetic, Start::Equilibrium),
        (AIR, 7e-4, ClosureKind::Kinetic, Start::Equilibrium),
        (AIR, 0.3, ClosureKind::Spectral, Start::Equilibrium),
        (Model::Bgk, 0.5, ClosureKind::NavierStokes, Start::Manifold),
    ];
    for (model, tau, kind, start) in cases {
        let line = || LineShape::new(Gas::new(tau, model).unwrap(), 1.0, kind, start).unwrap();
        let omegas = places(3.0);
        let step = (tau / 5.0).min(0.04);
        let want = by_quadrature(
            &line(),
            1.0,
            |omega| gaussian(0.3, omega),
            (step, (5.0 / step) as i32),
            &omegas,
        );
        assert_near(
            &seen(line(), &Instrument::gaussian(0.3).unwrap(), 0.0, &omegas),
            &want,
            1e-9,
            (model, kind),
        );
    }
}

#[test]
fn what_is_no_instrument_or_cannot_be_resolved_is_refused() {
    let tables: [&[[f64; 2]]; 5] = [
        &[[-1.0, 1.0], [1.0, 1.0]],
        &[[-1.0, 0.0], [0.0, 1.0], [0.0, 2.0], [1.0, 0.0]],
        &[[1.0, 0.0], [2.0, 1.0], [3.0, 0.0]],
        &[[-1.0, 0.0], [0.0, -1.0], [1.0, 0.0]],
        &[[-1.0, 0.0], [0.0, f64::NAN], [1.0, 0.0]],
    ];
    let shapes =
        [Instrument::gaussian(0.0), Instrument::lorentzian(f64::NAN), Instrument::airy(3.0, 2.0)];
    for wrong in
        tables.map(|points| Instrument::measured(points.iter().copied())).into_iter().chain(shapes)
    {
        assert!(matches!(wrong, Err(ScatteringError::Instrument(_))), "{wrong:?}");
    }
    assert_eq!(View::new(None, 0.1).err(), Some(ScatteringError::BareSpike));
    assert_eq!(View::new(None, 1.5).err(), Some(ScatteringError::Mie(1.5)));
    let view = View::new(Instrument::gaussian(0.1).ok(), 0.0).unwrap();
    for (tau, omega) in [(1e-7, 0.0), (1.0, 1e9), (1.0, 1e300)] {
        let line = kinetic(Gas::new(tau, AIR).unwrap(), 1.0).through(view.clone());
        assert_eq!(line.at(1.0, omega), Err(ScatteringError::Unresolved));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_is_an_instrument_with_finite_values_or_an_error(
        text in "(gaussian|Lorentzian|airy|x|) ?:?([0-9.,e +é:-]|[kMG]?Hz|e300|e-320|nan|inf|/s){0,9}",
        dimensionless: bool,
    ) {
        let mut choices = bgk_table::Choices::default();
        choices.dimensionless = dimensionless;
        match Instrument::parse(&text, &choices, &mut |_| {}) {
            Ok(instrument) => {
                let peak = instrument.at(0.0);
                prop_assert!(peak > 0.0 && peak.is_finite(), "{text}: {peak}");
                prop_assert!((0.0..=peak).contains(&instrument.at(1e9)), "{text}");
            }
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_convolution_is_its_integral(tau in -1.5..2.0f64, width in -1.0..0.7f64, finesse in 1.1..60.0f64, shape in 0..3, reach in 2.0..60.0) {
        let tau = 10f64.powf(tau);
        let width = 10f64.powf(width);
        let range = finesse * width;
        let half = 0.5 * width;
        // A Fabry–Pérot's transmission by the reflectivity of its mirrors, for which the width is exact.
        let cosine = (TAU * half / range).cos();
        let r = 2.0 - cosine - ((2.0 - cosine).powi(2) - 1.0).sqrt();
        let function = |omega: f64| match shape {
            0 => gaussian(width, omega),
            1 => half / PI / (omega * omega + half * half),
            _ => (1.0 - r * r) / range / (1.0 + r * r - 2.0 * r * (TAU * omega / range).cos()),
        };
        let instrument = [Instrument::gaussian(width), Instrument::lorentzian(width), Instrument::airy(width, range)];
        let line = || kinetic(Gas::new(tau, AIR).unwrap(), 1.0);
        let omegas = places(reach);
        let step = (tau / 5.0).min(width / 9.0).min(0.1);
        let want = by_quadrature(&line(), 1.0, function, (step, (250.0 / step) as i32), &omegas);
        let got = seen(line(), instrument[shape as usize].as_ref().unwrap(), 0.0, &omegas);
        assert_near(&got, &want, if shape == 2 { 2e-8 } else { 1e-9 }, (tau, width, finesse, shape));
    }
}
