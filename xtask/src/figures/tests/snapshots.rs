//! A few rounded rows of every table are pinned. After a deliberate change, renew them with
//! `INSTA_UPDATE=always cargo test -p xtask`.

use super::{GALLERY, Table, sheet, table};

/// Six significant digits, and none below 1e-8.
fn rounded(value: f64) -> String {
    let text = if value.abs() < 1e-3 { format!("{value:.8}") } else { format!("{value:.5e}") };
    // Adding zero drops the sign of −0.
    let value = text.parse::<f64>().unwrap() + 0.0;
    if value.abs() < 1e6 { value.to_string() } else { text }
}

/// The first and last rows and 14 between, after `change`. The golden ratio spreads them over
/// both axes of a grid, where a fixed stride could follow one column.
fn digest(table: &Table, change: impl Fn(&str, f64) -> f64) -> String {
    let spread = (0..15).map(|n| table.rows() * (n * 618_034 % 1_000_000) / 1_000_000);
    let rows: std::collections::BTreeSet<usize> = spread.chain([table.rows() - 1]).collect();
    let mut text = format!("{} rows\n{}\n", table.rows(), table.names.join(" "));
    for row in rows {
        let cell = |name: &String| rounded(change(name, table[name][row]));
        text += &(table.names.iter().map(cell).collect::<Vec<_>>().join(" ") + "\n");
    }
    text
}

fn unchanged(_: &str, value: f64) -> f64 {
    value
}

#[test]
fn the_data_of_every_figure_are_as_pinned() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("pinned");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _scope = settings.bind_to_scope();
    for (name, _) in GALLERY {
        for (suffix, table) in &sheet(name).tables {
            insta::assert_snapshot!(format!("{name}{suffix}"), digest(table, unchanged));
        }
    }
}

/// Another CPU or maths library changes the last few bits, which is far less than this.
#[test]
fn no_pinned_number_is_near_enough_to_a_rounding_boundary_to_depend_on_the_cpu() {
    for (name, _) in GALLERY {
        for (suffix, table) in &sheet(name).tables {
            let [below, above] = [-1e-12, 1e-12].map(|noise| {
                digest(table, |_, value| value * (1.0 + 10.0 * noise) + noise * value.signum())
            });
            assert_eq!(below, above, "{name}{suffix}");
        }
    }
}

#[test]
fn a_change_of_one_part_in_100_000_to_any_coefficient_fails_the_snapshot() {
    let table = table("coefficients", "");
    let pinned = digest(table, unchanged);
    for changed in ["c1", "c2", "c3", "c4", "c5", "c6"] {
        let change = |name: &str, value| if name == changed { value * 1.00001 } else { value };
        assert_ne!(digest(table, change), pinned, "{changed}");
    }
}
