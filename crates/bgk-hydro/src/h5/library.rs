//! A dataset, through the HDF5 library.

use std::ffi::CString;

use hdf5::plist::DatasetAccess;
use hdf5::types::VarLenArray;
use hdf5::{Dataset, ObjectReference1, ReferencedObject, Result};

use super::links::Place;

/// Opens the dataset at `place`. Raw files of its values are sought beside it if they are there, and
/// otherwise in the working directory, which is all that the library tries by itself.
#[allow(unsafe_code)]
pub(super) fn open(place: &Place) -> Result<Dataset> {
    let dataset = place.file.dataset(&place.name)?;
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

/// The name of the first scale of each dimension, from the attribute `DIMENSION_LIST`.
pub(super) fn scale_names(dataset: &Dataset) -> Result<Vec<Option<String>>> {
    let name = |scale: &ObjectReference1| match dataset.dereference(scale)? {
        ReferencedObject::Dataset(scale) => Ok(scale.name()),
        _ => Err("a dimension scale is not a dataset".into()),
    };
    let lists = dataset.attr("DIMENSION_LIST")?.read_raw::<VarLenArray<ObjectReference1>>()?;
    lists.iter().map(|list| list.first().map(name).transpose()).collect()
}

/// All values of `dataset` whose index along each axis is the one given, or any for `None`.
pub(crate) fn read(dataset: &Dataset, indices: &[Option<usize>]) -> Result<Vec<f64>> {
    let select = |index: &Option<usize>| index.map_or((..).into(), hdf5::SliceOrIndex::Index);
    let array = match indices.iter().any(Option::is_some) {
        true => dataset
            .read_slice(hdf5::Hyperslab::from(indices.iter().map(select).collect::<Vec<_>>()))?,
        false => dataset.read_dyn()?,
    };
    Ok(array.into_raw_vec_and_offset().0)
}
