//! The numbers that describe a gas, whether they were given or follow from its name and its model.

use bgk_table::Array;

use super::gases::{Gases, State};

/// A number that a gas may have. One that is also a key has the name and the unit of that key.
#[derive(Debug, Clone, Copy)]
pub struct Property {
    /// Its name.
    pub name: &'static str,
    /// What it is, unless the help of its key says so.
    pub help: Option<&'static str>,
    value: fn(&State) -> Option<f64>,
}

impl Property {
    const fn of_key(name: &'static str, value: fn(&State) -> Option<f64>) -> Self {
        Self { name, help: None, value }
    }

    const fn with_help(self, help: &'static str) -> Self {
        Self { help: Some(help), ..self }
    }

    /// Its value for each of `gases`, if they have it.
    pub fn of(&self, gases: &Gases) -> Option<Array<f64>> {
        gases.each(self.value)
    }
}

/// Every property. Each key that is a number has one.
pub const PROPERTIES: &[Property] = &[
    Property::of_key("tau", |state| Some(state.gas.tau()))
        .with_help("The relaxation time. For a real gas it is the mean free path, in m."),
    Property::of_key("prandtl", |state| Some(state.gas.model().prandtl()))
        .with_help("The Prandtl number."),
    Property::of_key("temperature", |state| Some(state.real?.temperature())),
    Property::of_key("pressure", |state| Some(state.real?.pressure())),
    Property::of_key("molar_mass", |state| Some(state.real?.molar_mass())),
    Property::of_key("viscosity", |state| Some(state.real?.viscosity())),
    Property {
        name: "density",
        help: Some("In kg/m³."),
        value: |state| Some(state.real?.density()),
    },
    Property {
        name: "thermal_speed",
        help: Some("√(k_B T/m), in m/s."),
        value: |state| Some(state.real?.thermal_speed()),
    },
    Property::of_key("internal_heat_capacity", |state| parameter(state, "internal_heat_capacity")),
    Property::of_key("bulk_viscosity", |state| {
        let ratio = parameter(state, "bulk_viscosity")?;
        state.real.map_or(Some(ratio), |real| real.bulk_viscosity())
    }),
    Property::of_key("thermal_conductivity", thermal_conductivity).with_help(
        "mκ/(k_B μ), or for a real gas in W/(m K). That of a monatomic gas follows from Pr.",
    ),
    Property::of_key("viscosity_exponent", |state| parameter(state, "viscosity_exponent")),
    Property::of_key("scattering_exponent", |state| parameter(state, "scattering_exponent")),
];

fn parameter(state: &State, name: &str) -> Option<f64> {
    state.gas.model().parameter(name)
}

fn thermal_conductivity(state: &State) -> Option<f64> {
    // mκ/(k_B μ) is c_p/(k_B Pr), and c_p is 5k_B/2 for an atom.
    let ratio =
        parameter(state, "thermal_conductivity").unwrap_or(2.5 / state.gas.model().prandtl());
    let Some(real) = state.real else { return Some(ratio) };
    let gas_constant = real.thermal_speed().powi(2) / real.temperature();
    real.thermal_conductivity().or(Some(ratio * gas_constant * real.viscosity()))
}

#[cfg(test)]
mod tests {
    use bgk_config::GasKeys;

    use super::*;

    #[test]
    fn each_key_that_is_a_number_has_its_property() {
        let lacks = |name: &&str| PROPERTIES.iter().all(|property| property.name != *name);
        let numbers = GasKeys::all().into_iter().filter(|key| key.choices.is_empty());
        assert_eq!(numbers.map(|key| key.name).find(lacks), None);
    }
}
