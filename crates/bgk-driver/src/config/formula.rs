//! Formulas, through the `mathexpr` crate.

use mathexpr::{BinOp, CompileError, Executable, Expr, Expression, ParseError};

use super::Problem;

/// The parser recurses, so these bound its stack.
const MAX_CHARACTERS: usize = 4000;
const MAX_NESTING: usize = 64;
/// A made-up function that stands for brackets, which the parser would otherwise forget.
const BRACKETS: &str = "brackets_";
const FUNCTIONS: &str = "sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, ln, log10, sqrt, abs, \
                         signum, floor, ceil, round, min, max, mod";

pub struct Formula(Executable);

impl Formula {
    pub fn parse(text: &str, variables: &[&str]) -> Result<Self, Problem> {
        let length = text.chars().count();
        if length > MAX_CHARACTERS {
            let problem = Problem::new(format!(
                "the formula has {length} characters, over the limit of {MAX_CHARACTERS}"
            ));
            return Err(problem.help("split it into several terms, which add up"));
        }
        let plain = text.replace("**", "^").replace('π', "pi").replace('−', "-");
        let tree = mathexpr::parse(&mark_brackets(&plain)?).map_err(|error| {
            let problem = match error {
                ParseError::UnexpectedTrailingInput(rest) => Problem::new(format!(
                    "cannot read the formula from `{}` on",
                    rest.replace(BRACKETS, "").trim()
                )),
                ParseError::InvalidSyntax(_) => Problem::new("cannot read the formula"),
            };
            problem.help("write products with * and powers with ^, as in 1e-3 * exp(-(x - 1)^2)")
        })?;
        let names = [variables, &["pi", "e"]].concat();
        let program =
            Expression::from_ast(mend(tree)).compile(variables).map_err(|error| match error {
                CompileError::UndefinedVariable(name) => {
                    Problem::not_among("variable", &name, &names)
                }
                other => Problem::new(other).help(format!("the functions include {FUNCTIONS}")),
            })?;
        if program.uses_current_value() {
            Err(Problem::not_among("variable", "_", &names))
        } else {
            Ok(Self(program))
        }
    }

    /// The value, or NaN where there is none.
    pub fn at(&self, variables: &[f64]) -> f64 {
        self.0.eval(variables).unwrap_or(f64::NAN)
    }
}

/// Turns brackets that are not a call's into calls of [`BRACKETS`], and checks the nesting.
fn mark_brackets(text: &str) -> Result<String, Problem> {
    // For each open bracket, the powers that are stacked before it.
    let (mut marked, mut open, mut powers) = (String::new(), Vec::new(), 0);
    let unbalanced = || Problem::new("the formula's brackets do not match");
    for c in text.chars() {
        match c {
            '(' => {
                if !marked.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == '_') {
                    marked += BRACKETS;
                }
                open.push(std::mem::take(&mut powers));
            }
            ')' => powers = open.pop().ok_or_else(unbalanced)?,
            '^' => powers += 1,
            '+' | '*' | '/' | ',' => powers = 0,
            '-' if !marked.trim_end().ends_with('^') => powers = 0,
            _ => {}
        }
        if open.len() + open.iter().sum::<usize>() + powers > MAX_NESTING {
            return Err(Problem::new(format!(
                "the formula is nested deeper than the limit of {MAX_NESTING}"
            )));
        }
        marked.push(c);
    }
    if open.is_empty() { Ok(marked) } else { Err(unbalanced()) }
}

/// The parser reads −x^2 as (−x)^2. This gives it its usual meaning, and drops the marks.
fn mend(tree: Expr) -> Expr {
    let binary = |op, left, right| Expr::BinaryOp {
        op,
        left: Box::new(mend(left)),
        right: Box::new(mend(right)),
    };
    match tree {
        Expr::BinaryOp { op, left, right } => match *left {
            Expr::UnaryMinus(base) if op == BinOp::Pow => {
                Expr::UnaryMinus(Box::new(binary(op, *base, *right)))
            }
            left => binary(op, left, *right),
        },
        Expr::UnaryMinus(inner) => Expr::UnaryMinus(Box::new(mend(*inner))),
        Expr::FunctionCall { name, mut args } if name == BRACKETS && args.len() == 1 => {
            mend(args.remove(0))
        }
        Expr::FunctionCall { name, args } => {
            let name = if name == BRACKETS { "( , )".to_owned() } else { name };
            Expr::FunctionCall { name, args: args.into_iter().map(mend).collect() }
        }
        leaf => leaf,
    }
}
