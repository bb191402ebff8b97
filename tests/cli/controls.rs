//! Each kernel of our own gives what the library that it replaces gives.

use bgk_reference::{assert_relative, parse};

use crate::support::{BASE, BGK, Folder, assert_close};

fn with_control(folder: &Folder, control: &str, line: &str) -> String {
    let done = folder.program(BGK, line).env("BGK_CONTROL", control).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stderr));
    String::from_utf8(done.stdout).unwrap()
}

#[test]
fn snapshots_are_those_of_rustfft() {
    let shapes =
        [("transforms", "[12, 17, 9]"), ("lines", "[640, 1, 1]"), ("lines", "[4099, 1, 1]")];
    for (control, points) in shapes {
        let folder = Folder::new(BASE.replace("[12, 10, 9]", points));
        folder.ok("run c.toml");
        with_control(&folder, control, "run c.toml --output library.h5");
        let [ours, theirs] =
            ["out.h5", "library.h5"].map(|name| folder.data(name)["density"].clone());
        assert_ne!(ours, theirs, "the control {control} rounds differently, if it is in use");
        assert_close(&ours, theirs, 1e-16);
    }
}

#[test]
fn a_compressed_result_holds_what_that_of_libdeflate_holds() {
    let folder = Folder::new(BASE);
    folder.ok("run c.toml --set output.gzip=1");
    with_control(&folder, "deflate", "run c.toml --set output.gzip=1 --output library.h5");
    assert_ne!(folder.bytes("out.h5").len(), folder.bytes("library.h5").len());
    assert_eq!(folder.data("out.h5"), folder.data("library.h5"));
}

#[test]
fn the_eigenvalues_of_hard_spheres_are_those_of_faer() {
    let folder = Folder::new(BASE);
    let line = "spectrum --tau 1 --model hard-spheres --k 0.3";
    let [ours, theirs] = ["", "blocks"].map(|control| parse(&with_control(&folder, control, line)));
    for name in ["shear", "diffusion", "acoustic_re", "acoustic_im"] {
        assert_relative(ours[0][name], theirs[0][name], 1e-12, name);
    }
}
