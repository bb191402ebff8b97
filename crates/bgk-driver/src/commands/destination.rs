//! A small file that a command writes: checked before the work, and written whole.

use std::path::{Path, PathBuf};

use bgk_config::stem;
use bgk_plot::{Figure, Format};
use bgk_table::Spelling;

use crate::cli::PictureArgs;
use crate::console;
use bgk_jobs::write_whole;
use bgk_jobs::{Failure, Outcome};

pub struct Destination(PathBuf);

impl Destination {
    pub fn new(path: PathBuf, force: bool) -> Outcome<Self> {
        if !force && path.symlink_metadata().is_ok() {
            Err(Failure::exists(&path, Spelling::Flags))
        } else {
            Ok(Self(path))
        }
    }

    pub fn picture(path: PathBuf, force: bool) -> Outcome<Self> {
        Format::of(&path).map_err(Failure::bad)?;
        Self::new(path, force)
    }

    /// The file of `--plot`, if that was given.
    pub fn optional(args: &PictureArgs, default: &str) -> Outcome<Option<Self>> {
        args.plot
            .clone()
            .map(|path| Self::picture(path.unwrap_or(default.into()), args.force))
            .transpose()
    }

    pub fn write(&self, bytes: &[u8]) -> Outcome {
        write_whole(&self.0, bytes)?;
        console::tell(format!("wrote {}", self.0.display()));
        Ok(())
    }

    pub fn draw(&self, figure: &Figure) -> Outcome {
        match Format::of(&self.0)? {
            Format::Png => self.write(&figure.to_png()?),
            _ => self.write(figure.to_svg()?.as_bytes()),
        }
    }
}

/// The name of `result` with `suffix` in place of its extension, if it has one that results have.
pub fn beside(result: &Path, suffix: &str) -> PathBuf {
    let mut name = stem(result, &["h5", "hdf5", "hdf", "he5", "nc", "nc4"]);
    name.push(suffix);
    name.into()
}
