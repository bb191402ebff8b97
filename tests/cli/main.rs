//! The `bgk` command from end to end.

mod campaigns;
#[cfg(target_os = "linux")]
mod clusters;
mod controls;
mod examples;
#[cfg(target_os = "linux")]
mod faults;
mod fits;
mod gases;
mod inputs;
#[cfg(target_os = "linux")]
mod interruptions;
#[cfg(feature = "mpi")]
mod mpi;
mod released;
mod results;
#[cfg(target_os = "linux")]
mod rivals;
mod sources;
mod stored;
mod support;
mod tables;
mod units;
mod walls;
mod warnings;
