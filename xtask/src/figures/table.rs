//! The numbers of a figure.

use std::fmt::Write;
use std::ops::Index;

use crate::Result;

/// Named columns of equal length. Indexing by a name gives the column.
#[derive(Debug, Clone)]
pub struct Table {
    pub names: Vec<String>,
    pub columns: Vec<Vec<f64>>,
}

impl Table {
    /// One row for each of `inputs`.
    pub fn tabulate<T, R: AsRef<[f64]>>(
        names: impl IntoIterator<Item = impl Into<String>>,
        inputs: impl IntoIterator<Item = T>,
        row: impl Fn(T) -> Result<R>,
    ) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let mut columns = vec![Vec::new(); names.len()];
        for input in inputs {
            let row = row(input)?;
            assert_eq!(row.as_ref().len(), names.len(), "a row does not match {names:?}");
            columns.iter_mut().zip(row.as_ref()).for_each(|(column, &cell)| column.push(cell));
        }
        Ok(Self { names, columns })
    }

    pub fn rows(&self) -> usize {
        self.columns.first().map_or(0, Vec::len)
    }

    /// Every number reads back as the same `f64`.
    pub fn to_csv(&self) -> String {
        let mut csv = self.names.join(",") + "\n";
        for row in 0..self.rows() {
            for column in &self.columns {
                write!(csv, "{:?},", column[row]).expect("a string takes any text");
            }
            csv.pop();
            csv.push('\n');
        }
        csv
    }
}

impl Index<&str> for Table {
    type Output = [f64];

    fn index(&self, name: &str) -> &[f64] {
        let at = self.names.iter().position(|known| known == name);
        &self.columns[at.unwrap_or_else(|| panic!("no column {name} in {:?}", self.names))]
    }
}

/// `steps` + 1 evenly spaced values from 0 to `end`.
pub fn from_zero(end: f64, steps: u32) -> impl Iterator<Item = f64> {
    (0..=steps).map(move |i| end * (f64::from(i) / f64::from(steps)))
}

/// The centres of the cells of a rectangle, in the order of a [`bgk_plot::Grid`].
pub fn centres(shape: [usize; 2], x: [f64; 2], y: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    let along = |[low, high]: [f64; 2], n: usize| {
        (0..n).map(move |i| low + (high - low) * (i as f64 + 0.5) / n as f64)
    };
    along(y, shape[1]).flat_map(move |y| along(x, shape[0]).map(move |x| [x, y]))
}
