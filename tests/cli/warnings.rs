//! Starts that run, but would mislead without a word.

use crate::support::*;

fn stderr(term: &str, settings: &str) -> String {
    Folder::new(LINE).ok(&format!("check c.toml --set initial=[{{{term}}}] {settings}")).stderr
}

fn formula(text: &str) -> String {
    format!("kind='formula',field='density',formula='1e-3*({text})'")
}

#[test]
fn every_kind_of_start_that_the_grid_does_not_resolve_is_warned_of() {
    let gaussian = |width| format!("kind='gaussian',field='density',amplitude=1e-3,width={width}");
    let random = |spectrum| {
        format!("kind='random',field='velocity_y',amplitude=1e-3,seed=1,spectrum='{spectrum}'")
    };
    let coarse = [
        gaussian(0.03),
        formula("exp(-(x-pi)^2/0.0018)"),
        formula("cos(30*x)"),
        formula("x"),
        random("1/k"),
    ];
    let fine = [
        gaussian(0.5),
        formula("exp(cos(x))"),
        formula("cos(15*x)"),
        formula("1"),
        random("exp(-k^2/4)"),
    ];
    for points in ["[33,1,1]", "[32,1,1]", "[33,32,31]"] {
        let settings = format!("--set domain.points={points}");
        coarse.iter().for_each(|term| {
            assert!(stderr(term, &settings).contains("does not resolve"), "{term} on {points}")
        });
        fine.iter().for_each(|term| assert_eq!(stderr(term, &settings), "", "{term} on {points}"));
    }
    assert!(
        stderr(&formula("cos(x)*cos(9*z)"), "--set domain.points=[9,9,9]")
            .contains("does not resolve")
    );
}

#[test]
fn every_kind_of_start_that_is_too_large_is_warned_of() {
    for term in [
        "kind='gaussian',field='temperature',amplitude=SIZE,width=1",
        "kind='wave',field='velocity_z',amplitude=-SIZE,mode=[1,0,0]",
        "kind='eigenmode',branch='acoustic',amplitude=SIZE,mode=[1,0,0]",
        "kind='taylor-green',amplitude=SIZE",
        "kind='random',field='density',amplitude=SIZE,seed=1,spectrum='exp(-k^2)'",
        "kind='formula',field='density',formula='SIZE*sin(x)'",
    ] {
        let [large, small] = ["0.3", "0.02"]
            .map(|size| stderr(&term.replace("SIZE", size), "--set domain.points=16"));
        assert!(
            large.contains("too large for a linear theory") && small.is_empty(),
            "{term}: {large}{small}"
        );
    }
    let whole = "kind='formula',field='density',formula='1+1e-3*cos(x)'";
    assert!(stderr(whole, "").contains("100 %"));
    assert_eq!(stderr(&format!("{whole},absolute=true"), ""), "");
}

#[test]
fn an_equilibrium_start_that_is_amplified_is_warned_of_with_its_factor() {
    let folder = Folder::new(LINE.replace("kinetic", "spectral").replace("density", "temperature"));
    let line = |tau| {
        format!(
            "run c.toml --force --set gas.model=shakhov --set closure.start=equilibrium --set gas.tau={tau}"
        )
    };
    assert_eq!(folder.ok(&line(0.1)).stderr, "");
    let warning = folder.ok(&line(0.97)).stderr;
    let factor = (folder.data("out.h5")["norm_squared"][0] / 0.75e-6).sqrt();
    assert!(
        factor > 3.0 && warning.contains(&format!("amplifies the start {factor:.2} times")),
        "{factor}: {warning}"
    );
}

#[test]
fn a_time_at_which_rounding_decides_the_phase_is_refused() {
    let folder = Folder::new(LINE.replace("1.0]", "1e17]"));
    for line in ["run c.toml --set closure.kind=euler", "run c.toml --set gas.tau=1e-30"] {
        folder.refuses(line, &["time", "phase", "earlier"]);
    }
    folder.bgk("compare c.toml").ends(0, &["cells of euler are empty"]);
}

#[test]
fn every_command_warns_of_a_noble_gas_without_a_model() {
    let config = "gas = { name = 'argon', temperature = 300, pressure = 3e5 }
        domain = { points = [8, 1, 1], length = 1e-5 }
        initial = [{ kind = 'wave', field = 'temperature', amplitude = 1, mode = [1, 0, 0] }]
        time.at = [1e-9]";
    let folder = Folder::new(config);
    let gas = "--gas argon --temperature 300 --pressure 3bar";
    let light = format!("{gas} --wavelength 403nm --angle 90");
    folder.write("line.csv", folder.ok(&format!("scattering {light}")).stdout);
    let by_flags = [
        format!("scattering {light}"),
        format!("fit line.csv {light}"),
        format!("spectrum {gas}"),
        format!("critical {gas}"),
        format!("slab slip {gas}"),
    ];
    let by_config = ["check c.toml", "run c.toml --force", "compare c.toml --force"];
    let by_flags = by_flags.iter().map(|line| (line.as_str(), "--model bgk"));
    for (line, choice) in by_flags.chain(by_config.map(|line| (line, "--set gas.model=bgk"))) {
        assert_eq!(folder.ok(line).stderr.matches("a third too little heat").count(), 1, "{line}");
        assert!(!folder.ok(&format!("{line} {choice}")).stderr.contains("warning"), "{line}");
    }
}
