//! From a TOML file to checked cases.

mod case;
mod formula;
mod gas;
mod initial;
mod keys;
mod output;
mod problem;
mod schema;
mod section;
mod source;
mod sweep;
#[cfg(test)]
mod tests;
mod words;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use toml::{Table, Value};

pub use case::Case;
pub use gas::{ModelName, model};
pub use problem::Problem;
pub use schema::schema;
pub use sweep::Sweep;
pub use words::{Word, parse_word, word_for};

use crate::failure::{Failure, Outcome};
use source::Source;
use sweep::{KeyPath, Parameter};

/// One `--set KEY=VALUE`.
struct Override {
    path: KeyPath,
    text: String,
}

/// A config file with its overrides: one case, or a campaign of them.
pub struct Config {
    source: Source,
    /// The file's keys, overridden, without `[sweep]`.
    table: Table,
    overrides: Vec<Override>,
    /// There is one in a campaign, though overrides may have left it no parameters.
    pub sweep: Option<Sweep>,
    /// The result, or the folder of a campaign.
    pub output: PathBuf,
    /// The hashes of the start files, each read once.
    hashes: Mutex<HashMap<PathBuf, u128>>,
}

impl Config {
    pub fn load(path: &Path, overrides: &[String], output: Option<&Path>) -> Outcome<Self> {
        Self::new(Source::read(path)?, overrides, output)
    }

    fn new(source: Source, overrides: &[String], output: Option<&Path>) -> Outcome<Self> {
        let table = source.parse()?;
        let mut config = Self {
            source,
            table,
            overrides: Vec::new(),
            sweep: None,
            output: PathBuf::new(),
            hashes: Mutex::default(),
        };
        if let Some(sweep) = config.table.remove("sweep") {
            config.sweep =
                Some(Sweep::read(&sweep, &config.table).map_err(|p| config.source.blame(&p))?);
        }
        for text in overrides {
            config
                .apply(text)
                .map_err(|problem| Failure::bad(format!("in `--set {text}`: {problem}")))?;
        }
        if let Some(sweep) = &config.sweep {
            sweep.check_size().map_err(|problem| config.source.blame(&problem))?;
        }
        config.output = match output {
            Some(path) => path.to_owned(),
            None => output::path(&config.table, &config.source.path, config.sweep.is_some())
                .map_err(|problem| config.blame(&problem, None))?,
        };
        Ok(config)
    }

    /// Sets a key, which then is no longer swept. `sweep.KEY` sets the values of a swept one.
    fn apply(&mut self, text: &str) -> Result<(), Problem> {
        let (key, value) =
            text.split_once('=').ok_or_else(|| Problem::new("write it as KEY=VALUE"))?;
        let (key, value) = (key.trim(), value.trim());
        let value = value.parse().unwrap_or_else(|_| Value::String(value.to_owned()));
        let swept = key.strip_prefix("sweep.");
        let path = KeyPath::parse(swept.unwrap_or(key), &self.table)?;
        if let Some(sweep) = &mut self.sweep {
            sweep.parameters.retain(|parameter| !parameter.path.0.starts_with(&path.0));
        }
        match swept {
            Some(key) => {
                let parameter = Parameter::read(key, Vec::new(), &value, &self.table)?;
                self.sweep.get_or_insert_default().parameters.push(parameter);
            }
            None => path.set(&mut self.table, value)?,
        }
        self.overrides.push(Override { path, text: text.to_owned() });
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.source.path
    }

    /// The file as the user wrote it, with the overrides as comments.
    pub fn text(&self) -> String {
        let overrides =
            self.overrides.iter().map(|o| format!("# --set {}\n", o.text.replace('\n', " ")));
        overrides.chain([self.source.text.clone()]).collect()
    }

    pub fn case_count(&self) -> usize {
        self.sweep.as_ref().map_or(1, Sweep::count)
    }

    /// The result of case `index`.
    pub fn case_path(&self, index: usize) -> PathBuf {
        self.sweep
            .as_ref()
            .map_or_else(|| self.output.clone(), |sweep| self.output.join(sweep.file_name(index)))
    }

    /// Reads case `index`. A campaign's cases are made one by one, so that they need no memory.
    pub fn case(&self, index: usize) -> Outcome<Case> {
        let read = || {
            let mut table = self.table.clone();
            for (parameter, choice) in self.sweep.iter().flat_map(|sweep| sweep.choices(index)) {
                let set = parameter.path.set(&mut table, parameter.values[choice].clone());
                set.map_err(|problem| problem.at(&parameter.path.0))?;
            }
            let folder = self.source.path.parent().unwrap_or(Path::new(""));
            Case::read(
                &Value::Table(table),
                self.case_path(index),
                &initial::Files { folder, hashes: &self.hashes },
            )
        };
        read().map_err(|problem| self.blame(&problem, Some(index)))
    }

    /// Shows `problem` where its value came from: the sweep, an override or the file.
    pub fn blame(&self, problem: &Problem, case: Option<usize>) -> Failure {
        let mut problem = problem.clone();
        problem.name_key();
        if let Some((sweep, index)) = self.sweep.as_ref().zip(case) {
            let swept =
                sweep.choices(index).find(|(parameter, _)| problem.concerns(&parameter.path.0));
            match swept.filter(|(parameter, _)| !parameter.origin.is_empty()) {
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
        match self.overrides.iter().rfind(|given| problem.concerns(&given.path.0)) {
            Some(given) => Failure::bad(format!("in `--set {}`: {problem}", given.text)),
            None => self.source.blame(&problem),
        }
    }
}
