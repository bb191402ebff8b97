//! The processes that share one run through MPI, or this one alone.

#[cfg(feature = "mpi")]
use mpi::{collective::SystemOperation, environment::Universe, traits::*};

use super::{launcher, threads};
use crate::failure::{Failure, Outcome};

/// The processes that share a run: the ranks of MPI, or this one alone.
pub struct Team {
    pub(crate) rank: usize,
    pub(crate) size: usize,
    /// How many processes of the same launch are on this host, in the team or not.
    pub(crate) on_this_host: usize,
    /// This process's share of the cores, if it has to share them.
    pub cores: Option<usize>,
    #[cfg(feature = "mpi")]
    universe: Option<Universe>,
}

impl std::fmt::Debug for Team {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "rank {} of {}", self.rank, self.size)
    }
}

impl Team {
    pub(crate) fn alone() -> Self {
        let on_this_host = launcher::on_this_host();
        Self {
            rank: 0,
            size: 1,
            on_this_host,
            cores: (on_this_host > 1).then(|| threads::share_of_cores(on_this_host)),
            #[cfg(feature = "mpi")]
            universe: None,
        }
    }

    /// Joins the other processes of an MPI launch. Processes that cannot reach each other would all write the same
    /// files, so they are refused unless each has been given a `shard`.
    pub fn join(shard: Option<usize>) -> Outcome<Self> {
        #[cfg(feature = "mpi")]
        let team = Self::through_mpi(shard)?;
        #[cfg(not(feature = "mpi"))]
        let team = Self::alone();
        let cause = if cfg!(feature = "mpi") {
            "this bgk's MPI cannot reach the others; use its own mpirun or `srun --mpi=pmix`"
        } else {
            "this bgk has no MPI; build it with `--features mpi`"
        };
        match launcher::processes().filter(|_| team.size == 1 && shard.is_none()) {
            Some((count, variable)) => Err(Failure::bad(format!(
                "{variable} says that {count} processes were started, but {cause}, or give each its own `--shard`. \
                 If only this one runs, unset {variable}"
            ))),
            None => Ok(team),
        }
    }

    /// Initialises MPI only under a launcher, since the initialisation takes longer than a small run.
    #[cfg(feature = "mpi")]
    fn through_mpi(shard: Option<usize>) -> Outcome<Self> {
        // Open MPI may abort under a launcher that offers only PMI, and a shard can do without it.
        let launchers = &["OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_SIZE"]
            [..if shard.is_some() { 2 } else { 3 }];
        if launchers.iter().all(|variable| launcher::number(variable).is_none()) {
            return Ok(Self::alone());
        }
        let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
            .ok_or_else(|| Failure::failed("MPI has been started already in this process"))?;
        let world = universe.world();
        let mut team = Self::alone();
        let rank = world.rank() as usize;
        let size = world.size() as usize;
        if size > 1 {
            // A core on which n ranks may run counts as 1/n of a core for each of them.
            let host = world.split_shared(world.rank());
            let ours = threads::allowed_cores();
            let mut ranks = vec![0u32; ours.len()];
            host.all_reduce_into(&ours[..], &mut ranks[..], SystemOperation::sum());
            let share: f64 = ours
                .iter()
                .zip(ranks)
                .filter(|(ours, _)| **ours > 0)
                .map(|(_, ranks)| 1.0 / f64::from(ranks))
                .sum();
            team.on_this_host = host.size() as usize;
            team.cores = Some(((share + 1e-9) as usize).clamp(1, threads::cores()));
        }
        // Ranks that were given different shards have already divided the work, so they do not form a team.
        let mut shards = vec![0u64; size];
        world.all_gather_into(&shard.map_or(u64::MAX, |index| index as u64), &mut shards[..]);
        if shards.iter().all(|other| *other == shards[0]) {
            team.rank = rank;
            team.size = size;
        }
        Ok(Self { universe: Some(universe), ..team })
    }

    #[cfg(feature = "mpi")]
    fn others(&self) -> Option<&Universe> {
        self.universe.as_ref().filter(|_| self.size > 1)
    }

    /// Whether this is the first process, which reports on behalf of all.
    pub fn leads(&self) -> bool {
        self.rank == 0
    }

    /// This process's share of `items`.
    pub(crate) fn share<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        items.into_iter().skip(self.rank).step_by(self.size).collect()
    }

    /// Waits for all, and gives the sum of their `count`s.
    pub(crate) fn sum(&self, count: usize) -> usize {
        #[cfg(feature = "mpi")]
        if let Some(universe) = self.others() {
            let sum = SystemOperation::sum();
            let mut total = 0u64;
            universe.world().all_reduce_into(&(count as u64), &mut total, sum);
            return total as usize;
        }
        count
    }

    pub(crate) fn wait(&self) {
        self.sum(0);
    }

    /// Runs `work`. If it fails or panics here, the whole job ends, so that no process is left waiting.
    /// `report` then shows a failure, and gives its exit status.
    #[cfg_attr(not(feature = "mpi"), expect(unused_variables))]
    pub fn all_or_none<T>(
        &self,
        report: fn(&Failure) -> u8,
        work: impl FnOnce() -> Outcome<T>,
    ) -> Outcome<T> {
        #[cfg(feature = "mpi")]
        if let Some(universe) = self.others() {
            let status = match std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)) {
                Ok(Ok(value)) => return Ok(value),
                Ok(Err(failure)) => report(&failure),
                Err(_) => 1,
            };
            report(&Failure::failed(format!("rank {} failed, which ends the job", self.rank)));
            universe.world().abort(status.into());
        }
        work()
    }
}
