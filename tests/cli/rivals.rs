//! Runs that want the same files, and files that are not ours.

use std::time::{Duration, SystemTime};

use crate::campaigns::{SIX, campaign};
use crate::faults::*;
use crate::support::*;

#[test]
fn two_runs_cannot_write_one_output_whatever_the_locks_do() {
    for locks in [&[][..], &[("NO_LOCKS", 1)], &[("ANY_LOCK", 1)]] {
        for (folder, result) in
            [(Folder::new(BASE), "out.h5.partial"), (campaign(SIX), "out/campaign.toml")]
        {
            let mut first = held(&folder, "run c.toml", locks);
            let before = folder.bytes(result);
            let rivals = ["", "--force", "--resume"]
                .map(|flag| ran(faulty(&folder, &format!("run c.toml {flag}"), locks)));
            first.kill().unwrap();
            first.wait().unwrap();
            for rival in rivals {
                rival.ends(
                    2,
                    &["another run is writing out", &format!("process {} on", first.id())],
                );
            }
            assert!(folder.bytes(result) == before);
            ran(faulty(&folder, "run c.toml --resume", locks)).ends(0, &[]);
        }
    }
}

#[test]
fn a_holder_on_another_host_counts_until_it_falls_silent() {
    let folder = Folder::new(BASE);
    let age = || {
        let lock = std::fs::File::options().write(true).open(folder.path("out.h5.lock")).unwrap();
        lock.set_modified(SystemTime::now() - Duration::from_secs(301)).unwrap();
    };
    folder.write("out.h5.lock", "my own notes");
    age();
    folder.refuses("run c.toml --force", &["out.h5.lock"]);
    folder.write("out.h5.lock", "77 on node12\n");
    folder.refuses("run c.toml --force", &["77 on node12", "delete out.h5.lock"]);
    age();
    folder.ok("run c.toml");
    assert_eq!(folder.list("", ""), ["c.toml", "out.h5", "out.xdmf"]);
}

#[test]
fn a_run_publishes_only_the_file_that_it_wrote() {
    for gzip in ["false", "true"] {
        let (folder, whole) = ten_snapshots();
        let first = held(&folder, &format!("run c.toml --set output.gzip={gzip}"), &[]);
        std::fs::remove_file(folder.path("out.h5.lock")).unwrap();
        let second = held(&folder, "run c.toml --force", &[]);
        let first = released(first);
        let published = folder.path("out.h5").exists();
        let locked = folder.path("out.h5.lock").exists();
        let second = released(second);
        first.ends(1, &["another run has replaced"]);
        second.ends(0, &[]);
        assert!(!published && locked && folder.bytes("out.h5") == whole);
    }
}

#[test]
fn a_result_that_lacks_snapshots_is_not_complete_whatever_its_name() {
    let (folder, whole) = ten_snapshots();
    ran(faulty(&folder, "run c.toml", &[("AFTER", 220_000)])).ends(1, &[]);
    std::fs::rename(folder.path("out.h5.partial"), folder.path("out.h5")).unwrap();
    assert!(!folder.ok("run c.toml --resume").stdout.contains("is complete already"));
    assert!(folder.bytes("out.h5") == whole);
}

#[test]
fn a_shard_is_refused_while_another_has_one_of_its_cases() {
    let folder = campaign(SIX);
    let first = held(&folder, "run c.toml --shard 1/2", &[]);
    let others =
        ["", "--shard 0/3", "--shard 0/2"].map(|flag| folder.bgk(&format!("run c.toml {flag}")));
    let first = released(first);
    let [whole, overlapping, disjoint] = others;
    whole.ends(2, &["another run is writing out"]);
    overlapping.ends(2, &["another run is writing out"]);
    disjoint.ends(0, &[]);
    first.ends(0, &[]).prints(&["6 of 6 complete"]);
}

#[test]
fn a_users_own_xdmf_file_is_untouched_without_force() {
    let folder = Folder::new(BASE);
    folder.write("out.xdmf", "mine");
    folder.refuses("run c.toml", &["out.xdmf exists", "--force"]);
    folder.refuses("run c.toml --resume", &["out.xdmf exists"]);
    folder.ok("run c.toml --set output.full_fields=false");
    assert_eq!(folder.text("out.xdmf"), "mine");
    folder.ok("run c.toml --force");

    let ours = folder.text("out.xdmf");
    std::fs::remove_file(folder.path("out.h5")).unwrap();
    folder.ok("run c.toml");
    let edited = ours.replace("</Domain>", "<!-- mine --></Domain>");
    folder.write("out.xdmf", &edited);
    folder.ok("run c.toml --resume");
    assert!(ours.contains("velocity_x") && folder.text("out.xdmf") == edited);
}

#[test]
fn a_partial_file_that_cannot_be_read_is_untouched_without_force() {
    let folder = Folder::new(BASE);
    folder.ok("run c.toml --output later.h5");
    folder.set_format_version("later.h5", 99);
    for (bytes, cause) in
        [(b"mine".to_vec(), "not a readable HDF5"), (folder.bytes("later.h5"), "upgrade bgk")]
    {
        folder.write("out.h5.partial", &bytes);
        folder.refuses("run c.toml", &["out.h5.partial", cause, "--force"]);
        folder.refuses("run c.toml --resume", &["out.h5.partial", cause]);
        assert!(folder.bytes("out.h5.partial") == bytes);
    }
    folder.ok("run c.toml --force");
}

#[test]
fn a_demand_for_hdf5s_locks_is_named_where_there_are_none() {
    let folder = Folder::new(BASE);
    folder.ok("run c.toml");
    for (line, status) in
        [("run c.toml --force", 1), ("run c.toml --resume", 2), ("info out.h5", 2)]
    {
        let mut run = faulty(&folder, line, &[("NO_LOCKS", 1)]);
        run.env("HDF5_USE_FILE_LOCKING", "TRUE");
        ran(run).ends(status, &["HDF5_USE_FILE_LOCKING=TRUE", "unset it"]);
    }
}
