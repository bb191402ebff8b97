//! The kinetic equation by analytical discrete ordinates, which are exact across the gap.
//!
//! The velocities become `ordinates`, on which `collisions` are a matrix. Its `modes` go like exp(−σx), and
//! the `walls` combine them. In sound, the uniform `compression` is taken out first. The `problems` and the
//! `slip` coefficients take the moments of the modes.

mod collisions;
mod compression;
mod modes;
mod ordinates;
mod problems;
mod slip;
#[cfg(test)]
mod tests;
mod walls;

pub(crate) use ordinates::Resolution;
pub(crate) use problems::solver;
pub use slip::Slip;
