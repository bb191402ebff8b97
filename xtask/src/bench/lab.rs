//! The programs under test, and how they are timed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use tempfile::TempDir;

use crate::Result;

/// The peers' problem. Rows change it with `--set`.
const CONFIG: &str = r#"
gas.tau = 0.1
domain.points = 128
initial = [{ kind = "gaussian", field = "density", amplitude = 1e-3, width = 0.3 }]
time = { end = 2.0, snapshots = 11 }
output.path = "ours/out.h5"
"#;

pub struct Lab {
    root: PathBuf,
    bgk: PathBuf,
    venv: PathBuf,
    scratch: TempDir,
    repeats: usize,
}

/// Runs a command to its end, and gives what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let done = command.output().map_err(|error| format!("cannot run {name}: {error}"))?;
    if !done.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&done.stderr)).into()
        );
    }
    Ok(String::from_utf8_lossy(&done.stdout).into_owned())
}

/// What cargo sets for this program would make another cargo rebuild some dependencies.
pub fn without_cargo_variables(mut command: Command) -> Command {
    for (name, _) in std::env::vars_os() {
        if name.to_str().is_some_and(|name| {
            name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")
        }) {
            command.env_remove(name);
        }
    }
    command
}

pub fn seconds(work: impl FnOnce() -> Result<()>) -> Result<f64> {
    let began = Instant::now();
    work()?;
    Ok(began.elapsed().as_secs_f64())
}

impl Lab {
    pub fn set_up(scratch: &Path, repeats: usize) -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let target = root.join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()));
        let scratch = tempfile::tempdir_in(scratch).map_err(|error| {
            format!("cannot use {}: {error}; choose another --scratch", scratch.display())
        })?;
        fs::write(scratch.path().join("bench.toml"), CONFIG)?;
        let lab = Self {
            bgk: target.join("release/bgk"),
            venv: target.join("bench-venv"),
            root,
            scratch,
            repeats,
        };
        eprintln!("building bgk and installing the peers");
        let mut build = without_cargo_variables(Command::new(env!("CARGO")));
        output(build.args(["build", "--release", "--bin", "bgk"]).current_dir(&lab.root))?;
        lab.install("numpy scipy h5py")?;
        Ok(lab)
    }

    pub fn install(&self, packages: &str) -> Result<()> {
        let mut install = Command::new(self.root.join("xtask/scripts/venv"));
        install.current_dir(&self.root);
        output(install.arg(&self.venv).args(packages.split(' ')).env("CC", "mpicc")).map(drop)
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// `program` with the words of `line`, in the scratch folder.
    pub fn command(&self, program: impl AsRef<Path>, line: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.scratch.path()).args(line.split_whitespace());
        command
    }

    /// A script of `peers/`, then its arguments.
    pub fn python(&self, line: &str) -> Command {
        let (script, arguments) = line.split_once(' ').unwrap_or((line, ""));
        let mut command = self.command(self.venv.join("bin/python"), "");
        command.arg(self.root.join("xtask/peers").join(script)).args(arguments.split_whitespace());
        // Settings that would hold a current NumPy back.
        command.env_remove("OPENBLAS_CORETYPE").env_remove("OPENBLAS_L2_SIZE");
        command
    }

    /// `bgk run`, where each word of `settings` is a flag, or else a `KEY=VALUE` to set.
    pub fn bgk(&self, settings: &str) -> Command {
        let mut command = self.command(&self.bgk, "run bench.toml");
        for word in settings.split_whitespace() {
            command.arg(if word.starts_with("--") {
                word.to_owned()
            } else {
                format!("--set={word}")
            });
        }
        command
    }

    /// The number that `measure.py` prints.
    pub fn measure(&self, line: &str) -> Result<f64> {
        self.number(&format!("measure.py {line}"))
    }

    /// The number that a script prints.
    pub fn number(&self, line: &str) -> Result<f64> {
        Ok(output(&mut self.python(line))?.trim().parse()?)
    }

    pub fn peak_memory(&self, settings: &str) -> Result<f64> {
        let run = self.bgk(settings);
        let mut measure = self.python("measure.py memory");
        self.clear("ours")?;
        Ok(output(measure.arg(run.get_program()).args(run.get_args()))?.trim().parse()?)
    }

    /// Empties a folder, which is never timed.
    pub fn clear(&self, folder: &str) -> Result<()> {
        let _ = fs::remove_dir_all(self.path(folder));
        Ok(fs::create_dir(self.path(folder))?)
    }

    /// The wall time of `command`, which writes into `folder`, from its start to its exit.
    pub fn time(&self, folder: &str, mut command: Command) -> Result<f64> {
        self.clear(folder)?;
        seconds(|| output(&mut command).map(drop))
    }

    pub fn ours(&self, settings: &str) -> Result<f64> {
        self.time("ours", self.bgk(settings))
    }

    /// The medians of two measurements that are taken in turn, after one round to warm up. A slow
    /// pair is taken three times, or as often as fits in a minute.
    pub fn medians(
        &self,
        mut a: impl FnMut() -> Result<f64>,
        mut b: impl FnMut() -> Result<f64>,
    ) -> Result<[f64; 2]> {
        let round = seconds(|| a().and(b()).map(drop))?;
        let repeats = self.repeats.min(((60.0 / round) as usize).max(3));
        let pairs = (0..repeats).map(|_| Ok([a()?, b()?])).collect::<Result<Vec<_>>>()?;
        Ok([0, 1].map(|side| {
            let mut figures: Vec<f64> = pairs.iter().map(|pair| pair[side]).collect();
            figures.sort_by(f64::total_cmp);
            figures[figures.len() / 2]
        }))
    }
}
