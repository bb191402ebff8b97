//! Memory for the transforms, which wait on it as much as they compute.

use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, PoisonError};

use memmap2::MmapMut;
use num_complex::Complex64;

const HUGE_PAGE: usize = 2 << 20;
const CACHE_LINE: usize = 64;
/// Complex numbers in a cache line.
pub(crate) const PER_LINE: usize = CACHE_LINE / size_of::<Complex64>();

/// An array that starts as zeros. A large one asks for huge pages, which spare most page faults and
/// most misses in the address cache.
pub(crate) enum Array {
    Small(Vec<Complex64>),
    Large(MmapMut),
}

impl Array {
    pub fn zeros(length: usize) -> Self {
        let bytes = length * size_of::<Complex64>();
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

    /// Whether it is too large to stay in the cache.
    pub fn is_large(&self) -> bool {
        matches!(self, Self::Large(_))
    }
}

impl Default for Array {
    fn default() -> Self {
        Self::Small(Vec::new())
    }
}

impl Deref for Array {
    type Target = [Complex64];

    #[inline]
    fn deref(&self) -> &[Complex64] {
        match self {
            Self::Small(values) => values,
            Self::Large(map) => bytemuck::cast_slice(map),
        }
    }
}

impl DerefMut for Array {
    fn deref_mut(&mut self) -> &mut [Complex64] {
        match self {
            Self::Small(values) => values,
            Self::Large(map) => bytemuck::cast_slice_mut(map),
        }
    }
}

/// Scratch that grows as needed and starts on a cache line, so that no SIMD load straddles two.
#[derive(Default)]
pub(crate) struct Scratch(Vec<Complex64>);

impl Scratch {
    /// `length` numbers. They keep their values for as long as no more are asked for.
    #[inline]
    pub fn take(&mut self, length: usize) -> &mut [Complex64] {
        if self.0.len() < length + PER_LINE {
            self.0.resize(length + PER_LINE, Complex64::ZERO);
        }
        let start = self.0.as_ptr().align_offset(CACHE_LINE) % PER_LINE;
        &mut self.0[start..start + length]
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

/// `length` rounded up to an odd number of cache lines, so that rows at this stride do not compete
/// for the same cache sets.
pub(crate) fn padded(length: usize) -> usize {
    (length.div_ceil(PER_LINE) | 1) * PER_LINE
}

/// Starts to fetch `values`, which the next step needs, while this one computes.
#[inline]
#[allow(unsafe_code)]
pub(crate) fn prefetch(values: &[Complex64]) {
    #[cfg(target_arch = "x86_64")]
    for value in values.iter().step_by(PER_LINE).take(64) {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch changes nothing that can be seen.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = values;
}
