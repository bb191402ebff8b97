//! Tables that a program holds.

use bgk_table::{Column, Table};

use crate::*;

fn numbers(name: &str, value: impl Fn(Point) -> f64) -> Column {
    Column::of_numbers(name, points().map(value).collect())
}

fn of_columns(columns: Vec<Column>, choices: &Choices) -> Result<Curve, TableError> {
    Curve::spectrum(&Source::Columns(Table::new(columns)), choices)
}

#[test]
fn frequencies_without_a_unit_are_in_hertz_only_where_that_is_plausible() {
    let scaled = |factor: f64| {
        let columns =
            vec![numbers("frequency", |p| factor * p.ghz), numbers("signal", |p| p.counts)];
        of_columns(columns, &Choices::default())
    };
    assert_spectrum(scaled(1e9), false, "Hz");
    assert!(scaled(1e6).unwrap().warnings.concat().contains("span only 5.0e6"));
    assert_refused(scaled(1e3), "unit of its frequencies is ambiguous");
    assert_refused(scaled(1.0), "unit of its frequencies is ambiguous");
}

#[test]
fn a_first_row_of_units_belongs_to_the_header() {
    let text = |name, unit: &str, value: fn(Point) -> f64| {
        Column::of_text(
            name,
            [unit.to_owned()].into_iter().chain(points().map(|p| value(p).to_string())),
        )
    };
    let without_unit = [f64::NAN].into_iter().chain(points().map(|p| p.counts)).collect();
    let columns = vec![numbers("", |p| p.ghz).in_unit("GHz"), numbers("Signal", |p| p.counts)];
    assert_spectrum(of_columns(columns, &Choices::default()), false, "an index");
    let columns = vec![
        text("Shift", "GHz", |p| p.ghz),
        Column::of_numbers("Signal (V)", without_unit),
        text("Error", "mV", |p| 1e3 * p.error),
    ];
    assert_spectrum(of_columns(columns, &Choices::default()), true, "a row of units");
}

#[test]
fn only_the_chosen_columns_need_to_be_whole() {
    let columns = |signal: Column| {
        vec![
            numbers("shift (GHz)", |p| p.ghz),
            signal,
            numbers("monitor", |_| f64::NAN),
            Column::unusable("image", "it has two axes"),
        ]
    };
    let read = |signal| of_columns(columns(signal), &Choices::default());
    assert_spectrum(read(numbers("counts", |p| p.counts)), false, "other columns");
    assert_refused(read(numbers("counts", |p| p.ghz.sqrt())), "point 1 is NaN");
    assert_refused(
        read(Column::of_numbers("counts", vec![1.0, 2.0])),
        "21 frequencies, but 2 values",
    );
    assert_refused(read(Column::unusable("counts", "it is complex")), "it is complex");
}
