//! From the kept modes of a field to its values, a block of rows at a time.
//!
//! Only the columns of the band are transformed along the slow axis. Each plane then takes one line
//! per sheet along the middle axis, and one complex transform per two real rows along x. It is
//! handed on while it is still in cache, so the whole field is never in memory.

use std::sync::{Arc, Mutex, PoisonError};

use num_complex::Complex64;
use rayon::prelude::*;
use rustfft::{Fft, FftPlanner};

use crate::band::{Band, Column, split};

/// Values are handed on in blocks of about this many: large enough to pay for a system call, and
/// small enough for the L2 cache.
const BLOCK: usize = 1 << 14;
/// Columns are transposed in groups that fill two cache lines.
const GROUP: usize = 8;

/// Writes the modes of a column to the first buffer, with the second as scratch.
pub(crate) trait Source: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync {}
impl<F: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync> Source for F {}

pub(crate) struct Synthesis {
    points: [usize; 3],
    plans: [Arc<dyn Fft<f64>>; 3],
    /// Each sheet after the transform along the slow axis, as [slow][column].
    sheets: Vec<Complex64>,
    idle: Mutex<Vec<Buffers>>,
}

/// The scratch of one thread.
#[derive(Default)]
struct Buffers {
    modes: Vec<Complex64>,
    lines: Vec<Complex64>,
    planes: Vec<Complex64>,
    fft: Vec<Complex64>,
    values: Vec<f64>,
}

fn sized<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    if buffer.len() < length {
        buffer.resize(length, T::default());
    }
    &mut buffer[..length]
}

impl Synthesis {
    pub fn new(band: &Band) -> Self {
        let (points, mut planner) = (band.grid.reorder(band.grid.points()), FftPlanner::new());
        let plans = points.map(|n| planner.plan_fft_inverse(n));
        let sheets = bytemuck::zeroed_vec(band.columns().count() * points[2]);
        Self { points, plans, sheets, idle: Mutex::default() }
    }

    /// Calls `sink` with the index of a point and the values from it on, until all are given.
    pub fn run<E: Send>(
        &mut self,
        band: &Band,
        source: impl Source,
        sink: impl Fn(usize, &[f64]) -> Result<(), E> + Sync,
    ) -> Result<(), E> {
        let [nx, ny, nz] = self.points;
        let mut storage = std::mem::take(&mut self.sheets);
        let mut sheets = split(&mut storage, band.sheets.iter().map(|columns| columns.len() * nz));
        sheets.par_iter_mut().zip(&band.sheets).with_max_len(BLOCK.div_ceil(ny * nz)).for_each(
            |(sheet, columns)| {
                self.with_buffers(|buffers| self.transform_sheet(columns, &source, sheet, buffers));
            },
        );
        let planes = (BLOCK / (nx * ny)).clamp(1, nz);
        let result =
            (0..nz.div_ceil(planes)).into_par_iter().with_max_len(1).try_for_each(|task| {
                let (first, count) = (task * planes, planes.min(nz - task * planes));
                self.with_buffers(|buffers| {
                    let stride = self.transform_planes(&sheets, first, count, buffers);
                    let rows_per_block = (BLOCK / nx).max(1).next_multiple_of(2);
                    (0..count * ny).step_by(rows_per_block).try_for_each(|row| {
                        let rows = rows_per_block.min(count * ny - row);
                        let values = self.transform_rows(sheets.len(), stride, row, rows, buffers);
                        sink((first * ny + row) * nx, values)
                    })
                })
            });
        self.sheets = storage;
        result
    }

    fn with_buffers<T>(&self, work: impl FnOnce(&mut Buffers) -> T) -> T {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut buffers = idle().pop().unwrap_or_default();
        let result = work(&mut buffers);
        idle().push(buffers);
        result
    }

    fn transform(&self, axis: usize, lines: &mut [Complex64], scratch: &mut Vec<Complex64>) {
        let plan = &self.plans[axis];
        plan.process_with_scratch(lines, sized(scratch, plan.get_inplace_scratch_len()));
    }

    fn transform_sheet(
        &self,
        columns: &[Column],
        source: &impl Source,
        sheet: &mut [Complex64],
        buffers: &mut Buffers,
    ) {
        let (nz, width) = (self.points[2], columns.len());
        for first in (0..width).step_by(GROUP) {
            let count = GROUP.min(width - first);
            let lines = sized(&mut buffers.lines, count * nz);
            // The sheet's columns are put in the order of a transform: 0, 1, 2, …, −2, −1.
            for (place, line) in (first..).zip(lines.chunks_exact_mut(nz)) {
                let column = match 2 * place < width {
                    true => &columns[(2 * place).saturating_sub(1)],
                    false => &columns[2 * (width - place)],
                };
                let (depth, length) = (column.depth, column.modes().len());
                source(column, &mut line[..length], sized(&mut buffers.modes, length));
                line[length..].fill(Complex64::ZERO);
                line[depth..].reverse();
            }
            self.transform(2, lines, &mut buffers.fft);
            for (z, row) in sheet.chunks_exact_mut(width).enumerate() {
                let along = lines[z..].iter().step_by(nz);
                row[first..first + count].iter_mut().zip(along).for_each(|(to, from)| *to = *from);
            }
        }
    }

    /// Leaves `count` planes in `buffers.planes` as [sheet][row], and returns the stride of a sheet.
    fn transform_planes(
        &self,
        sheets: &[&mut [Complex64]],
        first: usize,
        count: usize,
        buffers: &mut Buffers,
    ) -> usize {
        let [_, ny, nz] = self.points;
        // An odd number of cache lines keeps the sheets from sharing a cache set.
        let stride = (count * ny + 1).next_multiple_of(8) + 4;
        let planes = sized(&mut buffers.planes, sheets.len() * stride);
        for (sheet, lines) in sheets.iter().zip(planes.chunks_exact_mut(stride)) {
            let (width, (lines, padding)) = (sheet.len() / nz, lines.split_at_mut(count * ny));
            let negative = width / 2;
            for (line, modes) in
                lines.chunks_exact_mut(ny).zip(sheet[first * width..].chunks_exact(width))
            {
                line[..=negative].copy_from_slice(&modes[..=negative]);
                line[negative + 1..ny - negative].fill(Complex64::ZERO);
                line[ny - negative..].copy_from_slice(&modes[negative + 1..]);
            }
            self.transform(1, lines, &mut buffers.fft);
            // The partner of a last, odd row.
            padding[0] = Complex64::ZERO;
        }
        stride
    }

    /// The values of `rows` rows of the planes, from row `first` on.
    fn transform_rows<'a>(
        &self,
        sheets: usize,
        stride: usize,
        first: usize,
        rows: usize,
        buffers: &'a mut Buffers,
    ) -> &'a [f64] {
        let nx = self.points[0];
        let values = sized(&mut buffers.values, rows.next_multiple_of(2) * nx);
        for (group, values) in values.chunks_mut(GROUP * nx).enumerate() {
            let lines = sized(&mut buffers.lines, values.len() / 2);
            for (pair, line) in lines.chunks_exact_mut(nx).enumerate() {
                let row = first + GROUP * group + 2 * pair;
                let mut modes =
                    buffers.planes.chunks_exact(stride).map(|sheet| (sheet[row], sheet[row + 1]));
                if let Some((a, b)) = modes.next() {
                    line[0] = Complex64::new(a.re, b.re);
                }
                let (rising, rest) = line[1..].split_at_mut(sheets - 1);
                let (empty, falling) = rest.split_at_mut(nx + 1 - 2 * sheets);
                empty.fill(Complex64::ZERO);
                for ((up, down), (a, b)) in
                    rising.iter_mut().zip(falling.iter_mut().rev()).zip(modes)
                {
                    *up = Complex64::new(a.re - b.im, a.im + b.re);
                    *down = Complex64::new(a.re + b.im, b.re - a.im);
                }
            }
            self.transform(0, lines, &mut buffers.fft);
            for (line, pair) in lines.chunks_exact(nx).zip(values.chunks_exact_mut(2 * nx)) {
                let (even, odd) = pair.split_at_mut(nx);
                for ((a, b), z) in even.iter_mut().zip(odd).zip(line) {
                    (*a, *b) = (z.re, z.im);
                }
            }
        }
        &values[..rows * nx]
    }

    /// The whole field.
    pub fn collect(&mut self, band: &Band, source: impl Source) -> Vec<f64> {
        let field = Mutex::new(vec![0.0; band.grid.size()]);
        let Ok(()) = self.run::<std::convert::Infallible>(band, source, |first, values| {
            let mut field = field.lock().unwrap_or_else(PoisonError::into_inner);
            field[first..][..values.len()].copy_from_slice(values);
            Ok(())
        });
        field.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
