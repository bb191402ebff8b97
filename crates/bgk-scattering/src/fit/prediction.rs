//! The signal that a set of parameters predicts.

use std::f64::consts::TAU;
use std::rc::Rc;

use bgk_closure::{ClosureKind, Gas, Start};
use bgk_gas::{Description, RealGas};
use bgk_spectrum::Model;

use super::Parameter::{self, BulkViscosity, Centre, Pressure, Temperature};
use super::{FitError, Measurement};
use crate::convolution::Convolution;
use crate::{LineShape, View};

/// A number of order one for each of [`Parameter::ALL`]. Those of the gas are logarithms over the first guess.
pub(super) type Point = [f64; 7];

/// The gas's line and the spike, at each frequency and then at the centre.
type Profiles = [Vec<f64>; 2];

/// How many lines are remembered: that of a point, and those of its derivatives.
const KEPT: usize = 6;

pub(super) struct Prediction<'a> {
    guess: Description,
    pub model: Model,
    k: f64,
    pub view: &'a View,
    pub data: &'a Measurement,
    stop: &'a dyn Fn() -> bool,
    /// The unit of each number of a point, and what its zero stands for.
    scales: Point,
    zeros: Point,
    pub bounds: [[f64; 2]; 7],
    /// Whether the bulk viscosity is a parameter, and does not follow the temperature.
    pub own_bulk_viscosity: bool,
    /// One over the error of each point; without errors, one over the range of the signal.
    pub weights: Vec<f64>,
    /// The shift of the lines of sound at the first guess, in Hz.
    pub brillouin: f64,
    /// About their half width, over that shift.
    pub blur: f64,
    convolutions: Vec<([f64; 3], Rc<Convolution>)>,
    profiles: Vec<([f64; 4], Rc<Profiles>)>,
}

impl<'a> Prediction<'a> {
    pub fn new(
        guess: Description,
        model: Model,
        k: f64,
        view: &'a View,
        data: &'a Measurement,
        stop: &'a dyn Fn() -> bool,
    ) -> Result<Self, FitError> {
        let (gas, real) = resolve(guess, model).map_err(FitError::Request)?;
        let hertz = data.frequencies();
        let doppler = crate::wave_number::checked(k)? * real.thermal_speed() / TAU;
        let (low, high) = data
            .signal()
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), y| (y.min(low), y.max(high)));
        let temperature = real.temperature();
        let bulk = real.bulk_viscosity().unwrap_or(1.0);
        let known = guess.name.map_or(0.0..=f64::MAX, |name| match guess.viscosity {
            Some(_) if name.is_monatomic() => 0.0..=f64::MAX,
            _ => name.temperatures(),
        });
        // Each range is wider than any use, and holds the first guess. It keeps wild steps to gases that exist.
        let around =
            |[low, high]: [f64; 2]| [(low.ln() + 1e-15).min(0.0), (high.ln() - 1e-15).max(0.0)];
        let half = 0.5 * (hertz[hertz.len() - 1] - hertz[0]);
        let wide = [-1e100, 1e100];
        let operator = gas.model().operator();
        let widening = view.instrument().map_or(0.0, |own| own.half_width() / TAU);
        Ok(Self {
            scales: [temperature, real.pressure(), bulk, 1.0, high - low, doppler, high - low],
            zeros: [0.0, 0.0, 0.0, 0.0, 0.0, hertz[0] + half, low],
            bounds: [
                around([
                    (known.start() / temperature).max(0.2),
                    (known.end() / temperature).min(5.0),
                ]),
                around([0.01, 100.0]),
                around([1e-3, 1e4].map(|ratio| ratio * real.viscosity() / bulk)),
                [0.0, 1.0],
                wide,
                [-1.0, 1.0].map(|side| side * (half / doppler + 5.0)),
                wide,
            ],
            own_bulk_viscosity: false,
            weights: (0..hertz.len())
                .map(|n| 1.0 / data.errors().map_or(high - low, |errors| errors[n]))
                .collect(),
            brillouin: operator.sound_speed() * doppler,
            blur: (operator.sound_damping() * gas.tau() * k + widening / doppler)
                / operator.sound_speed(),
            convolutions: Vec::new(),
            profiles: Vec::new(),
            guess,
            model,
            k,
            view,
            data,
            stop,
        })
    }

    /// The value that `x` stands for, and its derivative.
    pub fn value(&self, parameter: Parameter, x: f64) -> [f64; 2] {
        let scale = self.scales[parameter as usize];
        match parameter {
            Temperature | Pressure | BulkViscosity => [scale * x.exp(); 2],
            _ => [self.zeros[parameter as usize] + scale * x, scale],
        }
    }

    /// The inverse of [`Self::value`], for a parameter that is not the gas's.
    pub fn number(&self, parameter: Parameter, value: f64) -> f64 {
        (value - self.zeros[parameter as usize]) / self.scales[parameter as usize]
    }

    pub fn gas(&self, point: &Point) -> Description {
        let mut gas = self.guess;
        let value = |parameter| Some(self.value(parameter, point[parameter as usize])[0]);
        (gas.temperature, gas.pressure) = (value(Temperature), value(Pressure));
        if self.own_bulk_viscosity {
            gas.bulk_viscosity = value(BulkViscosity);
        }
        gas
    }

    /// The line at each frequency of the data, over its value at the centre.
    pub fn shape(&mut self, point: &Point) -> Result<Vec<f64>, FitError> {
        let [temperature, pressure, bulk, mie, _, centre, _] = *point;
        let key = [temperature, pressure, bulk, centre];
        let profiles = match self.profiles.iter().find(|(known, _)| *known == key) {
            Some((_, profiles)) => profiles.clone(),
            None => {
                let profiles = self.profiles_at(point)?;
                remember(&mut self.profiles, key, profiles)
            }
        };
        let [line, spike] = &*profiles;
        let mut shape: Vec<f64> =
            line.iter().zip(spike).map(|(line, spike)| line + mie * (spike - line)).collect();
        let middle = shape.pop().unwrap_or(1.0);
        shape.iter_mut().for_each(|value| *value /= middle);
        Ok(shape)
    }

    /// The signal less its prediction, times the weights.
    pub fn residuals(&mut self, point: &Point) -> Result<Vec<f64>, FitError> {
        let mut values = self.shape(point)?;
        let [.., height, _, background] = *point;
        let [.., scale] = self.scales;
        let [.., zero] = self.zeros;
        for ((value, signal), weight) in
            values.iter_mut().zip(self.data.signal()).zip(&self.weights)
        {
            *value = (signal - zero - scale * (background + height * *value)) * weight;
        }
        Ok(values)
    }

    fn profiles_at(&mut self, point: &Point) -> Result<Profiles, FitError> {
        if (self.stop)() {
            return Err(FitError::Stopped);
        }
        let zero = self.zeros[Centre as usize];
        let shift = self.scales[Centre as usize] * point[Centre as usize];
        let mut omegas: Vec<f64> = self
            .data
            .frequencies()
            .iter()
            .map(|hertz| TAU * (hertz - zero - shift))
            .chain([0.0])
            .collect();
        let (gas, real) = resolve(self.gas(point), self.model).map_err(FitError::Request)?;
        let line =
            LineShape::new(gas, real.thermal_speed(), ClosureKind::Kinetic, Start::Equilibrium)?;
        let Some(instrument) = self.view.instrument() else {
            line.bare(self.k, &mut omegas)?;
            return Ok([omegas.clone(), omegas]);
        };
        let key = [point[0], point[1], point[2]];
        let farthest = omegas[0].abs().max(omegas[omegas.len() - 2].abs());
        let line = match self
            .convolutions
            .iter()
            .find(|(known, line)| *known == key && line.reach >= farthest)
        {
            Some((_, line)) => line.clone(),
            None => {
                remember(&mut self.convolutions, key, line.convolved(self.k, instrument, farthest)?)
            }
        };
        Ok([
            omegas.iter().map(|&omega| line.at(omega)).collect(),
            omegas.iter().map(|&omega| instrument.at(omega)).collect(),
        ])
    }
}

fn remember<K, T>(recent: &mut Vec<(K, Rc<T>)>, key: K, value: T) -> Rc<T> {
    recent.truncate(KEPT - 1);
    recent.insert(0, (key, Rc::new(value)));
    recent[0].1.clone()
}

fn resolve(gas: Description, model: Model) -> Result<(Gas, RealGas), String> {
    let real = gas.resolve().map_err(|error| error.to_string())?;
    let model = if let Model::Tenti { .. } = model {
        real.tenti().map_err(|error| error.to_string())?
    } else {
        model
    };
    Ok((Gas::new(real.mean_free_path(model), model).map_err(|error| error.to_string())?, real))
}
