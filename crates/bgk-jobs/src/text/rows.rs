//! Rows of cells, as CSV and as aligned text.
#![allow(missing_docs, missing_debug_implementations)]

use bgk_config::short;

#[derive(Debug, Clone)]
pub enum Cell {
    /// A value that does not exist.
    Empty,
    Number(f64),
    Whole(i64),
    Text(String),
}

impl From<Option<f64>> for Cell {
    fn from(value: Option<f64>) -> Self {
        value
            .filter(|value| value.is_finite())
            .map_or(Self::Empty, |value| Self::Number(value + 0.0))
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Some(value).into()
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(value) => Some(*value),
            Self::Whole(value) => Some(*value as f64),
            _ => None,
        }
    }

    /// The cell for a reader.
    pub fn short(&self) -> String {
        match self {
            Self::Number(value) => short(*value),
            Self::Text(text) => text.clone(),
            _ => self.exact(),
        }
    }

    /// The cell for a program. A spreadsheet would run text that starts like a formula.
    fn exact(&self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Number(value) => format!("{value:?}"),
            Self::Whole(value) => value.to_string(),
            Self::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
                format!("'{text}")
            }
            Self::Text(text) => text.clone(),
        }
    }
}

pub struct Rows {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Rows {
    pub fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { header: header.into_iter().map(|name| name.to_string()).collect(), rows: Vec::new() }
    }

    /// The numbers of a column, with NaN where there is none.
    pub fn column(&self, index: usize) -> impl Iterator<Item = f64> {
        self.rows.iter().map(move |row| row[index].number().unwrap_or(f64::NAN))
    }

    /// The table of the columns with these names.
    pub fn select(&self, names: impl Iterator<Item = String>) -> Self {
        let columns: Vec<_> =
            names.filter_map(|name| self.header.iter().position(|own| *own == name)).collect();
        let rows =
            self.rows.iter().map(|row| columns.iter().map(|&column| row[column].clone()).collect());
        Self {
            rows: rows.collect(),
            ..Self::new(columns.iter().map(|&column| &self.header[column]))
        }
    }

    /// CSV in which every number reads back as the same `f64`.
    pub fn csv(&self) -> Vec<u8> {
        let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
        let rows = self.rows.iter().map(|row| row.iter().map(Cell::exact).collect());
        for row in [self.header.clone()].into_iter().chain(rows) {
            // Writing to memory cannot fail.
            let _ = writer.write_record(row);
        }
        writer.into_inner().unwrap_or_default()
    }

    pub fn aligned(&self) -> String {
        let shown =
            |cell: &Cell| if let Cell::Empty = cell { "-".to_owned() } else { cell.short() };
        let rows = self.rows.iter().map(|row| row.iter().map(shown).collect());
        let lines: Vec<Vec<String>> = [self.header.clone()].into_iter().chain(rows).collect();
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.header.len()).map(width).collect();
        let line = |cells: &Vec<String>| {
            let padded: Vec<_> =
                cells.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}")).collect();
            padded.join("  ").trim_end().to_owned() + "\n"
        };
        lines.iter().map(line).collect()
    }
}
