//! Which dimension of a dataset is which axis.
//!
//! The file's dimension labels, dimension scales and coordinate variables decide where they name every dimension longer
//! than 1. Otherwise the user's `axes` gives the order, unless only one axis varies.

use super::StartFile;
use crate::h5::Variable;
use crate::{Axis, Grid};

/// What a dimension runs along.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Space(Axis),
    Time,
}

impl Role {
    fn named(name: &str) -> Option<Self> {
        // Removing these words, and then a final `c`, reduces names like `xc`, `coord_x` and CF's
        // `projection_x_coordinate` to the name of the axis.
        const FILLERS: [&str; 12] = [
            "_nc4_non_coord_",
            "projection",
            "coordinates",
            "coordinate",
            "coords",
            "coord",
            "center",
            "centre",
            "position",
            "pos",
            "grid",
            "_",
        ];
        let last = name.rsplit('/').next()?.trim().to_lowercase();
        let core = FILLERS.iter().fold(last, |name, filler| name.replace(filler, ""));
        match core.strip_suffix('c').filter(|axis| *axis != "t").unwrap_or(&core) {
            "t" | "time" => Some(Self::Time),
            name => Axis::ALL.into_iter().find(|axis| axis.name() == name).map(Self::Space),
        }
    }

    /// The role that a coordinate variable declares, by its attributes or its name.
    pub fn of(coordinates: &Variable) -> Option<Self> {
        // These attributes are only hints, so one that is not text is ignored and not an error.
        let text = |name| coordinates.attributes.text(name).ok().flatten();
        let dated = text("units").is_some_and(|units| units.contains(" since "));
        let names =
            [text("axis"), Some(coordinates.name.as_str()), text("NAME"), text("standard_name")];
        names.into_iter().flatten().find_map(Self::named).or(dated.then_some(Self::Time))
    }
}

/// The role of each dimension, as far as the labels of `variable`, its `scales` or the coordinates `nearby` name it.
pub(super) fn named_roles(
    variable: &Variable,
    scales: &[Option<Variable>],
    nearby: &[Variable],
) -> Result<Vec<Option<Role>>, String> {
    let labels = variable.attributes.texts("DIMENSION_LABELS")?.unwrap_or_default();
    let role = |(dimension, scale): (usize, &Option<Variable>)| {
        let scaled = scale.as_ref().and_then(|scale| {
            let along = |other: &&Variable| {
                other.path == scale.path && other.scales == [Some(scale.name.clone())]
            };
            [scale].into_iter().chain(nearby.iter().filter(along)).find_map(Role::of)
        });
        match (labels.get(dimension).and_then(|label| Role::named(label)), scaled) {
            (Some(label), Some(scale)) if label != scale => Err(format!(
                "has a label and a scale that disagree on dimension {dimension}; mend one"
            )),
            (label, scale) => Ok(label.or(scale)),
        }
    };
    scales.iter().enumerate().map(role).collect()
}

/// The role of each dimension, from those that are `named` and the axes that `file` gives. A dimension
/// of length 1 needs none.
pub(super) fn roles(
    shape: &[usize],
    named: &[Option<Role>],
    file: &StartFile,
    grid: &Grid,
) -> Result<Vec<Option<Role>>, String> {
    let given = file.axes.as_deref();
    let repeats = file.arrays.is_some();
    let long: Vec<usize> = (0..shape.len()).filter(|&dimension| shape[dimension] != 1).collect();
    let varying: Vec<Axis> =
        Axis::ALL.into_iter().filter(|&axis| grid.points()[axis as usize] > 1).collect();
    let against =
        || format!("names its dimensions {}, against `axes`; leave `axes` out", spell(named));

    if long.iter().all(|&dimension| named[dimension].is_some())
        && (repeats || named.iter().any(Option::is_some))
    {
        let long_roles = long
            .iter()
            .filter_map(|&dimension| named[dimension])
            .filter(|role| *role != Role::Time);
        let long_roles: Vec<Role> = long_roles.collect();
        let agrees = |given: &[Axis]| {
            given
                .iter()
                .map(|&axis| Role::Space(axis))
                .filter(|role| long_roles.contains(role))
                .eq(long_roles.iter().copied())
        };
        return if given.is_none_or(agrees) {
            fit(shape, named.to_vec(), grid, repeats)
        } else {
            Err(against())
        };
    }
    let given = given.or((varying.len() <= 1 && long.len() <= 1).then_some(&varying)).ok_or(
        "does not name its dimensions x, y and z; give their order, slowest first, as `axes = \"zyx\"` or \
         `axes = \"xyz\"`. MATLAB and Fortran store an array A(x, y, z) as zyx",
    )?;

    // Assigns the given axes to the last of `dimensions`. One further dimension in front of them is time.
    let spread = |dimensions: &[usize]| {
        let mut roles = vec![None; shape.len()];
        let order = given.iter().rev().map(|&axis| Role::Space(axis)).chain([Role::Time]);
        for (&dimension, role) in dimensions.iter().rev().zip(order) {
            roles[dimension] = Some(role);
        }
        let clash = long
            .iter()
            .any(|&dimension| named[dimension].is_some_and(|role| Some(role) != roles[dimension]));
        match dimensions.len().checked_sub(given.len()) {
            Some(0 | 1) if clash => {
                Err(format!("names its dimensions {}, against `axes`; mend `axes`", spell(named)))
            }
            Some(0 | 1) => fit(shape, roles, grid, false),
            _ => Err(format!(
                "has the shape {shape:?}, which needs one axis in `axes` for each dimension"
            )),
        }
    };
    // MATLAB has no vectors, only arrays with further dimensions of length 1.
    spread(&Vec::from_iter(0..shape.len())).or_else(|error| spread(&long).map_err(|_| error))
}

/// Checks that the roles are distinct, and that each axis has as many points as the grid. With `repeats`, an axis may
/// also be absent or have one point, and the values are then repeated along it.
fn fit(
    shape: &[usize],
    roles: Vec<Option<Role>>,
    grid: &Grid,
    repeats: bool,
) -> Result<Vec<Option<Role>>, String> {
    if (0..roles.len()).any(|n| roles[n].is_some() && roles[..n].contains(&roles[n])) {
        return Err(format!("has the dimensions {}, which are not distinct", spell(&roles)));
    }
    let length = |axis| {
        roles
            .iter()
            .position(|role| *role == Some(Role::Space(axis)))
            .map_or(1, |dimension| shape[dimension])
    };
    let points = Axis::ALL.map(length);
    let wanted = grid.points();
    if (0..3).any(|axis| points[axis] != wanted[axis] && !(repeats && points[axis] == 1)) {
        return Err(format!(
            "has the shape {shape:?}, or {points:?} points along x, y and z, but the grid has {wanted:?}; mend domain.points or `axes`"
        ));
    }
    Ok(roles)
}

fn spell(roles: &[Option<Role>]) -> String {
    let name = |role: &Option<Role>| match role {
        Some(Role::Space(axis)) => axis.name(),
        Some(Role::Time) => "time",
        None => "?",
    };
    format!("({})", roles.iter().map(name).collect::<Vec<_>>().join(", "))
}
