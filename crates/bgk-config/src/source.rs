//! The text of a config: its syntax, and the lines that errors show.

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use bgk_table::plain_text;
use toml::de::{DeTable, DeValue};
use toml::{Table, Value};

use crate::problem::Fault;
use crate::{ConfigError, Problem};

const MAX_BYTES: u64 = 4 << 20;

#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub path: PathBuf,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, ConfigError> {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path)
            .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes));
        read.map_err(|error| {
            unfit(path, &format!("{error}; `bgk init` writes one to start from"))
        })?;
        Self::decode(path, &bytes)
    }

    pub fn decode(path: &Path, bytes: &[u8]) -> Result<Self, ConfigError> {
        let refuse = |reason| Err(unfit(path, reason));
        if bytes.starts_with(b"\x89HDF") {
            return refuse("it is an HDF5 file; `bgk info --config` prints the config of a result");
        } else if bytes.starts_with(b"{\\rtf") {
            return refuse("it is rich text (RTF); save it as plain text");
        } else if bytes.len() as u64 > MAX_BYTES {
            return refuse(
                "it is over the limit of 4 MiB; put long lists of values in a start file",
            );
        }
        let Some(text) = plain_text(bytes) else {
            return refuse("it is not plain text; save it as UTF-8");
        };
        Ok(Self { path: path.to_owned(), text })
    }

    pub fn parse(&self) -> Result<Table, ConfigError> {
        let table: Table = self.text.parse().map_err(|error: toml::de::Error| {
            let mut problem = Problem::new(format!("this is not valid TOML: {}", error.message()));
            let start = error.span().map_or(0, |span| span.start);
            let line = self
                .text
                .split('\n')
                .nth(self.text.bytes().take(start).filter(|&b| b == b'\n').count());
            // In an inline table, the line's first value is not the one at fault.
            let value = error.span().and_then(|span| Some(format!("= {}", self.text.get(span)?)));
            let hint = [line, value.as_deref()].into_iter().flatten().find_map(typing_hint);
            problem.notes.extend(hint.map(str::to_owned));
            self.render(&problem, error.span())
        })?;
        let undecoded = table.iter().find_map(|(key, value)| Some(undecoded(value)?.under(key)));
        undecoded.map_or(Ok(table), |problem| Err(self.blame(&problem)))
    }

    /// Shows the line of the problem's key, or of the nearest table around it that the file has.
    pub fn blame(&self, problem: &Problem) -> ConfigError {
        let root = DeTable::parse(&self.text).ok().map(|root| DeValue::Table(root.into_inner()));
        let mut value = root.as_ref();
        let mut span = None;
        for (depth, key) in problem.path.iter().enumerate() {
            let found = match value {
                Some(DeValue::Table(table)) => table
                    .iter()
                    .find(|(name, _)| name.get_ref() == key)
                    .map(|(name, value)| (name.span(), value)),
                Some(DeValue::Array(array)) => {
                    key.parse().ok().and_then(|n: usize| array.get(n)).map(|v| (v.span(), v))
                }
                _ => None,
            };
            let Some((name, next)) = found else { break };
            span = Some(if problem.fault == Fault::UnknownKey && depth + 1 == problem.path.len() {
                name
            } else {
                next.span()
            });
            value = Some(next.get_ref());
        }
        self.render(problem, span)
    }

    fn render(&self, problem: &Problem, span: Option<Range<usize>>) -> ConfigError {
        let name = self.path.display().to_string();
        let Some(span) = span.filter(|span| self.text.get(span.clone()).is_some()) else {
            return ConfigError(format!("in {name}: {problem}"));
        };
        let snippet =
            Snippet::source(&self.text).path(&name).annotation(AnnotationKind::Primary.span(span));
        let notes = problem.notes.iter().map(|note| Level::HELP.message(note));
        let report = [Level::ERROR
            .no_name()
            .primary_title(&problem.message)
            .element(snippet)
            .elements(notes)];
        ConfigError(Renderer::plain().render(&report))
    }
}

fn unfit(path: &Path, reason: &str) -> ConfigError {
    ConfigError(format!("cannot read the config {}: {reason}", path.display()))
}

/// Finds a string with characters that could not be decoded. The file's code page cannot be guessed, which does no harm
/// in a comment, but would corrupt a value.
fn undecoded(value: &Value) -> Option<Problem> {
    match value {
        Value::String(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
            Some(Problem::new("this text is in an unknown encoding").help("save the file as UTF-8"))
        }
        Value::Array(items) => {
            items.iter().enumerate().find_map(|(n, item)| Some(undecoded(item)?.under(n)))
        }
        Value::Table(table) => {
            table.iter().find_map(|(key, item)| Some(undecoded(item)?.under(key)))
        }
        _ => None,
    }
}

/// The likely cause of a syntax error in `line`, among those that editors and habits bring.
fn typing_hint(line: &str) -> Option<&'static str> {
    let line = line.split('#').next()?;
    let value = line.split_once('=').map_or("", |(_, value)| value.trim());
    let numeric = value.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.');
    let hints = [
        (line.contains(['“', '”', '‘', '’', '„']), "use straight quotes (\"), not curly ones"),
        (line.contains(['−', '–', '—']), "use the ASCII minus sign (-), not a dash"),
        (
            line.contains(|c: char| {
                !c.is_ascii() && (c.is_whitespace() || "\u{200b}\u{feff}".contains(c))
            }),
            "this line has a non-breaking or invisible space; retype it",
        ),
        (
            line.contains(char::REPLACEMENT_CHARACTER),
            "this line is in an unknown encoding; save the file as UTF-8",
        ),
        (value.contains('\\'), "write a path with forward slashes, or in single quotes"),
        (numeric && value.contains(','), "write decimals with a point, and lists in [brackets]"),
        (
            numeric
                && value.contains(' ')
                && value
                    .parse::<bgk_gas::Quantity>()
                    .is_ok_and(|quantity| quantity.kind().is_some()),
            "put a number with a unit in quotes",
        ),
        (
            value.contains(['*', '/', '^']) && !value.contains(['"', '\'']),
            "TOML has no arithmetic: write out a number, and put text in quotes",
        ),
        (numeric, "write a number like 0.5 or 1e-3, and put one with a unit in quotes"),
        (
            value.starts_with(char::is_alphabetic),
            "put text in quotes; true and false are lower case",
        ),
    ];
    hints.into_iter().find_map(|(applies, hint)| applies.then_some(hint))
}
