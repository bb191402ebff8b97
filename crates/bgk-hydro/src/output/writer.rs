//! Writing snapshots so that no interruption can damage the file.

use std::borrow::Cow;
use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};

use super::error::{hdf5_error, io_error};
use super::layout::{Content, Layout, Record};
use super::names::with_suffix;
use super::{OutputError, Reader, container, partial_path, skeleton, xdmf_path};
use crate::{Coverage, Solver, h5};

/// An unfinished result.
///
/// Several processes may [`open`](Self::open) one result and write different snapshots. Keeping
/// unrelated runs apart is the caller's job.
#[derive(Debug)]
pub struct Writer<'a> {
    layout: &'a Layout,
    coverage: Coverage,
    path: PathBuf,
    partial: PathBuf,
    file: File,
    /// Each dataset with the offset of its values. The last one is `complete`.
    records: Vec<(Record, u64)>,
    complete: Vec<u8>,
    /// Snapshots that are written but not yet recorded as complete.
    unrecorded: Vec<usize>,
}

impl<'a> Writer<'a> {
    /// Lays out the unfinished file of the result `path`, in place of any earlier unfinished one. A
    /// finished result at `path` stays until [`Self::finish`].
    pub fn create(
        path: &Path,
        layout: &'a Layout,
        coverage: Coverage,
    ) -> Result<Self, OutputError> {
        let partial = partial_path(path);
        // A new inode, since a reader may have the old one open. This also gives the system's own
        // words for a folder that cannot be written.
        let _ = fs::remove_file(&partial);
        let file = File::create_new(&partial).map_err(io_error(&partial))?;
        let offsets = skeleton::lay_out(&file, &partial, layout, coverage)
            .inspect_err(|_| drop(fs::remove_file(&partial)))?;
        Self::attach(path, layout, coverage, offsets)
    }

    /// Opens the unfinished file of the result `path`, which must have the same fingerprint.
    pub fn open(path: &Path, layout: &'a Layout) -> Result<Self, OutputError> {
        let partial = partial_path(path);
        let reader = Reader::open(&partial)?;
        let mismatch = || OutputError::Mismatch(partial.clone());
        if (reader.fingerprint(), reader.times(), reader.grid())
            != (&layout.fingerprint, &layout.times, layout.grid)
        {
            return Err(mismatch());
        }
        let file = h5::builder().open(&partial).map_err(hdf5_error(&partial))?;
        let find = |record: &Record| {
            let size = record.frame_bytes() * layout.times.len() as u64;
            file.dataset(&record.name).ok().filter(|dataset| dataset.storage_size() == size)
        };
        let datasets: Vec<_> =
            layout.records().iter().map(find).collect::<Option<_>>().ok_or_else(mismatch)?;
        Self::attach(
            path,
            layout,
            reader.coverage(),
            container::offsets(&datasets).map_err(hdf5_error(&partial))?,
        )
    }

    fn attach(
        path: &Path,
        layout: &'a Layout,
        coverage: Coverage,
        offsets: Vec<u64>,
    ) -> Result<Self, OutputError> {
        let partial = partial_path(path);
        let file =
            File::options().read(true).write(true).open(&partial).map_err(io_error(&partial))?;
        let mut complete = vec![0; layout.times.len()];
        file.read_exact_at(&mut complete, offsets[offsets.len() - 1])
            .map_err(io_error(&partial))?;
        let records = layout.records().into_iter().zip(offsets).collect();
        Ok(Self {
            layout,
            coverage,
            path: path.to_owned(),
            partial,
            file,
            records,
            complete,
            unrecorded: Vec::new(),
        })
    }

    /// The snapshots that are still to be written.
    pub fn missing(&self) -> Vec<usize> {
        (0..self.complete.len()).filter(|&index| self.complete[index] == 0).collect()
    }

    /// Computes and writes snapshot `index`. It gives up soon after `stop` returns true.
    pub fn write(
        &mut self,
        solver: &mut Solver,
        index: usize,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), OutputError> {
        if solver.grid() != self.layout.grid {
            return Err(OutputError::Mismatch(self.partial.clone()));
        }
        let mut snapshot =
            solver.at(self.layout.solver_time(index).ok_or(OutputError::Missing(index))?)?;
        let sums = snapshot.diagnostics().clone();
        let store = |(record, offset): &(Record, u64), first: usize, values: &[f64]| match stop() {
            true => Err(OutputError::Stopped),
            false => self.put(record, offset + index as u64 * record.frame_bytes(), first, values),
        };
        let full = self.records.iter().filter_map(|place| match place.0.content {
            Content::Full(field) => Some((field, place)),
            _ => None,
        });
        let (fields, places): (Vec<_>, Vec<_>) = full.unzip();
        snapshot.stream(&fields, |n, first, values| store(places[n], first, values))?;
        for place in &self.records {
            let put = |first: usize, values: &[f64]| store(place, first, values);
            match place.0.content {
                Content::Slice(slice, field) => put(0, &snapshot.slice(field, slice)?),
                Content::Probes(field) => put(0, &snapshot.probe(field, &self.layout.probes)?),
                Content::Mean(field) => put(0, &[sums.means[field as usize]]),
                Content::Norm(n) => {
                    put(0, &[[sums.norm_squared(), sums.acoustic, sums.thermal, sums.shear][n]])
                }
                Content::ShellSpectrum => put(0, &sums.shell_spectrum),
                Content::Full(_) | Content::Complete => Ok(()),
            }?;
        }
        self.complete[index] = 1;
        self.unrecorded.push(index);
        Ok(())
    }

    /// Writes `values` into the frame at `frame`, from its value number `first` on.
    fn put(
        &self,
        record: &Record,
        frame: u64,
        first: usize,
        values: &[f64],
    ) -> Result<(), OutputError> {
        let values: Cow<[f64]> = match self.layout.units.zip(record.field()) {
            Some((units, field)) => {
                let scale = units.scale(field);
                values.iter().map(|value| value * scale).collect()
            }
            None => values.into(),
        };
        let write = |bytes: &[u8]| {
            let offset = frame + (first * record.value_bytes) as u64;
            self.file.write_all_at(bytes, offset).map_err(io_error(&self.partial))
        };
        if record.value_bytes == 8 {
            return write(bytemuck::cast_slice(&values));
        }
        let single: Vec<f32> = values.iter().map(|&value| value as f32).collect();
        match single.iter().fold(true, |finite, value| finite & value.is_finite()) {
            true => write(bytemuck::cast_slice(&single)),
            false => Err(OutputError::SinglePrecision),
        }
    }

    /// ‖h‖² of snapshot `index`, then its acoustic, thermal and shear parts.
    pub fn norms(&self, index: usize) -> Result<[f64; 4], OutputError> {
        if self.complete.get(index) != Some(&1) {
            return Err(OutputError::Missing(index));
        }
        let mut norms = [0.0; 4];
        for (record, offset) in &self.records {
            if let Content::Norm(n) = record.content {
                let bytes = bytemuck::bytes_of_mut(&mut norms[n]);
                self.file
                    .read_exact_at(bytes, offset + 8 * index as u64)
                    .map_err(io_error(&self.partial))?;
            }
        }
        Ok(norms)
    }

    /// Syncs what has been written, and only then records it as complete.
    pub fn checkpoint(&mut self) -> Result<(), OutputError> {
        let flags = self.records[self.records.len() - 1].1;
        // After a failed sync the data may be gone, so they must never be recorded.
        let written = std::mem::take(&mut self.unrecorded);
        let record = || {
            self.file.sync_data()?;
            for run in written.chunk_by(|a, b| a + 1 == *b) {
                self.file.write_all_at(&vec![1; run.len()], flags + run[0] as u64)?;
            }
            self.file.sync_data()
        };
        if written.is_empty() { Ok(()) } else { record().map_err(io_error(&self.partial)) }
    }

    /// Syncs the whole file, compresses it if the layout says so, and gives it its name, in place of
    /// any result there. Then it writes the XDMF file.
    pub fn finish(mut self) -> Result<(), OutputError> {
        self.checkpoint()?;
        if let Some(&index) = self.missing().first() {
            return Err(OutputError::Missing(index));
        }
        if let Some(level) = self.layout.gzip {
            let packed = with_suffix(&self.path, ".packing");
            container::compress(&self.partial, &packed, self.layout, self.coverage, level)
                .map_err(hdf5_error(&packed))
                .and_then(|()| {
                    File::open(&packed).and_then(|file| file.sync_all()).map_err(io_error(&packed))
                })
                .inspect_err(|_| drop(fs::remove_file(&packed)))?;
            self.publish(&packed)?;
            fs::remove_file(&self.partial).map_err(io_error(&self.partial))?;
        } else {
            self.publish(&self.partial)?;
        }
        self.layout.write_xdmf(&self.path)
    }

    fn publish(&self, whole: &Path) -> Result<(), OutputError> {
        // That of an earlier result would misdescribe this one.
        let _ = fs::remove_file(xdmf_path(&self.path));
        fs::rename(whole, &self.path).map_err(io_error(&self.path))?;
        // Some file systems cannot sync a folder. The file is whole under one name or the other.
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let _ = File::open(folder.unwrap_or(Path::new("."))).and_then(|folder| folder.sync_all());
        Ok(())
    }
}
