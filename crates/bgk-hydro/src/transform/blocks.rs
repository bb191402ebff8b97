//! The two callbacks of a transform: a `Source` supplies the modes column by column, and a `Sink` receives the values
//! block by block.

use num_complex::Complex64;

use crate::transform::band::Column;

/// A task works on about this many numbers: enough to pay for a system call, and few enough for the
/// L2 cache.
pub(super) const BLOCK: usize = 1 << 14;

/// A callback `(column, out, scratch)` that writes the modes of the column to `out`.
pub(crate) trait Source: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync {}
impl<F: Fn(&Column, &mut [Complex64], &mut [Complex64]) + Sync> Source for F {}

/// A callback `(first, values)` that receives the values at consecutive grid points, from the index `first` on.
pub(crate) trait Sink<E>: Fn(usize, &[f64]) -> Result<(), E> + Sync {}
impl<E, F: Fn(usize, &[f64]) -> Result<(), E> + Sync> Sink<E> for F {}

/// A `Sink` for several fields: a callback `(field, first, values)`, in which `field` is the index of the field's source.
pub(crate) trait FieldSink<E>: Fn(usize, usize, &[f64]) -> Result<(), E> + Sync {}
impl<E, F: Fn(usize, usize, &[f64]) -> Result<(), E> + Sync> FieldSink<E> for F {}

/// Gives `sink` a field of `size` zeros.
pub(crate) fn zeros<E>(size: usize, sink: impl Sink<E>) -> Result<(), E> {
    let block = vec![0.0; BLOCK.min(size)];
    (0..size).step_by(BLOCK).try_for_each(|first| sink(first, &block[..BLOCK.min(size - first)]))
}
