//! Each kernel of our own against the library that it replaces, in a whole call.
//!
//! The peer is the same program with that kernel's control switched on. A kernel stays only while it meets the target.

use std::process::Command;

use super::lab::{Lab, output};
use super::python::install;
use super::runs::{ALL_MODES, NAVIER_STOKES};
use super::shapes::line;
use super::{Row, SECONDS, Target};
use crate::Result;

const LEAST_GAIN: f64 = 1.2;

pub fn measure(lab: &Lab) -> Result<()> {
    let row = |control: &str, work: &str, peer: &str, time: &dyn Fn(&str) -> Result<f64>| {
        Row {
            work: &format!("`{control}`: {work}"),
            peer,
            figures: lab.medians(|| time(""), || time(control))?,
            unit: SECONDS,
            target: Target::Faster(LEAST_GAIN),
            difference: None,
        }
        .print()
    };
    let under = |control: &str, mut command: Command| {
        command.env("BGK_CONTROL", control);
        command
    };

    install(lab)?;
    for (control, work, peer, script) in [
        (
            "transforms",
            "five fields of 128³ in memory, every mode",
            "rustfft",
            "package.py fields 128 0.01 0.05",
        ),
        ("transforms", "the same of 127³", "rustfft", "package.py fields 127 0.01 0.05"),
        (
            "blocks",
            "hard spheres, from nothing to all answers",
            "faer",
            "light.py ready model=hard-spheres",
        ),
    ] {
        let time =
            |control: &str| Ok(output(&mut under(control, lab.python(script)))?.trim().parse()?);
        row(control, work, peer, &time)?;
    }

    let fluid = format!("{ALL_MODES} {NAVIER_STOKES}");
    for (control, work, peer, settings) in [
        ("lines", "a run on 2²¹ points in a line", "rustfft", format!("{fluid} {}", line(1 << 21))),
        (
            "lines",
            "the same on 2,097,143 (a prime)",
            "rustfft",
            format!("{fluid} {}", line(2_097_143)),
        ),
        (
            "deflate",
            "128³ with gzip, spectral, τ = 0.1",
            "libdeflate, level 1",
            "output.gzip=1".to_owned(),
        ),
        (
            "deflate",
            "the same, Navier–Stokes, every mode",
            "libdeflate, level 1",
            format!("{fluid} output.gzip=1"),
        ),
    ] {
        row(control, work, peer, &|control| lab.time("ours", under(control, lab.bgk(&settings))))?;
    }
    Ok(())
}
