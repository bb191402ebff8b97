//! Functions of single points, over flat arrays that Python has broadcast.

pub mod fit;
pub mod gases;
pub mod keys;
pub mod numbers;
pub mod scattering;
pub mod slab;
pub mod spectrum;
pub mod tables;
pub mod wofz;
