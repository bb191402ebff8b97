//! Writing small files.

use std::io::Write;
use std::path::Path;

use crate::failure::{Failure, Outcome};

/// Creates the folder that `path` is in.
pub fn make_parent(path: &Path) -> Outcome {
    let folder = path.parent().unwrap_or(Path::new(""));
    std::fs::create_dir_all(folder).map_err(|error| {
        Failure::failed(format!("cannot create the folder {}: {error}", folder.display()))
    })
}

/// Writes a file atomically: the bytes go to a temporary file, which is synced and then renamed to `path`.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Outcome {
    make_parent(path)?;
    let temporary = bgk_hydro::output::scratch_path(path);
    let write = || {
        let mut file = std::fs::File::create(&temporary)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        std::fs::rename(&temporary, path)
    };
    write().map_err(Failure::writing(path)).inspect_err(|_| drop(std::fs::remove_file(&temporary)))
}
