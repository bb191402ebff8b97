//! Measured tables, from the tuples of `bgk._tables`.

use std::path::PathBuf;

use bgk_table::{Choices, Column, Source, Spelling, Table};
use pyo3::prelude::*;

use super::numbers::Given;

#[derive(FromPyObject)]
pub struct GivenTable<'py> {
    source: GivenSource<'py>,
    choices: GivenChoices,
}

#[derive(FromPyObject)]
enum GivenSource<'py> {
    Path(PathBuf),
    Columns(Vec<GivenColumn<'py>>),
}

#[derive(FromPyObject)]
struct GivenColumn<'py> {
    name: String,
    unit: Option<String>,
    cells: GivenCells<'py>,
}

#[derive(FromPyObject)]
enum GivenCells<'py> {
    Numbers(Given<'py>),
    Unusable(String),
    Text(Vec<String>),
}

#[derive(FromPyObject)]
struct GivenChoices {
    frequency_column: Option<String>,
    signal_column: Option<String>,
    error_column: Option<String>,
    frequency_unit: Option<String>,
    channel_width: Option<String>,
    block: Option<usize>,
    wavelength: Option<f64>,
    dimensionless: bool,
}

impl GivenTable<'_> {
    pub fn source(&self) -> PyResult<Source> {
        Ok(match &self.source {
            GivenSource::Path(path) => Source::File(path.clone()),
            GivenSource::Columns(columns) => {
                let columns = columns.iter().map(GivenColumn::column);
                Source::Columns(Table::new(columns.collect::<PyResult<_>>()?))
            }
        })
    }

    pub fn choices(self) -> Choices {
        let given = self.choices;
        let mut choices = Choices::default();
        choices.frequency_column = given.frequency_column;
        choices.signal_column = given.signal_column;
        choices.error_column = given.error_column;
        choices.frequency_unit = given.frequency_unit;
        choices.channel_width = given.channel_width;
        choices.block = given.block;
        choices.wavelength = given.wavelength;
        choices.dimensionless = given.dimensionless;
        choices.spelling = Spelling::Keywords;
        choices
    }
}

impl GivenColumn<'_> {
    fn column(&self) -> PyResult<Column> {
        let column = match &self.cells {
            GivenCells::Numbers(values) => {
                Column::of_numbers(&self.name, values.as_slice()?.to_vec())
            }
            GivenCells::Unusable(reason) => Column::unusable(&self.name, reason),
            GivenCells::Text(cells) => Column::of_text(&self.name, cells),
        };
        Ok(column.in_unit(self.unit.as_deref().unwrap_or("")))
    }
}
