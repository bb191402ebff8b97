//! Arrays whose axes have names, so that they broadcast by name.

use crate::TableError;

/// One axis of an array. Axes of one name are the same axis.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Axis {
    /// Its name.
    pub name: String,
    /// Its number of points.
    pub length: usize,
}

impl Axis {
    /// An axis of this `name` and `length`.
    pub fn new(name: impl Into<String>, length: usize) -> Self {
        Self { name: name.into(), length }
    }
}

/// A value at each point of some axes, with the last axis fastest.
#[derive(Debug, Clone, PartialEq)]
pub struct Array<T> {
    axes: Vec<Axis>,
    values: Vec<T>,
}

impl<T: Copy> Array<T> {
    /// It fails unless there is one value for each point of `axes`.
    pub fn new(axes: Vec<Axis>, values: Vec<T>) -> Result<Self, TableError> {
        let points = axes.iter().map(|axis| axis.length).fold(1, usize::saturating_mul);
        if points != values.len() {
            let count = values.len();
            return Err(TableError(format!("an array of {points} points has {count} values")));
        }
        Ok(Self { axes, values })
    }

    /// One value, on no axis.
    pub fn scalar(value: T) -> Self {
        Self { axes: Vec::new(), values: vec![value] }
    }

    /// The `values` along one axis of this `name`.
    pub fn list(name: &str, values: impl IntoIterator<Item = T>) -> Self {
        let values = Vec::from_iter(values);
        Self { axes: vec![Axis::new(name, values.len())], values }
    }

    /// Its axes, from the slowest to the fastest.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Its values.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// Its values, without a copy.
    pub fn into_values(self) -> Vec<T> {
        self.values
    }

    /// The array of `function` of each value.
    pub fn map<U>(self, function: impl FnMut(T) -> U) -> Array<U> {
        Array { axes: self.axes, values: self.values.into_iter().map(function).collect() }
    }

    /// Its value at each point of `axes`, with the last one fastest. It is repeated along an axis that it lacks.
    /// This gives `None` unless all of its axes are among `axes`.
    pub fn spread(&self, axes: &[Axis]) -> Option<Vec<T>> {
        let mut strides = vec![0; axes.len()];
        let mut stride = 1;
        for axis in self.axes.iter().rev() {
            strides[axes.iter().position(|other| other == axis)?] = stride;
            stride *= axis.length;
        }
        let count = axes.iter().map(|axis| axis.length).product();
        let mut spread = Vec::with_capacity(count);
        if count > 0 {
            self.append(&mut spread, axes, &strides, 0);
        }
        Some(spread)
    }

    /// Appends the values on `axes` that begin at the index `first`.
    fn append(&self, out: &mut Vec<T>, axes: &[Axis], strides: &[usize], first: usize) {
        let starts = |axis: &Axis| (0..axis.length).map(|n| first + n * strides[0]);
        match axes {
            [] => out.push(self.values[first]),
            [last] => out.extend(starts(last).map(|index| self.values[index])),
            [outer, inner @ ..] => {
                for start in starts(outer) {
                    self.append(out, inner, &strides[1..], start);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_array_is_transposed_and_repeated_by_the_names_of_its_axes() {
        let [x, y, z] = [Axis::new("x", 2), Axis::new("y", 3), Axis::new("z", 2)];
        let array = Array::new(vec![x.clone(), y.clone()], vec![0, 1, 2, 10, 11, 12]).unwrap();
        let spread = array.spread(&[y, z.clone(), x.clone()]).unwrap();
        assert_eq!(spread, [0, 10, 0, 10, 1, 11, 1, 11, 2, 12, 2, 12]);
        assert_eq!(array.spread(&[x.clone(), z]), None);
        assert!(Array::new(vec![x], vec![1]).is_err());
    }
}
