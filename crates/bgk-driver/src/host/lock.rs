//! One writer for each output.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rustix::process::{Pid, test_kill_process};

use super::files::make_parent;
use crate::failure::{Failure, Outcome};

/// Holds `NAME.lock` beside an output. The system frees the lock if the process dies.
pub struct Lock {
    path: PathBuf,
    _file: File,
}

impl Lock {
    /// Takes the lock of `output`, or refuses.
    pub fn take(output: &Path) -> Outcome<Self> {
        Self::take_part(output, output)
    }

    /// Takes the lock of one `part` of `output`, or refuses in the name of the whole.
    pub fn take_part(part: &Path, output: &Path) -> Outcome<Self> {
        Self::attempt(part)?.map_err(|holder| {
            Failure::bad(format!(
                "another run is writing {}; wait for it, or choose another path{holder}",
                output.display()
            ))
        })
    }

    /// Takes the lock of `output`, which others hold only briefly.
    pub fn wait_for(output: &Path) -> Outcome<Self> {
        for _ in 0..6000 {
            if let Ok(lock) = Self::attempt(output)? {
                return Ok(lock);
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        Self::take(output)
    }

    /// The lock, or what can be said of who holds it.
    fn attempt(output: &Path) -> Outcome<Result<Self, String>> {
        make_parent(output)?;
        let mut path = output.as_os_str().to_owned();
        path.push(".lock");
        let path = PathBuf::from(path);
        loop {
            let file = File::options()
                .read(true)
                .append(true)
                .create(true)
                .open(&path)
                .map_err(Failure::writing(output))?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return Ok(Err(String::new())),
                Err(TryLockError::Error(_)) => {
                    if let Some(holder) = claim(&file, &path).map_err(Failure::writing(&path))? {
                        return Ok(Err(format!(
                            ". If process {holder} has ended, delete {}",
                            path.display()
                        )));
                    }
                }
            }
            // The last holder may have deleted the file after we opened it.
            let ours = file.metadata().map_err(Failure::writing(&path))?.ino();
            if fs::metadata(&path).is_ok_and(|now| now.ino() == ours) {
                return Ok(Ok(Self { path, _file: file }));
            }
        }
    }
}

/// Where the file system has no locks, each process appends its name, and the first that may still
/// be alive holds the output. This gives that one, unless it is us.
fn claim(mut file: &File, path: &Path) -> std::io::Result<Option<String>> {
    let host = rustix::system::uname().nodename().to_string_lossy().into_owned();
    let us = format!("{} on {host}", std::process::id());
    let holder = || {
        let dead = |name: &str| {
            let pid = name
                .strip_suffix(&format!(" on {host}"))
                .and_then(|pid| Pid::from_raw(pid.parse::<u32>().ok()?.try_into().ok()?));
            pid.is_some_and(|pid| test_kill_process(pid) == Err(rustix::io::Errno::SRCH))
        };
        fs::read_to_string(path)
            .unwrap_or_default()
            .lines()
            .find(|name| !dead(name))
            .map(str::to_owned)
    };
    if holder().is_none() {
        file.write_all(format!("{us}\n").as_bytes())?;
    }
    Ok(holder().filter(|name| *name != us))
}

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}
