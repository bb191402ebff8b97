//! The memory that a solver will need.

use std::array::from_fn;

use bgk_closure::Closure;

use crate::start::initial::Term;
use crate::transform::band::count_modes;
use crate::{Field, Initial, Solver};

impl Solver<'_> {
    /// About how many bytes a solver needs at its peak, to give `fields`. It errs on the high side,
    /// and takes no time to speak of.
    pub fn memory_estimate(closure: &dyn Closure, initial: &Initial, fields: &[Field]) -> u64 {
        let grid = initial.grid;
        let cutoff = closure.cutoff().map_or(f64::INFINITY, |c| c.k).min(initial.bandwidth());
        let (points, units) = (grid.reorder(grid.points()), grid.reorder(grid.wave_vector([1; 3])));
        let spans: [f64; 3] =
            from_fn(|a| (2.0 * (cutoff / units[a]).floor() + 1.0).min(points[a] as f64));
        let modes = match spans[0] * spans[1] < 1e6 {
            true => count_modes(&grid, cutoff) as f64,
            false => spans.iter().product(),
        };
        let [lx, ly, lz] = grid.lengths();
        let in_octant = modes / spans.iter().map(|span| span.min(2.0)).product::<f64>();
        let in_cube = spans.iter().map(|span| span * span / 4.0).sum::<f64>();
        let shells = if lx == ly && ly == lz { in_octant.min(in_cube) } else { in_octant };
        let per_shell = if fields.iter().any(|field| field.is_flux()) { 208.0 } else { 144.0 };

        let active = initial.terms.iter().filter(|terms| !terms.is_empty()).count() as f64;
        let sampled = initial
            .terms
            .iter()
            .flatten()
            .any(|term| matches!(term, Term::Function(_) | Term::Sampled(_)));
        let columns = (spans[0] / 2.0).ceil() * spans[1];
        let transform = if sampled { 16.0 * grid.size() as f64 } else { 0.0 };
        let per_thread =
            8.0 * spans[0] * points[1] as f64 + 200.0 * points.iter().sum::<usize>() as f64;
        let synthesis = columns * (16.0 * points[2] as f64 + 100.0)
            + per_thread * rayon::current_num_threads() as f64;
        (8.0 * active * modes + 4.0 * in_octant + per_shell * shells + transform.max(synthesis))
            as u64
    }
}
