//! Resuming a result whose layout has no fingerprint.
#![cfg(feature = "hdf5")]

use bgk_closure::{ChapmanEnskog, Gas};
use bgk_hydro::output::{Layout, OutputError, Reader, Writer};
use bgk_hydro::{Axis, Field, Grid, Initial, Slice, Solver};

fn shear_wave(tau: f64, phase: f64) -> Solver<'static> {
    let mut start = Initial::new(Grid::cube(4).unwrap());
    start.wave(Field::VelocityY, 1.0, [1, 0, 0], phase).unwrap();
    Solver::owning(Box::new(ChapmanEnskog::navier_stokes(Gas::bgk(tau).unwrap())), &start).unwrap()
}

#[test]
fn without_a_fingerprint_only_the_same_run_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let mut solver = shear_wave(0.1, 0.0);
    let path = folder.path().join("out.h5");
    let mut layout = Layout::new(solver.grid(), vec![0.0, 1.0, 2.0]);
    layout.slices = vec![Slice { axis: Axis::X, position: 1.0 }];
    let mut writer = Writer::create(&path, &layout, solver.coverage()).unwrap();
    (0..2).for_each(|index| writer.write(&mut solver, index, &|| false).unwrap());
    writer.checkpoint().unwrap();

    // Another gas has the same first snapshot, and another phase the same norms.
    for mut other in [shear_wave(0.1001, 0.0), shear_wave(0.1, 1e-6)] {
        let written = Writer::open(&path, &layout).unwrap().write(&mut other, 2, &|| false);
        assert!(matches!(written, Err(OutputError::Mismatch(_))));
    }
    let mut moved = layout.clone();
    moved.slices[0].position = 2.0;
    assert!(matches!(Writer::open(&path, &moved), Err(OutputError::Mismatch(_))));

    let mut writer = Writer::open(&path, &layout).unwrap();
    writer.write(&mut solver, 2, &|| false).unwrap();
    writer.finish().unwrap();
    let velocity = Reader::open(&path).unwrap().field(Field::VelocityY, 2).unwrap();
    assert!((velocity[0] - (-0.2f64).exp()).abs() < 1e-15);
}
