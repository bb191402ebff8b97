//! The machine and the other processes on it: files, locks, memory, threads and ranks.

pub mod files;
mod launcher;
pub mod lock;
pub mod memory;
pub mod team;
pub mod threads;
