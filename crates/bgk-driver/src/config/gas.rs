//! The `[gas]` table.

use bgk_closure::{Gas, Model};
use bgk_hydro::Units;
use bgk_spectrum::GasError;

use super::Problem;
use super::section::Section;
use super::words::words;
use crate::real_gas::Description;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum ModelName {
    Bgk,
    Shakhov,
    EsBgk,
}

words!(
    ModelName,
    "model",
    [("bgk", Self::Bgk), ("shakhov", Self::Shakhov), ("es-bgk", Self::EsBgk)]
);

/// The collision model. Its Prandtl number is that of a monatomic gas unless one is given.
pub fn model(name: ModelName, given: Option<f64>) -> Result<Model, Problem> {
    let prandtl = given.unwrap_or(2.0 / 3.0);
    match name {
        ModelName::Bgk if given.is_some_and(|prandtl| prandtl != 1.0) => {
            Err(Problem::new("the bgk model has a Prandtl number of 1")
                .help("choose the model shakhov or es-bgk, or leave the Prandtl number out"))
        }
        ModelName::Bgk => Ok(Model::Bgk),
        ModelName::Shakhov => Ok(Model::Shakhov { prandtl }),
        ModelName::EsBgk => Ok(Model::EsBgk { prandtl }),
    }
}

pub fn read(section: &mut Section) -> Result<(Gas, Option<Units>), Problem> {
    let name = section.or("model", ModelName::Bgk)?;
    let model =
        model(name, section.optional("prandtl")?).map_err(|problem| problem.under("prandtl"))?;
    if model != Model::Bgk {
        section.record("prandtl", model.prandtl());
    }
    let description = Description {
        name: section.optional("name")?,
        molar_mass: section.optional("molar_mass")?,
        temperature: section.optional("temperature")?,
        pressure: section.optional("pressure")?,
        viscosity: section.optional("viscosity")?,
    };
    let (tau, units) = if description.is_empty() {
        (section.required("tau", "0.1")?, None)
    } else if section.raw("tau").is_some() {
        let problem = Problem::new("a real gas has its own mean free path");
        return Err(problem
            .help("give either tau, or the gas with its temperature and pressure")
            .under("tau"));
    } else {
        let real =
            description.resolve(model).map_err(|error| Problem::new(&error).under(error.key()))?;
        section.record("molar_mass", real.molar_mass);
        section.record("viscosity", real.viscosity);
        (real.mean_free_path, Some(real.units))
    };
    let key = |error| if matches!(error, GasError::Prandtl(_)) { "prandtl" } else { "tau" };
    Ok((Gas::new(tau, model).map_err(|error| Problem::new(error).under(key(error)))?, units))
}
