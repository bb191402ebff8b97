//! A number, which with a real gas may have a unit.

use std::borrow::Cow;
use std::str::FromStr;

use bgk_gas::{Kind, Quantity, UnitError};
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use toml::Value;

use super::reader::expected;
use crate::Problem;

/// The value of a numeric key or flag: `0.1`, `"0.1"` or `"10 mbar"`.
#[derive(Debug, Clone, PartialEq)]
pub struct Number {
    /// As it was written, or in SI units once it is resolved.
    value: f64,
    with_unit: Option<Quantity>,
}

impl Number {
    /// The value in SI units. Only an angle or a pure number may have a unit unless the gas is `real`.
    pub fn si(&self, kind: Kind, real: bool) -> Result<f64, Problem> {
        match &self.with_unit {
            None => Ok(self.value),
            Some(quantity) if real || matches!(kind, Kind::Angle | Kind::Number) => quantity.si(kind).map_err(Problem::new),
            Some(quantity) => Err(Problem::new(format!("the unit `{}` needs a real gas", quantity.unit().unwrap_or_default()))
                .help("write a plain number, or give the gas's name, temperature and pressure in place of tau")),
        }
    }

    /// The angle in radians, where a number without a unit is in degrees.
    pub fn radians(&self) -> Result<f64, Problem> {
        let angle = self.si(Kind::Angle, true)?;
        Ok(if self.with_unit.is_some() { angle } else { angle.to_radians() })
    }

    /// The value of a flag or a keyword: [`Self::radians`] for an angle, and otherwise [`Self::si`].
    pub fn argument(&self, kind: Kind, real: bool) -> Result<f64, Problem> {
        if kind == Kind::Angle { self.radians() } else { self.si(kind, real) }
    }

    /// The quantity, if it has a unit.
    pub fn with_unit(&self) -> Option<&Quantity> {
        self.with_unit.as_ref()
    }

    /// Returns the value of `key` in SI units, and stores it in that form for the resolved config.
    pub(crate) fn resolve(
        &mut self,
        key: impl std::fmt::Display,
        kind: Kind,
        real: bool,
    ) -> Result<f64, Problem> {
        *self = self.si(kind, real).map_err(|problem| problem.under(key))?.into();
        Ok(self.value)
    }

    /// Resolves each number of a list.
    pub(crate) fn resolve_all(
        numbers: &mut [Self],
        key: &str,
        kind: Kind,
        real: bool,
    ) -> Result<Vec<f64>, Problem> {
        let each =
            numbers.iter_mut().enumerate().map(|(index, number)| number.resolve(index, kind, real));
        each.collect::<Result<_, _>>().map_err(|problem| problem.under(key))
    }

    /// Resolves the three lengths of a point or a box.
    pub(crate) fn resolve_lengths(
        numbers: &mut [Self; 3],
        key: &str,
        real: bool,
    ) -> Result<[f64; 3], Problem> {
        Self::resolve_all(numbers, key, Kind::Length, real)
            .map(|lengths| [0, 1, 2].map(|axis| lengths[axis]))
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self { value, with_unit: None }
    }
}

impl FromStr for Number {
    type Err = UnitError;

    fn from_str(text: &str) -> Result<Self, UnitError> {
        let quantity: Quantity = text.parse()?;
        Ok(Self {
            value: quantity.number(),
            with_unit: quantity.unit().is_some().then_some(quantity),
        })
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Value::deserialize(deserializer)? {
            Value::Integer(whole) => Ok((whole as f64).into()),
            Value::Float(number) if number.is_finite() => Ok(number.into()),
            Value::String(text) => text.parse().map_err(de::Error::custom),
            other => Err(de::Error::custom(expected("a finite number", &other))),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.with_unit().and_then(Quantity::unit) {
            Some(unit) => serializer.serialize_str(&format!("{:?} {unit}", self.value)),
            None => serializer.serialize_f64(self.value),
        }
    }
}

impl JsonSchema for Number {
    fn schema_name() -> Cow<'static, str> {
        "Number".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["number", "string"], "pattern": r"^\s*[-+−.0-9]" })
    }
}
