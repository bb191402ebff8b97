//! Choices by name.

use std::ffi::OsStr;
use std::marker::PhantomData;

use bgk_config::{Problem, Word, parse_word};
use clap::builder::{PossibleValue, TypedValueParser};

/// Reads a word as a config would, and lists the choices for help and completions.
#[derive(Clone)]
pub struct WordParser<W>(PhantomData<W>);

pub fn word<W>() -> WordParser<W> {
    WordParser(PhantomData)
}

impl<W: Word> TypedValueParser for WordParser<W> {
    type Value = W;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<W, clap::Error> {
        let parse =
            |text: &str| parse_word::<W>(text).map_err(|problem: Problem| problem.to_string());
        parse.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(W::names().into_iter().map(PossibleValue::new)))
    }
}
