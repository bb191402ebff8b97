//! Limits of memory, launchers and job arrays, as their files and variables show them.

use crate::campaigns::{SIX, campaign};
use crate::faults::*;
use crate::support::*;

/// About 150 MiB.
const LARGE: &str = "c.toml --set domain.points=[2048,2048,1] --set output.full_fields=false --set output.slices=[{axis='z',position=0}] \
                     --set output.fields=['density'] --set time.end=0 --set time.snapshots=1";

fn launched(folder: &Folder, line: &str, variables: &[(&str, &str)]) -> Ran {
    folder.program(BGK, line).envs(variables.iter().copied()).output().unwrap().into()
}

fn with_groups(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new(BASE);
    for (name, text) in files {
        std::fs::create_dir_all(folder.path("root").join(name).parent().unwrap()).unwrap();
        folder.write(&format!("root/{name}"), format!("{text}\n"));
    }
    folder
}

#[test]
fn the_least_limit_of_the_nested_control_groups_refuses_at_once() {
    let unified = [
        ("proc/self/cgroup", "0::/slurm/job_7/step_0"),
        ("sys/fs/cgroup/slurm/memory.max", "8589934592"),
        ("sys/fs/cgroup/slurm/job_7/memory.max", "104857600"),
        ("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max"),
    ];
    let separate = [
        ("proc/self/cgroup", "5:cpu,cpuacct:/\n4:memory:/slurm/job_7/step_0"),
        ("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712"),
        ("sys/fs/cgroup/memory/slurm/job_7/memory.limit_in_bytes", "104857600"),
    ];
    for folder in [with_groups(&unified), with_groups(&separate)] {
        ran(faulty(&folder, &format!("run {LARGE}"), &[("CGROUP", 1)]))
            .ends(2, &["100.00 MiB", "control group", "--mem"]);
        assert_eq!(folder.list("", ""), ["c.toml", "faults.so", "root"]);
        let mut five = faulty(&folder, "run c.toml --shard 0/1", &[("CGROUP", 1)]);
        five.envs([
            ("SLURM_STEP_NUM_TASKS", "9"),
            ("SLURM_STEP_TASKS_PER_NODE", "2(x2),5"),
            ("SLURM_NODEID", "2"),
        ]);
        ran(five).ends(2, &["for the 5 processes of this host"]);
        ran(faulty(&folder, "run c.toml", &[("CGROUP", 1)])).ends(0, &[]);
    }
}

#[test]
fn under_any_limit_of_addresses_a_run_finishes_or_is_refused() {
    let folder = Folder::new(BASE);
    let run = |mebibytes: usize| {
        let mut shell = folder.program("sh", "-c");
        let script = format!("ulimit -v {} && exec \"$0\" \"$@\"", mebibytes << 10);
        shell
            .args([&script, BGK, "run", "--force", "--threads", "2"])
            .args(LARGE.split_whitespace());
        ran(shell)
    };
    let enough = (160..1000).step_by(10).find(|&limit| {
        let outcome = run(limit);
        let finished = outcome.status == Some(0);
        if !finished {
            outcome.ends(2, &["ulimit -v"]);
        }
        finished
    });
    assert!(enough.is_some_and(|limit| (170..400).contains(&limit)), "{enough:?}");
}

#[test]
fn tasks_that_cannot_work_together_are_refused_unless_each_has_a_shard() {
    let launchers = ["SLURM_STEP_NUM_TASKS", "PMI_SIZE", "OMPI_COMM_WORLD_SIZE"];
    // With MPI, the other two would start it.
    for variable in launchers.into_iter().take(if cfg!(feature = "mpi") { 1 } else { 3 }) {
        let folder = campaign(SIX);
        launched(&folder, "run c.toml", &[(variable, "2")]).ends(2, &[variable, "MPI", "--shard"]);
        assert_eq!(folder.list("", ""), ["c.toml"]);
        launched(&folder, "run c.toml --shard 1/2", &[(variable, "2")])
            .ends(0, &[])
            .prints(&["3 of 6 complete"]);
        launched(&folder, "run c.toml --resume", &[(variable, "1")])
            .ends(0, &[])
            .prints(&["6 of 6 complete"]);
    }
}

#[test]
fn a_task_takes_its_share_of_the_cores() {
    let folder = Folder::new(BASE);
    let cores = std::thread::available_parallelism().unwrap().get();
    let tasks = ("SLURM_STEP_NUM_TASKS", "8");
    for (variables, threads) in [
        (&[tasks, ("SLURM_CPUS_ON_NODE", "8")][..], 1),
        (&[tasks, ("SLURM_CPUS_ON_NODE", "32")], cores.min(4)),
        (&[tasks, ("SLURM_CPUS_ON_NODE", "8"), ("SLURM_STEP_NUM_NODES", "2")], cores.min(2)),
        (&[tasks, ("SLURM_CPUS_ON_NODE", "64"), ("SLURM_CPUS_PER_TASK", "1")], 1),
    ] {
        launched(&folder, "run c.toml --force --shard 0/1", variables)
            .ends(0, &[])
            .prints(&[&format!("on {threads} thread")]);
    }
}

#[test]
fn the_job_array_script_runs_a_whole_campaign_from_any_range() {
    let path = format!(
        "{}:{}",
        std::path::Path::new(BGK).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let task = |folder: &Folder, id: usize, ids: &[usize], step: usize| {
        let array = [
            ("ID", id),
            ("COUNT", ids.len()),
            ("MIN", ids[0]),
            ("MAX", ids[ids.len() - 1]),
            ("STEP", step),
        ];
        let mut job = folder.program("bash", "");
        job.arg(project("configs/job-array.slurm")).arg("c.toml").env("PATH", &path);
        job.envs(
            array.map(|(name, value)| (format!("SLURM_ARRAY_TASK_{name}"), value.to_string())),
        );
        ran(job)
    };
    for (ids, step) in [(&[0, 1][..], 1), (&[1, 2, 3, 4], 1), (&[0, 2, 4, 6], 2)] {
        let folder = campaign(SIX);
        ids.iter().for_each(|&id| drop(task(&folder, id, ids, step).ends(0, &[])));
        assert_eq!(folder.text("out/summary.csv").matches(",complete,").count(), 6);
    }
    task(&campaign(SIX), 1, &[1, 3, 7], 1).ends(2, &["no range", "--array=0-2"]);
}
