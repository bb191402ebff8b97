//! A gas at rest, in SI units.

use std::ops::RangeInclusive;

use bgk_spectrum::{Gas, GasError, Model};

use crate::molecule::GAS_CONSTANT;
use crate::{Potential, Species};

/// The temperatures that any gas may have, in K.
const TEMPERATURES: RangeInclusive<f64> = 1e-9..=1e9;

/// What is known of a real gas. A value given beside a name replaces the value of the named gas.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Description {
    /// The gas, which supplies all but the temperature and the pressure.
    pub name: Option<Species>,
    /// In kg/mol.
    pub molar_mass: Option<f64>,
    /// In K.
    pub temperature: Option<f64>,
    /// In Pa.
    pub pressure: Option<f64>,
    /// The dynamic viscosity, in Pa s.
    pub viscosity: Option<f64>,
    /// Of a polyatomic gas, over k_B.
    pub internal_heat_capacity: Option<f64>,
    /// Of a polyatomic gas, in Pa s.
    pub bulk_viscosity: Option<f64>,
    /// Of a polyatomic gas, in W/(m K).
    pub thermal_conductivity: Option<f64>,
    /// The forces between its atoms. They supply the viscosity in place of the name, and for noble gases the molar mass.
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    pub potential: Option<Potential>,
}

/// A gas whose properties are all known and plausible. [`Description::resolve`] makes one.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Description")
)]
pub struct RealGas {
    molar_mass: f64,
    temperature: f64,
    pressure: f64,
    viscosity: f64,
    internal_heat_capacity: Option<f64>,
    bulk_viscosity: Option<f64>,
    thermal_conductivity: Option<f64>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Option::is_none"))]
    potential: Option<Potential>,
}

/// Why a [`Description`] is not that of a gas.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RealGasError {
    /// A property is not given.
    #[error("a real gas needs its {property}, in {unit}")]
    Missing {
        /// The property, in words.
        property: &'static str,
        /// Its SI unit.
        unit: &'static str,
    },
    /// A property is far from that of any gas, as when it is in another unit.
    #[error("the {property} must be from {:e} to {:e} {unit}, not {value:?}", .range.start(), .range.end())]
    Range {
        /// The property, in words.
        property: &'static str,
        /// Its SI unit.
        unit: &'static str,
        /// The values that are accepted.
        range: RangeInclusive<f64>,
        /// The value given.
        value: f64,
    },
    /// The named gas's viscosity is not known at the temperature.
    #[error(
        "the viscosity of {} is known from {} to {} K, not at {temperature} K; give the viscosity too{}",
        .gas.name(), .gas.temperatures().start(), .gas.temperatures().end(),
        if .gas.is_monatomic() { ", or choose the model `potential`" } else { "" }
    )]
    Unfitted {
        /// The gas.
        gas: Species,
        /// The temperature given.
        temperature: f64,
    },
    /// The properties are outside the range of the collision model.
    #[error(transparent)]
    Model(#[from] GasError),
    /// The gas's potential is not used at this temperature.
    #[error("this pair potential is used from {} to {} K, not at {temperature} K", *.range.start() as f32, *.range.end() as f32)]
    OutsidePotential {
        /// The temperatures that are accepted.
        range: RangeInclusive<f64>,
        /// The temperature given.
        temperature: f64,
    },
}

impl RealGasError {
    /// The property that is at fault, in words.
    pub fn property(&self) -> &'static str {
        match self {
            Self::Missing { property, .. } | Self::Range { property, .. } => property,
            Self::Unfitted { .. } | Self::OutsidePotential { .. } => "temperature",
            Self::Model(_) => "model",
        }
    }
}

impl Description {
    /// A named gas at a temperature in K and a pressure in Pa.
    pub fn named(name: Species, temperature: f64, pressure: f64) -> Self {
        Self {
            name: Some(name),
            temperature: Some(temperature),
            pressure: Some(pressure),
            ..Self::default()
        }
    }

    /// The gas of a `potential` at a temperature in K and a pressure in Pa. That of Lennard-Jones also needs a molar mass.
    pub fn of_potential(potential: Potential, temperature: f64, pressure: f64) -> Self {
        Self { potential: Some(potential), ..Self::default() }.at(temperature, pressure)
    }

    /// The same gas at another temperature in K and pressure in Pa.
    #[must_use]
    pub fn at(&self, temperature: f64, pressure: f64) -> Self {
        Self { temperature: Some(temperature), pressure: Some(pressure), ..*self }
    }

    /// The rising temperatures, in K, between which its properties are smooth. The first and the last are the ends of
    /// its range, and at any other a property that its name supplies has a kink.
    pub fn temperature_knots(&self) -> Vec<f64> {
        if let Some(potential) = self.potential {
            return vec![*potential.temperatures().start(), *potential.temperatures().end()];
        }
        let is_needed = |name: &Species| self.viscosity.is_none() || !name.is_monatomic();
        let name = self.name.filter(is_needed);
        let (lowest, highest) = name.map_or(TEMPERATURES, Species::temperatures).into_inner();
        match name.and_then(Species::molecule).filter(|_| self.bulk_viscosity.is_none()) {
            Some(molecule) => {
                vec![lowest, *molecule.measured.start(), *molecule.measured.end(), highest]
            }
            None => vec![lowest, highest],
        }
    }

    /// Fills in what the name supplies, and checks every property.
    pub fn resolve(&self) -> Result<RealGas, RealGasError> {
        // The ranges are far wider than any gas, but catch grams for kilograms and µPa s for Pa s.
        let need = |value: Option<f64>, property, unit, range: RangeInclusive<f64>| match value {
            None => Err(RealGasError::Missing { property, unit }),
            Some(value) if range.contains(&value) => Ok(value),
            Some(value) => Err(RealGasError::Range { property, unit, range, value }),
        };
        let temperature = need(self.temperature, "temperature", "K", TEMPERATURES)?;
        let pressure = need(self.pressure, "pressure", "Pa", 1e-20..=1e12)?;
        let composition = self.potential.as_ref().and_then(Potential::composition);
        let molar_mass = self
            .molar_mass
            .or(composition.map(|all| all.molar_mass()))
            .or(self.name.map(Species::molar_mass));
        let molar_mass = need(molar_mass, "molar mass", "kg/mol", 1e-7..=1.0)?;
        if let Some(Potential::LennardJones { well_depth, diameter }) = self.potential {
            need(Some(well_depth), "well depth", "K", 1e-2..=1e5)?;
            need(Some(diameter), "diameter", "m", 1e-11..=1e-8)?;
        }
        if let Some(range) = self.potential.as_ref().map(Potential::temperatures)
            && !range.contains(&temperature)
        {
            return Err(RealGasError::OutsidePotential { range, temperature });
        }
        let viscosity = match (self.viscosity, &self.potential, self.name) {
            (None, Some(potential), _) => potential.viscosity(temperature, molar_mass),
            (None, None, Some(gas)) => {
                gas.viscosity(temperature).ok_or(RealGasError::Unfitted { gas, temperature })?
            }
            (given, ..) => need(given, "viscosity", "Pa s", 1e-15..=0.1)?,
        };
        let molecule = self.name.and_then(Species::molecule);
        // The other properties follow from the viscosity of the named gas, even if another one is given.
        let known = molecule.filter(|molecule| molecule.temperatures.contains(&temperature));
        let known = known.map(|molecule| match self.viscosity {
            Some(_) => (molecule, (molecule.viscosity)(temperature)),
            None => (molecule, viscosity),
        });
        let bulk_viscosity =
            || known.map(|(molecule, viscosity)| molecule.bulk_viscosity(temperature, viscosity));
        let conductivity =
            || known.map(|(molecule, viscosity)| (molecule.conductivity)(temperature, viscosity));
        Ok(RealGas {
            molar_mass,
            temperature,
            pressure,
            viscosity,
            // Two rotations. Vibration is frozen.
            internal_heat_capacity: self.internal_heat_capacity.or(molecule.map(|_| 1.0)),
            bulk_viscosity: self.bulk_viscosity.or_else(bulk_viscosity),
            thermal_conductivity: self.thermal_conductivity.or_else(conductivity),
            potential: self.potential,
        })
    }

    /// A sentence about each thing that the name supplies to `model` but does not know well.
    pub fn doubts(&self, model: Model) -> Vec<String> {
        if let Some((potential, temperature)) = self.potential.as_ref().zip(self.temperature) {
            let doubts =
                [potential.quantum_doubt(temperature), potential.extrapolation_doubt(temperature)];
            return doubts.into_iter().flatten().collect();
        }
        let molecule = self.name.and_then(Species::molecule);
        let (Some(gas), Some(molecule), Some(temperature)) =
            (self.name, molecule, self.temperature)
        else {
            return Vec::new();
        };
        let name = gas.name();
        let tenti = matches!(model, Model::Tenti { .. });
        let outside = |lacking: bool, range: &RangeInclusive<f64>, property: &str, rule: &str| {
            (lacking && !range.contains(&temperature)).then(|| {
                let (low, high) = range.clone().into_inner();
                format!(
                    "the {property} of {name} is known from {low} to {high} K, and at {} K {rule}; give it if you know better",
                    temperature as f32
                )
            })
        };
        let held = "it keeps the ratio to the viscosity that it has at the end of this range";
        let doubts = [
            (!tenti).then(|| format!("{name} is polyatomic, but {model} leaves its rotation out, so sound is 9 % too fast; use the model tenti")),
            outside(self.viscosity.is_none(), &molecule.checked, "viscosity", "it is extrapolated"),
            outside(tenti && self.thermal_conductivity.is_none(), &molecule.checked, "thermal conductivity", "it is extrapolated"),
            outside(tenti && self.bulk_viscosity.is_none(), &molecule.measured, "bulk viscosity", held),
        ];
        doubts.into_iter().flatten().collect()
    }
}

impl TryFrom<Description> for RealGas {
    type Error = RealGasError;

    fn try_from(description: Description) -> Result<Self, RealGasError> {
        description.resolve()
    }
}

impl RealGas {
    /// In kg/mol.
    pub fn molar_mass(&self) -> f64 {
        self.molar_mass
    }

    /// In K.
    pub fn temperature(&self) -> f64 {
        self.temperature
    }

    /// In Pa.
    pub fn pressure(&self) -> f64 {
        self.pressure
    }

    /// The dynamic viscosity, in Pa s.
    pub fn viscosity(&self) -> f64 {
        self.viscosity
    }

    /// In Pa s, if it is known.
    pub fn bulk_viscosity(&self) -> Option<f64> {
        self.bulk_viscosity
    }

    /// In W/(m K), if it is known.
    pub fn thermal_conductivity(&self) -> Option<f64> {
        self.thermal_conductivity
    }

    /// The forces between its atoms, if they are known.
    pub fn potential(&self) -> Option<Potential> {
        self.potential
    }

    /// The Boltzmann equation of its potential, at its temperature.
    pub fn atoms(&self) -> Result<Model, RealGasError> {
        let missing = RealGasError::Missing { property: "potential", unit: "K" };
        Ok(Model::Atoms(self.potential.as_ref().ok_or(missing)?.atoms(self.temperature)))
    }

    /// Tenti's model of it, whose ranges [`Gas::new`] checks.
    pub fn tenti(&self) -> Result<Model, RealGasError> {
        let need = |value: Option<f64>, property, unit| {
            value.ok_or(RealGasError::Missing { property, unit })
        };
        Ok(Model::Tenti {
            internal_heat_capacity: need(
                self.internal_heat_capacity,
                "internal heat capacity",
                "units of k_B",
            )?,
            bulk_viscosity: need(self.bulk_viscosity, "bulk viscosity", "Pa s")? / self.viscosity,
            thermal_conductivity: need(
                self.thermal_conductivity,
                "thermal conductivity",
                "W/(m K)",
            )? * self.molar_mass
                / (GAS_CONSTANT * self.viscosity),
        })
    }

    /// The gas for the solvers, at this temperature and pressure, with τ in metres. Its collision operator is that
    /// of `model`. Where the parameters of a model are properties of the gas, they are taken from this gas, so that
    /// a fit can follow the operator from one temperature to the next.
    pub fn under(&self, model: Model) -> Result<Gas, RealGasError> {
        let model = match model {
            Model::Tenti { .. } => self.tenti()?,
            Model::Atoms(_) => self.atoms()?,
            _ => model,
        };
        Ok(Gas::new(self.mean_free_path(model), model)?)
    }

    /// √(k_B T/m), in m/s.
    pub fn thermal_speed(&self) -> f64 {
        self.pressure_per_density().sqrt()
    }

    /// In kg/m³.
    pub fn density(&self) -> f64 {
        self.pressure / self.pressure_per_density()
    }

    /// The τ, in metres, with which `model` has the gas's viscosity.
    pub fn mean_free_path(&self, model: Model) -> f64 {
        // The viscosity is the pressure over the rate at which the stress relaxes.
        self.viscosity / self.pressure * model.stress_rate() * self.thermal_speed()
    }

    fn pressure_per_density(&self) -> f64 {
        GAS_CONSTANT * self.temperature / self.molar_mass
    }
}
