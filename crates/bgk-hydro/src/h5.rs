//! What this crate needs of HDF5 beyond the `hdf5` crate: text attributes and dimension scales.

use std::ffi::CStr;
use std::path::Path;

use hdf5::types::{FixedAscii, VarLenArray, VarLenAscii, VarLenUnicode};
use hdf5::{
    Dataset, File, FileBuilder, H5Type, Location, ObjectReference1, ReferencedObject, Result,
};

/// The library's own locks are off: they fail on some file systems, and let a reader stop a run.
pub(crate) fn builder() -> FileBuilder {
    let mut builder = File::with_options();
    builder.with_fapl(|access| access.file_locking(false));
    builder
}

/// Opens a file for reading. The error is a phrase that says what is wrong with it.
pub(crate) fn open(path: &Path) -> std::result::Result<File, String> {
    let kind = std::fs::metadata(path).map_err(|error| error.to_string())?;
    if !kind.is_file() {
        return Err("it is not a regular file".to_owned());
    }
    builder().open(path).map_err(|error| format!("it is not a readable HDF5 file ({error})"))
}

pub(crate) fn set_number<T: H5Type>(location: &Location, name: &str, value: T) -> Result<()> {
    location.new_attr::<T>().create(name)?.write_scalar(&value)
}

pub(crate) fn set_text(location: &Location, name: &str, text: &str) -> Result<()> {
    let text: VarLenUnicode =
        text.parse().map_err(|_| format!("the text of {name} holds a NUL"))?;
    set_number(location, name, text)
}

pub(crate) fn number<T: H5Type>(location: &Location, name: &str) -> Result<T> {
    location.attr(name)?.read_scalar()
}

pub(crate) fn text(location: &Location, name: &str) -> Result<String> {
    Ok(number::<VarLenUnicode>(location, name)?.to_string())
}

/// A null-terminated string attribute of fixed size. The dimension scale API knows a scale by no
/// other kind, and the `hdf5` crate writes only padded ones.
#[allow(unsafe_code)]
fn set_c_string(location: &Location, name: &CStr, text: &str) -> Result<()> {
    use hdf5_sys::{h5a, h5p::H5P_DEFAULT, h5t};
    let (bytes, space) = ([text.as_bytes(), &[0]].concat(), hdf5::Dataspace::try_new(())?);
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

/// The names of the dimensions of `dataset`, from its labels or its scales, if all have one.
pub(crate) fn dimension_names(dataset: &Dataset) -> Option<Vec<String>> {
    fn strings<T: H5Type + ToString>(attribute: &hdf5::Attribute) -> Option<Vec<String>> {
        Some(attribute.read_raw::<T>().ok()?.iter().map(T::to_string).collect())
    }
    let labels = || {
        let labels = dataset.attr("DIMENSION_LABELS").ok()?;
        strings::<VarLenAscii>(&labels)
            .or_else(|| strings::<VarLenUnicode>(&labels))
            .or_else(|| strings::<FixedAscii<64>>(&labels))
    };
    let scales = || {
        let lists =
            dataset.attr("DIMENSION_LIST").ok()?.read_raw::<VarLenArray<ObjectReference1>>();
        let name = |list: &VarLenArray<ObjectReference1>| match dataset
            .dereference(list.first()?)
            .ok()?
        {
            ReferencedObject::Dataset(scale) => Some(scale.name().rsplit('/').next()?.to_owned()),
            _ => None,
        };
        lists.ok()?.iter().map(name).collect::<Option<Vec<_>>>()
    };
    let whole =
        |names: &Vec<String>| names.len() == dataset.ndim() && !names.iter().any(String::is_empty);
    labels().filter(whole).or_else(|| scales().filter(whole))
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
