//! Two ranks of Open MPI on this host.

use crate::campaigns::{SIX, campaign};
use crate::support::*;

fn mpirun(folder: &Folder, line: &str) -> Ran {
    launch(folder, "", &[BGK].into_iter().chain(line.split_whitespace()).collect::<Vec<_>>())
}

fn launch(folder: &Folder, options: &str, program: &[&str]) -> Ran {
    let local = "--mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";
    let mut command = folder.program(
        "mpirun",
        &format!("--allow-run-as-root --oversubscribe --timeout 120 {local} {options} -n 2"),
    );
    command.args(program).output().unwrap().into()
}

#[test]
fn ranks_share_the_snapshots_of_one_run() {
    let config = BASE.replace("snapshots = 3", "snapshots = 7");
    let alone = Folder::new(&config);
    let shared = Folder::new(&config);
    alone.ok("run c.toml");
    assert_eq!(mpirun(&shared, "run c.toml").ends(0, &[]).stdout.matches("time taken").count(), 1);
    assert!(shared.bytes("out.h5") == alone.bytes("out.h5"));
    mpirun(&shared, "run c.toml --resume").ends(0, &[]).prints(&["complete already"]);
}

#[test]
fn ranks_share_the_cases_of_a_campaign() {
    let alone = campaign(SIX);
    let shared = campaign(SIX);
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

#[test]
fn each_rank_takes_the_cores_that_are_its_own() {
    let folder = Folder::new(BASE);
    let cores = std::thread::available_parallelism().unwrap().get();
    let unbound = launch(&folder, "--bind-to none", &[BGK, "run", "c.toml"]);
    unbound.ends(0, &[]).prints(&[&format!("on {} thread", (cores / 2).max(1))]);
    // Each rank is told that it is bound to four cores of its own.
    crate::faults::compile(&folder);
    let script = "FAULT_CORES=4 LD_PRELOAD=./faults.so exec \"$0\" run c.toml --force";
    launch(&folder, "--bind-to none", &["sh", "-c", script, BGK])
        .ends(0, &[])
        .prints(&["on 4 threads"]);
}

#[test]
fn ranks_with_shards_of_their_own_run_every_case() {
    let folder = campaign(SIX);
    launch(
        &folder,
        "",
        &["sh", "-c", "exec \"$0\" run c.toml --shard $OMPI_COMM_WORLD_RANK/2", BGK],
    )
    .ends(0, &[]);
    assert_eq!(folder.text("out/summary.csv").matches(",complete,").count(), 6);
}
