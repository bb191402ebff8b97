//! Kills, signals and failing disks.

use std::time::Instant;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::campaigns::{SIX, campaign};
use crate::faults::*;
use crate::support::*;

/// `BGK_KILLS=200` repeats this more often.
#[test]
fn kills_at_random_moments_lose_nothing() {
    let kills = std::env::var("BGK_KILLS").map_or(8, |count| count.parse().unwrap());
    let mut random = TestRunner::new(bgk_reference::seeded(1));
    let single = Folder::new(
        BASE.replace("out.h5", "out/one.h5")
            .replace("[12, 10, 9]", "40")
            .replace("snapshots = 3", "snapshots = 60"),
    );
    let sweep =
        campaign("'output.gzip' = [0, 1]\n'gas.tau' = { from = 0.01, to = 0.1, count = 12 }");
    for folder in [single, sweep] {
        let began = Instant::now();
        folder.ok("run c.toml");
        let duration = began.elapsed();
        let whole: Vec<_> = folder
            .list("out", "")
            .into_iter()
            .map(|name| (folder.bytes(&format!("out/{name}")), name))
            .collect();
        let mut landed = 0;
        while landed < kills / 2 {
            std::fs::remove_dir_all(folder.path("out")).unwrap();
            let mut run = quiet(folder.program(BGK, "run c.toml"));
            std::thread::sleep(
                duration.mul_f64((0.0..1.0f64).new_tree(&mut random).unwrap().current()),
            );
            run.kill().unwrap();
            landed += usize::from(run.wait().unwrap().code().is_none());
            let intact = |(bytes, name): &(Vec<u8>, String)| {
                std::fs::read(folder.path("out").join(name)).ok().map(|now| now == *bytes)
            };
            assert!(
                whole.iter().all(|file| intact(file) != Some(false)),
                "a bad file under a final name"
            );
            folder.ok("run c.toml --resume");
            assert!(
                whole.iter().all(|file| intact(file) == Some(true)),
                "resuming gave other data"
            );
        }
    }
}

#[test]
fn a_signal_stops_the_run_and_keeps_its_whole_snapshots() {
    for signal in [2, 15] {
        let (folder, whole) = ten_snapshots();
        ran(faulty(&folder, "run c.toml --threads 1", &[("AFTER", 220_000), ("SIGNAL", signal)]))
            .ends(-(signal as i32), &["--resume"]);
        assert_eq!(folder.list("", ".lock"), [""; 0]);
        folder.ok("info out.h5.partial").prints(&["4 of 10 snapshots"]);
        folder.refuses("run c.toml", &["unfinished", "--resume"]);
        folder.refuses("run c.toml --resume --set gas.tau=0.2", &["has changed"]);
        folder.refuses(
            "run c.toml --output b.h5 --set initial=[{kind='file',path='out.h5.partial'}]",
            &["not finished"],
        );
        // Six snapshots fit in what may still be written; seven would not.
        ran(faulty(&folder, "run c.toml --resume", &[("AFTER", 270_000)]))
            .ends(0, &[])
            .prints(&["4 snapshots complete already"]);
        assert!(folder.bytes("out.h5") == whole);
    }
}

#[test]
fn a_disk_that_fills_at_any_point_loses_nothing() {
    let (folder, whole) = ten_snapshots();
    for after in [0, 3_000, 60_000, 400_000] {
        ran(faulty(&folder, "run c.toml", &[("AFTER", after)]))
            .ends(1, &["No space left", "--resume"]);
        assert!(!folder.path("out.h5").exists());
        folder.ok("run c.toml --resume");
        assert!(folder.bytes("out.h5") == whole);
        std::fs::remove_file(folder.path("out.h5")).unwrap();
    }
    ran(faulty(&folder, "run c.toml --set output.gzip=true", &[("AFTER", 600_000)]))
        .ends(1, &["No space left"]);
    folder
        .ok("run c.toml --set output.gzip=true --resume")
        .prints(&["10 snapshots complete already"]);

    let folder = campaign(SIX);
    ran(faulty(&folder, "run c.toml", &[("AFTER", 400_000)])).ends(1, &["No space left", "failed"]);
    folder.ok("run c.toml --resume").prints(&["6 of 6 complete"]);
    assert_eq!(folder.list("out", "").len(), 15);
}

#[test]
fn a_file_size_limit_is_an_error_and_not_a_kill() {
    let (folder, whole) = ten_snapshots();
    let mut limited = folder.program("sh", "-c");
    limited.args(["ulimit -f 100 && exec \"$0\" run c.toml", BGK]);
    ran(limited).ends(1, &["file-size limit", "ulimit -f"]);
    folder.ok("run c.toml --resume");
    assert!(folder.bytes("out.h5") == whole);
}

#[test]
fn force_keeps_the_old_result_until_the_new_one_is_whole() {
    let (folder, new) = ten_snapshots();
    folder.ok("run c.toml --set gas.tau=0.01");
    let old = folder.bytes("out.h5");
    assert_eq!(
        ran(faulty(&folder, "run c.toml --force", &[("AFTER", 300_000), ("SIGNAL", 9)])).status,
        Some(-9)
    );
    assert!(folder.bytes("out.h5") == old);
    folder.ok("run c.toml --resume");
    assert!(folder.bytes("out.h5") == new);
}

#[test]
fn progress_is_recorded_only_after_a_sync() {
    let folder = Folder::new(BASE);
    let trace = ran(faulty(&folder, "run c.toml", &[("TRACE", 1)])).ends(0, &[]).stderr;
    let flags = folder.open("out.h5").dataset("complete").unwrap().offset().unwrap();
    let is_flag = |line: &&str| (0..3).any(|n| *line == format!("write {}", flags + n));
    let lines: Vec<_> = trace.lines().collect();
    assert!(lines.iter().any(is_flag) && lines.ends_with(&["sync"]));
    assert!(lines.windows(2).all(|pair| !is_flag(&pair[1]) || pair[0] == "sync"), "{trace}");
}

#[test]
fn the_two_signals_of_timeout_are_one_orderly_stop() {
    let (folder, _) = ten_snapshots();
    ran(faulty(
        &folder,
        "run c.toml --threads 1",
        &[("AFTER", 220_000), ("SIGNAL", 15), ("TWICE", 1)],
    ))
    .ends(-15, &["--resume"]);
    folder.ok("info out.h5.partial").prints(&["4 of 10 snapshots"]);
}

#[test]
fn a_sigint_that_is_ignored_on_entry_stays_ignored() {
    let (folder, whole) = ten_snapshots();
    let mut shell = folder.program("sh", "-c");
    shell.args(["trap '' INT && exec \"$0\" run c.toml", BGK]);
    ran(with_faults(&folder, shell, &[("AFTER", 220_000), ("SIGNAL", 2)])).ends(0, &[]);
    assert!(folder.bytes("out.h5") == whole);
}

/// The library is the subject, so the test runs itself again with the fault.
#[test]
fn a_writer_whose_sync_has_failed_does_not_finish() {
    use bgk_hydro::output::{OutputError, Writer};
    if std::env::var_os("FAULT_SYNC").is_none() {
        let folder = Folder::new(BASE);
        let this = std::env::current_exe().unwrap();
        let again = folder.program(this.to_str().unwrap(), "a_writer_whose_sync_has_failed");
        ran(with_faults(&folder, again, &[("SYNC", 1)])).ends(0, &[]).prints(&["1 passed"]);
        return assert_eq!(folder.list("", ".h5"), [""; 0]);
    }
    let config = bgk_config::Config::parse(BASE, &[]).unwrap();
    let bgk_config::Solution { case, mut solver, .. } =
        config.solve(config.case(0).unwrap()).unwrap();
    let mut writer = Writer::create(&case.path, &case.layout, solver.coverage()).unwrap();
    (0..3).for_each(|index| writer.write(&mut solver, index, &|| false).unwrap());
    assert!(matches!(writer.checkpoint(), Err(OutputError::Io { .. })));
    assert_eq!(writer.missing(), [0, 1, 2]);
    assert!(matches!(writer.finish(), Err(OutputError::Missing(0))));
}
