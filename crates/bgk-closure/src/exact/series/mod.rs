//! The Chapman–Enskog series of the closure and of its eigenvalues.

mod arithmetic;
mod invariance;

use std::array::from_fn;

use bgk_spectrum::{FluxRates, Model};

use crate::exact::coefficients::from_fluxes;
use crate::{ClosureError, Propagator};
pub(crate) use arithmetic::horner;
use arithmetic::{Power, cubic_root};
pub(crate) use invariance::closure_terms;

/// Taylor coefficients in κ = τk of τλ on each branch and of τc₁..τc₆.
///
/// Entry n of each list belongs to κⁿ. The series diverge for every κ > 0.
///
/// ```
/// use bgk_closure::{Model, Series};
///
/// let series = Series::new(Model::Bgk, 8)?;
/// assert_eq!(series.shear(), [0.0, 0.0, -1.0, 0.0, 1.0, 0.0, -4.0, 0.0, 27.0]);
/// # Ok::<(), bgk_closure::ClosureError>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Series {
    shear: Vec<f64>,
    /// λ_diff, Re λ_ac and Im λ_ac.
    longitudinal: [Vec<f64>; 3],
    c: [Vec<f64>; 6],
}

impl Series {
    /// The coefficients up to κ^`order`. They grow factorially and leave the range of `f64` near
    /// order 290, which is an error, as is a model outside the BGK family.
    pub fn new(model: Model, order: usize) -> Result<Self, ClosureError> {
        Self::of(model.operator().flux_rates().ok_or(ClosureError::BgkFamily(model))?, order)
    }

    pub(crate) fn of(rates: FluxRates, order: usize) -> Result<Self, ClosureError> {
        let terms = closure_terms(rates, order)?;
        let row = |f: &dyn Fn(usize, &Propagator) -> f64| {
            Power(terms.iter().enumerate().map(|(n, term)| f(n, term)).collect())
        };
        let ideal = |n: usize| f64::from(n == 0);
        let c: [Power; 6] = from_fn(|j| {
            row(&|n, term| {
                from_fluxes(term.longitudinal[3], term.longitudinal[4], ideal(n), 1.5)[j]
            })
        });
        let shear = row(&|_, term| -term.transverse[1]);

        // The generator over κ, in real form, has the rows (0, −1, 0), `u` and `t`.
        let u: [Power; 3] =
            from_fn(|j| row(&|n, p| ideal(n) * f64::from(j != 1) + p.longitudinal[3][j]));
        let t: [Power; 3] =
            from_fn(|j| row(&|n, p| -(ideal(n) * f64::from(j == 1) + p.longitudinal[4][j]) / 1.5));
        // Its characteristic polynomial is z³ − trace z² + minors z − determinant. With the roots `diffusion` and
        // `damping` ± i `speed`, Vieta's formulas give sound from diffusion.
        let trace = u[1].plus(1.0, &t[2]);
        let minors = u[0].plus(1.0, &u[1].times(&t[2])).plus(-1.0, &u[2].times(&t[1]));
        let determinant = u[0].times(&t[2]).plus(-1.0, &u[2].times(&t[0]));
        let diffusion = cubic_root(&trace, &minors, &determinant);
        let damping = trace.plus(-1.0, &diffusion).scaled(0.5);
        let speed = minors.plus(-1.0, &damping.times(&damping.plus(2.0, &diffusion))).sqrt();

        let series = Self {
            shear: shear.times_variable(),
            longitudinal: [diffusion, damping, speed].map(Power::times_variable),
            c: c.map(Power::times_variable),
        };
        let lists = series.longitudinal.iter().chain(&series.c);
        match lists.filter_map(|list| list.iter().position(|x| !x.is_finite())).min() {
            Some(order) => Err(ClosureError::SeriesOverflow(order)),
            None => Ok(series),
        }
    }

    /// τλ_shear.
    pub fn shear(&self) -> &[f64] {
        &self.shear
    }

    /// τλ_diff.
    pub fn diffusion(&self) -> &[f64] {
        &self.longitudinal[0]
    }

    /// τ Re λ_ac.
    pub fn acoustic_re(&self) -> &[f64] {
        &self.longitudinal[1]
    }

    /// τ Im λ_ac.
    pub fn acoustic_im(&self) -> &[f64] {
        &self.longitudinal[2]
    }

    /// τc₁..τc₆.
    pub fn c(&self) -> &[Vec<f64>; 6] {
        &self.c
    }
}
