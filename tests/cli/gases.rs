//! Air, nitrogen and the spheres in every command.

use bgk_reference::{Row, assert_absolute, assert_relative, parse, table};

use crate::support::*;

const AIR: &str = "--gas air --temperature 300 --pressure 1bar";

fn flags(row: &Row) -> String {
    let [c, bulk, conductivity] = ["internal", "bulk", "conductivity"].map(|column| row[column]);
    format!(
        "--tau 1 --model tenti --internal-heat-capacity {c} --bulk-viscosity {bulk} --thermal-conductivity {conductivity}"
    )
}

#[test]
fn the_flags_of_each_model_give_its_tables() {
    let folder = Folder::new("");
    for row in table("tenti_scattering").iter().step_by(7) {
        let printed = folder.ok(&format!(
            "scattering {} --k {} --omega {}",
            flags(row),
            row["k"],
            row["omega"]
        ));
        assert_relative(parse(&printed.stdout)[0]["s"], row["s"], 1e-11, "S");
    }
    let spheres = table("boltzmann_spectrum");
    let polyatomic = table("tenti_spectrum");
    let soft = "--tau 1 --model vss --viscosity-exponent 0.81 --scattering-exponent 1.4";
    for (gas, row) in [
        (&*flags(&polyatomic[4]), &polyatomic[4]),
        ("--tau 1 --model hard-spheres", &spheres[3]),
        (soft, &spheres[8]),
    ] {
        let printed = parse(&folder.ok(&format!("spectrum {gas} --k {}", row["k"])).stdout);
        for column in ["shear", "diffusion", "acoustic_re", "acoustic_im"] {
            assert_relative(printed[0][column], row[column], 3e-7, gas);
        }
    }
    let ends = parse(&folder.ok("critical --tau 0.5 --model hard-spheres").stdout);
    for (got, want) in ends.iter().zip(table("boltzmann_critical")) {
        assert_absolute(got["k"], 2.0 * want["k"], got["k_uncertainty"], want.text("branch"));
    }
}

#[test]
fn air_is_tentis_example() {
    // The example that circulates with Tenti's program: 0.09517815 at x = 0, which is 0.19232019 of S over x.
    let k = 1.0 / (2f64.sqrt() * 0.5613205812);
    let gas = "--tau 1 --model tenti --internal-heat-capacity 1";
    let line = format!(
        "scattering {gas} --bulk-viscosity {} --thermal-conductivity {} --k {k} --omega 0",
        1.0 / 1.407,
        1.0 / 0.198
    );
    let s = parse(&Folder::new("").ok(&line).stdout)[0]["s"];
    assert_relative(0.19232019 * 2f64.sqrt() * k * s, 0.09517815, 3e-7, "the peak");
}

#[test]
fn sound_in_air_has_the_speed_and_the_damping_of_the_textbooks() {
    let config = "gas = { name = 'air', temperature = 300, pressure = '1 bar' }
        domain = { points = [4, 1, 1], length = '1 m' }
        initial = [{ kind = 'eigenmode', branch = 'acoustic', mode = [1, 0, 0], amplitude = 1e-4 }]
        time.at = [0.0, 100.0]";
    let folder = Folder::new(config);
    let density = 1e5 * 28.9586e-3 / (8.314462618 * 300.0);
    let gamma = 1.4;
    // Stokes and Kirchhoff, with Lemmon and Jacobsen's check values and Gu and Ubachs's line.
    let conduction = (gamma - 1.0) * 26.3529e-3 / (3.5 * 8.314462618 / 28.9586e-3);
    let damping = (4.0 / 3.0 * 18.523e-6 + 1.505e-5 + conduction) / (2.0 * density)
        * std::f64::consts::TAU.powi(2);
    for kind in ["spectral", "kinetic", "navier-stokes", "euler"] {
        assert_eq!(
            folder.ok(&format!("run c.toml --force -o a.h5 --set closure.kind={kind}")).stderr,
            ""
        );
        let data = folder.data("a.h5");
        let norms = &data["norm_squared"];
        assert_absolute(
            (norms[0] / norms[1]).ln() / 200.0,
            if kind == "euler" { 0.0 } else { damping },
            3e-6 * damping,
            kind,
        );
        assert_relative(data["norm_squared_acoustic"][0], norms[0], 1e-10, "all of it is sound");
    }
    let sound = parse(&folder.ok(&format!("spectrum {AIR} --k 1")).stdout)[0]["acoustic_im"];
    assert_relative(sound, (gamma * 1e5 / density).sqrt(), 1e-9, "the speed");
}

#[test]
fn a_run_has_the_propagator_of_the_tables() {
    let spheres = &table("boltzmann_kinetic")[3];
    let polyatomic = &table("tenti_kinetic")[3];
    let tenti =
        "model='tenti',internal_heat_capacity=1,bulk_viscosity=0.73,thermal_conductivity=5.05";
    for (gas, row, heat_capacity, tolerance) in
        [("model='hard-spheres'", spheres, 1.5f64, 5e-6), (tenti, polyatomic, 2.5, 1e-12)]
    {
        let folder = Folder::new(LINE);
        folder.ok(&format!(
            "run c.toml --set gas={{tau={},{gas}}} --set time.at=[{}]",
            row["k"],
            row["t"] * row["k"]
        ));
        let data = folder.data("out.h5");
        assert_absolute(1e3 * data["density"][0], row["rho_rho"], tolerance, gas);
        assert_absolute(
            1e3 * data["temperature"][0] * heat_capacity.sqrt(),
            row["rho_e"],
            tolerance,
            gas,
        );
        let square = row["rho_rho"].powi(2) + row["rho_u_im"].powi(2) + row["rho_e"].powi(2);
        assert_absolute(2e6 * data["norm_squared"][0], square, tolerance, gas);
    }
}

#[test]
fn a_result_of_air_that_lacks_only_zero_fields_is_a_whole_start() {
    let gas = "gas = { name = 'air', temperature = 300, pressure = 100 }\ndomain = { points = [8, 1, 1], length = 1 }\ntime.at = [0.0]\n";
    let folder = Folder::new(format!(
        "{gas}initial = [{{ kind = 'wave', field = 'temperature', amplitude = 1, mode = [1, 0, 0] }}]"
    ));
    folder.ok("run c.toml -o a.h5 --set output.fields=['temperature']");
    folder.write("d.toml", format!("{gas}initial = [{{ kind = 'file', path = 'a.h5' }}]"));
    folder.ok("run d.toml -o b.h5");
    assert_absolute(folder.data("b.h5")["temperature"][0], 1.0, 1e-14, "the wave");
}

#[test]
fn a_stored_config_of_a_named_gas_follows_its_keys() {
    let folder = Folder::new(LINE.replace(
        "gas.tau = 0.1",
        "gas = { name = 'air', temperature = 300, pressure = 1 }\ndomain.length = 1",
    ));
    folder.ok("run c.toml --set time.at=[1e-3]");
    let stored = folder
        .ok("info out.h5 --config")
        .prints(&["model = \"tenti\"", "bulk_viscosity = 0.00001505"])
        .stdout;
    folder.write("stored.toml", stored);
    for set in [
        "gas.temperature=330",
        "gas.name=nitrogen",
        "gas.name=argon",
        "gas.name=xenon --set gas.model=vss",
    ] {
        folder.ok(&format!("run c.toml --set time.at=[1e-3] --set {set} --force -o a.h5"));
        folder.ok(&format!("run stored.toml --set {set} --force -o b.h5"));
        assert_eq!(folder.data("a.h5"), folder.data("b.h5"), "{set}");
        assert_ne!(folder.data("a.h5")["density"], folder.data("out.h5")["density"]);
    }
    folder.ok("info a.h5 --config").prints(&["viscosity_exponent = 0.85"]);
}

#[test]
fn compare_says_how_wrong_the_model_equations_are() {
    let folder = Folder::new(LINE.replace("'density'", "'velocity_y'"));
    let set = "--set gas.model=hard-spheres --set gas.tau=0.3 --set time.at=[0.0,0.3,3.0]";
    folder.ok(&format!("compare c.toml {set} -o a")).prints(&["the model equations", "shakhov"]);
    let rows = parse(&folder.text("a.csv"));
    let truth = table("boltzmann_kinetic")[2]["shear"];
    folder.ok("run c.toml --set gas.tau=0.3 --set time.at=[3.0]");
    assert_absolute(
        rows[2]["bgk"],
        (1e3 * folder.data("out.h5")["velocity_y"][0] / truth - 1.0).abs(),
        1e-6,
        "BGK",
    );
    assert!(
        rows[2]["spectral-projected"] < 1e-5
            && rows[2]["es-bgk"] > 1e-3
            && !folder.text("a.csv").contains("burnett")
    );
}

#[test]
fn what_a_gas_lacks_or_does_not_take_is_refused() {
    let folder = Folder::new(LINE);
    let existing = "spectral, kinetic, euler and navier-stokes";
    folder.refuses(
        "run c.toml --set gas.model=hard-spheres --set closure.kind=r13",
        &["closure.kind", existing],
    );
    folder.refuses(
        &format!("scattering {AIR} --k 1e7 --closure kinetic,burnett"),
        &["burnett", existing],
    );
    folder.refuses(
        "run c.toml --set gas.model=tenti",
        &["gas.internal_heat_capacity", "missing", "air has about"],
    );
    for (flags, words) in [
        ("--tau 1 --model vss", ["--viscosity-exponent", "0.81"]),
        (
            "--tau 1 --model vss --viscosity-exponent 1.2",
            ["--viscosity-exponent", "from 0.5 to 1.0"],
        ),
        ("--tau 1 --model hard-spheres --prandtl 0.7", ["--prandtl", "shakhov or es-bgk"]),
        ("--tau 1 --bulk-viscosity 1", ["--bulk-viscosity", "choose the model tenti"]),
        (
            "--gas argon --temperature 300 --pressure 1 --model tenti",
            ["--internal-heat-capacity", "needs"],
        ),
        (
            &format!("{AIR} --thermal-conductivity 10mW/m/K"),
            ["--thermal-conductivity", "conducts so little"],
        ),
        (&format!("{AIR} --bulk-viscosity 0"), ["--bulk-viscosity", "from 0.0001"]),
        (&format!("{AIR} --bulk-viscosity 3K"), ["--bulk-viscosity", "takes a viscosity"]),
    ] {
        folder.refuses(&format!("critical {flags}"), &words);
    }
}

#[test]
fn a_property_outside_its_range_is_warned_of_in_every_command() {
    let folder = Folder::new(LINE.replace(
        "gas.tau = 0.1",
        "gas = { name = 'nitrogen', temperature = 1200, pressure = 1 }\ndomain.length = 1",
    ));
    let gas = "--gas nitrogen --temperature 1200 --pressure 1";
    let words = ["warning", "150 to 1000 K", "250 to 340 K"];
    for line in [
        "run c.toml",
        "check c.toml -o b.h5",
        "compare c.toml",
        &format!("critical {gas}"),
        &format!("spectrum {gas}"),
        &format!("scattering {gas} --k 9"),
    ] {
        folder.bgk(line).ends(0, &words);
    }
    assert_eq!(folder.ok(&format!("critical {AIR}")).stderr, "");
    folder.bgk(&format!("critical {AIR} --model shakhov")).ends(0, &["air is polyatomic"]);
}
