//! What a user puts into a panel: series, maps, and the plot that holds them.

pub(crate) mod grid;
pub(crate) mod heat_map;
pub(crate) mod plot;
pub(crate) mod portrait;
pub(crate) mod series;
