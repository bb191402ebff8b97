//! The `[[source]]` tables: a term of a start, and a signal.

use std::borrow::Cow;

use bgk_closure::Signal;
use bgk_gas::Kind;
use bgk_hydro::Initial;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::initial::{StartBuilder, Term, flattened};
use crate::problem::Fault;
use crate::values::{read, words};
use crate::{Named, Number, Problem};

/// The norms need the product of each pair of them.
const MAX_SIGNALS: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq)]
enum SignalName {
    Step,
    Pulse,
    Harmonic,
}

words!(
    SignalName,
    "signal",
    [("step", Self::Step), ("pulse", Self::Pulse), ("harmonic", Self::Harmonic)]
);

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
struct SignalKeys {
    /// How the source varies in time: 1; 1 for a duration; or cos(omega t). Default: step.
    signal: Option<Named<SignalName>>,
    /// How long a pulse lasts.
    #[schemars(example = 0.1, extend("exclusiveMinimum" = 0))]
    duration: Option<Number>,
    /// The angular frequency of a harmonic source.
    #[schemars(example = 2.0)]
    omega: Option<Number>,
}

impl SignalKeys {
    const NAMES: [&str; 3] = ["signal", "duration", "omega"];

    /// The solver counts time as a distance, which a real gas's thermal `speed` covers.
    fn resolve(&mut self, speed: Option<f64>) -> Result<Signal, Problem> {
        let name = self.signal.get_or_insert(Named(SignalName::Step)).0;
        let value = |value: &mut Option<Number>, key: &str, kind, owner: SignalName| match (
            value,
            name == owner,
        ) {
            (Some(value), true) => value.resolve(key, kind, speed.is_some()),
            (None, true) => Err(Problem::missing(key)),
            (Some(_), false) => {
                let help =
                    format!("set signal = \"{}\", or leave it out", crate::Word::word(&owner));
                Err(Problem::new("this signal does not take it").help(help).under(key))
            }
            (None, false) => Ok(0.0),
        };
        let duration = value(&mut self.duration, "duration", Kind::Time, SignalName::Pulse)?;
        let omega = value(&mut self.omega, "omega", Kind::AngularFrequency, SignalName::Harmonic)?;
        match name {
            SignalName::Step => Ok(Signal::Step),
            SignalName::Harmonic => Ok(Signal::Harmonic { omega: omega / speed.unwrap_or(1.0) }),
            SignalName::Pulse if (1e-100..=1e100).contains(&duration) => {
                Ok(Signal::Pulse { duration: duration * speed.unwrap_or(1.0) })
            }
            SignalName::Pulse => Err(Problem::new(format!(
                "it must be a positive number from 1e-100 to 1e100, not {duration:?}"
            ))
            .under("duration")),
        }
    }
}

/// The schema of one source.
pub(crate) struct SourceKeys;

impl JsonSchema for SourceKeys {
    fn schema_name() -> Cow<'static, str> {
        "Source".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let mut schema = Term::json_schema(generator);
        let signal = SignalKeys::json_schema(generator);
        let more =
            signal.get("properties").and_then(|keys| keys.as_object()).cloned().unwrap_or_default();
        for kind in
            schema.get_mut("oneOf").and_then(|kinds| kinds.as_array_mut()).into_iter().flatten()
        {
            if let Some(keys) = kind["properties"].as_object_mut() {
                keys.extend(more.clone());
            }
        }
        schema.remove("description");
        schema
    }
}

/// Adds the sources to `start`, and leaves their `tables` as the resolved config has them.
pub(crate) fn add_all(tables: &mut [Table], start: &mut StartBuilder) -> Result<(), Problem> {
    let mut signals = Vec::new();
    for (index, table) in tables.iter_mut().enumerate() {
        let signal = add(table, start).map_err(|problem| problem.under(index))?;
        if !signals.contains(&signal) {
            signals.push(signal);
        }
        Problem::at_most(signals.len(), MAX_SIGNALS, &index.to_string(), "different signals")?;
    }
    Ok(())
}

fn add(table: &mut Table, start: &mut StartBuilder) -> Result<Signal, Problem> {
    if table.get("absolute").is_some_and(|value| value.as_bool() != Some(false)) {
        return Err(Problem::new(
            "a source is a rate of change, which the gas at rest has none of",
        )
        .help("leave it out")
        .under("absolute"));
    }
    let (signal, term): (Table, Table) = std::mem::take(table)
        .into_iter()
        .partition(|(key, _)| SignalKeys::NAMES.contains(&key.as_str()));
    let with_signal = |problem: Problem| match problem.fault {
        Fault::UnknownKey => {
            problem.help(format!("a source also takes {}", SignalKeys::NAMES.join(", ")))
        }
        _ => problem,
    };
    let mut term: Term = read(&term.into()).map_err(with_signal)?;
    let mut keys: SignalKeys = read(&signal.into())?;
    let signal = keys.resolve(start.units.map(|units| units.thermal_speed))?;

    let units = start.units.map(bgk_hydro::Units::of_rates);
    let initial = Initial::new(start.initial.grid());
    let mut shape = StartBuilder { units, rates: true, initial, used: Vec::new(), ..*start };
    shape.add(&mut term)?;
    start.used.append(&mut shape.used);
    start.initial.source(signal, shape.initial).map_err(Problem::new)?;
    *table = flattened(Value::try_from(&term).map_err(Problem::new)?);
    table.extend(Table::try_from(&keys).map_err(Problem::new)?);
    Ok(signal)
}
