//! A start that solvers share is sampled once, and each gets what it would have got alone.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use bgk_closure::{Gas, Spectral};
use bgk_hydro::{Coverage, Field, Grid, Initial, SharedStarts, Solver, Survey};

/// A start with content at every mode, and how often its function has been called.
fn rough(points: [usize; 3]) -> (Initial, Arc<AtomicUsize>) {
    let mut start = Initial::new(Grid::new(points, [6.0, 5.0, 7.0]).unwrap());
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let function = move |[x, y, z]: [f64; 3]| {
        counter.fetch_add(1, Ordering::Relaxed);
        (x * x + 3.0 * y * y * y - z * z).sin()
    };
    start
        .function(Field::Density, function)
        .unwrap()
        .gaussian(Field::VelocityY, 0.3, 0.5, [1.0; 3])
        .unwrap();
    (start, calls)
}

fn solve(start: &Initial, tau: f64) -> (Coverage, Survey, Vec<f64>) {
    let closure = Spectral::new(Gas::bgk(tau).unwrap());
    let mut solver = Solver::new(&closure, start).unwrap();
    (solver.coverage(), solver.survey(), solver.at(0.3).unwrap().field(Field::Temperature).unwrap())
}

#[test]
fn any_closure_gets_the_same_bits_from_one_transform() {
    for points in [[12, 10, 8], [11, 9, 13], [16, 15, 1], [1, 8, 9], [9000, 1, 1], [1, 33, 1]] {
        for taus in [[0.4, 1e-5, 0.2], [1e-5, 0.2, 2e-5]] {
            let (alone, each) = rough(points);
            let (mut shared, all) = rough(points);
            shared.share(&SharedStarts::default(), 1);
            for tau in taus {
                assert_eq!(solve(&shared, tau), solve(&alone, tau), "{points:?} at {tau}");
            }
            assert_eq!(3 * all.load(Ordering::Relaxed), each.load(Ordering::Relaxed));
        }
    }
}

#[test]
fn another_key_or_another_term_is_another_start() {
    let store = SharedStarts::default();
    let [mut first, mut second, mut alone] = [(); 3].map(|()| rough([8, 9, 1]).0);
    solve(first.share(&store, 1), 0.1);
    for start in [&mut first, &mut second, &mut alone] {
        start.wave(Field::Density, 1.0, [1, 2, 0], 0.0).unwrap();
    }
    assert_eq!(solve(&first, 0.1), solve(&alone, 0.1));
    assert_eq!(solve(second.share(&store, 2), 0.1), solve(&alone, 0.1));
}
