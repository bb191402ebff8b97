//! Kills, signals, full disks and rival runs.

use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::campaigns::{SIX, campaign};
use crate::support::*;

/// `line` with the faults of `faults.c`.
fn faulty(folder: &Folder, line: &str, faults: &[(&str, usize)]) -> Command {
    if !folder.path("faults.so").exists() {
        let mut compile = folder.program("cc", "-shared -fPIC -o faults.so");
        assert!(compile.arg(project("tests/cli/faults.c")).arg("-ldl").status().unwrap().success());
    }
    let mut command = folder.program(BGK, line);
    command.env("LD_PRELOAD", folder.path("faults.so"));
    command.envs(faults.iter().map(|(name, value)| (format!("FAULT_{name}"), value.to_string())));
    command
}

fn ran(mut command: Command) -> Ran {
    command.output().unwrap().into()
}

fn quiet(mut command: Command) -> Child {
    command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

/// Ten snapshots of 43 kB, and the bytes of their unbroken run.
fn ten_snapshots() -> (Folder, Vec<u8>) {
    let folder = Folder::new(BASE.replace("snapshots = 3", "snapshots = 10"));
    folder.ok("run c.toml");
    let whole = folder.bytes("out.h5");
    std::fs::remove_file(folder.path("out.h5")).unwrap();
    (folder, whole)
}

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
fn two_runs_cannot_write_one_output_with_or_without_locks() {
    for locks in [&[][..], &[("NO_LOCKS", 1)]] {
        for (folder, result) in
            [(Folder::new(BASE), "out.h5.partial"), (campaign(SIX), "out/campaign.toml")]
        {
            // SIGSTOP holds the first run in the middle of its writing.
            let mut first = quiet(faulty(
                &folder,
                "run c.toml",
                &[locks, &[("AFTER", 80_000), ("SIGNAL", 19)]].concat(),
            ));
            while !std::fs::read_to_string(format!("/proc/{}/status", first.id()))
                .unwrap()
                .contains("stopped")
            {
                assert!(first.try_wait().unwrap().is_none());
                std::thread::sleep(Duration::from_millis(5));
            }
            let before = folder.bytes(result);
            let rivals = ["", "--force", "--resume"]
                .map(|flag| ran(faulty(&folder, &format!("run c.toml {flag}"), locks)));
            first.kill().unwrap();
            first.wait().unwrap();
            rivals
                .into_iter()
                .for_each(|rival| drop(rival.ends(2, &["another run is writing out"])));
            assert!(folder.bytes(result) == before);
            ran(faulty(&folder, "run c.toml --resume", locks)).ends(0, &[]);
        }
    }
}
