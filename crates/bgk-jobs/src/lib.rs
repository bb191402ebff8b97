//! What a user can ask for. The command and the Python package are two fronts on these functions.
//!
//! Each of the [`queries`] takes gases and arrays of arguments in SI units, and gives a table. The [`runs`] take a
//! config or a stored result. All tell their warnings and their progress to a [`Monitor`], and none prints.
//!
//! ```
//! use bgk_jobs::queries::{self, Gases};
//! use bgk_jobs::{Monitor, csv};
//! use bgk_table::Array;
//!
//! struct Stderr;
//! impl Monitor for Stderr {
//!     fn warn(&self, message: &str) { eprintln!("{message}") }
//!     fn begin(&self, _total: usize, _unit: &'static str) {}
//!     fn advance(&self) {}
//!     fn stop_requested(&self) -> bool { false }
//! }
//!
//! let gas = Gases::one("tau = 0.1".parse()?, &Stderr)?;
//! let table = queries::spectrum(&gas, &Array::list("k", [0.0, 5.0]), &Stderr)?;
//! assert!((table.numbers("viscosity").unwrap()[0] - 0.1).abs() < 1e-15);
//! assert!(csv(&table).starts_with(b"k,shear,diffusion,"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod campaign;
pub mod charts;
mod failure;
mod host;
mod job;
mod monitor;
pub mod queries;
pub mod runs;
mod text;

pub use campaign::Shard;
pub use failure::{Failure, Outcome};
pub use host::files::write_whole;
pub use host::team::Team;
pub use host::threads::{on_threads, start_threads};
pub use job::overview::gas as describe_gas;
pub use job::resources::check_room;
pub use monitor::Monitor;
pub use text::{aligned, csv};
