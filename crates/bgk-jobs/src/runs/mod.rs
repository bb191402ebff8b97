//! What the commands do, as calls for another front, such as the Python package.
//!
//! Nothing here prints, installs a signal handler or touches rayon's global pool, and no thread of a
//! call outlives it.

mod catalogue;
mod compare;
mod lazy;
mod run;
mod stored;

pub use catalogue::{Catalogue, Entry};
pub use compare::compare;
pub use lazy::LazyRun;
pub use run::run;
pub(crate) use run::run_shared;
pub use stored::{open, select};

pub use crate::failure::Failure;
pub use crate::host::threads::on_threads;
pub use crate::job::Earlier;
pub use crate::job::resources::check_room;
pub use crate::monitor::Monitor;
