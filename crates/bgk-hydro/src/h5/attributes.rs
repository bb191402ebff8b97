//! Reading and writing attributes.

use hdf5::types::{VarLenAscii, VarLenUnicode};
use hdf5::{Attribute, Datatype, H5Type, Location, Result};
use hdf5_sys::h5t::{self, H5T_class_t, H5T_sign_t};

use super::metadata::{Attributes, NumberType, Value, padded_text};
use crate::attribute::Attribute as Given;

pub(crate) fn set_number<T: H5Type>(location: &Location, name: &str, value: T) -> Result<()> {
    location.new_attr::<T>().create(name)?.write_scalar(&value)
}

pub(crate) fn set_text(location: &Location, name: &str, text: &str) -> Result<()> {
    let text: VarLenUnicode =
        text.parse().map_err(|_| format!("the text of {name} holds a NUL"))?;
    set_number(location, name, text)
}

pub(crate) fn set_attributes(location: &Location, attributes: &[(&str, Given)]) -> Result<()> {
    attributes.iter().try_for_each(|(name, value)| match value {
        Given::Text(text) => set_text(location, name, text),
        Given::Count(count) => set_number(location, name, *count),
        Given::Number(number) => set_number(location, name, *number),
        Given::Numbers(numbers) => {
            location.new_attr::<f64>().shape(numbers.len()).create(*name)?.write_raw(numbers)
        }
    })
}

/// The attributes of `location`.
pub(crate) fn all(location: &Location) -> Result<Attributes> {
    let read = |name: String| {
        let value = location.attr(&name).and_then(|attribute| value(&attribute));
        (name, value.unwrap_or(Value::Unreadable))
    };
    Ok(Attributes(location.attr_names()?.into_iter().map(read).collect()))
}

/// What a stored type holds, in any byte order.
pub(super) enum Class {
    Number(NumberType),
    FixedText,
    VariableText,
    Other,
}

#[allow(unsafe_code)]
pub(super) fn class(kind: &Datatype) -> Class {
    let id = kind.id();
    let size = kind.size();
    // SAFETY: `sync` holds the library's lock, and these calls only look at a live id.
    hdf5::sync::sync(|| unsafe {
        match h5t::H5Tget_class(id) {
            H5T_class_t::H5T_FLOAT => Class::Number(NumberType::Float(size)),
            H5T_class_t::H5T_INTEGER => match h5t::H5Tget_sign(id) {
                H5T_sign_t::H5T_SGN_NONE => Class::Number(NumberType::Unsigned(size)),
                _ => Class::Number(NumberType::Signed(size)),
            },
            H5T_class_t::H5T_STRING if h5t::H5Tis_variable_str(id) > 0 => Class::VariableText,
            H5T_class_t::H5T_STRING => Class::FixedText,
            _ => Class::Other,
        }
    })
}

fn value(attribute: &Attribute) -> Result<Value> {
    fn texts<T: H5Type + AsRef<[u8]>>(attribute: &Attribute) -> Result<Vec<String>> {
        Ok(attribute.read_raw::<T>()?.iter().map(|text| padded_text(text.as_ref())).collect())
    }
    let kind = attribute.dtype()?;
    Ok(match class(&kind) {
        // This is how netCDF stores empty text.
        _ if attribute.storage_size() == 0 => Value::Texts(Vec::new()),
        Class::Number(_) => Value::Numbers(attribute.read_raw()?),
        Class::VariableText => Value::Texts(
            texts::<VarLenUnicode>(attribute).or_else(|_| texts::<VarLenAscii>(attribute))?,
        ),
        Class::FixedText => Value::Texts(fixed_texts(attribute, &kind)?),
        Class::Other => Value::Unreadable,
    })
}

/// Reads fixed-length strings, which the `hdf5` crate can do only if their size is known at compile time.
#[allow(unsafe_code)]
fn fixed_texts(attribute: &Attribute, kind: &Datatype) -> Result<Vec<String>> {
    let mut bytes = vec![0u8; kind.size() * attribute.get_shape()?.iter().product::<usize>()];
    // SAFETY: `sync` holds the library's lock, and the ids are live. The attribute is read in its own
    // type, which holds no pointers, and `bytes` has room for all its elements.
    let status = hdf5::sync::sync(|| unsafe {
        hdf5_sys::h5a::H5Aread(attribute.id(), kind.id(), bytes.as_mut_ptr().cast())
    });
    if status < 0 {
        return Err("cannot read text".into());
    }
    Ok(bytes.chunks(kind.size().max(1)).map(padded_text).collect())
}
