//! How a message names a parameter.

use std::fmt::Display;

/// The way in which the reader of a message gives parameters. Code names a parameter as in `signal_column`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Spelling {
    /// As flags of the command, such as `--signal-column`.
    #[default]
    Flags,
    /// As keywords of a Python function, such as `signal_column`.
    Keywords,
}

impl Spelling {
    /// The name of a `parameter` that takes a value.
    pub fn name(self, parameter: &str) -> String {
        match self {
            Self::Flags => format!("--{}", parameter.replace('_', "-")),
            Self::Keywords => parameter.to_owned(),
        }
    }

    /// How to give `parameter` the `word` as its value.
    pub fn choice(self, parameter: &str, word: &str) -> String {
        match self {
            Self::Flags => format!("{} {word}", self.name(parameter)),
            Self::Keywords => format!("{parameter}='{word}'"),
        }
    }

    /// How to turn the switch `parameter` on, in backticks.
    pub fn switch(self, parameter: &str) -> String {
        match self {
            Self::Flags => format!("`{}`", self.name(parameter)),
            Self::Keywords => format!("`{parameter}=True`"),
        }
    }

    /// How to override a key of a config, in backticks. `setting` is `KEY=VALUE`.
    pub fn setting(self, setting: &str) -> String {
        match (self, setting.split_once('=')) {
            (Self::Keywords, Some((key, value))) => format!("`set={{'{key}': {value}}}`"),
            _ => format!("`--set {setting}`"),
        }
    }

    /// A `message` about the value of `parameter`.
    pub fn about(self, parameter: &str, message: impl Display) -> String {
        format!("{}: {message}", self.name(parameter))
    }

    /// A `sentence` whose first word is the name of a parameter.
    pub fn sentence(self, sentence: impl Display) -> String {
        let sentence = sentence.to_string();
        let end = sentence.find([' ', ':']).unwrap_or(sentence.len());
        self.name(&sentence[..end]) + &sentence[end..]
    }
}
