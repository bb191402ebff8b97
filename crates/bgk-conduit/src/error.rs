//! The crate's errors. The message about an argument starts with its name.

use bgk_slab::SlabError;
use bgk_spectrum::GasError;

/// Why sizes or vertices are no cross-section that can be solved.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SectionError {
    /// A size is out of range.
    #[error("a size must be a positive number from 1e-12 to 1e12, and cannot be {0:?}")]
    Size(f64),
    /// The inner diameter of an annulus is this share of the outer one, which is out of range.
    #[error("the inner diameter of an annulus comes first, and must be from 0.01 to 0.999 of the outer one, not {:?}; for a thinner gap, unroll it into a rectangle", *.0 as f32)]
    Core(f64),
    /// It is too flat.
    #[error("{shape} may be at most {most} times as wide as high, not {:?} times; {}", *.ratio as f32, if *.shape == "a rectangle" { "take a narrower one, and scale its flow by the width" } else { "approximate it by a rectangle of the same height and area" })]
    Flat {
        /// What it is, such as `an ellipse`.
        shape: &'static str,
        /// Its width over its height.
        ratio: f64,
        /// The limit on that ratio.
        most: f64,
    },
    /// A polygon has too many corners.
    #[error(
        "a polygon may have at most {most} corners, not {count}; leave some out, or give a circle or an ellipse"
    )]
    Corners {
        /// How many it has.
        count: usize,
        /// The limit.
        most: usize,
    },
    /// The vertices of a polygon lie on one line.
    #[error("the polygon has no area; give at least three vertices that do not lie on one line")]
    NoArea,
    /// Two edges of a polygon cross.
    #[error(
        "the polygon crosses itself; list its vertices in the order in which they follow each other along the wall"
    )]
    Crossing,
    /// A polygon turns inward at a vertex.
    #[error("the polygon is not convex at the vertex ({:?}, {:?}), and the method does not converge at such a corner; give a convex one", *.x as f32, *.y as f32)]
    NotConvex {
        /// The first coordinate of that vertex.
        x: f64,
        /// Its second coordinate.
        y: f64,
    },
}

/// Why a section has no flow rates.
#[derive(Debug, Clone, Copy, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ConduitError {
    /// The model is out of range.
    #[error(transparent)]
    Gas(#[from] GasError),
    /// The slip coefficients were not found.
    #[error(transparent)]
    Slip(#[from] SlabError),
    /// The accommodation is out of range.
    #[error("accommodation is a share, and must be from 0.1 to 1, not {0:?}")]
    Accommodation(f64),
    /// The walls of this shape must be diffuse.
    #[error(
        "accommodation must be 1 in {shape}, since only a circle, an annulus and a rectangle are solved with walls that mirror"
    )]
    Mirrors {
        /// What the section is, such as `an ellipse`.
        shape: &'static str,
    },
    /// This shape is solved only for model equations.
    #[error(
        "model: spheres and potentials are solved only in a circle or an annulus; for {shape}, use shakhov"
    )]
    Spheres {
        /// What the section is.
        shape: &'static str,
    },
    /// δ is out of range.
    #[error("delta must be from 0 to {:e} in this section, not {:?}", *.most as f32, *.delta as f32)]
    Delta {
        /// The value given.
        delta: f64,
        /// The limit.
        most: f64,
    },
    /// The gas is a mixture.
    #[error("gas: a conduit takes one species, since a mixture separates along it; give one gas")]
    Mixture,
    /// The caller asked for that.
    #[error("the solver was stopped")]
    Stopped,
}

/// Why a conduit has no operating point.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FlowError {
    /// An argument is out of range.
    #[error("{name} must be from {:?} to {:e} {unit}, not {value:?}", .range.start(), .range.end())]
    Range {
        /// Its name.
        name: &'static str,
        /// Its SI unit.
        unit: &'static str,
        /// The values that are accepted.
        range: std::ops::RangeInclusive<f64>,
        /// The value given.
        value: f64,
    },
    /// The gas does not exist at one end.
    #[error(transparent)]
    Gas(#[from] bgk_gas::RealGasError),
    /// Even a perfect vacuum at the far end does not draw so much.
    #[error(
        "so much gas cannot pass: the largest possible flow, into a perfect vacuum, is {}{:.6e} kg/s, which is {:.6e} Pa m³/s or {:.6e} sccm; ask for less, or raise the pressure",
        if *.is_bound { "less than " } else { "" }, .mass_flow, .throughput, .sccm
    )]
    TooMuch {
        /// The flow into a vacuum, in kg/s.
        mass_flow: f64,
        /// The same in Pa m³/s.
        throughput: f64,
        /// The same in standard cubic centimetres a minute.
        sccm: f64,
        /// Whether turbulence or choking would keep the true flow below that.
        is_bound: bool,
    },
    /// The Reynolds number is too high for laminar flow.
    #[error(
        "the flow would be turbulent, with a Reynolds number of {0:.0} where this theory ends at 2000; lower the difference of the pressures or the flow, or use a correlation for turbulent flow"
    )]
    Turbulent(f64),
    /// The gas would reach the speed of sound well before the exit.
    #[error(
        "the flow would be choked, with an inertia of about {} times its friction, and this theory leaves inertia out; lower the pressure upstream, raise that downstream, or use a longer conduit",
        rounded(*.0)
    )]
    Choked(f64),
    /// The conduit is so short that it is a nozzle.
    #[error(
        "the flow would be that of a nozzle, with an inertia of about {} times its friction, and this theory leaves inertia out; lower the difference of the pressures, or use a longer conduit",
        rounded(*.0)
    )]
    Inertial(f64),
    /// The pressure is beyond the table of the section, or the search for it has failed.
    #[error(
        "no pressure at which the gas is dilute gives this flow; check the flow, the sizes and their units"
    )]
    NoPressure,
}

/// A function that returns true once the work is to be given up, which then ends in [`ConduitError::Stopped`].
pub type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// A ratio with one decimal, or with two digits if it is large.
fn rounded(ratio: f64) -> String {
    if ratio < 1e4 { format!("{ratio:.1}") } else { format!("{ratio:.1e}") }
}
