//! `bgk slab`.

use std::f64::consts::PI;

use bgk_reference::{Row, assert_relative, parse, table};

use crate::support::*;

fn slab(line: &str) -> Vec<Row> {
    parse(&Folder::new("").ok(&format!("slab {line}")).stdout)
}

#[test]
fn the_columns_are_those_of_the_tables() {
    let flags = |row: &Row| {
        format!(
            "--model {} --delta {} --accommodation {}",
            row.text("model"),
            row["delta"],
            row["accommodation"]
        )
    };
    let same = |got: &Row, want: &Row, columns: &[&str]| {
        assert_eq!((got.text("model"), got.text("closure")), (want.text("model"), "kinetic"));
        ["prandtl", "accommodation", "delta"]
            .iter()
            .chain(columns)
            .for_each(|column| assert_relative(got[*column], want[*column], 5e-9, column));
    };
    for row in table("slab_steady").iter().step_by(4) {
        for (problem, columns) in [
            ("couette", &["stress_ratio"][..]),
            ("heat", &["heat_flux_ratio"]),
            ("channel", &["g_p", "g_t"]),
        ] {
            same(&slab(&format!("{problem} {}", flags(row)))[0], row, columns);
        }
    }
    for row in table("slab_oscillating").iter().step_by(3) {
        let got = slab(&format!("{} {} --omega {}", row.text("problem"), flags(row), row["omega"]));
        same(&got[0], row, &["omega", "moving_re", "moving_im", "resting_re", "resting_im"]);
    }
    let slip = &slab("slip --model shakhov")[0];
    for (column, want) in
        [("viscous_slip", 1.018372), ("thermal_slip", 1.175), ("temperature_jump", 1.954073)]
    {
        assert_relative(slip[column], want, 5e-4, column);
    }
}

#[test]
fn a_real_gas_has_the_si_values_of_the_textbooks_in_both_limits() {
    // Lemmon and Jacobsen's check values for air at 300 K.
    let viscosity = 18.523e-6;
    let conductivity = 26.3529e-3;
    let per_mass = 8.314462618 / 28.9586e-3;
    let dense = "--gas air --temperature 300 --pressure 1bar --gap 5cm";
    let density = 1e5 / (per_mass * 300.0);
    assert_relative(
        slab(&format!("couette {dense}"))[0]["stress_per_velocity"],
        viscosity / 0.05,
        1e-5,
        "Newton",
    );
    assert_relative(
        slab(&format!("heat {dense}"))[0]["heat_flux_per_kelvin"],
        conductivity / 0.05,
        1e-5,
        "Fourier",
    );
    let flow = &slab(&format!("channel {dense}"))[0];
    assert_relative(
        flow["flow_per_pressure_gradient"],
        density * 0.05f64.powi(3) / (12.0 * viscosity),
        2e-5,
        "Poiseuille",
    );
    let creep = slab("slip --gas air --temperature 300 --pressure 1bar")[0]["thermal_slip"];
    assert_relative(
        flow["flow_per_temperature_gradient"],
        creep * viscosity * 0.05 / 300.0,
        1e-5,
        "Maxwell",
    );
    let stokes = &slab(&format!("couette {dense} --frequency 1kHz"))[0];
    assert_relative(
        stokes["moving_per_velocity_re"],
        (PI * 1e3 * density * viscosity).sqrt(),
        1e-5,
        "Stokes",
    );
    // A thin film is an isothermal spring.
    let film =
        &slab("sound --gas air --temperature 300 --pressure 1bar --gap 1um --frequency 1kHz")[0];
    assert_relative(film["moving_per_velocity_im"], -1e5 / (2.0 * PI * 1e3 * 1e-6), 1e-6, "Boyle");

    // Knudsen's conduction, by molecules that carry 2 k_B T and their rotation.
    let thin =
        &slab("heat --gas air --temperature 300 --pressure 1Pa --gap 1um --accommodation 0.8")[0];
    assert_relative(
        thin["heat_flux_per_kelvin"],
        0.8 / 1.2 * 3.0 * (per_mass / (2.0 * PI * 300.0)).sqrt(),
        1e-4,
        "Knudsen",
    );
    assert_eq!(thin["gap"], 1e-6);
    let vacuum = &slab("heat --gas air --temperature 300 --pressure 1e-7mbar --gap 1mm")[0];
    assert_relative(vacuum["heat_flux_ratio"], 1.0, 2e-6, "high vacuum");
    Folder::new("")
        .bgk("slab heat --gas argon --temperature 300 --pressure 1 --gap 1")
        .ends(0, &["Pr = 1"]);
}

#[test]
fn both_closures_are_printed_and_drawn_over_the_gap_and_across_it() {
    let folder = Folder::new("");
    let rows = parse(&folder.ok("slab channel --closure kinetic,navier-stokes --plot").stdout);
    let (truth, fluid) = rows.split_at(rows.len() / 2);
    let least = truth.iter().min_by(|a, b| a["g_p"].total_cmp(&b["g_p"])).unwrap();
    assert_eq!((least["delta"], fluid[0].text("closure")), (1.0, "navier-stokes"));
    fluid.iter().for_each(|row| {
        assert_relative(row["g_p"], row["delta"] / 6.0 + 1.016191, 5e-7, "slip flow")
    });

    let rows = parse(
        &folder
            .ok("slab couette --delta 10,1 --profile --closure kinetic,navier-stokes --plot p.svg")
            .stdout,
    );
    assert_eq!((rows.len(), rows[0]["position"], rows[200]["position"]), (804, 0.0, 1.0));
    // The Knudsen layer holds the gas nearer to the wall's velocity than the slip of the fluid would.
    assert!(rows[402]["velocity"] < rows[0]["velocity"] && rows[0]["velocity"] < 1.0);
    assert!(
        folder.bytes("slab.png").starts_with(b"\x89PNG")
            && folder.bytes("p.svg").starts_with(b"<svg")
    );
    assert_eq!(slab("heat --delta 3 --profile --position 0.5")[0]["temperature"], 0.5);
}

#[test]
fn what_has_no_answer_of_known_quality_is_refused() {
    let folder = Folder::new("");
    let air = "--gas air --temperature 300 --pressure 1bar";
    for (line, words) in [
        ("couette --delta 0", "--delta must be from 1e-9 to 1e6"),
        ("couette --delta 1,-1 --plot", "not -1"),
        ("heat --delta 1e9 --closure navier-stokes", "--delta"),
        ("channel --delta 1e-5", "in a channel from 1e-4"),
        ("heat --accommodation 0", "--accommodation"),
        ("slip --accommodation 1.5", "--accommodation"),
        ("sound --delta 1", "needs --omega"),
        ("sound --delta 1 --omega 0", "--omega must be"),
        ("heat --delta 1 --omega 1", "only couette and sound"),
        ("slip --delta 1", "one wall"),
        ("heat --gap 1mm", "needs a real gas"),
        ("heat --closure spectral", "navier-stokes"),
        ("heat --profile", "give the gaps"),
        ("heat --delta 1 --profile --position 2", "--position"),
        ("heat --pressure 1bar", "temperature"),
        (&format!("heat {air} --gap 1"), "--gap: 1 m is out of range"),
        (&format!("heat {air} --gap 1K"), "takes a length"),
    ] {
        folder.refuses(&format!("slab {line}"), &[words]);
    }
}
