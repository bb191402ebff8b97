//! Checking every case before any runs.

use std::path::PathBuf;

use crate::failure::{Failure, Outcome};
use crate::monitor::Monitor;
use bgk_config::{Case, Config};

/// What is kept of a checked case until it runs.
#[derive(Clone)]
pub struct Plan {
    pub index: usize,
    pub path: PathBuf,
    pub fingerprint: String,
    pub disk: u64,
    pub gzip: bool,
    /// Whether the result gets an XDMF file.
    pub described: bool,
    pub memory: u64,
    /// The key that identifies the case's start, and the bytes of memory needed to share the start with other cases.
    pub start: (u128, u64),
}

impl Plan {
    pub fn new(case: &Case) -> Outcome<Self> {
        let path = case.path.clone();
        let layout = &case.layout;
        let mut sources = case.start_files.iter().flat_map(|file| &file.sources);
        if path.canonicalize().is_ok_and(|whole| sources.any(|(source, _)| *source == whole)) {
            return Err(Failure::bad(format!(
                "{} is both the start and the output; choose another output",
                path.display()
            )));
        }
        let memory = layout.memory_estimate(&*case.closure(), &case.initial);
        Ok(Self {
            index: case.index,
            path,
            fingerprint: layout.fingerprint.clone(),
            disk: layout.file_bytes(),
            gzip: layout.gzip.is_some(),
            described: layout.full_fields,
            memory,
            start: (case.start_key, case.initial.shared_bytes()),
        })
    }

    /// Reads every case, and stops at the first bad one.
    pub fn all(config: &Config, monitor: &dyn Monitor) -> Outcome<Vec<Self>> {
        let plan = |index| monitor.go_on().and_then(|()| Self::new(&config.case(index)?));
        (0..config.case_count()).map(plan).collect()
    }
}
