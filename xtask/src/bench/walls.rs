//! Sources, and a gas between plates.

use super::lab::Lab;
use super::python::install;
use super::runs::ALL_MODES;
use super::{MILLISECONDS, Row, SECONDS, Target};
use crate::Result;

pub fn measure(lab: &Lab) -> Result<()> {
    let source = |width: f64, signal: &str| {
        format!(
            "source=[{{kind='gaussian',field='velocity_x',amplitude=1e-3,width={width},{signal}}}]"
        )
    };
    let harmonic = "signal='harmonic',omega=2";
    let every = format!("{ALL_MODES} closure.kind=kinetic");
    let kinetic = "closure.kind=kinetic";
    let spheres = "closure.kind=kinetic gas.model=hard-spheres";
    let settled = source(0.3, harmonic) + " time.settled=true";
    for (work, settings, source) in [
        ("spectral, τ = 0.1, with a harmonic force", "", source(0.3, harmonic)),
        ("spectral, every mode, with a step", ALL_MODES, source(0.05, "signal='step'")),
        ("kinetic, every mode, with a harmonic force", &every, source(0.05, harmonic)),
        ("kinetic, τ = 0.1, with a harmonic force", kinetic, source(0.3, harmonic)),
        ("kinetic, hard spheres, with a harmonic force", spheres, source(0.3, harmonic)),
        ("kinetic, hard spheres, settled under that force", spheres, settled),
        (
            "Navier–Stokes, with a pulse",
            "closure.kind=navier-stokes",
            source(0.3, "signal='pulse',duration=0.3"),
        ),
    ] {
        let figures =
            lab.medians(|| lab.ours(&format!("{settings} {source}")), || lab.ours(settings))?;
        Row {
            work: &format!("128³, {work}"),
            peer: "without",
            figures,
            unit: SECONDS,
            target: Target::Within(1.5),
            difference: None,
        }
        .print()?;
    }

    install(lab)?;
    lab.install("mpmath")?;
    let bgk = ["couette", "heat", "channel", "sound"].map(|problem| (problem, "bgk", 100.0));
    for (problem, model, goal) in bgk.into_iter().chain([
        ("heat", "air", 1.0),
        ("heat", "hard-spheres", 1.0),
        ("sound", "hard-spheres", 1.0),
    ]) {
        let time = |side| lab.number(&format!("walls.py {side} {problem} {model}"));
        Row {
            work: &format!("200 gaps: `{problem}`, {model}"),
            peer: "one gap of `slab.py`",
            figures: lab.medians(|| time("ours"), || time("peer"))?,
            unit: MILLISECONDS,
            target: Target::Faster(goal),
            difference: None,
        }
        .print()?;
    }
    Ok(())
}
