//! The solver against sums of plane waves, evolved by a Taylor series of the generator.

use std::array::from_fn;
use std::f64::consts::{PI, TAU};
use std::sync::Mutex;

use bgk_closure::*;
use bgk_hydro::*;
use bgk_reference::{assert_absolute, assert_relative, seeded, table};
use proptest::prelude::*;

use crate::{bgk, largest_error};

type State = [Complex64; 5];
/// The field's index, the amplitude, the mode and the phase.
type Wave = (usize, f64, [i64; 3], f64);

fn evolve(generator: Matrix5, mut h: State, t: f64) -> State {
    for _ in 0..64 {
        let mut term = h;
        for n in 1..24 {
            term = generator.map(|row| {
                (0..5).map(|j| row[j] * term[j]).sum::<Complex64>() * t / 64.0 / f64::from(n)
            });
            h = from_fn(|i| h[i] + term[i]);
        }
    }
    h
}

/// All fields, in the order of `Field::all`, at any point.
fn exact(
    closure: &Spectral,
    grid: Grid,
    waves: &[Wave],
    t: f64,
) -> impl Fn([f64; 3]) -> [f64; 15] + use<> {
    let mode = |&(field, amplitude, mode, phase): &Wave| {
        let k: [f64; 3] = from_fn(|a| TAU * mode[a] as f64 / grid.lengths()[a]);
        let scale = [1.0, 1.0, 1.0, 1.0, 1.5f64.sqrt()];
        let start =
            from_fn(|i| Complex64::from_polar(f64::from(i == field) * amplitude * scale[i], phase));
        let h = evolve(closure.generator(k).ok()?, start, t);
        let Fluxes { stress: s, heat_flux: q, .. } = SlowManifold::new(closure, k).ok()?.fluxes(h);
        let temperature = h[4] / scale[4];
        let stress = [s[0][0], s[1][1], s[2][2], s[0][1], s[0][2], s[1][2]];
        Some((k, [&h[..4], &[temperature, h[0] + temperature], &stress, &q].concat()))
    };
    let modes: Vec<_> = waves.iter().filter_map(mode).collect();
    move |x| {
        let phase = |k: &[f64; 3]| Complex64::cis((0..3).map(|a| k[a] * x[a]).sum());
        from_fn(|field| modes.iter().map(|(k, values)| (values[field] * phase(k)).re).sum())
    }
}

fn any_problem() -> impl Strategy<Value = (Grid, Vec<Wave>)> {
    let special = prop::sample::select(vec![
        [1, 1, 1],
        [7, 1, 1],
        [15, 16, 17],
        [1, 9, 1],
        [1, 1, 8],
        [12, 10, 1],
        [2, 2, 2],
    ]);
    let points = prop_oneof![special, prop::array::uniform3(1..12usize)];
    let lengths =
        prop_oneof![Just([TAU; 3]), Just([4.0, 7.0, 4.0]), prop::array::uniform3(3.0..9.0)];
    (points, lengths).prop_flat_map(|(points, lengths)| {
        let mode = points.map(|n| -((n as i64 - 1) / 2)..=(n as i64 - 1) / 2);
        (
            Just(Grid::new(points, lengths).unwrap()),
            prop::collection::vec((0..5usize, -1.0..1.0, mode, -PI..PI), 1..8),
        )
    })
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn all_fields_are_sums_of_exact_plane_waves(
        (grid, mut waves) in any_problem(), sampled in any::<bool>(), t in 0.0..2.0,
        point in prop::array::uniform3(-5.0..12.0), axis in prop::sample::select(&Axis::ALL[..]),
    ) {
        waves.push((1, 0.25, [0; 3], 0.0));
        let closure = Spectral::new(Gas::new(0.15, Model::Shakhov { prandtl: 0.7 }).unwrap());
        let mut start = Initial::new(grid);
        for &(field, amplitude, mode, phase) in &waves {
            let k = grid.wave_vector(mode);
            let wave = move |x: [f64; 3]| amplitude * (k[0] * x[0] + k[1] * x[1] + k[2] * x[2] + phase).cos();
            match sampled {
                true => start.function(Field::STATE[field], wave).unwrap(),
                false => start.wave(Field::STATE[field], amplitude, mode, phase).unwrap(),
            };
        }
        let want = exact(&closure, grid, &waves, t);
        let mut solver = Solver::new(&closure, &start).unwrap();
        let on_grid: Vec<_> = (0..grid.size()).map(|n| want(grid.position(n))).collect();
        let [across, up] = axis.others().map(|other| (other as usize, grid.coordinates(other)));
        let on_slice = |n: usize| {
            let mut x = point;
            (x[across.0], x[up.0]) = (across.1[n % across.1.len()], up.1[n / across.1.len()]);
            want(x)
        };

        let mut snapshot = solver.at(t).unwrap();
        for (f, field) in Field::all().enumerate() {
            prop_assert!(largest_error(&snapshot.field(field).unwrap(), |n| on_grid[n][f]) < 1e-13, "{field}");
            prop_assert!(largest_error(&snapshot.probe(field, &[point]).unwrap(), |_| want(point)[f]) < 1e-13, "{field}");
            let slice = snapshot.slice(field, Slice { axis, position: point[axis as usize] }).unwrap();
            prop_assert!(largest_error(&slice, |n| on_slice(n)[f]) < 1e-13, "{field}");
        }
        let mean = |f: &dyn Fn(&[f64; 15]) -> f64| on_grid.iter().map(f).sum::<f64>() / grid.size() as f64;
        let sums = snapshot.diagnostics();
        let norm = mean(&|h| h[..4].iter().map(|x| x * x).sum::<f64>() + 1.5 * h[4] * h[4]);
        prop_assert!((sums.norm_squared() - norm).abs() < 1e-13);
        prop_assert!((sums.shell_spectrum.iter().sum::<f64>() - norm).abs() < 1e-13);
        prop_assert!((sums.thermal - mean(&|h| 0.4 * (h[0] - 1.5 * h[4]).powi(2))).abs() < 1e-13);
        prop_assert!((0..5).all(|f| (sums.means[f] - mean(&|h| h[f])).abs() < 1e-13));
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    /// Lines that fold evenly, oddly and not at all; planes and boxes with large primes, many tiles and thin sides.
    #[test]
    fn long_lines_and_awkward_shapes_are_exact(
        drawn in prop::collection::vec((0..5usize, -1.0..1.0, prop::array::uniform3(-1.0..1.0f64), -PI..PI), 6),
        tau in prop::sample::select(vec![0.02, 0.12]),
    ) {
        let shapes = [[8192, 1, 1], [1, 17 * 181, 1], [1, 1, 19 * 34], [2053, 1, 1], [1, 4099, 1], [2 * 10_007, 1, 1], [362, 47, 1], [1, 23, 290], [38, 1, 29], [3, 67, 131], [3, 3, 4200], [19, 23, 17], [4100, 4, 1], [2, 3, 4096], [1, 4099, 5], [2, 4096, 3]];
        for points in shapes {
            let grid = Grid::new(points, points.map(|n| 0.25 * n as f64)).unwrap();
            let closure = Spectral::new(bgk(tau));
            let mode = |shares: [f64; 3]| from_fn(|a| (shares[a] * ((points[a] - 1) / 2) as f64).round() as i64);
            let mut waves = Vec::from_iter(drawn.iter().map(|&(field, size, shares, phase)| (field, size, mode(shares), phase)));
            waves.extend([(0, 0.5, mode([1.0; 3]), 0.4), (4, 0.25, [0; 3], 0.0)]);
            // The phases are reduced in whole numbers, since k·x runs to thousands.
            let at = |mode: [i64; 3], n: usize| -> [f64; 3] {
                let index = [n % points[0], n / points[0] % points[1], n / points[0] / points[1]];
                let turned = |a: usize| (mode[a] * index[a] as i64 % points[a] as i64) as f64;
                from_fn(|a| if mode[a] == 0 { 0.0 } else { 0.25 * turned(a) / mode[a] as f64 })
            };
            let mut start = Initial::new(grid);
            for (number, &(field, size, mode, phase)) in waves.iter().enumerate() {
                let angle = |n| grid.wave_vector(mode).iter().zip(at(mode, n)).map(|(k, x)| k * x).sum::<f64>();
                match number % 2 {
                    0 => start.values(Field::STATE[field], Vec::from_iter((0..grid.size()).map(|n| size * (angle(n) + phase).cos()))),
                    _ => start.wave(Field::STATE[field], size, mode, phase),
                }.unwrap();
            }
            let each = Vec::from_iter(waves.iter().map(|wave| (wave.2, exact(&closure, grid, &[*wave], 0.3))));
            let mut solver = Solver::new(&closure, &start).unwrap();
            let mut snapshot = solver.at(0.3).unwrap();
            for (f, field) in Field::all().enumerate().step_by(2) {
                let want = |n: usize| each.iter().map(|(mode, wave)| wave(at(*mode, n))[f]).sum::<f64>();
                let some = Vec::from_iter(snapshot.field(field).unwrap().into_iter().step_by(13));
                prop_assert!(largest_error(&some, |n| want(13 * n)) < 2e-14, "{field} on {points:?}");
                let probed = snapshot.probe(field, &[grid.position(5)]).unwrap();
                prop_assert!(largest_error(&probed, |_| want(5)) < 2e-14, "{field} on {points:?}");
            }
        }
    }
}

/// So many shells that the propagator is interpolated between them.
#[test]
fn a_box_of_incommensurate_lengths_is_exact_too() {
    let grid = Grid::new([48, 47, 46], [6.0, 6.0 * 2f64.sqrt(), 2.0 * PI]).unwrap();
    let closure = Spectral::new(bgk(0.02));
    let waves = [
        (0, 1.0, [1, -2, 3], 0.3),
        (2, 0.7, [-11, 9, 2], 1.0),
        (4, 0.5, [23, -23, 22], 2.0),
        (3, 0.4, [0, 5, -17], 0.0),
    ];
    let mut start = Initial::new(grid);
    waves.iter().for_each(|&(f, amplitude, mode, phase)| {
        drop(start.wave(Field::STATE[f], amplitude, mode, phase))
    });
    let want = exact(&closure, grid, &waves, 0.4);
    let mut solver = Solver::new(&closure, &start).unwrap();
    let mut snapshot = solver.at(0.4).unwrap();
    for (f, field) in Field::all().enumerate().step_by(2) {
        assert_absolute(
            largest_error(&snapshot.field(field).unwrap(), |n| want(grid.position(n))[f]),
            0.0,
            1e-13,
            field,
        );
    }
}

/// With over 2¹⁶ points, few modes to a shell and all three inputs, the solver holds the propagators of
/// one field at a time.
#[test]
fn a_large_start_in_every_field_is_exact_when_its_fields_are_streamed() {
    let grid = Grid::new([45, 43, 41], [6.0, 6.0 * 2f64.sqrt(), 2.0 * PI]).unwrap();
    let waves =
        [(0, 1.0, [1, -2, 3], 0.3), (2, 0.7, [-11, 9, 2], 1.0), (4, 0.5, [22, -21, 20], 2.0)];
    let closure = Spectral::new(bgk(0.02));
    let mut start = Initial::new(grid);
    for (field, amplitude, mode, phase) in waves {
        start.wave(Field::STATE[field], amplitude, mode, phase).unwrap();
    }
    let mut solver = Solver::owning(Box::new(closure.clone()), &start).unwrap();
    assert!(format!("{solver:?}").contains("frugal: true"));
    let fields: Vec<_> = Field::all().collect();
    for t in [0.4, 0.1] {
        let want = exact(&closure, grid, &waves, t);
        let got = Mutex::new(vec![[f64::NAN; 15]; grid.size()]);
        let keep = |field: usize, first: usize, values: &[f64]| {
            got.lock().unwrap()[first..]
                .iter_mut()
                .zip(values)
                .for_each(|(point, value)| point[field] = *value);
            Ok::<(), SolveError>(())
        };
        solver.at(t).unwrap().stream(&fields, keep).unwrap();
        for (n, got) in got.into_inner().unwrap().iter().enumerate() {
            let want = want(grid.position(n));
            assert!((0..15).all(|f| (got[f] - want[f]).abs() < 1e-13), "{got:?} against {want:?}");
        }
    }
}

/// With over 2¹⁶ points and several threads, the transform of a field begins while that of the last one ends. The plane
/// has fields that stay zero, and so are not transformed at all.
#[test]
fn fields_whose_transforms_overlap_are_exact() {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let closure = Spectral::new(bgk(0.002));
    for (points, mode) in [([42, 41, 40], [-11, 9, 19]), ([300, 230, 1], [70, -101, 0])] {
        let grid = Grid::new(points, [TAU; 3]).unwrap();
        let mut start = Initial::new(grid);
        start.wave(Field::Density, 1.0, mode, 0.3).unwrap();
        let mut solver = Solver::new(&closure, &start).unwrap();
        let fields: Vec<_> = Field::all().collect();
        let got = Mutex::new(vec![[f64::NAN; 15]; grid.size()]);
        let keep = |field: usize, first: usize, values: &[f64]| {
            for (point, value) in got.lock().unwrap()[first..].iter_mut().zip(values) {
                point[field] = *value;
            }
            Ok::<(), SolveError>(())
        };
        threads.install(|| solver.at(0.02).unwrap().stream(&fields, keep)).unwrap();
        let want = exact(&closure, grid, &[(0, 1.0, mode, 0.3)], 0.02);
        for (n, got) in got.into_inner().unwrap().iter().enumerate() {
            let want = want(grid.position(n));
            assert!((0..15).all(|f| (got[f] - want[f]).abs() < 3e-13), "{got:?} against {want:?}");
        }
    }
}

#[test]
fn equilibrium_and_kinetic_starts_give_the_reference_matrices() {
    let slow = Spectral::new(bgk(1.0)).with_start(Start::Equilibrium);
    let runs: [(&str, &dyn Closure); 2] = [("riesz", &slow), ("kinetic", &Kinetic::new(bgk(1.0)))];
    for (name, closure) in runs {
        for row in table(name).iter().filter(|row| row.text("model") == "bgk") {
            // The mode (1, 2, 2) has three periods in the box.
            let mut start = Initial::new(Grid::new([4, 5, 6], [3.0 * TAU / row["k"]; 3]).unwrap());
            start.wave(Field::Density, 1.0, [1, 2, 2], 0.0).unwrap();
            let mut solver = Solver::new(closure, &start).unwrap();
            let mut snapshot = solver.at(if name == "kinetic" { row["t"] } else { 0.0 }).unwrap();
            assert_absolute(
                snapshot.field(Field::Density).unwrap()[0],
                row["rho_rho"],
                1e-13,
                name,
            );
            assert_absolute(
                snapshot.field(Field::VelocityZ).unwrap()[1],
                -row["rho_u_im"] * 2.0 / 3.0,
                1e-13,
                name,
            );
            assert_absolute(
                snapshot.field(Field::Temperature).unwrap()[0],
                row["rho_e"] / 1.5f64.sqrt(),
                1e-13,
                name,
            );
        }
    }
}

#[test]
fn distances_are_those_between_the_fields() {
    let mut start = Initial::new(Grid::cube(12).unwrap());
    start
        .gaussian(Field::VelocityX, 1.0, 0.8, [1.0; 3])
        .unwrap()
        .gaussian(Field::Density, 1.0, 0.9, [2.0; 3])
        .unwrap();
    let kinetic = Kinetic::new(bgk(0.3));
    let spectral = Spectral::new(bgk(0.3));
    let [mut a, mut b] =
        [&kinetic as &dyn Closure, &spectral].map(|closure| Solver::new(closure, &start).unwrap());
    let mut square = 0.0;
    for (field, weight) in Field::STATE.into_iter().zip([1.0, 1.0, 1.0, 1.0, 1.5]) {
        let [a, b] = [&mut a, &mut b].map(|solver| solver.at(0.5).unwrap().field(field).unwrap());
        square += weight * a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / 1728.0;
    }
    assert_relative(
        a.distances(&[&spectral], 0.5).unwrap()[0].unwrap(),
        square.sqrt(),
        1e-12,
        "distance",
    );
}
