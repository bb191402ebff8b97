//! The `[sweep]` table: which keys take which values in which case.

use toml::{Table, Value};

use super::section::{Section, expected};
use super::words::words;
use super::{Problem, keys};

const MAX_CASES: usize = 100_000;
/// Leaves room for the index and the suffixes within the usual limit of 255 bytes.
const MAX_NAME: usize = 180;

/// A key such as `gas.tau` or `initial.0.width`.
#[derive(Debug, Clone, PartialEq)]
pub struct KeyPath(pub Vec<String>);

impl KeyPath {
    /// Reads `initial[0].width` too, and `initial.width` if `root` has one term.
    pub fn parse(text: &str, root: &Table) -> Result<Self, Problem> {
        let plain = text.replace('[', ".").replace([']', '"', '\''], "");
        let mut keys: Vec<String> = plain.split('.').map(|key| key.trim().to_owned()).collect();
        if keys.iter().any(String::is_empty) || keys.len() > 8 || keys[0] == "sweep" {
            return Err(Problem::new(format!(
                "`{text}` is not a key like gas.tau or initial.0.width"
            )));
        }
        if keys[0] == "initial" && keys.get(1).is_some_and(|key| key.parse::<usize>().is_err()) {
            if root.get("initial").and_then(Value::as_array).is_some_and(|terms| terms.len() > 1) {
                return Err(Problem::new(format!(
                    "say which term is meant, from 0, as in initial.0.{}",
                    keys[1]
                )));
            }
            keys.insert(1, "0".to_owned());
        }
        Ok(Self(keys))
    }

    pub fn set(&self, root: &mut Table, value: Value) -> Result<(), Problem> {
        let empty = || Value::Table(Table::new());
        let mut place = root.entry(&self.0[0]).or_insert_with(empty);
        for (depth, key) in self.0.iter().enumerate().skip(1) {
            let parent = || self.0[..depth].join(".");
            place = match (place, key.parse::<usize>()) {
                (Value::Table(table), Err(_)) => table.entry(key).or_insert_with(empty),
                (Value::Array(items), Ok(index)) if index < items.len() => &mut items[index],
                _ => {
                    return Err(Problem::new(format!(
                        "{} has no entry `{key}`; lists count from 0",
                        parent()
                    )));
                }
            };
        }
        *place = value;
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Linear,
    Log,
}

words!(Scale, "scale", [("linear", Self::Linear), ("log", Self::Log)]);

/// One swept key.
pub struct Parameter {
    pub path: KeyPath,
    /// Where the file has it. It is empty for one from the command line.
    pub origin: Vec<String>,
    pub values: Vec<Value>,
}

impl Parameter {
    pub fn read(
        key: &str,
        origin: Vec<String>,
        value: &Value,
        root: &Table,
    ) -> Result<Self, Problem> {
        let path = KeyPath::parse(key, root)?;
        if path.0 == ["output", "path"] {
            return Err(Problem::new(
                "the cases are named after their values, so output.path cannot be swept",
            ));
        }
        let values = match value {
            Value::Array(values) if !values.is_empty() => values.clone(),
            Value::Table(_) => range(value)?,
            _ => {
                return Err(expected(
                    "a list of values, or a range like { from = 0.1, to = 1, count = 5 }",
                    value,
                ));
            }
        };
        Ok(Self { path, origin, values })
    }

    pub fn name(&self) -> String {
        self.path.0.join(".")
    }
}

fn range(value: &Value) -> Result<Vec<Value>, Problem> {
    let mut section = Section::new(Some(value), keys::RANGE)?;
    let (from, to): (f64, f64) =
        (section.required("from", "0.01")?, section.required("to", "1.0")?);
    let (count, scale) =
        (section.required::<usize>("count", "5")?, section.or("scale", Scale::Linear)?);
    if !(2..=MAX_CASES).contains(&count) {
        let message =
            format!("a range has from 2 values to the limit of {MAX_CASES} cases, not {count}");
        return Err(Problem::new(message).under("count"));
    }
    if scale == Scale::Log && !(from > 0.0 && to > 0.0) {
        return Err(Problem::new("a logarithmic range needs positive ends").under("scale"));
    }
    let inner = (1..count - 1).map(|n| {
        let (before, after) = ((count - 1 - n) as f64, n as f64);
        let value = match scale {
            Scale::Linear => (from * before + to * after) / (before + after),
            Scale::Log => from * (to / from).powf(after / (before + after)),
        };
        // A value that is round but for the arithmetic, like 0.30000000000000004, becomes round.
        let round: f64 = format!("{value:.11e}").parse().unwrap_or(value);
        if (round - value).abs() <= 2e-15 * value.abs() { round } else { value }
    });
    Ok([from].into_iter().chain(inner).chain([to]).map(Value::Float).collect())
}

/// The swept keys. The last one varies fastest from case to case.
#[derive(Default)]
pub struct Sweep {
    pub parameters: Vec<Parameter>,
}

impl Sweep {
    pub(super) fn read(value: &Value, root: &Table) -> Result<Self, Problem> {
        let mut sweep = Self::default();
        let table = value.as_table().ok_or_else(|| expected("a table", value).under("sweep"))?;
        sweep.gather(table, &["sweep".to_owned()], root)?;
        Ok(sweep)
    }

    /// A key without quotes, like `gas.tau`, arrives as nested tables.
    fn gather(&mut self, table: &Table, prefix: &[String], root: &Table) -> Result<(), Problem> {
        for (key, value) in table {
            let origin = [prefix, std::slice::from_ref(key)].concat();
            let nested = |inner: &&Table| {
                !inner.is_empty() && inner.values().all(|v| v.is_array() || v.is_table())
            };
            if let Some(inner) = value.as_table().filter(nested) {
                self.gather(inner, &origin, root)?;
                continue;
            }
            let placed = |problem: Problem| Problem {
                path: [&origin[..], &problem.path].concat(),
                ..problem
            };
            let parameter = Parameter::read(&origin[1..].join("."), origin.clone(), value, root)
                .map_err(placed)?;
            let overlaps =
                |other: &Parameter| other.path.0.iter().zip(&parameter.path.0).all(|(a, b)| a == b);
            if self.parameters.iter().any(overlaps) {
                return Err(placed(Problem::new(format!("{} is swept twice", parameter.name()))));
            }
            self.parameters.push(parameter);
            if self.parameters.len() > 64 {
                return Err(placed(Problem::new("a sweep is limited to 64 keys")));
            }
        }
        Ok(())
    }

    pub(super) fn check_size(&self) -> Result<(), Problem> {
        let count: f64 =
            self.parameters.iter().map(|parameter| parameter.values.len() as f64).product();
        let over = format!("the sweep has {count} cases, over the limit of {MAX_CASES}");
        if count > MAX_CASES as f64 {
            Err(Problem::new(over).help("split it into campaigns").under("sweep"))
        } else {
            Ok(())
        }
    }

    pub fn count(&self) -> usize {
        self.parameters.iter().map(|parameter| parameter.values.len()).product()
    }

    /// Each parameter with the index of its value in case `index`.
    pub fn choices(&self, index: usize) -> impl Iterator<Item = (&Parameter, usize)> {
        self.parameters.iter().scan(self.count(), move |stride, parameter| {
            *stride /= parameter.values.len();
            Some((parameter, index / *stride % parameter.values.len()))
        })
    }

    /// Such as `tau=0.05, kind=spectral`.
    pub fn label(&self, index: usize) -> String {
        self.settings(index).join(", ")
    }

    /// Such as `03_tau=0.05_kind=spectral.h5`. The index keeps the names distinct and in order.
    pub fn file_name(&self, index: usize) -> String {
        let digits = (self.count() - 1).to_string().len();
        let text = [vec![format!("{index:0digits$}")], self.settings(index)].concat().join("_");
        let safe = |c: char| if c.is_ascii_alphanumeric() || "=._-".contains(c) { c } else { '_' };
        text.chars().map(safe).take(MAX_NAME).chain(".h5".chars()).collect()
    }

    /// `KEY=VALUE` for each parameter, in short.
    pub fn settings(&self, index: usize) -> Vec<String> {
        let setting = |(parameter, choice): (&Parameter, usize)| {
            let last = parameter.path.0.last();
            let shared =
                self.parameters.iter().filter(|other| other.path.0.last() == last).count() > 1;
            let key = last.filter(|key| !shared && key.parse::<usize>().is_err()).cloned();
            format!(
                "{}={}",
                key.unwrap_or_else(|| parameter.name()),
                brief(&parameter.values[choice])
            )
        };
        self.choices(index).map(setting).collect()
    }
}

fn brief(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Float(number) => crate::console::short(*number),
        Value::Array(items) => items
            .iter()
            .map(brief)
            .collect::<Vec<_>>()
            .join(if items.iter().all(Value::is_integer) { "x" } else { "_" }),
        Value::Table(table) => table.values().map(brief).collect::<Vec<_>>().join("_"),
        other => other.to_string(),
    }
}
