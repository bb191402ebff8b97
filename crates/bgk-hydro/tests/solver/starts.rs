//! Each kind of start, and what is removed from it.

use std::f64::consts::{PI, TAU};

use bgk_closure::*;
use bgk_hydro::*;
use bgk_reference::{assert_absolute, assert_relative, table};

use crate::{bgk, largest_error};

#[test]
fn a_gaussian_is_its_sum_over_images_and_what_is_cut_is_counted() {
    let grid = Grid::new([20, 15, 1], [4.0, 3.0, 9.0]).unwrap();
    let center = [3.9, -7.0, 5.0];
    let width = 0.8;
    let mut start = Initial::new(grid);
    start.gaussian(Field::Temperature, 2.0, width, center).unwrap();
    let line = |x: f64, length: f64| {
        (-9..=9).map(|n| (-(x + f64::from(n) * length).powi(2) / 1.28).exp()).sum::<f64>()
    };
    let want =
        |n| 2.0 * line(grid.position(n)[0] - 3.9, 4.0) * line(grid.position(n)[1] + 7.0, 3.0);
    let at_start = |closure: &dyn Closure| {
        let mut solver = Solver::new(closure, &start).unwrap();
        (solver.coverage(), solver.at(0.0).unwrap().field(Field::Temperature).unwrap())
    };
    assert_absolute(
        largest_error(&at_start(&ChapmanEnskog::euler(bgk(1.0))).1, want),
        0.0,
        4e-15,
        "all modes",
    );

    let (coverage, cut) = at_start(&Spectral::new(bgk(0.5)));
    let square = |f: &dyn Fn(usize) -> f64| (0..grid.size()).map(|n| f(n).powi(2)).sum::<f64>();
    assert_relative(
        coverage.removed_fraction,
        (square(&|n| want(n) - cut[n]) / square(&want)).sqrt(),
        1e-13,
        "share",
    );
    // k_crit = 2.507 admits the mean and the first mode along x and along y.
    assert_eq!(coverage.modes_kept, 5);
}

#[test]
fn nyquist_content_is_removed_and_counted() {
    for points in [[4, 3, 3], [3, 4, 3], [3, 3, 4]] {
        let grid = Grid::new(points, [4.0; 3]).unwrap();
        let axis = points.iter().position(|&n| n == 4).unwrap();
        let mut start = Initial::new(grid);
        start.function(Field::Density, move |x| 4.0 * (PI * x[axis]).cos()).unwrap();
        let closure = ChapmanEnskog::euler(bgk(1.0));
        assert_eq!(Solver::new(&closure, &start).err(), Some(StartError::WhollyNyquist));
        start.values(Field::Density, vec![3.0; grid.size()]).unwrap();
        let mut solver = Solver::new(&closure, &start).unwrap();
        assert_relative(solver.coverage().nyquist_fraction, 0.8, 1e-15, "share");
        assert_absolute(
            largest_error(&solver.at(1.0).unwrap().field(Field::Density).unwrap(), |_| 3.0),
            0.0,
            1e-14,
            "rest",
        );
    }
}

#[test]
fn eigenmodes_decay_and_travel_with_their_eigenvalues() {
    let row = table("spectrum")
        .into_iter()
        .find(|row| row.text("model") == "bgk" && row["k"] == 0.6)
        .unwrap();
    let grid = Grid::new([8, 9, 1], [TAU; 3]).unwrap();
    let closure = Spectral::new(bgk(0.12));
    for (branch, rate, frequency, field, size) in [
        (Branch::Acoustic, row["acoustic_re"], row["acoustic_im"], Field::Density, 1.0),
        (Branch::Diffusion, row["diffusion"], 0.0, Field::Density, 1.0),
        (Branch::Shear, row["shear"], 0.0, Field::VelocityX, -0.8),
    ] {
        let mut start = Initial::new(grid);
        start.eigenmode(closure.gas(), branch, 1.0, [-3, 4, 0], 0.5).unwrap();
        let mut solver = Solver::new(&closure, &start).unwrap();
        let mut snapshot = solver.at(0.24).unwrap();
        let phase = |[x, y, _]: [f64; 3]| -3.0 * x + 4.0 * y + 0.5 - 2.0 * frequency;
        let want = |n| size * (2.0 * rate).exp() * phase(grid.position(n)).cos();
        assert_absolute(largest_error(&snapshot.field(field).unwrap(), want), 0.0, 2e-14, branch);
        let shear = if branch == Branch::Shear { (4.0 * rate).exp() / 2.0 } else { 0.0 };
        assert_absolute(snapshot.diagnostics().shear, shear, 1e-15, branch);
    }
}

#[test]
fn taylor_green_decays_like_pure_shear() {
    let grid = Grid::new([6, 5, 4], [TAU, PI, TAU]).unwrap();
    let closure = ChapmanEnskog::navier_stokes(bgk(0.1));
    let mut start = Initial::new(grid);
    start.taylor_green(2.0, 1).unwrap();
    let mut solver = Solver::new(&closure, &start).unwrap();
    let mut snapshot = solver.at(1.0).unwrap();
    let size = 2.0 * (-0.6f64).exp();
    let along_x = |[x, y, z]: [f64; 3]| size * x.sin() * (2.0 * y).cos() * z.cos();
    let along_y = |[x, y, z]: [f64; 3]| -0.5 * size * x.cos() * (2.0 * y).sin() * z.cos();
    assert!(
        largest_error(&snapshot.field(Field::VelocityX).unwrap(), |n| along_x(grid.position(n)))
            < 2e-15
    );
    assert!(
        largest_error(&snapshot.field(Field::VelocityY).unwrap(), |n| along_y(grid.position(n)))
            < 2e-15
    );
    assert!(snapshot.diagnostics().acoustic < 1e-30);
}

#[test]
fn a_random_field_has_its_spectrum_and_follows_its_seed() {
    let closure = ChapmanEnskog::euler(bgk(1.0));
    let run = |points: [usize; 3], seed: u64| {
        let mut start = Initial::new(Grid::new(points, [TAU; 3]).unwrap());
        start.random(Field::Density, 0.5, seed, |k| if k < 3.5 { k * k } else { 0.0 }).unwrap();
        let mut solver = Solver::new(&closure, &start).unwrap();
        let mut snapshot = solver.at(0.0).unwrap();
        (snapshot.field(Field::Density).unwrap(), snapshot.diagnostics().shell_spectrum.clone())
    };
    for (got, want) in run([8, 1, 1], 1).1.into_iter().zip([0.0, 1.0, 4.0, 9.0]) {
        assert_relative(got, 0.25 * want / 14.0, 1e-15, "shell");
    }
    let coarse = run([8; 3], 1).0;
    let fine = run([16; 3], 1).0;
    assert_relative(coarse.iter().map(|x| x * x).sum::<f64>() / 512.0, 0.25, 1e-14, "mean square");
    assert!(
        largest_error(&coarse, |n| fine[2 * (n % 8) + 32 * (n / 8 % 8) + 512 * (n / 64)]) < 1e-14
    );
    let other = run([8; 3], 2).0;
    assert!(largest_error(&coarse, |n| other[n]) > 0.5);
}
