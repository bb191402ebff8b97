//! A start under a closure, and its snapshots.

use std::array::from_fn;
use std::fmt;

use bgk_closure::{Closure, ClosureError, Propagator};
use rayon::prelude::*;

use crate::evolve::diagnostics::{ShellProducts, bins};
use crate::evolve::propagation::{ShellPropagators, ShellRanges};
use crate::start::initial::Term;
use crate::start::modes::Modes;
use crate::transform::band::count_modes;
use crate::transform::section;
use crate::transform::synthesis::{Source, Synthesis};
use crate::{Coverage, Diagnostics, Field, Grid, Initial, Slice, SolveError, StartError};

/// On a grid of so few points, one field is too little work to wake the threads for, so the fields
/// go side by side. On a larger one that would cost memory.
const SMALL_GRID: usize = 1 << 16;

/// The solution of one start under one closure, at any time.
pub struct Solver<'a> {
    closure: Held<'a>,
    modes: Modes,
    products: ShellProducts,
    ranges: ShellRanges,
    table: ShellPropagators,
    /// The table holds the rows of one field at a time, which costs time and saves memory.
    frugal: bool,
    synthesis: Synthesis,
}

/// A closure that is borrowed or owned.
enum Held<'a> {
    Borrowed(&'a dyn Closure),
    Owned(Box<dyn Closure>),
}

impl Held<'_> {
    fn get(&self) -> &dyn Closure {
        match self {
            Self::Borrowed(closure) => *closure,
            Self::Owned(closure) => &**closure,
        }
    }
}

impl fmt::Debug for Solver<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solver = f.debug_struct("Solver");
        solver.field("closure", &self.closure()).field("grid", &self.grid());
        solver.field("coverage", &self.coverage()).finish_non_exhaustive()
    }
}

/// The solution at one time.
#[derive(Debug)]
pub struct Snapshot<'s, 'a> {
    solver: &'s mut Solver<'a>,
    time: f64,
    diagnostics: Diagnostics,
}

impl Solver<'static> {
    /// The same as [`Self::new`], for a solver that is stored or sent to another thread.
    pub fn owning(closure: Box<dyn Closure>, initial: &Initial) -> Result<Self, StartError> {
        Self::holding(Held::Owned(closure), initial)
    }
}

impl<'a> Solver<'a> {
    /// Transforms the start, and removes the modes that the closure or the grid cannot carry.
    pub fn new(closure: &'a dyn Closure, initial: &Initial) -> Result<Self, StartError> {
        Self::holding(Held::Borrowed(closure), initial)
    }

    fn holding(closure: Held<'a>, initial: &Initial) -> Result<Self, StartError> {
        let modes = Modes::new(initial, closure.get().cutoff())?;
        // With every input and few modes to a shell, a whole table is a quarter of a snapshot.
        let size = initial.grid.size();
        let frugal =
            size > SMALL_GRID && modes.active() == [true; 3] && 16 * modes.band.shells.len() > size;
        let table = ShellPropagators::new(
            &modes,
            if frugal { 0 } else { ShellPropagators::rows_for(&Field::STATE) },
        );
        let (products, ranges) = (ShellProducts::new(&modes), ShellRanges::new(&modes.band));
        Ok(Self {
            synthesis: Synthesis::new(&modes.band),
            closure,
            modes,
            products,
            ranges,
            table,
            frugal,
        })
    }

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
        let sampled = initial.terms.iter().flatten().any(|term| matches!(term, Term::Sampled(_)));
        let columns = (spans[0] / 2.0).ceil() * spans[1];
        let transform = if sampled { 16.0 * grid.size() as f64 } else { 0.0 };
        let per_thread =
            8.0 * spans[0] * points[1] as f64 + 200.0 * points.iter().sum::<usize>() as f64;
        let synthesis = columns * (16.0 * points[2] as f64 + 100.0)
            + per_thread * rayon::current_num_threads() as f64;
        (8.0 * active * modes + 4.0 * in_octant + per_shell * shells + transform.max(synthesis))
            as u64
    }

    /// The closure.
    pub fn closure(&self) -> &dyn Closure {
        self.closure.get()
    }

    /// The grid.
    pub fn grid(&self) -> Grid {
        self.modes.band.grid
    }

    /// How much of the start is kept.
    pub fn coverage(&self) -> Coverage {
        self.modes.coverage
    }

    /// The solution at time `t`. Propagators are computed once for each distinct |k|.
    pub fn at(&mut self, t: f64) -> Result<Snapshot<'_, 'a>, SolveError> {
        let diagnostics = self.propagate(t)?;
        Ok(Snapshot { solver: self, time: t, diagnostics })
    }

    /// ‖h − h′‖ at time `t` for each of `others`, where h′ is the same start under that closure.
    /// It works on the shells alone.
    pub fn distances(
        &self,
        others: &[&dyn Closure],
        t: f64,
    ) -> Result<Vec<Result<f64, SolveError>>, SolveError> {
        let (shells, own) = (&self.modes.band.shells, self.ranges.curves(self.closure.get(), t));
        let curves: Vec<_> = others.iter().map(|other| self.ranges.curves(*other, t)).collect();
        let chunk = self.ranges.chunk();
        let sums = shells.par_chunks(chunk).enumerate().map(|(n, ks)| {
            let mut sums = vec![Ok(0.0); others.len()];
            for (shell, &k) in (n * chunk..).zip(ks) {
                let a = own.at(k, false)?;
                for (sum, other) in sums.iter_mut().zip(&curves) {
                    *sum = sum.and_then(|sum| {
                        let b = other.at(k, false)?;
                        let difference = Propagator {
                            longitudinal: from_fn(|i| {
                                from_fn(|j| a.longitudinal[i][j] - b.longitudinal[i][j])
                            }),
                            transverse: from_fn(|i| a.transverse[i] - b.transverse[i]),
                        };
                        Ok(sum + self.products.parts(shell, &difference).iter().sum::<f64>())
                    });
                }
            }
            Ok(sums)
        });
        let sums: Vec<Vec<Result<f64, ClosureError>>> =
            sums.collect::<Result<_, ClosureError>>()?;
        let total = |other: usize| {
            let square: f64 = sums.iter().map(|chunk| chunk[other]).sum::<Result<_, _>>()?;
            if square.is_finite() { Ok(square.sqrt()) } else { Err(SolveError::Overflow(t)) }
        };
        Ok((0..others.len()).map(total).collect())
    }

    /// Fills the table for time `t`, and sums the diagnostics on the way.
    fn propagate(&mut self, t: f64) -> Result<Diagnostics, SolveError> {
        let (shells, curves) = (&self.modes.band.shells, self.ranges.curves(self.closure.get(), t));
        let (chunk, fluxes, (width, count)) =
            (self.ranges.chunk(), self.table.has_fluxes(), bins(&self.grid()));
        let parts = self.table.parts(chunk, shells.len().div_ceil(chunk));
        let sums = parts.into_par_iter().zip(shells.par_chunks(chunk)).enumerate().map(
            |(n, (mut rows, ks))| {
                let (mut parts, mut spectrum) = ([0.0; 3], vec![0.0; count]);
                for (index, &k) in ks.iter().enumerate() {
                    let propagator = curves.at(k, fluxes)?;
                    rows.store(index, k, &propagator);
                    let shell = self.products.parts(n * chunk + index, &propagator);
                    parts = from_fn(|i| parts[i] + shell[i]);
                    spectrum[((k / width + 0.5) as usize).min(count - 1)] +=
                        shell.iter().sum::<f64>();
                }
                Ok((parts, spectrum))
            },
        );
        let sums: Vec<Result<_, ClosureError>> = sums.collect();
        let sums = sums.into_iter().collect::<Result<Vec<_>, _>>()?;
        let [acoustic, thermal, shear] = from_fn(|i| sums.iter().map(|(parts, _)| parts[i]).sum());
        let shell_spectrum =
            (0..count).map(|bin| sums.iter().map(|(_, bins)| bins[bin]).sum()).collect();
        let means = self.modes.state(0).map(|z| z.re);
        let diagnostics = Diagnostics { means, acoustic, thermal, shear, shell_spectrum };
        // With ‖h‖² finite, no value of the five fields is within 1e140 of overflow.
        if diagnostics.norm_squared().is_finite() {
            Ok(diagnostics)
        } else {
            Err(SolveError::Overflow(t))
        }
    }
}

fn source<'t>(table: &'t ShellPropagators, modes: &'t Modes, field: Field) -> impl Source + 't {
    move |column: &_, out: &mut _, spare: &mut _| table.column(modes, field, column, out, spare)
}

impl<'a> Snapshot<'_, 'a> {
    /// The time.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// The means, the norms and the shell spectrum.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// The values of `field` at all points.
    pub fn field(&mut self, field: Field) -> Result<Vec<f64>, SolveError> {
        let Solver { modes, table, synthesis, .. } = self.prepare(&[field])?;
        let values = synthesis.collect(&modes.band, source(table, modes, field));
        self.finite(values)
    }

    /// Gives the values of `fields` to `sink` in blocks, from all threads and in any order, without
    /// holding them all. `sink` gets an index into `fields`, the index of a block's first point, and
    /// the block.
    pub fn stream<E: From<SolveError> + Send>(
        &mut self,
        fields: &[Field],
        sink: impl Fn(usize, usize, &[f64]) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let overflow = SolveError::Overflow(self.time);
        let one = |solver: &Solver, n: usize| {
            let (Solver { modes, table, synthesis, .. }, field) = (solver, fields[n]);
            synthesis.run(&modes.band, source(table, modes, field), |first, values| {
                // ‖h‖² bounds the other fields, but not the fluxes.
                let finite = !field.is_flux() || values.iter().all(|value| value.is_finite());
                if finite { sink(n, first, values) } else { Err(overflow.into()) }
            })
        };
        if !self.solver.frugal {
            let solver = self.prepare(fields)?;
            if solver.grid().size() <= SMALL_GRID {
                return (0..fields.len())
                    .into_par_iter()
                    .with_max_len(1)
                    .try_for_each(|n| one(solver, n));
            }
        }
        (0..fields.len()).try_for_each(|n| one(self.prepare(&fields[n..=n])?, n))
    }

    /// The values of `field` at any `points`, by summing its modes.
    pub fn probe(&mut self, field: Field, points: &[[f64; 3]]) -> Result<Vec<f64>, SolveError> {
        check_positions(points.as_flattened())?;
        let Solver { modes, table, .. } = self.prepare(&[field])?;
        let values = section::probe(&modes.band, source(table, modes, field), points);
        self.finite(values)
    }

    /// The values of `field` on a plane, with the first of [`Axis::others`](crate::Axis::others) fastest.
    pub fn slice(&mut self, field: Field, slice: Slice) -> Result<Vec<f64>, SolveError> {
        check_positions(&[slice.position])?;
        let Solver { modes, table, .. } = self.prepare(&[field])?;
        let values = section::slice(&modes.band, source(table, modes, field), slice);
        self.finite(values)
    }

    fn finite(&self, values: Vec<f64>) -> Result<Vec<f64>, SolveError> {
        let finite = values.iter().all(|value| value.is_finite());
        if finite { Ok(values) } else { Err(SolveError::Overflow(self.time)) }
    }

    /// Adds the rows that `fields` need to the table.
    fn prepare(&mut self, fields: &[Field]) -> Result<&Solver<'a>, SolveError> {
        let (solver, needed) = (&mut *self.solver, ShellPropagators::rows_for(fields));
        if needed & !solver.table.rows != 0 {
            let old = std::mem::take(&mut solver.table).rows;
            solver.table = ShellPropagators::new(
                &solver.modes,
                if solver.frugal { needed } else { needed | old },
            );
            solver.propagate(self.time)?;
        }
        Ok(self.solver)
    }
}

fn check_positions(positions: &[f64]) -> Result<(), SolveError> {
    positions.iter().find(|x| !x.is_finite()).map_or(Ok(()), |&x| Err(SolveError::Position(x)))
}
