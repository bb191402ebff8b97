//! Sweeps.

use std::os::unix::fs::MetadataExt;

use bgk_reference::{assert_relative, parse};

use crate::support::*;

pub fn campaign(sweep: &str) -> Folder {
    Folder::new(format!("{}[sweep]\n{sweep}", BASE.replace("out.h5", "out")))
}

pub const SIX: &str =
    "'gas.tau' = [0.02, 0.05, 0.1]\n'closure.kind' = ['spectral', 'navier-stokes']";

#[test]
fn each_case_is_the_run_of_its_values() {
    let folder = campaign(SIX);
    folder.ok("check c.toml").prints(&[
        "3_tau=0.05_kind=navier-stokes.h5",
        "6 cases",
        "disk",
        "memory",
    ]);
    folder.ok("run c.toml").prints(&["6 of 6 complete"]);
    folder.write("one.toml", BASE);
    for (n, row) in parse(&folder.text("out/summary.csv")).iter().enumerate() {
        let tau = [0.02, 0.05, 0.1][n / 2];
        let kind = ["spectral", "navier-stokes"][n % 2];
        assert_eq!(
            (row["gas.tau"], row.text("closure.kind"), row.text("status")),
            (tau, kind, "complete")
        );
        folder.ok(&format!("run one.toml --force --set gas.tau={tau} --set closure.kind={kind}"));
        let data = folder.data("out.h5");
        assert!(folder.data(&format!("out/{}", row.text("file"))) == data);
        assert_eq!(row["norm_squared_last"], data["norm_squared"][2]);
    }
    let report = folder.text("out/report.html");
    assert_eq!(report.matches("<svg").count(), 8);
    assert!(
        !report.contains("<script") && !report.contains("href=\"http") && !report.contains("src=")
    );
    assert_eq!(folder.list("out", "").len(), 15);
}

#[test]
fn ranges_and_every_spelling_of_a_key_work() {
    let folder = campaign(
        "gas.tau = { from = 1e-3, to = 0.1, count = 3, scale = 'log' }\n\
         'initial[0].width' = { from = 1.1, to = 1.4, count = 4 }\n\
         'domain.points.0' = { from = 8, to = 12, count = 2 }",
    );
    folder.ok("run c.toml");
    let rows = parse(&folder.text("out/summary.csv"));
    assert_eq!(rows.len(), 24);
    assert_eq!(rows[11].text("file"), "11_tau=0.01_width=1.2_domain.points.0=12.h5");
    assert_relative(
        rows[11]["gas.tau"] + rows[11]["initial.0.width"],
        0.01 + 1.2,
        0.0,
        "round values",
    );
    folder.ok("check c.toml --set gas.tau=0.2").prints(&["8 cases"]);
    folder.ok("check c.toml --set sweep.time.end=[1,2]").prints(&["48 cases"]);
}

#[test]
fn all_cases_are_checked_before_any_runs() {
    campaign("'domain.points' = [8, 4]")
        .refuses("run c.toml", &["cannot hold mode 2", "in the case points=4"]);
    campaign("'gas.tau' = [0.1, 1]")
        .refuses("run c.toml --set initial.0.amplitude=0", &["k_crit", "tau=1"]);
    campaign("'gas.tau' = []").refuses("run c.toml", &["c.toml:26", "list of values"]);
    campaign("'initial.width' = [1]").refuses("run c.toml", &["initial.0.width"]);
    campaign("'initial.2.width' = [1]").refuses("run c.toml", &["no entry `2`"]);
    campaign(SIX).refuses("run c.toml --shard 2/2", &["from 0"]);
}

#[test]
fn a_failed_case_stops_no_other_and_sets_the_status() {
    let folder = campaign("'closure.kind' = ['burnett', 'super-burnett', 'r13']");
    folder.bgk("run c.toml --set gas.tau=2").ends(1, &["overflow", "1 case failed"]);
    assert_eq!(folder.list("out", ".h5"), ["0_kind=burnett.h5", "2_kind=r13.h5"]);
    let summary = folder.text("out/summary.csv");
    assert!(
        summary
            .lines()
            .nth(2)
            .is_some_and(|line| line.contains(",failed,") && line.contains("overflow"))
    );
    assert!(folder.text("out/report.html").contains("2 of 3 complete, 1 failed"));
}

#[test]
fn resume_redoes_only_what_is_missing_and_only_for_the_same_campaign() {
    let folder = campaign(SIX);
    folder.ok("run c.toml");
    let names = folder.list("out", ".h5");
    let summary = folder.text("out/summary.csv");
    let inode = || folder.path(&format!("out/{}", names[0])).metadata().unwrap().ino();
    let before = inode();
    folder.refuses("run c.toml", &["exists", "--resume", "--force"]);
    folder.refuses("plot out", &["is a folder", "report.html"]);
    folder.refuses("run c.toml --resume --set time.end=3", &["different campaign"]);
    std::fs::remove_file(folder.path(&format!("out/{}", names[4]))).unwrap();
    folder.ok("run c.toml --resume").prints(&["1 written, 5 complete already"]);
    assert_eq!((inode(), folder.text("out/summary.csv")), (before, summary));

    // A forced campaign that stops half way is finished by resuming.
    folder.ok("run c.toml --force --set time.end=3 --shard 0/2").prints(&["3 pending"]);
    folder.ok("run c.toml --resume --set time.end=3").prints(&["3 written, 3 complete already"]);
}

#[test]
fn shards_that_run_at_once_make_the_whole_campaign() {
    let whole = campaign(SIX);
    let shared = campaign(SIX);
    whole.ok("run c.toml");
    let start = |n| {
        shared
            .program(BGK, &format!("run c.toml --shard {n}/4"))
            .stdout(std::process::Stdio::null())
            .spawn()
    };
    for mut shard in (0..4).map(start).collect::<Vec<_>>().into_iter().map(Result::unwrap) {
        assert!(shard.wait().unwrap().success());
    }
    assert_eq!(shared.list("out", ""), whole.list("out", ""));
    for name in whole.list("out", "") {
        assert!(
            shared.bytes(&format!("out/{name}")) == whole.bytes(&format!("out/{name}")),
            "{name}"
        );
    }
}

#[test]
fn users_text_stays_text_in_names_csv_html_and_xml() {
    let folder = campaign("# </pre><script>");
    folder.write("<b>&.toml", folder.text("c.toml"));
    folder.ok("run <b>&.toml --set initial=[{kind='formula',field='density'}] --set sweep.initial.0.formula=['-cos(x)/2','max(1,2)']");
    assert_eq!(folder.list("out", ".h5"), ["0_formula=-cos_x__2.h5", "1_formula=max_1_2_.h5"]);
    let summary = folder.text("out/summary.csv");
    let report = folder.text("out/report.html");
    assert!(summary.contains(",'-cos(x)/2,") && summary.contains(",\"max(1,2)\","));
    assert!(report.contains("<h1>&lt;b&gt;&amp;.toml</h1>") && !report.contains("<script"));
    folder.write("one.toml", BASE);
    folder.ok("run one.toml --output a<&>.h5");
    assert!(folder.text("a<&>.xdmf").contains(">./a&lt;&amp;&gt;.h5:/density<"));
}

#[test]
fn a_part_of_a_swept_value_is_set_in_each_case() {
    let folder = campaign("'domain.points' = [[8, 6, 6], 10]");
    folder.ok("run c.toml --set domain.points.2=1");
    let shapes = folder
        .list("out", ".h5")
        .into_iter()
        .map(|name| folder.open(&format!("out/{name}")).dataset("density").unwrap().shape());
    assert_eq!(Vec::from_iter(shapes), [[3, 1, 6, 8], [3, 1, 10, 10]]);
    folder.refuses(
        "run c.toml --set domain.points.2=0.5",
        &["--set domain.points.2", "whole number"],
    );
}
