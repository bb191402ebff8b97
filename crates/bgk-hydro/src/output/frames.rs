//! Writing and checking the values of one snapshot, directly at their byte offsets in the file.
//!
//! A frame is one snapshot's part of a dataset. Time is the slowest dimension, so frame n starts n frame sizes after
//! the dataset's offset.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::PathBuf;

use super::OutputError;
use super::error::io_error;
use super::layout::{Content, Layout, Record};
use crate::Solver;

/// The tolerance between stored and recomputed values, relative to the norm of the start. It allows for values that
/// were computed on another processor.
const AGREEMENT: f64 = 1e-9;

/// A file whose datasets are contiguous, so that all threads can reach their values at once.
#[derive(Debug)]
pub(super) struct Frames<'a> {
    pub layout: &'a Layout,
    pub path: PathBuf,
    pub file: File,
    /// Each dataset with the offset of its values. The last one is `complete`.
    pub records: Vec<(Record, u64)>,
}

impl Frames<'_> {
    /// Computes snapshot `index` and writes it. It gives up soon after `stop` returns true.
    pub fn write(
        &self,
        solver: &mut Solver,
        index: usize,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), OutputError> {
        self.compute(solver, index, |record, offset, values| {
            if stop() {
                return Err(OutputError::Stopped);
            }
            let values = self.layout.in_units(record, values)?;
            let write =
                |bytes: &[u8]| self.file.write_all_at(bytes, offset).map_err(io_error(&self.path));
            if record.value_bytes == 8 {
                return write(bytemuck::cast_slice(&values));
            }
            write(bytemuck::cast_slice(&Vec::from_iter(values.iter().map(|&value| value as f32))))
        })
    }

    /// Computes snapshot `index`, and fails unless the file holds it.
    pub fn compare(&self, solver: &mut Solver, index: usize) -> Result<(), OutputError> {
        let noise = AGREEMENT * solver.survey().norm.max(self.norms(index)?[0].sqrt());
        self.compute(solver, index, |record, offset, values| {
            let stored = self.read(record, offset, values.len())?;
            let scale = self.layout.scale(record).unwrap_or(1.0);
            let rounding = if record.value_bytes == 8 { AGREEMENT } else { f32::EPSILON.into() };
            let agrees = |(stored, value): (f64, &f64)| match record.field() {
                Some(_) => {
                    (stored / scale - value).abs()
                        <= noise + rounding * value.abs() + f64::from(f32::MIN_POSITIVE)
                }
                // A sum of squares that cancels keeps half its digits, so compare the squares.
                None => (stored - value).abs() <= noise * noise / AGREEMENT,
            };
            if stored.into_iter().zip(values).all(agrees) {
                Ok(())
            } else {
                Err(OutputError::Mismatch(self.path.clone()))
            }
        })
    }

    /// ‖h‖² of snapshot `index`, then its acoustic, thermal and shear parts.
    pub fn norms(&self, index: usize) -> Result<[f64; 4], OutputError> {
        let mut norms = [0.0; 4];
        for (record, offset) in &self.records {
            if let Content::Norm(n) = record.content {
                norms[n] = self.read(record, offset + 8 * index as u64, 1)?[0];
            }
        }
        Ok(norms)
    }

    /// The byte offset of the dataset `complete`, which has one flag for each snapshot.
    pub fn flags(&self) -> u64 {
        self.records[self.records.len() - 1].1
    }

    fn read(&self, record: &Record, offset: u64, count: usize) -> Result<Vec<f64>, OutputError> {
        let mut bytes = vec![0; count * record.value_bytes];
        self.file.read_exact_at(&mut bytes, offset).map_err(io_error(&self.path))?;
        Ok(match record.value_bytes {
            8 => bytes.as_chunks().0.iter().map(|&bytes| f64::from_ne_bytes(bytes)).collect(),
            _ => {
                bytes.as_chunks().0.iter().map(|&bytes| f32::from_ne_bytes(bytes).into()).collect()
            }
        })
    }

    /// Gives `sink` all values of snapshot `index` in blocks, each with its record and its offset.
    fn compute(
        &self,
        solver: &mut Solver,
        index: usize,
        sink: impl Fn(&Record, u64, &[f64]) -> Result<(), OutputError> + Sync,
    ) -> Result<(), OutputError> {
        if solver.grid() != self.layout.grid {
            return Err(OutputError::Mismatch(self.path.clone()));
        }
        let mut snapshot = self.layout.snapshot(solver, index)?;
        let give = |(record, offset): &(Record, u64), first: usize, values: &[f64]| {
            sink(
                record,
                offset + index as u64 * record.frame_bytes() + (first * record.value_bytes) as u64,
                values,
            )
        };
        let full = self.records.iter().filter_map(|place| match place.0.content {
            Content::Full(field) => Some((field, place)),
            _ => None,
        });
        let (fields, places): (Vec<_>, Vec<_>) = full.unzip();
        snapshot.stream(&fields, |n, first, values| give(places[n], first, values))?;
        self.records.iter().try_for_each(|place| {
            give(place, 0, &self.layout.small(&mut snapshot, place.0.content)?)
        })
    }
}
