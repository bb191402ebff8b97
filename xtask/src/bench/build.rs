//! A cold `make run`, against that of the first release.

use super::lab::{Lab, output, without_cargo_variables};
use super::{Row, SECONDS, Target};
use crate::Result;

const FIRST_RELEASE: &str = "16704e3";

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
        peer: "the first release",
        figures: [cold("HEAD")?, cold(FIRST_RELEASE)?],
        unit: SECONDS,
        target: Target::Within(0.75),
        difference: None,
    }
    .print()
}
