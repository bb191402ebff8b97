//! The layout of the table of Taylor coefficients, shared with the build script that fills it.

/// The table serves |z| below this. From here on exp(−z²) is under the rounding error of w and of
/// its first six derivatives, so the expansions at infinity hold up to the real axis.
pub const RADIUS: f64 = 8.0;

/// The distance between nodes. A power of two, so that the offset from a node is exact.
pub const SPACING: f64 = 0.25;

/// Nodes along each axis, from 0 to [`RADIUS`].
pub const SIDE: usize = (RADIUS / SPACING) as usize + 1;

/// The number of Taylor coefficients at each node. The series of the seventh derivative starts at c₇ and needs 21 terms.
pub const ORDERS: usize = 28;
