//! `--set KEY=VALUE`, on a config and on its sweep.

use toml::{Table, Value};

use crate::sweep::KeyPath;
use crate::{Parameter, Problem, Sweep};

/// One `--set`.
#[derive(Debug, Clone)]
pub(crate) struct Override {
    pub path: KeyPath,
    pub text: String,
    /// The value, if it goes inside a swept one and so is set anew in each case.
    pub in_each_case: Option<Value>,
}

/// A config's keys with its sweep apart, and the overrides that have changed them.
#[derive(Debug, Clone)]
pub(crate) struct Settings {
    pub table: Table,
    /// There is one in a campaign, though overrides may have left it no parameters.
    pub sweep: Option<Sweep>,
    pub overrides: Vec<Override>,
}

impl Settings {
    pub fn new(mut table: Table) -> Result<Self, Problem> {
        let sweep = table.remove("sweep").map(|sweep| Sweep::read(&sweep, &table)).transpose()?;
        Ok(Self { table, sweep, overrides: Vec::new() })
    }

    /// Sets a key, which then is no longer swept. `sweep.KEY` sets the values of a swept one.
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
        // A part is set after the whole. The order of the rest is that in which they were given.
        changes.sort_by_key(|(path, _)| path.0.len());
        for (path, value) in changes {
            path.set(&mut table, value.clone()).map_err(|problem| problem.at(&path.0))?;
        }
        Ok(table)
    }
}
