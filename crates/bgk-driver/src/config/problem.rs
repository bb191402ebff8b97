//! What is wrong with a config, and under which key.

use std::fmt::{self, Display};

#[derive(Debug, Clone)]
pub struct Problem {
    /// The keys and indices that lead to the value at fault.
    pub path: Vec<String>,
    /// The key itself is at fault, not its value.
    pub unknown: bool,
    pub message: String,
    pub notes: Vec<String>,
}

impl Problem {
    pub fn new(message: impl Display) -> Self {
        Self { path: Vec::new(), unknown: false, message: message.to_string(), notes: Vec::new() }
    }

    /// A word that is not among `valid`, with the nearest one that is.
    pub fn not_among(what: &str, word: &str, valid: &[&str]) -> Self {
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

    pub fn help(mut self, note: impl Display) -> Self {
        self.notes.push(note.to_string());
        self
    }

    /// The same problem, seen from the table that holds it under `key`.
    pub fn under(mut self, key: impl Display) -> Self {
        self.path.insert(0, key.to_string());
        self
    }

    pub fn at(mut self, path: &[String]) -> Self {
        self.path = path.to_vec();
        self
    }

    /// Whether setting `path` can have caused it.
    pub fn concerns(&self, path: &[String]) -> bool {
        self.path.starts_with(path) || (self.unknown && path.starts_with(&self.path))
    }

    pub fn name_key(&mut self) {
        if !self.path.is_empty() {
            self.message = format!("{}: {}", self.path.join("."), self.message);
        }
    }
}

impl Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.notes.iter().try_for_each(|note| write!(f, "\n  help: {note}"))
    }
}
