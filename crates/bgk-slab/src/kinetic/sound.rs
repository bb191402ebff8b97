//! The choice of ordinates for sound.
//!
//! The damping in a thin gap grows like ln 1/δ, through molecules whose v_x is as small as δ. The slower ordinates
//! that this takes are set up only when such a gap is asked for.

use std::sync::OnceLock;

use num_complex::Complex64;

use super::plates::Plates;
use super::{Resolution, Setting};
use crate::solution::Solution;
use crate::{Problem, SlabError};

/// The usual ordinates resolve the damping down to δ = 1e-4, which is a gap just above this.
const THIN: f64 = 1.4e-4;

pub(super) struct Sound {
    usual: Plates<Complex64>,
    for_thin_gaps: OnceLock<Result<Plates<Complex64>, SlabError>>,
    setting: Setting,
    problem: Problem,
}

impl Sound {
    pub fn new(setting: Setting, problem: Problem) -> Result<Self, SlabError> {
        let usual = Plates::new(&setting, problem)?;
        Ok(Self { usual, for_thin_gaps: OnceLock::new(), setting, problem })
    }

    fn plates(&self, gap: f64) -> Result<&Plates<Complex64>, SlabError> {
        if gap >= THIN {
            return Ok(&self.usual);
        }
        let usual = self.setting.resolution;
        let slower = Resolution {
            widening_speed: 1e-5 * usual.widening_speed,
            slowest: 1e-6 * usual.slowest,
            ..usual
        };
        let plates = || Plates::new(&self.setting.with(slower), self.problem);
        self.for_thin_gaps.get_or_init(plates).as_ref().map_err(|error| *error)
    }
}

impl Solution for Sound {
    fn row(&self, gap: f64) -> Result<Vec<f64>, SlabError> {
        self.plates(gap)?.row(gap)
    }

    fn profile(&self, gap: f64, positions: &[f64]) -> Result<Vec<Vec<f64>>, SlabError> {
        self.plates(gap)?.profile(gap, positions)
    }
}
