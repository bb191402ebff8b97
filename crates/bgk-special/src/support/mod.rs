//! Tools that all crates of this workspace share. They are no part of the API, and may change in any release.

mod cache;
mod control;
mod simd;

pub use cache::Cache;
pub use control::Control;
pub use pulp;
#[cfg(target_arch = "x86_64")]
pub use simd::with_avx2;
pub use simd::{Instructions, vectorised};
