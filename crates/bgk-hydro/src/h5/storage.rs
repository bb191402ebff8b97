//! Whether the values of a dataset can be reached. Where they cannot, the library reads zeros.

use std::path::PathBuf;

use hdf5::Dataset;
use hdf5::dataset::Layout;

use super::formats::{REPACK, missing_filter};
use super::library;
use super::links::{Place, linked_file};

/// Virtual datasets may be made of others, but not of themselves.
const MAX_DEPTH: usize = 8;

/// Checks the filters, raw files and virtual sources of `dataset`, and adds the files to `files`.
pub(super) fn check(
    place: &Place,
    dataset: &Dataset,
    depth: usize,
    files: &mut Vec<PathBuf>,
) -> Result<(), String> {
    let damaged = |error: hdf5::Error| {
        format!(
            "is stored in a way that cannot be checked ({error}); copy it with `h5repack -l CONTI`"
        )
    };
    let creation = dataset.dcpl().map_err(damaged)?;
    if let Some(filter) = creation.filters().iter().find(|filter| !filter.decode_enabled()) {
        return Err(missing_filter(filter.id(), place.path(), REPACK));
    }
    files.extend_from_slice(&place.paths);

    let mut left = dataset.size().saturating_mul(dataset.dtype().map_err(damaged)?.size());
    for raw in creation.get_external().map_err(damaged)? {
        let (path, share) = (
            linked_file(place.path(), &raw.name)?,
            if raw.size == 0 { left } else { raw.size.min(left) },
        );
        let (needed, length) =
            (raw.offset.saturating_add(share) as u64, path.metadata().map_or(0, |file| file.len()));
        if length < needed {
            return Err(format!(
                "needs {needed} bytes of {}, which has {length}; copy that again",
                path.display()
            ));
        }
        left -= share;
        files.push(path);
    }

    if dataset.layout() != Layout::Virtual {
        return Ok(());
    } else if depth > MAX_DEPTH {
        return Err("is a virtual dataset that is made of itself".to_owned());
    }
    let mut covered = 0;
    for part in library::mappings(&creation).map_err(damaged)? {
        let path = match part.file.as_str() {
            "." => place.path().to_owned(),
            name => linked_file(place.path(), name)?,
        };
        let source = Place::find(&path, &part.dataset)?;
        let unreachable =
            |why| format!("is made of {} in {}, which {why}", source.name, path.display());
        let inner = library::open(&source).map_err(|error| {
            unreachable(format!(
                "this HDF5 library cannot open ({error}); save it without libver=\"latest\""
            ))
        })?;
        check(&source, &inner, depth + 1, files).map_err(unreachable)?;
        let shape = inner.shape();
        let fits = match part.reach {
            Some(reach) => {
                reach.len() == shape.len()
                    && reach.iter().zip(shape).all(|(&last, length)| last < length as u64)
            }
            None => inner.size() == part.count,
        };
        if !fits {
            return Err(unreachable("no longer has the shape that was mapped".to_owned()));
        }
        covered = part.count.saturating_add(covered);
    }
    match dataset.size().saturating_sub(covered) {
        0 => Ok(()),
        gap => Err(format!(
            "is a virtual dataset with no source for {gap} of its values; map them all"
        )),
    }
}
