//! The `[[initial]]` tables.

use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use bgk_closure::{Branch, Gas};
use bgk_hydro::{Field, Grid, Initial, StartError, StartFile, Units};
use toml::Value;
use twox_hash::XxHash3_128;

use super::formula::Formula;
use super::section::{PerAxis, Section, Setting, expected};
use super::words::words;
use super::{Problem, Word, keys, parse_word};

const MAX_TERMS: usize = 10_000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    Gaussian,
    Wave,
    File,
    Formula,
    Eigenmode,
    TaylorGreen,
    Random,
}

words!(
    Kind,
    "kind of start",
    [
        ("gaussian", Self::Gaussian),
        ("wave", Self::Wave),
        ("file", Self::File),
        ("formula", Self::Formula),
        ("eigenmode", Self::Eigenmode),
        ("taylor-green", Self::TaylorGreen),
        ("random", Self::Random),
    ]
);

/// Where start files are, and the hashes of those that have been read.
pub struct Files<'a> {
    pub folder: &'a Path,
    pub hashes: &'a Mutex<HashMap<PathBuf, u128>>,
}

impl Files<'_> {
    fn hash(&self, path: &Path) -> std::io::Result<u128> {
        let mut hashes = self.hashes.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = hashes.get(path) {
            return Ok(known);
        }
        let (mut file, mut hasher, mut buffer) =
            (std::fs::File::open(path)?, XxHash3_128::new(), vec![0; 1 << 18]);
        while let count @ 1.. = file.read(&mut buffer)? {
            hasher.write(&buffer[..count]);
        }
        Ok(*hashes.entry(path.to_owned()).or_insert(hasher.finish_128()))
    }
}

/// The start, as its terms are read.
pub struct Terms<'a> {
    gas: Gas,
    units: Option<Units>,
    files: &'a Files<'a>,
    pub initial: Initial,
    /// Each start file with the hash of its contents.
    pub start_files: Vec<(PathBuf, u128)>,
}

impl<'a> Terms<'a> {
    pub fn read(
        root: &mut Section,
        gas: Gas,
        units: Option<Units>,
        grid: Grid,
        files: &'a Files,
    ) -> Result<Self, Problem> {
        let mut terms =
            Self { gas, units, files, initial: Initial::new(grid), start_files: Vec::new() };
        let tables = match root.raw("initial") {
            Some(Value::Array(tables)) if (1..=MAX_TERMS).contains(&tables.len()) => tables,
            Some(other) => {
                let problem = expected(&format!("from 1 to {MAX_TERMS} terms"), other);
                return Err(problem.help("begin each term with [[initial]], in double brackets"));
            }
            None => {
                return Err(Problem::new("there is no start")
                    .help("add an [[initial]] table, as `bgk init` shows"));
            }
        };
        let resolved =
            tables.iter().enumerate().map(|(n, table)| terms.term(table).map_err(|p| p.under(n)));
        root.resolved
            .insert("initial".to_owned(), Value::Array(resolved.collect::<Result<_, _>>()?));
        Ok(terms)
    }

    fn term(&mut self, table: &Value) -> Result<Value, Problem> {
        let missing = || {
            Problem::new("this key is missing")
                .help(format!("give one of: {}", Kind::names().join(", ")))
        };
        let kind = table
            .get("kind")
            .ok_or_else(missing)
            .and_then(Kind::read)
            .map_err(|p| p.under("kind"))?;
        let mut section = Section::new(Some(table), keys::of_term(kind))?;
        section.record("kind", kind);
        self.add(kind, &mut section)?;
        Ok(Value::Table(section.resolved))
    }

    fn add(&mut self, kind: Kind, section: &mut Section) -> Result<(), Problem> {
        let (units, lengths) = (self.units, self.initial.grid().lengths());
        let scale = move |field: Field| units.map_or(1.0, |units| units.scale(field));
        let field = |section: &mut Section| section.required::<Field>("field", "\"density\"");
        let amplitude = |section: &mut Section, field| {
            Ok::<_, Problem>(section.required::<f64>("amplitude", "1e-3")? / scale(field))
        };
        let wave = |section: &mut Section| {
            Ok::<_, Problem>((section.required("mode", "[1, 0, 0]")?, section.or("phase", 0.0)?))
        };
        let formula = |section: &mut Section, key: &str, example: &str, variables: &[&str]| {
            Formula::parse(&section.required::<String>(key, example)?, variables)
                .map_err(|p| p.under(key))
        };

        let added = match kind {
            Kind::Gaussian => {
                let field = field(section)?;
                let (amplitude, width) =
                    (amplitude(section, field)?, section.required("width", "0.3")?);
                let center = section.or("center", PerAxis(lengths.map(|length| length / 2.0)))?;
                self.initial.gaussian(field, amplitude, width, center.0)
            }
            Kind::Wave => {
                let field = field(section)?;
                let (amplitude, (mode, phase)) = (amplitude(section, field)?, wave(section)?);
                self.initial.wave(field, amplitude, mode, phase)
            }
            Kind::Eigenmode => {
                let branch = section.required("branch", "\"acoustic\"")?;
                let field = if branch == Branch::Shear { Field::VelocityX } else { Field::Density };
                let (amplitude, (mode, phase)) = (amplitude(section, field)?, wave(section)?);
                self.initial.eigenmode(self.gas, branch, amplitude, mode, phase)
            }
            Kind::TaylorGreen => self
                .initial
                .taylor_green(amplitude(section, Field::VelocityX)?, section.or("periods", 1)?),
            Kind::Random => {
                let field = field(section)?;
                let rms = amplitude(section, field)?;
                let spectrum = formula(section, "spectrum", "\"k^4 * exp(-k^2 / 8)\"", &["k"])?;
                let seed = section.required::<usize>("seed", "1")? as u64;
                self.initial.random(field, rms, seed, move |k| spectrum.at(&[k]))
            }
            Kind::Formula => {
                let (field, [lx, ly, lz]) = (field(section)?, lengths);
                let formula = formula(
                    section,
                    "formula",
                    "\"1e-3 * sin(x)\"",
                    &["x", "y", "z", "Lx", "Ly", "Lz"],
                )?;
                self.initial.function(field, move |[x, y, z]| {
                    formula.at(&[x, y, z, lx, ly, lz]) / scale(field)
                })
            }
            Kind::File => return self.add_file(section),
        };
        added.map(drop).map_err(|error| {
            let key = match error {
                StartError::DerivedField(_) => "field",
                StartError::Parameter { name, .. } => name,
                _ if kind == Kind::TaylorGreen => "periods",
                _ => "mode",
            };
            Problem::new(error).under(key)
        })
    }

    fn add_file(&mut self, section: &mut Section) -> Result<(), Problem> {
        let path = self.files.folder.join(section.required::<String>("path", "\"start.h5\"")?);
        let mut file = StartFile::new(&path);
        (file.snapshot, file.units) = (section.optional("snapshot")?, self.units);
        if let Some(letters) = section.optional::<String>("axes")? {
            let axes: Result<_, _> =
                letters.trim().chars().map(|letter| parse_word(&letter.to_string())).collect();
            file.axes = Some(axes.map_err(|problem| problem.under("axes"))?);
        }
        self.initial.file(&file).map_err(|error| Problem::new(error).under("path"))?;
        let unreadable =
            |error| Problem::new(format!("cannot read {}: {error}", path.display())).under("path");
        let whole = path.canonicalize().map_err(unreadable)?;
        section.record("path", whole.to_string_lossy().into_owned());
        let hash = self.files.hash(&whole).map_err(unreadable)?;
        self.start_files.push((whole, hash));
        Ok(())
    }
}
