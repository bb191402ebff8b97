//! The `[time]` and `[output]` tables.

use std::path::{Path, PathBuf};

use bgk_hydro::output::{Layout, Precision};
use bgk_hydro::{Field, Slice};
use toml::{Table, Value};

use super::section::{Section, Setting};
use super::words::words;
use super::{Problem, keys};

const MAX_SNAPSHOTS: usize = 1_000_000;
const MAX_PROBES: usize = 10_000;
const MAX_SLICES: usize = 100;
/// What `gzip = true` means. Higher levels gain little on floating-point fields.
const USUAL_GZIP: usize = 4;

/// The name of one field, or of all components of a vector or tensor.
#[derive(Clone, PartialEq)]
pub struct FieldGroup(&'static str);

words!(
    FieldGroup,
    "field",
    Field::all()
        .map(Field::name)
        .chain(["velocity", "stress", "heat_flux"])
        .map(|name| (name, Self(name)))
);

impl Setting for Slice {
    fn read(value: &Value) -> Result<Self, Problem> {
        let mut section = Section::new(Some(value), keys::SLICE)?;
        Ok(Self {
            axis: section.required("axis", "\"z\"")?,
            position: section.required("position", "0.0")?,
        })
    }

    fn write(&self) -> Value {
        let entries = [("axis", self.axis.write()), ("position", self.position.write())];
        Value::Table(entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())
    }
}

fn at_most(count: usize, limit: usize, key: &str, what: &str) -> Result<(), Problem> {
    let over = || Problem::new(format!("{count} {what} are over the limit of {limit}")).under(key);
    if count > limit { Err(over()) } else { Ok(()) }
}

pub fn times(section: &mut Section) -> Result<Vec<f64>, Problem> {
    if let Some(times) = section.optional::<Vec<f64>>("at")? {
        at_most(times.len(), MAX_SNAPSHOTS, "at", "snapshots")?;
        let disorder =
            (0..times.len()).find(|&n| times[n] < 0.0 || (n > 0 && times[n] <= times[n - 1]));
        let problem = match disorder {
            _ if section.raw("end").or(section.raw("snapshots")).is_some() => {
                Problem::new("give either `at`, or `end` and `snapshots`")
            }
            _ if times.is_empty() => Problem::new("give at least one time"),
            Some(n) => Problem::new(
                "times must not be negative, and each must be later than the one before",
            )
            .under(n),
            None => return Ok(times),
        };
        return Err(problem.under("at"));
    }
    let end: f64 = section.required("end", "2.0")?;
    let count = section.or("snapshots", if end == 0.0 { 1usize } else { 11 })?;
    at_most(count, MAX_SNAPSHOTS, "snapshots", "snapshots")?;
    match (end, count) {
        (0.0, 1) => Ok(vec![0.0]),
        _ if !(end > 0.0 && end < 1e300) => {
            Err(Problem::new(format!("the end must be positive and below 1e300, not {end:?}"))
                .under("end"))
        }
        (_, 0 | 1) => Err(Problem::new("0 and the end take two snapshots at least")
            .help(format!("for the end alone, write `at = [{end:?}]`"))
            .under("snapshots")),
        _ => Ok((0..count - 1).map(|n| end * n as f64 / (count - 1) as f64).chain([end]).collect()),
    }
}

/// `output.path`, or a name in `out/` made from the config's.
pub fn path(root: &Table, config: &Path, campaign: bool) -> Result<PathBuf, Problem> {
    let Some(value) = root.get("output").and_then(|output| output.get("path")) else {
        let mut name = config.file_stem().unwrap_or("run".as_ref()).to_owned();
        name.push(if campaign { "" } else { ".h5" });
        return Ok(Path::new("out").join(name));
    };
    let path = String::read(value).and_then(|path| match path.trim() {
        "" => Err(Problem::new("the path is empty")),
        text if text.starts_with("~/") => {
            Err(Problem::new("only a shell expands ~").help("write the folder out"))
        }
        _ => Ok(path.into()),
    });
    path.map_err(|problem| problem.under("path").under("output"))
}

pub fn read(section: &mut Section, layout: &mut Layout) -> Result<(), Problem> {
    if let Some(groups) = section.optional::<Vec<FieldGroup>>("fields")? {
        let chosen = |field: &Field| groups.iter().any(|group| field.name().starts_with(group.0));
        layout.fields = Field::all().filter(chosen).collect();
    }
    section.record("fields", layout.fields.clone());
    layout.full_fields = section.or("full_fields", true)? && !layout.fields.is_empty();
    layout.precision = section.or("precision", Precision::F64)?;
    let level = match section.raw("gzip") {
        Some(Value::Boolean(on)) => section.record("gzip", if *on { USUAL_GZIP } else { 0 }),
        _ => section.or("gzip", 0usize)?,
    };
    if level > 9 {
        return Err(
            Problem::new(format!("the level must be from 0 to 9, not {level}")).under("gzip")
        );
    }
    layout.gzip = (level > 0).then_some(level as u8);

    layout.probes = section.or("probes", Vec::new())?;
    layout.slices = section.or("slices", Vec::new())?;
    at_most(layout.probes.len(), MAX_PROBES, "probes", "probes")?;
    at_most(layout.slices.len(), MAX_SLICES, "slices", "slices")?;
    if layout.fields.is_empty() && layout.probes.len() + layout.slices.len() > 0 {
        let problem = Problem::new("the probes and slices would hold no field");
        return Err(problem
            .help("name the fields, and set `full_fields = false` to keep the file small")
            .under("fields"));
    }
    Ok(())
}
