//! `bgk compare`.

use std::path::PathBuf;

use bgk_config::{Config, stem};
use bgk_jobs::{Outcome, aligned, runs, start_threads};

use super::destination::{Destination, beside};
use super::terminal::Terminal;
use crate::cli::CompareArgs;
use crate::{console, figures};

pub fn compare(args: &CompareArgs) -> Outcome {
    start_threads(None)?;
    let config = Config::load(&args.config, &args.set)?;
    let [csv, picture] = paths(args, &config);
    let csv = Destination::new(csv, args.force)?;
    let picture = Destination::picture(picture, args.force)?;

    let compared = runs::comparison(&config, &Terminal::new(true))?;
    for (title, part) in compared.parts() {
        console::print(format!("{title}, as ‖h − h_kinetic‖/‖h_kinetic‖:\n{}\n", aligned(&part)))?;
    }
    csv.write(&bgk_jobs::csv(&compared.table()))?;
    picture.draw(&figures::compare::figure(&compared))
}

fn paths(args: &CompareArgs, config: &Config) -> [PathBuf; 2] {
    let Some(path) = &args.output else {
        return ["-compare.csv", "-compare.png"].map(|suffix| beside(config.output(), suffix));
    };
    let format = if path.extension().is_some_and(|format| format.eq_ignore_ascii_case("svg")) {
        ".svg"
    } else {
        ".png"
    };
    [".csv", format].map(|suffix| {
        let mut name = stem(path, &["csv", "png", "svg"]);
        name.push(suffix);
        name.into()
    })
}
