//! Words and numbers for a terminal.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use bgk_jobs::{Failure, Outcome};

/// Writes to stdout. A reader that has gone, such as `head`, is no failure.
pub fn print(text: impl AsRef<[u8]>) -> Outcome {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::failed(format!("cannot write to stdout: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to stderr, in one piece, so that the lines of several ranks do not mix.
pub fn tell(line: impl Display) {
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn warn(message: impl Display) {
    tell(format!("warning: {message}"));
}

/// Prints the message of `failure`, and gives the exit status.
pub fn report(failure: &Failure) -> u8 {
    tell(format!("error: {failure}"));
    if matches!(failure, Failure::BadInput(_)) { 2 } else { 1 }
}
