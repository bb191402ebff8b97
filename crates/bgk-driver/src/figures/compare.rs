//! The errors of the closures over time, with a panel for each part of a comparison.

use bgk_jobs::runs::Compared;
use bgk_jobs::{charts, describe_gas};
use bgk_plot::{Color, Figure, Plot, Series, markup};
use bgk_table::ResultTable;

use super::{numbers, pure_results};

/// An error below this is rounding, which would flatten the other curves. So would one above 10.
const ROUNDING: f64 = 1e-13;

pub fn figure(compared: &Compared) -> Figure {
    let case = compared.case();
    let whole = compared.table();
    let errors = closures(&whole).into_iter().flat_map(|name| numbers(&whole, name));
    let least = errors.filter(|error| *error > ROUNDING).fold(1e-3, f64::min);

    let parts = compared.parts();
    // A closure has the same colour in every panel.
    let mut by_colour: Vec<&str> = Vec::new();
    let mut figure = Figure::new().title(describe_gas(case.gas, case.layout.units.is_some()));
    for (title, part) in &parts {
        let mut plot = Plot::new()
            .title(*title)
            .x_label(charts::time_label(&case.layout))
            .y_label(markup("‖$h$ − $h$_{kinetic}‖ / ‖$h$_{kinetic}‖"));
        for name in closures(part) {
            let colour = by_colour.iter().take_while(|known| **known != name).count();
            by_colour.extend((colour == by_colour.len()).then_some(name));
            let line = Series::line(numbers(part, "time"), numbers(part, name));
            plot = plot.series(line.label(name).color(Color::series(colour)));
        }
        figure = figure.panel(plot.y_log().y_range(least / 2.0, 10.0));
    }
    figure.panel_size(380.0, 300.0).shared_legend()
}

fn closures(table: &ResultTable) -> Vec<&str> {
    pure_results(table).into_iter().filter(|name| *name != "kinetic_norm").collect()
}
