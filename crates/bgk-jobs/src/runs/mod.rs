//! The jobs that take a config or a stored result.

mod catalogue;
mod check;
mod compare;
mod info;
mod lazy;
mod run;
mod stored;

pub use catalogue::{Catalogue, Entry};
pub use check::check;
pub use compare::{Compared, compare, comparison};
pub use info::info;
pub use lazy::LazyRun;
pub use run::{run, run_shared};
pub use stored::{open, select};

pub use crate::job::Earlier;
