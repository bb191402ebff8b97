//! Released names whose work is now done by `bgk-jobs`.

/// Runs, comparisons and stored results as calls. See [`bgk_jobs::runs`].
pub mod calls {
    pub use bgk_jobs::runs::{Catalogue, Earlier, Entry, LazyRun, compare, open, run, select};
    pub use bgk_jobs::{Failure, Monitor, check_room, on_threads};
}
