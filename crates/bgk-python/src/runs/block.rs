//! The memory of a field that is returned to NumPy. Fresh pages cost as much as the transform that fills them, so a run
//! reuses the memory of arrays that Python has freed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use bytemuck::Pod;
use memmap2::MmapMut;
use numpy::ndarray::ArrayView1;
use numpy::{Element, PyArray1};
use pyo3::prelude::*;

use crate::arrays::numbers::{check_room, full, zeros};

pub const HUGE_PAGE: usize = 2 << 20;
/// A run keeps at most this many bytes for its next arrays.
const KEPT: usize = 128 << 20;

/// Freed blocks of one size, kept for reuse. Only a thread that holds the GIL locks the mutex, so no fork finds it
/// locked.
#[derive(Debug, Default)]
pub struct Spares(Mutex<Vec<MmapMut>>);

impl Spares {
    fn held(&self) -> MutexGuard<'_, Vec<MmapMut>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A buffer whose values must all be written, since a reused one still holds old data.
pub enum Block<T> {
    Small(Vec<T>),
    Large(MmapMut, usize),
}

impl<T: Element + Pod> Block<T> {
    pub fn new(count: usize, spares: &Spares) -> PyResult<Self> {
        if count < 2 * HUGE_PAGE / size_of::<T>() {
            return zeros(count).map(Self::Small);
        }
        check_room(count as f64 * size_of::<T>() as f64)?;
        // The system aligns a mapping to a huge page if its size is a whole number of huge pages.
        let bytes = (count * size_of::<T>()).next_multiple_of(HUGE_PAGE);
        let mut spares = spares.held();
        spares.retain(|map| map.len() == bytes);
        let map = spares.pop().map_or_else(|| MmapMut::map_anon(bytes), Ok).map_err(|_| full())?;
        // Only a hint: a refusal costs speed alone.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self::Large(map, count))
    }

    pub fn values(&mut self) -> &mut [T] {
        match self {
            Self::Small(values) => values,
            Self::Large(map, count) => &mut bytemuck::cast_slice_mut(map)[..*count],
        }
    }

    #[allow(unsafe_code)]
    pub fn into_array<'py>(
        self,
        py: Python<'py>,
        spares: &Arc<Spares>,
    ) -> PyResult<Bound<'py, PyArray1<T>>> {
        let (mut map, count) = match self {
            Self::Small(values) => return Ok(PyArray1::from_vec(py, values)),
            Self::Large(map, count) => (map, count),
        };
        let start = map.as_mut_ptr().cast::<T>();
        let owner =
            Bound::new(py, Owner { map: Some(map), home: Arc::downgrade(spares) })?.into_any();
        // SAFETY: the mapping holds `count` values and starts on a page. It stays where it is, and nothing
        // else touches it, for as long as the array keeps its owner alive.
        Ok(unsafe { PyArray1::borrow_from_array(&ArrayView1::from_shape_ptr(count, start), owner) })
    }
}

/// Keeps the mapping of a NumPy array alive, and returns it to the spares when Python frees the array.
#[pyclass(frozen, module = "bgk._native")]
struct Owner {
    map: Option<MmapMut>,
    home: Weak<Spares>,
}

impl Drop for Owner {
    fn drop(&mut self) {
        if let Some((map, home)) = self.map.take().zip(self.home.upgrade()) {
            let mut spares = home.held();
            if spares.iter().chain([&map]).map(|map| map.len()).sum::<usize>() <= KEPT {
                spares.push(map);
            }
        }
    }
}
