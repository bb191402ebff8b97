//! The convolution S ∗ I of a line shape S with an instrument function I, by the FFT.
//!
//! S is sampled evenly over one long period P. Its Fourier transform C(t) is the density's correlation in time. C is
//! multiplied by the instrument's exact transform Î, so the samples need not resolve the instrument:
//!
//! ```text
//! (S ∗ I)(ω) = (1/P) Σₙ C(tₙ) Î(tₙ) exp(iωtₙ),    tₙ = 2πn/P
//! ```
//!
//! A zero-padded FFT evaluates the sum on a finer grid, which is then interpolated.

mod interpolation;
mod sampling;

use std::f64::consts::{PI, SQRT_2, TAU};
use std::sync::OnceLock;

use bgk_closure::Complex64;
use bgk_special::faddeeva;
use rustfft::algorithm::Radix4;
use rustfft::{Fft, FftDirection};

use crate::instrument::Shape;
use crate::{Instrument, ScatteringError};
use interpolation::periodic;
use sampling::Samples;

/// The shortest period, in Doppler widths. The part of S outside it is at most 1e-6 of the area, and smooth.
const LEAST_PERIOD: f64 = 80.0;
/// The tolerance on aliasing: the samples are refined until the correlation is below it at the latest times they
/// resolve.
const ALIASED: f64 = 1e-10;
/// Harmonics below this share of the mean are dropped.
const NEGLIGIBLE: f64 = 1e-13;
/// The most samples of half a period.
const MOST_SAMPLES: usize = 1 << 21;

/// The line that is convolved, which is even.
pub(crate) struct Line<'a> {
    /// Replaces each frequency by S.
    pub fill: &'a dyn Fn(&mut [f64]) -> Result<(), ScatteringError>,
    /// k times the thermal speed.
    pub doppler: f64,
    pub area: f64,
}

#[derive(Debug)]
pub(crate) struct Convolution {
    period: f64,
    /// The values over one period.
    grid: Vec<f64>,
    /// The area, the standard deviation and the half width of a Voigt profile that is added analytically. It carries
    /// the wings of a Lorentzian instrument, which would otherwise wrap around from the neighbouring periods.
    voigt: Option<[f64; 3]>,
    /// The largest |ω| at which the convolution is valid.
    pub reach: f64,
    /// A negative value smaller than this in magnitude is rounding error, and is returned as zero.
    noise: f64,
}

impl Convolution {
    /// Convolves `line` with `instrument`. The result is valid at least up to |ω| = `farthest`.
    pub fn new(
        line: &Line,
        instrument: &Instrument,
        farthest: f64,
    ) -> Result<Self, ScatteringError> {
        let orders = instrument.free_spectral_range();
        let least = orders
            .map_or(4.0 * (farthest + instrument.reach()), |range| range)
            .max(LEAST_PERIOD * line.doppler);
        // The period is rounded up to a power of two (times any free spectral range), so that a small change of the gas
        // leaves the grid as it is.
        let stride = (least / orders.unwrap_or(1.0)).log2().ceil().exp2();
        let sampled = stride * orders.unwrap_or(1.0);
        if !(sampled / line.doppler < MOST_SAMPLES as f64 && stride < 1e150) {
            return Err(ScatteringError::Unresolved);
        }
        let (correlation, voigt) = correlation(line, instrument, sampled)?;
        let (period, stride) = orders.map_or((sampled, 1), |range| (range, stride as usize));
        let mut harmonics: Vec<Complex64> =
            correlation.into_iter().step_by(stride).map(Into::into).collect();
        if orders.is_some() {
            // The far wings are spread evenly over the orders.
            harmonics[0] = line.area.into();
        }
        let trim = |harmonics: &mut Vec<Complex64>| {
            harmonics.truncate(
                1 + harmonics.iter().rposition(|term| term.l1_norm() > NEGLIGIBLE).unwrap_or(0),
            );
        };
        trim(&mut harmonics);
        instrument.filter(period, &mut harmonics)?;
        trim(&mut harmonics);

        harmonics[0] *= 0.5;
        for term in harmonics.iter_mut() {
            *term = term.conj() * (2.0 / period);
        }
        harmonics.resize((4 * harmonics.len()).next_power_of_two(), Complex64::ZERO);
        transform(&mut harmonics);
        let grid: Vec<f64> = harmonics.into_iter().map(|value| value.re).collect();
        let noise = 1e-9 * grid.iter().fold(0.0, |top, value| value.max(top));
        let reach = orders.map_or(0.25 * period - instrument.reach(), |_| f64::INFINITY);
        Ok(Self { period, grid, voigt, reach, noise })
    }

    pub fn at(&self, omega: f64) -> f64 {
        let mut value =
            periodic(&self.grid, (omega / self.period).fract() * self.grid.len() as f64);
        if let Some([area, deviation, half_width]) = self.voigt {
            let width = SQRT_2 * deviation;
            value +=
                area * faddeeva(Complex64::new(omega, half_width) / width).re / (PI.sqrt() * width);
        }
        if (-self.noise..0.0).contains(&value) { 0.0 } else { value }
    }
}

/// The correlation C(t) = ∫ S cos ωt dω at each t = 2πn/`period`, until it has decayed.
///
/// For a Lorentzian instrument, a Gaussian with the area and about the variance of S is subtracted first. Its
/// convolution with the instrument is a Voigt profile, whose parameters are returned too.
fn correlation(
    line: &Line,
    instrument: &Instrument,
    period: f64,
) -> Result<(Vec<f64>, Option<[f64; 3]>), ScatteringError> {
    let mut samples = Samples::new(line.fill, 0.5 * period, line.doppler)?;
    while samples.values.len() <= MOST_SAMPLES {
        samples.refine()?;
        let values = &samples.values;
        let step = samples.step();
        let count = values.len() - 1;
        // The correlation at the latest time is an alternating sum, which is a cheap test before the full FFT.
        let latest =
            values[0] + 2.0 * values[1..].chunks(2).map(|pair| pair[1] - pair[0]).sum::<f64>();
        if (latest * step).abs() > ALIASED {
            continue;
        }
        let mut whole: Vec<Complex64> =
            values.iter().chain(values[1..count].iter().rev()).map(|s| (s * step).into()).collect();
        transform(&mut whole);
        let mut correlation: Vec<f64> = whole[..count].iter().map(|value| value.re).collect();
        if correlation[count - count / 8..].iter().any(|value| value.abs() > ALIASED) {
            continue;
        }
        let Shape::Lorentzian { half_width } = instrument.0 else { return Ok((correlation, None)) };
        let moment: f64 = values
            .iter()
            .enumerate()
            .map(|(n, s)| 2.0 * s * step * (n as f64 * step).powi(2))
            .sum();
        // The Gaussian is at least 2.5 steps wide, so that its transform has also decayed by the latest time.
        let area = correlation[0];
        let deviation = (moment / correlation[0]).sqrt().max(2.5 * step).min(0.05 * period);
        for (n, value) in correlation.iter_mut().enumerate() {
            *value -= area * (-0.5 * (deviation * TAU / period * n as f64).powi(2)).exp();
        }
        return Ok((correlation, Some([area, deviation, half_width])));
    }
    Err(ScatteringError::Unresolved)
}

/// The forward FFT, in place. The length must be a power of two, and the plans of lengths below 2¹⁶ are cached.
fn transform(values: &mut [Complex64]) {
    static PLANS: [OnceLock<Radix4<f64>>; 16] = [const { OnceLock::new() }; 16];
    let plan = |length| Radix4::new(length, FftDirection::Forward);
    match PLANS.get(values.len().ilog2() as usize) {
        Some(kept) => kept.get_or_init(|| plan(values.len())).process(values),
        None => plan(values.len()).process(values),
    }
}
