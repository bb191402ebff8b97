//! Switches from a kernel of our own to the library that it replaces.
//!
//! Such a kernel may stay only while a benchmark shows that the whole call is at least 1.2 times as fast with it.
//! So each has a control that does the same work with the library. The environment variable `BGK_CONTROL` names
//! the controls that a process uses, as in `BGK_CONTROL=transforms,deflate`. `cargo xtask bench libraries`
//! times both sides, and the tests compare their results.

use std::sync::LazyLock;

/// A kernel that has a control.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Control {
    /// `transforms`: the Fourier transforms of snapshots, by rustfft.
    Transforms,
    /// `lines`: the transform of a grid with one dimension, by one call of rustfft.
    Lines,
    /// `deflate`: the compression of the low bytes of a result, by libdeflate.
    Deflate,
    /// `blocks`: the inverses of the small blocks of a collision matrix, by faer.
    Blocks,
}

impl Control {
    const NAMES: [&str; 4] = ["transforms", "lines", "deflate", "blocks"];

    /// Whether this process uses the library.
    #[inline]
    pub fn is_on(self) -> bool {
        static CHOSEN: LazyLock<[bool; 4]> = LazyLock::new(|| {
            let listed = std::env::var("BGK_CONTROL").unwrap_or_default();
            Control::NAMES.map(|name| listed.split(',').any(|word| word == name))
        });
        CHOSEN[self as usize]
    }
}
