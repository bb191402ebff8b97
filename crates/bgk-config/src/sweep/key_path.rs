//! The place of a value in a config.

use toml::{Table, Value};

use crate::Problem;

/// The keys that hold lists of tables.
pub(crate) const TERM_LISTS: [&str; 2] = ["initial", "source"];

/// A key such as `gas.tau` or `initial.0.width`.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct KeyPath(pub Vec<String>);

impl KeyPath {
    /// Parses a dotted key. It also accepts `initial[0].width`, and `initial.width` if `root` has only one term.
    pub fn parse(text: &str, root: &Table) -> Result<Self, Problem> {
        let plain = text.replace('[', ".").replace([']', '"', '\''], "");
        let mut keys: Vec<String> = plain.split('.').map(|key| key.trim().to_owned()).collect();
        if keys.iter().any(String::is_empty)
            || keys.len() > 8
            || ["sweep", "defaults"].contains(&&*keys[0])
        {
            return Err(Problem::new(format!(
                "`{text}` is not a key like gas.tau or initial.0.width"
            )));
        }
        if TERM_LISTS.contains(&&*keys[0])
            && keys.get(1).is_some_and(|key| key.parse::<usize>().is_err())
        {
            if root.get(&keys[0]).and_then(Value::as_array).is_some_and(|terms| terms.len() > 1) {
                return Err(Problem::new(format!(
                    "say which term is meant, from 0, as in {}.0.{}",
                    keys[0], keys[1]
                )));
            }
            keys.insert(1, "0".to_owned());
        }
        Ok(Self(keys))
    }

    /// Whether this is `other`, or leads to something inside it.
    pub fn within(&self, other: &Self) -> bool {
        self.0.starts_with(&other.0)
    }

    /// Removes the key from its table if it has this value.
    pub fn remove_if(&self, root: &mut Table, value: &Value) -> Option<()> {
        let (first, rest) = self.0.split_first()?;
        let last = self.0.last()?;
        let parent = rest.split_last()?.1.iter().try_fold(root.get_mut(first)?, |place, key| {
            match key.parse::<usize>() {
                Ok(index) => place.get_mut(index),
                Err(_) => place.get_mut(key),
            }
        })?;
        parent
            .as_table_mut()
            .map(|table| table.retain(|key, present| key != last || present != value))
    }

    pub fn set(&self, root: &mut Table, value: Value) -> Result<(), Problem> {
        let empty = || Value::Table(Table::new());
        let mut place = root.entry(&self.0[0]).or_insert_with(empty);
        for (depth, key) in self.0.iter().enumerate().skip(1) {
            let parent = || self.0[..depth].join(".");
            // A single number stands for all three axes. Expand it to a list, so that one axis can be set.
            if !place.is_array() && !place.is_table() && key.parse::<usize>().is_ok() {
                *place = Value::Array(vec![place.clone(); 3]);
            }
            place = match (place, key.parse::<usize>()) {
                (Value::Table(table), Err(_)) => table.entry(key).or_insert_with(empty),
                (Value::Array(items), Ok(index)) if index < items.len() => &mut items[index],
                _ => {
                    return Err(Problem::new(format!(
                        "{} has no entry `{key}`; lists count from 0",
                        parent()
                    )));
                }
            };
        }
        *place = value;
        Ok(())
    }
}
