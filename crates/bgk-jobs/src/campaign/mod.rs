//! The cases of a sweep in one folder: shared among shards and ranks, and summed up in a report.

mod listing;
mod manifest;
mod report;
mod runner;
mod shard;
mod summary;

pub use listing::Listing;
pub use manifest::is_begun;
pub use runner::run;
pub use shard::Shard;
pub use summary::note;
