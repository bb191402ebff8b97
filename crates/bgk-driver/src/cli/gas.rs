//! The flags of a gas, and those that may have a unit with it.

use bgk_closure::{Gas, Model};
use bgk_config::{CheckedGas, GasKeys, ModelName, Named, Number, Problem};
use bgk_gas::{Kind, RealGas, Species};
use clap::Args;

use super::words::word;
use crate::console;
use bgk_jobs::{Failure, Outcome};

#[derive(Args)]
pub struct GasArgs {
    /// The relaxation time, or mean free path
    #[arg(long, value_name = "T", allow_hyphen_values = true, required_unless_present_any = ["gas", "molar_mass"],
          conflicts_with_all = ["gas", "molar_mass", "temperature", "pressure", "viscosity"])]
    tau: Option<Number>,
    #[command(flatten)]
    rest: GasFlags,
}

/// All but the relaxation time.
#[derive(Args)]
pub struct GasFlags {
    /// The collision model [default: bgk, but tenti for air and nitrogen]
    #[arg(long, value_name = "M", value_parser = word::<ModelName>())]
    model: Option<ModelName>,
    /// For shakhov and es-bgk: the Prandtl number, from 0.5 to 1.5 [default: 2/3]
    #[arg(long, value_name = "P", allow_hyphen_values = true, help_heading = MODEL)]
    prandtl: Option<Number>,
    /// For tenti: the internal heat capacity, over k_B
    #[arg(long, value_name = "C", allow_hyphen_values = true, help_heading = MODEL)]
    internal_heat_capacity: Option<Number>,
    /// For tenti: over the viscosity, or for a real gas in Pa·s
    #[arg(long, value_name = "B", allow_hyphen_values = true, help_heading = MODEL)]
    bulk_viscosity: Option<Number>,
    /// For tenti: mκ/(k_B μ), or for a real gas in W/(m·K)
    #[arg(long, value_name = "K", allow_hyphen_values = true, help_heading = MODEL)]
    thermal_conductivity: Option<Number>,
    /// For vss: ω, from 0.5 to 1
    #[arg(long, value_name = "W", allow_hyphen_values = true, help_heading = MODEL)]
    viscosity_exponent: Option<Number>,
    /// For vss: α, from 1 to 2.5 [default: 1]
    #[arg(long, value_name = "A", allow_hyphen_values = true, help_heading = MODEL)]
    scattering_exponent: Option<Number>,
    /// A gas by name. Values are then in SI units, or have their own, like 10mbar
    #[arg(long, value_parser = word::<Species>(), help_heading = REAL_GAS)]
    gas: Option<Species>,
    /// Its temperature
    #[arg(long, value_name = "K", allow_hyphen_values = true, help_heading = REAL_GAS)]
    temperature: Option<Number>,
    /// Its pressure
    #[arg(long, value_name = "Pa", allow_hyphen_values = true, help_heading = REAL_GAS)]
    pressure: Option<Number>,
    /// The molar mass, for a gas with no name
    #[arg(long, value_name = "kg/mol", allow_hyphen_values = true, help_heading = REAL_GAS)]
    molar_mass: Option<Number>,
    /// The dynamic viscosity, for a gas with no name
    #[arg(long, value_name = "Pa·s", allow_hyphen_values = true, help_heading = REAL_GAS)]
    viscosity: Option<Number>,
}

pub const REAL_GAS: &str = "A real gas";
const MODEL: &str = "The model's parameters, which a gas by name supplies";

impl GasArgs {
    /// The gas, and its thermal speed if it is a real one. Its warnings are printed.
    pub fn resolve(&self) -> Outcome<(Gas, Option<f64>)> {
        let (gas, real) = self.checked()?.for_solving(&mut console::warn);
        Ok((gas, real.map(|real| real.thermal_speed())))
    }

    pub fn checked(&self) -> Outcome<CheckedGas> {
        self.rest.with_tau(self.tau.clone())
    }
}

impl GasFlags {
    /// The model, and the real gas if there is one. Its warnings are printed.
    pub fn resolve(&self) -> Outcome<(Model, Option<RealGas>)> {
        let given = [&self.temperature, &self.pressure, &self.molar_mass, &self.viscosity];
        let is_real = self.gas.is_some() || given.iter().any(|value| value.is_some());
        let checked = self.with_tau((!is_real).then(|| 1.0.into()))?;
        let (gas, real) = checked.for_solving(&mut console::warn);
        Ok((gas.model(), real))
    }

    fn with_tau(&self, tau: Option<Number>) -> Outcome<CheckedGas> {
        let mut keys = GasKeys::default();
        (keys.model, keys.name) = (self.model.map(Named), self.gas.map(Named));
        (keys.tau, keys.prandtl) = (tau, self.prandtl.clone());
        (keys.temperature, keys.pressure) = (self.temperature.clone(), self.pressure.clone());
        (keys.molar_mass, keys.viscosity) = (self.molar_mass.clone(), self.viscosity.clone());
        keys.internal_heat_capacity = self.internal_heat_capacity.clone();
        keys.bulk_viscosity = self.bulk_viscosity.clone();
        keys.thermal_conductivity = self.thermal_conductivity.clone();
        keys.viscosity_exponent = self.viscosity_exponent.clone();
        keys.scattering_exponent = self.scattering_exponent.clone();
        let refuse = |problem: Problem| Failure::flag(&problem.key().replace('_', "-"), problem);
        CheckedGas::new(&mut keys).map_err(refuse)
    }
}

/// The value of `--flag` in SI units. It may have a unit if the gas is `real`.
pub fn si(flag: &str, value: &Number, kind: Kind, real: bool) -> Outcome<f64> {
    value.si(kind, real).map_err(|problem| Failure::flag(flag, problem))
}
