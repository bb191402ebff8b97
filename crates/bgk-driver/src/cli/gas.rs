//! The flags of a gas, and those that may have a unit with it.

use bgk_closure::Gas;
use bgk_config::{GasKeys, ModelName, Named, Number};
use bgk_gas::{Kind, Species};
use clap::Args;

use super::words::word;
use crate::failure::{Failure, Outcome};

#[derive(Args)]
pub struct GasArgs {
    /// The relaxation time, or mean free path
    #[arg(long, value_name = "T", allow_hyphen_values = true, required_unless_present_any = ["gas", "molar_mass"],
          conflicts_with_all = ["gas", "molar_mass", "temperature", "pressure", "viscosity"])]
    tau: Option<Number>,
    /// The collision model
    #[arg(long, value_name = "M", value_parser = word::<ModelName>(), default_value = "bgk")]
    model: ModelName,
    /// The Prandtl number, from 0.5 to 1.5; not for bgk [default: 2/3]
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prandtl: Option<Number>,
    /// A noble gas, in place of --tau. Values are then in SI units, or have their own, like 10mbar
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

impl GasArgs {
    /// The gas, and its thermal speed if it is a real one.
    pub fn resolve(&self) -> Outcome<(Gas, Option<f64>)> {
        let mut keys = GasKeys::default();
        (keys.model, keys.name) = (Some(Named(self.model)), self.gas.map(Named));
        (keys.tau, keys.prandtl) = (self.tau.clone(), self.prandtl.clone());
        (keys.temperature, keys.pressure) = (self.temperature.clone(), self.pressure.clone());
        (keys.molar_mass, keys.viscosity) = (self.molar_mass.clone(), self.viscosity.clone());
        let (gas, real) = keys
            .resolve()
            .map_err(|problem| Failure::flag(&problem.key().replace('_', "-"), problem))?;
        Ok((gas, real.map(|real| real.thermal_speed())))
    }
}

/// The value of `--flag` in SI units. It may have a unit if the gas is `real`.
pub fn si(flag: &str, value: &Number, kind: Kind, real: bool) -> Outcome<f64> {
    value.si(kind, real).map_err(|problem| Failure::flag(flag, problem))
}
