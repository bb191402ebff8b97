//! What is worked out once per collision model: its spectrum and interpolants of its modes.

use std::array::from_fn;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use bgk_spectrum::{Gas, Model, Spectrum, SpectrumError};

use crate::exact::coefficients::{LEADING_POWERS, from_fluxes};
use crate::exact::modes::{self, CONTINUUM, Modes, Scaled};
use crate::exact::series::{Series, horner};
use crate::numerics::chebyshev::Piece;
use crate::{Entries, Entry};

const PIECES: usize = 96;
const NODES: usize = 11;
/// A piece is used only if it is this close to the root finder between its nodes. That is a few
/// times the root finder's own rounding, and only pieces next to a collision fail.
const TOLERANCE: f64 = 2e-14;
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
    c4_series: OnceLock<Option<Vec<f64>>>,
    modes: Table<{ Entry::COUNT }>,
    transport: Table<10>,
}

impl ModeTables {
    pub fn of(gas: Gas) -> Arc<Self> {
        static RECENT: Mutex<Vec<(Model, Arc<ModeTables>)>> = Mutex::new(Vec::new());
        let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = recent().iter().find(|(model, _)| *model == gas.model()) {
            return known.clone();
        }
        let spectrum = Spectrum::new(gas.with_unit_tau());
        let end = spectrum.critical_wave_number();
        let (modes, transport) = (Table::new(end), Table::new(end));
        let new = Arc::new(Self { spectrum, end, c4_series: OnceLock::new(), modes, transport });
        let mut recent = recent();
        recent.insert(0, (gas.model(), new.clone()));
        recent.truncate(REMEMBERED);
        new
    }

    /// The modes at a κ up to the critical one.
    pub fn modes(&self, kappa: f64) -> Result<Modes, SpectrumError> {
        let direct = |kappa| Ok(modes::solve(&self.spectrum, kappa)?.0.0);
        Ok(Modes::new(&Entries(self.modes.at(kappa, direct, |_, _| [1.0; Entry::COUNT])?), kappa))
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
        let kappa = kappa.max(CONTINUUM);
        let scaled: Scaled = modes::solve(&self.spectrum, kappa)?.0;
        let [.., stress, heat] = Modes::new(&scaled, kappa).closure().longitudinal;
        let c = from_fluxes(stress, heat, 1.0);
        let mut c: [f64; 6] = from_fn(|j| c[j] / kappa.powi(LEADING_POWERS[j] as i32 - 1));
        if kappa < SERIES_KAPPA {
            let series = || Series::of(self.spectrum.operator(), SERIES_ORDER).ok();
            if let Some(terms) = self.c4_series.get_or_init(|| Some(series()?.c()[3].clone())) {
                c[3] = horner(&terms[4..], kappa);
            }
        }
        let ([[diffusion, damping, speed], ..], [shear, ..]) = scaled.blocks();
        Ok([shear, diffusion, damping, speed, c[0], c[1], c[2], c[3], c[4], c[5]])
    }
}

/// Equal pieces from κ = 0 to the end, each fitted and checked when it is first needed.
#[derive(Debug)]
struct Table<const N: usize> {
    per_kappa: f64,
    pieces: Vec<OnceLock<Option<Piece<N>>>>,
}

impl<const N: usize> Table<N> {
    fn new(end: f64) -> Self {
        Self { per_kappa: PIECES as f64 / end, pieces: vec![OnceLock::new(); PIECES] }
    }

    /// `direct(kappa)`, to within `TOLERANCE` times the larger of each value and its `sizes`.
    #[inline]
    fn at(
        &self,
        kappa: f64,
        direct: impl Fn(f64) -> Result<[f64; N], SpectrumError>,
        sizes: impl Fn(f64, &[f64; N]) -> [f64; N],
    ) -> Result<[f64; N], SpectrumError> {
        let index = ((kappa * self.per_kappa) as usize).min(PIECES - 1);
        let fitted = self.pieces[index].get_or_init(|| {
            let place = |fraction: f64| (index as f64 + fraction) / self.per_kappa;
            let piece = Piece::fit(place(0.0)..place(1.0), NODES, |kappa| direct(kappa).ok())?;
            let agrees = |kappa: f64| {
                let Ok(want) = direct(kappa) else { return false };
                let (got, sizes) = (piece.at::<N>(kappa), sizes(kappa, &want));
                (0..N).all(|i| (got[i] - want[i]).abs() <= TOLERANCE * sizes[i].max(want[i].abs()))
            };
            [0.0, 0.43, 1.0].map(place).into_iter().all(agrees).then_some(piece)
        });
        match fitted {
            Some(piece) => Ok(piece.at(kappa)),
            None => direct(kappa),
        }
    }
}
