//! The machine and the other processes on it: files, locks, signals, threads and ranks.

pub mod files;
pub mod lock;
pub mod signals;
pub mod team;
pub mod threads;
