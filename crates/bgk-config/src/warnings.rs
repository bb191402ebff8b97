//! What a user should know before trusting a case.

use std::fmt;

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Start};
use bgk_hydro::{Coverage, Field, Grid, Solver, Survey};

use crate::sections::closure::ClosureKeys;
use crate::values::read;
use crate::{Case, short};

/// The fractions of ‖h‖ whose removal causes a warning. The threshold at the Nyquist frequency is lower, because
/// content there means that the grid is too coarse.
const NOTABLE_REMOVAL: f64 = 1e-3;
const NOTABLE_NYQUIST: f64 = 1e-6;
/// The threshold on unresolved content, relative to the start's peak. It is above the noise of values packed into 16
/// bits.
const NOTABLE_UNRESOLVED: f64 = 1e-4;
/// The amplitude above which a warning is given. The neglected nonlinear terms are then this fraction of the linear
/// ones.
const LINEAR_LIMIT: f64 = 0.1;
/// The amplification by the projection on the slow modes that causes a warning. A slight one occurs at any τk.
const NOTABLE_GAIN: f64 = 1.5;

/// Something that does not stop a case, but may make its result differ from what the user intended.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// One word that all warnings of its kind share, such as `unresolved`.
    pub topic: &'static str,
    /// The cause and the way out.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// All warnings of a case. `stale` lists the keys of an old stored config whose defaults may be outdated.
pub(crate) fn all(case: &Case, solver: &mut Solver, stale: &[&str]) -> Vec<Warning> {
    let coverage = solver.coverage();
    let survey = solver.survey();
    let doubts = case.start_files.iter().flat_map(|file| {
        file.doubts.iter().map(|doubt| format!("in {}, {doubt}", file.path.display()))
    });
    let what = if case.initial.has_sources() { "the start's or a source's" } else { "the start's" };
    let sources = solver.source_surveys();
    let zero = sources.iter().chain([&survey]).all(|surveyed| largest_peak(*surveyed).1 == 0.0);
    let checks = [
        ("gas", (!case.doubts.is_empty()).then(|| case.doubts.join("\n  and "))),
        ("stored", stale_defaults(stale)),
        ("continuation", no_continuation(case)),
        ("zero", zero.then(|| "the start is zero everywhere, and so is the result".to_owned())),
        ("nonlinear", too_large(case, survey).or_else(|| driven_too_far(case, solver))),
        (
            "unresolved",
            unresolved(survey, "start")
                .or_else(|| sources.iter().find_map(|surveyed| unresolved(*surveyed, "source"))),
        ),
        ("nyquist", nyquist(coverage, what)),
        ("truncated", truncated(solver.closure(), coverage, what)),
        ("amplified", amplified(case, solver)),
        ("unstable", instability(case.kind.name(), solver.closure(), case.layout.grid)),
        ("choices", surprising_choices(case)),
    ];
    let found = doubts.map(|doubt| ("file", Some(doubt))).chain(checks);
    found.filter_map(|(topic, message)| Some(Warning { topic, message: message? })).collect()
}

fn stale_defaults(stale: &[&str]) -> Option<String> {
    (!stale.is_empty()).then(|| {
        format!(
            "this config is one that the first release stored, with its defaults written out, so these keep their \
             old values: {}; delete those that you did not give",
            stale.join(", ")
        )
    })
}

/// Whether the state of a closure is more than the five fields that a result can hold.
fn has_hidden_state(kind: ClosureKind, start: Start) -> bool {
    matches!(kind, ClosureKind::Grad13 | ClosureKind::R13)
        || (kind, start) == (ClosureKind::Kinetic, Start::Equilibrium)
}

/// Warns if the start is read from an earlier result, but this run does not continue that result's solution.
fn no_continuation(case: &Case) -> Option<String> {
    let projects = |kind, start| (kind, start) == (ClosureKind::Spectral, Start::Equilibrium);
    case.start_files.iter().find_map(|file| {
        let (config, time) = file.earlier.as_ref()?;
        let (kind, start, _) = read::<ClosureKeys>(config.parse::<toml::Table>().ok()?.get("closure")?).ok()?.resolve();
        let hidden = [(kind, start), (case.kind, case.start)].into_iter().find(|&(kind, start)| has_hidden_state(kind, start));
        let reason = match hidden {
            _ if *time == Some(0.0) && !projects(kind, start) => return None,
            Some((kind, _)) => format!(
                "the state of {kind} also has stress and heat flux, which a start leaves out. \
                 To go on, run the first config with a later time.end, which costs no more"
            ),
            None if projects(case.kind, case.start) => "start = \"equilibrium\" projects its fields on the slow modes anew. \
                 To go on, set closure.start = \"manifold\", or run the first config with a later time.end".to_owned(),
            None => return None,
        };
        Some(format!("this is no continuation of {}: {reason}", file.path.display()))
    })
}

fn largest_peak(survey: Survey) -> (Field, f64) {
    largest(survey.peaks, survey.concentration_peak)
}

/// The field with the largest of the five `values` and that of the `concentration`, and that value.
fn largest(values: [f64; 5], concentration: f64) -> (Field, f64) {
    Field::MIXTURE_STATE
        .into_iter()
        .zip(values.into_iter().chain([concentration]))
        .fold((Field::Density, 0.0), |top, next| if next.1 > top.1 { next } else { top })
}

fn too_large(case: &Case, survey: Survey) -> Option<String> {
    let (field, peak) = Some(largest_peak(survey)).filter(|(_, peak)| *peak > LINEAR_LIMIT)?;
    let (reference, advice) = match field {
        Field::Density | Field::Temperature => (
            "that of the gas at rest",
            "Fields are deviations from the gas at rest; for a file or a formula that includes it, set `absolute = true`",
        ),
        Field::Concentration => (
            "the fraction of the rarer species",
            "It is the deviation of the first species' mole fraction from that of the gas at rest",
        ),
        _ => ("the thermal speed", "The result is only the linear response, scaled up"),
    };
    let scale = case.layout.units.filter(|_| field != Field::Concentration).map(|units| {
        format!(" ({} {})", short(units.scale(field)), bgk_hydro::Units::symbol(field))
    });
    Some(format!(
        "the start's {field} reaches about {:.0} % of {reference}{}, which is too large for a linear theory. {advice}",
        100.0 * peak,
        scale.unwrap_or_default()
    ))
}

/// Warns if sources drive ‖h‖ beyond the linear regime. Only the last time is checked, which is when a source has had
/// its largest effect, unless it oscillates or has ended.
fn driven_too_far(case: &Case, solver: &mut Solver) -> Option<String> {
    let end = case
        .layout
        .solver_time(case.layout.times.len().checked_sub(1)?)
        .filter(|_| case.initial.has_sources())?;
    let norm = solver.at(end).ok()?.diagnostics().norm_squared().sqrt();
    (norm > LINEAR_LIMIT).then(|| {
        format!(
            "by the last time the sources have driven ‖h‖ to {}, where 1 is the gas at rest or its thermal speed. That is too large for a linear theory, so the result is only the linear response, scaled up",
            short(norm)
        )
    })
}

fn unresolved(survey: Survey, what: &str) -> Option<String> {
    let (field, error) = largest(survey.unresolved, survey.concentration_unresolved);
    let share = error / largest_peak(survey).1.max(error);
    (share > NOTABLE_UNRESOLVED).then(|| {
        format!(
            "the grid does not resolve the {what}'s {field}: what is too fine for it is about {share:.0e} of the peak; \
             use more points, or a {what} that is smoother and periodic"
        )
    })
}

fn nyquist(Coverage { nyquist_fraction: share, .. }: Coverage, what: &str) -> Option<String> {
    (share > NOTABLE_NYQUIST).then(|| format!("{share:.2e} of {what} norm lies at the Nyquist frequency and is removed; use more points"))
}

fn truncated(closure: &dyn Closure, coverage: Coverage, what: &str) -> Option<String> {
    let past =
        (coverage.removed_fraction.powi(2) - coverage.nyquist_fraction.powi(2)).max(0.0).sqrt();
    closure.cutoff().filter(|_| past > NOTABLE_REMOVAL).map(|cutoff| {
        format!(
            "{} % of {what} norm lies beyond the critical wave number {} and is removed; \
             use a smoother start, a denser gas (a smaller gas.tau or a higher gas.pressure), or closure.kind = \"kinetic\"",
            short(100.0 * past),
            short(cutoff.k)
        )
    })
}

/// Warns if the projection on the slow modes amplifies the start. The projection is oblique, and its norm grows as
/// faster modes approach the slow ones.
fn amplified(case: &Case, solver: &mut Solver) -> Option<String> {
    let norm = Some(solver.survey().norm)
        .filter(|_| case.is_spectral() && case.start == Start::Equilibrium && !case.settled)?;
    let gain = solver.at(0.0).ok()?.diagnostics().norm_squared().sqrt() / norm;
    (gain > NOTABLE_GAIN).then(|| {
        format!(
            "start = \"equilibrium\" amplifies the start {gain:.2} times: near the critical wave number its slow part is \
             cancelled at first by faster ones, which are left out; trust only late times, or use closure.kind = \"kinetic\""
        )
    })
}

/// A warning if the closure called `name` has growing modes on `grid`.
pub fn instability(name: &str, closure: &dyn Closure, grid: Grid) -> Option<String> {
    let tau = closure.gas().tau();
    let reach = grid.largest_wave_number();
    let range = closure.unstable_range().filter(|range| range.start < reach)?;
    let end = if range.end.is_finite() {
        format!("to {}", short(range.end))
    } else {
        "upward".to_owned()
    };
    Some(format!(
        "{name} is unstable from k = {} (τk = {}) {end}, and the grid reaches k = {}: those modes grow without bound",
        short(range.start),
        short(tau * range.start),
        short(reach)
    ))
}

fn surprising_choices(case: &Case) -> Option<String> {
    let chosen = case.beyond != BeyondCritical::Truncate
        || (case.start == Start::Equilibrium && case.kind != ClosureKind::Kinetic);
    match (case.kind, case.is_spectral()) {
        (ClosureKind::Kinetic, true) => Some(
            "kinetic with closure.start = \"manifold\" is the spectral closure; for the kinetic equation from local \
             equilibrium, leave closure.start out".to_owned(),
        ),
        (kind, false) if chosen => {
            Some(format!("closure.start and closure.beyond_critical are choices of the spectral closure, and do not change {kind}"))
        }
        _ => None,
    }
}
