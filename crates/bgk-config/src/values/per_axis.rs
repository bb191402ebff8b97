//! Three values for x, y and z, or one for all.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

/// The reader knows the type by this name, and repeats a single value for it.
pub(super) const NAME: &str = "PerAxis";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct PerAxis<T>(pub [T; 3]);

impl<T: JsonSchema> JsonSchema for PerAxis<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{NAME}_{}", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({ "anyOf": [generator.subschema_for::<T>(), generator.subschema_for::<[T; 3]>()] })
    }
}
