//! The pictures of `--plot`, each drawn from the answer to its query.

pub mod compare;
pub mod fit;
pub mod scattering;
pub mod slab;
pub mod spectrum;

use bgk_table::{ResultTable, Role, Values};

/// The value of the column `name` in each row.
fn numbers(table: &ResultTable, name: &str) -> Vec<f64> {
    table.numbers(name).unwrap_or_default()
}

/// The names of the closures, each of which has an equal share of the rows.
fn closures(table: &ResultTable) -> &[&'static str] {
    match table
        .columns()
        .iter()
        .find(|column| column.name == "closure")
        .map(|column| &column.values)
    {
        Some(Values::Words(names)) => names.values(),
        _ => &[],
    }
}

/// The names of the results that are pure numbers.
fn pure_results(table: &ResultTable) -> Vec<&str> {
    let columns = table.columns().iter();
    let pure = columns.filter(|column| column.role == Role::Result && column.unit == Some("1"));
    pure.map(|column| column.name.as_str()).collect()
}

/// The points of a curve, by rising x.
fn sorted(x: &[f64], y: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let mut points = Vec::from_iter(x.iter().copied().zip(y.iter().copied()));
    points.sort_by(|a, b| a.0.total_cmp(&b.0));
    points.into_iter().unzip()
}
