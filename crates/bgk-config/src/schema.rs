//! The JSON Schema of a config, for editors and for examples in messages.

use schemars::Schema;
use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use serde_json::Value;

use crate::sections::document::Document;

/// The JSON Schema of a config.
pub fn schema() -> String {
    format!("{:#}\n", generate())
}

fn generate() -> Value {
    let settings = SchemaSettings::draft07().with(|settings| settings.inline_subschemas = true);
    let generator = settings.with_transform(RecursiveTransform(fit_to_toml)).into_generator();
    generator.into_root_schema_for::<Document>().into()
}

/// Adapts a schema to configs: it drops null, which TOML lacks, and requires no key but a term's `kind`, since a sweep
/// may supply any other.
fn fit_to_toml(schema: &mut Schema) {
    schema.remove("default");
    schema.remove("format");
    for keyword in ["type", "enum", "anyOf", "required"] {
        let Some(Value::Array(items)) = schema.get_mut(keyword) else { continue };
        items.retain(|item| match keyword {
            "required" => item == "kind",
            _ => !(item.is_null() || item == "null" || item["type"] == "null"),
        });
        match &items[..] {
            [] => schema.remove(keyword),
            [only] if keyword == "type" => {
                let only = only.clone();
                schema.insert(keyword.to_owned(), only)
            }
            _ => None,
        };
    }
}

/// A value that `key` might have.
pub(crate) fn example(key: &str) -> Option<String> {
    fn find(schema: &Value, key: &str) -> Option<String> {
        let mut inner = schema
            .as_object()
            .into_iter()
            .flat_map(|map| map.values())
            .chain(schema.as_array().into_iter().flatten());
        let here = schema["properties"][key]["examples"]
            .get(0)
            .and_then(|example| toml::Value::try_from(example).ok());
        here.map(|example| example.to_string()).or_else(|| inner.find_map(|inner| find(inner, key)))
    }
    find(&generate(), key)
}
