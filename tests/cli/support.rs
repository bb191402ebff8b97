//! A scratch folder in which `bgk` runs.

use std::collections::BTreeMap;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const BGK: &str = env!("CARGO_BIN_EXE_bgk");

/// A small run with every kind of mode in it.
pub const BASE: &str = r#"[gas]
tau = 0.1

[domain]
points = [12, 10, 9]

[[initial]]
kind = "gaussian"
field = "density"
amplitude = 1e-3
width = 1.2

[[initial]]
kind = "wave"
field = "velocity_y"
amplitude = 1e-3
mode = [2, 0, 0]

[time]
end = 2.0
snapshots = 3

[output]
path = "out.h5"
"#;

/// One wave on a line, under the kinetic equation.
pub const LINE: &str = "gas.tau = 0.1
closure.kind = 'kinetic'
domain.points = [16, 1, 1]
initial = [{ kind = 'wave', field = 'density', amplitude = 1e-3, mode = [1, 0, 0] }]
time.at = [0.0, 1.0]
output.path = 'out.h5'
";

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

pub struct Folder(tempfile::TempDir);

pub struct Ran {
    /// The exit status, or minus the signal that ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code().or(output.status.signal().map(|signal| -signal)),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

impl Ran {
    /// Asserts the exit status, and that stderr has each of `words`.
    #[track_caller]
    pub fn ends(self, status: i32, words: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{}{}", self.stdout, self.stderr);
        assert!(!self.stderr.contains("panicked"), "{}", self.stderr);
        for word in words {
            assert!(self.stderr.contains(word), "no `{word}` in:\n{}", self.stderr);
        }
        self
    }

    #[track_caller]
    pub fn prints(self, words: &[&str]) -> Self {
        words.iter().for_each(|word| {
            assert!(self.stdout.contains(word), "no `{word}` in:\n{}", self.stdout)
        });
        self
    }
}

impl Folder {
    /// A folder with `config` in `c.toml`.
    pub fn new(config: impl AsRef<[u8]>) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("c.toml", config);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// The sorted names in the folder `inner` that end in `suffix`.
    pub fn list(&self, inner: &str, suffix: &str) -> Vec<String> {
        let names = self
            .path(inner)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> = names.filter(|name| name.ends_with(suffix)).collect();
        names.sort();
        names
    }

    /// `program` with the words of `line`.
    pub fn program(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(line.split_whitespace());
        command
    }

    pub fn bgk(&self, line: &str) -> Ran {
        self.program(BGK, line).output().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Ran {
        self.bgk(line).ends(0, &[])
    }

    /// Asserts that `line` is refused as bad input, in these words, and that nothing is written.
    #[track_caller]
    pub fn refuses(&self, line: &str, words: &[&str]) {
        let before = self.list("", "");
        self.bgk(line).ends(2, words);
        assert_eq!(self.list("", ""), before);
    }

    /// Every dataset of an HDF5 file.
    pub fn data(&self, name: &str) -> BTreeMap<String, Vec<f64>> {
        let file = self.open(name);
        let read =
            |dataset: hdf5::Dataset| (dataset.name()[1..].to_owned(), dataset.read_raw().unwrap());
        file.datasets().unwrap().into_iter().map(read).collect()
    }

    pub fn set_format_version(&self, name: &str, version: u32) {
        let file = hdf5::File::with_options()
            .with_fapl(|access| access.file_locking(false))
            .open_rw(self.path(name))
            .unwrap();
        file.attr("format_version").unwrap().write_scalar(&version).unwrap();
        file.close().unwrap();
    }

    /// Without HDF5's lock, which a child of another test could inherit.
    pub fn open(&self, name: &str) -> hdf5::File {
        hdf5::File::with_options()
            .with_fapl(|access| access.file_locking(false))
            .open(self.path(name))
            .unwrap()
    }
}

#[track_caller]
pub fn assert_close(got: &[f64], want: impl IntoIterator<Item = f64>, tolerance: f64) {
    let want: Vec<f64> = want.into_iter().collect();
    assert_eq!(got.len(), want.len());
    for (n, (got, want)) in got.iter().zip(want).enumerate() {
        bgk_reference::assert_absolute(*got, want, tolerance, n);
    }
}
