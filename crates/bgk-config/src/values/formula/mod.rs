//! The formulas of a config, such as `1e-3 * exp(-(x - 1)^2)`.
//!
//! The `parser` turns text into a tree, whose inner nodes are `functions`. Signs, powers and remainders
//! mean what they do in NumPy. The `mathexpr` crate does not serve here, because it reads `-x^2` as (−x)²
//! and gives `mod(-1, 3)` as −1; `formulas_mean_what_they_mean_on_paper` below holds those cases.

mod functions;
mod parser;

use functions::Function;

use crate::Problem;

/// A formula as a tree. Operators are calls too.
pub(crate) enum Formula {
    Number(f64),
    /// The index of a variable in the list that the formula was parsed with.
    Variable(usize),
    Call(Function, Vec<Self>),
}

impl Formula {
    /// Reads `text`, which may use the names in `variables`.
    pub fn parse(text: &str, variables: &[&str]) -> Result<Self, Problem> {
        parser::parse(text, variables)
    }

    /// The value for these values of the variables, or NaN where there is none.
    pub fn at(&self, variables: &[f64]) -> f64 {
        self.evaluate(variables).unwrap_or(f64::NAN)
    }

    /// `None` after a division by zero, which `min` or `max` would hide if it were a NaN.
    fn evaluate(&self, variables: &[f64]) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Variable(index) => Some(variables[*index]),
            Self::Call(function, arguments) => {
                let argument = |index: usize| arguments[index].evaluate(variables);
                match function {
                    Function::Constant(value) => Some(*value),
                    Function::Unary(apply) => Some(apply(argument(0)?)),
                    Function::Binary(apply) => apply(argument(0)?, argument(1)?),
                    Function::Ternary(apply) => {
                        Some(apply(argument(0)?, argument(1)?, argument(2)?))
                    }
                }
            }
        }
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
        fn any_text_has_a_value_or_an_error_with_advice(text in "([x_e0-9 ()^*/%+.,é-]|sin|max|mod|pi){0,24}") {
            match Formula::parse(&text, &["x"]) {
                Ok(formula) => {
                    let doubled = Formula::parse(&format!("2 * ({text})"), &["x"]).unwrap();
                    let value = formula.at(&[0.5]);
                    prop_assert!(value.is_nan() || doubled.at(&[0.5]) == 2.0 * value);
                }
                Err(problem) => prop_assert!(!problem.notes.is_empty(), "no way out: {problem}"),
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
            ("clamp(pow(x, 2), .5, 4.) − min(1, inf)", 3.0),
            ("log(e()) + log2(8) + cbrt(-8) + trunc(-1.5) + signum(0)", 1.0),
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
    fn a_mistake_is_named() {
        let cases = [
            ("2x", "from `x` on"),
            ("1e", "from `e` on"),
            ("x +", "ends too early"),
            ("sin(x", "brackets do not match"),
            ("x)", "brackets do not match"),
            ("(x, x)", "from `, x)` on"),
            ("sine(x)", "unknown function `sine`"),
            ("max(x)", "`max` takes 2 arguments, not 1"),
            ("X", "did you mean `x`"),
        ];
        for (text, words) in cases {
            let problem = Formula::parse(text, &["x"]).err().unwrap().to_string();
            assert!(problem.contains(words), "{text}: {problem}");
        }
    }

    #[test]
    fn a_division_by_zero_leaves_the_whole_formula_without_a_value() {
        for text in ["min(1/x, 5)", "max(1 % x, 5)", "exp(-1/x)"] {
            assert!(Formula::parse(text, &["x"]).unwrap().at(&[0.0]).is_nan(), "{text}");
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
