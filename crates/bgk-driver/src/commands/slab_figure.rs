//! The picture of `bgk slab`.

use bgk_closure::Model;
use bgk_config::{Word, short};
use bgk_plot::{Color, Figure, Plot, Series, markup};
use bgk_slab::{Problem, Theory};

use bgk_jobs::Rows as Table;

pub fn title(model: Model, problem: Problem, accommodation: f64) -> String {
    let omega = problem.omega().map(|omega| format!(", ω = {} p/μ", short(omega)));
    format!("{model}, accommodation {}{}", short(accommodation), omega.unwrap_or_default())
}

/// A panel for each of `columns`: over δ, or across the gap if a profile has so many `points`.
pub fn figure(
    table: &Table,
    columns: &[&str],
    theories: &[Theory],
    points: Option<usize>,
) -> Figure {
    let numbers =
        |name: &str| Vec::from_iter(table.select([name.to_owned()].into_iter()).column(0));
    let deltas = numbers("delta");
    let each = table.rows.len() / theories.len();
    let (across, length) =
        points.map_or((deltas.clone(), each), |points| (numbers("position"), points));
    let panel = |name: &&str| {
        let values = numbers(name);
        let curve = |first: usize| {
            let mut pairs = Vec::from_iter((first..first + length).map(|n| (across[n], values[n])));
            pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (x, y): (Vec<f64>, Vec<f64>) = pairs.into_iter().unzip();
            let theory = theories[first / each];
            let series = if length == 1 { Series::points(x, y) } else { Series::line(x, y) };
            let series = if theory == Theory::Kinetic { series } else { series.dashed() };
            match points {
                Some(_) => series.color(Color::series(first % each / length)).label(format!(
                    "δ = {}, {}",
                    short(deltas[first]),
                    theory.word()
                )),
                None => series.label(theory.word()),
            }
        };
        let plot =
            Plot::new().all_series((0..values.len()).step_by(length).map(curve)).y_label(*name);
        match points {
            Some(_) => plot.x_label(markup("$x$/$H$")),
            None if values.iter().all(|value| *value > 0.0) && columns.len() < 4 => {
                plot.x_label(markup("$δ$")).x_log().y_log()
            }
            None => plot.x_label(markup("$δ$")).x_log(),
        }
    };
    Figure::new().panels(columns.iter().map(panel)).columns(columns.len().min(2)).shared_legend()
}
