//! What one panel shows.

use crate::axes::scale::{Scale, shows};
use crate::content::series::Shape;
use crate::{Error, HeatMap, Portrait, Series, Text};

/// One panel of a [`Figure`](crate::Figure): a pair of axes, series, and perhaps a map under them.
///
/// The legend goes where it hides no data, outside the frame if need be.
#[derive(Debug, Clone, Default)]
#[must_use]
pub struct Plot {
    pub(crate) title: Text,
    pub(crate) axes: [AxisChoice; 2],
    pub(crate) series: Vec<Series>,
    pub(crate) map: Option<Map>,
    pub(crate) equal_aspect: bool,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct AxisChoice {
    pub label: Text,
    log: bool,
    range: Option<[f64; 2]>,
}

#[derive(Debug, Clone)]
pub(crate) enum Map {
    Heat(HeatMap),
    Portrait(Portrait),
}

impl Plot {
    /// Empty axes, which will fit the series added.
    pub fn new() -> Self {
        Self::default()
    }

    /// Axes that a heat map fills.
    pub fn heat_map(map: HeatMap) -> Self {
        Self { map: Some(Map::Heat(map)), ..Self::default() }
    }

    /// Axes of equal aspect that a phase portrait fills.
    pub fn portrait(portrait: Portrait) -> Self {
        Self { map: Some(Map::Portrait(portrait)), ..Self::default() }.equal_aspect()
    }

    /// Adds a series, on top of those added before.
    pub fn series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    /// Adds several series.
    pub fn all_series(mut self, series: impl IntoIterator<Item = Series>) -> Self {
        self.series.extend(series);
        self
    }

    /// The text above the frame.
    pub fn title(self, title: impl Into<Text>) -> Self {
        Self { title: title.into(), ..self }
    }

    /// Names the x axis.
    pub fn x_label(mut self, label: impl Into<Text>) -> Self {
        self.axes[0].label = label.into();
        self
    }

    /// Names the y axis.
    pub fn y_label(mut self, label: impl Into<Text>) -> Self {
        self.axes[1].label = label.into();
        self
    }

    /// Makes the x axis logarithmic.
    pub fn x_log(mut self) -> Self {
        self.axes[0].log = true;
        self
    }

    /// Makes the y axis logarithmic.
    pub fn y_log(mut self) -> Self {
        self.axes[1].log = true;
        self
    }

    /// Fixes the ends of the x axis. A map keeps the extent of its grid instead.
    pub fn x_range(mut self, low: f64, high: f64) -> Self {
        self.axes[0].range = Some([low, high]);
        self
    }

    /// Fixes the ends of the y axis. A map keeps the extent of its grid instead.
    pub fn y_range(mut self, low: f64, high: f64) -> Self {
        self.axes[1].range = Some([low, high]);
        self
    }

    /// Shrinks one side of the frame, to no less than 40 pixels, so that a unit is as long on both
    /// axes. It has no effect if only one of them is logarithmic.
    pub fn equal_aspect(self) -> Self {
        Self { equal_aspect: true, ..self }
    }

    /// Checks the data, and finds the scales of x and y.
    pub(crate) fn scales(&self) -> Result<[Scale; 2], Error> {
        self.series.iter().try_for_each(Series::check)?;
        let extent = match &self.map {
            Some(Map::Heat(map)) => map.grid.check().and(Ok(Some(map.grid.extent)))?,
            Some(Map::Portrait(map)) => map.grid.check().and(Ok(Some(map.grid.extent)))?,
            None => None,
        };
        let scale = |axis: usize| match extent.map(|both| both[axis]).or(self.axes[axis].range) {
            Some(range) => Scale::fixed(range, self.axes[axis].log),
            None => Ok(self.fit(axis)),
        };
        Ok([scale(0)?, scale(1)?])
    }

    /// The scale that fits the data of all series along `axis`.
    fn fit(&self, axis: usize) -> Scale {
        let other = &self.axes[1 - axis];
        let [low, high] = other.range.unwrap_or([f64::MIN, f64::MAX]);
        let mut values = Vec::new();
        // Curves may run from edge to edge along x; markers and rules need room.
        let mut tight = axis == 0;
        for series in &self.series {
            tight &= !series.has_markers();
            match series.shape {
                Shape::Columns(ref columns) => {
                    // A zoom along x rescales y. A gap in y still counts as part of the x axis.
                    let seen =
                        |at: f64| axis == 0 || shows(at, other.log) && low <= at && at <= high;
                    let pairs = columns[axis].iter().zip(&columns[1 - axis]);
                    values.extend(pairs.filter(|(_, at)| seen(**at)).map(|(value, _)| value));
                }
                Shape::Rule { axis: along, value } if along == axis => {
                    values.push(value);
                    tight = false;
                }
                Shape::Rule { .. } => {}
            }
        }
        Scale::around(values, self.axes[axis].log, if tight { 0.0 } else { 0.05 })
    }
}
