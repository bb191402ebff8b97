//! Formulas. The `mathexpr` crate parses them, and signs and remainders mean what they do in NumPy.

use mathexpr::{BinOp, BuiltinFn, CompileError, Expr, Expression, ParseError};

use crate::Problem;

/// The parser recurses, so these bound its stack.
const MAX_CHARACTERS: usize = 4000;
const MAX_NESTING: usize = 64;
/// A made-up function that stands for brackets, which the parser would otherwise forget.
const BRACKETS: &str = "brackets_";
const FUNCTIONS: &str = "sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, ln, log10, sqrt, abs, \
                         signum, floor, ceil, round, min, max, mod";

pub(crate) enum Formula {
    Number(f64),
    Variable(usize),
    Negative(Box<Self>),
    Operator(BinOp, Box<[Self; 2]>),
    Call(BuiltinFn, Vec<Self>),
}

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
        let tree = mathexpr::parse(&mark_brackets(&merge_signs(&plain))?).map_err(|error| {
            let problem = match error {
                ParseError::UnexpectedTrailingInput(rest) => Problem::new(format!(
                    "cannot read the formula from `{}` on",
                    rest.replace(BRACKETS, "").trim()
                )),
                ParseError::InvalidSyntax(_) => Problem::new("cannot read the formula"),
            };
            problem.help("write products with * and powers with ^, as in 1e-3 * exp(-(x - 1)^2)")
        })?;
        let tree = mend(tree);
        let names = [variables, &["pi", "e"]].concat();
        Expression::from_ast(tree.clone()).compile(variables).map_err(|error| match error {
            CompileError::UndefinedVariable(name) => Problem::not_among("variable", &name, &names),
            other => Problem::new(other).help(format!("the functions include {FUNCTIONS}")),
        })?;
        Self::from_tree(tree, variables).ok_or_else(|| Problem::not_among("variable", "_", &names))
    }

    /// `tree` has compiled, so only the variable `_` of the crate can be unknown.
    fn from_tree(tree: Expr, variables: &[&str]) -> Option<Self> {
        let inner = |tree: Expr| Self::from_tree(tree, variables);
        Some(match tree {
            Expr::Number(value) => Self::Number(value),
            Expr::Variable(name) => {
                Self::Variable(variables.iter().position(|known| *known == name)?)
            }
            Expr::UnaryMinus(operand) => Self::Negative(Box::new(inner(*operand)?)),
            Expr::BinaryOp { op, left, right } => {
                Self::Operator(op, Box::new([inner(*left)?, inner(*right)?]))
            }
            Expr::FunctionCall { name, args } => Self::Call(
                BuiltinFn::from_name(&name)?.0,
                args.into_iter().map(inner).collect::<Option<_>>()?,
            ),
            Expr::CurrentValue => return None,
        })
    }

    /// The value, or NaN where there is none.
    pub fn at(&self, variables: &[f64]) -> f64 {
        self.evaluate(variables).unwrap_or(f64::NAN)
    }

    fn evaluate(&self, variables: &[f64]) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Variable(index) => Some(variables[*index]),
            Self::Negative(operand) => Some(-operand.evaluate(variables)?),
            Self::Operator(op, operands) => {
                match (op, operands[0].evaluate(variables)?, operands[1].evaluate(variables)?) {
                    (BinOp::Mod, left, right) => Some(modulo(left, right)),
                    (op, left, right) => op.eval(left, right).ok(),
                }
            }
            Self::Call(function, arguments) => {
                let mut values = [0.0; 3];
                for (value, argument) in values.iter_mut().zip(arguments) {
                    *value = argument.evaluate(variables)?;
                }
                match function {
                    BuiltinFn::Mod => Some(modulo(values[0], values[1])),
                    _ => function.eval(&values[..arguments.len()]).ok(),
                }
            }
        }
    }
}

/// The remainder with the sign of the divisor, which is periodic in `value`.
fn modulo(value: f64, divisor: f64) -> f64 {
    let remainder = value % divisor;
    if remainder != 0.0 && (remainder < 0.0) != (divisor < 0.0) {
        remainder + divisor
    } else {
        remainder
    }
}

/// Leaves at most one sign in front of an operand. The parser would take a second for part of a number.
fn merge_signs(text: &str) -> String {
    let (mut merged, mut negative) = (String::new(), false);
    for c in text.chars() {
        let before_operand =
            merged.trim_end().chars().next_back().is_none_or(|last| "+-*/%^(,".contains(last));
        match c {
            '+' | '-' if before_operand => negative ^= c == '-',
            _ if !c.is_whitespace() && std::mem::take(&mut negative) => merged.extend(['-', c]),
            _ => merged.push(c),
        }
    }
    merged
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

#[cfg(test)]
mod tests {
    use bgk_reference::seeded;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(seeded(1500))]

        #[test]
        fn no_formula_panics(text in "([x_e0-9 ()^*/%+.,é-]|sin|max|mod|pi){0,24}") {
            match Formula::parse(&text, &["x"]) {
                Ok(formula) => drop(formula.at(&[0.5])),
                Err(problem) => prop_assert!(!problem.message.contains(BRACKETS)),
            }
        }

        #[test]
        fn mod_is_periodic(x in -50..50, turns in -9..9, period in prop::sample::select(vec![-7, 3])) {
            let formula = Formula::parse(&format!("mod(x, {period})"), &["x"]).unwrap();
            let [here, there] = [x, x + turns * period].map(|x: i32| formula.at(&[x.into()]));
            prop_assert!(here == there && (0.0..1.0).contains(&(here / f64::from(period))));
        }
    }

    #[test]
    fn formulas_mean_what_they_mean_on_paper() {
        let cases = [
            ("-x^2", -9.0),
            ("(-x)^2", 9.0),
            ("-(x - 1)^2", -4.0),
            ("-2^2", -4.0),
            ("--2^2", 4.0),
            ("- -x^2", 9.0),
            ("+x - +-1", 4.0),
            ("2--2^2", 6.0),
            ("2^--x", 8.0),
            ("mod(-1, 3)", 2.0),
            ("mod(1, -x)", -2.0),
            ("-1 % x", 2.0),
            ("1 - -1 % x", -1.0),
            ("2^-x", 0.125),
            ("2^-1^2", 0.5),
            ("2^x^2", 512.0),
            ("2 * -x**2", -18.0),
            ("1/2*x", 1.5),
            ("1e-3 * 1E3 - x - 1", -3.0),
            ("max (x, (4))\n + cos(π)", 3.0),
        ];
        for (text, value) in cases {
            assert_eq!(
                Formula::parse(text, &["x"]).map(|f| f.at(&[3.0])).ok(),
                Some(value),
                "{text}"
            );
        }
    }

    #[test]
    fn formulas_at_the_limits_work_and_those_past_them_are_refused() {
        let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
        for (text, value) in [(nested(64), 1.0), (format!("x{}", "+x".repeat(1999)), 2000.0)] {
            assert_eq!(Formula::parse(&text, &["x"]).map(|f| f.at(&[1.0])).ok(), Some(value));
        }
        for text in [nested(65), "x^".repeat(70) + "x", "x+".repeat(2000) + "x"] {
            assert!(
                Formula::parse(&text, &["x"])
                    .is_err_and(|problem| problem.message.contains("limit"))
            );
        }
    }
}
