//! What is worked out once per collision model: its spectrum and interpolants of its modes.

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

use bgk_special::support::Cache;
use bgk_spectrum::{Flight, Gas, Model, Spectrum, SpectrumError};

use crate::exact::coefficients::{LEADING_POWERS, from_fluxes};
use crate::exact::modes::{self, CONTINUUM, Modes, Scaled};
use crate::exact::series::{Series, horner};
use crate::numerics::chebyshev::Piece;
use crate::{Entries, Entry};

const NODES: usize = 11;
/// Between its nodes a piece must be this close to the root finder to be used, unless the operator is less accurate.
/// It is a few times the root finder's own rounding, and only pieces next to a collision fail.
const ROUNDING: f64 = 2e-14;
/// So many pieces reach that tolerance. A tolerance above `LOOSE` takes fewer, which spares dear roots.
const PIECES: usize = 96;
const FEW_PIECES: usize = 6;
const LOOSE: f64 = 1e-10;
/// Without a series, c₄ is extrapolated from this κ and the next multiples, if no moment is slow.
const LEAST_KAPPA: f64 = 0.005;
/// c₄ loses 1e-16/κ² to cancellation. Below this κ it comes from its series, whose term of the
/// order below is under 1e-16 of the sum.
const SERIES_KAPPA: f64 = 0.07;
const SERIES_ORDER: usize = 60;
/// How many collision models keep their tables for later gases.
const REMEMBERED: usize = 16;

/// λ_shear, λ_diff, Re λ_ac, Im λ_ac and c₁..c₆, each over its leading power of κ.
pub(crate) type Transport = [f64; 10];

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

    /// The modes at any κ from the root finder, and which of them exist.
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
            sizes[7] = sizes[7].max(kappa.max(SERIES_KAPPA).powi(-2) / 4.0);
            sizes
        };
        self.transport.at(kappa, |kappa| self.transport_directly(kappa), sizes)
    }

    /// The same from the root finder.
    pub fn transport_directly(&self, kappa: f64) -> Result<Transport, SpectrumError> {
        let mut transport = self.cancelling(kappa.max(CONTINUUM))?;
        let operator = self.spectrum.operator();
        let least = (LEAST_KAPPA * operator.slowest_rates()[1]).max(CONTINUUM).min(self.end / 3.0);
        if let Some(rates) = operator.flux_rates().filter(|_| kappa < SERIES_KAPPA) {
            let series = || Series::of(rates, SERIES_ORDER).ok();
            if let Some(terms) = self.c4_series.get_or_init(|| Some(series()?.c()[3].clone())) {
                transport[7] = horner(&terms[4..], kappa.max(CONTINUUM));
            }
        } else if kappa < least {
            // It is even in κ. This is the parabola in κ² through the first three multiples.
            let y = (kappa / least).powi(2);
            let at = |n: f64| self.cancelling(n * least).map(|all| all[7]);
            transport[7] = at(1.0)? * (y - 4.0) * (y - 9.0) / 24.0
                - at(2.0)? * (y - 1.0) * (y - 9.0) / 15.0
                + at(3.0)? * (y - 1.0) * (y - 4.0) / 40.0;
        }
        Ok(transport)
    }

    /// The same with the c₄ that is left after its cancellation.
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

/// Equal pieces from κ = 0 to the end, each fitted and checked when it is first needed.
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

    /// `direct(kappa)`, to within the tolerance times the larger of each value and its `sizes`.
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
