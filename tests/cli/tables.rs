//! `spectrum`, `critical`, `scattering` and `compare`.

use std::f64::consts::{PI, TAU};

use bgk_reference::{Row, assert_absolute, assert_relative, parse, table};

use crate::support::*;

const MODELS: [&str; 3] = ["bgk", "shakhov", "es-bgk"];

fn rows(name: &str, model: &str) -> Vec<Row> {
    table(name).into_iter().filter(|row| row.text("model") == model).collect()
}

fn list(rows: &[Row], column: &str, scale: f64) -> String {
    rows.iter().map(|row| format!("{:?}", row[column] * scale)).collect::<Vec<_>>().join(",")
}

/// The rows that `line` prints, each with the one that it should be.
fn paired<'a>(line: &str, want: &'a [Row]) -> impl Iterator<Item = (Row, &'a Row)> + use<'a> {
    let got = csv(line);
    assert!(got.len() == want.len() && !want.is_empty(), "{line}");
    got.into_iter().zip(want)
}

fn csv(line: &str) -> Vec<Row> {
    parse(&Folder::new("").ok(line).stdout)
}

#[test]
fn spectrum_and_critical_print_the_reference_tables() {
    for model in MODELS {
        let want = rows("spectrum", model);
        for (got, want) in paired(
            &format!("spectrum --tau 0.5 --model {model} --k {}", list(&want, "k", 2.0)),
            &want,
        ) {
            for name in "k shear diffusion acoustic_re acoustic_im c1 c2 c3 c4 c5 c6".split(' ') {
                assert_relative(
                    got[name],
                    2.0 * want[name],
                    if name == "c4" { 1e-12 } else { 2e-14 },
                    name,
                );
            }
            for name in ["theta_diffusion", "theta_acoustic_re", "theta_acoustic_im", "det_h"] {
                assert_relative(got[name], want[name], 2e-14, name);
            }
            assert_relative(
                got["viscosity"],
                -0.5 * want["shear"] / want["k"].powi(2),
                2e-14,
                "viscosity",
            );
            assert_relative(
                got["thermal_diffusivity"],
                -0.3 * want["c6"] / want["k"].powi(2),
                2e-14,
                "diffusivity",
            );
        }
        for (got, want) in
            paired(&format!("critical --tau 0.5 --model {model}"), &rows("critical", model))
        {
            assert_eq!(got.text("branch"), want.text("branch"));
            ["k", "lambda_im"]
                .into_iter()
                .for_each(|name| assert_relative(got[name], 2.0 * want[name], 4e-15, name));
        }
    }
}

#[test]
fn what_does_not_exist_is_an_empty_cell() {
    let filled = |row: &Row| {
        ["shear", "acoustic_re", "theta_acoustic_re", "diffusion", "c1"]
            .map(|name| !row.text(name).is_empty())
    };
    let got: Vec<_> = csv("spectrum --tau 1 --k 2,0,1.33,1.3").iter().map(filled).collect();
    assert_eq!(
        got,
        [
            [false; 5],
            [true; 5],
            [false, false, false, true, false],
            [false, true, true, true, false]
        ]
    );
    assert!(csv("spectrum --tau 0.3 --points 7").iter().map(filled).eq([[true; 5]; 7]));
    assert_eq!(csv("scattering --tau 1 --k 2 --omega 0 --closure spectral")[0].text("s"), "");
}

#[test]
fn a_collision_is_reported() {
    let folder = Folder::new(BASE);
    folder
        .bgk("critical --tau 1 --model shakhov --prandtl 0.5")
        .ends(0, &["collides"])
        .prints(&["collision"]);
    folder.ok("run c.toml --set gas.model=shakhov --set gas.prandtl=0.5").prints(&["collides"]);
}

#[test]
fn scattering_prints_the_reference_table() {
    for model in MODELS {
        for want in rows("scattering", model).chunks(6) {
            let line = format!(
                "scattering --tau 1 --model {model} --k {} --omega {}",
                want[0]["k"],
                list(want, "omega", -1.0)
            );
            paired(&line, want)
                .for_each(|(got, want)| assert_relative(got["s"], want["s"], 1e-13, &line));
        }
    }
    let folder = Folder::new("");
    folder.refuses("scattering --tau 1 --k 1 --closure euler", &["undamped"]);
    folder.refuses("scattering --tau 1 --k 0", &["--k"]);
    folder.refuses("spectrum --tau 1 --k -1", &["--k"]);
    folder.refuses("spectrum --tau 1 --plot p.jpg", &["p.jpg"]);
    folder.ok("spectrum --tau 1 --plot");
    folder.ok("scattering --tau 1 --k 0.3 --closure kinetic,r13 --plot s.svg");
    assert_eq!(folder.list("", ""), ["c.toml", "s.svg", "spectrum.png"]);
}

#[test]
fn a_laser_sees_sound_at_its_measured_speed_and_the_line_has_unit_area() {
    for pressure in ["1e2", "1e5", "1e8"] {
        let rows = csv(&format!(
            "scattering --gas argon --temperature 300 --pressure {pressure} --wavelength 532e-9 --angle 60"
        ));
        let area: f64 = rows
            .windows(2)
            .map(|w| (w[1]["omega"] - w[0]["omega"]) * (w[0]["s"] + w[1]["s"]) / 2.0)
            .sum();
        assert_absolute(area, 1.0, 2e-3, pressure);
        assert_relative(rows[0]["k"], TAU / 532e-9, 1e-15, "k");
        if pressure == "1e8" {
            let peak = rows
                .iter()
                .filter(|row| row["frequency_hz"] > 3e8)
                .max_by(|a, b| a["s"].total_cmp(&b["s"]));
            assert_relative(
                peak.unwrap()["frequency_hz"] * 532e-9,
                322.6,
                1e-3,
                "the speed of sound in m/s",
            );
        }
    }
}

#[test]
fn a_real_gas_has_its_own_viscosity_in_every_model() {
    let density = 2e4 * 0.028 / (8.31446261815324 * 250.0);
    for model in MODELS {
        let gas = format!(
            "--molar-mass 0.028 --viscosity 1.8e-5 --temperature 250 --pressure 2e4 --model {model}"
        );
        assert_relative(
            csv(&format!("spectrum {gas} --k 0"))[0]["viscosity"],
            1.8e-5 / density,
            1e-14,
            model,
        );
    }
}

#[test]
fn compare_measures_the_errors_that_the_reference_tables_imply() {
    let folder = Folder::new(BASE.replace("end = 2.0\nsnapshots = 3", "at = [3.0, 30.0]"));
    let line = format!(
        "compare c.toml --set gas.tau=1 --set initial.0.amplitude=0 --set domain.length={}",
        8.0 * PI
    );
    folder.ok(&line).prints(&["navier-stokes", "r13"]);
    assert_eq!(folder.list("", ""), ["c.toml", "out-compare.csv", "out-compare.png"]);
    let kinetic = rows("kinetic", "bgk");
    let got = parse(&folder.text("out-compare.csv"));
    assert_eq!(got.len(), 2);
    for row in &got {
        let truth = kinetic
            .iter()
            .find(|known| (known["k"], known["t"]) == (0.5, row["time"]))
            .unwrap()["shear"];
        assert_relative(row["euler"], (1.0 - truth) / truth, 1e-10, "Euler");
        assert_relative(
            row["navier-stokes"],
            (1.0 - (-0.25 * row["time"]).exp() / truth).abs(),
            1e-10,
            "Navier–Stokes",
        );
    }
    let slow = rows("riesz", "bgk")
        .into_iter()
        .min_by(|a, b| (a["k"] - 0.6).abs().total_cmp(&(b["k"] - 0.6).abs()))
        .unwrap();
    let exact = rows("spectrum", "bgk").into_iter().find(|row| row["k"] == slow["k"]).unwrap();
    folder.ok(&format!("{line} --set gas.tau={} --output both", 2.0 * slow["k"]));
    // After 25 collision times only the slow mode is left, and its weight cancels.
    let late = &parse(&folder.text("both.csv"))[1];
    let time = 30.0 / (2.0 * slow["k"]);
    assert_relative(
        late["navier-stokes-projected"],
        1.0 - ((-slow["k"].powi(2) - exact["shear"]) * time).exp(),
        1e-8,
        "projected",
    );
    assert_relative(late["spectral"], 1.0 - 1.0 / slow["shear"], 1e-8, "the slip");
    assert!(got[1]["spectral-projected"] < 1e-10);
    assert!(got[1]["spectral-equilibrium"] < 1e-10 && got[1]["spectral"] > 0.01);
    folder.refuses(&line, &["--force"]);
}
