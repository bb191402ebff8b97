//! What the releases stored. The files are never written again.

use bgk_hydro::Field;
use bgk_hydro::output::{OutputError, Reader};
use bgk_reference::assert_relative;

use crate::support::*;

fn copy_of(fixtures: &str) -> Folder {
    let folder = Folder::new("");
    let mut copy = folder.program("cp", "-R");
    assert!(copy.arg(project(fixtures)).arg(".").status().unwrap().success());
    folder
}

fn first_release() -> Folder {
    copy_of("tests/fixtures/format-1/.")
}

fn second_release() -> Folder {
    copy_of("tests/fixtures/format-1/ca62595/.")
}

#[track_caller]
fn assert_same_data(folder: &Folder, got: &str, want: &str, tolerance: f64) {
    let got = folder.data(got);
    let want = folder.data(want);
    assert!(got.keys().eq(want.keys()));
    for (name, values) in want {
        let largest = values.iter().fold(1e-3, |top, value| value.abs().max(top));
        assert_close(&got[&name], values, tolerance * largest);
    }
}

#[test]
fn every_result_opens_whole_and_is_what_its_config_gives() {
    let folder = first_release();
    for name in
        ["first.h5", "plain.h5", "gzip.h5", "f32.h5", "si.h5", "campaign/0_pressure=50000.h5"]
    {
        folder.ok(&format!("info {name}")).prints(&["version 1", "‖h‖ goes from"]);
        folder.ok(&format!("plot {name}"));
        folder.write(
            "c.toml",
            folder.bgk(&format!("info {name} --config")).ends(0, &["defaults"]).stdout,
        );
        folder.ok("run c.toml --force --output new.h5");
        assert_same_data(&folder, "new.h5", name, if name == "f32.h5" { 1e-7 } else { 1e-13 });
    }
}

#[test]
fn results_hold_their_shear_wave_and_go_on_from_it() {
    let folder = first_release();
    // It decays like exp(−τk²t).
    let wave = |t: f64| {
        (0..24).map(move |n| {
            1e-3 * (-0.4 * t).exp() * (std::f64::consts::FRAC_PI_2 * f64::from(n)).cos()
        })
    };
    for (name, tolerance) in [("plain.h5", 1e-17), ("gzip.h5", 1e-17), ("f32.h5", 1e-10)] {
        assert_close(
            &Reader::open(&folder.path(name)).unwrap().field(Field::VelocityZ, 4).unwrap(),
            wave(2.0),
            tolerance,
        );
        let line = format!(
            "run plain.toml --force --output next.h5 --set initial=[{{kind='file',path='{name}'}}]"
        );
        assert_eq!(folder.ok(&line).stderr, "");
        assert_close(&folder.data("next.h5")["velocity_z"][96..], wave(4.0), tolerance);
    }
    for (config, name) in [("si.toml", "si.h5"), ("si.toml", "campaign/0_pressure=50000.h5")] {
        folder.ok(&format!(
            "run {config} --force --output next.h5 --set initial=[{{kind='file',path='{name}'}}]"
        ));
        for field in ["temperature", "velocity_y"] {
            assert_close(
                &folder.data("next.h5")[field][..64],
                folder.data(name)[field][256..].to_vec(),
                1e-13,
            );
        }
    }
}

#[test]
fn finished_runs_are_complete_and_killed_ones_resume() {
    let folder = first_release();
    for line in ["plain.toml", "plain.toml --output gzip.h5 --set output.gzip=true", "si.toml"] {
        folder.ok(&format!("run {line} --resume")).prints(&["is complete already"]);
    }
    folder
        .ok("run plain.toml --output killed.h5 --resume")
        .prints(&["2 snapshots complete already"]);
    assert_same_data(&folder, "killed.h5", "plain.h5", 1e-13);
    folder
        .bgk("run si.toml --output killed-si.h5 --resume")
        .ends(0, &["viscosity"])
        .prints(&["2 snapshots complete already"]);
    assert_same_data(&folder, "killed-si.h5", "si.h5", 1e-13);
    folder.ok("run from-file.toml --resume").prints(&["2 snapshots complete already"]);
    folder.ok("run from-file.toml --output new.h5");
    assert_same_data(&folder, "from-file.h5", "new.h5", 1e-13);

    // Its XDMF file is known for ours.
    std::fs::remove_file(folder.path("plain.h5")).unwrap();
    folder.ok("run plain.toml");
}

#[test]
fn a_killed_campaign_resumes_with_one_viscosity() {
    let folder = first_release();
    folder
        .bgk("run campaign.toml --resume")
        .ends(0, &["viscosity"])
        .prints(&["2 written, 1 complete already"]);
    let viscosities = folder.list("campaign", ".h5").into_iter().map(|name| {
        let config: toml::Table =
            folder.ok(&format!("info campaign/{name} --config")).stdout.parse().unwrap();
        config["gas"]["viscosity"].as_float().unwrap()
    });
    assert_close(&Vec::from_iter(viscosities), [23.334_392e-6; 3], 1e-18);
    folder.ok("run campaign.toml --resume").prints(&["3 complete already"]);
}

#[test]
fn a_run_whose_start_was_misread_is_not_finished_with_another() {
    let folder = first_release();
    let before = folder.bytes("mod.h5.partial");
    folder.refuses("run mod.toml --resume", &["does not reproduce", "--force"]);
    assert!(folder.bytes("mod.h5.partial") == before);
    folder.ok("run mod.toml --force");
    let data = folder.data("mod.h5");
    assert_relative(data["density"][0], 0.7256e-3, 1e-4, "x = 0");
    assert_relative(data["mean_density"][0], 0.1410e-3, 4e-4, "the mean");
}

#[test]
fn a_snapshot_that_was_never_written_is_not_read() {
    let folder = first_release();
    let killed = Reader::open(&folder.path("killed.h5.partial")).unwrap();
    assert!(killed.field(Field::Density, 1).is_ok() && killed.series("probe_x").is_ok());
    for missing in [
        killed.field(Field::Density, 2),
        killed.plane(Field::Density, 2, bgk_hydro::Axis::X, 0),
        killed.slice(Field::Density, 2, 0),
        killed.shell_spectrum(2),
        killed.series("norm_squared"),
        killed.series("probe_density"),
    ] {
        assert!(matches!(missing, Err(OutputError::Missing(2))), "{missing:?}");
    }
}

#[test]
fn its_stored_configs_say_what_does_not_follow_an_override() {
    let folder = first_release();
    folder.write("c.toml", folder.ok("info si.h5 --config").stdout);
    assert_eq!(folder.ok("check c.toml --set gas.pressure=2e5").stderr, "");
    for (change, stale) in [
        ("closure.kind=kinetic", "closure.start;"),
        ("gas.name=helium", "gas.molar_mass, gas.viscosity;"),
        ("sweep.gas.temperature=[300,900]", "gas.viscosity;"),
        ("domain.length.0=1.1e-5", "initial.center;"),
    ] {
        folder
            .bgk(&format!("check c.toml --set {change}"))
            .ends(0, &[&format!("old values: {stale}")]);
    }
}

#[test]
fn results_of_the_second_release_open_whole_and_are_what_their_configs_give() {
    let folder = second_release();
    for name in ["air.h5", "spheres.h5", "source.h5", "gzip.h5"] {
        folder.ok(&format!("info {name}")).prints(&["version 1"]);
        folder.ok(&format!("plot {name}"));
        folder.write("c.toml", folder.ok(&format!("info {name} --config")).stdout);
        folder.ok("run c.toml --resume").prints(&["is complete already"]);
        folder.ok("run c.toml --force --output new.h5");
        assert_same_data(&folder, "new.h5", name, 1e-12);
    }
}

#[test]
fn a_stored_source_holds_the_flow_that_its_force_drives() {
    let folder = second_release();
    // A force F cos kx drives the velocity F (1 − exp(−τk²t))/(τk²) cos kx, here at t = 2.
    let amplitude = 1e-3 * (1.0 - (-0.8f64).exp()) / 0.4;
    let flow = || (0..24).map(|n| amplitude * (std::f64::consts::FRAC_PI_2 * f64::from(n)).cos());
    for name in ["source.h5", "gzip.h5"] {
        let stored = Reader::open(&folder.path(name)).unwrap();
        assert_close(&stored.field(Field::VelocityZ, 4).unwrap(), flow(), 1e-17);
    }
}

#[test]
fn a_run_of_the_second_release_that_was_killed_resumes() {
    let folder = second_release();
    folder.ok("run air.toml --output killed.h5 --resume").prints(&["2 snapshots complete already"]);
    assert_same_data(&folder, "killed.h5", "air.h5", 1e-12);
}

#[test]
fn a_stored_mixture_opens_whole_and_a_killed_one_resumes() {
    let folder = copy_of("tests/fixtures/format-2/.");
    folder.ok("info mixture.h5").prints(&["version 2", "concentration"]);
    let stored = Reader::open(&folder.path("mixture.h5")).unwrap();
    let start = (0..16).map(|n| 1e-3 * (std::f64::consts::TAU * f64::from(n) / 16.0).cos());
    assert_close(&stored.field(Field::Concentration, 0).unwrap(), start, 1e-17);
    folder
        .ok("run mixture.toml --output killed.h5 --resume")
        .prints(&["4 snapshots complete already"]);
    assert_same_data(&folder, "killed.h5", "mixture.h5", 1e-10);
}
