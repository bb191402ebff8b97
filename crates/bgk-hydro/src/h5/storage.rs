//! Checks that all values of a dataset can be read: its filters, its external raw files and its virtual sources. Where
//! values are out of reach, the library would silently read zeros.

use std::path::{Path, PathBuf};

use hdf5::Dataset;
use hdf5::dataset::Layout;

use super::attributes;
use super::formats::{REPACK, REWRITE, missing_filter};
use super::library::{self, Mapping};
use super::links::{Place, linked_file};
use super::metadata::Attributes;

/// The deepest nesting of virtual datasets. Anything deeper is taken for a cycle.
const MAX_DEPTH: usize = 8;
/// The attributes that say what stored numbers mean, which a virtual dataset does not pass on by itself.
const MEANING: [&str; 6] =
    ["units", "scale_factor", "add_offset", "_FillValue", "missing_value", "_Unsigned"];

/// Where the values of a dataset come from.
#[derive(Default)]
pub(crate) struct Storage {
    /// Every file that the values depend on.
    pub files: Vec<PathBuf>,
    /// Whether some values were never written, as by a program that failed, and so read as the fill value.
    pub has_gaps: bool,
    /// The `MEANING` attributes of the sources of a virtual dataset, on which all sources must agree.
    pub(super) inherited: Option<Attributes>,
}

fn unchecked(error: hdf5::Error) -> String {
    format!("is stored in a way that cannot be checked ({error}); copy it with `h5repack -l CONTI`")
}

impl Storage {
    /// Checks the filters, raw files and virtual sources of `dataset`, which lies `depth` sources down.
    pub(super) fn add(
        &mut self,
        place: &Place,
        dataset: &Dataset,
        depth: usize,
    ) -> Result<(), String> {
        let creation = dataset.dcpl().map_err(unchecked)?;
        if let Some(filter) = creation.filters().iter().find(|filter| !filter.decode_enabled()) {
            let command = if library::is_of_latest_format(&place.file) { REWRITE } else { REPACK };
            return Err(missing_filter(filter.id(), place.path(), command));
        }
        self.files.extend_from_slice(&place.paths);

        let mut left = dataset.size().saturating_mul(dataset.dtype().map_err(unchecked)?.size());
        for raw in creation.get_external().map_err(unchecked)? {
            // The library opens the sources of a virtual dataset itself, and looks in the working directory alone.
            let path = linked_file(
                if depth == 0 { place.path() } else { Path::new("the working directory") },
                &raw.name,
                "HDF5_EXTFILE_PREFIX",
            )?;
            let share = if raw.size == 0 { left } else { raw.size.min(left) };
            let needed = raw.offset.saturating_add(share) as u64;
            let length = path.metadata().map_or(0, |file| file.len());
            if length < needed {
                return Err(format!(
                    "needs {needed} bytes of {}, which has {length}; copy that again",
                    path.display()
                ));
            }
            left -= share;
            self.files.push(path);
        }

        if dataset.layout() != Layout::Virtual {
            let chunks = dataset.chunk().map(|chunk| {
                dataset
                    .shape()
                    .iter()
                    .zip(chunk)
                    .map(|(length, chunk)| length.div_ceil(chunk))
                    .product()
            });
            self.has_gaps |= dataset.storage_size() == 0 || dataset.num_chunks() < chunks;
            return Ok(());
        } else if depth > MAX_DEPTH {
            return Err("is a virtual dataset that is made of itself".to_owned());
        }
        let parts = library::mappings(&creation).map_err(unchecked)?;
        parts.iter().try_for_each(|part| self.add_source(place, part, depth + 1))?;
        let covered = parts.iter().try_fold(0usize, |sum, part| sum.checked_add(part.count?));
        match covered.map_or(0, |covered| dataset.size().saturating_sub(covered)) {
            0 => Ok(()),
            gap => Err(format!(
                "is a virtual dataset with no source for {gap} of its values; map them all"
            )),
        }
    }

    fn add_source(&mut self, place: &Place, part: &Mapping, depth: usize) -> Result<(), String> {
        let path = match part.file.as_str() {
            "." => place.path().to_owned(),
            name => linked_file(place.path(), name, "HDF5_VDS_PREFIX")?,
        };
        let source = Place::find(&path, &part.dataset)?;
        let unfit =
            |why: &str| format!("is made of {} in {}, which {why}", source.name, path.display());
        if part.file != "." && hdf5::File::open(&path).is_err() {
            return Err(unfit(
                "cannot be locked for reading; close it elsewhere, or set HDF5_USE_FILE_LOCKING=FALSE",
            ));
        }
        let dataset = source.file.dataset(&source.name).map_err(|error| {
            unfit(&format!(
                "this HDF5 library cannot open ({error}); save it without libver=\"latest\""
            ))
        })?;
        self.add(&source, &dataset, depth).map_err(|why| unfit(&why))?;

        let shape = dataset.shape();
        let fits = part.count.is_none_or(|count| match &part.reach {
            Some(reach) => {
                reach.len() == shape.len()
                    && reach.iter().zip(shape).all(|(&last, length)| last < length as u64)
            }
            None => dataset.size() == count,
        });
        let mut meaning = attributes::all(&dataset).map_err(unchecked)?;
        meaning.0.retain(|name, _| MEANING.contains(&name.as_str()));
        // The attributes are compared as text, so that two NaNs count as equal.
        let text = |attributes: &Attributes| format!("{attributes:?}");
        if !fits {
            Err(unfit("no longer has the shape that was mapped"))
        } else if dataset.layout() != Layout::Virtual
            && text(&meaning) != text(self.inherited.get_or_insert_with(|| meaning.clone()))
        {
            Err(unfit(
                "has other units, packing or missing values than the rest; store them all alike",
            ))
        } else {
            Ok(())
        }
    }
}
