//! Describing a result.

use std::path::Path;

use bgk_config::{Word, hides_defaults, short};
use bgk_hydro::output::Reader;

use crate::failure::Outcome;
use crate::job::overview;
use crate::monitor::Monitor;
use crate::text::{bytes, labelled};

/// A description of the result at `path` that ends in its resolved config, or only that config.
pub fn info(path: &Path, only_config: bool, monitor: &dyn Monitor) -> Outcome<String> {
    let result = Reader::open(path)?;
    let layout = result.layout()?;
    if only_config {
        if hides_defaults(&layout.config) {
            monitor.warn(
                "the first release stored this config with its defaults written out, so closure.start, gas.molar_mass \
                 and the like do not follow when another key changes; delete those that you did not give",
            );
        }
        return Ok(layout.config);
    }
    let complete = result.complete()?;
    let total = layout.times.len();
    let size = bytes(path.metadata().map_or(0, |file| file.len()));
    let packing = layout.gzip.map_or(String::new(), |level| format!(", gzip {level}"));
    let mut lines = vec![
        ("file", format!("{}, {size}, {}{packing}", path.display(), layout.precision.word())),
        (
            "format",
            format!(
                "version {}, written by bgk {}",
                result.format_version(),
                result.program_version()?
            ),
        ),
    ];
    lines.extend(overview::of_layout(&layout));
    lines.extend(overview::of_coverage(result.coverage(), layout.grid));
    if complete < total {
        lines.push((
            "unfinished",
            format!("{complete} of {total} snapshots; `bgk run --resume` finishes it"),
        ));
    } else if let [first, .., last] = result.series("norm_squared")?[..] {
        lines.push((
            "norm",
            format!("‖h‖ goes from {} to {}", short(first.sqrt()), short(last.sqrt())),
        ));
    }
    Ok(format!("{}\n{}", labelled(&lines), layout.config))
}
