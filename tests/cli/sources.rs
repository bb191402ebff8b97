//! `[[source]]` and `time.settled`.

use bgk_reference::{assert_absolute, assert_relative, parse, table};

use crate::support::*;

const FORCED: &str = "gas.tau = 0.1
closure.kind = 'navier-stokes'
domain.points = [16, 1, 1]
source = [{ kind = 'wave', field = 'velocity_y', amplitude = 1e-3, mode = [2, 0, 0] }]
time.at = [0.0, 1.0, 3.0]
output.path = 'out.h5'
";

/// The values of `field` at x = 0.
fn at_origin(folder: &Folder, flags: &str, field: &str) -> Vec<f64> {
    folder.ok(&format!("run c.toml --force {flags}"));
    folder.data("out.h5")[field].iter().step_by(16).copied().collect()
}

#[test]
fn each_signal_drives_a_viscous_flow_as_it_does_on_paper() {
    let folder = Folder::new(FORCED);
    let times = [0.0f64, 1.0, 3.0];
    let rate = 0.4f64;
    let step = |t: f64| 1e-3 * (1.0 - (-rate * t.max(0.0)).exp()) / rate;
    let swing =
        |t: f64| 1e-3 * (rate * (2.0 * t).cos() + 2.0 * (2.0 * t).sin()) / (rate * rate + 4.0);
    let pulse = "--set source.signal=pulse --set source.duration=2";
    let harmonic = "--set source.signal=harmonic --set source.0.omega=2";
    let start = "--set initial=[{kind='formula',field='velocity_y',formula='0.01+0.02*cos(2*x)'}]";
    let cases: [(String, &dyn Fn(f64) -> f64); 8] = [
        (String::new(), &step),
        (pulse.to_owned(), &|t| step(t) - step(t - 2.0)),
        (harmonic.to_owned(), &|t| swing(t) - swing(0.0) * (-rate * t).exp()),
        (format!("{harmonic} --set source.omega=0"), &step),
        (start.to_owned(), &|t| step(t) + 0.01 + 0.02 * (-rate * t).exp()),
        (format!("{start} --set time.settled=true"), &|_| 0.01 + 1e-3 / rate),
        (format!("{harmonic} --set time.settled=true"), &swing),
        (format!("{pulse} --set time.settled=true --set source.mode=[0,0,0]"), &|_| 2e-3),
    ];
    for (flags, want) in cases {
        assert_close(&at_origin(&folder, &flags, "velocity_y"), times.map(want), 2e-17);
    }
}

#[test]
fn a_settled_density_wave_has_the_line_shape_of_the_tables() {
    let folder = Folder::new(
        FORCED
            .replace("velocity_y", "density")
            .replace("[2, 0, 0]", "[1, 0, 0], signal = 'harmonic'"),
    );
    let spheres = &table("boltzmann_scattering")[6];
    let air = &table("tenti_scattering")[12];
    let tenti =
        "model='tenti',internal_heat_capacity=1,bulk_viscosity=0.73,thermal_conductivity=5.05";
    for (gas, row, tolerance) in [("model='hard-spheres'", spheres, 1e-5), (tenti, air, 1e-12)] {
        let tau = row["k"];
        let omega = row["omega"] / row["k"];
        let flags = format!(
            "--set gas={{tau={tau},{gas}}} --set source.omega={omega} --set closure.kind=kinetic --set time.settled=true"
        );
        assert_relative(
            at_origin(&folder, &flags, "density")[0],
            1e-3 * std::f64::consts::PI * tau * row["s"],
            tolerance,
            gas,
        );
    }
}

#[test]
fn a_source_in_si_units_is_a_rate_for_each_second() {
    let config = "gas = { name = 'air', temperature = 300, pressure = '1 bar' }
        domain = { points = [16, 1, 1], length = '1 mm' }
        time.at = ['2 us']
        output.path = 'out.h5'
        source = [
            { kind = 'wave', field = 'temperature', amplitude = '1 K/us', mode = [0, 0, 0], signal = 'pulse', duration = '0.5 us' },
            { kind = 'formula', field = 'density', formula = '700', signal = 'harmonic', omega = '1 rad/us' },
            { kind = 'file', path = 'force.h5' },
        ]";
    let folder = Folder::new(config);
    let file = hdf5::File::with_options()
        .with_fapl(|access| access.file_locking(false))
        .create(folder.path("force.h5"))
        .unwrap();
    let force = file.new_dataset_builder().with_data(&[981.0; 16]).create("velocity_z").unwrap();
    let unit: hdf5::types::VarLenUnicode = "cm/s^2".parse().unwrap();
    force
        .new_attr::<hdf5::types::VarLenUnicode>()
        .create("units")
        .unwrap()
        .write_scalar(&unit)
        .unwrap();
    drop((force, file));
    assert_eq!(folder.ok("run c.toml").stderr, "");
    let data = folder.data("out.h5");
    for (field, want) in
        [("temperature", 0.5), ("density", 700e-6 * 2f64.sin()), ("velocity_z", 9.81 * 2e-6)]
    {
        assert_relative(data[field][3], want, 1e-14, field);
    }
    folder
        .refuses("run c.toml -o b.h5 --set source.0.amplitude=1K", &["source.0.amplitude", "K/s"]);
    folder.refuses("run c.toml -o b.h5 --set source.1.omega=1MHz", &["source.1.omega", "2π"]);
}

#[test]
fn the_exact_closure_of_a_source_follows_its_start_and_its_rule() {
    let folder = Folder::new(
        FORCED
            .replace("navier-stokes", "spectral")
            .replace("0.1", "0.3")
            .replace("0.0, 1.0, 3.0", "9.0, 10.0"),
    );
    // Late on, the kinetic solution changes as its slow part does.
    let change =
        |flags| at_origin(&folder, flags, "velocity_y").into_iter().reduce(|a, b| b - a).unwrap();
    let [kinetic, slow, manifold] =
        ["--set closure.kind=kinetic", "--set closure.start=equilibrium", ""].map(change);
    assert_relative(slow, kinetic, 1e-6, "the slow part");
    assert!((manifold / kinetic - 1.0).abs() > 0.1);

    folder
        .refuses("run c.toml --force --set gas.tau=1", &["source", "the whole source lies beyond"]);
    let relaxed =
        at_origin(&folder, "--set gas.tau=1 --set closure.beyond_critical=relax", "velocity_y");
    assert_absolute(relaxed[0], 1e-3 * (1.0 - (-9f64).exp()), 1e-18, "relaxed");
    let bump = "run c.toml --force --set source=[{kind='gaussian',field='density',amplitude=1e-3,width=0.3}]";
    folder.bgk(bump).ends(0, &["a source's norm lies beyond", "resolve the source's density"]);
    folder.refuses(
        &format!("{bump} --set closure.beyond_critical=error"),
        &["of the source's norm", "smoother source"],
    );
}

#[test]
fn sources_are_swept_stored_compared_and_resumed() {
    let folder = Folder::new(
        format!("{FORCED}sweep.'source.amplitude' = [1e-3, 2e-3]\n").replace("out.h5", "all"),
    );
    folder.ok("run c.toml");
    let [first, second] = [0, 1].map(|n| format!("all/{}", folder.list("all", ".h5")[n]));
    assert_close(
        &folder.data(&second)["velocity_y"],
        folder.data(&first)["velocity_y"].iter().map(|u| 2.0 * u),
        0.0,
    );

    folder.write(
        "stored.toml",
        folder
            .ok(&format!("info {first} --config"))
            .prints(&["[[source]]", "signal = \"step\""])
            .stdout,
    );
    folder.ok(&format!("run stored.toml -o {first} --resume"));
    folder.refuses(
        &format!("run stored.toml -o {first} --resume --set source.phase=1"),
        &["--force"],
    );
    folder.refuses(
        &format!("run stored.toml -o {first} --resume --set time.settled=true"),
        &["--force"],
    );

    assert!(!folder.ok("compare stored.toml -o a").stderr.contains("kinetic solution is zero"));
    folder.ok("run stored.toml -o k.h5 --set closure.kind=kinetic");
    let [fluid, truth] = [&first, "k.h5"].map(|name| folder.data(name)["velocity_y"][32]);
    let rows = parse(&folder.text("a.csv"));
    assert_relative(rows[2]["navier-stokes"], (fluid / truth - 1.0).abs(), 1e-10, "its error");
    assert!(rows[0].text("euler").is_empty() && rows[2]["r13"] < rows[2]["navier-stokes"]);
    folder
        .bgk("compare stored.toml -o b --set time.settled=true")
        .ends(0, &["euler", "nothing settles"]);
}

#[test]
fn a_source_or_a_settled_state_that_cannot_be_is_refused() {
    let folder = Folder::new(FORCED);
    let settled = "--set time.settled=true";
    for (flags, words) in [
        (&*format!("{settled} --set closure.kind=euler"), ["time.settled", "does not decay"]),
        (
            &format!("{settled} --set closure.kind=super-burnett --set gas.tau=3"),
            ["time.settled", "does not decay"],
        ),
        (
            &format!("{settled} --set source.mode=[0,0,0]"),
            ["velocity_y has a mean", "nothing settles"],
        ),
        ("--set source.signal=pulse", ["source.0.duration", "missing"]),
        ("--set source.signal=pulse --set source.duration=0", ["source.0.duration", "positive"]),
        ("--set source.omega=1", ["source.0.omega", "harmonic"]),
        ("--set source.omgea=1", ["omgea", "omega"]),
        ("--set source.signal=sine", ["sine", "harmonic"]),
        ("--set source.signal=harmonic --set source.omega=1e12", ["time", "keep its phase"]),
        ("--set source.mode=[9,0,0]", ["source.0.mode", "cannot hold"]),
        (
            "--set source=[{kind='formula',field='density',formula='1',absolute=true}]",
            ["absolute", "rate of change"],
        ),
        ("--set source=[]", ["there is no start", "[[source]]"]),
    ] {
        folder.refuses(&format!("run c.toml {flags}"), &words);
    }
    let many = (0..17).map(|n| {
        format!(
            "{{kind='wave',field='density',amplitude=1,mode=[1,0,0],signal='harmonic',omega={n}}}"
        )
    });
    folder.refuses(
        &format!("run c.toml --set source=[{}]", Vec::from_iter(many).join(",")),
        &["limit of 16"],
    );
    folder.bgk("run c.toml --set source.amplitude=1").ends(0, &["too large for a linear theory"]);
    Folder::new(LINE)
        .refuses("run c.toml --set time.settled=true", &["time.settled", "add a [[source]]"]);
    Folder::new(FORCED.replace("source = [", "source = ").replace("}]", "}"))
        .refuses("run c.toml", &["double brackets"]);
}
