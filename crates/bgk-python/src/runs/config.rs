//! A config, and the calls that take it whole.

use std::path::PathBuf;
use std::sync::Arc;

use bgk_hydro::StartArrays;
use bgk_jobs::on_threads;
use bgk_jobs::runs::{self, Earlier};
use bgk_table::Spelling::Keywords;
use pyo3::prelude::*;

use super::start::{self, Start};
use crate::arrays::results::{Column, columns};
use crate::calling::on_worker;

#[derive(Debug)]
#[pyclass(frozen, module = "bgk._native")]
pub struct Config {
    pub config: bgk_config::Config,
    overrides: Vec<String>,
    start: Option<Arc<StartArrays>>,
}

#[pymethods]
impl Config {
    /// Reads the file at `path`; or `text`, whose start files are in the folder `path`.
    #[new]
    fn new(
        path: PathBuf,
        text: Option<String>,
        overrides: Vec<String>,
        start: Option<Start>,
        reporter: &Bound<PyAny>,
    ) -> PyResult<Self> {
        let start = start.map(start::from_python).transpose()?.map(Arc::new);
        on_worker(reporter, move |_| {
            let config = match text {
                Some(text) => bgk_config::Config::parse_for(Keywords, text.as_bytes(), &overrides)?
                    .seen_from(&path),
                None => bgk_config::Config::load_for(Keywords, &path, &overrides)?,
            };
            Ok(Self {
                config: start.iter().cloned().try_fold(config, bgk_config::Config::with_start)?,
                overrides,
                start,
            })
        })
    }

    /// The text, the overrides and the start from which it can be made again.
    fn recipe<'py>(&self, py: Python<'py>) -> PyResult<(String, Vec<String>, Option<Start<'py>>)> {
        let start = self.start.as_ref().map(|arrays| start::to_python(py, arrays)).transpose()?;
        Ok((self.config.text(), self.overrides.clone(), start))
    }

    fn run(
        &self,
        output: PathBuf,
        force: bool,
        resume: bool,
        threads: Option<usize>,
        reporter: &Bound<PyAny>,
    ) -> PyResult<()> {
        let config = self.config.clone().with_output(output);
        let earlier = Earlier::from_flags(force, resume);
        on_worker(reporter, move |monitor| {
            on_threads(threads, || runs::run(config, earlier, monitor))
        })
    }

    /// The columns of `bgk compare`.
    fn compare<'py>(
        &self,
        threads: Option<usize>,
        reporter: &Bound<'py, PyAny>,
    ) -> PyResult<Vec<Column<'py>>> {
        let config = self.config.clone();
        let table = on_worker(reporter, move |monitor| {
            on_threads(threads, || Ok(runs::comparison(&config, monitor)?.table()))
        })?;
        columns(reporter.py(), table)
    }
}
