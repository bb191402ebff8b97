//! The `[domain]` table.

use std::f64::consts::TAU;

use bgk_hydro::{Grid, GridError};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::values::PerAxis;
use crate::{Number, Problem};

#[derive(Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct DomainKeys {
    /// Along x, y and z, or one number. 1 makes the run 2D or 1D.
    #[schemars(extend("examples" = [[64, 64, 64]]))]
    points: Option<PerAxis<usize>>,
    /// Along x, y and z, or one number. Default: 2π, but none in SI units.
    #[schemars(example = &"10 um")]
    length: Option<PerAxis<Number>>,
}

impl DomainKeys {
    pub fn resolve(&mut self, real: bool) -> Result<Grid, Problem> {
        let points = self.points.as_ref().ok_or_else(|| Problem::missing("points"))?.0;
        if real && self.length.is_none() {
            return Err(Problem::missing("length"));
        }
        let PerAxis(lengths) = self.length.get_or_insert(PerAxis([TAU; 3].map(Number::from)));
        let key = |error| if matches!(error, GridError::Points(_)) { "points" } else { "length" };
        Grid::new(points, Number::resolve_lengths(lengths, "length", real)?)
            .map_err(|error| Problem::new(error).under(key(error)))
    }
}
