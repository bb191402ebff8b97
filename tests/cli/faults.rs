//! Running `bgk` with the faults of `faults.c`.

use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::*;

pub fn compile(folder: &Folder) {
    if !folder.path("faults.so").exists() {
        let mut compile = folder.program("cc", "-shared -fPIC -o faults.so");
        assert!(compile.arg(project("tests/cli/faults.c")).arg("-ldl").status().unwrap().success());
    }
}

/// `line` with the faults of `faults.c`.
pub fn faulty(folder: &Folder, line: &str, faults: &[(&str, usize)]) -> Command {
    with_faults(folder, folder.program(BGK, line), faults)
}

pub fn with_faults(folder: &Folder, mut command: Command, faults: &[(&str, usize)]) -> Command {
    compile(folder);
    command.env("LD_PRELOAD", folder.path("faults.so"));
    command.envs(faults.iter().map(|(name, value)| (format!("FAULT_{name}"), value.to_string())));
    command
}

pub fn ran(mut command: Command) -> Ran {
    command.output().unwrap().into()
}

pub fn quiet(mut command: Command) -> Child {
    command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

/// Ten snapshots of 43 kB, and the bytes of their unbroken run.
pub fn ten_snapshots() -> (Folder, Vec<u8>) {
    let folder = Folder::new(BASE.replace("snapshots = 3", "snapshots = 10"));
    folder.ok("run c.toml");
    let whole = folder.bytes("out.h5");
    std::fs::remove_file(folder.path("out.h5")).unwrap();
    (folder, whole)
}

/// A run that SIGSTOP holds in the middle of its writing.
pub fn held(folder: &Folder, line: &str, faults: &[(&str, usize)]) -> Child {
    let mut run = faulty(folder, line, &[faults, &[("AFTER", 80_000), ("SIGNAL", 19)]].concat());
    let mut run = run.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    while !std::fs::read_to_string(format!("/proc/{}/status", run.id()))
        .unwrap()
        .contains("stopped")
    {
        assert!(run.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    }
    run
}

/// Lets a [`held`] run go on to its end.
pub fn released(run: Child) -> Ran {
    let pid = rustix::process::Pid::from_child(&run);
    rustix::process::kill_process(pid, rustix::process::Signal::CONT).unwrap();
    run.wait_with_output().unwrap().into()
}
