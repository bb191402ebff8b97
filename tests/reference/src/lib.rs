//! The reference tables of this folder, and what the workspace's tests share to compare with them.

use std::collections::HashMap;
use std::ops::Index;

use proptest::test_runner::{Config, RngSeed};

/// One row of a table. Indexing by a column's name gives its number.
#[derive(Clone)]
pub struct Row {
    line: String,
    cells: HashMap<String, (String, f64)>,
}

impl std::fmt::Debug for Row {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "the row {:.60}…", self.line)
    }
}

impl Row {
    /// The cell as it is written.
    pub fn text(&self, column: &str) -> &str {
        &self.cells[column].0
    }
}

impl Index<&str> for Row {
    type Output = f64;

    fn index(&self, column: &str) -> &f64 {
        &self.cells[column].1
    }
}

/// The rows of `NAME.csv` in this folder.
pub fn table(name: &str) -> Vec<Row> {
    let path = format!("{}/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    parse(&std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}")))
}

/// The rows of CSV text without quoting. A cell that is no number reads as NaN.
pub fn parse(text: &str) -> Vec<Row> {
    let mut lines = text.lines();
    let header: Vec<&str> = lines.next().expect("a header").split(',').collect();
    let cell = |(name, text): (&&str, &str)| {
        (name.to_string(), (text.to_owned(), text.parse().unwrap_or(f64::NAN)))
    };
    let rows: Vec<Row> = lines
        .map(|line| Row {
            line: line.to_owned(),
            cells: header.iter().zip(line.split(',')).map(cell).collect(),
        })
        .collect();
    assert!(!rows.is_empty(), "the table has no rows");
    rows
}

/// Asserts |got − want| ≤ tolerance · |want|.
#[track_caller]
pub fn assert_relative(got: f64, want: f64, tolerance: f64, what: impl std::fmt::Display) {
    assert_absolute(got, want, tolerance * want.abs(), what);
}

/// Asserts |got − want| ≤ tolerance.
#[track_caller]
pub fn assert_absolute(got: f64, want: f64, tolerance: f64, what: impl std::fmt::Display) {
    let error = (got - want).abs();
    assert!(
        error <= tolerance,
        "{what}: {got:e} is {error:.1e} from {want:e}, over {tolerance:.1e}"
    );
}

/// A proptest configuration that tries the same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1954), failure_persistence: None, ..Config::default() }
}
