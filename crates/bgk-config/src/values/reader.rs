//! A lenient serde deserializer for TOML values, whose errors carry the path of the key at fault.
//!
//! The deserializer of the `toml` crate refuses `16.0` for a whole number and `"Wave"` for a kind, and loses the key of
//! an error inside a tagged enum.

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};
use toml::{Table, Value};

use super::per_axis;
use super::words::look_up;
use crate::Problem;

/// The key of a table that says which variant of an enum it is.
const TAG: &str = "kind";

pub(crate) fn read<T: DeserializeOwned>(value: &Value) -> Result<T, Problem> {
    T::deserialize(Reader(value))
}

pub(crate) fn expected(what: &str, value: &Value) -> Problem {
    Problem::new(match value {
        Value::Array(items) => format!("expected {what}, not a list of {}", items.len()),
        Value::Table(_) => format!("expected {what}, not a table"),
        _ => format!("expected {what}, not {value}"),
    })
}

#[derive(Clone, Copy)]
struct Reader<'a>(&'a Value);

impl<'a> Reader<'a> {
    fn table(self) -> Result<&'a Table, Problem> {
        self.0.as_table().ok_or_else(|| expected("a table", self.0))
    }

    fn whole(self) -> Result<i64, Problem> {
        let round = |x: f64| (x.fract() == 0.0 && x.abs() < 9e18).then_some(x as i64);
        let quoted = |text: &str| text.parse().ok().or_else(|| round(text.parse().ok()?));
        let whole = self
            .0
            .as_integer()
            .or_else(|| round(self.0.as_float()?))
            .or_else(|| quoted(self.0.as_str()?.trim()));
        whole.ok_or_else(|| expected("a whole number", self.0))
    }
}

impl<'de> Deserializer<'de> for Reader<'_> {
    type Error = Problem;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        self.0.clone().deserialize_any(visitor).map_err(|error| Problem::new(error.message()))
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let flag = self.0.as_bool().or_else(|| self.0.as_str()?.trim().to_lowercase().parse().ok());
        visitor.visit_bool(flag.ok_or_else(|| expected("true or false", self.0))?)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_i64(self.whole()?)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let negative = |_| expected("a whole number that is not negative", self.0);
        visitor.visit_u64(self.whole()?.try_into().map_err(negative)?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let text = self.0.as_str().filter(|text| !text.contains('\0'));
        visitor.visit_str(text.ok_or_else(|| expected("text in quotes", self.0))?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Problem> {
        if name != per_axis::NAME || self.0.is_array() {
            return visitor.visit_newtype_struct(self);
        }
        let three = Value::Array(vec![self.0.clone(); 3]);
        visitor.visit_newtype_struct(Reader(&three)).map_err(|problem| problem.at(&[]))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        let items = self.0.as_array().ok_or_else(|| expected("a list in [brackets]", self.0))?;
        visitor.visit_seq(Items(items.iter().enumerate()))
    }

    /// Every list of a fixed length has one entry for each axis.
    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Problem> {
        match self.0.as_array().is_some_and(|items| items.len() == length) {
            true => self.deserialize_seq(visitor),
            false => Err(expected("a list of three, for x, y and z", self.0)),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Problem> {
        visitor.visit_map(Keys { rest: self.table()?.iter(), current: None })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        self.deserialize_map(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        kinds: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        let table = self.table()?;
        let missing = || {
            Problem::new("this key is missing").help(format!("give one of: {}", kinds.join(", ")))
        };
        let kind = table
            .get(TAG)
            .ok_or_else(missing)
            .and_then(read::<String>)
            .and_then(|word| look_up(TAG, &word, kinds));
        visitor
            .visit_enum(Variant { kind: kinds[kind.map_err(|problem| problem.under(TAG))?], table })
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 u8 u16 u32 f32 f64 char str bytes byte_buf unit unit_struct tuple_struct identifier ignored_any
    }
}

struct Items<I>(I);

impl<'a, 'de, I: Iterator<Item = (usize, &'a Value)>> de::SeqAccess<'de> for Items<I> {
    type Error = Problem;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Problem> {
        self.0
            .next()
            .map(|(index, item)| {
                seed.deserialize(Reader(item)).map_err(|problem| problem.under(index))
            })
            .transpose()
    }
}

struct Keys<'a, I> {
    rest: I,
    current: Option<(&'a String, &'a Value)>,
}

impl<'a, 'de, I: Iterator<Item = (&'a String, &'a Value)>> de::MapAccess<'de> for Keys<'a, I> {
    type Error = Problem;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Problem> {
        self.current = self.rest.next();
        self.current.map(|(key, _)| seed.deserialize(StrDeserializer::new(key))).transpose()
    }

    fn next_value_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Problem> {
        let (key, value) = self.current.take().ok_or_else(|| Problem::new("a value has no key"))?;
        seed.deserialize(Reader(value)).map_err(|problem| problem.under(key))
    }
}

/// A table whose other keys depend on its [`TAG`].
struct Variant<'a> {
    kind: &'static str,
    table: &'a Table,
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Problem;
    type Variant = Self;

    fn variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<(T::Value, Self), Problem> {
        Ok((seed.deserialize(StrDeserializer::<Problem>::new(self.kind))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Problem;

    fn unit_variant(self) -> Result<(), Problem> {
        Ok(())
    }

    fn newtype_variant_seed<T: DeserializeSeed<'de>>(self, seed: T) -> Result<T::Value, Problem> {
        let mut table = self.table.clone();
        table.retain(|key, _| key != TAG);
        seed.deserialize(Reader(&Value::Table(table)))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Problem> {
        self.struct_variant(&[], visitor)
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Problem> {
        visitor.visit_map(Keys {
            rest: self.table.iter().filter(|(key, _)| *key != TAG),
            current: None,
        })
    }
}
