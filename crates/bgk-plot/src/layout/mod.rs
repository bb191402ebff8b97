//! A plot placed in a frame, with its curves clipped and its legend out of their way.

pub(crate) mod legend;
pub(crate) mod panel;
pub(crate) mod trace;
