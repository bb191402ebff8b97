//! Choices by name.

use std::ffi::OsStr;

use bgk_config::{Problem, Word, parse_word};
use clap::builder::{PossibleValue, TypedValueParser};

/// Reads a value as a config would, and lists any `choices` for help and completions.
#[derive(Clone)]
pub struct ChoiceParser<F> {
    pub parse: F,
    pub choices: Vec<&'static str>,
}

pub fn word<W: Word>() -> impl TypedValueParser<Value = W> {
    ChoiceParser { parse: parse_word::<W>, choices: W::names() }
}

impl<T, F> TypedValueParser for ChoiceParser<F>
where
    T: Clone + Send + Sync + 'static,
    F: Fn(&str) -> Result<T, Problem> + Clone + Send + Sync + 'static,
{
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        self.parse.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let choices = self.choices.iter().map(PossibleValue::new);
        (!self.choices.is_empty()).then(|| Box::new(choices) as _)
    }
}
