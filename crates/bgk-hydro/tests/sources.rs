//! Sources on a grid: against the integral in time of a start of their shape, and against their own fields.

use bgk_closure::{
    BeyondCritical, ChapmanEnskog, ClosureKind, Gas, Model, Signal, Spectral, Start,
};
use bgk_hydro::{Field, Grid, Initial, Solver, StartError};
use bgk_reference::{assert_absolute, assert_relative};

const SIGNALS: [Signal; 3] =
    [Signal::Step, Signal::Pulse { duration: 0.3 }, Signal::Harmonic { omega: 2.5 }];

/// Some of the five fields, with a mean and with modes in every direction.
fn shape(grid: Grid, n: usize) -> Initial {
    let mut shape = Initial::new(grid);
    for (place, field) in Field::STATE
        .into_iter()
        .enumerate()
        .filter(|(place, _)| !(place + n).is_multiple_of(3) || n == 3)
    {
        let center = [1.0 + place as f64, 2.0 * n as f64, 0.7 * (place * n) as f64];
        shape.gaussian(field, 1.0 - 0.3 * place as f64, 0.5, center).unwrap();
    }
    shape
}

fn driven(grid: Grid) -> Initial {
    let mut all = shape(grid, 3);
    for (n, signal) in SIGNALS.into_iter().enumerate() {
        all.source(signal, shape(grid, n)).unwrap();
    }
    all
}

fn fields(solver: &mut Solver, t: f64) -> Vec<f64> {
    let mut now = solver.at(t).unwrap();
    Field::all().flat_map(|field| now.field(field).unwrap()).collect()
}

#[test]
fn every_field_is_the_start_s_own_plus_the_integral_of_each_source() {
    let grid = Grid::new([6, 5, 7], [5.0, 6.0, 7.0]).unwrap();
    let t = 0.8;
    let gas = Gas::new(0.4, Model::Shakhov { prandtl: 0.7 }).unwrap();
    for kind in [ClosureKind::Spectral, ClosureKind::Kinetic, ClosureKind::R13] {
        let closure = kind.build(gas, kind.default_start(), BeyondCritical::Truncate);
        let mut want = fields(&mut Solver::new(&*closure, &shape(grid, 3)).unwrap(), t);
        for (n, (length, omega)) in [(t, 0.0), (0.3, 0.0), (t, 2.5)].into_iter().enumerate() {
            // The rule of Takahasi and Mori.
            let mut solver = Solver::new(&*closure, &shape(grid, n)).unwrap();
            for u in (-38..=38).map(|n| f64::from(n) / 12.0) {
                let then = 0.5 * length * (1.0 + (1.5 * u.sinh()).tanh());
                let weight = length / 16.0 * u.cosh() / (1.5 * u.sinh()).cosh().powi(2);
                want.iter_mut()
                    .zip(fields(&mut solver, t - then))
                    .for_each(|(sum, value)| *sum += weight * (omega * then).cos() * value);
            }
        }
        for (got, want) in
            fields(&mut Solver::new(&*closure, &driven(grid)).unwrap(), t).into_iter().zip(want)
        {
            assert_absolute(got, want, 2e-13, kind);
        }
    }
}

#[test]
fn the_norms_the_means_and_the_distances_are_those_of_the_fields() {
    // The second grid is large enough to interpolate its propagators, and to hold one row at a time.
    let air = Model::Tenti {
        internal_heat_capacity: 1.0,
        bulk_viscosity: 0.73,
        thermal_conductivity: 5.05,
    };
    for points in [[9, 8, 7], [44, 42, 40]] {
        let grid = Grid::new(points, [5.0, 6.1, 7.3]).unwrap();
        let gas = Gas::new(0.02, air).unwrap();
        let exact = Spectral::new(gas);
        let fluid = ChapmanEnskog::navier_stokes(gas);
        let start = driven(grid);
        let mut solver = Solver::new(&exact, &start).unwrap();
        let mut other = Solver::new(&fluid, &start).unwrap();
        let distance = solver.distances(&[&fluid], 1.1).unwrap()[0].unwrap();
        let mut now = solver.at(1.1).unwrap();
        let mut then = other.at(1.1).unwrap();
        let mut squares = [0.0; 2];
        let mean = |values: &mut dyn Iterator<Item = f64>| values.sum::<f64>() / grid.size() as f64;
        for (field, weight) in Field::STATE.into_iter().zip([1.0, 1.0, 1.0, 1.0, 2.5]) {
            let a = now.field(field).unwrap();
            let b = then.field(field).unwrap();
            squares[0] += weight * mean(&mut a.iter().map(|a| a * a));
            squares[1] += weight * mean(&mut a.iter().zip(b).map(|(a, b)| (a - b).powi(2)));
            assert_absolute(
                now.diagnostics().means[field as usize],
                mean(&mut a.into_iter()),
                1e-14,
                field,
            );
        }
        assert_relative(now.diagnostics().norm_squared(), squares[0], 1e-12, "‖h‖²");
        assert_relative(distance, squares[1].sqrt(), 1e-10, "the distance");
    }
}

#[test]
fn an_interpolated_answer_is_that_of_its_own_wave_number() {
    let grid = Grid::new([64, 60, 1], [5.0, 6.1, 1.0]).unwrap();
    let gas = Gas::bgk(0.03).unwrap();
    for (kind, tolerance) in [
        (ClosureKind::Kinetic, 1e-11),
        (ClosureKind::Spectral, 1e-13),
        (ClosureKind::NavierStokes, 1e-13),
    ] {
        let closure = kind.build(gas, Start::Equilibrium, BeyondCritical::Truncate);
        for (signal, settled, t) in [
            (SIGNALS[0], false, 1e4),
            (SIGNALS[0], true, 0.0),
            (SIGNALS[1], false, 0.9),
            (SIGNALS[2], false, 1e-9),
            (SIGNALS[2], true, 3.0),
        ] {
            let mut waves = Initial::new(grid);
            let mut start = Initial::new(grid);
            // Nothing of the bump's size, which makes every shell count.
            waves
                .gaussian(Field::Density, 0.0, 0.1, [0.0; 3])
                .unwrap()
                .wave(Field::Temperature, 1.0, [9, -14, 0], 0.0)
                .unwrap();
            start.source(signal, waves).unwrap();
            let k = grid.wave_vector([9, 14, 0]).iter().fold(0.0, |sum: f64, k| sum.hypot(*k));
            if settled {
                start.settle();
            }
            let want = if settled {
                signal.settled(&*closure, k, t)
            } else {
                signal.response(&*closure, k, t)
            }
            .unwrap()
            .longitudinal;
            let got = Solver::new(&*closure, &start)
                .unwrap()
                .at(t)
                .unwrap()
                .field(Field::Temperature)
                .unwrap()[0];
            let size = want
                .as_flattened()
                .iter()
                .fold(1e-2 * t.min(0.3), |top, entry| entry.abs().max(top));
            assert_absolute(
                got,
                want[2][2],
                tolerance * size,
                format!("{kind} {signal:?} {settled}"),
            );
        }
    }
}

#[test]
fn a_steady_source_with_a_mean_never_settles() {
    let grid = Grid::cube(6).unwrap();
    let closure = Spectral::new(Gas::bgk(0.1).unwrap());
    let error = Solver::new(&closure, driven(grid).settle()).unwrap_err();
    assert_eq!(error, StartError::Source(Box::new(StartError::Unsettled(Field::VelocityX))));
    assert_eq!(
        Initial::new(grid).source(Signal::Step, Initial::new(Grid::cube(7).unwrap())).err(),
        Some(StartError::Shape)
    );
}
