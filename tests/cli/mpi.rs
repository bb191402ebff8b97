//! Two ranks of Open MPI on this host.

use crate::campaigns::{SIX, campaign};
use crate::support::*;

fn mpirun(folder: &Folder, line: &str) -> Ran {
    let local = "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";
    let mut command = folder.program(
        "mpirun",
        &format!("--allow-run-as-root --oversubscribe --timeout 120 {local} -n 2"),
    );
    command.arg(BGK).args(line.split_whitespace()).output().unwrap().into()
}

#[test]
fn ranks_share_the_snapshots_of_one_run() {
    let config = BASE.replace("snapshots = 3", "snapshots = 7");
    let (alone, shared) = (Folder::new(&config), Folder::new(&config));
    alone.ok("run c.toml");
    assert_eq!(mpirun(&shared, "run c.toml").ends(0, &[]).stdout.matches("time taken").count(), 1);
    assert!(shared.bytes("out.h5") == alone.bytes("out.h5"));
    mpirun(&shared, "run c.toml --resume").ends(0, &[]).prints(&["complete already"]);
}

#[test]
fn ranks_share_the_cases_of_a_campaign() {
    let (alone, shared) = (campaign(SIX), campaign(SIX));
    alone.ok("run c.toml");
    mpirun(&shared, "run c.toml").ends(0, &[]).prints(&["6 written"]);
    for name in alone.list("out", "") {
        assert!(
            shared.bytes(&format!("out/{name}")) == alone.bytes(&format!("out/{name}")),
            "{name}"
        );
    }
}

#[test]
fn a_failing_rank_ends_the_job_with_its_message() {
    let folder = Folder::new(BASE.replace("end = 2.0\nsnapshots = 3", "at = [0, 50]"));
    mpirun(&folder, "run c.toml --set closure.kind=super-burnett --set gas.tau=2")
        .ends(1, &["overflow", "rank 1 failed"]);
    folder.write("out.h5", "taken");
    mpirun(&folder, "run c.toml").ends(2, &["out.h5 exists", "rank 0 failed"]);
}

#[test]
fn a_failed_case_on_one_rank_stops_no_other_case() {
    let folder = campaign("'closure.kind' = ['burnett', 'super-burnett', 'r13', 'euler']");
    mpirun(&folder, "run c.toml --set gas.tau=2")
        .ends(1, &["overflow"])
        .prints(&["3 of 4 complete, 1 failed"]);
}
