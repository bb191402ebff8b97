//! A program that was written against `bgk_driver::calls` still compiles and works.
//!
//! Those names are re-exports from another crate, which cargo-semver-checks cannot follow.

use std::path::{Path, PathBuf};

use bgk_config::{Comparison, Config};
use bgk_driver::calls::{
    Catalogue, Earlier, Entry, Failure, LazyRun, Monitor, check_room, compare, on_threads, open,
    run, select,
};
use bgk_hydro::Attribute;
use bgk_hydro::output::{Layout, OutputError, Picks};

use crate::support::{BASE, Folder};

/// It has only the methods that the release required.
struct Quiet;

impl Monitor for Quiet {
    fn warn(&self, _: &str) {}
    fn case_failed(&self, _: &str) {}
    fn begin(&self, _: usize, _: &'static str) {}
    fn advance(&self) {}
    fn before_writing(&self) {}
    fn stop_requested(&self) -> bool {
        false
    }
}

#[test]
fn the_released_calls_run_open_and_compare() -> Result<(), Failure> {
    let folder = Folder::new(BASE);
    let path = folder.path("out.h5");
    let config = Config::load(&folder.path("c.toml"), &[])?.with_output(path.clone());
    on_threads(Some(1), || run(config.clone(), Earlier::from_flags(false, false), &Quiet))?;
    let again = run(config.clone(), Earlier::Refuse, &Quiet);
    assert!(matches!(again, Err(Failure::BadInput(message)) if message.contains("`--force`")));
    assert_eq!(
        [Earlier::Replace, Earlier::Resume],
        [(true, false), (false, true)].map(|(force, resume)| Earlier::from_flags(force, resume))
    );

    let Catalogue { swept, cases, .. } = open(&path, &Quiet)?;
    let _: Option<Vec<(String, Vec<toml::Value>)>> = swept;
    let Ok::<_, &'static str>(Entry { path: stored, layout, attributes, written, .. }) =
        cases.into_iter().next().unwrap()
    else {
        panic!("the case is missing");
    };
    let _: (&Layout, Vec<(&'static str, Attribute)>) = (&layout, attributes);
    assert_eq!((stored, written), (Some::<PathBuf>(path.clone()), None::<Vec<usize>>));

    let nothing: &[Picks] = &[];
    let sink = |_: usize, _: &[f64]| Ok::<(), OutputError>(());
    assert!(select(Path::new(&path), "another fingerprint", "time", nothing, sink).is_err());
    let lazy = LazyRun::new(config.clone(), Some(1));
    assert_eq!(lazy.catalogue(&Quiet)?.cases.len(), 1);

    let mut comparison = Comparison::new(&config)?;
    compare(&config, &mut comparison, &Quiet)?;
    assert_eq!(comparison.rows().len(), layout.times.len());
    assert!(!matches!(check_room(u64::MAX), Ok(()) | Err(Failure::Failed(_) | Failure::Stopped)));
    Ok(())
}
