//! An array that all threads fill at once.

use std::sync::{Mutex, PoisonError};

use super::block::HUGE_PAGE;

/// The array is split into huge pages with one lock each, so that only one thread waits while the system zeroes a page.
pub struct Gathered<'a, T>(Vec<Mutex<&'a mut [T]>>);

impl<'a, T> Gathered<'a, T> {
    const LENGTH: usize = HUGE_PAGE / size_of::<T>();

    pub fn new(values: &'a mut [T]) -> Self {
        Self(values.chunks_mut(Self::LENGTH).map(Mutex::new).collect())
    }

    /// Writes the values of `run`, converted by `round`, from the index `place` on.
    pub fn put(&self, mut place: usize, mut run: &[f64], round: impl Fn(f64) -> T) {
        while !run.is_empty() {
            let mut piece =
                self.0[place / Self::LENGTH].lock().unwrap_or_else(PoisonError::into_inner);
            let out = &mut piece[place % Self::LENGTH..];
            let (part, rest) = run.split_at(run.len().min(out.len()));
            for (out, &value) in out.iter_mut().zip(part) {
                *out = round(value);
            }
            place += part.len();
            run = rest;
        }
    }
}
