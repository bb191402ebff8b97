//! `bgk init`.

use std::path::Path;

use bgk_config::TEMPLATE;

use super::destination::Destination;
use crate::console;
use bgk_jobs::Outcome;

pub fn init(path: &Path, force: bool) -> Outcome {
    if path == Path::new("-") {
        return console::print(TEMPLATE);
    }
    Destination::new(path.to_owned(), force)?.write(TEMPLATE.as_bytes())?;
    console::tell(format!("next: bgk run {}", path.display()));
    Ok(())
}
