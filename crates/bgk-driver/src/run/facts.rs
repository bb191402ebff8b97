//! What the commands say about a run.

use bgk_closure::{BeyondCritical, Closure, ClosureKind, Gas, Model, Spectral, Start};
use bgk_hydro::output::Layout;
use bgk_hydro::{Coverage, Grid};
use bgk_spectrum::Ending;

use crate::config::{Case, word_for};
use crate::console::{count, short};

/// A removed share of ‖h‖ above this is warned of. Content at the Nyquist frequency means that the
/// grid is too coarse, which is worth knowing sooner.
const NOTABLE_REMOVAL: f64 = 1e-3;
const NOTABLE_NYQUIST: f64 = 1e-6;

pub type Facts = Vec<(&'static str, String)>;

pub fn gas(gas: Gas, si: bool) -> String {
    let model = match gas.model() {
        Model::Bgk => Model::Bgk.to_string(),
        model => format!("{model}, Pr = {}", short(model.prandtl())),
    };
    let tau = short(gas.tau());
    if si { format!("{model}, mean free path {tau} m") } else { format!("{model}, τ = {tau}") }
}

pub fn of_case(case: &Case) -> Facts {
    let closure = match case.is_spectral() {
        true => format!(
            "{}, start = {}, beyond_critical = {}",
            case.kind,
            word_for(&case.start),
            word_for(&case.beyond)
        ),
        false => case.kind.to_string(),
    };
    let (end, tau) = (Spectral::new(case.gas).end(), case.gas.tau());
    let cause = if end.ending != Ending::EssentialSpectrum {
        format!(", where the {} branch {}", end.branch, end.ending)
    } else {
        String::new()
    };
    let reach = format!(
        "{}; the critical value is {}{cause}",
        short(tau * case.layout.grid.largest_wave_number()),
        short(tau * end.k)
    );
    let mut facts = vec![("gas", gas(case.gas, case.layout.units.is_some())), ("closure", closure)];
    facts.extend(of_layout(&case.layout));
    facts.push(("τk_max", reach));
    facts
}

pub fn of_layout(layout: &Layout) -> Facts {
    let [metres, seconds] = layout.units.map_or(["", ""], |_| [" m", " s"]);
    let (points, lengths) =
        (layout.grid.points().map(|n| n.to_string()), layout.grid.lengths().map(short));
    let [first, last] =
        [layout.times.first(), layout.times.last()].map(|t| short(t.copied().unwrap_or(0.0)));
    let places = [
        layout.full_fields.then(|| "the whole grid".to_owned()),
        (!layout.slices.is_empty()).then(|| count(layout.slices.len(), "slice")),
        (!layout.probes.is_empty()).then(|| count(layout.probes.len(), "probe")),
    ];
    let places: Vec<_> = places.into_iter().flatten().collect();
    let names: Vec<_> = layout.fields.iter().map(|field| field.name()).collect();
    let stored = if places.is_empty() {
        "none".to_owned()
    } else {
        format!("{} on {}", names.join(", "), places.join(", "))
    };
    let mut facts = vec![
        (
            "grid",
            format!("{} points in a box of {}{metres}", points.join(" × "), lengths.join(" × ")),
        ),
        (
            "times",
            format!("{} from {first} to {last}{seconds}", count(layout.times.len(), "snapshot")),
        ),
        ("fields", stored),
    ];
    facts.extend(layout.units.map(|units| {
        ("units", format!("SI, with the thermal speed {} m/s", short(units.thermal_speed)))
    }));
    facts
}

pub fn of_coverage(coverage: Coverage, grid: Grid) -> Facts {
    vec![
        ("modes kept", format!("{} of {}", coverage.modes_kept, grid.size())),
        ("removed", format!("{:.2e} of the start's norm", coverage.removed_fraction)),
    ]
}

pub fn instability(name: &str, closure: &dyn Closure, grid: Grid) -> Option<String> {
    let (tau, reach) = (closure.gas().tau(), grid.largest_wave_number());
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

/// What a user should know before trusting a case, one slot for each kind of warning.
pub fn warnings(case: &Case, closure: &dyn Closure, coverage: Coverage) -> [Option<String>; 5] {
    let Coverage { removed_fraction: removed, nyquist_fraction: nyquist, .. } = coverage;
    let past = (removed * removed - nyquist * nyquist).max(0.0).sqrt();
    let cut = closure.cutoff().filter(|_| past > NOTABLE_REMOVAL).map(|cutoff| {
        format!(
            "{} % of the start's norm lies beyond the critical wave number {} and is removed; \
             use a smoother start, a smaller gas.tau, or closure.kind = \"kinetic\"",
            short(100.0 * past),
            short(cutoff.k)
        )
    });
    let coarse = (nyquist > NOTABLE_NYQUIST)
        .then(|| format!("{nyquist:.2e} of the start's norm lies at the Nyquist frequency and is removed; use more points"));
    let chosen = case.beyond != BeyondCritical::Truncate
        || (case.start == Start::Equilibrium && case.kind != ClosureKind::Kinetic);
    let idle = (chosen && !case.is_spectral())
        .then(|| format!("closure.start and closure.beyond_critical are choices of the spectral closure, and do not change {}", case.kind));
    let colon = case.path.file_name().is_some_and(|name| name.as_encoded_bytes().contains(&b':'));
    let unreadable = (colon && case.layout.full_fields).then(|| {
        "XDMF cannot name a file with a colon, so ParaView will not open this result".to_owned()
    });
    [cut, coarse, instability(case.kind.name(), closure, case.layout.grid), idle, unreadable]
}
