//! Typed reading of one table, which also records every value used, defaults included.

use toml::{Table, Value};

use super::keys::Key;
use super::{Problem, Word, parse_word, word_for};

/// A type that a config value can have.
pub trait Setting: Sized {
    fn read(value: &Value) -> Result<Self, Problem>;
    fn write(&self) -> Value;
}

pub fn expected(what: &str, value: &Value) -> Problem {
    let problem = match value {
        Value::Array(items) => {
            Problem::new(format!("expected {what}, not a list of {}", items.len()))
        }
        Value::Table(_) => Problem::new(format!("expected {what}, not a table")),
        _ => Problem::new(format!("expected {what}, not {value}")),
    };
    match value.as_str().and_then(|text| text.trim().parse::<f64>().ok()) {
        Some(_) if what.contains("number") => {
            problem.help("write a number without quotes, like 0.5")
        }
        _ => problem,
    }
}

impl Setting for f64 {
    fn read(value: &Value) -> Result<Self, Problem> {
        let number = value.as_float().or(value.as_integer().map(|whole| whole as f64));
        number.filter(|x| x.is_finite()).ok_or_else(|| expected("a finite number", value))
    }

    fn write(&self) -> Value {
        Value::Float(*self)
    }
}

impl Setting for i64 {
    fn read(value: &Value) -> Result<Self, Problem> {
        let whole =
            value.as_float().filter(|x| x.fract() == 0.0 && x.abs() < 9e18).map(|x| x as i64);
        whole.or(value.as_integer()).ok_or_else(|| expected("a whole number", value))
    }

    fn write(&self) -> Value {
        Value::Integer(*self)
    }
}

impl Setting for usize {
    fn read(value: &Value) -> Result<Self, Problem> {
        i64::read(value)?
            .try_into()
            .map_err(|_| expected("a whole number that is not negative", value))
    }

    fn write(&self) -> Value {
        Value::Integer(*self as i64)
    }
}

impl Setting for bool {
    fn read(value: &Value) -> Result<Self, Problem> {
        value.as_bool().ok_or_else(|| expected("true or false", value))
    }

    fn write(&self) -> Value {
        Value::Boolean(*self)
    }
}

impl Setting for String {
    fn read(value: &Value) -> Result<Self, Problem> {
        let text = value.as_str().filter(|text| !text.contains('\0'));
        text.map(str::to_owned).ok_or_else(|| expected("text in quotes", value))
    }

    fn write(&self) -> Value {
        Value::String(self.clone())
    }
}

impl<W: Word> Setting for W {
    fn read(value: &Value) -> Result<Self, Problem> {
        parse_word(&String::read(value)?)
    }

    fn write(&self) -> Value {
        word_for(self).into()
    }
}

impl<T: Setting> Setting for Vec<T> {
    fn read(value: &Value) -> Result<Self, Problem> {
        let items = value.as_array().ok_or_else(|| expected("a list in [brackets]", value))?;
        items.iter().enumerate().map(|(n, item)| T::read(item).map_err(|p| p.under(n))).collect()
    }

    fn write(&self) -> Value {
        Value::Array(self.iter().map(T::write).collect())
    }
}

impl<T: Setting> Setting for [T; 3] {
    fn read(value: &Value) -> Result<Self, Problem> {
        let wrong = || expected("a list of three, for x, y and z", value);
        value.as_array().ok_or_else(wrong)?;
        Vec::read(value)?.try_into().map_err(|_| wrong())
    }

    fn write(&self) -> Value {
        Value::Array(self.iter().map(T::write).collect())
    }
}

/// Three values for x, y and z, or one for all.
pub struct PerAxis<T>(pub [T; 3]);

impl<T: Setting + Copy> Setting for PerAxis<T> {
    fn read(value: &Value) -> Result<Self, Problem> {
        Ok(Self(if value.is_array() { Setting::read(value)? } else { [T::read(value)?; 3] }))
    }

    fn write(&self) -> Value {
        self.0.write()
    }
}

pub struct Section<'a> {
    table: Option<&'a Table>,
    pub resolved: Table,
}

impl<'a> Section<'a> {
    /// A table that may hold only `keys`. One that is absent is empty.
    pub fn new(value: Option<&'a Value>, keys: &[Key]) -> Result<Self, Problem> {
        let table = value
            .map(|value| value.as_table().ok_or_else(|| expected("a table", value)))
            .transpose()?;
        let names: Vec<_> = keys.iter().map(|key| key.name).collect();
        match table.into_iter().flat_map(Table::keys).find(|key| !names.contains(&key.as_str())) {
            Some(key) => {
                Err(Problem { unknown: true, ..Problem::not_among("key", key, &names) }.under(key))
            }
            None => Ok(Self { table, resolved: Table::new() }),
        }
    }

    pub fn raw(&self, key: &str) -> Option<&'a Value> {
        self.table?.get(key)
    }

    pub fn record<T: Setting>(&mut self, key: &str, value: T) -> T {
        self.resolved.insert(key.to_owned(), value.write());
        value
    }

    pub fn optional<T: Setting>(&mut self, key: &str) -> Result<Option<T>, Problem> {
        let value = self.raw(key).map(T::read).transpose().map_err(|problem| problem.under(key))?;
        Ok(value.map(|value| self.record(key, value)))
    }

    pub fn or<T: Setting>(&mut self, key: &str, default: T) -> Result<T, Problem> {
        Ok(self.optional(key)?.unwrap_or_else(|| self.record(key, default)))
    }

    /// A key with no default. `example` shows a value for it.
    pub fn required<T: Setting>(&mut self, key: &str, example: &str) -> Result<T, Problem> {
        let missing = || {
            Problem::new("this key is missing").help(format!("add a line like `{key} = {example}`"))
        };
        self.optional(key)?.ok_or_else(|| missing().under(key))
    }

    /// Reads the table `key` with `read`.
    pub fn nested<T>(
        &mut self,
        key: &str,
        keys: &[Key],
        read: impl FnOnce(&mut Section) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let mut section =
            Section::new(self.raw(key), keys).map_err(|problem| problem.under(key))?;
        let value = read(&mut section).map_err(|problem| problem.under(key))?;
        self.resolved.insert(key.to_owned(), Value::Table(section.resolved));
        Ok(value)
    }
}
