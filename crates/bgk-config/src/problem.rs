//! What is wrong with a config, and under which key.

use std::fmt::{self, Display};

const HELP: &str = "\n  help: ";

/// What is wrong with a value, before it is known where the value came from.
#[derive(Debug, Clone)]
pub struct Problem {
    /// The keys and indices that lead to the value at fault.
    pub(crate) path: Vec<String>,
    pub(crate) fault: Fault,
    pub(crate) message: String,
    pub(crate) notes: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    Value,
    UnknownKey,
    MissingKey,
}

impl Problem {
    /// The key that is at fault, such as `molar_mass` or `initial.0.width`.
    pub fn key(&self) -> String {
        self.path.join(".")
    }

    pub(crate) fn new(message: impl Display) -> Self {
        Self {
            path: Vec::new(),
            fault: Fault::Value,
            message: message.to_string(),
            notes: Vec::new(),
        }
    }

    pub(crate) fn missing(key: &str) -> Self {
        Self { fault: Fault::MissingKey, ..Self::new("this key is missing") }.under(key)
    }

    /// Refuses a `count` of `what`, under `key`, that is over the `limit`.
    pub(crate) fn at_most(count: usize, limit: usize, key: &str, what: &str) -> Result<(), Self> {
        let over = || Self::new(format!("{count} {what} are over the limit of {limit}")).under(key);
        if count > limit { Err(over()) } else { Ok(()) }
    }

    /// A word that is not among `valid`, with the nearest one that is.
    pub(crate) fn not_among(what: &str, word: &str, valid: &[&str]) -> Self {
        let lower = word.to_lowercase().chars().take(64).collect::<String>();
        let likeness = |candidate: &str| {
            strsim::normalized_damerau_levenshtein(&lower, candidate)
                + strsim::jaro_winkler(&lower, candidate)
        };
        let problem = Self::new(format!("unknown {what} `{word}`"));
        match valid.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b))) {
            Some(nearest) if likeness(nearest) > 0.9 => {
                problem.help(format!("did you mean `{nearest}`?"))
            }
            _ => problem,
        }
        .help(format!("valid here: {}", valid.join(", ")))
    }

    pub(crate) fn help(mut self, note: impl Display) -> Self {
        self.notes.push(note.to_string());
        self
    }

    /// Prepends `key` to the path, as the problem is passed up to the enclosing table.
    pub(crate) fn under(mut self, key: impl Display) -> Self {
        self.path.insert(0, key.to_string());
        self
    }

    pub(crate) fn at(mut self, path: &[String]) -> Self {
        self.path = path.to_vec();
        self
    }

    /// Whether setting the key `path` can have caused this problem.
    pub(crate) fn concerns(&self, path: &[String]) -> bool {
        self.path.starts_with(path)
            || (self.fault == Fault::UnknownKey && path.starts_with(&self.path))
    }

    pub(crate) fn name_key(&mut self) {
        if !self.path.is_empty() {
            self.message = format!("{}: {}", self.key(), self.message);
        }
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.notes.iter().try_for_each(|note| write!(f, "{HELP}{note}"))
    }
}

impl std::error::Error for Problem {}

impl serde::de::Error for Problem {
    /// serde passes a custom error as plain text, so the help notes are split off the message again here.
    fn custom<T: Display>(message: T) -> Self {
        let text = message.to_string();
        let mut parts = text.split(HELP);
        let problem = Self::new(parts.next().unwrap_or_default());
        parts.fold(problem, Self::help)
    }

    fn unknown_field(key: &str, valid: &'static [&'static str]) -> Self {
        Self { fault: Fault::UnknownKey, ..Self::not_among("key", key, valid) }.under(key)
    }

    fn missing_field(key: &'static str) -> Self {
        Self::missing(key)
    }
}
