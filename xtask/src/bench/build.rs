//! A cold `make run`, against that of the last release.

use super::lab::{Lab, output, without_cargo_variables};
use super::{Row, SECONDS, Target};
use crate::Result;

const RELEASE: &str = "ca62595";

/// Each is a fresh clone whose crates have been fetched, and is built once.
pub fn measure(lab: &Lab) -> Result<()> {
    let cold = |commit: &str| {
        lab.clear("clone")?;
        output(lab.command("git", "clone --quiet").arg(lab.root()).arg("clone"))?;
        let inside = |program, line: &str| {
            let mut command = without_cargo_variables(lab.command(program, line));
            command.current_dir(lab.path("clone")).env_remove("CARGO_TARGET_DIR");
            command
        };
        output(&mut inside("git", &format!("checkout --quiet {commit}")))?;
        output(&mut inside("cargo", "fetch --locked"))?;
        lab.time("ours", inside("make", "run"))
    };
    Row {
        work: "a cold `make run`",
        peer: "the last release",
        figures: [cold("HEAD")?, cold(RELEASE)?],
        unit: SECONDS,
        target: Target::Within(1.5),
        difference: None,
    }
    .print()
}
