//! Complex numbers in the reference tables, and their comparison.

use bgk_reference::{Row, assert_absolute};
use bgk_special::Complex64;

pub const fn c(re: f64, im: f64) -> Complex64 {
    Complex64::new(re, im)
}

/// The number in the columns `NAME_re` and `NAME_im`.
pub fn cell(row: &Row, name: &str) -> Complex64 {
    c(row[&format!("{name}_re")], row[&format!("{name}_im")])
}

/// Asserts |got − want| ≤ tolerance · |want|.
#[track_caller]
pub fn assert_close(got: Complex64, want: Complex64, tolerance: f64, what: impl std::fmt::Display) {
    let what = format_args!("{what}: distance of {got:e} from {want:e}");
    assert_absolute((got - want).norm(), 0.0, tolerance * want.norm(), what);
}
