//! From values to positions: scales, their ticks, and the axes and colour keys that show them.

pub(crate) mod axis;
pub(crate) mod key;
pub(crate) mod scale;
pub(crate) mod ticks;
