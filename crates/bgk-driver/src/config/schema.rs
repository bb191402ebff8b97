//! The JSON Schema of a config, for editors.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::Word;
use super::initial::Kind;
use super::keys::{self, Key, Shape};

#[derive(Serialize)]
struct Document {
    #[serde(rename = "$schema")]
    dialect: &'static str,
    title: &'static str,
    #[serde(flatten)]
    root: Value,
}

pub fn schema() -> String {
    let dialect = "http://json-schema.org/draft-07/schema#";
    let document = Document { dialect, title: "bgk config", root: table(keys::ROOT) };
    serde_json::to_string_pretty(&document).unwrap_or_default() + "\n"
}

fn table(keys: &[Key]) -> Value {
    let property = |key: &Key| {
        let mut property = describe(key.shape);
        property["description"] = key.about.into();
        (key.name.to_owned(), property)
    };
    let properties: Map<_, _> = keys.iter().map(property).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}

fn describe(shape: Shape) -> Value {
    match shape {
        Shape::Number => json!({ "type": "number" }),
        Shape::Positive => json!({ "type": "number", "exclusiveMinimum": 0 }),
        Shape::Whole => json!({ "type": "integer" }),
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Text => json!({ "type": "string" }),
        Shape::OneOf(names) => json!({ "enum": names() }),
        Shape::List(item) => json!({ "type": "array", "items": describe(*item) }),
        Shape::Three(item) => {
            json!({ "type": "array", "items": describe(*item), "minItems": 3, "maxItems": 3 })
        }
        Shape::Either(a, b) => json!({ "anyOf": [describe(*a), describe(*b)] }),
        Shape::Table(keys) => table(keys),
        Shape::Term => {
            let term = |(name, kind)| {
                let mut term = table(keys::of_term(kind));
                term["properties"]["kind"]["enum"] = json!([name]);
                term["required"] = json!(["kind"]);
                term
            };
            json!({ "oneOf": Kind::words().into_iter().map(term).collect::<Vec<_>>() })
        }
        // A key that is not quoted makes nested tables.
        Shape::Sweep => json!({
            "type": "object",
            "additionalProperties": { "anyOf": [{ "type": "array" }, table(keys::RANGE), { "$ref": "#/properties/sweep" }] }
        }),
    }
}
