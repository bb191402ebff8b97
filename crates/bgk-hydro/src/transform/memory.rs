//! Arrays, scratch buffers and prefetching for the transforms, which are limited by memory as much as by arithmetic.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, PoisonError};

use bytemuck::Pod;
use memmap2::MmapMut;
use num_complex::Complex64;

const HUGE_PAGE: usize = 2 << 20;
const CACHE_LINE: usize = 64;

/// An array that starts as zeros. A large one asks for huge pages, which spare most page faults and
/// most TLB misses.
pub(crate) enum Array<T = Complex64> {
    Small(Vec<T>),
    Large(MmapMut),
}

impl<T: Pod> Array<T> {
    pub fn zeros(length: usize) -> Self {
        let bytes = length * size_of::<T>();
        match (bytes >= 2 * HUGE_PAGE).then(|| MmapMut::map_anon(bytes)) {
            Some(Ok(map)) => {
                // Only a hint: a refusal costs speed alone.
                #[cfg(target_os = "linux")]
                let _ = map.advise(memmap2::Advice::HugePage);
                Self::Large(map)
            }
            _ => Self::Small(bytemuck::zeroed_vec(length)),
        }
    }

    /// The array as a slice of `length` values. It keeps its contents if it has that length, and is otherwise
    /// replaced by zeros.
    pub fn sized(&mut self, length: usize) -> &mut [T] {
        if self.len() != length {
            *self = Self::zeros(length);
        }
        self
    }

    /// Whether it is too large to stay in the cache.
    pub fn is_large(&self) -> bool {
        matches!(self, Self::Large(_))
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::Small(Vec::new())
    }
}

impl<T: Pod> Deref for Array<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Small(values) => values,
            Self::Large(map) => bytemuck::cast_slice(map),
        }
    }
}

impl<T: Pod> DerefMut for Array<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Small(values) => values,
            Self::Large(map) => bytemuck::cast_slice_mut(map),
        }
    }
}

/// Scratch that grows as needed.
#[derive(Default)]
pub(crate) struct Scratch<T>(Vec<T>);

impl<T: Pod> Scratch<T> {
    /// A slice of `length` numbers, which may hold leftovers from an earlier use.
    #[inline]
    pub fn take(&mut self, length: usize) -> &mut [T] {
        if self.0.len() < length {
            self.0 = bytemuck::zeroed_vec(length);
        }
        &mut self.0[..length]
    }
}

/// Buffers that tasks borrow, so that there are only as many as are ever in use at once.
#[derive(Default)]
pub(crate) struct Pool<T>(Mutex<Vec<T>>);

/// An item that goes back to its pool when dropped.
pub(crate) struct Lease<'a, T: Default> {
    pub item: T,
    pool: &'a Pool<T>,
}

impl<T: Default> Pool<T> {
    pub fn lease(&self) -> Lease<'_, T> {
        let idle = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        Lease { item: idle.unwrap_or_default(), pool: self }
    }
}

impl<T: Default> Drop for Lease<'_, T> {
    fn drop(&mut self) {
        self.pool
            .0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push(std::mem::take(&mut self.item));
    }
}

/// Prefetches up to 64 cache lines of `values`, so that they load while the current step computes. It does nothing
/// except on x86-64.
#[inline]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(values: &[T]) {
    #[cfg(target_arch = "x86_64")]
    for value in values.iter().step_by(CACHE_LINE / size_of::<T>()).take(64) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch changes nothing that can be seen.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = values;
}
