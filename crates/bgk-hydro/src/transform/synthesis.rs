//! From the kept modes of a field to its values, a block of rows at a time.
//!
//! Only the columns of the band are transformed along the slow axis. Each plane then takes one line
//! per sheet along the middle axis, and a real transform per row. It is handed on while it is still
//! in cache, so the whole field is never in memory.

use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex64;
use rayon::prelude::*;
use rustfft::{Fft, FftPlanner};

use crate::transform::band::{Band, Column, split};
use crate::transform::memory::{Array, PER_LINE, Pool, Scratch, padded, prefetch};
use crate::transform::rows::{RowModes, RowTransform};

/// A task works on about this many numbers: enough to pay for a system call, and few enough for the
/// L2 cache.
const BLOCK: usize = 1 << 14;

/// Writes the modes of a column to the first buffer, with the second as scratch.
pub(crate) trait Source: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync {}
impl<F: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync> Source for F {}

pub(crate) struct Synthesis {
    points: [usize; 3],
    rows: RowTransform,
    along_middle: Arc<dyn Fft<f64>>,
    along_slow: Arc<dyn Fft<f64>>,
    /// Each sheet of a field after the transform along the slow axis, as `[slow][column]`.
    sheets: Pool<Array>,
    buffers: Pool<Buffers>,
}

/// The scratch of one thread.
#[derive(Default)]
struct Buffers {
    line: Scratch,
    block: Scratch,
    fft: Scratch,
    values: Scratch,
}

impl Synthesis {
    pub fn new(band: &Band) -> Self {
        let (points, mut planner) = (band.grid.reorder(band.grid.points()), FftPlanner::new());
        Self {
            points,
            rows: RowTransform::new(points[0], &mut planner),
            along_middle: planner.plan_fft_inverse(points[1]),
            along_slow: planner.plan_fft_inverse(points[2]),
            sheets: Pool::default(),
            buffers: Pool::default(),
        }
    }

    /// Calls `sink` with the index of a point and the values from it on, until all are given.
    pub fn run<E: Send>(
        &self,
        band: &Band,
        source: impl Source,
        sink: impl Fn(usize, &[f64]) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let [nx, ny, nz] = self.points;
        let mut storage = self.sheets.lease();
        if storage.item.is_empty() {
            storage.item = Array::zeros(band.columns().count() * nz);
        }
        let mut sheets =
            split(&mut storage.item, band.sheets.iter().map(|columns| columns.len() * nz));
        let work =
            sheets.par_iter_mut().zip(&band.sheets).with_max_len((BLOCK / 4).div_ceil(ny * nz));
        work.for_each_init(
            || self.buffers.lease(),
            |buffers, (sheet, columns)| {
                self.transform_sheet(columns, &source, sheet, &mut buffers.item);
            },
        );
        // A small grid still makes a few tasks.
        let planes = (BLOCK / (nx * ny)).min(nz / 4).max(1);
        (0..nz.div_ceil(planes)).into_par_iter().with_max_len(1).try_for_each(|task| {
            let (first, count) = (task * planes, planes.min(nz - task * planes));
            let mut lease = self.buffers.lease();
            let Buffers { line, block, fft, values } = &mut lease.item;
            let modes = self.transform_planes(&sheets, first, count, block, fft);
            let rows_per_block = (BLOCK / nx).max(1).next_multiple_of(PER_LINE);
            (0..count * ny).step_by(rows_per_block).try_for_each(|row| {
                let rows = rows_per_block.min(count * ny - row);
                sink((first * ny + row) * nx, self.rows.run(modes, row, rows, values, [line, fft]))
            })
        })
    }

    /// The whole field.
    pub fn collect(&self, band: &Band, source: impl Source) -> Vec<f64> {
        let field = Mutex::new(vec![0.0; band.grid.size()]);
        let Ok(()) = self.run::<std::convert::Infallible>(band, source, |first, values| {
            let mut field = field.lock().unwrap_or_else(PoisonError::into_inner);
            field[first..][..values.len()].copy_from_slice(values);
            Ok(())
        });
        field.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn transform_sheet(
        &self,
        columns: &[Column],
        source: &impl Source,
        sheet: &mut [Complex64],
        buffers: &mut Buffers,
    ) {
        let (nz, width) = (self.points[2], columns.len());
        let (stride, group) = (padded(nz), (BLOCK / nz).max(PER_LINE).min(width));
        let (line, block) = (buffers.line.take(nz), buffers.block.take(group * stride));
        let scratch = buffers.fft.take(self.along_slow.get_outofplace_scratch_len());
        for first in (0..width).step_by(group) {
            let columns = &columns[first..width.min(first + group)];
            for (column, transformed) in columns.iter().zip(block.chunks_exact_mut(stride)) {
                let length = column.modes().len();
                source(column, &mut line[..length], &mut transformed[..length]);
                line[length..].fill(Complex64::ZERO);
                line[column.depth..].reverse();
                self.along_slow.process_outofplace_with_scratch(
                    line,
                    &mut transformed[..nz],
                    scratch,
                );
            }
            // One cache line of each column at a time, so that the sheet is written nearly in order.
            for (z, rows) in (0..).step_by(PER_LINE).zip(sheet.chunks_mut(PER_LINE * width)) {
                let lines = block
                    .chunks_exact(stride)
                    .take(columns.len())
                    .map(|line| &line[z..z + PER_LINE]);
                if rows.len() == PER_LINE * width {
                    let mut parts = rows
                        .chunks_exact_mut(width)
                        .map(|row| &mut row[first..first + columns.len()]);
                    let [a, b, c, d] = std::array::from_fn(|_| parts.next().unwrap_or_default());
                    for ((((a, b), c), d), line) in a.iter_mut().zip(b).zip(c).zip(d).zip(lines) {
                        (*a, *b, *c, *d) = (line[0], line[1], line[2], line[3]);
                    }
                } else {
                    for (place, line) in (first..).zip(lines) {
                        rows.chunks_exact_mut(width)
                            .zip(line)
                            .for_each(|(row, value)| row[place] = *value);
                    }
                }
            }
        }
    }

    /// The rows of `count` planes from plane `first` on, transformed along the middle axis.
    fn transform_planes<'a>(
        &self,
        sheets: &[&mut [Complex64]],
        first: usize,
        count: usize,
        block: &'a mut Scratch,
        fft: &mut Scratch,
    ) -> RowModes<'a> {
        let ([_, ny, nz], stride) = (self.points, padded(count * self.points[1]));
        let (block, scratch) = (
            block.take(sheets.len() * stride),
            fft.take(self.along_middle.get_inplace_scratch_len()),
        );
        let part = |sheet: usize| {
            let (sheet, width) =
                sheets.get(sheet).map_or((&[][..], 0), |sheet| (sheet, sheet.len() / nz));
            (&sheet[first * width..][..count * width], width)
        };
        for (sheet, lines) in block.chunks_exact_mut(stride).enumerate() {
            let ((planes, width), (lines, padding)) = (part(sheet), lines.split_at_mut(count * ny));
            for (line, modes) in lines.chunks_exact_mut(ny).zip(planes.chunks_exact(width)) {
                // The columns come as 0, 1, −1, 2, −2, ….
                let (rising, rest) = line.split_at_mut(width / 2 + 1);
                let (empty, falling) = rest.split_at_mut(ny - width);
                rising[0] = modes[0];
                empty.fill(Complex64::ZERO);
                for ((up, down), pair) in rising[1..]
                    .iter_mut()
                    .zip(falling.iter_mut().rev())
                    .zip(modes[1..].as_chunks().0)
                {
                    [*up, *down] = *pair;
                }
            }
            prefetch(part(sheet + 1).0);
            self.along_middle.process_with_scratch(lines, scratch);
            padding.fill(Complex64::ZERO);
        }
        RowModes { values: block, count: sheets.len(), stride }
    }
}
