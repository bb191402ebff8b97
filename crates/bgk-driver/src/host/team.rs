//! The processes of one `mpirun`, or this one alone.

#[cfg(feature = "mpi")]
use mpi::traits::{Communicator, CommunicatorCollectives};

use crate::failure::{Failure, Outcome};

pub struct Team {
    pub rank: usize,
    pub size: usize,
    #[cfg(feature = "mpi")]
    universe: Option<mpi::environment::Universe>,
}

fn number(variable: &str) -> Option<usize> {
    std::env::var(variable).ok()?.parse().ok()
}

impl Team {
    const ALONE: Self = Self {
        rank: 0,
        size: 1,
        #[cfg(feature = "mpi")]
        universe: None,
    };

    /// Starts MPI only under a launcher, since that takes longer than a small run.
    #[cfg(feature = "mpi")]
    pub fn join() -> Outcome<Self> {
        if ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK"].map(number) == [None; 3] {
            return Ok(Self::ALONE);
        }
        let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled)
            .ok_or_else(|| Failure::failed("MPI has been started already in this process"))?;
        let world = universe.world();
        Ok(Self {
            rank: world.rank() as usize,
            size: world.size() as usize,
            universe: Some(universe),
        })
    }

    #[cfg(not(feature = "mpi"))]
    pub fn join() -> Outcome<Self> {
        match number("OMPI_COMM_WORLD_SIZE") {
            Some(2..) => Err(Failure::bad(
                "this bgk has no MPI; build it with `--features mpi`, or use `--shard`",
            )),
            _ => Ok(Self::ALONE),
        }
    }

    pub fn leads(&self) -> bool {
        self.rank == 0
    }

    /// How many of the processes share this host's cores.
    pub fn on_this_host(&self) -> usize {
        number("OMPI_COMM_WORLD_LOCAL_SIZE").unwrap_or(1).clamp(1, self.size)
    }

    /// This process's share of `items`.
    pub fn share<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        items.into_iter().skip(self.rank).step_by(self.size).collect()
    }

    /// Waits for all, and gives the sum of their `count`s.
    pub fn sum(&self, count: usize) -> usize {
        #[cfg(feature = "mpi")]
        if let Some(universe) = &self.universe {
            let (sum, mut total) = (mpi::collective::SystemOperation::sum(), 0u64);
            universe.world().all_reduce_into(&(count as u64), &mut total, sum);
            return total as usize;
        }
        count
    }

    pub fn wait(&self) {
        self.sum(0);
    }

    /// Runs `work`. If it fails or panics here, the whole job ends with its message, so that no
    /// process is left waiting.
    pub fn all_or_none<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        #[cfg(feature = "mpi")]
        if let Some(universe) = self.universe.as_ref().filter(|_| self.size > 1) {
            let status = match std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)) {
                Ok(Ok(value)) => return Ok(value),
                Ok(Err(failure)) => crate::console::report(&failure),
                Err(_) => 1,
            };
            crate::console::tell(format!("rank {} failed, which ends the job", self.rank));
            universe.world().abort(status.into());
        }
        work()
    }
}
