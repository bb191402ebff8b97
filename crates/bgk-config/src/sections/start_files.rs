//! A term of the start that is a file.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use bgk_hydro::{Field, Initial, Units};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Named, Problem};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct FileKeys {
    /// An HDF5 or netCDF-4 file, relative to this config.
    #[schemars(example = &"start.h5")]
    path: String,
    /// The index along its time axis. Default: -1, the last.
    snapshot: Option<i64>,
    /// The order of its axes, slowest first, such as zyx. Needed unless the file names them.
    axes: Option<String>,
    /// The dataset of each field that has another name, such as { density = "rho" }.
    #[schemars(with = "Option<BTreeMap<String, String>>")]
    datasets: Option<BTreeMap<Named<Field>, String>>,
    /// Whether its density and temperature include those of the gas at rest. Default: false.
    absolute: Option<bool>,
}

/// What a case takes from a start file.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct StartFileUse {
    /// The file, as the config leads to it.
    pub path: PathBuf,
    /// Which datasets are read and which are passed over, in one line.
    pub summary: String,
    /// The whole path of the file and of each that it links to, with the hash of its contents.
    pub sources: Vec<(PathBuf, u128)>,
    pub(crate) doubts: Vec<String>,
    /// The config of the run that wrote it, and the time that is read, if it is a result.
    pub(crate) earlier: Option<(String, Option<f64>)>,
}

/// Where the start files of a config are, and the hashes of those that have been read.
#[derive(Debug, Clone)]
#[cfg_attr(not(feature = "hdf5"), expect(dead_code, reason = "no file is read"))]
pub(crate) struct StartFiles {
    folder: PathBuf,
    hashes: Arc<Mutex<HashMap<PathBuf, u128>>>,
}

impl StartFiles {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, hashes: Arc::default() }
    }

    /// The whole path of a file and the hash of its contents, which are read once.
    #[cfg(feature = "hdf5")]
    fn identify(&self, path: &std::path::Path) -> std::io::Result<(PathBuf, u128)> {
        use std::io::Read;
        let (whole, mut hashes) = (
            path.canonicalize()?,
            self.hashes.lock().unwrap_or_else(std::sync::PoisonError::into_inner),
        );
        if let Some(&known) = hashes.get(&whole) {
            return Ok((whole, known));
        }
        let (mut file, mut hasher, mut buffer) =
            (std::fs::File::open(path)?, twox_hash::XxHash3_128::new(), vec![0; 1 << 18]);
        while let count @ 1.. = file.read(&mut buffer)? {
            hasher.write(&buffer[..count]);
        }
        Ok((whole.clone(), *hashes.entry(whole).or_insert(hasher.finish_128())))
    }
}

impl FileKeys {
    #[cfg(feature = "hdf5")]
    pub fn add_to(
        &mut self,
        initial: &mut Initial,
        units: Option<Units>,
        files: &StartFiles,
    ) -> Result<StartFileUse, Problem> {
        let mut file = bgk_hydro::StartFile::new(files.folder.join(&self.path));
        (file.snapshot, file.units, file.absolute) =
            (self.snapshot, units, self.absolute == Some(true));
        file.datasets =
            self.datasets.iter().flatten().map(|(field, name)| (field.0, name.clone())).collect();
        if let Some(letters) = &self.axes {
            let axes = letters.trim().chars().map(|letter| crate::parse_word(&letter.to_string()));
            file.axes =
                Some(axes.collect::<Result<_, _>>().map_err(|problem| problem.under("axes"))?);
        }
        let contents =
            initial.file_contents(&file).map_err(|error| Problem::new(error).under("path"))?;
        let identify = |path: &PathBuf| {
            files.identify(path).map_err(|error| {
                Problem::new(format!("cannot read {}: {error}", path.display())).under("path")
            })
        };
        let sources: Vec<_> = [&file.path]
            .into_iter()
            .chain(&contents.linked)
            .map(identify)
            .collect::<Result<_, _>>()?;
        self.path = sources[0].0.to_string_lossy().into_owned();
        Ok(StartFileUse {
            path: file.path,
            summary: contents.to_string(),
            sources,
            doubts: contents.doubts,
            earlier: contents.earlier.map(|run| (run.config, run.time)),
        })
    }

    #[cfg(not(feature = "hdf5"))]
    pub fn add_to(
        &mut self,
        _: &mut Initial,
        _: Option<Units>,
        _: &StartFiles,
    ) -> Result<StartFileUse, Problem> {
        Err(Problem::new("this program reads no files")
            .help("build bgk-config with its feature `hdf5`")
            .under("path"))
    }
}
