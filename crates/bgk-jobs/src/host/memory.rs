//! How much memory a process may still take.

use std::fs::read_to_string;
use std::path::Path;

use rustix::process::{Resource, getrlimit};

/// An entry of a file like `/proc/meminfo`, in bytes.
fn entry(file: &str, name: &str) -> Option<u64> {
    let text = read_to_string(file).ok()?;
    let line = text.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(':'))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<u64>().ok()? << 10)
}

/// The memory of the host.
#[allow(unsafe_code)]
pub fn installed() -> Option<u64> {
    // SAFETY: `sysconf` takes any name and touches no memory of ours.
    let [pages, size] =
        [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    u64::try_from(pages).ok()?.checked_mul(size.try_into().ok()?)
}

/// The memory that the host can give without swapping. Only Linux reports it; elsewhere this is the installed memory.
pub fn available() -> Option<u64> {
    entry("/proc/meminfo", "MemAvailable").or_else(installed)
}

/// The smallest memory limit of this process's control group and its ancestors, such as Slurm's `--mem` sets.
pub fn group_limit() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let limits = groups.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => return None,
        };
        // A group without a limit holds the word `max`, which does not parse. In a container the inner levels may be
        // missing, because the container's group is mounted as the root.
        let limit = |level: &Path| {
            read_to_string(Path::new(root).join(level).join(file)).ok()?.trim().parse::<u64>().ok()
        };
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(limit).min()
    });
    limits.min()
}

/// What `ulimit -v` leaves beside the libraries and the stacks that are mapped already.
pub fn address_space_left() -> Option<u64> {
    Some(
        getrlimit(Resource::As)
            .current?
            .saturating_sub(entry("/proc/self/status", "VmSize").unwrap_or(0)),
    )
}

/// Under `ulimit -v`, keeps glibc from reserving 64 MiB of addresses for each thread.
#[allow(unsafe_code)]
pub fn spare_address_space() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if getrlimit(Resource::As).current.is_some() {
        // SAFETY: `mallopt` only sets a parameter of the allocator, under its lock.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}
