//! The fields at one time: on the grid, on planes and at points.

use std::ops::Range;

use rayon::prelude::*;

use super::propagation::ShellPropagators;
use super::solver::SMALL_GRID;
use crate::start::modes::Modes;
use crate::transform::blocks::{Source, zeros};
use crate::transform::section;
use crate::{Diagnostics, Field, Slice, SolveError, Solver};

/// The solution at one time.
#[derive(Debug)]
pub struct Snapshot<'s, 'a> {
    solver: &'s mut Solver<'a>,
    time: f64,
    diagnostics: Diagnostics,
}

impl<'a> Solver<'a> {
    /// The solution at time `t`. Propagators are computed once for each distinct |k|, and
    /// serve again if the next call is for the same time.
    pub fn at(&mut self, t: f64) -> Result<Snapshot<'_, 'a>, SolveError> {
        let diagnostics = match &self.current {
            Some((time, diagnostics)) if *time == t => diagnostics.clone(),
            _ => self.propagate(t)?,
        };
        Ok(Snapshot { solver: self, time: t, diagnostics })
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
        // Streams the fields with these indices.
        let synthesise = |solver: &Solver, indices: Range<usize>| {
            let Solver { modes, table, synthesis, .. } = solver;
            let (lacking, present): (Vec<_>, Vec<_>) =
                indices.partition(|&n| modes.lacks(fields[n]));
            for n in lacking {
                zeros(solver.grid().size(), |first, values: &[f64]| sink(n, first, values))?;
            }
            let callbacks =
                Vec::from_iter(present.iter().map(|&n| source(table, modes, fields[n])));
            let sources = Vec::from_iter(callbacks.iter().map(|each| each as &dyn Source));
            synthesis.run(&modes.band, &sources, |number: usize, first, values: &[f64]| {
                let n = present[number];
                // The norm ‖h‖ is known to be finite. It bounds the other fields, but not the fluxes.
                let finite = !fields[n].is_flux() || values.iter().all(|value| value.is_finite());
                if finite { sink(n, first, values) } else { Err(overflow.into()) }
            })
        };
        let mut all = 0..fields.len();
        if self.solver.frugal {
            // To save memory, the table holds the propagators of only one field at a time.
            return all.try_for_each(|n| synthesise(self.prepare(&fields[n..=n])?, n..n + 1));
        }
        let solver = self.prepare(fields)?;
        if solver.grid().size() <= SMALL_GRID {
            // One field is too little work to share, so each thread takes a field of its own.
            return all
                .into_par_iter()
                .with_max_len(1)
                .try_for_each(|n| synthesise(solver, n..n + 1));
        }
        synthesise(solver, all)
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

    /// Makes sure that the propagator table holds the rows that `fields` need. A frugal solver drops its other rows
    /// when it has to tabulate again.
    fn prepare(&mut self, fields: &[Field]) -> Result<&Solver<'a>, SolveError> {
        let solver = &mut *self.solver;
        let needed = ShellPropagators::rows_for(fields);
        if needed & !solver.table.rows != 0 {
            let kept = if solver.frugal { 0 } else { solver.table.rows };
            solver.tabulate(needed | kept, self.time)?;
        }
        Ok(self.solver)
    }
}

fn check_positions(positions: &[f64]) -> Result<(), SolveError> {
    positions.iter().find(|x| !x.is_finite()).map_or(Ok(()), |&x| Err(SolveError::Position(x)))
}
