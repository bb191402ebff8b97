//! Tables that are computed once per collision model: its spectrum, and piecewise Chebyshev interpolants in κ = τk of
//! its slow modes and transport coefficients.
//!
//! Each piece is fitted on first use and checked against the root finder, which is called directly where the check
//! fails.

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

use bgk_special::support::Cache;
use bgk_spectrum::{Flight, Gas, Model, Spectrum, SpectrumError};

use crate::exact::coefficients::{LEADING_POWERS, from_fluxes};
use crate::exact::modes::{self, CONTINUUM, Modes, Scaled};
use crate::exact::series::{Series, horner};
use crate::numerics::chebyshev::Piece;
use crate::{Entries, Entry};

/// The number of Chebyshev nodes of one piece.
const NODES: usize = 11;
/// The relative tolerance of a piece against the root finder, unless the operator's noise is larger. It is a few times
/// the rounding error of the root finder, and only pieces next to a collision of two eigenvalues miss it.
const ROUNDING: f64 = 2e-14;
/// The number of pieces that reaches the tolerance `ROUNDING`. A tolerance above `LOOSE` takes only `FEW_PIECES`, which
/// saves expensive root finding.
const PIECES: usize = 96;
const FEW_PIECES: usize = 6;
const LOOSE: f64 = 1e-10;
/// For a model without a series, c₄ at small κ is extrapolated from 1, 2 and 3 times this κ. The value is scaled down
/// for a gas with a slowly relaxing moment.
const LEAST_KAPPA: f64 = 0.005;
/// c₄ loses 1e-16/κ² to cancellation. Below this κ it comes from its series, whose term of order `SERIES_ORDER` is
/// under 1e-16 of the sum.
const SERIES_KAPPA: f64 = 0.07;
const SERIES_ORDER: usize = 60;
/// How many collision models keep their tables for later gases.
const REMEMBERED: usize = 16;

/// λ_shear, λ_diff, Re λ_ac, Im λ_ac and c₁..c₆, each over its leading power of κ.
pub(crate) type Transport = [f64; 10];
/// The place of c₄ in a [`Transport`].
const C4: usize = 7;

#[derive(Debug)]
pub(crate) struct ModeTables {
    /// The spectrum for τ = 1.
    pub spectrum: Spectrum,
    /// The critical κ.
    pub end: f64,
    pub flight: Option<Flight>,
    c4_series: OnceLock<Option<Vec<f64>>>,
    modes: Table<{ Entry::COUNT }>,
    transport: Table<10>,
}

impl ModeTables {
    pub fn of(gas: Gas) -> Arc<Self> {
        static RECENT: Cache<Model, ModeTables> = Cache::new(REMEMBERED);
        RECENT.get_or_make(gas.model(), || Self::new(Spectrum::new(gas.with_unit_tau())))
    }

    fn new(spectrum: Spectrum) -> Self {
        let end = spectrum.critical_wave_number();
        let operator = spectrum.operator();
        let tolerance = operator.accuracy().noise.max(ROUNDING);
        Self {
            end,
            flight: operator.flight(),
            c4_series: OnceLock::new(),
            modes: Table::new(end, tolerance),
            transport: Table::new(end, tolerance),
            spectrum,
        }
    }

    /// The modes at a κ up to the critical one.
    pub fn modes(&self, kappa: f64) -> Result<Modes, SpectrumError> {
        let direct = |kappa| Ok(modes::solve(&self.spectrum, kappa, false)?.0.0);
        Ok(self
            .unscaled(&Entries(self.modes.at(kappa, direct, |_, _| [1.0; Entry::COUNT])?), kappa))
    }

    /// The modes at any κ from the root finder, and for each branch whether its root was found.
    pub fn continued_modes(&self, kappa: f64) -> Result<(Modes, [bool; 3]), SpectrumError> {
        let (scaled, found) = modes::solve(&self.spectrum, kappa, false)?;
        Ok((self.unscaled(&scaled, kappa), found))
    }

    fn unscaled(&self, scaled: &Scaled, kappa: f64) -> Modes {
        Modes::new(scaled, kappa, self.spectrum.gas().heat_capacity())
    }

    /// The eigenvalues and coefficients at a κ up to the critical one.
    #[inline]
    pub fn transport(&self, kappa: f64) -> Result<Transport, SpectrumError> {
        let sizes = |kappa: f64, values: &Transport| {
            let mut sizes = values.map(f64::abs);
            // The tolerance of c₄ must allow for the 1/κ² that it loses to cancellation.
            sizes[C4] = sizes[C4].max(kappa.max(SERIES_KAPPA).powi(-2) / 4.0);
            sizes
        };
        self.transport.at(kappa, |kappa| self.transport_directly(kappa), sizes)
    }

    /// The eigenvalues and coefficients from the root finder, without interpolation. At small κ, c₄ comes from its
    /// series or from extrapolation.
    pub fn transport_directly(&self, kappa: f64) -> Result<Transport, SpectrumError> {
        let mut transport = self.cancelling(kappa.max(CONTINUUM))?;
        let operator = self.spectrum.operator();
        let least = (LEAST_KAPPA * operator.slowest_rates()[1]).max(CONTINUUM).min(self.end / 3.0);
        if let Some(rates) = operator.flux_rates().filter(|_| kappa < SERIES_KAPPA) {
            let series = || Series::of(rates, SERIES_ORDER).ok();
            if let Some(terms) = self.c4_series.get_or_init(|| Some(series()?.c()[3].clone())) {
                transport[C4] = horner(&terms[4..], kappa.max(CONTINUUM));
            }
        } else if kappa < least {
            // The scaled c₄ is even in κ, so extrapolate with Lagrange's parabola in κ² through 1, 2 and 3 times
            // `least`.
            let y = (kappa / least).powi(2);
            let at = |n: f64| self.cancelling(n * least).map(|all| all[C4]);
            transport[C4] = at(1.0)? * (y - 4.0) * (y - 9.0) / 24.0
                - at(2.0)? * (y - 1.0) * (y - 9.0) / 15.0
                + at(3.0)? * (y - 1.0) * (y - 4.0) / 40.0;
        }
        Ok(transport)
    }

    /// The eigenvalues and coefficients from the root finder alone, in which c₄ loses digits to cancellation at small
    /// κ.
    fn cancelling(&self, kappa: f64) -> Result<Transport, SpectrumError> {
        let scaled: Scaled = modes::solve(&self.spectrum, kappa, true)?.0;
        let modes = self.unscaled(&scaled, kappa);
        let [.., stress, heat] = modes.closure().longitudinal;
        let c = from_fluxes(stress, heat, 1.0, modes.heat_capacity);
        let c: [f64; 6] = from_fn(|j| c[j] / kappa.powi(LEADING_POWERS[j] as i32 - 1));
        let ([[diffusion, damping, speed], ..], [shear, ..]) = scaled.blocks();
        Ok([shear, diffusion, damping, speed, c[0], c[1], c[2], c[3], c[4], c[5]])
    }
}

/// A Chebyshev interpolant on equal pieces from κ = 0 to the critical κ. Each piece is fitted and checked when it is
/// first needed.
#[derive(Debug)]
struct Table<const N: usize> {
    per_kappa: f64,
    tolerance: f64,
    pieces: Vec<OnceLock<Option<Piece<N>>>>,
}

impl<const N: usize> Table<N> {
    fn new(end: f64, tolerance: f64) -> Self {
        let count = if tolerance > LOOSE { FEW_PIECES } else { PIECES };
        Self { per_kappa: count as f64 / end, tolerance, pieces: vec![OnceLock::new(); count] }
    }

    /// Interpolates `direct` at `kappa`, or calls `direct` if the piece has failed its check. The check compares both
    /// ends and one inner point, with the tolerance relative to the larger of each value and its entry in `sizes`.
    #[inline]
    fn at(
        &self,
        kappa: f64,
        direct: impl Fn(f64) -> Result<[f64; N], SpectrumError>,
        sizes: impl Fn(f64, &[f64; N]) -> [f64; N],
    ) -> Result<[f64; N], SpectrumError> {
        let index = ((kappa * self.per_kappa) as usize).min(self.pieces.len() - 1);
        let fitted = self.pieces[index].get_or_init(|| {
            let place = |fraction: f64| (index as f64 + fraction) / self.per_kappa;
            let piece = Piece::fit(place(0.0)..place(1.0), NODES, |kappa| direct(kappa).ok())?;
            let agrees = |kappa: f64| {
                let Ok(want) = direct(kappa) else { return false };
                let got = piece.at::<N>(kappa);
                let sizes = sizes(kappa, &want);
                (0..N).all(|i| {
                    (got[i] - want[i]).abs() <= self.tolerance * sizes[i].max(want[i].abs())
                })
            };
            [0.0, 0.43, 1.0].map(place).into_iter().all(agrees).then_some(piece)
        });
        match fitted {
            Some(piece) => Ok(piece.at(kappa)),
            None => direct(kappa),
        }
    }
}
