//! The compressed copy of a finished result. All threads compress its chunks, and the HDF5 library only stores the
//! compressed bytes, by direct chunk writes.

mod repeats;
mod stream;

use std::os::unix::fs::FileExt;
use std::path::Path;

use hdf5::Dataset;
use rayon::prelude::*;

use super::error::{hdf5_error, io_error};
use super::frames::Frames;
use super::{OutputError, container};
use crate::Coverage;
use crate::transform::memory::Pool;
use stream::Packer;

/// The chunks per thread in one batch. A batch is compressed while the previous batch is stored.
const AHEAD: usize = 4;

/// A chunk of one dataset, which is a run of its contiguous values.
struct Chunk<'a> {
    dataset: &'a Dataset,
    corner: Vec<u64>,
    /// The byte offset of the chunk's values in the uncompressed file.
    offset: u64,
    /// How many of the chunk's bytes lie inside the dataset. The rest of a chunk at the edge is padded with zeros.
    present: usize,
    /// How many values a whole chunk has, and the bytes of each.
    size: [usize; 2],
}

fn chunks(dataset: &Dataset, offset: u64, width: usize) -> impl Iterator<Item = Chunk<'_>> {
    let shape = dataset.shape();
    let sides = container::chunk_shape(&shape);
    let mut next = 0;
    let counts =
        Vec::from_iter(shape.iter().zip(&sides).map(|(length, side)| length.div_ceil(*side)));
    (0..counts.iter().product()).map(move |number: usize| {
        let start =
            |d: usize| number / counts[d + 1..].iter().product::<usize>() % counts[d] * sides[d];
        let present =
            width * (0..shape.len()).map(|d| sides[d].min(shape[d] - start(d))).product::<usize>();
        let corner = (0..shape.len()).map(|d| start(d) as u64).collect();
        let first = next;
        next += present as u64;
        Chunk {
            dataset,
            corner,
            offset: offset + first,
            present,
            size: [sides.iter().product(), width],
        }
    })
}

impl Chunk<'_> {
    #[allow(unsafe_code)]
    fn store(&self, packed: &[u8]) -> hdf5::Result<()> {
        let id = self.dataset.id();
        let corner = self.corner.as_ptr();
        let bytes = packed.as_ptr().cast();
        // SAFETY: `sync` holds the library's lock, the id is live, the corner has one index for each
        // dimension, and the bytes have the length that is given.
        hdf5::sync::sync(|| unsafe {
            hdf5::h5check(hdf5_sys::h5d::H5Dwrite_chunk(
                id,
                hdf5_sys::h5p::H5P_DEFAULT,
                0,
                corner,
                packed.len(),
                bytes,
            ))
        })
        .map(drop)
    }
}

/// Writes the compressed copy of `frames` to `to`. Chunks are stored in order, so the file does not depend on the
/// number of threads.
pub(super) fn compress(
    frames: &Frames,
    to: &Path,
    coverage: Coverage,
    level: u8,
) -> Result<(), OutputError> {
    let (file, datasets) =
        container::create(to, frames.layout, Some(level)).map_err(hdf5_error(to))?;
    container::describe(&file, frames.layout, coverage).map_err(hdf5_error(to))?;
    let packers = Pool::<Packer>::default();
    let pack = |chunk: &Chunk, packed: &mut Vec<u8>| {
        let packer = &mut packers.lease().item;
        let (present, absent) = packer.plain(chunk.size).split_at_mut(chunk.present);
        absent.fill(0);
        frames.file.read_exact_at(present, chunk.offset).map_err(io_error(&frames.path))?;
        packer.pack(chunk.size[1], level, packed);
        Ok(())
    };

    let places = datasets.iter().zip(&frames.records);
    let mut all =
        places.flat_map(|(dataset, (record, offset))| chunks(dataset, *offset, record.value_bytes));
    let batch = AHEAD * rayon::current_num_threads();
    let mut ready = Vec::<Chunk>::new();
    let [mut packed, mut packing] = [(); 2].map(|()| vec![Vec::new(); batch]);
    loop {
        let next = Vec::from_iter(all.by_ref().take(batch));
        let (stored, made) = rayon::join(
            || ready.iter().zip(&packed).try_for_each(|(chunk, bytes)| chunk.store(bytes)),
            || {
                next.par_iter()
                    .zip(&mut packing)
                    .with_max_len(1)
                    .try_for_each(|(chunk, bytes)| pack(chunk, bytes))
            },
        );
        stored.map_err(hdf5_error(to)).and(made)?;
        if next.is_empty() {
            break;
        }
        (ready, packed, packing) = (next, packing, packed);
    }
    drop(all);
    drop(datasets);
    file.flush().and_then(|()| file.close()).map_err(hdf5_error(to))
}
