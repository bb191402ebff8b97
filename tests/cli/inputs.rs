//! Configs as people write them, and as they mistype them.

use crate::support::*;

fn data_of(config: impl AsRef<[u8]>) -> std::collections::BTreeMap<String, Vec<f64>> {
    let folder = Folder::new(config);
    folder.ok("run c.toml");
    folder.data("out.h5")
}

#[test]
fn every_usual_encoding_gives_the_same_run() {
    let clean = data_of(BASE);
    let text = format!("# Größe, 5 µm\n{BASE}");
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let mut files = vec![
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into(),
        text.chars().map(|c| c as u8).collect(),
    ];
    for text in [&text, &marked] {
        files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        files.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
    }
    files.iter().enumerate().for_each(|(n, bytes)| assert!(data_of(bytes) == clean, "file {n}"));
}

#[test]
fn text_in_an_unknown_code_page_is_not_guessed() {
    let latin: Vec<u8> = BASE.replace("out.h5", "größe.h5").chars().map(|c| c as u8).collect();
    Folder::new(latin).refuses("run c.toml", &["c.toml:24", "UTF-8"]);
}

#[test]
fn numbers_and_words_are_what_they_are_however_written() {
    let with = |tau: &str, points: &str, end: &str, kind: &str| {
        let text = BASE.replace("0.1", tau).replace("[12, 10, 9]", points).replace("2.0", end);
        data_of(format!("{text}[closure]\nkind = '{kind}'"))
    };
    let clean = with("1.0", "[6, 6, 6]", "2.0", "navier-stokes");
    assert!(with("1", "6.0", "2", "Navier-Stokes") == clean);
    assert!(with("1e0", "[6.0, 6, 6]", "2", "navier_stokes") == clean);
}

#[test]
fn a_negative_mode_is_the_same_wave() {
    assert!(data_of(BASE.replace("[2, 0, 0]", "[-2, 0, 0]")) == data_of(BASE));
}

#[test]
fn a_bad_tau_is_named_wherever_it_comes_from() {
    for bad in ["0", "-1", "nan", "inf", "\"0,1\"", "\"0.1m\""] {
        Folder::new(BASE.replace("0.1", bad)).refuses("run c.toml", &["gas.tau", "c.toml:2:7"]);
        Folder::new(format!("{BASE}[sweep]\n'gas.tau' = [0.1, {bad}]"))
            .refuses("run c.toml", &["gas.tau", "c.toml:26:19"]);
        Folder::new(BASE).refuses(&format!("run c.toml --set gas.tau={bad}"), &["--set gas.tau"]);
        Folder::new("").refuses(&format!("spectrum --tau {bad}"), &["--tau"]);
    }
}

#[test]
fn mistakes_show_their_line_and_the_way_out() {
    let argon = "name = 'argon'\npressure = 1e5\ntemperature";
    let cases: &[(&str, &str, &[&str])] = &[
        ("tau =", "tua =", &["2 | tua = 0.1", "did you mean `tau`"]),
        (
            "[time]",
            "[closure]\nkind = 'navier_stoks'\n[time]",
            &["c.toml:20", "did you mean `navier-stokes`"],
        ),
        ("[time]", "[Time]", &["did you mean `time`"]),
        ("[time]", "[sweep]\n'gas.tua' = [1]\n[time]", &["c.toml:20", "did you mean `tau`"]),
        ("width = 1.2", "", &["c.toml:7", "initial.0.width", "missing"]),
        ("width = 1.2", "width = 0", &["c.toml:11", "positive"]),
        ("\"density\"", "\"pressure\"", &["c.toml:9", "follows from"]),
        ("\"density\"", "“density”", &["c.toml:9", "straight quotes"]),
        ("\"density\"", "density", &["c.toml:9", "in quotes"]),
        ("0.1", "0,1", &["c.toml:2", "with a point"]),
        ("tau = ", "tau\u{a0}= ", &["c.toml:2", "non-breaking"]),
        ("\"out.h5\"", "\"C:\\work\\out.h5\"", &["forward slashes"]),
        ("[12, 10, 9]", "[12, 10]", &["three, for x, y and z"]),
        ("[12, 10, 9]", "12.5", &["whole number"]),
        ("[12, 10, 9]", "[4, 6, 6]", &["c.toml:17", "cannot hold mode 2", "at least 5 points"]),
        ("snapshots = 3", "at = [1.0]", &["either `at`"]),
        ("end = 2.0\nsnapshots = 3", "at = [1.0, 0.5]", &["c.toml:20:12", "later"]),
        ("snapshots = 3", "snapshots = 1", &["at = [2.0]"]),
        ("tau = 0.1", "tau = 0.1\nprandtl = 0.7", &["shakhov or es-bgk"]),
        ("tau = 0.1", "tau = 0.1\nmodel = 'shakhov'\nprandtl = 2", &["c.toml:4", "0.5 to 1.5"]),
        ("tau = 0.1", &format!("tau = 0.1\n{argon} = 300"), &["either tau"]),
        ("tau = 0.1", &format!("{argon} = 300"), &["domain.length", "missing"]),
        ("tau = 0.1", &format!("{argon} = 20"), &["200 to 1000 K"]),
        ("tau = 0.1", &format!("{argon} = 300\nmolar_mass = 39.9"), &["kg/mol"]),
    ];
    for (old, new, words) in cases {
        let folder = Folder::new(BASE.replacen(old, new, 1));
        folder.refuses("run c.toml", words);
        folder.refuses("check c.toml", words);
    }
}

#[test]
fn a_mode_at_or_past_nyquist_is_refused() {
    for mode in ["3", "-3", "4", "-9223372036854775808"] {
        Folder::new(BASE).refuses(
            &format!("run c.toml --set domain.points=6 --set initial.1.mode=[{mode},0,0]"),
            &["cannot hold"],
        );
    }
}

#[test]
fn sizes_past_the_limits_are_refused_with_size_and_limit() {
    let folder = Folder::new(BASE);
    folder.refuses(
        "run c.toml --set domain.points=100000",
        &["100000 × 100000 × 100000", "68719476736"],
    );
    folder.refuses("run c.toml --set time.snapshots=1e9", &["1000000000", "limit of 1000000"]);
    folder.refuses(
        "run c.toml --set domain.points=4096 --set time.snapshots=1e5 --set gas.tau=0.5",
        &["PiB of disk", "is free"],
    );
    folder.refuses(
        "run c.toml --set domain.points=4096 --set closure.kind=euler --set output.fields=[]",
        &["of memory", "is available"],
    );
    let range = "{ from = 0.1, to = 0.2, count = 1000 }";
    let billion = format!(
        "{BASE}[sweep]\n'gas.tau' = {range}\n'time.end' = {range}\n'initial.0.width' = {range}"
    );
    Folder::new(billion).refuses("run c.toml", &["1000000000 cases", "limit of 100000"]);
    Folder::new("#".repeat(5 << 20)).refuses("run c.toml", &["4 MiB"]);
    Folder::new(format!("a = {}", "[".repeat(100_000))).refuses("run c.toml", &["not valid TOML"]);
}

#[test]
fn content_past_the_critical_wave_number_is_removed_relaxed_or_refused() {
    let folder = Folder::new(BASE.replace("0.1", "1.0"));
    folder.refuses(
        "run c.toml --set initial.0.amplitude=0",
        &["k_crit = 1.2533", "relax", "kinetic"],
    );
    folder.refuses(
        "run c.toml --set closure.beyond_critical=error",
        &["k_crit = 1.2533", "truncate"],
    );
    folder
        .ok("run c.toml --set closure.beyond_critical=error --set gas.tau=0.1 --output smooth.h5");
    folder.bgk("run c.toml").ends(0, &["warning", "is removed"]);
    assert!(
        folder.open("out.h5").attr("removed_fraction").unwrap().read_scalar::<f64>().unwrap() > 0.9
    );

    folder.ok("run c.toml --set closure.beyond_critical=relax --set initial.0.amplitude=0 --force");
    let data = folder.data("out.h5");
    assert_close(
        &data["velocity_y"][2 * 1080..],
        data["velocity_y"][..1080].iter().map(|u| u * (-2f64).exp()),
        1e-18,
    );
}

#[test]
fn super_burnett_warns_and_never_stores_an_overflow() {
    let folder =
        Folder::new(format!("{BASE}[closure]\nkind = 'super-burnett'").replace("0.1", "0.5"));
    folder.bgk("run c.toml --set time.end=9").ends(1, &["unstable from k = 1.4503", "overflow"]);
    folder
        .bgk("run c.toml --set time.end=0.3 --set output.precision=f32")
        .ends(1, &["single precision"]);
    assert_eq!(folder.list("", ""), ["c.toml"]);
    folder.bgk("run c.toml --set time.end=0.01").ends(0, &["warning", "unstable"]);
    assert!(folder.data("out.h5").values().flatten().all(|value| value.is_finite()));
}

#[test]
fn a_formula_is_sampled_on_the_grid_and_checked() {
    let folder = Folder::new(BASE.replace("[12, 10, 9]", "[12, 10, 9]\nlength = [3, 5, 7]"));
    let run = |formula: &str| {
        format!(
            "run c.toml --set initial=[{{kind='formula',field='temperature',formula='{formula}'}}]"
        )
    };
    folder.refuses(&run("1/x"), &["temperature", "[0.0, 0.0, 0.0]", "finite"]);
    folder.refuses(&run("sin(t)"), &["unknown variable `t`"]);
    folder.refuses(&run("2x"), &["from `x` on", "products with *"]);
    folder.ok(&(run("-sin(2*pi*x/Lx)^2*cos(2*pi*(y/5-z/Lz))") + " --set gas.tau=0.01"));
    let want = (0..1080).map(|n| {
        let [x, y, z] = [(n % 12, 12.0), (n / 12 % 10, 10.0), (n / 120, 9.0)]
            .map(|(i, n)| std::f64::consts::TAU * f64::from(i) / n);
        -x.sin().powi(2) * (y - z).cos()
    });
    assert_close(&folder.data("out.h5")["temperature"][..1080], want, 1e-14);
}

#[test]
fn numbers_in_quotes_are_numbers() {
    let quoted = BASE
        .replace("0.1", "'0.1'")
        .replace("[12, 10, 9]", "['12', 10, '9.0']")
        .replace("= 3", "= ' 3'");
    assert!(data_of(quoted) == data_of(BASE));
}

#[test]
fn a_missing_key_is_shown_with_an_example() {
    for (line, example) in [
        ("tau = 0.1", "`tau = 0.1`"),
        ("points = [12, 10, 9]", "`points = [64, 64, 64]`"),
        ("mode = [2, 0, 0]", "`mode = [1, 0, 0]`"),
        ("field = \"density\"", "`field = \"density\"`"),
    ] {
        Folder::new(BASE.replace(line, "")).refuses("run c.toml", &["missing", example]);
    }
    Folder::new(BASE.replace("gaussian", "gausian"))
        .refuses("run c.toml", &["c.toml:8", "did you mean `gaussian`"]);
    Folder::new(BASE.replace("width", "widht"))
        .refuses("run c.toml", &["c.toml:11", "did you mean `width`"]);
}

#[test]
fn an_override_acts_on_a_results_own_config_as_on_the_original() {
    let argon = std::fs::read_to_string(project("configs/argon-grating.toml")).unwrap();
    for (original, change) in [
        (BASE, "closure.kind=kinetic"),
        (&argon, "gas.name=helium"),
        (&argon, "gas.temperature=900"),
    ] {
        let folder = Folder::new(original);
        folder.ok("run c.toml --output first.h5");
        folder.write("stored.toml", folder.ok("info first.h5 --config").stdout);
        folder.ok("run stored.toml --resume").prints(&["complete already"]);
        folder.ok(&format!("run c.toml --set {change} --output want.h5"));
        assert_eq!(
            folder.ok(&format!("run stored.toml --set {change} --output got.h5")).stderr,
            ""
        );
        assert!(
            folder.data("got.h5") == folder.data("want.h5")
                && folder.data("got.h5") != folder.data("first.h5")
        );
    }
}
