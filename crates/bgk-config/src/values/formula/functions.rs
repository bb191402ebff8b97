//! The operators, functions and constants of a formula.
//!
//! The elementary functions are those of the `libm` crate, so that a formula has the same bits on every system.

use std::f64::consts::{E, PI};

/// A function, by its number of arguments.
#[derive(Clone, Copy)]
pub(crate) enum Function {
    Constant(f64),
    Unary(fn(f64) -> f64),
    /// It gives `None` for a division by zero.
    Binary(fn(f64, f64) -> Option<f64>),
    Ternary(fn(f64, f64, f64) -> f64),
}

use Function::{Binary, Constant, Ternary, Unary};

pub(super) const NEGATIVE: Function = Unary(|x| -x);
pub(super) const SUM: Function = Binary(|x, y| Some(x + y));
pub(super) const DIFFERENCE: Function = Binary(|x, y| Some(x - y));
pub(super) const PRODUCT: Function = Binary(|x, y| Some(x * y));
pub(super) const QUOTIENT: Function = Binary(|x, y| (y != 0.0).then(|| x / y));
pub(super) const REMAINDER: Function = Binary(modulo);
pub(super) const POWER: Function = Binary(|x, y| Some(libm::pow(x, y)));

/// Everything that has a name. A constant may be written with or without empty brackets.
pub(super) const NAMED: &[(&str, Function)] = &[
    ("pi", Constant(PI)),
    ("π", Constant(PI)),
    ("e", Constant(E)),
    ("inf", Constant(f64::INFINITY)),
    ("sin", Unary(libm::sin)),
    ("cos", Unary(libm::cos)),
    ("tan", Unary(libm::tan)),
    ("asin", Unary(libm::asin)),
    ("acos", Unary(libm::acos)),
    ("atan", Unary(libm::atan)),
    ("sinh", Unary(libm::sinh)),
    ("cosh", Unary(libm::cosh)),
    ("tanh", Unary(libm::tanh)),
    ("exp", Unary(libm::exp)),
    ("ln", Unary(|x| libm::log(positive(x)))),
    ("log", Unary(|x| libm::log(positive(x)))),
    ("log2", Unary(|x| libm::log2(positive(x)))),
    ("log10", Unary(|x| libm::log10(positive(x)))),
    ("sqrt", Unary(libm::sqrt)),
    ("cbrt", Unary(libm::cbrt)),
    ("abs", Unary(f64::abs)),
    ("signum", Unary(|x| if x == 0.0 { x } else { x.signum() })),
    ("floor", Unary(libm::floor)),
    ("ceil", Unary(libm::ceil)),
    ("round", Unary(libm::round)),
    ("trunc", Unary(libm::trunc)),
    ("min", Binary(|x, y| Some(libm::fmin(x, y)))),
    ("max", Binary(|x, y| Some(libm::fmax(x, y)))),
    ("mod", REMAINDER),
    ("pow", POWER),
    ("clamp", Ternary(|x, least, most| libm::fmin(libm::fmax(x, least), most))),
];

impl Function {
    pub(super) fn named(name: &str) -> Option<Self> {
        NAMED.iter().find(|(known, _)| *known == name).map(|(_, function)| *function)
    }

    pub(super) fn argument_count(self) -> usize {
        match self {
            Constant(_) => 0,
            Unary(_) => 1,
            Binary(_) => 2,
            Ternary(_) => 3,
        }
    }
}

/// `x` if it is positive, and otherwise NaN, so that the logarithm of zero is NaN and not −∞.
fn positive(x: f64) -> f64 {
    if x > 0.0 { x } else { f64::NAN }
}

/// The remainder with the sign of the divisor, which is periodic in `value`.
fn modulo(value: f64, divisor: f64) -> Option<f64> {
    if divisor == 0.0 {
        return None;
    }
    let remainder = value % divisor;
    let has_wrong_sign = remainder != 0.0 && (remainder < 0.0) != (divisor < 0.0);
    Some(if has_wrong_sign { remainder + divisor } else { remainder })
}
