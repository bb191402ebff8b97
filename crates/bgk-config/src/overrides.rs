//! `--set KEY=VALUE`, on a config and on its sweep.

use toml::{Table, Value};

use crate::sweep::KeyPath;
use crate::{Parameter, Problem, Sweep};

/// One `--set`.
#[derive(Debug, Clone)]
pub(crate) struct Override {
    pub path: KeyPath,
    pub text: String,
    /// The value, if the key lies inside a swept value. It is then set again in each case, after the swept value.
    pub in_each_case: Option<Value>,
}

/// A config's keys with its sweep apart, and the overrides that have changed them.
#[derive(Debug, Clone)]
pub(crate) struct Settings {
    pub table: Table,
    /// The sweep of a campaign. It stays `Some` even if overrides have removed all of its parameters.
    pub sweep: Option<Sweep>,
    pub overrides: Vec<Override>,
}

impl Settings {
    pub fn new(mut table: Table) -> Result<Self, Problem> {
        let sweep = table.remove("sweep").map(|sweep| Sweep::read(&sweep, &table)).transpose()?;
        Ok(Self { table, sweep, overrides: Vec::new() })
    }

    /// Applies one `KEY=VALUE`. A key that is set is no longer swept, and `sweep.KEY` sets the values to sweep over.
    pub fn apply(&mut self, text: &str) -> Result<(), Problem> {
        let (key, value) =
            text.split_once('=').ok_or_else(|| Problem::new("write it as KEY=VALUE"))?;
        let key = key.trim();
        let value = value.trim();
        let value = value.parse().unwrap_or_else(|_| Value::String(value.to_owned()));
        let swept = key.strip_prefix("sweep.");
        let path = KeyPath::parse(swept.unwrap_or(key), &self.table)?;
        if let Some(sweep) = &mut self.sweep {
            sweep.parameters.retain(|parameter| !parameter.path.within(&path));
        }
        for earlier in self.overrides.iter_mut().filter(|earlier| earlier.path.within(&path)) {
            earlier.in_each_case = None;
        }
        let inside_swept = self.parameters().any(|parameter| path.within(&parameter.path));
        let mut in_each_case = None;
        match swept {
            Some(key) => {
                let parameter = Parameter::read(key, Vec::new(), &value, &self.table)?;
                self.sweep.get_or_insert_default().parameters.push(parameter);
            }
            None if inside_swept => in_each_case = Some(value),
            None => path.set(&mut self.table, value)?,
        }
        self.overrides.push(Override { path, text: text.to_owned(), in_each_case });
        Ok(())
    }

    pub fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.sweep.iter().flat_map(Sweep::parameters)
    }

    /// The keys of case `index`.
    pub fn case(&self, index: usize) -> Result<Table, Problem> {
        let swept = self.sweep.iter().flat_map(|sweep| sweep.choices(index));
        let swept = swept.map(|(parameter, choice)| (&parameter.path, &parameter.written[choice]));
        let inner = self
            .overrides
            .iter()
            .filter_map(|given| Some((&given.path, given.in_each_case.as_ref()?)));
        let mut table = self.table.clone();
        let mut changes = swept.chain(inner).collect::<Vec<_>>();
        // Shorter paths come first, so that a table is set before a key inside it. The sort keeps the order of the
        // rest.
        changes.sort_by_key(|(path, _)| path.0.len());
        for (path, value) in changes {
            path.set(&mut table, value.clone()).map_err(|problem| problem.at(&path.0))?;
        }
        Ok(table)
    }
}
