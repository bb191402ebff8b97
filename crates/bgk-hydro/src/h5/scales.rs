//! Writing dimension scales, which the `hdf5` crate does not.

use std::ffi::CStr;

use hdf5::types::VarLenArray;
use hdf5::{Dataset, H5Type, Location, ObjectReference1, Result};

/// Writes a null-terminated string attribute of fixed size. HDF5's dimension scale API recognises a scale only by this
/// string type, and the `hdf5` crate writes only padded strings.
#[allow(unsafe_code)]
fn set_c_string(location: &Location, name: &CStr, text: &str) -> Result<()> {
    use hdf5_sys::{h5a, h5p::H5P_DEFAULT, h5t};
    let bytes = [text.as_bytes(), &[0]].concat();
    let space = hdf5::Dataspace::try_new(())?;
    // SAFETY: `sync` holds the library's lock. The ids are live, `name` is a C string, and `bytes`
    // has the size of the type. A call on an id that failed to open fails too, and does nothing.
    let statuses = hdf5::sync::sync(|| unsafe {
        let kind = h5t::H5Tcopy(*hdf5::globals::H5T_C_S1);
        let sized = h5t::H5Tset_size(kind, bytes.len());
        let id = h5a::H5Acreate2(
            location.id(),
            name.as_ptr(),
            kind,
            space.id(),
            H5P_DEFAULT,
            H5P_DEFAULT,
        );
        let written =
            if sized < 0 { sized } else { h5a::H5Awrite(id, kind, bytes.as_ptr().cast()) };
        [written, h5a::H5Aclose(id), h5t::H5Tclose(kind)]
    });
    if statuses.iter().all(|&status| status >= 0) {
        Ok(())
    } else {
        Err(format!("cannot write {name:?}").into())
    }
}

/// An entry of a scale's `REFERENCE_LIST`.
#[derive(H5Type, Clone, Copy)]
#[repr(C)]
pub(crate) struct Use {
    pub dataset: ObjectReference1,
    pub dimension: u32,
}

/// Marks `dataset` as the dimension scale `name`, attached to `uses`.
pub(crate) fn make_scale(dataset: &Dataset, name: &str, uses: &[Use]) -> Result<()> {
    set_c_string(dataset, c"CLASS", "DIMENSION_SCALE")?;
    set_c_string(dataset, c"NAME", name)?;
    if !uses.is_empty() {
        dataset.new_attr::<Use>().shape(uses.len()).create("REFERENCE_LIST")?.write_raw(uses)?;
    }
    Ok(())
}

/// Names one scale for each dimension of `dataset`.
pub(crate) fn attach_scales(dataset: &Dataset, scales: &[ObjectReference1]) -> Result<()> {
    let lists: Vec<_> = scales.iter().map(|&scale| VarLenArray::from_slice(&[scale])).collect();
    let attribute = dataset.new_attr::<VarLenArray<ObjectReference1>>().shape(lists.len());
    attribute.create("DIMENSION_LIST")?.write_raw(&lists)
}
