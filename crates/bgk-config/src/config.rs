//! A config with its overrides. It builds the cases, and traces each error to the line, sweep or override that caused
//! it.

use std::path::{Path, PathBuf};

use bgk_table::Spelling;

use crate::overrides::Settings;
use crate::problem::Fault;
use crate::sections::output;
use crate::sections::start_files::StartFiles;
use crate::source::Source;
use crate::sweep::KeyPath;
use crate::{Case, ConfigError, Problem, Sweep, defaults, first_release, schema};

/// A config with its overrides: one case, or a campaign of them.
#[derive(Debug, Clone)]
pub struct Config {
    source: Source,
    settings: Settings,
    output: PathBuf,
    files: StartFiles,
    as_first_release: bool,
    pub(crate) spelling: Spelling,
}

impl Config {
    /// Reads the file at `path`. Each of `overrides` is `KEY=VALUE`, such as `gas.tau=0.05`.
    pub fn load(path: &Path, overrides: &[String]) -> Result<Self, ConfigError> {
        Self::load_for(Spelling::Flags, path, overrides)
    }

    /// Like `load`, but from the contents of a file. Start files are then relative to the working directory.
    pub fn parse(text: impl AsRef<[u8]>, overrides: &[String]) -> Result<Self, ConfigError> {
        Self::parse_for(Spelling::Flags, text.as_ref(), overrides)
    }

    /// [`Self::load`], with messages that show the overrides in this `spelling`.
    pub fn load_for(
        spelling: Spelling,
        path: &Path,
        overrides: &[String],
    ) -> Result<Self, ConfigError> {
        Self::new(Source::read(path)?, overrides, spelling)
    }

    /// [`Self::parse`], with messages that show the overrides in this `spelling`.
    pub fn parse_for(
        spelling: Spelling,
        text: &[u8],
        overrides: &[String],
    ) -> Result<Self, ConfigError> {
        Self::new(Source::decode(Path::new("config"), text)?, overrides, spelling)
    }

    fn new(source: Source, overrides: &[String], spelling: Spelling) -> Result<Self, ConfigError> {
        let mut table = source.parse()?;
        let blame = |problem| source.blame(&with_example(problem));
        defaults::forget(&mut table).map_err(blame)?;
        let mut settings = Settings::new(table).map_err(blame)?;
        for text in overrides {
            settings.apply(text).map_err(|problem| {
                ConfigError(format!("in {}: {}", spelling.setting(text), with_example(problem)))
            })?;
        }
        settings.sweep.iter().try_for_each(Sweep::check_size).map_err(blame)?;
        let output = output::path(&settings.table, &source.path, settings.sweep.is_some());
        let mut files = StartFiles::default();
        files.folder = source.path.parent().unwrap_or(Path::new("")).to_owned();
        let mut config = Self {
            source,
            settings,
            output: PathBuf::new(),
            files,
            as_first_release: false,
            spelling,
        };
        config.output = output.map_err(|problem| config.blame(problem, None))?;
        Ok(config)
    }

    /// The same config with another result, or another folder for its campaign.
    #[must_use]
    pub fn with_output(self, output: PathBuf) -> Self {
        Self { output, ..self }
    }

    /// The same config with its start files as seen from `folder`, and not from the working directory.
    #[must_use]
    pub fn seen_from(mut self, folder: &Path) -> Self {
        self.files.folder = folder.join(self.files.folder);
        self
    }

    /// The same config with `arrays` in place of its `[[initial]]`. Their dimensions x, y and z give
    /// `domain.points`, unless the config does.
    #[cfg(feature = "hdf5")]
    pub fn with_start(
        mut self,
        arrays: std::sync::Arc<bgk_hydro::StartArrays>,
    ) -> Result<Self, ConfigError> {
        let changed =
            self.changed().find(|path| path.0[0] == "initial").map(|path| path.0.join("."));
        if let Some(key) = changed {
            return Err(ConfigError(format!(
                "{key} is set or swept, but arrays replace [[initial]]; leave out one of the two"
            )));
        }
        let length = |axis: bgk_hydro::Axis| {
            let dimensions = arrays.arrays.iter().flat_map(|array| &array.dimensions);
            dimensions
                .filter(|(name, _)| name == axis.name())
                .fold(1, |most, (_, length)| most.max(*length as i64))
        };
        let table = &mut self.settings.table;
        let points = bgk_hydro::Axis::ALL.map(length);
        table.insert("initial".to_owned(), vec![StartFiles::term()].into());
        let domain = table.entry("domain").or_insert(toml::Table::new().into()).as_table_mut();
        if let Some(domain) = domain.filter(|_| points != [1; 3]) {
            domain.entry("points").or_insert(points.to_vec().into());
        }
        self.files.hold(arrays);
        Ok(self)
    }

    /// The keys that are overridden or swept.
    fn changed(&self) -> impl Iterator<Item = &KeyPath> {
        let overridden = self.settings.overrides.iter().map(|given| &given.path);
        overridden.chain(self.settings.parameters().map(|swept| &swept.path))
    }

    /// The same config as the first release read it, to finish a run which that release began. A named gas then has the
    /// first release's viscosity, and the cases have the first release's fingerprints.
    #[must_use]
    pub fn as_first_release(&self) -> Self {
        Self { as_first_release: true, ..self.clone() }
    }

    /// The file that it was read from.
    pub fn path(&self) -> &Path {
        &self.source.path
    }

    /// The result, or the folder of a campaign.
    pub fn output(&self) -> &Path {
        &self.output
    }

    /// The sweep of a campaign.
    pub fn sweep(&self) -> Option<&Sweep> {
        self.settings.sweep.as_ref()
    }

    /// The file as the user wrote it, with the overrides as comments.
    pub fn text(&self) -> String {
        let overrides = self
            .settings
            .overrides
            .iter()
            .map(|given| format!("# --set {}\n", given.text.replace('\n', " ")));
        overrides.chain([self.source.text.clone()]).collect()
    }

    /// The number of cases.
    pub fn case_count(&self) -> usize {
        self.sweep().map_or(1, Sweep::count)
    }

    /// Reads case `index`. A campaign's cases are made one by one, so that they need no memory.
    pub fn case(&self, index: usize) -> Result<Case, ConfigError> {
        if index >= self.case_count() {
            return Err(ConfigError(format!(
                "the cases run from 0 to {}, so none is number {index}",
                self.case_count() - 1
            )));
        }
        let path = self
            .sweep()
            .map_or_else(|| self.output.clone(), |sweep| self.output.join(sweep.file_name(index)));
        let case = self
            .settings
            .case(index)
            .and_then(|table| Case::read(table, index, path, &self.files, self.as_first_release));
        case.map_err(|problem| self.blame(problem, Some(index)))
    }

    /// The keys of a config stored by the first release that may be outdated defaults: each depends on a key that is
    /// overridden or swept, but keeps its stored value.
    pub(crate) fn stale_defaults(&self) -> Vec<&'static str> {
        let changed: Vec<Vec<&str>> = self
            .changed()
            .map(|path| {
                path.0
                    .iter()
                    .map(String::as_str)
                    .filter(|key| key.parse::<usize>().is_err())
                    .collect()
            })
            .collect();
        let is_changed =
            |key: &str| changed.iter().any(|path| Vec::from_iter(key.split('.')).starts_with(path));
        let is_given = |key: &str| {
            let given = key
                .split_once('.')
                .and_then(|(section, key)| Some((self.settings.table.get(section)?, key)));
            given.is_some_and(|(section, key)| {
                section
                    .as_array()
                    .into_iter()
                    .flatten()
                    .chain([section])
                    .any(|keys| keys.get(key).is_some())
            })
        };
        let stale = first_release::DEPENDENT.iter().filter(|(key, causes)| {
            is_given(key) && !is_changed(key) && causes.iter().any(|cause| is_changed(cause))
        });
        let stale: Vec<_> = stale.map(|(key, _)| *key).collect();
        if !stale.is_empty() && first_release::hides_defaults(&self.source.text) {
            stale
        } else {
            Vec::new()
        }
    }

    /// Shows `problem` where its value came from: the sweep, an override or the file.
    pub(crate) fn blame(&self, problem: Problem, case: Option<usize>) -> ConfigError {
        let mut problem = with_example(problem);
        #[cfg(feature = "hdf5")]
        if self.files.arrays.is_some() && problem.path.first().is_some_and(|key| key == "initial") {
            return ConfigError(problem.to_string());
        }
        problem.name_key();
        let given = self.settings.overrides.iter().rfind(|given| problem.concerns(&given.path.0));
        if let Some((sweep, index)) = self.sweep().zip(case) {
            let swept =
                sweep.choices(index).find(|(parameter, _)| problem.concerns(&parameter.path.0));
            let overruled = given.is_some_and(|given| given.in_each_case.is_some());
            match swept.filter(|(parameter, _)| !parameter.origin.is_empty() && !overruled) {
                Some((parameter, choice)) => {
                    problem.path = [&parameter.origin[..], &[choice.to_string()]].concat();
                    return self.source.blame(&problem);
                }
                None if sweep.count() > 1 => {
                    problem.notes.push(format!("in the case {}", sweep.label(index)))
                }
                None => {}
            }
        }
        match given {
            Some(given) => {
                ConfigError(format!("in {}: {problem}", self.spelling.setting(&given.text)))
            }
            None => self.source.blame(&problem),
        }
    }
}

/// Shows how to give a key that is missing.
fn with_example(problem: Problem) -> Problem {
    let key = problem.path.last().filter(|_| problem.fault == Fault::MissingKey);
    match key.and_then(|key| Some(format!("add a line like `{key} = {}`", schema::example(key)?))) {
        Some(help) => problem.help(help),
        None => problem,
    }
}
