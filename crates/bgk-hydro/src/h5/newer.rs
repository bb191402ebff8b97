//! A dataset that the system's library is too old for, through a reader in Rust.
//!
//! HDF5 2, which h5py ships, gives compressed datasets a new layout under `libver="latest"`. Most
//! systems have HDF5 1, which cannot even open them.

use std::path::Path;

use hdf5_reader::error::Error;
use hdf5_reader::messages::datatype::StringSize;
use hdf5_reader::{
    Attribute, ByteOrder, Dataset, Datatype, FilterRegistry, H5Type, Hdf5File, OpenOptions,
    SliceInfo, SliceInfoElem, group::Group,
};

use super::formats::{REWRITE, fill_in, missing_filter};
use super::metadata::{Attributes, NumberType, Value, padded_text};

const LZF: u16 = 32000;

pub(super) struct NewerDataset {
    file: Hdf5File,
    dataset: Dataset,
}

impl NewerDataset {
    pub fn open(path: &Path, name: &str) -> Option<Self> {
        let mut filters = FilterRegistry::new();
        filters.register(
            LZF,
            Box::new(|filter, packed, _| {
                let size = filter.client_data.get(2).and_then(|&size| lzf(packed, size));
                size.ok_or_else(|| Error::InvalidData("an LZF chunk is damaged".to_owned()))
            }),
        );
        let options =
            OpenOptions::default().with_filter_registry(filters).with_max_read_bytes(usize::MAX);
        let file = Hdf5File::open_with_options(path, options).ok()?;
        Some(Self { dataset: file.dataset(name).ok()?, file })
    }

    pub fn shape(&self) -> Vec<usize> {
        self.dataset.shape().iter().map(|&length| length as usize).collect()
    }

    pub fn number_type(&self) -> Option<NumberType> {
        Some(number_type(self.dataset.dtype())?.0)
    }

    pub fn attributes(&self) -> Attributes {
        convert(self.dataset.attributes())
    }

    /// The name of the first scale of each dimension.
    pub fn scale_names(&self) -> Option<Vec<Option<String>>> {
        let root = self.file.root_group().ok()?;
        let scale = |list: &[u8]| {
            let references = self.dataset.resolve_vlen_reference_bytes(list, 8).ok()?;
            Some(
                references
                    .first_chunk()
                    .and_then(|first| name_at(&root, u64::from_le_bytes(*first), 4)),
            )
        };
        let lists = self.dataset.attribute("DIMENSION_LIST").ok()?.raw_data;
        lists.chunks_exact(self.dataset.vlen_reference_size()).map(scale).collect()
    }

    /// Whether the dataset's finite maximum shape has more chunks than its current shape, in any dimension but the
    /// first. The Rust reader indexes chunks as if there were no room to grow, so it would misread such a dataset.
    fn has_spare_chunks(&self) -> bool {
        let (Some(most), Some(chunks)) = (self.dataset.max_dims(), self.dataset.chunks()) else {
            return false;
        };
        let counts = |shape: &[u64]| {
            Vec::from_iter(
                shape
                    .iter()
                    .zip(&chunks)
                    .skip(1)
                    .map(|(length, &chunk)| length.div_ceil(chunk.max(1).into())),
            )
        };
        !most.contains(&u64::MAX) && counts(most) != counts(self.dataset.shape())
    }

    pub fn read(&self, indices: &[Option<usize>], path: &Path) -> Result<Vec<f64>, String> {
        if self.has_spare_chunks() {
            return Err(format!(
                "has room to grow, in a layout that is not read; convert the file with {}",
                fill_in(REWRITE, path)
            ));
        }
        let select = |(index, &end): (&Option<usize>, &u64)| match *index {
            Some(index) => {
                SliceInfoElem::Slice { start: index as u64, end: index as u64 + 1, step: 1 }
            }
            None => SliceInfoElem::Slice { start: 0, end, step: 1 },
        };
        let selections = indices.iter().zip(self.dataset.shape()).map(select).collect();
        let values =
            self.dataset.read_slice::<Real>(&SliceInfo { selections }).map_err(|error| {
                let message = error.to_string();
                match message.split_once("filter id ").and_then(|(_, id)| id.parse().ok()) {
                    Some(id) => missing_filter(id, path, REWRITE),
                    None => format!("cannot be read: {message}"),
                }
            })?;
        Ok(values.into_raw_vec_and_offset().0.into_iter().map(|value| value.0).collect())
    }
}

/// The attributes of the root of the file at `path`.
pub(super) fn root_attributes(path: &Path) -> Option<Attributes> {
    Some(convert(Hdf5File::open(path).ok()?.root_group().ok()?.attributes().ok()?))
}

fn convert(attributes: Vec<Attribute>) -> Attributes {
    let read = |attribute: Attribute| {
        let value = value(&attribute).unwrap_or(Value::Unreadable);
        (attribute.name, value)
    };
    Attributes(attributes.into_iter().map(read).collect())
}

/// The name, below `group` and at most `depth` groups down, of the object at `address`.
fn name_at(group: &Group, address: u64, depth: usize) -> Option<String> {
    let below = |inner: &Group| {
        Some(format!(
            "/{}{}",
            inner.name().rsplit('/').next()?,
            name_at(inner, address, depth.checked_sub(1)?)?
        ))
    };
    match group.child_name_by_address(address).ok()? {
        Some(name) => Some(format!("/{name}")),
        None => group.groups().ok()?.iter().find_map(below),
    }
}

#[allow(unsafe_code)]
fn lzf(packed: &[u8], size: u32) -> Option<Vec<u8>> {
    let length = u32::try_from(packed.len()).ok().filter(|&n| n > 0)?;
    let mut bytes = vec![0u8; size as usize];
    // SAFETY: both buffers have the lengths that are given, and liblzf keeps within them.
    let written = unsafe {
        lzf_sys::lzf_decompress(packed.as_ptr().cast(), length, bytes.as_mut_ptr().cast(), size)
    };
    bytes.truncate(written as usize);
    (written > 0).then_some(bytes)
}

fn number_type(kind: &Datatype) -> Option<(NumberType, ByteOrder)> {
    match *kind {
        Datatype::FloatingPoint { size: size @ (2 | 4 | 8), byte_order, .. } => {
            Some((NumberType::Float(size.into()), byte_order))
        }
        Datatype::FixedPoint { size: size @ 1..=8, signed, byte_order } => Some((
            if signed { NumberType::Signed } else { NumberType::Unsigned }(size.into()),
            byte_order,
        )),
        _ => None,
    }
}

fn value(attribute: &Attribute) -> Option<Value> {
    let bytes = &attribute.raw_data;
    Some(match attribute.datatype {
        _ if bytes.is_empty() => Value::Texts(Vec::new()),
        Datatype::String { size: StringSize::Fixed(size @ 1..), .. } => {
            Value::Texts(bytes.chunks(size as usize).map(padded_text).collect())
        }
        ref kind if number_type(kind).is_some() => {
            let numbers = bytes
                .chunks_exact(Real::element_size(kind))
                .map(|bytes| Some(Real::from_bytes(bytes, kind).ok()?.0));
            Value::Numbers(numbers.collect::<Option<_>>()?)
        }
        _ => Value::Texts(attribute.read_strings().ok()?),
    })
}

/// A number of any stored type.
#[derive(Clone)]
struct Real(f64);

impl H5Type for Real {
    fn hdf5_type() -> Datatype {
        f64::hdf5_type()
    }

    fn element_size(kind: &Datatype) -> usize {
        use NumberType::{Float, Signed, Unsigned};
        number_type(kind).map_or(1, |(Float(size) | Signed(size) | Unsigned(size), _)| size)
    }

    fn from_bytes(bytes: &[u8], kind: &Datatype) -> Result<Self, Error> {
        let stored = number_type(kind).zip(bytes.get(..Self::element_size(kind)));
        let ((number, order), bytes) =
            stored.ok_or_else(|| Error::InvalidData("not a number".to_owned()))?;
        let push = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
        let bits = match order {
            ByteOrder::BigEndian => bytes.iter().fold(0, push),
            ByteOrder::LittleEndian => bytes.iter().rev().fold(0, push),
        };
        Ok(Self(match number {
            NumberType::Unsigned(_) => bits as f64,
            NumberType::Signed(size) => {
                ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64
            }
            NumberType::Float(2) if bits & 0x7c00 == 0x7c00 => f64::NAN,
            // Moved into the fields of an f32, the bits of a half-precision number give its value divided by 2¹¹².
            // 112 is the difference of the two exponent biases, 127 − 15.
            NumberType::Float(2) => {
                f64::from(f32::from_bits(((bits & 0x8000) << 16 | (bits & 0x7fff) << 13) as u32))
                    * 2f64.powi(112)
            }
            NumberType::Float(4) => f32::from_bits(bits as u32).into(),
            NumberType::Float(_) => f64::from_bits(bits),
        }))
    }
}
