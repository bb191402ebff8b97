//! What a file says about a dataset, in the same terms whichever program wrote it.

use std::collections::BTreeMap;

/// How the numbers of a dataset are stored, with their size in bytes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum NumberType {
    Float(usize),
    Signed(usize),
    Unsigned(usize),
}

/// The value of an attribute. HDF5 has scalars where netCDF has lists of one, and they mean the same.
#[derive(Debug, Clone)]
pub(super) enum Value {
    Numbers(Vec<f64>),
    Texts(Vec<String>),
    /// Of another type, or damaged. That matters only if the attribute is asked for.
    Unreadable,
}

/// The attributes of one object. Asking for an attribute that exists but cannot be read is an error, and not `None`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Attributes(pub(super) BTreeMap<String, Value>);

impl Attributes {
    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// Looks for the exact `name` first, and then for a name that differs only in case.
    fn get(&self, name: &str) -> Option<&Value> {
        let alike = || self.0.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        self.0.get(name).or_else(|| Some(alike()?.1))
    }

    pub fn numbers(&self, name: &str) -> Result<Option<Vec<f64>>, String> {
        let numbers = |value: &Value| match value {
            Value::Numbers(numbers) => Some(numbers.clone()),
            Value::Texts(texts) => texts.iter().map(|text| text.trim().parse().ok()).collect(),
            Value::Unreadable => None,
        };
        self.get(name)
            .map(|value| numbers(value).ok_or_else(|| unreadable(name, "numbers")))
            .transpose()
    }

    pub fn array<const N: usize>(&self, name: &str) -> Result<Option<[f64; N]>, String> {
        let wanted = if N == 1 { "one number".to_owned() } else { format!("{N} numbers") };
        self.numbers(name)?
            .map(|numbers| numbers.try_into().map_err(|_| unreadable(name, &wanted)))
            .transpose()
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>, String> {
        Ok(self.array(name)?.map(|[number]| number))
    }

    pub fn texts(&self, name: &str) -> Result<Option<&[String]>, String> {
        match self.get(name) {
            Some(Value::Texts(texts)) => Ok(Some(texts)),
            Some(_) => Err(unreadable(name, "text")),
            None => Ok(None),
        }
    }

    pub fn text(&self, name: &str) -> Result<Option<&str>, String> {
        match self.texts(name)? {
            None => Ok(None),
            Some([]) => Ok(Some("")),
            Some([text]) => Ok(Some(text)),
            Some(_) => Err(unreadable(name, "one text")),
        }
    }

    /// An attribute that must be there, read by one of the other methods.
    pub fn required<'a, T>(
        &'a self,
        name: &str,
        read: impl Fn(&'a Self, &str) -> Result<Option<T>, String>,
    ) -> Result<T, String> {
        read(self, name)?.ok_or_else(|| format!("has no attribute {name}"))
    }
}

fn unreadable(name: &str, wanted: &str) -> String {
    format!("has an attribute {name} that cannot be read as {wanted}; write it again, or delete it")
}

/// Text of a fixed size. What is not UTF-8 is taken as Latin-1, for the µ and ° of units.
pub(super) fn padded_text(bytes: &[u8]) -> String {
    let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default();
    let text = str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), str::to_owned);
    text.trim_end_matches(' ').to_owned()
}
