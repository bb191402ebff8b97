//! The error of a start.

use std::path::PathBuf;

use bgk_closure::ClosureError;

use crate::{Axis, Field};

/// What is wrong with a start.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum StartError {
    /// The field follows from the others.
    #[error("{0} follows from the other fields; start from density, velocity or temperature")]
    DerivedField(Field),
    /// The start has a concentration, and the gas does not.
    #[error(
        "only a mixture of two species has a concentration; give the gas a composition with two fractions above zero"
    )]
    NoConcentration,
    /// A parameter is out of range.
    #[error("the {name} must be {expected}, not {value:?}")]
    Parameter {
        /// The parameter.
        name: &'static str,
        /// What it must be.
        expected: &'static str,
        /// What it is.
        value: f64,
    },
    /// A wave is too short for the grid.
    #[error(
        "the grid cannot hold mode {mode} along {axis}: its {points} points hold up to {}; \
         use at least {} points, or a lower mode",
        (.points - 1) / 2, 2 * u128::from(.mode.unsigned_abs()) + 1
    )]
    Unresolved {
        /// The axis.
        axis: Axis,
        /// The mode number along it.
        mode: i64,
        /// The number of points on it.
        points: usize,
    },
    /// An eigenmode or a vortex was asked for with no wavelength.
    #[error("this start needs a mode other than zero")]
    ZeroMode,
    /// The eigenmode does not exist.
    #[error("{0}; use a lower mode or a smaller τ")]
    Eigenmode(#[from] ClosureError),
    /// An array does not have the grid's size.
    #[error("{field} has {got} values, but the grid has {want} points")]
    Length {
        /// The field.
        field: Field,
        /// The number of values.
        got: usize,
        /// The number of points.
        want: usize,
    },
    /// A value is NaN or infinite.
    #[error("the start's {field} is {value} at (x, y, z) = {position:?}; it must be finite")]
    NotFinite {
        /// The field.
        field: Field,
        /// The value.
        value: f64,
        /// Where.
        position: [f64; 3],
    },
    /// The spectrum of a random field is negative or not finite.
    #[error("the spectrum is {value} at k = {k}; it must be finite and not negative")]
    Spectrum {
        /// The wave number.
        k: f64,
        /// The spectrum there.
        value: f64,
    },
    /// The spectrum of a random field vanishes on the grid.
    #[error("the spectrum is zero at every wave number of the grid; widen it or add points")]
    EmptySpectrum,
    /// ‖h‖² overflows.
    #[error("the start is too large to square; scale it down, since the equations are linear")]
    TooLarge,
    /// Every mode of the start is past the closure's end.
    #[error("the whole start lies beyond the critical wave number k_crit = {}", *.critical as f32)]
    WhollySupercritical {
        /// The critical wave number.
        critical: f64,
    },
    /// The start has content past the end of a closure that refuses it.
    #[error(
        "{share:.2e} of the start's norm lies beyond the critical wave number k_crit = {}",
        *.critical as f32
    )]
    Supercritical {
        /// The critical wave number.
        critical: f64,
        /// The share of ‖h‖ past it.
        share: f64,
    },
    /// The whole start is at the Nyquist frequency.
    #[error("the whole start lies at the Nyquist frequency, which is removed; use more points")]
    WhollyNyquist,
    /// A start file cannot be opened, or holds no field.
    #[error("cannot start from {}: {reason}", .path.display())]
    File {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// A dataset of a start file is unfit.
    #[error("the dataset {field} of {} {reason}", .path.display())]
    Dataset {
        /// The file.
        path: PathBuf,
        /// The dataset.
        field: Field,
        /// What is wrong with it.
        reason: String,
    },
    /// The caller asked to stop.
    #[error("the run was stopped")]
    Stopped,
    /// A source has this fault.
    #[error("{}", .0.of_a_source())]
    Source(Box<StartError>),
    /// The shape of a source is not plain fields on the same grid.
    #[error("the shape of a source must be on the same grid, and have no sources itself")]
    Shape,
    /// A steady source changes the mean for ever.
    #[error(
        "its {0} has a mean, which it adds to the box without end, so nothing settles; take the mean out, or follow the source in time"
    )]
    Unsettled(Field),
}

impl StartError {
    fn of_a_source(&self) -> String {
        match self {
            // These hold a path.
            Self::File { .. } | Self::Dataset { .. } => self.to_string(),
            _ => self.to_string().replace("start", "source"),
        }
    }
}
