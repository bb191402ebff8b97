//! A monatomic gas in SI units.

use std::ops::RangeInclusive;

use bgk_closure::Model;
use bgk_hydro::Units;

/// The molar gas constant in J/(mol K), which is exact.
const GAS_CONSTANT: f64 = 8.314_462_618_153_24;
/// The temperatures, in K, at which the viscosity polynomials are used.
const FITTED: RangeInclusive<f64> = 200.0..=1000.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NobleGas {
    /// The standard atomic weight, in kg/mol.
    molar_mass: f64,
    /// The dilute gas's viscosity in Pa s, as a polynomial in T/K, lowest power first. From the VDI
    /// Heat Atlas, 2nd edition (Springer, 2010), as the Python package `chemicals` 1.5.2 tabulates it.
    viscosity: [f64; 5],
}

const fn noble(
    name: &'static str,
    molar_mass: f64,
    viscosity: [f64; 5],
) -> (&'static str, NobleGas) {
    (name, NobleGas { molar_mass, viscosity })
}

pub const NOBLE_GASES: [(&str, NobleGas); 5] = [
    noble("helium", 4.002602e-3, [3.9223e-6, 6.13e-8, -3.1007e-11, 1.479e-14, -2.84e-18]),
    noble("neon", 20.1797e-3, [2.3014e-6, 1.22527e-7, -9.7141e-11, 5.386e-14, -1.103e-17]),
    noble("argon", 39.948e-3, [1.6196e-6, 8.1279e-8, -4.1263e-11, 1.668e-14, -2.76e-18]),
    noble("krypton", 83.798e-3, [-7.92e-7, 1.02624e-7, -5.5428e-11, 2.187e-14, -3.69e-18]),
    noble("xenon", 131.293e-3, [-2.3692e-6, 9.8454e-8, -4.8314e-11, 1.953e-14, -3.42e-18]),
];

/// What a user says of a real gas. A value given beside a name replaces the named gas's own.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Description {
    pub name: Option<NobleGas>,
    pub molar_mass: Option<f64>,
    pub temperature: Option<f64>,
    pub pressure: Option<f64>,
    pub viscosity: Option<f64>,
}

#[derive(Debug, Clone, Copy)]
pub struct RealGas {
    pub molar_mass: f64,
    pub viscosity: f64,
    /// In metres.
    pub mean_free_path: f64,
    pub units: Units,
}

#[derive(Debug, thiserror::Error)]
pub enum RealGasError {
    #[error("a real gas needs its {quantity}, in {unit}")]
    Missing { quantity: &'static str, unit: &'static str },
    #[error("the {quantity} must be from {:e} to {:e} {unit}, not {value:?}", .range.start(), .range.end())]
    Range { quantity: &'static str, unit: &'static str, range: RangeInclusive<f64>, value: f64 },
    #[error(
        "a named gas's viscosity is known from 200 to 1000 K, not at {0} K; give the viscosity too"
    )]
    Unfitted(f64),
}

impl RealGasError {
    /// The config key that is at fault.
    pub fn key(&self) -> String {
        match self {
            Self::Missing { quantity, .. } | Self::Range { quantity, .. } => {
                quantity.replace(' ', "_")
            }
            Self::Unfitted(_) => "temperature".to_owned(),
        }
    }
}

impl Description {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn resolve(&self, model: Model) -> Result<RealGas, RealGasError> {
        // The ranges are far wider than any gas, but catch grams for kilograms and µPa s for Pa s.
        let need = |value: Option<f64>, quantity, unit, range: RangeInclusive<f64>| match value {
            None => Err(RealGasError::Missing { quantity, unit }),
            Some(value) if range.contains(&value) => Ok(value),
            Some(value) => Err(RealGasError::Range { quantity, unit, range, value }),
        };
        let temperature = need(self.temperature, "temperature", "K", 1e-9..=1e9)?;
        let pressure = need(self.pressure, "pressure", "Pa", 1e-20..=1e12)?;
        let molar_mass = self.molar_mass.or(self.name.map(|gas| gas.molar_mass));
        let molar_mass = need(molar_mass, "molar mass", "kg/mol", 1e-7..=1.0)?;
        let viscosity = match (self.viscosity, self.name) {
            (None, Some(_)) if !FITTED.contains(&temperature) => {
                return Err(RealGasError::Unfitted(temperature));
            }
            (None, Some(gas)) => {
                gas.viscosity.iter().rev().fold(0.0, |sum, c| sum * temperature + c)
            }
            (given, _) => need(given, "viscosity", "Pa s", 1e-15..=0.1)?,
        };
        let square = GAS_CONSTANT * temperature / molar_mass;
        let units = Units { thermal_speed: square.sqrt(), density: pressure / square, temperature };
        // The viscosity is the pressure over the rate at which the stress relaxes.
        let mean_free_path = viscosity / pressure * model.stress_rate() * units.thermal_speed;
        Ok(RealGas { molar_mass, viscosity, mean_free_path, units })
    }
}
