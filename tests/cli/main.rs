//! The `bgk` command from end to end.

mod campaigns;
mod examples;
mod inputs;
#[cfg(target_os = "linux")]
mod interruptions;
#[cfg(feature = "mpi")]
mod mpi;
mod results;
mod support;
mod tables;
