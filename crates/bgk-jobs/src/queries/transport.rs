//! The transport coefficients of any gas.

use bgk_closure::Model;
use bgk_gas::{Composition, Potential, RealGas};
use bgk_table::Role::{Gas, Label, Result};
use bgk_table::{Array, ResultTable};

use super::filling::Filling;
use super::gases::{Gases, State};
use super::properties::{bulk_viscosity, thermal_conductivity};
use super::space::{Columns, Space};
use super::species::labels;
use crate::{Failure, Monitor, Outcome};

/// One column of the answer.
struct Coefficient {
    name: String,
    long_name: String,
    /// Its unit for a real gas.
    unit: &'static str,
    value: f64,
}

impl Coefficient {
    fn new(
        name: impl Into<String>,
        long_name: impl Into<String>,
        unit: &'static str,
        value: f64,
    ) -> Self {
        Self { name: name.into(), long_name: long_name.into(), unit, value }
    }
}

/// The `viscosity`, the `thermal_conductivity` and the `prandtl` number of each gas, and those that only some gases have:
///
/// - a molecule has its `bulk_viscosity`;
/// - a pure gas with a pair potential has its self-`diffusion`;
/// - two species have their `diffusion` and their `thermal_diffusion_factor`;
/// - more species have the diffusion coefficient of each pair, and the thermal diffusion ratio of each species.
///
/// A noble gas whose model was left at the default gets its potential. Only diffusion needs a pressure.
pub fn transport(gases: &Gases, monitor: &dyn Monitor) -> Outcome<ResultTable> {
    gases.open_without_defaults(monitor)?;
    let row = |index: usize| {
        let state = gases.state(index).ok_or_else(|| Failure::bad("a gas is missing"))?;
        let state = if gases.checked.model_warning.is_some() {
            in_place_of_default(gases, state, index)?
        } else {
            state
        };
        Outcome::Ok((state.gas.model(), coefficients(&state, !gases.lack_pressure)))
    };
    let (model, first) = row(0)?;
    if gases.lack_pressure && matches!(model, Model::Atoms(_)) {
        monitor.note(&format!(
            "diffusion goes like 1/p, so it is left out; give {}",
            monitor.spelling().name("pressure")
        ));
    }

    let space = Space::of(&[gases.axes()], first.len() + 2)?;
    let mut columns = Columns::blank(first.len(), &space);
    Filling { count: space.count, unit: "gases", values_before: &|index| index, monitor }.run(
        columns.unwritten(),
        // The gases share no preparation.
        |_| (),
        |_| Ok(()),
        |(), index, columns| {
            let (_, coefficients) = row(index)?;
            columns.push(coefficients.iter().map(|coefficient| coefficient.value));
            Ok(())
        },
    )?;

    let mut table = ResultTable::new(gases.is_real());
    table.add(Label, "model", Array::scalar(model.name()));
    if let Some(temperatures) = gases.each(|state| Some(state.real?.temperature())) {
        table.add(Gas, "temperature", temperatures);
    }
    if let Some(pressures) =
        gases.each(|state| Some(state.real?.pressure())).filter(|_| !gases.lack_pressure)
    {
        table.add(Gas, "pressure", pressures);
    }
    for (Coefficient { name, long_name, unit, .. }, values) in
        first.into_iter().zip(columns.into_arrays(&space)?)
    {
        let column = table.add(Result, &name, values);
        column.long_name = long_name;
        column.unit = Some(if gases.is_real() { unit } else { "1" });
    }
    Ok(table)
}

/// The gas number `index` under a model that is right for an atom. That is its potential if it has one and no viscosity was
/// given, and otherwise Shakhov's model.
fn in_place_of_default(gases: &Gases, state: State, index: usize) -> Outcome<State> {
    let mut description = gases.level(index).map_err(Failure::bad)?.description;
    let noble = description
        .name
        .filter(|_| description.viscosity.is_none())
        .and_then(|name| Composition::pure(name).ok());
    description.potential = noble.map(Potential::Noble);
    let real = if noble.is_some() {
        Some(description.resolve().map_err(Failure::bad)?)
    } else {
        state.real
    };
    let under =
        |real: RealGas| real.under(real.atoms().unwrap_or(Model::Shakhov { prandtl: 2.0 / 3.0 }));
    Ok(State { gas: real.map_or(Ok(state.gas), under).map_err(Failure::bad)?, real })
}

fn coefficients(state: &State, has_pressure: bool) -> Vec<Coefficient> {
    let viscosity = state.real.map_or(state.gas.viscosity(), |real| real.viscosity());
    let of_potential = state.real.and_then(|real| real.transport());
    // Without units the density, the temperature and the mass are 1, so a ratio to the viscosity is multiplied by that.
    let per_ratio = if state.real.is_some() { 1.0 } else { viscosity };
    let [conductivity, prandtl] = match &of_potential {
        Some(transport) => [transport.thermal_conductivity, transport.prandtl],
        None => [
            per_ratio * thermal_conductivity(state).unwrap_or(f64::NAN),
            state.gas.model().prandtl(),
        ],
    };
    let mut all = vec![
        Coefficient::new("viscosity", "dynamic viscosity", "Pa s", viscosity),
        Coefficient::new("thermal_conductivity", "thermal conductivity", "W m-1 K-1", conductivity),
        Coefficient::new("prandtl", "Prandtl number", "1", prandtl),
    ];
    all.extend(bulk_viscosity(state).map(|value| {
        Coefficient::new("bulk_viscosity", "bulk viscosity", "Pa s", per_ratio * value)
    }));
    let Some(transport) = of_potential else { return all };

    let species = state.composition().map_or_else(Vec::new, |composition| {
        labels(composition.parts().iter().map(|part| part.species))
    });
    let mut diffusion = |name: String, long_name: String, pair: (usize, usize)| {
        all.extend(
            has_pressure
                .then(|| Coefficient::new(name, long_name, "m2 s-1", transport.diffusion[pair])),
        );
    };
    match species.len() {
        0 | 1 => diffusion("diffusion".into(), "self-diffusion coefficient".into(), (0, 0)),
        2 => diffusion("diffusion".into(), "binary diffusion coefficient".into(), (0, 1)),
        count => {
            for (a, b) in (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
                let long_name =
                    format!("Maxwell–Stefan coefficient of {} and {}", species[a], species[b]);
                diffusion(format!("diffusion_{}_{}", species[a], species[b]), long_name, (a, b));
            }
            for (name, &ratio) in species.iter().zip(&transport.thermal_diffusion_ratios) {
                all.push(Coefficient::new(
                    format!("thermal_diffusion_ratio_{name}"),
                    format!("thermal diffusion ratio of {name}"),
                    "1",
                    ratio,
                ));
            }
        }
    }
    let factor = transport.thermal_diffusion_factor;
    all.extend(factor.map(|factor| {
        Coefficient::new("thermal_diffusion_factor", "thermal diffusion factor", "1", factor)
    }));
    all
}
