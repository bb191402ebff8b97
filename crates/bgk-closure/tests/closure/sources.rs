//! The answer to a source against the quadrature of the propagator, and against closed forms.

use bgk_closure::{
    BeyondCritical, ChapmanEnskog, Closure, ClosureError, ClosureKind, Entries, Entry, Gas,
    Kinetic, Model, Projected, Propagator, Signal, Start,
};
use bgk_reference::{assert_absolute, assert_relative, seeded, table};
use proptest::prelude::*;

const MODELS: [Model; 5] = [
    Model::Bgk,
    Model::Shakhov { prandtl: 0.5 },
    Model::EsBgk { prandtl: 2.0 / 3.0 },
    Model::Tenti { internal_heat_capacity: 1.0, bulk_viscosity: 0.73, thermal_conductivity: 5.05 },
    Model::Tenti { internal_heat_capacity: 2.5, bulk_viscosity: 1000.0, thermal_conductivity: 6.4 },
];

/// The positive half of Gauss and Legendre's rule of ten points.
const RULE: [[f64; 2]; 5] = [
    [0.148_874_338_981_631_2, 0.295_524_224_714_752_9],
    [0.433_395_394_129_247_2, 0.269_266_719_309_996_3],
    [0.679_409_568_299_024_4, 0.219_086_362_515_982],
    [0.865_063_366_688_984_5, 0.149_451_349_150_580_6],
    [0.973_906_528_517_171_7, 0.066_671_344_308_688_1],
];

/// ∫ G(s) g(t − s) ds, in panels that resolve the first collisions and then a phase of the `rate`.
fn by_quadrature(closure: &dyn Closure, signal: Signal, k: f64, t: f64, rate: f64) -> Entries {
    let (length, omega) = match signal {
        Signal::Pulse { duration } => (duration.min(t), 0.0),
        Signal::Harmonic { omega } => (t, omega),
        _ => (t, 0.0),
    };
    let tau = closure.gas().tau();
    let mut done = 0.0;
    let mut sum = Entries::from(Propagator::default());
    while done < length {
        let age = t - length + done;
        let width = (0.5 * age)
            .max(0.2 * tau / (1.0 + (tau * k).powi(2)))
            .min(2.5 / (rate + omega))
            .min(length - done);
        for ([node, weight], side) in RULE.into_iter().flat_map(|pair| [(pair, -1.0), (pair, 1.0)])
        {
            let s = age + 0.5 * width * (1.0 + side * node);
            let value = Entries::from(closure.propagator(k, s).unwrap());
            sum = Entries::from_fn(|entry| {
                sum[entry] + 0.5 * width * weight * (omega * (t - s)).cos() * value[entry]
            });
        }
        done = if width == length - done { length } else { done + width };
    }
    sum
}

/// The `tolerance` is a share of the largest entry, or of `least`.
fn assert_near(
    got: Propagator,
    want: Entries,
    tolerance: f64,
    least: f64,
    what: impl std::fmt::Debug,
) {
    let size = Entry::all().fold(least, |top, entry| want[entry].abs().max(top));
    Entry::all().for_each(|entry| {
        assert_absolute(
            Entries::from(got)[entry],
            want[entry],
            tolerance * size,
            format!("{entry:?} of {what:?}"),
        )
    });
}

fn assert_integral(closure: &dyn Closure, signal: Signal, k: f64, t: f64, tolerance: f64) {
    // What a pulse has left may be far less than what it put in, and so may a fast oscillation.
    let least = match signal {
        Signal::Pulse { duration } => duration.min(t),
        Signal::Harmonic { omega } => (0.05 * t).max(t.min(1.0 / omega)),
        _ => 0.0,
    };
    let want =
        by_quadrature(closure, signal, k, t, 3.0 * k * (1.0 + closure.gas().tau() * k).min(3.0));
    assert_near(
        signal.response(closure, k, t).unwrap(),
        want,
        tolerance,
        least,
        (closure, signal, k, t),
    );
}

fn signal(choice: usize, share: f64, k: f64, t: f64) -> Signal {
    match choice {
        0 => Signal::Step,
        1 => Signal::Pulse { duration: 1.3 * share * t },
        2 => Signal::Pulse { duration: 1e-9f64.powf(share) * t },
        3 => Signal::Harmonic { omega: (1.15 + 0.2 * share) * k },
        _ => Signal::Harmonic { omega: 300.0 * share * share / t },
    }
}

#[test]
fn the_mean_gathers_the_signal() {
    let gas = Gas::bgk(0.3).unwrap();
    let signals = [
        (Signal::Step, 7.0),
        (Signal::Pulse { duration: 2.0 }, 2.0),
        (Signal::Harmonic { omega: -3.0 }, 21f64.sin() / 3.0),
        (Signal::Harmonic { omega: 0.0 }, 7.0),
    ];
    for (kind, (signal, want)) in
        ClosureKind::ALL.iter().flat_map(|kind| signals.map(|signal| (kind, signal)))
    {
        let closure = kind.build(gas, kind.default_start(), BeyondCritical::Truncate);
        let uniform = Entries::from_fn(|entry| want * Entries::from(Propagator::IDENTITY)[entry]);
        assert_near(
            signal.response(&*closure, 0.0, 7.0).unwrap(),
            uniform,
            2e-14,
            0.0,
            (kind, signal),
        );
        assert_eq!(signal.response(&*closure, 1.0, 0.0), Ok(Propagator::default()));
        match signal.settled(&*closure, 0.0, 7.0) {
            Ok(settled) => assert_near(settled, uniform, 2e-14, 0.0, (kind, signal)),
            Err(error) => assert!(signal.is_steady() && error == ClosureError::Unsettled(0.0)),
        }
        for t in [1e-300, 1e-30, 1e-15] {
            assert_relative(
                signal.response(&*closure, 1.0, t).unwrap().longitudinal[1][1],
                t,
                1e-12,
                kind,
            );
        }
    }
}

#[test]
fn eulers_sound_grows_without_bound_at_resonance() {
    let euler = ChapmanEnskog::euler(Gas::bgk(1.0).unwrap());
    let omega = 2.0 * (5.0f64 / 3.0).sqrt();
    for t in [1e-8, 1.0, 300.0] {
        let want = 0.5 * (t * (omega * t).cos() + (omega * t).sin() / omega);
        for detuning in [0.0, 1e-15] {
            let got =
                Signal::Harmonic { omega: omega + detuning }.response(&euler, 2.0, t).unwrap();
            assert_absolute(got.longitudinal[1][1], want, 5e-13 * t, t);
        }
    }
    for signal in [Signal::Step, Signal::Harmonic { omega: 1.0 }, Signal::Pulse { duration: 1.0 }] {
        assert_eq!(signal.settled(&euler, 2.0, 0.0), Err(ClosureError::Unsettled(2.0)));
    }
    let unstable = ChapmanEnskog::super_burnett(Gas::bgk(1.0).unwrap());
    assert_eq!(Signal::Step.settled(&unstable, 5.0, 0.0), Err(ClosureError::Unsettled(5.0)));
}

#[test]
fn a_settled_density_is_the_line_shape_of_the_tables() {
    for row in table("tenti_scattering") {
        let model = Model::Tenti {
            internal_heat_capacity: row["internal"],
            bulk_viscosity: row["bulk"],
            thermal_conductivity: row["conductivity"],
        };
        let settled = Signal::Harmonic { omega: row["omega"] }
            .settled(&Kinetic::new(Gas::new(1.0, model).unwrap()), row["k"], 0.0)
            .unwrap();
        assert_relative(
            settled.longitudinal[0][0] / std::f64::consts::PI,
            row["s"],
            1e-10,
            format!("{row:?}"),
        );
    }
}

#[test]
fn so_is_the_settled_density_of_hard_spheres() {
    let kinetic = Kinetic::new(Gas::new(1.0, Model::HardSpheres).unwrap());
    let rows = table("boltzmann_scattering").into_iter().chain(table("boltzmann_scattering_wide"));
    for row in rows.filter(|row| row.text("gas") == "hard-spheres") {
        let s = |omega| {
            let settled = Signal::Harmonic { omega }.settled(&kinetic, row["k"], 0.0).unwrap();
            settled.longitudinal[0][0] / std::f64::consts::PI
        };
        crate::assert_on_line_of_spheres(s, &row);
    }
}

#[test]
fn hard_spheres_settle_to_what_a_long_signal_gives() {
    let kinetic = Kinetic::new(Gas::new(0.5, Model::HardSpheres).unwrap());
    for (k, omega) in [(0.2, 0.0), (0.2, 0.26), (1.9, 1.0), (6.0, 9.0)] {
        let signal = Signal::Harmonic { omega };
        let t = 4e3;
        let settled = signal.settled(&kinetic, k, t).unwrap();
        assert_near(signal.response(&kinetic, k, t).unwrap(), settled.into(), 1e-9, 1.0 / k, k);
    }
}

#[test]
fn a_signal_out_of_range_is_refused() {
    let kinetic = Kinetic::new(Gas::bgk(1.0).unwrap());
    assert_eq!(
        Signal::Pulse { duration: 0.0 }.response(&kinetic, 1.0, 1.0),
        Err(ClosureError::Duration(0.0))
    );
    assert_eq!(
        Signal::Harmonic { omega: 1e9 }.settled(&kinetic, 1.0, 100.0),
        Err(ClosureError::SignalPhase(1e11))
    );
    assert_eq!(Signal::Step.response(&kinetic, 1.0, -1.0), Err(ClosureError::Time(-1.0)));
    assert!(Signal::Harmonic { omega: f64::NAN }.response(&kinetic, 1.0, 1.0).is_err());
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_kinetic_answer_is_the_integral_of_the_propagator(model in 0..5usize, kappa in -6.0..2.0f64, phase in -3.0..2.3f64, choice in 0..5usize, share in 0.01..1.0) {
        let k = 3.0;
        let tau = 10f64.powf(kappa) / 3.0;
        let t = 10f64.powf(if phase < -1.0 { phase } else { 1.5 + 0.35 * phase }) / k;
        assert_integral(&Kinetic::new(Gas::new(tau, MODELS[model]).unwrap()), signal(choice, share, k, t), k, t, 2e-12);
    }

    #[test]
    fn so_is_that_of_hard_spheres(kappa in -2.0..2.0f64, time in -1.0..2.0f64, choice in 0..5usize, share in 0.01..1.0) {
        let k = 10f64.powf(kappa) / 0.5;
        let t = 10f64.powf(time) / (2.0 + k);
        assert_integral(&Kinetic::new(Gas::new(0.5, Model::HardSpheres).unwrap()), signal(choice, share, k, t), k, t, 1e-6);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn so_is_that_of_every_other_closure(kind in 0..7usize, variant in 0..4, model in 0..3usize, kappa in -5.0..0.3f64, phase in -3.0..1.7f64, choice in 0..5usize, share in 0.01..1.0) {
        let k = 3.0;
        let kind = ClosureKind::ALL[kind];
        let kappa = 10f64.powf(kappa).min(if matches!(kind, ClosureKind::Burnett | ClosureKind::SuperBurnett) { 0.4 } else { 9.0 });
        let gas = Gas::new(kappa / k, MODELS[model]).unwrap();
        let t = 10f64.powf(phase) / k;
        let mut closure = kind.build(gas, if variant == 1 { Start::Equilibrium } else { Start::Manifold }, BeyondCritical::Relax);
        if variant == 2 {
            closure = Box::new(Projected::new(closure, BeyondCritical::Truncate));
        }
        assert_integral(&*closure, signal(choice, share, k, t), k, t, 3e-13);
    }

    #[test]
    fn the_answer_settles(kind in 0..8usize, model in 0..5usize, kappa in -1.3..1.0f64, omega in prop_oneof![Just(0.0), 0.0..3.0], projected: bool) {
        let kind = ClosureKind::ALL[kind];
        let gas = Gas::new(0.5, MODELS[model]).unwrap();
        let k = 10f64.powf(kappa) / 0.5;
        let signal = Signal::Harmonic { omega: omega * 10f64.powf(kappa) };
        let mut closure = kind.build(gas, kind.default_start(), BeyondCritical::Relax);
        if projected {
            closure = Box::new(Projected::new(closure, BeyondCritical::Relax));
        }
        let t = (0..30).map(|n| 2f64.powi(n)).find(|&t| closure.propagator(k, t).is_ok_and(|left| left.norm() < 1e-14));
        match (signal.settled(&*closure, k, t.unwrap_or(0.0)), t) {
            (Ok(settled), Some(t)) => assert_near(signal.response(&*closure, k, t).unwrap(), settled.into(), 1e-11 + 1e-15 * k * t, 1.0 / k, (kind, gas, k, signal)),
            (settled, t) => prop_assert!(settled.is_err() && t.is_none(), "{kind} {gas:?} {k} {settled:?}"),
        }
    }
}
