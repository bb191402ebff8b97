//! Lock files, which allow only one writer for each output.
//!
//! A lock is both the system's `flock` and a file that names its holder. Some file systems have no
//! `flock`, and Lustre's `localflock` grants it once on each host, so the name in the file decides who holds the lock.

use std::fs::{self, File, TryLockError};
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use rustix::process::{Pid, test_kill_process};

use super::files::make_parent;
use crate::failure::{Failure, Outcome};

/// A holder touches its file this often, which is the only sign of life that another host can see.
const HEARTBEAT: Duration = Duration::from_secs(20);
/// A holder that has not touched its file for this long is taken to be dead. The margin allows for clocks that differ.
const SILENCE: Duration = Duration::from_secs(300);

/// Holds `NAME.lock` beside an output.
pub struct Lock {
    path: PathBuf,
    file: Arc<File>,
    /// Dropping it ends the heartbeat.
    alive: Option<mpsc::Sender<()>>,
    heartbeat: Option<JoinHandle<()>>,
}

impl Lock {
    /// Takes the lock of `output`, or refuses.
    pub fn take(output: &Path) -> Outcome<Self> {
        Self::take_part(output, output)
    }

    /// Takes the lock of one `part` of `output`. If it is held, the error names `output`, not the part.
    pub fn take_part(part: &Path, output: &Path) -> Outcome<Self> {
        Self::attempt(part)?.map_err(|holder| {
            Failure::bad(format!(
                "another run is writing {}; wait for it, or choose another path{holder}",
                output.display()
            ))
        })
    }

    /// Waits for the lock of `output`, which other processes hold only briefly.
    pub fn wait_for(output: &Path) -> Outcome<Self> {
        let began = Instant::now();
        while began.elapsed() < SILENCE {
            if let Ok(lock) = Self::attempt(output)? {
                return Ok(lock);
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        Self::take(output)
    }

    /// Tries once to take the lock. The inner error is the end of a message, which names the holder if it is known.
    fn attempt(output: &Path) -> Outcome<Result<Self, String>> {
        make_parent(output)?;
        let mut path = output.as_os_str().to_owned();
        path.push(".lock");
        let path = PathBuf::from(path);
        let us = format!("{} on {}", std::process::id(), host());
        let open = || File::options().read(true).append(true).create(true).open(&path);
        loop {
            let mut file = open().map_err(Failure::writing(output))?;
            let locked = match file.try_lock() {
                Err(TryLockError::WouldBlock) => {
                    return Ok(Err(holder(&path)
                        .map_or(String::new(), |name| format!(". It is process {name}"))));
                }
                result => result.is_ok(),
            };
            let earlier = holder(&path);
            // The last holder may have deleted the file after we opened it.
            if !is_at(&file, &path) {
                continue;
            }
            let first = match earlier {
                None => {
                    let claimed = file.write_all(format!("{us}\n").as_bytes());
                    claimed
                        .map_err(Failure::writing(output))
                        .inspect_err(|_| drop(fs::remove_file(&path)))?;
                    holder(&path).unwrap_or_default()
                }
                Some(name) => {
                    // If a second `flock` on the file is refused, `flock` works here, and a live holder on this host
                    // would have blocked the first one.
                    let trusted = locked
                        && open().is_ok_and(|again| {
                            matches!(again.try_lock(), Err(TryLockError::WouldBlock))
                        });
                    if name == us || has_ended(&name, &file, trusted) {
                        fs::remove_file(&path).map_err(Failure::writing(&path))?;
                        continue;
                    }
                    name
                }
            };
            return Ok(match first == us {
                true => Ok(Self::keep_alive(path, file)),
                false => Err(format!(
                    ". If process {first} has ended, delete {} or wait {} minutes",
                    path.display(),
                    SILENCE.as_secs() / 60
                )),
            });
        }
    }

    fn keep_alive(path: PathBuf, file: File) -> Self {
        let file = Arc::new(file);
        let (alive, released) = mpsc::channel();
        let held = Arc::downgrade(&file);
        let beat = move || {
            while released.recv_timeout(HEARTBEAT) == Err(RecvTimeoutError::Timeout) {
                held.upgrade().map(|file| file.set_modified(SystemTime::now()));
            }
        };
        // Without the thread a long run could be taken for dead, and would then refuse to publish.
        let heartbeat = std::thread::Builder::new().stack_size(1 << 16).spawn(beat).ok();
        Self { path, file, alive: Some(alive), heartbeat }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if is_at(&self.file, &self.path) {
            let _ = fs::remove_file(&self.path);
        }
        self.alive = None;
        self.heartbeat.take().map(JoinHandle::join);
    }
}

fn host() -> String {
    rustix::system::uname().nodename().to_string_lossy().into_owned()
}

/// Whether `path` still names the open `file`.
fn is_at(file: &File, path: &Path) -> bool {
    file.metadata().is_ok_and(|ours| fs::metadata(path).is_ok_and(|now| now.ino() == ours.ino()))
}

/// The first name in the lock file. If two processes append their names to an empty file at once, the first name wins.
fn holder(path: &Path) -> Option<String> {
    let text = String::from_utf8_lossy(&fs::read(path).ok()?).replace('\0', "");
    Some(text.lines().next()?.chars().take(300).collect())
}

/// Whether the process `name` is known to be gone. `trusted` means that we hold a working `flock`, which rules out a
/// live holder on this host. A file that names no process is not ours to delete.
fn has_ended(name: &str, file: &File, trusted: bool) -> bool {
    let process = name.split_once(" on ").and_then(|(pid, host)| {
        Some((Pid::from_raw(pid.parse().ok().filter(|&pid| pid > 0)?)?, host))
    });
    let Some((pid, its_host)) = process else { return false };
    let silent = file
        .metadata()
        .and_then(|file| file.modified())
        .is_ok_and(|touched| touched.elapsed().is_ok_and(|age| age >= SILENCE));
    silent
        || (its_host == host()
            && (trusted || test_kill_process(pid) == Err(rustix::io::Errno::SRCH)))
}
