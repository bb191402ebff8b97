//! Reading a dataset through the HDF5 C library: its values, its dimension scales and its virtual mappings.

use std::ffi::CString;

use hdf5::plist::{DatasetAccess, DatasetCreate};
use hdf5::types::VarLenArray;
use hdf5::{Dataset, Dataspace, ObjectReference1, ReferencedObject, Result};

use super::links::Place;
use super::metadata::padded_text;

/// The `dataset` at `place`, ready for its values to be read.
///
/// By itself, the library looks for external raw files only in the working directory. If they all lie beside the HDF5
/// file, the dataset is reopened with that folder as its prefix. HDF5 2 cannot list the attributes of a dataset that
/// was opened with a prefix, so read those first.
#[allow(unsafe_code)]
pub(super) fn for_values(place: &Place, dataset: Dataset) -> Result<Dataset> {
    let raw = dataset.dcpl()?.get_external()?;
    if raw.is_empty() || !raw.iter().all(|raw| place.path().with_file_name(&raw.name).exists()) {
        return Ok(dataset);
    }
    drop(dataset);
    let access = DatasetAccess::build().efile_prefix("${ORIGIN}").finish()?;
    let name = CString::new(place.name.as_str()).map_err(|error| error.to_string())?;
    // SAFETY: `sync` holds the library's lock. The ids are live and `name` is a C string. `from_id`
    // checks the new id, which nothing else owns.
    hdf5::sync::sync(|| unsafe {
        hdf5::from_id(hdf5_sys::h5d::H5Dopen2(place.file.id(), name.as_ptr(), access.id()))
    })
}

/// Whether `file` was written for the latest release of the library, which older tools may not read.
#[allow(unsafe_code)]
pub(super) fn is_of_latest_format(file: &hdf5::File) -> bool {
    let mut info = hdf5_sys::h5f::H5F_info2_t::default();
    // SAFETY: `sync` holds the library's lock, the id is live, and `info` has the type that is filled.
    hdf5::sync::sync(|| unsafe { hdf5_sys::h5f::H5Fget_info2(file.id(), &mut info) });
    info.super_.version >= 3
}

/// The name of the first scale of each dimension, from the attribute `DIMENSION_LIST`. A scale that the
/// library is too old for is an error.
pub(super) fn scale_names(dataset: &Dataset) -> Result<Vec<Option<String>>> {
    // Copying a dataset to another file, or deleting its scale, leaves a reference that leads nowhere.
    let name = |scale: &ObjectReference1| match dataset.dereference(scale) {
        Ok(ReferencedObject::Dataset(scale)) => {
            Ok(Some(scale.name()).filter(|name| !name.is_empty()))
        }
        Err(error) if error.to_string().contains("version") => Err(error),
        _ => Ok(None),
    };
    let lists = dataset.attr("DIMENSION_LIST")?.read_raw::<VarLenArray<ObjectReference1>>()?;
    lists.iter().map(|list| list.first().map_or(Ok(None), name)).collect()
}

/// One part of a virtual dataset.
pub(super) struct Mapping {
    pub file: String,
    pub dataset: String,
    /// How many values it gives, unless it grows with its source.
    pub count: Option<usize>,
    /// The last index that it takes along each dimension of its source, unless it takes all.
    pub reach: Option<Vec<u64>>,
}

/// The parts of a virtual dataset. The `hdf5` crate's own list refuses the selections that h5py writes.
#[allow(unsafe_code)]
pub(super) fn mappings(creation: &DatasetCreate) -> Result<Vec<Mapping>> {
    use hdf5_sys::{h5p, h5s};
    const MAX_RANK: usize = 32;
    let list = creation.id();
    let mut count = 0;
    // SAFETY: `sync` holds the library's lock, and `list` is live. Each buffer has the size that is given
    // or room for the greatest rank, and `from_id` checks each new id, which nothing else owns.
    hdf5::sync::sync(|| unsafe {
        if h5p::H5Pget_virtual_count(list, &mut count) < 0 {
            return Err("its parts cannot be counted".into());
        }
        let mapping = |index: usize| {
            let [file, dataset] =
                [h5p::H5Pget_virtual_filename, h5p::H5Pget_virtual_dsetname].map(|get| {
                    let mut name = vec![0u8; 4096];
                    get(list, index, name.as_mut_ptr().cast(), name.len());
                    // `%b` stands for as many numbers as have a file, from 0 on, and `%%` for the sign itself.
                    padded_text(&name)
                        .split("%%")
                        .map(|part| part.replace("%b", "0"))
                        .collect::<Vec<_>>()
                        .join("%")
                });
            let target: Dataspace = hdf5::from_id(h5p::H5Pget_virtual_vspace(list, index))?;
            let source: Dataspace = hdf5::from_id(h5p::H5Pget_virtual_srcspace(list, index))?;
            let mut first = [0; MAX_RANK];
            let mut last = [0; MAX_RANK];
            let bounded = h5s::H5Sget_select_type(source.id()) != h5s::H5S_sel_type::H5S_SEL_ALL
                && h5s::H5Sget_select_bounds(source.id(), first.as_mut_ptr(), last.as_mut_ptr())
                    >= 0;
            let count = usize::try_from(h5s::H5Sget_select_npoints(target.id())).ok();
            Ok(Mapping {
                file,
                dataset,
                count,
                reach: bounded.then(|| last[..source.ndim()].to_vec()),
            })
        };
        (0..count).map(mapping).collect()
    })
}

/// All values of `dataset` whose index along each axis is the one given, or any for `None`.
pub(crate) fn read(dataset: &Dataset, indices: &[Option<usize>]) -> Result<Vec<f64>> {
    let select = |index: &Option<usize>| index.map_or((..).into(), hdf5::SliceOrIndex::Index);
    let some = indices.iter().any(Option::is_some);
    read_box(dataset, indices.iter().filter(|_| some).map(select))
}

/// The values of `dataset` within one range or at one index along each axis, or all if none is given.
pub(crate) fn read_box(
    dataset: &Dataset,
    sides: impl Iterator<Item = hdf5::SliceOrIndex>,
) -> Result<Vec<f64>> {
    let sides = hdf5::Hyperslab::from(Vec::from_iter(sides));
    let array = if sides.is_empty() { dataset.read_dyn()? } else { dataset.read_slice(sides)? };
    Ok(array.into_raw_vec_and_offset().0)
}
