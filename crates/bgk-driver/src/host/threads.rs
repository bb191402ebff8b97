//! The pool of threads.

use std::num::NonZeroUsize;

use crate::failure::{Failure, Outcome};

/// Enough for the recursion of the largest formula.
pub const STACK_BYTES: usize = 8 << 20;

/// Makes this thread one of the pool, which by default takes this process's share of the cores.
pub fn start_threads(threads: Option<NonZeroUsize>, processes: usize) -> Outcome {
    let share =
        || std::thread::available_parallelism().map_or(1, |cores| cores.get().div_ceil(processes));
    let count = threads.map_or_else(|| if processes > 1 { share() } else { 0 }, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count)
        .stack_size(STACK_BYTES)
        .use_current_thread();
    match pool.build_global() {
        // With no cause, the pool exists already: the library has been called before.
        Err(error) if std::error::Error::source(&error).is_some() => {
            Err(Failure::failed(format!("cannot start the threads: {error}; lower --threads")))
        }
        _ => Ok(()),
    }
}
