//! Writing the HDF5 metadata of a new result. For a small run this costs as much as the values do, so each thread
//! caches the metadata bytes of its last file, and copies them if the next file has the same layout.

use std::cell::RefCell;
use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::Path;

use super::error::{hdf5_error, io_error};
use super::{Layout, OutputError, container};
use crate::{Coverage, h5};

/// The bytes of a result without its values and its root attributes.
struct Skeleton {
    /// The layout that the skeleton was built for, with its config and fingerprint left empty.
    shape: Layout,
    /// Where the values of each record go.
    offsets: Vec<u64>,
    /// The metadata between the records' values, as pairs of a file offset and the bytes there.
    pieces: Vec<(u64, Vec<u8>)>,
    length: u64,
}

thread_local! {
    /// The cases of a campaign mostly have one shape, and copying its bytes needs no HDF5 lock.
    static LAST: RefCell<Option<Skeleton>> = const { RefCell::new(None) };
}

/// Writes all metadata into the empty `file` at `path`, and gives the offset of each record.
pub(super) fn lay_out(
    file: &File,
    path: &Path,
    layout: &Layout,
    coverage: Coverage,
) -> Result<Vec<u64>, OutputError> {
    let shape = Layout { config: String::new(), fingerprint: String::new(), ..layout.clone() };
    let skeleton = match LAST.take().filter(|last| last.shape == shape) {
        Some(last) => last.copy_to(file).map(|()| last).map_err(io_error(path))?,
        None => Skeleton::build(file, path, shape)?,
    };
    let offsets = skeleton.offsets.clone();
    LAST.set(Some(skeleton));
    let describe = || {
        let result = h5::builder().open_rw(path)?;
        container::describe(&result, layout, coverage)?;
        result.close()
    };
    describe().map(|()| offsets).map_err(hdf5_error(path))
}

impl Skeleton {
    fn build(file: &File, path: &Path, shape: Layout) -> Result<Self, OutputError> {
        let create = || {
            let (result, datasets) = container::create(path, &shape, None)?;
            let offsets = container::offsets(&datasets)?;
            drop(datasets);
            result.close().map(|()| offsets)
        };
        let offsets = create().map_err(hdf5_error(path))?;
        let length = file.metadata().map_err(io_error(path))?.len();
        let sizes = shape
            .records()
            .into_iter()
            .map(|record| record.frame_bytes() * shape.times.len() as u64);
        let mut values: Vec<_> = offsets.iter().copied().zip(sizes).chain([(length, 0)]).collect();
        values.sort_unstable();

        let mut pieces = Vec::new();
        let mut position = 0;
        for (offset, size) in values {
            let mut bytes = vec![0; offset.saturating_sub(position) as usize];
            file.read_exact_at(&mut bytes, position).map_err(io_error(path))?;
            pieces.push((position, bytes));
            position = offset + size;
        }
        Ok(Self { shape, offsets, pieces, length })
    }

    fn copy_to(&self, file: &File) -> std::io::Result<()> {
        self.pieces.iter().try_for_each(|(position, bytes)| file.write_all_at(bytes, *position))?;
        file.set_len(self.length)
    }
}
