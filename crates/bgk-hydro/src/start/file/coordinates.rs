//! Where a file says that its values are, against the points of the grid.

use bgk_gas::Kind;

use super::axes::Role;
use super::encoding::Encoding;
use crate::h5::{self, Variable};
use crate::{Axis, Grid};

/// Positions agree if they are this close, over the box. Text with six digits is that good.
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
    /// The stored index of the point at or just after point `index` of `n`.
    pub fn stored(&self, index: usize, n: usize) -> usize {
        (if self.falling { self.cells + n - index } else { index + n - self.cells }) % n
    }
}

/// The coordinates along `axis` of a variable that has no scale for it: those that its attribute
/// `coordinates` lists, or a dataset named after the axis, beside it or at the top.
pub(super) fn unattached(variable: &Variable, axis: Axis) -> Result<Option<Variable>, String> {
    let (file, group) =
        (h5::open(&variable.path)?, variable.name.rsplit_once('/').map_or("", |(group, _)| group));
    let listed = variable
        .attributes
        .text("coordinates")?
        .unwrap_or_default()
        .split_whitespace()
        .map(str::to_owned);
    for name in listed.chain([axis.to_string(), axis.name().to_uppercase()]) {
        let Some(name) =
            [format!("{group}/{name}"), name].into_iter().find(|name| file.link_exists(name))
        else {
            continue;
        };
        let found = Variable::open(&variable.path, &name)
            .map_err(|reason| format!("has the coordinates {name}, and that {reason}"))?;
        if Role::of(&found)? == Some(Role::Space(axis)) && holds_positions(&found) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// netCDF gives a dimension without coordinates a scale all the same, and says so in its name.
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
    let (n, length) = (grid.points()[axis as usize], grid.lengths()[axis as usize]);
    let own = &coordinates.shape;
    // A vector, or a whole array as meshgrid makes, which may lack the time axis.
    let along = match own.iter().position(|&count| count == n) {
        Some(only) if own.iter().product::<usize>() == n => Some(only),
        _ if shape.ends_with(own) => (dimension + own.len()).checked_sub(shape.len()),
        _ => None,
    };
    let along = along.ok_or_else(|| {
        format!("have the shape {own:?}, but there are {n} points; store one for each")
    })?;
    let encoding = Encoding::of(coordinates, Kind::Length, real)
        .map_err(|reason| format!("cannot be used: that dataset {reason}"))?;
    let line: Vec<_> = (0..own.len()).map(|other| (other != along).then_some(0)).collect();
    let positions = coordinates.read(&line)?.into_iter().map(|stored| encoding.decode(stored));
    let positions: Vec<f64> =
        positions.collect::<Result<_, _>>().map_err(|what| format!("hold {what}"))?;

    let (first, last, cell) = (positions[0], positions[n - 1], length / n as f64);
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
    // The middle is known best. A shift within rounding of the points or the centres of cells is that.
    let start = (0.5 * (first + last)) / cell - step.signum() * 0.5 * (n - 1) as f64;
    let halves = (2.0 * start).round() / 2.0;
    let start = if (start - halves).abs() * cell <= slack { halves } else { start };
    Ok(Placement {
        falling: step < 0.0,
        cells: start.floor().rem_euclid(n as f64) as usize,
        fraction: start - start.floor(),
    })
}
