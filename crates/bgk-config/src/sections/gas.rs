//! The `[gas]` table.

use bgk_closure::{Gas, Model};
use bgk_gas::{Description, Kind, RealGas, RealGasError, Species};
use bgk_spectrum::GasError;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::values::{read, words};
use crate::{Named, Number, Problem, Word};

/// A collision model, without its parameters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModelName {
    /// [`Model::Bgk`].
    Bgk,
    /// [`Model::Shakhov`].
    Shakhov,
    /// [`Model::EsBgk`].
    EsBgk,
    /// [`Model::Tenti`].
    Tenti,
    /// [`Model::HardSpheres`].
    HardSpheres,
    /// [`Model::Vss`].
    Vss,
}

words!(
    ModelName,
    "model",
    [
        ("bgk", Self::Bgk),
        ("shakhov", Self::Shakhov),
        ("es-bgk", Self::EsBgk),
        ("tenti", Self::Tenti),
        ("hard-spheres", Self::HardSpheres),
        ("vss", Self::Vss)
    ]
);

impl From<Model> for ModelName {
    fn from(model: Model) -> Self {
        match model {
            Model::Shakhov { .. } => Self::Shakhov,
            Model::EsBgk { .. } => Self::EsBgk,
            Model::Tenti { .. } => Self::Tenti,
            Model::HardSpheres => Self::HardSpheres,
            Model::Vss { .. } => Self::Vss,
            _ => Self::Bgk,
        }
    }
}

/// The keys of `[gas]`, which are also the flags of a gas.
#[derive(Debug, Clone, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GasKeys {
    /// The collision model. Default: bgk, but tenti for air and nitrogen.
    pub model: Option<Named<ModelName>>,
    /// The Prandtl number, from 0.5 to 1.5. Default: 2/3. For shakhov and es-bgk.
    #[schemars(range(min = 0.5, max = 1.5))]
    pub prandtl: Option<Number>,
    /// A gas that gives molar_mass, viscosity and the keys of its model.
    pub name: Option<Named<Species>>,
    /// In kg/mol, or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub molar_mass: Option<Number>,
    /// Of the gas at rest, in K or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub temperature: Option<Number>,
    /// Of the gas at rest, in Pa or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub pressure: Option<Number>,
    /// The dynamic viscosity, in Pa s or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub viscosity: Option<Number>,
    /// The relaxation time, or mean free path in the box's unit of length.
    #[schemars(example = 0.1, extend("exclusiveMinimum" = 0))]
    pub tau: Option<Number>,
    /// For tenti: the heat capacity of the molecules' internal motion, over k_B.
    #[schemars(example = 1.0, extend("exclusiveMinimum" = 0))]
    pub internal_heat_capacity: Option<Number>,
    /// For tenti: over the viscosity. With a real gas, in Pa s or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub bulk_viscosity: Option<Number>,
    /// For tenti: mκ/(k_B μ). With a real gas, in W/(m K) or with a unit.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub thermal_conductivity: Option<Number>,
    /// For vss: ω, where the viscosity goes like T^ω.
    #[schemars(example = 0.81, range(min = 0.5, max = 1.0))]
    pub viscosity_exponent: Option<Number>,
    /// For vss: α. Default: that of the named gas, or 1, which is the variable hard sphere.
    #[schemars(range(min = 1.0, max = 2.5))]
    pub scattering_exponent: Option<Number>,
}

impl GasKeys {
    /// The warning about a real gas that has been left with the default model.
    pub const DEFAULT_DOUBT: &str = "the default model bgk has Pr = 1, and a monatomic gas 2/3, so it conducts a third too little heat; choose the model shakhov or vss";

    /// Reads them from a table, as a config would.
    pub fn from_table(table: toml::Table) -> Result<Self, Problem> {
        read(&table.into())
    }

    /// The gas for the solver, and the real one if there is one. It also fills in the model and its
    /// parameters, and takes the values to SI units.
    pub fn resolve(&mut self) -> Result<(Gas, Option<RealGas>), Problem> {
        let name = self.model_name()?;
        let description = self.description()?;
        let real = match (&self.tau, description == Description::default()) {
            (Some(_), true) => None,
            (None, true) => {
                return Err(Problem::missing("tau")
                    .help("for a real gas, give its name, temperature and pressure instead"));
            }
            (Some(_), false) => {
                let problem = Problem::new("a real gas has its own mean free path");
                return Err(problem
                    .help("give either tau, or the gas with its temperature and pressure")
                    .under("tau"));
            }
            (None, false) => Some(description.resolve().map_err(real_gas_problem)?),
        };
        let model = self.model(name, real)?;
        let tau = match real {
            Some(real) => real.mean_free_path(model),
            None => plain(&mut self.tau, "tau", Kind::Length)?,
        };
        let key = |error| match error {
            GasError::Prandtl(_) => "prandtl",
            GasError::Parameter { name, .. } => name,
            GasError::Conductivity { .. } => "thermal_conductivity",
            _ => "tau",
        };
        Ok((Gas::new(tau, model).map_err(|error| Problem::new(error).under(key(error)))?, real))
    }

    /// The model, once no key of another one is given.
    fn model_name(&mut self) -> Result<ModelName, Problem> {
        use ModelName::{Bgk, EsBgk, Shakhov, Tenti, Vss};
        let polyatomic = self.name.is_some_and(|name| !name.0.is_monatomic());
        let name = self.model.get_or_insert(Named(if polyatomic { Tenti } else { Bgk })).0;
        let owners: [(_, _, &[ModelName]); 6] = [
            // That of bgk is 1, which may be given.
            ("prandtl", self.prandtl.is_some() && name != Bgk, &[Shakhov, EsBgk]),
            ("internal_heat_capacity", self.internal_heat_capacity.is_some(), &[Tenti]),
            ("bulk_viscosity", self.bulk_viscosity.is_some(), &[Tenti]),
            ("thermal_conductivity", self.thermal_conductivity.is_some(), &[Tenti]),
            ("viscosity_exponent", self.viscosity_exponent.is_some(), &[Vss]),
            ("scattering_exponent", self.scattering_exponent.is_some(), &[Vss]),
        ];
        match owners.into_iter().find(|(_, given, owners)| *given && !owners.contains(&name)) {
            None => Ok(name),
            Some((key, _, owners)) => {
                let owners = Vec::from_iter(owners.iter().map(Word::word)).join(" or ");
                Err(Problem::new(format!("the model {} does not take this", name.word()))
                    .help(format!("choose the model {owners}, or leave it out"))
                    .under(key))
            }
        }
    }

    fn model(&mut self, name: ModelName, real: Option<RealGas>) -> Result<Model, Problem> {
        let number = |value: &mut Option<Number>, key, default: Option<f64>| {
            *value = value.take().or(default.map(Into::into));
            plain(value, key, Kind::Number)
        };
        // Unless one is given, the Prandtl number is that of a monatomic gas.
        let monatomic = Some(2.0 / 3.0);
        Ok(match (name, real) {
            (ModelName::Bgk, _) => {
                if self.prandtl.is_some() && number(&mut self.prandtl, "prandtl", None)? != 1.0 {
                    return Err(Problem::new("the bgk model has a Prandtl number of 1")
                        .help("choose the model shakhov or es-bgk, or leave the Prandtl number out")
                        .under("prandtl"));
                }
                Model::Bgk
            }
            (ModelName::Shakhov, _) => {
                Model::Shakhov { prandtl: number(&mut self.prandtl, "prandtl", monatomic)? }
            }
            (ModelName::EsBgk, _) => {
                Model::EsBgk { prandtl: number(&mut self.prandtl, "prandtl", monatomic)? }
            }
            (ModelName::Tenti, Some(real)) => real.tenti().map_err(real_gas_problem)?,
            (ModelName::Tenti, None) => {
                let ratio =
                    |value, key, kind| plain(value, key, kind).map_err(|problem| problem.help(AIR));
                Model::Tenti {
                    internal_heat_capacity: ratio(
                        &mut self.internal_heat_capacity,
                        "internal_heat_capacity",
                        Kind::Number,
                    )?,
                    bulk_viscosity: ratio(
                        &mut self.bulk_viscosity,
                        "bulk_viscosity",
                        Kind::Viscosity,
                    )?,
                    thermal_conductivity: ratio(
                        &mut self.thermal_conductivity,
                        "thermal_conductivity",
                        Kind::ThermalConductivity,
                    )?,
                }
            }
            (ModelName::HardSpheres, _) => Model::HardSpheres,
            (ModelName::Vss, _) => {
                let named = self.name.and_then(|name| name.0.vss_exponents());
                let (omega, alpha) =
                    named.map_or((None, 1.0), |[omega, alpha]| (Some(omega), alpha));
                Model::Vss {
                    viscosity_exponent: number(
                        &mut self.viscosity_exponent,
                        "viscosity_exponent",
                        omega,
                    )
                    .map_err(|problem| {
                        problem.help("it is 0.5 for hard spheres, and 0.81 for argon")
                    })?,
                    scattering_exponent: number(
                        &mut self.scattering_exponent,
                        "scattering_exponent",
                        Some(alpha),
                    )?,
                }
            }
        })
    }

    /// What they say of a real gas, in SI units. It is empty for a gas that is given by τ.
    pub fn description(&mut self) -> Result<Description, Problem> {
        let si = |value: &mut Option<Number>, key, kind| {
            value.as_mut().map(|value| value.resolve(key, kind, true)).transpose()
        };
        let mut description = Description::default();
        description.name = self.name.map(|name| name.0);
        description.molar_mass = si(&mut self.molar_mass, "molar_mass", Kind::MolarMass)?;
        description.temperature = si(&mut self.temperature, "temperature", Kind::Temperature)?;
        description.pressure = si(&mut self.pressure, "pressure", Kind::Pressure)?;
        description.viscosity = si(&mut self.viscosity, "viscosity", Kind::Viscosity)?;
        if description != Description::default() {
            description.internal_heat_capacity =
                si(&mut self.internal_heat_capacity, "internal_heat_capacity", Kind::Number)?;
            description.bulk_viscosity =
                si(&mut self.bulk_viscosity, "bulk_viscosity", Kind::Viscosity)?;
            description.thermal_conductivity = si(
                &mut self.thermal_conductivity,
                "thermal_conductivity",
                Kind::ThermalConductivity,
            )?;
        }
        Ok(description)
    }
}

const AIR: &str = "with tau, tenti takes ratios: air has about internal_heat_capacity = 1, bulk_viscosity = 0.8 and thermal_conductivity = 5";

/// The value of a key that is needed, and that has no unit.
fn plain(value: &mut Option<Number>, key: &str, kind: Kind) -> Result<f64, Problem> {
    value.as_mut().ok_or_else(|| Problem::missing(key))?.resolve(key, kind, false)
}

fn real_gas_problem(error: RealGasError) -> Problem {
    Problem::new(&error).under(error.property().replace(' ', "_"))
}
