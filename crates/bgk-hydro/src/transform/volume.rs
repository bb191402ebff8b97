//! The values of a field in two or three dimensions, a block of rows at a time.
//!
//! The kept modes form a [band](super::band). A sheet holds those with one mode number along the fast axis, and consists
//! of columns along the slow axis. The inverse transform takes one axis at a time, with four neighbouring sheets in the
//! lanes of a vector:
//!
//! 1. Along the slow axis. Only the columns that the band keeps are transformed, in groups called tiles.
//! 2. Along the middle axis. Each plane (one slow index) takes one transform for every four sheets.
//! 3. Along the fast axis, with one complex-to-real transform per row.
//!
//! Steps 2 and 3 work on a few planes at a time. The values go to the sink while they are still in cache, so only the
//! result of step 1 is ever stored whole. Here `nx`, `ny` and `nz` count the points along the fast, middle and slow axes.
//!
//! A file admits one writing thread at a time, and steps 2 and 3 alone produce values faster than that thread can write
//! them. So each of their tasks also does a share of step 1 for the next field, and the threads seldom wait for the file.

use std::ops::Range;

use bgk_special::vectorised;
use num_complex::Complex64;
use rayon::prelude::*;

use crate::transform::band::{Band, Column, split};
use crate::transform::blocks::{BLOCK, FieldSink, Sink, Source};
use crate::transform::lanes::{Fft, Four, LANES, Machine, on_widest_machine};
use crate::transform::memory::{Array, Pool, Scratch, prefetch};
use crate::transform::rows::{ROWS, RowModes, RowTransform, padded};

/// The target size of a tile, in vectors: its number of columns times the points along the slow axis.
const TILE: usize = 1 << 11;

/// The most memory, in bytes, that the next field may take while the current one is finished.
const OVERLAP_BYTES: usize = 32 << 20;

/// Whether step 1 of the next field runs beside steps 2 and 3, for so many `fields` that each take `bytes` after step 1.
pub(crate) fn overlaps_fields(fields: usize, bytes: usize) -> bool {
    fields > 1 && bytes <= OVERLAP_BYTES && rayon::current_num_threads() > 1
}

pub(crate) struct Volume {
    points: [usize; 3],
    rows: RowTransform,
    along_middle: Fft,
    along_slow: Fft,
    tiles: Vec<Tile>,
    /// Each tile of a field after the transform along the slow axis, as `[slow][column]`.
    transformed: Pool<Array<Four>>,
    buffers: Pool<Buffers>,
}

/// Consecutive columns of four neighbouring sheets: few enough to fit the L2 cache, and enough that a plane reads a
/// contiguous run from each tile.
struct Tile {
    first_sheet: usize,
    columns: Range<usize>,
}

/// A tile of one field that awaits step 1, with the place for its result.
struct PendingTile<'a> {
    tile: &'a Tile,
    source: &'a dyn Source,
    to: &'a mut [Four],
}

/// The scratch of one thread.
#[derive(Default)]
struct Buffers {
    columns: Scratch<Complex64>,
    planes: Scratch<Four>,
    fft: Scratch<Four>,
    values: Scratch<Four>,
}

impl Volume {
    pub fn new(band: &Band) -> Self {
        let points = band.grid.reorder(band.grid.points());
        // A very long column is a tile by itself: a task then reads a contiguous run of it without any transposition.
        let width = if points[2] > 2 * TILE { 1 } else { (TILE / points[2]).max(LANES) };
        let tiles = |(first_sheet, sheet): (usize, &Vec<_>)| {
            let count = sheet.len();
            (0..count)
                .step_by(width)
                .map(move |n| Tile { first_sheet, columns: n..count.min(n + width) })
        };
        Self {
            points,
            rows: RowTransform::new(points[0]),
            along_middle: Fft::new(points[1]),
            along_slow: Fft::new(points[2]),
            tiles: band.sheets.iter().enumerate().step_by(LANES).flat_map(tiles).collect(),
            transformed: Pool::default(),
            buffers: Pool::default(),
        }
    }

    /// Transforms one field after the other, and gives `sink` the index of the field with each block.
    pub fn run<E: Send>(
        &self,
        band: &Band,
        sources: &[&dyn Source],
        sink: &dyn FieldSink<E>,
    ) -> Result<(), E> {
        let [nx, ny, nz] = self.points;
        // The planes per task: about `BLOCK` values, but few enough that a small grid still makes several tasks.
        let planes = (BLOCK / (nx * ny)).min(nz / 4).max(1).next_multiple_of(ROWS.div_ceil(ny));
        let tasks = nz.div_ceil(planes);

        let bytes = self.tile_lengths().sum::<usize>() * size_of::<Four>();
        let mut current = self.transformed.lease();
        let mut next = overlaps_fields(sources.len(), bytes).then(|| self.transformed.lease());
        for (field, &source) in sources.iter().enumerate() {
            if field == 0 || next.is_none() {
                let tiles = self.pending_tiles(source, &mut current.item);
                tiles.into_par_iter().with_max_len(4).for_each_init(
                    || self.buffers.lease(),
                    |buffers, mut tile| self.transform_tile(band, &mut tile, &mut buffers.item),
                );
            }
            let mut next_tiles = match (sources.get(field + 1), &mut next) {
                (Some(&source), Some(next)) => self.pending_tiles(source, &mut next.item),
                _ => Vec::new(),
            };
            let count = next_tiles.len();
            let even_shares =
                (0..tasks).map(|task| (task + 1) * count / tasks - task * count / tasks);
            let shares = split(&mut next_tiles, even_shares).into_par_iter().enumerate();
            shares.with_max_len(1).try_for_each(|(task, share)| {
                let buffers = &mut self.buffers.lease().item;
                for tile in share {
                    self.transform_tile(band, tile, buffers);
                }
                let range = task * planes..nz.min((task + 1) * planes);
                let sink = |first: usize, values: &[f64]| sink(field, first, values);
                self.finish_planes(band, &current.item, range, buffers, &sink)
            })?;
            if let Some(next) = &mut next {
                std::mem::swap(&mut current, next);
            }
        }
        Ok(())
    }

    /// The number of vectors that each tile takes after step 1.
    fn tile_lengths(&self) -> impl Iterator<Item = usize> {
        self.tiles.iter().map(|tile| tile.columns.len() * padded(self.points[2]))
    }

    /// The work of step 1 for the field of `source`, whose result goes to `array`.
    fn pending_tiles<'a>(
        &'a self,
        source: &'a dyn Source,
        array: &'a mut Array<Four>,
    ) -> Vec<PendingTile<'a>> {
        let parts = split(array.sized(self.tile_lengths().sum()), self.tile_lengths());
        self.tiles.iter().zip(parts).map(|(tile, to)| PendingTile { tile, source, to }).collect()
    }

    /// Steps 2 and 3 for the planes with the slow indices in `range`.
    fn finish_planes<E>(
        &self,
        band: &Band,
        transformed: &[Four],
        range: Range<usize>,
        Buffers { planes, fft, values, .. }: &mut Buffers,
        sink: &dyn Sink<E>,
    ) -> Result<(), E> {
        let [nx, ny, nz] = self.points;
        let first = range.start;
        let count = range.len();
        let modes = match ny {
            // With no middle axis, the result of the first step already has the layout of `RowModes`.
            1 => RowModes {
                values: &transformed[first..],
                count: band.sheets.len(),
                stride: padded(nz),
            },
            _ => self.transform_planes(band, transformed, range, planes, fft),
        };
        let rows_per_block = (BLOCK / nx).clamp(1, count * ny).next_multiple_of(ROWS);
        let values: &mut [f64] = bytemuck::cast_slice_mut(values.take(rows_per_block / ROWS * nx));
        (0..count * ny).step_by(rows_per_block).try_for_each(|start| {
            let rows = start..(start + rows_per_block).min(count * ny);
            for (row, out) in rows.clone().step_by(ROWS).zip(values.chunks_exact_mut(ROWS * nx)) {
                self.rows.by_row(modes, row, out, fft.take(self.rows.scratch()));
            }
            sink((first * ny + start) * nx, &values[..rows.len() * nx])
        })
    }

    /// Step 1: transforms the columns of `tile` along the slow axis, and stores them in `to` as `[slow][column]`.
    fn transform_tile(
        &self,
        band: &Band,
        PendingTile { tile, source, to }: &mut PendingTile,
        Buffers { columns, planes, fft, .. }: &mut Buffers,
    ) {
        let nz = self.points[2];
        let width = tile.columns.len();
        // A single column is transformed in place, which leaves nothing to transpose. Several are transformed in
        // scratch, and transposed into `to` below.
        let (lines, to) = if width == 1 {
            (&mut **to, &mut [][..])
        } else {
            (planes.take(width * padded(nz)), &mut **to)
        };
        for (place, line) in tile.columns.clone().zip(lines.chunks_exact_mut(padded(nz))) {
            let four_columns =
                [0, 1, 2, 3].map(|lane| band.sheets.get(tile.first_sheet + lane)?.get(place));
            let modes = side_by_side(four_columns, *source, columns);
            vectorised!(m => interleave(m, modes, &self.along_slow, line));
            self.along_slow.run(line, fft.take(self.along_slow.scratch()));
        }
        on_widest_machine!(_m => for (z, row) in to.chunks_exact_mut(width).take(nz).enumerate() {
            for (column, value) in row.iter_mut().enumerate() {
                *value = lines[column * padded(nz) + z];
            }
        });
    }

    /// Step 2: the rows of the planes in `range`, transformed along the middle axis.
    fn transform_planes<'a>(
        &self,
        band: &Band,
        transformed: &[Four],
        range: Range<usize>,
        planes: &'a mut Scratch<Four>,
        fft: &mut Scratch<Four>,
    ) -> RowModes<'a> {
        let [_, ny, nz] = self.points;
        let first = range.start;
        let count = range.len();
        let stride = padded(count * self.points[1]);
        let planes = planes.take(band.sheets.len().div_ceil(LANES) * stride);
        let scratch = fft.take(self.along_middle.scratch());
        let mut rest = transformed;
        let places = self.along_middle.places();
        let groups = self.tiles.chunk_by(|a, b| a.first_sheet == b.first_sheet);
        for (tiles, rows) in groups.zip(planes.chunks_exact_mut(stride)) {
            let (rows, padding) = rows.split_at_mut(count * ny);
            for Tile { columns, .. } in tiles {
                let of_tile = &rest[first * columns.len()..];
                let width = columns.len();
                rest = &rest[width * padded(nz)..];
                prefetch(rest.get(first * width..(first + 1) * width).unwrap_or(&[]));
                on_widest_machine!(_m => for (line, modes) in
                    rows.chunks_exact_mut(ny).zip(of_tile.chunks_exact(width))
                {
                    // The columns come as 0, 1, −1, 2, −2, ….
                    for (n, z) in columns.clone().zip(modes) {
                        line[places[if n % 2 == 1 || n == 0 { n.div_ceil(2) } else { ny - n / 2 }]
                            as usize] = *z;
                    }
                });
            }
            for line in rows.chunks_exact_mut(ny) {
                self.along_middle
                    .clear_beyond(band.sheets[tiles[0].first_sheet].len().div_ceil(2), line);
                self.along_middle.run(line, scratch);
            }
            padding.fill(Four::ZERO);
        }
        RowModes { values: planes, count: band.sheets.len(), stride }
    }
}

/// Gets the modes of four `columns` from `source`, and pads them with zeros to the depth of the first, which is the
/// deepest. The depth of a column counts its modes 0, 1, 2, …. Each column takes 2 · depth numbers of the result: those
/// modes from index 0 on, and the modes −1, −2, … from index depth on.
fn side_by_side<'a>(
    columns: [Option<&Column>; LANES],
    source: &dyn Source,
    scratch: &'a mut Scratch<Complex64>,
) -> &'a [Complex64] {
    let depth = columns[0].map_or(1, |deepest| deepest.depth);
    let (lanes, spare) = scratch.take((LANES + 1) * 2 * depth).split_at_mut(LANES * 2 * depth);
    for (column, modes) in columns.into_iter().zip(lanes.chunks_exact_mut(2 * depth)) {
        let Some(column) = column else {
            modes.fill(Complex64::ZERO);
            continue;
        };
        let length = column.modes().len();
        source(column, &mut modes[..length], &mut spare[..length]);
        if column.depth < depth {
            modes.copy_within(column.depth..length, depth);
            modes[column.depth..depth].fill(Complex64::ZERO);
            modes[depth + column.depth - 1..].fill(Complex64::ZERO);
        }
    }
    lanes
}

/// Transposes the result of `side_by_side` into `line`, with one column in each lane and the modes in the input order
/// of `fft`. The modes beyond the columns' depth are set to zero.
#[inline(always)]
fn interleave(m: impl Machine, columns: &[Complex64], fft: &Fft, line: &mut [Four]) {
    let depth = columns.len() / (2 * LANES);
    let places = fft.places();
    let pairs = |lane: usize| {
        bytemuck::cast_slice::<_, [f64; LANES]>(&columns[2 * depth * lane..][..2 * depth])
    };
    let a = pairs(0);
    let b = pairs(1);
    let c = pairs(2);
    let d = pairs(3);
    fft.clear_beyond(depth, line);
    for pair in 0..depth {
        let parts = m.transpose([a[pair], b[pair], c[pair], d[pair]]);
        for half in 0..2 {
            let n = 2 * pair + half;
            if n < 2 * depth - 1 {
                // The modes come as 0, 1, 2, … and then −1, −2, …. The transform counts mode −m as its length − m.
                let place = places[if n < depth { n } else { places.len() + depth - 1 - n }];
                line[place as usize] = Four { re: parts[2 * half], im: parts[2 * half + 1] };
            }
        }
    }
}
