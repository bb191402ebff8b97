//! What `mpirun`, `mpiexec` or `srun` says about the processes that it started.

pub fn number(variable: &str) -> Option<usize> {
    std::env::var(variable).ok()?.trim().parse().ok()
}

/// The number of processes, with the variable that gives it, if there are several.
pub fn processes() -> Option<(usize, &'static str)> {
    let variables =
        ["OMPI_COMM_WORLD_SIZE", "MV2_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];
    variables
        .into_iter()
        .find_map(|variable| Some((number(variable)?, variable)))
        .filter(|(count, _)| *count > 1)
}

/// How many of the launched processes are on this host.
pub fn on_this_host() -> usize {
    let mpi = ["OMPI_COMM_WORLD_LOCAL_SIZE", "MV2_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS"]
        .into_iter()
        .find_map(number);
    let listed = || {
        tasks_on_node(
            &std::env::var("SLURM_STEP_TASKS_PER_NODE").ok()?,
            number("SLURM_NODEID").unwrap_or(0),
        )
    };
    let even = || {
        Some(
            number("SLURM_STEP_NUM_TASKS")?
                .div_ceil(number("SLURM_STEP_NUM_NODES").unwrap_or(1).max(1)),
        )
    };
    mpi.or_else(listed).or_else(even).unwrap_or(1).max(1)
}

/// Entry `node` of a list like `4(x2),3`, which is 4, 4, 3.
fn tasks_on_node(list: &str, mut node: usize) -> Option<usize> {
    for entry in list.split(',') {
        let (tasks, nodes) = entry.trim_end_matches(')').split_once("(x").unwrap_or((entry, "1"));
        match node.checked_sub(nodes.parse().ok()?) {
            Some(later) => node = later,
            None => return tasks.parse().ok(),
        }
    }
    None
}
