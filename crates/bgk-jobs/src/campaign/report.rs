//! A campaign's report: one HTML page that needs no other file.

use std::collections::BTreeMap;

use bgk_hydro::output::Reader;
use bgk_plot::{Figure, Marker, Plot, Series, markup};
use html_escape::encode_text;

use super::summary::{Status, Summary, cell};
use crate::charts::{self, MAX_CURVES, View};
use crate::failure::Outcome;
use crate::job::Plan;
use crate::text::Cell;
use bgk_config::Config;

const STYLE: &str = include_str!("report.css");

pub fn html(config: &Config, summary: &Summary) -> Outcome<String> {
    let name = config.path().file_name().unwrap_or_default().to_string_lossy();
    let complete = summary.cases.iter().filter(|(_, status)| status.decay().is_some());
    let complete: Vec<&Plan> = complete.map(|(plan, _)| *plan).collect();
    // A page with a picture of each of thousands of cases would not open.
    let picks = complete.len().min(MAX_CURVES);
    let shown: Vec<_> =
        (0..picks).map(|n| complete[n * (complete.len() - 1) / (picks - 1).max(1)]).collect();
    let which = match picks < complete.len() {
        true => format!(
            "<p>{picks} of the {} complete cases, evenly spread. <code>bgk plot</code> draws any other.</p>",
            complete.len()
        ),
        false => String::new(),
    };

    let mut decay = Plot::new().title("the norm in time").y_label(markup("‖$h$‖")).y_log();
    let mut details = String::new();
    for (n, plan) in shown.iter().enumerate() {
        let result = Reader::open(&plan.path)?;
        let label = summary.sweep.label(plan.index);
        let norms = result.series("norm_squared")?.into_iter().map(f64::sqrt);
        decay = decay
            .series(Series::line(result.times(), norms).label(&label))
            .x_label(charts::time_label(&result.layout()?));
        details += &format!(
            "<details{}><summary>Case {}: {}</summary>{}</details>\n",
            if n == 0 { " open" } else { "" },
            plan.index,
            encode_text(&label),
            charts::result(&result, &View::default())?.to_inline_svg()?
        );
    }
    let mut overview = String::new();
    for plot in [decay].into_iter().chain(trend(summary)).filter(|_| picks > 0) {
        overview += &Figure::from(plot).panel_size(440.0, 280.0).to_inline_svg()?;
    }

    Ok(format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name}</title><style>{STYLE}</style></head><body>
<h1>{name}</h1>
<p>{tally}. Written by bgk {version}.</p>
{overview}
<h2>Cases</h2>
{table}
<h2>Fields</h2>
{which}{details}
<h2>Config</h2>
<pre>{text}</pre>
</body></html>
"#,
        name = encode_text(&name),
        tally = summary.tally(),
        version = env!("CARGO_PKG_VERSION"),
        table = table(summary),
        text = encode_text(&config.text()),
    ))
}

/// The decay of the norm against the numeric parameter with the most values, if there is one.
fn trend(summary: &Summary) -> Option<Plot> {
    let numbers = |values: &[toml::Value]| {
        values.iter().map(|value| cell(value).number()).collect::<Option<Vec<_>>>()
    };
    let numeric = summary
        .sweep
        .parameters()
        .iter()
        .enumerate()
        .filter_map(|(n, p)| Some((n, p, numbers(p.values())?)));
    let (place, parameter, xs) =
        numeric.max_by_key(|(.., xs)| xs.len()).filter(|(.., xs)| xs.len() > 1)?;

    // One curve for each combination of the other parameters.
    let mut curves = BTreeMap::<Vec<usize>, (String, Vec<(f64, f64)>)>::new();
    for (plan, status) in &summary.cases {
        let mut choices: Vec<_> =
            summary.sweep.choices(plan.index).map(|(_, choice)| choice).collect();
        let point = (xs[choices.remove(place)], status.decay().unwrap_or(f64::NAN));
        let label = || {
            let mut settings = summary.sweep.settings(plan.index);
            settings.remove(place);
            (settings.join(", "), Vec::new())
        };
        curves.entry(choices).or_insert_with(label).1.push(point);
    }
    let series = match curves.len() {
        0..=MAX_CURVES => Vec::from_iter(curves.into_values().map(|(label, mut points)| {
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            let line = Series::line(points.iter().map(|p| p.0), points.iter().map(|p| p.1));
            let line = if points.len() <= 30 { line.marker(Marker::Circle) } else { line };
            if label.is_empty() { line } else { line.label(label) }
        })),
        _ => {
            let points = || curves.values().flat_map(|(_, points)| points);
            vec![Series::points(points().map(|p| p.0), points().map(|p| p.1))]
        }
    };
    let plot =
        Plot::new().all_series(series).title("what is left at the end").x_label(parameter.name());
    let plot = plot.y_label(markup("‖$h$‖_{last} / ‖$h$‖_{first}")).y_log();
    let least = xs.iter().copied().fold(f64::MAX, f64::min);
    let most = xs.iter().copied().fold(0.0, f64::max);
    Some(if least > 0.0 && most >= 20.0 * least { plot.x_log() } else { plot })
}

fn table(summary: &Summary) -> String {
    let table = summary.table();
    let heading = |name: &String| format!("<th>{}</th>", encode_text(&name.replace('_', " ")));
    let mut html = format!(
        "<div class=\"scroll\"><table>\n<tr>{}</tr>\n",
        table.header.iter().map(heading).collect::<String>()
    );
    for (row, (_, status)) in table.rows.iter().zip(&summary.cases) {
        let entry = |cell: &Cell| {
            let class = if cell.number().is_some() { " class=\"number\"" } else { "" };
            format!("<td{class}>{}</td>", encode_text(&cell.short()))
        };
        let class = if let Status::Complete(_) = status {
            String::new()
        } else {
            format!(" class=\"{}\"", status.word())
        };
        html += &format!("<tr{class}>{}</tr>\n", row.iter().map(entry).collect::<String>());
    }
    html + "</table></div>"
}
