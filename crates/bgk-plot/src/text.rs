//! Labels: plain text, and a tiny markup for symbols.

use std::fmt;
use std::iter::Peekable;
use std::ops::Add;
use std::str::Chars;

/// A label. Strings convert to it as plain text, [`markup`] builds symbols, and `+` joins them.
///
/// ```
/// use bgk_plot::markup;
///
/// let label = markup(r"$\rho$ in ") + "run_1.h5";
/// assert_eq!(label.to_string(), "ρ in run_1.h5");
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Text(pub(crate) Vec<Letter>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Letter {
    pub symbol: char,
    pub italic: bool,
    pub level: Level,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    Base,
    Subscript,
    Superscript,
}

impl Letter {
    fn new(symbol: char, italic: bool, level: Level) -> Self {
        // XML cannot hold these, even escaped.
        let symbol = match symbol {
            '\t' | '\n' | '\r' => ' ',
            '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
            _ if symbol.is_control() => char::REPLACEMENT_CHARACTER,
            _ => symbol,
        };
        let slanted = symbol.is_ascii_alphabetic() || ('α'..='ω').contains(&symbol);
        Self { symbol, italic: italic && slanted, level }
    }

    /// The size and the rise of the baseline, as fractions of the font size.
    pub fn placement(self) -> (f64, f64) {
        match self.level {
            Level::Base => (1.0, 0.0),
            Level::Subscript => (0.72, -0.2),
            Level::Superscript => (0.72, 0.4),
        }
    }
}

impl Text {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<S: AsRef<str>> From<S> for Text {
    fn from(plain: S) -> Self {
        Self(plain.as_ref().chars().map(|symbol| Letter::new(symbol, false, Level::Base)).collect())
    }
}

impl<T: Into<Text>> Add<T> for Text {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self.0.extend(more.into().0);
        self
    }
}

/// The characters alone, without slant or level.
impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|letter| fmt::Write::write_char(f, letter.symbol))
    }
}

/// A label with symbols. Pass users' text as a plain string instead, joined on with `+`.
///
/// | source | gives |
/// |---|---|
/// | `c_1`, `k_{crit}` | a subscript |
/// | `k^2`, `10^{−3}` | a superscript |
/// | `$τk$` | Latin and small Greek letters in italics |
/// | `\tau`, `\Sigma` | a Greek letter, which may also be typed as it is |
/// | `\_`, `\^`, `\$`, `\{`, `\}`, `\\` | the character itself |
///
/// Scripts do not nest. Nothing is an error: an unknown name is shown as it was written.
pub fn markup(source: impl AsRef<str>) -> Text {
    let mut source = source.as_ref().chars().peekable();
    let mut letters = Vec::new();
    let mut italic = false;
    let mut level = Level::Base;
    let mut braced = false;
    while let Some(symbol) = source.next() {
        match symbol {
            '$' => italic = !italic,
            '_' | '^' if level == Level::Base => {
                level = if symbol == '_' { Level::Subscript } else { Level::Superscript };
                braced = source.next_if_eq(&'{').is_some();
            }
            '}' if braced => (level, braced) = (Level::Base, false),
            _ => {
                let shown = if symbol == '\\' { escape(&mut source) } else { symbol.to_string() };
                letters.extend(shown.chars().map(|symbol| Letter::new(symbol, italic, level)));
                if !braced {
                    level = Level::Base;
                }
            }
        }
    }
    Text(letters)
}

/// In the order of Unicode, which has the final sigma between rho and sigma.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

/// What the source after a backslash stands for.
fn escape(source: &mut Peekable<Chars<'_>>) -> String {
    let name: String = std::iter::from_fn(|| source.next_if(char::is_ascii_alphabetic)).collect();
    if name.is_empty() {
        return source.next().unwrap_or('\\').to_string();
    }
    match GREEK.split(' ').zip('α'..='ω').find(|(known, _)| known.eq_ignore_ascii_case(&name)) {
        Some((_, letter)) if name.starts_with(char::is_uppercase) => {
            letter.to_uppercase().collect()
        }
        Some((_, letter)) => letter.to_string(),
        None => format!("\\{name}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn greek_names_give_their_letters() {
        let text = markup(r"\alpha\rho\sigma\tau\omega\Sigma\Lambda \nabla a\_b\");
        assert_eq!(text.to_string(), r"αρστωΣΛ \nabla a_b\");
    }

    #[test]
    fn a_script_takes_one_letter_or_a_braced_group() {
        use Level::*;
        let levels: Vec<Level> = markup("c_1k^{−2}x").0.iter().map(|letter| letter.level).collect();
        assert_eq!(levels, [Base, Subscript, Base, Superscript, Superscript, Base]);
    }

    #[test]
    fn only_letters_between_dollars_slant() {
        let slants: Vec<bool> = markup("a$τk2Σ$b").0.iter().map(|letter| letter.italic).collect();
        assert_eq!(slants, [false, true, true, false, false, false]);
    }

    #[test]
    fn a_plain_string_is_never_markup() {
        let source = r"$a_1^{2}$ \tau";
        assert_eq!(Text::from(source).to_string(), source);
    }
}
