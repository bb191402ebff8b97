//! From the text of a formula to its tree, by recursive descent. Each rule is one method:
//!
//! ```text
//! sum     = product, { ("+" | "-"), product }
//! product = signed, { ("*" | "/" | "%"), signed }
//! signed  = { "+" | "-" }, power
//! power   = atom, [ ("^" | "**"), signed ]
//! atom    = number | name | name, "(", [ sum, { ",", sum } ], ")" | "(", sum, ")"
//! ```
//!
//! No rule backtracks, so the time is linear in the length of the text.

use super::Formula;
use super::functions::{self, Function};
use crate::Problem;

/// Parsing and evaluating both recurse, and these limits bound their stack.
const MAX_CHARACTERS: usize = 4000;
const MAX_NESTING: usize = 64;

const SPLIT: &str = "split it into several terms, which add up";
const SYNTAX: &str = "write products with * and powers with ^, as in 1e-3 * exp(-(x - 1)^2)";

pub(super) fn parse(text: &str, variables: &[&str]) -> Result<Formula, Problem> {
    let length = text.chars().count();
    if length > MAX_CHARACTERS {
        let message =
            format!("the formula has {length} characters, over the limit of {MAX_CHARACTERS}");
        return Err(Problem::new(message).help(SPLIT));
    }
    // Text that is copied from a paper has the typographic minus.
    let text = text.replace('−', "-");
    let mut parser = Parser { rest: text.trim(), variables, nesting: 0 };
    let formula = parser.sum()?;
    match parser.rest {
        "" => Ok(formula),
        rest if rest.starts_with(')') => Err(unmatched_bracket()),
        _ => Err(parser.unexpected()),
    }
}

struct Parser<'a> {
    /// The text that has not been read yet. It never starts with a space.
    rest: &'a str,
    variables: &'a [&'a str],
    /// The number of brackets and exponents around the present place.
    nesting: usize,
}

type Parsed = Result<Formula, Problem>;

impl<'a> Parser<'a> {
    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        while let Some(operator) =
            self.operator(&[("+", functions::SUM), ("-", functions::DIFFERENCE)])
        {
            sum = Formula::Call(operator, vec![sum, self.product()?]);
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        let operators =
            [("*", functions::PRODUCT), ("/", functions::QUOTIENT), ("%", functions::REMAINDER)];
        let mut product = self.signed()?;
        while let Some(operator) = self.operator(&operators) {
            product = Formula::Call(operator, vec![product, self.signed()?]);
        }
        Ok(product)
    }

    fn signed(&mut self) -> Parsed {
        let mut is_negative = false;
        loop {
            if self.skip("-") {
                is_negative = !is_negative;
            } else if !self.skip("+") {
                break;
            }
        }
        let power = self.power()?;
        Ok(if is_negative { Formula::Call(functions::NEGATIVE, vec![power]) } else { power })
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        if self.skip("^") || self.skip("**") {
            let exponent = self.nested(Self::signed)?;
            return Ok(Formula::Call(functions::POWER, vec![base, exponent]));
        }
        Ok(base)
    }

    fn atom(&mut self) -> Parsed {
        if self.skip("(") {
            let inside = self.nested(Self::sum)?;
            self.close_bracket()?;
            return Ok(inside);
        }
        if let Some(number) = self.number() {
            return Ok(Formula::Number(number));
        }
        let name = self.name().ok_or_else(|| self.unexpected())?;
        if self.skip("(") { self.call(name) } else { self.variable_or_constant(name) }
    }

    /// The call of the function `name`, after its opening bracket.
    fn call(&mut self, name: &str) -> Parsed {
        let function = Function::named(name).ok_or_else(|| {
            let names =
                functions::NAMED.iter().filter(|(_, function)| function.argument_count() > 0);
            Problem::not_among("function", name, &Vec::from_iter(names.map(|(name, _)| *name)))
        })?;
        let mut arguments = Vec::new();
        if !self.rest.starts_with(')') {
            arguments.push(self.nested(Self::sum)?);
            while self.skip(",") {
                arguments.push(self.nested(Self::sum)?);
            }
        }
        self.close_bracket()?;
        let expected = function.argument_count();
        if arguments.len() != expected {
            let noun = if expected == 1 { "argument" } else { "arguments" };
            let message = format!("`{name}` takes {expected} {noun}, not {}", arguments.len());
            return Err(Problem::new(message)
                .help("a comma divides arguments, and a decimal mark is a point"));
        }
        Ok(Formula::Call(function, arguments))
    }

    fn variable_or_constant(&self, name: &str) -> Parsed {
        if let Some(index) = self.variables.iter().position(|variable| *variable == name) {
            return Ok(Formula::Variable(index));
        }
        match Function::named(name) {
            Some(Function::Constant(value)) => Ok(Formula::Number(value)),
            _ => {
                Err(Problem::not_among("variable", name, &[self.variables, &["pi", "e"]].concat()))
            }
        }
    }

    /// Applies `rule` one level deeper.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.nesting == MAX_NESTING {
            let message = format!("the formula is nested deeper than the limit of {MAX_NESTING}");
            return Err(Problem::new(message).help(SPLIT));
        }
        self.nesting += 1;
        let formula = rule(self);
        self.nesting -= 1;
        formula
    }

    fn close_bracket(&mut self) -> Result<(), Problem> {
        if self.skip(")") {
            Ok(())
        } else if self.rest.is_empty() {
            Err(unmatched_bracket())
        } else {
            Err(self.unexpected())
        }
    }

    /// Reads a number such as `2`, `.5` or `1.5e-3`, if one comes next.
    fn number(&mut self) -> Option<f64> {
        let after_digits = |text: &'a str| text.trim_start_matches(|c: char| c.is_ascii_digit());
        let mut after = after_digits(self.rest);
        if let Some(fraction) = after.strip_prefix('.') {
            after = after_digits(fraction);
        }
        if let Some(exponent) = after.strip_prefix(['e', 'E']) {
            let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                after = after_digits(unsigned);
            }
        }
        let number = self.rest[..self.rest.len() - after.len()].parse().ok()?;
        self.rest = after.trim_start();
        Some(number)
    }

    /// Reads a name such as `x` or `log10`, if one comes next.
    fn name(&mut self) -> Option<&'a str> {
        let after = self.rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &self.rest[..self.rest.len() - after.len()];
        self.rest = after.trim_start();
        (!name.is_empty()).then_some(name)
    }

    /// Reads whichever of the `operators` comes next.
    fn operator(&mut self, operators: &[(&str, Function)]) -> Option<Function> {
        operators.iter().find(|(sign, _)| self.skip(sign)).map(|(_, function)| *function)
    }

    /// Reads `sign` if it comes next.
    fn skip(&mut self, sign: &str) -> bool {
        let Some(after) = self.rest.strip_prefix(sign) else { return false };
        self.rest = after.trim_start();
        true
    }

    fn unexpected(&self) -> Problem {
        let message = match self.rest {
            "" => "the formula ends too early".to_owned(),
            rest => format!("cannot read the formula from `{rest}` on"),
        };
        Problem::new(message).help(SYNTAX)
    }
}

fn unmatched_bracket() -> Problem {
    Problem::new("the formula's brackets do not match").help("close each bracket that is opened")
}
