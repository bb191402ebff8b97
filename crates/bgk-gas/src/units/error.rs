//! The error of a unit or a quantity.

use super::Kind;

/// Why text is not a quantity of the kind that is wanted.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum UnitError {
    /// The text does not start with a finite number.
    #[error("expected a finite number, like 0.5 or 1e-3, with or without a unit, not `{0}`")]
    Number(String),
    /// The number has a comma or a space in it, which means different things in different countries.
    #[error("`{0}` is ambiguous; write decimals with a point, and no separator of thousands")]
    Separator(String),
    /// The unit is not known.
    #[error("unknown unit `{unit}`; this takes {wanted}, in a unit such as {}", .wanted.examples())]
    Unknown {
        /// The unit as it was written.
        unit: String,
        /// The kind that is wanted.
        wanted: Kind,
    },
    /// The unit measures something else.
    #[error(
        "`{unit}` is {}, but this takes {wanted}, in a unit such as {}",
        .found.map_or("another kind of unit".to_owned(), |kind| format!("the unit of {kind}")),
        .wanted.examples()
    )]
    WrongKind {
        /// The unit as it was written.
        unit: String,
        /// What it measures, if that is a [`Kind`].
        found: Option<Kind>,
        /// The kind that is wanted.
        wanted: Kind,
    },
    /// The unit counts from the pressure of the surrounding air, which is not known.
    #[error(
        "`{0}` is a gauge pressure; add the pressure of the surrounding air, and give the sum in a unit such as psia or bar"
    )]
    Gauge(String),
}
