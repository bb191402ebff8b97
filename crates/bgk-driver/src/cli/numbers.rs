//! The values of numeric flags, in SI units.

use bgk_config::Number;
use bgk_gas::Kind;
use bgk_jobs::{Failure, Outcome};
use bgk_table::{Array, Meaning, Spelling};

/// Refuses the value of the flag for `parameter`.
pub fn refusal(parameter: &str, reason: impl std::fmt::Display) -> Failure {
    Failure::bad(Spelling::Flags.about(parameter, reason))
}

/// The `value` of the flag for `parameter`, as a quantity of this `kind`. It may have a unit if the gas `is_real`.
pub fn of_kind(parameter: &str, value: &Number, kind: Kind, is_real: bool) -> Outcome<f64> {
    value.argument(kind, is_real).map_err(|problem| refusal(parameter, problem))
}

/// The same for the quantity that `parameter` is named after.
pub fn si(parameter: &str, value: &Number, is_real: bool) -> Outcome<f64> {
    of_kind(parameter, value, Meaning::kind_of(parameter), is_real)
}

/// The value of a flag that may be absent, as an array without an axis.
pub fn scalar(
    parameter: &str,
    value: &Option<Number>,
    is_real: bool,
) -> Outcome<Option<Array<f64>>> {
    value.as_ref().map(|value| si(parameter, value, is_real).map(Array::scalar)).transpose()
}

/// The values of a flag that takes a list, along an axis of its name, if there are any.
pub fn list(parameter: &str, values: &[Number], is_real: bool) -> Outcome<Option<Array<f64>>> {
    let kind = Meaning::kind_of(parameter);
    let values = values.iter().map(|value| of_kind(parameter, value, kind, is_real));
    let values = values.collect::<Outcome<Vec<_>>>()?;
    Ok((!values.is_empty()).then(|| Array::list(parameter, values)))
}
