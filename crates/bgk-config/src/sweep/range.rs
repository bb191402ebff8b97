//! Evenly spaced values, and the numbers that swept quantities stand for.

use std::borrow::Cow;

use bgk_gas::Kind;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::Deserialize;
use toml::Value;

use crate::values::{read, words};
use crate::{Named, Number, Problem};

pub(super) const MAX_CASES: usize = 100_000;
/// The keys whose strings are never read as quantities, even if they look like one.
const TEXT_KEYS: [&str; 3] = ["formula", "spectrum", "path"];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Scale {
    Linear,
    Log,
}

words!(Scale, "scale", [("linear", Self::Linear), ("log", Self::Log)]);

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Range {
    /// The first value.
    #[schemars(example = 0.01)]
    from: Number,
    /// The last value.
    #[schemars(example = 1.0)]
    to: Number,
    /// How many values.
    #[schemars(example = 5)]
    count: usize,
    /// How they are spaced. Default: linear.
    scale: Option<Named<Scale>>,
}

/// The schema of the `[sweep]` table.
pub(crate) struct SweepKeys;

impl JsonSchema for SweepKeys {
    fn schema_name() -> Cow<'static, str> {
        "Sweep".into()
    }

    /// A key that is not quoted makes nested tables.
    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let values = [
            json_schema!({ "type": "array" }),
            generator.subschema_for::<Range>(),
            json_schema!({ "$ref": "#/properties/sweep" }),
        ];
        json_schema!({ "type": "object", "additionalProperties": { "anyOf": values } })
    }
}

impl Range {
    /// The values of `key`. The ends keep their units, so that their cases check them.
    pub fn values(&self, key: &str) -> Result<Vec<Value>, Problem> {
        let count = self.count;
        let scale = self.scale.map_or(Scale::Linear, |scale| scale.0);
        let end = |number: &Number, name: &str| {
            let unknown = || {
                Problem::new("unknown unit")
                    .help("units are written as in `10 mbar`, `20 °C` or `532 nm`")
            };
            si(key, number).ok_or_else(|| unknown().under(name))
        };
        let from = end(&self.from, "from")?;
        let to = end(&self.to, "to")?;
        if !(2..=MAX_CASES).contains(&count) {
            let message =
                format!("a range has from 2 values to the limit of {MAX_CASES} cases, not {count}");
            return Err(Problem::new(message).under("count"));
        }
        if scale == Scale::Log && !(from > 0.0 && to > 0.0) {
            return Err(Problem::new("a logarithmic range needs positive ends").under("scale"));
        }
        let inner = (1..count - 1).map(|n| {
            let before = (count - 1 - n) as f64;
            let after = n as f64;
            let value = match scale {
                Scale::Linear => (from * before + to * after) / (before + after),
                Scale::Log => from * (to / from).powf(after / (before + after)),
            };
            // Remove rounding error from a value such as 0.30000000000000004.
            let round: f64 = format!("{value:.11e}").parse().unwrap_or(value);
            Value::Float(if (round - value).abs() <= 2e-15 * value.abs() { round } else { value })
        });
        let written = |number| Value::try_from(number).map_err(Problem::new);
        Ok([written(&self.from)?].into_iter().chain(inner).chain([written(&self.to)?]).collect())
    }
}

/// The SI value of `number` by the kind of its unit. Whether that suits `key` is checked later.
fn si(key: &str, number: &Number) -> Option<f64> {
    // Only the key tells that `micron` is a pressure, or that `C` is a temperature.
    let by_key = match key {
        "pressure" => Some(Kind::Pressure),
        "temperature" => Some(Kind::Temperature),
        "amplitude" => Some(Kind::TemperatureDifference),
        _ => None,
    };
    if let Some(value) = by_key.and_then(|kind| number.si(kind, true).ok()) {
        return Some(value);
    }
    let kind = number.with_unit().map_or(Some(Kind::Number), |quantity| quantity.kind())?;
    number.si(kind, true).ok()
}

/// A value of `key` with its quantities as plain numbers.
pub(super) fn in_si(key: &str, value: &Value) -> Value {
    match value {
        Value::String(_) if !TEXT_KEYS.contains(&key) => read(value)
            .ok()
            .and_then(|number| si(key, &number))
            .map_or_else(|| value.clone(), Value::Float),
        Value::Array(items) => Value::Array(items.iter().map(|item| in_si(key, item)).collect()),
        Value::Table(table) => {
            Value::Table(table.iter().map(|(key, item)| (key.clone(), in_si(key, item))).collect())
        }
        _ => value.clone(),
    }
}
