//! Failures as the package's exceptions.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bgk_jobs::Failure;
pub use bgk_jobs::Outcome;
use bgk_table::Spelling;
use pyo3::{PyErr, import_exception};

import_exception!(bgk._errors, InputError);
import_exception!(bgk._errors, RunError);

pub fn bad(message: impl Display) -> Failure {
    Failure::BadInput(message.to_string())
}

/// For the fault of the argument `name`, which the command shows as `--name`.
pub fn of_argument<E: Display>(name: &str) -> impl Fn(E) -> Failure {
    move |error| bad(Spelling::Keywords.about(name, error))
}

/// What is exit status 2 of the command is an `InputError`, and what is 1 a `RunError`.
pub fn raise(failure: Failure) -> PyErr {
    match failure {
        Failure::BadInput(message) => InputError::new_err(message),
        other => RunError::new_err(other.to_string()),
    }
}

/// Does `work`, with a panic as a failure.
pub(super) fn guarded<T>(work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(Failure::Failed(format!(
            "this is a fault of bgk; please report it: {}",
            text.unwrap_or("a panic")
        )))
    })
}
