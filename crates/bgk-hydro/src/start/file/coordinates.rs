//! Finding the coordinates of a dataset, and matching them to the points of the grid.
//!
//! The stored points must be evenly spaced and span one period. They may run backwards, and may be offset from the grid
//! by any distance. A `Placement` records both for one axis.

use bgk_gas::Kind;

use super::StartFile;
use super::encoding::Encoding;
use super::root::Root;
use crate::h5::Variable;
use crate::{Axis, Grid};

/// The tolerance on positions, relative to the length of the box. Coordinates printed with six digits meet it.
const TOLERANCE: f64 = 5e-6;

/// How the stored points of one axis lie on the grid: stored point i is at `start` ± i cells.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Placement {
    pub falling: bool,
    /// The whole cells of `start`, within one period, and the part of a cell that is left.
    pub cells: usize,
    pub fraction: f64,
}

impl Placement {
    /// The index of the stored point that lies at or just after the grid point `index`, on an axis of `n` points.
    pub fn stored(&self, index: usize, n: usize) -> usize {
        (if self.falling { self.cells + n - index } else { index + n - self.cells }) % n
    }
}

/// The candidates for the coordinates of `variable`, apart from its dimension scales: the datasets that its attribute
/// `coordinates` lists, and then the datasets x, y and z in the enclosing groups. The variable was opened as `name` in
/// `file`. If a link led elsewhere, the groups around both places are searched.
pub(super) fn nearby(
    variable: &Variable,
    file: &StartFile,
    name: &str,
) -> Result<Vec<Variable>, String> {
    let listed = variable.attributes.text("coordinates")?.unwrap_or_default().split_whitespace();
    let name = format!("/{}", name.trim_start_matches('/'));
    let mut found = Vec::<Variable>::new();
    let homes = [(&file.path, &name), (&variable.path, &variable.name)];
    let homes = homes
        .iter()
        .take(if homes[0] == homes[1] { 1 } else { 2 })
        .map(|&(path, name)| Ok((Root::open(file, path)?, path, name)));
    let homes = homes.collect::<Result<Vec<_>, String>>()?;
    for wanted in listed.chain(["x", "y", "z", "X", "Y", "Z"]) {
        // CF's relative paths lead to a group around the variable, and all those are searched.
        let wanted = wanted.trim_start_matches("../").trim_start_matches('/');
        let place = homes.iter().find_map(|(root, path, name)| {
            let mut around =
                name.rmatch_indices('/').map(|(end, _)| format!("{}/{wanted}", &name[..end]));
            Some((path, around.find(|name| root.has(name) && !root.is_group(name))?))
        });
        if let Some((path, name)) = place {
            found.push(
                file.variable(path, &name)
                    .map_err(|reason| format!("has the coordinates {name}, and that {reason}"))?,
            );
        }
    }
    // Keep only vectors, and arrays whose shape matches the variable's last dimensions. A flat list with one value for
    // each point of the whole grid is not the coordinate of an axis.
    let is_vector = |shape: &[usize]| shape.iter().filter(|&&length| length > 1).count() == 1;
    let size = |shape: &[usize]| shape.iter().product::<usize>();
    let flattened = |shape: &[usize]| {
        !variable.shape.contains(&size(shape)) && size(shape) == size(&variable.shape)
    };
    found.retain(|other| {
        holds_positions(other)
            && (!other.shape.is_empty() && variable.shape.ends_with(&other.shape)
                || is_vector(&other.shape) && !flattened(&other.shape))
    });
    Ok(found)
}

/// Whether a dimension scale holds real coordinates. netCDF writes a placeholder scale for a dimension that has none,
/// and marks it in the attribute `NAME`.
pub(super) fn holds_positions(scale: &Variable) -> bool {
    let name = scale.attributes.text("NAME").ok().flatten();
    !name.is_some_and(|name| {
        name.starts_with("This is a netCDF dimension but not a netCDF variable")
    })
}

/// Checks the `coordinates` of `dimension` of a variable of this `shape` against `axis` of the grid.
pub(super) fn place(
    coordinates: &Variable,
    shape: &[usize],
    dimension: usize,
    axis: Axis,
    grid: &Grid,
    real: bool,
) -> Result<Placement, String> {
    let n = grid.points()[axis as usize];
    let length = grid.lengths()[axis as usize];
    let stored = &coordinates.shape;
    let size = coordinates.shape.iter().product::<usize>();
    // A vector of points or of the edges of cells, or a whole array as meshgrid makes, which may lack the time axis.
    let along = match stored.iter().position(|&count| count == size) {
        Some(only) if size == n || size == n + 1 => Some(only),
        _ if shape.ends_with(stored) => (dimension + stored.len()).checked_sub(shape.len()),
        _ => None,
    };
    let along = along.ok_or_else(|| {
        format!("have the shape {stored:?}, but there are {n} points; store one for each")
    })?;
    let encoding = Encoding::of(coordinates, Kind::Length, real)
        .map_err(|reason| format!("cannot be used: that dataset {reason}"))?;
    let on_line = |at: fn(usize) -> usize| {
        let line: Vec<_> =
            (0..stored.len()).map(|other| (other != along).then_some(at(stored[other]))).collect();
        let positions = coordinates.read(&line)?.into_iter().map(|stored| encoding.decode(stored));
        let mut positions: Vec<f64> =
            positions.collect::<Result<_, _>>().map_err(|what| format!("hold {what}"))?;
        if positions.len() > n {
            positions = positions.windows(2).map(|edges| 0.5 * (edges[0] + edges[1])).collect();
        }
        place_line(&positions, &encoding, axis, length)
    };
    // In a meshgrid array, the first and the last line along this axis must give the same placement.
    match (on_line(|_| 0)?, on_line(|count| count - 1)?) {
        (first, last) if first == last => Ok(first),
        _ => {
            Err("change along another axis; interpolate the fields to a rectangular grid"
                .to_owned())
        }
    }
}

/// Checks that `positions` are evenly spaced and span a period of this `length`, and finds their offset from the grid.
fn place_line(
    positions: &[f64],
    encoding: &Encoding,
    axis: Axis,
    length: f64,
) -> Result<Placement, String> {
    let n = positions.len();
    let first = positions[0];
    let last = positions[n - 1];
    let cell = length / n as f64;
    let step = (last - first) / (n - 1) as f64;
    let rounding = encoding.rounding(first.abs().max(last.abs()).max(length));
    let slack = (TOLERANCE * length + rounding)
        .min(cell / 8.0)
        .max(rounding.min(length * f64::from(f32::EPSILON)));
    if let Some(index) =
        (0..n).find(|&index| (positions[index] - (first + step * index as f64)).abs() > slack)
    {
        return Err(format!(
            "are not evenly spaced, as at point {index}; interpolate the fields to an even grid"
        ));
    }
    let span = step.abs() * n as f64;
    if (span - length).abs() > 2.0 * slack {
        let advice = match ((last - first).abs() - length).abs() <= 2.0 * slack {
            true => "the last point is the first one again, so leave it out".to_owned(),
            false if step == 0.0 => {
                "they may belong to another dimension, so check `axes`".to_owned()
            }
            false => format!("set domain.length to {span:?} along {axis}, or mend them"),
        };
        return Err(format!(
            "make a periodic box of length {span:?}, but the domain has {length:?}; {advice}"
        ));
    }
    // The offset, in cells, is taken from the midpoint of the positions, which is known best. If it is within the
    // tolerance of a grid point or a cell centre, it is snapped to that value.
    let start = (0.5 * (first + last)) / cell - step.signum() * 0.5 * (n - 1) as f64;
    let halves = (2.0 * start).round() / 2.0;
    let start = if (start - halves).abs() * cell <= slack { halves } else { start };
    Ok(Placement {
        falling: step < 0.0,
        cells: start.floor().rem_euclid(n as f64) as usize,
        fraction: start - start.floor(),
    })
}
