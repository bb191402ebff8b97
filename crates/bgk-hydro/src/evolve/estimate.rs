//! The memory that a solver will need, from the sizes of its arrays.

use std::array::from_fn;

use bgk_closure::Closure;

use super::propagation::ShellPropagators;
use super::solver::{SMALL_GRID, is_frugal};
use crate::start::initial::Term;
use crate::transform::band::count_modes;
use crate::transform::lanes::LANES;
use crate::transform::line;
use crate::transform::volume::overlaps_fields;
use crate::{Field, Grid, Initial, Solver};

/// The bytes of a complex number.
const COMPLEX: f64 = 16.0;

/// Estimates of the sizes of a `Band`, found without building it.
struct Counts {
    modes: f64,
    sheets: f64,
    columns: f64,
    /// The number of modes with no negative mode number. The band stores a shell number for each of them.
    octant: f64,
    shells: f64,
}

impl Counts {
    fn new(grid: &Grid, cutoff: f64) -> Self {
        let points = grid.reorder(grid.points());
        let units = grid.reorder(grid.wave_vector([1; 3]));
        // The number of kept mode numbers along each axis, of both signs.
        let spans: [f64; 3] =
            from_fn(|a| (2.0 * (cutoff / units[a]).floor() + 1.0).min(points[a] as f64));
        let all = match spans[0] * spans[1] < 1e6 {
            true => count_modes(grid, cutoff) as f64,
            false => spans.iter().product(),
        };
        let halves = spans.map(|span| (span / 2.0).ceil());
        // The fraction of that bounding box which lies within the cutoff.
        let filled = all / spans.iter().product::<f64>();
        if grid.is_line() {
            let modes = (all / 2.0).ceil();
            return Self { modes, sheets: 1.0, columns: 0.0, octant: modes, shells: modes };
        }
        let octant = filled * halves.iter().product::<f64>();
        // Axes of equal length give many modes the same |k|, and so fewer shells. About 5/6 of the whole numbers are
        // sums of three squares, and a third of the pairs give distinct sums of two squares.
        let pairs = [(0, 1), (0, 2), (1, 2)]
            .into_iter()
            .filter(|&(a, b)| units[a] == units[b] && spans[a].min(spans[b]) > 1.0);
        let shells = match pairs
            .map(|(a, b)| spans[a].min(spans[b]) / spans[a].max(spans[b]))
            .collect::<Vec<_>>()[..]
        {
            [] => octant,
            [likeness] => octant * (1.0 - 0.6 * likeness),
            _ => octant.min(halves.iter().map(|half| half * half).sum::<f64>() * 5.0 / 6.0),
        };
        let columns = halves[0] * spans[1] * filled.max(0.0).powf(2.0 / 3.0).min(1.0);
        Self { modes: all * halves[0] / spans[0], sheets: halves[0], columns, octant, shells }
    }
}

impl Solver<'_> {
    /// About how many bytes a solver needs at its peak, to give `fields` on the whole grid. The estimate is cheap to
    /// compute.
    pub fn memory_estimate(closure: &dyn Closure, initial: &Initial, fields: &[Field]) -> u64 {
        peak(closure, initial, fields, !fields.is_empty(), 0.0)
    }
}

/// The peak memory in bytes of a solver that gives `fields`. `whole` says whether they are synthesised on the whole
/// grid, and `more` is any further memory held during the run.
///
/// The peak is the band, plus the larger of two phases: transforming the start, and computing snapshots.
pub(crate) fn peak(
    closure: &dyn Closure,
    initial: &Initial,
    fields: &[Field],
    whole: bool,
    more: f64,
) -> u64 {
    let grid = initial.grid;
    let cutoff = closure.cutoff().map_or(f64::INFINITY, |cutoff| cutoff.k);
    let Counts { modes, sheets, columns, octant, shells } =
        Counts::new(&grid, cutoff.min(initial.bandwidth()));
    let points = grid.reorder(grid.points()).map(|n| n as f64);
    let size = grid.size() as f64;
    // A `Column` takes 48 bytes, a shell number 4, and the |k| of a shell 8.
    let band = 180.0 * sheets + 48.0 * columns + 4.0 * octant + 8.0 * shells;
    let plans = COMPLEX * points.iter().sum::<f64>();
    let line = |count: f64| COMPLEX * line::footprint(grid.size(), count as usize) as f64;

    // The start's fields are transformed one after another. During its transform, a sampled field is held twice on the
    // whole grid: as values and as transformed planes.
    let mut amplitudes = 0.0;
    let mut starting = if grid.is_line() { 0.0 } else { 48.0 * shells };
    for terms in initial.layers().flat_map(|(_, terms)| terms).filter(|terms| !terms.is_empty()) {
        let sampled = terms.iter().any(Term::is_sampled);
        let bumps = terms.iter().any(|term| matches!(term, Term::Gaussian { .. }));
        let passing = match (sampled, grid.is_line()) {
            (true, true) => 8.0 * size + line(size / 2.0),
            (true, false) => 4.0 * plans + 16.0 * size,
            (false, true) if bumps => 8.0 * size + line(size / 2.0),
            (false, true) => COMPLEX * modes,
            (false, false) => 4.0 * plans + COMPLEX * modes,
        };
        starting = starting.max(amplitudes + passing);
        amplitudes += COMPLEX * modes;
    }

    let layers = initial.layers().map(|(_, terms)| terms.each_ref().map(|terms| !terms.is_empty()));
    let active = Vec::from_iter(layers.map(|[density, x, y, z, temperature, concentration]| {
        [density, x || y || z, temperature, concentration]
    }));
    let inputs = active.as_flattened().iter().filter(|active| **active).count() as f64;
    let moving = active.iter().filter(|active| active[1]).count() as f64;
    let existing = if closure.gas().model().species_count() > 1 { 0b111111 } else { 0b011111 };
    let count_rows =
        |fields: &[Field]| (ShellPropagators::rows_for(fields) & existing).count_ones();
    let frugal = active.iter().any(|active| is_frugal(&grid, *active, shells as usize));
    let rows = match frugal {
        true => fields.iter().map(|field| count_rows(&[*field])).max().unwrap_or(0),
        false => count_rows(&[&Field::MIXTURE_STATE, fields].concat()),
    };
    // The numbers stored for each shell: the longitudinal products, the transverse products and entries, and the
    // longitudinal entries of the propagator table.
    let per_shell =
        inputs * (inputs + 1.0) / 2.0 + moving * (moving + 3.0) / 2.0 + f64::from(rows) * inputs;

    let threads = rayon::current_num_threads() as f64;
    let side_by_side =
        if grid.size() <= SMALL_GRID { threads.min(fields.len() as f64) } else { 1.0 };
    // The sheets are padded with zeros to a multiple of the lanes, which enlarges the buffers by the factor `spare`.
    let lanes = LANES as f64;
    let spare = (sheets / lanes).ceil() * lanes / sheets;
    let per_thread = COMPLEX
        * (spare * sheets * (points[1] + 9.0) + lanes * (2.0 * points[0] + 1.25 * points[2]));
    let synthesis = match grid.is_line() {
        true => line(modes) * side_by_side,
        // A bundle holds its modes, a spare column for each thread, the transform of one line, and interleaved lines.
        false if grid.is_thin() => {
            let stride = grid.reorder(grid.strides())[2] as f64;
            let spare = modes / columns * threads.min(columns);
            let one_line =
                line::footprint(points[2] as usize, (modes / columns / 2.0) as usize) as f64;
            let interleaved = if stride > 1.0 { 8.0 * stride * points[2] } else { 0.0 };
            (COMPLEX * (modes + spare + one_line) + interleaved) * side_by_side
        }
        false => {
            let one_field = COMPLEX * spare * columns * (points[2] + 1.0);
            let overlapping = grid.size() > SMALL_GRID
                && !frugal
                && overlaps_fields(fields.len(), one_field as usize);
            one_field * if overlapping { 2.0 } else { side_by_side }
                + per_thread * threads.min(points[2])
                + plans
        }
    };
    let running =
        amplitudes + 8.0 * per_shell * shells + more + if whole { synthesis } else { 0.0 };
    (band + starting.max(running)) as u64
}
