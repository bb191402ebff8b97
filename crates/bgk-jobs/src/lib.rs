//! What a user can ask for: runs and campaigns.

mod campaign;
pub mod charts;
mod failure;
mod host;
mod job;
mod monitor;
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
pub use text::{Cell, Rows};
