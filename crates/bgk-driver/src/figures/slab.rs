//! A panel for each result between plates: over δ, or for a profile across the gap.

use bgk_closure::Model;
use bgk_config::{Word, short};
use bgk_plot::{Color, Figure, Marker, Plot, Series, markup};
use bgk_slab::Theory;
use bgk_table::ResultTable;

use super::{closures, numbers, pure_results, sorted};

pub fn figure(model: Model, table: &ResultTable) -> Figure {
    let results = pure_results(table);
    let panels = results.iter().map(|name| panel(table, name, results.len()));
    let shares = |parameter: &str| {
        let columns = table.columns().iter().filter(|column| column.name.starts_with(parameter));
        Vec::from_iter(columns.map(|column| short(numbers(table, &column.name)[0]))).join(" and ")
    };
    let accommodation = match shares("second_accommodation").as_str() {
        "" => shares("accommodation"),
        second => format!("{}, second plate {second}", shares("accommodation")),
    };
    let omega = numbers(table, "omega").first().map(|omega| format!(", ω = {} p/μ", short(*omega)));
    Figure::new()
        .panels(panels)
        .columns(results.len().min(2))
        .shared_legend()
        .title(format!("{model}, accommodation {accommodation}{}", omega.unwrap_or_default()))
}

fn panel(table: &ResultTable, name: &str, panel_count: usize) -> Plot {
    let values = numbers(table, name);
    let deltas = numbers(table, "delta");
    let positions = table.numbers("position");
    // A curve runs along the last axis, and each closure has an equal number of curves.
    let length = table.axes().last().map_or(1, |axis| axis.length);
    let rows_per_closure = values.len() / closures(table).len();
    let curve = |first_row: usize| {
        let rows = first_row..first_row + length;
        let (x, y) = sorted(&positions.as_ref().unwrap_or(&deltas)[rows.clone()], &values[rows]);
        let closure = closures(table)[first_row / rows_per_closure];
        let series = match length {
            1 => Series::points(x, y),
            // Without markers, the corners between a few points would look like physics.
            2..10 => Series::line(x, y).marker(Marker::Circle),
            _ => Series::line(x, y),
        };
        let series = if closure == Theory::Kinetic.word() { series } else { series.dashed() };
        if positions.is_none() {
            return series.label(closure);
        }
        let gap_number = first_row % rows_per_closure / length;
        series
            .color(Color::series(gap_number))
            .label(format!("δ = {}, {closure}", short(deltas[first_row])))
    };
    let plot = Plot::new().all_series((0..values.len()).step_by(length).map(curve)).y_label(name);
    if positions.is_some() {
        return plot.x_label(markup("$x$/$H$"));
    }
    // The four parts of an oscillation share a linear scale, since some of them change sign.
    let is_logarithmic = values.iter().all(|value| *value > 0.0) && panel_count < 4;
    let plot = plot.x_label(markup("$δ$")).x_log();
    if is_logarithmic { plot.y_log() } else { plot }
}
