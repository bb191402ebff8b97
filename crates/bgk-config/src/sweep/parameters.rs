//! The `[sweep]` table: which keys take which values in which case.

use toml::{Table, Value};

use super::key_path::KeyPath;
use super::range::{MAX_CASES, Range, in_si};
use crate::values::{expected, read};
use crate::{Problem, short};

/// The longest file name of a case, without its suffixes. It leaves room for them within the usual limit of 255 bytes.
const MAX_NAME: usize = 180;

/// One swept key.
#[derive(Debug, Clone)]
pub struct Parameter {
    pub(crate) path: KeyPath,
    /// The path of its entry in the file's `[sweep]` table. It is empty for a parameter from the command line.
    pub(crate) origin: Vec<String>,
    /// The values as they were written, whose units each case checks.
    pub(crate) written: Vec<Value>,
    values: Vec<Value>,
}

impl Parameter {
    pub(crate) fn read(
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
        let last = path.0.last().map_or("", String::as_str);
        let written = match value {
            Value::Array(values) if !values.is_empty() => values.clone(),
            Value::Table(_) => read::<Range>(value)?.values(last)?,
            _ => {
                return Err(expected(
                    "a list of values, or a range like { from = 0.1, to = 1, count = 5 }",
                    value,
                ));
            }
        };
        let values = written.iter().map(|value| in_si(last, value)).collect();
        Ok(Self { path, origin, written, values })
    }

    /// The key, such as `gas.tau`.
    pub fn name(&self) -> String {
        self.path.0.join(".")
    }

    /// Its values, with quantities as plain numbers in SI units.
    pub fn values(&self) -> &[Value] {
        &self.values
    }
}

/// The swept keys. The last one varies fastest from case to case.
#[derive(Debug, Clone, Default)]
pub struct Sweep {
    pub(crate) parameters: Vec<Parameter>,
}

impl Sweep {
    pub(crate) fn read(value: &Value, root: &Table) -> Result<Self, Problem> {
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

    pub(crate) fn check_size(&self) -> Result<(), Problem> {
        let count: f64 =
            self.parameters.iter().map(|parameter| parameter.values.len() as f64).product();
        let over = format!("the sweep has {count} cases, over the limit of {MAX_CASES}");
        if count > MAX_CASES as f64 {
            Err(Problem::new(over).help("split it into campaigns").under("sweep"))
        } else {
            Ok(())
        }
    }

    /// The swept keys.
    pub fn parameters(&self) -> &[Parameter] {
        &self.parameters
    }

    /// The number of cases.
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
        Value::Float(number) => short(*number),
        Value::Array(items) => items
            .iter()
            .map(brief)
            .collect::<Vec<_>>()
            .join(if items.iter().all(Value::is_integer) { "x" } else { "_" }),
        Value::Table(table) => table.values().map(brief).collect::<Vec<_>>().join("_"),
        other => other.to_string(),
    }
}
