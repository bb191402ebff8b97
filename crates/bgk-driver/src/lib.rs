//! The `bgk` command: runs and campaigns from TOML files, and tables of the spectrum.
//!
//! The command parses flags, calls `bgk-jobs`, and prints or draws what comes back. Other programs use
//! that crate, or those below it.
//!
//! ```
//! assert_eq!(bgk_driver::main(["bgk", "critical", "--tau", "0.1"]), 0);
//! assert_eq!(bgk_driver::main(["bgk", "critical", "--tau", "-1"]), 2);
//! ```

mod cli;
mod commands;
mod console;
mod figures;
mod released;
mod signals;

use std::ffi::OsString;

use clap::Parser;

pub use released::calls;
pub use signals::end_by_signal;

/// Runs the command line `arguments`, of which the first is the program's name.
///
/// It returns the exit status: 0, or 2 for bad input, or 1 for a failure. `bgk run` installs signal
/// handlers and sizes rayon's global pool, which last for the process.
pub fn main(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    match cli::Cli::try_parse_from(arguments) {
        Ok(cli) => {
            commands::dispatch(cli.command).map_or_else(|failure| console::report(&failure), |()| 0)
        }
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { 2 } else { 0 }
        }
    }
}
