//! Whether the disk and the memory can hold a run.

use std::os::unix::fs::MetadataExt;
use std::path::Path;

use bgk_hydro::output::partial_path;
use rustix::process::{Resource, getrlimit};

use super::Plan;
use crate::failure::{Failure, Outcome};
use crate::host::{memory, team::Team};
use crate::text::bytes;

/// The memory of the program, its libraries and its threads: 21 to 24 MiB for the binary, and 4 MiB more from the Python wheel.
const BASE_MEMORY: u64 = 25 << 20;
/// Address space that is mapped only after a run has been checked: buffers, and the stacks of a campaign's threads.
const WORKING_MEMORY: u64 = 32 << 20;
/// A case that needs no more memory than this runs on one thread, beside others.
const SMALL: u64 = 8 << 20;
const LESS: &str =
    "store fewer snapshots or fields, `precision = \"f32\"`, or only slices and probes";

impl Plan {
    pub fn is_small(&self) -> bool {
        self.memory <= SMALL
    }
}

pub fn peak_memory(plans: &[Plan]) -> u64 {
    let side_by_side = rayon::current_num_threads().min(plans.len()) as u64;
    let each = plans
        .iter()
        .map(|plan| if plan.is_small() { plan.memory * side_by_side } else { plan.memory });
    BASE_MEMORY + each.max().unwrap_or(0)
}

/// Refuses the cases, which are in one folder, unless they fit. Every rank of a team must call it.
pub fn check(plans: &[Plan], team: &Team) -> Outcome {
    check_peak(plans, team)?;
    let Some(largest) = plans.iter().max_by_key(|plan| plan.disk) else { return Ok(()) };

    // An unfinished file already has part of its space. A result that is replaced, and the copy that gzip reads, are
    // freed only once the new file is complete. So `lasting` sums the permanent growth of all cases, and `passing` is
    // the largest temporary need of one.
    let used = |path: &Path| path.metadata().map_or(0, |file| file.blocks() * 512);
    let mut lasting = 0u64;
    let mut passing = 0;
    for plan in plans {
        let new = plan.disk.saturating_sub(used(&partial_path(&plan.path)));
        let old = used(&plan.path);
        lasting = lasting.saturating_add(new.saturating_sub(old));
        passing = passing.max(new.min(old).saturating_add(if plan.gzip { plan.disk } else { 0 }));
    }
    let needed = lasting.saturating_add(passing);
    let folders = largest.path.ancestors().skip(1).chain([Path::new(".")]);
    let disk = folders.into_iter().find_map(|folder| rustix::fs::statvfs(folder).ok());
    // Some network file systems report no size at all.
    let free = disk
        .filter(|disk| disk.f_blocks > 0)
        .map(|disk| disk.f_bavail.saturating_mul(disk.f_frsize));
    if let Some(free) = free.filter(|&free| free < needed) {
        return Err(Failure::bad(format!(
            "the output needs {} of disk space, and {} is free; make room, write elsewhere, or {LESS}",
            bytes(needed),
            bytes(free)
        )));
    }
    match getrlimit(Resource::Fsize).current.filter(|&limit| limit < largest.disk) {
        Some(limit) => Err(Failure::failed(format!(
            "{} needs {}, over the file-size limit of {}; raise `ulimit -f`, or {LESS}",
            largest.path.display(),
            bytes(largest.disk),
            bytes(limit)
        ))),
        None => Ok(()),
    }
}

/// Refuses the cases unless their peak memory fits. It does not check the disk.
pub fn check_peak(plans: &[Plan], team: &Team) -> Outcome {
    check_memory(peak_memory(plans) - BASE_MEMORY, team)
}

/// Whether this many `more` bytes fit beside the cases.
pub fn has_room(plans: &[Plan], more: u64, team: &Team) -> bool {
    check_memory((peak_memory(plans) - BASE_MEMORY).saturating_add(more), team).is_ok()
}

/// Refuses unless each process of this host can have `data` bytes beside the program itself.
pub fn check_memory(data: u64, team: &Team) -> Outcome {
    refuse_unless_free(
        data,
        team,
        "the run",
        "use fewer points or slices, or a closure that keeps fewer modes",
    )
}

/// Refuses an array of this many `bytes`, unless the memory can hold it.
pub fn check_room(bytes: u64) -> Outcome {
    // Asking the system costs more than filling a small array.
    if bytes < 16 << 20 {
        return Ok(());
    }
    refuse_unless_free(bytes, &Team::alone(), "that array", "ask for a part of it at a time")
}

fn refuse_unless_free(data: u64, team: &Team, subject: &str, less: &str) -> Outcome {
    let each = BASE_MEMORY.saturating_add(data);
    let processes = team.on_this_host as u64;
    let all = each.saturating_mul(processes);
    // Processes outside a team do not wait for each other, so some may have allocated already. Only this process is
    // then checked against the free memory, and all of them together against the installed memory.
    let (free_for, host) = if team.size > 1 { (all, None) } else { (each, memory::installed()) };
    // One allocation past `ulimit -v` aborts, so that limit also needs room for the error of the estimate.
    let limits = [
        (free_for, memory::available(), "is available", "free some"),
        (all, host, "is available on this host", "start fewer processes on it"),
        (
            all,
            memory::group_limit(),
            "is available to its control group",
            "ask for more, as with `sbatch --mem`",
        ),
        (
            data.saturating_add(data / 5 + WORKING_MEMORY),
            memory::address_space_left(),
            "is available under `ulimit -v`",
            "raise that limit",
        ),
    ];
    // No rank takes memory before all have seen what is free.
    team.wait();
    let short = limits.into_iter().find_map(|(needed, limit, what, way)| {
        Some((needed, limit.filter(|&limit| limit < needed)?, what, way))
    });
    let Some((needed, limit, what, way)) = short else { return Ok(()) };
    let whose = if needed == all && processes > 1 {
        format!(" for the {processes} processes of this host")
    } else {
        String::new()
    };
    Err(Failure::bad(format!(
        "{subject} needs about {} of memory{whose}, and {} {what}; {way}, or {less}",
        bytes(needed),
        bytes(limit)
    )))
}
