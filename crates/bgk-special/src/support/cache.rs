//! A least-recently-used cache, which the whole workspace uses.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The most recently used values, by their keys. Lookup is linear, so it suits a few values that are costly to make.
#[derive(Debug)]
pub struct Cache<K, V> {
    capacity: usize,
    /// The latest first.
    entries: Mutex<Vec<(K, Arc<V>)>>,
}

impl<K: PartialEq, V> Cache<K, V> {
    /// An empty cache that keeps up to `capacity` values.
    pub const fn new(capacity: usize) -> Self {
        Self { capacity, entries: Mutex::new(Vec::new()) }
    }

    /// The value of `key`, if it is kept.
    pub fn get(&self, key: &K) -> Option<Arc<V>> {
        let mut entries = self.entries();
        let place = entries.iter().position(|(known, _)| known == key)?;
        entries[..=place].rotate_right(1);
        Some(entries[0].1.clone())
    }

    /// Keeps `value`, in place of any other of that `key`.
    pub fn insert(&self, key: K, value: V) -> Arc<V> {
        let value = Arc::new(value);
        let mut entries = self.entries();
        entries.retain(|(known, _)| *known != key);
        entries.insert(0, (key, value.clone()));
        entries.truncate(self.capacity);
        value
    }

    /// The value of `key`, from `make` if it is not kept. No lock is held meanwhile, so other keys do not wait.
    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> Arc<V> {
        self.get(&key).unwrap_or_else(|| self.insert(key, make()))
    }

    fn entries(&self) -> MutexGuard<'_, Vec<(K, Arc<V>)>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_value_that_was_used_longest_ago_is_dropped() {
        let cache = Cache::new(2);
        for key in [1, 2, 1, 3] {
            assert_eq!(*cache.get_or_make(key, || 10 * key), 10 * key);
        }
        assert_eq!([1, 2, 3].map(|key| cache.get(&key).is_some()), [true, false, true]);
        assert_eq!(*cache.get_or_make(3, || 0), 30);
    }
}
