//! Quantities with units, in configs, sweeps and flags.

use bgk_reference::parse;

use crate::support::*;

/// Each pair is `[with a unit|in SI]`.
const BOTH: &str = r#"
gas = { model = "bgk", molar_mass = ["28.97 g/mol"|0.02897], viscosity = ["18.5 uPa s"|18.5e-6], temperature = ["20 °C"|293.15], pressure = ["10 mbar"|1e3] }
domain = { points = [16, "16", 1], length = [["1 mm"|1e-3], ["500 µm"|5e-4], 1] }
time = { end = ["2 us"|2e-6], snapshots = "2" }
initial = [
    { kind = "gaussian", field = "temperature", amplitude = ["2 degC"|2], width = ["0.2mm"|2e-4], center = ["100 um"|1e-4] },
    { kind = "wave", field = "velocity_x", amplitude = ["3 cm/s"|0.03], mode = [1, 0, 0], phase = ["180 deg"|3.141592653589793] },
    { kind = "eigenmode", branch = "acoustic", amplitude = ["1 mg/m^3"|1e-6], mode = [0, 1, 0] },
]
output = { path = "out.h5", probes = [[["1 um"|1e-6], 0, 0]], slices = [{ axis = "x", position = ["5 nm"|5e-9] }] }
"#;

/// The config with the first or the second of each pair.
fn config(choice: usize) -> String {
    let mut text = BOTH.to_owned();
    while let Some(bar) = text.find('|') {
        let open = text[..bar].rfind('[').unwrap();
        let close = bar + text[bar..].find(']').unwrap();
        let chosen = [&text[open + 1..bar], &text[bar + 1..close]][choice].to_owned();
        text.replace_range(open..=close, &chosen);
    }
    text
}

#[test]
fn a_config_with_units_gives_the_same_bytes_as_one_in_si() {
    let [with, without] = [0, 1].map(|choice| Folder::new(config(choice)));
    assert_eq!(with.ok("run c.toml").stderr, "");
    without.ok("run c.toml");
    assert!(with.bytes("out.h5") == without.bytes("out.h5"));
    let latin = Folder::new(Vec::from_iter(config(0).chars().map(|c| c as u8)));
    latin.ok("run c.toml");
    assert!(latin.bytes("out.h5") == without.bytes("out.h5"));
    with.ok("plot out.h5 --axis x --position 0.5mm");
}

#[test]
fn a_unit_of_the_wrong_kind_names_the_right_one() {
    for (old, new, words) in [
        ("10 mbar", "10 K", ["c.toml:2", "gas.pressure", "takes a pressure"]),
        ("2 us", "2 um", ["c.toml:4", "time.end", "takes a time"]),
        ("3 cm/s", "3 K", ["c.toml:7", "initial.1.amplitude", "takes a velocity"]),
        ("500 µm", "500 furlong", ["domain.length.1", "unknown unit `furlong`", "takes a length"]),
        ("\"2 us\"", "2 us", ["c.toml:4", "TOML", "unit in quotes"]),
    ] {
        Folder::new(config(0).replace(old, new)).refuses("run c.toml", &words);
    }
    let folder = Folder::new(config(0));
    folder.refuses(
        "run c.toml --set sweep.gas.pressure={from='1K',to='9K',count=3}",
        &["takes a pressure"],
    );
    folder.refuses("run c.toml --set sweep.gas.pressure=['1bar','1s']", &["takes a pressure"]);
    folder.refuses(
        "critical --gas argon --temperature 1bar --pressure 1bar",
        &["--temperature", "takes a temperature"],
    );
    folder.refuses(
        "scattering --gas argon --temperature 300 --pressure 1bar --k 1e7 --omega 230MHz",
        &["--omega", "rad/s"],
    );
    folder.refuses("spectrum --tau 1 --k 1/mm", &["--k", "needs a real gas"]);
    Folder::new(BASE).refuses("run c.toml --set time.end=2ns", &["time.end", "needs a real gas"]);
}

#[test]
fn swept_quantities_are_named_and_summed_up_in_si() {
    let sweep = "[sweep]\n'gas.pressure' = { from = '10 mbar', to = '1 bar', count = 3, scale = 'log' }\n\
                 'initial.0.amplitude' = { from = '1 °C', to = '3 °C', count = 3 }\n'gas.temperature' = ['0 °C']";
    let folder = Folder::new(config(0).replace("out.h5", "out") + sweep);
    folder.ok("run c.toml");
    let row = &parse(&folder.text("out/summary.csv"))[4];
    assert_eq!(row.text("file"), "4_pressure=10000_amplitude=2_temperature=273.15.h5");
    assert_eq!(
        [row["gas.pressure"], row["initial.0.amplitude"], row["gas.temperature"]],
        [1e4, 2.0, 273.15]
    );
}

#[test]
fn flags_with_units_print_the_same_numbers_as_flags_in_si() {
    let folder = Folder::new("");
    let gases = [
        "--gas argon --temperature -3.15degC --pressure 1atm",
        "--gas argon --temperature 270 --pressure 101325",
    ];
    for lines in [
        [
            "scattering --wavelength 532nm --angle 60deg --omega 2rad/ns",
            "scattering --wavelength 532e-9 --angle 60 --omega 2e9",
        ],
        [
            "spectrum --k 5/um --molar-mass 40g/mol --viscosity 21uPas",
            "spectrum --k 5e6 --molar-mass 0.04 --viscosity 21e-6",
        ],
    ] {
        let [with, without] =
            [0, 1].map(|n| folder.ok(&format!("{} {}", lines[n], gases[n])).stdout);
        assert_eq!(with, without);
    }
}

#[test]
fn a_range_in_the_unit_of_a_trade_has_the_kind_of_its_key() {
    let folder = Folder::new(config(0));
    folder.ok("run c.toml --output sweep --set sweep.gas.pressure={from='1000micron',to='3000micron',count=3} --set sweep.gas.temperature={from='0C',to='40C',count=3}");
    let middle = &parse(&folder.text("sweep/summary.csv"))[4];
    bgk_reference::assert_relative(middle["gas.pressure"], 266.6448, 1e-6, "2 mmHg");
    assert_eq!(middle["gas.temperature"], 293.15);
}
