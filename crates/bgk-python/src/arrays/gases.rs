//! The gases that a `bgk.Gas` stands for.

use std::collections::BTreeMap;

use bgk_closure::{Gas, Model};
use bgk_config::{CheckedGas, GasKeys, ModelName, Problem, Word};
use bgk_gas::RealGas;
use numpy::PyArray1;
use pyo3::prelude::*;
use toml::Table;

use super::keys::to_value;
use super::numbers::{Flat, Given, check_room};
use crate::calling::errors::{Outcome, bad, raise};
use crate::calling::{in_slices, mention};

/// The gases as Python holds them. A call gets at them through [`Self::open`], which shows their warnings.
#[derive(Debug)]
#[pyclass(frozen, module = "bgk._native")]
pub struct Gases {
    list: GasList,
    /// The first gas, which is the only one of a fit.
    pub first: CheckedGas,
    /// Those of the first gas that has any.
    warnings: Vec<String>,
    /// The name of their model, as the manual spells it.
    #[pyo3(get)]
    model: &'static str,
}

/// Each gas for the solvers, and as a real gas if it is one.
#[derive(Debug)]
pub struct GasList(Vec<(Gas, Option<RealGas>)>);

#[pymethods]
impl Gases {
    /// `count` gases. Each of `keys` has one value for all, or one for each. An error has the `index` of
    /// the gas that is at fault.
    #[new]
    fn new(
        keys: BTreeMap<String, Vec<Bound<PyAny>>>,
        count: usize,
        reporter: &Bound<PyAny>,
    ) -> PyResult<Self> {
        check_room(count as f64 * 256.0)?;
        let column = |(key, values): (String, Vec<_>)| {
            Ok((key, values.iter().map(to_value).collect::<PyResult<Vec<_>>>()?))
        };
        let columns = keys.into_iter().map(column).collect::<PyResult<Vec<_>>>()?;
        let mut gases = Vec::new();
        let mut first = None;
        let mut warnings = Vec::new();
        let checked = in_slices(reporter, count, "gases", |index| {
            let keys = columns
                .iter()
                .map(|(key, values)| (key.clone(), values[index % values.len()].clone()));
            let refuse = |problem: Problem| bad(format!("{}: {problem}", problem.key()));
            let mut keys = GasKeys::from_table(Table::from_iter(keys)).map_err(refuse)?;
            let gas = CheckedGas::new(&mut keys).map_err(refuse)?;
            let mut heard = Vec::new();
            gases.push(gas.for_solving(&mut |warning| heard.push(warning)));
            if warnings.is_empty() {
                warnings = heard;
            }
            first.get_or_insert(gas);
            Ok(())
        });
        if let Err(error) = checked {
            error.value(reporter.py()).setattr("index", gases.len())?;
            return Err(error);
        }
        let first = first.ok_or_else(|| raise(bad("there is no gas; give at least one")))?;
        let model = ModelName::from(gases[0].0.model()).word();
        Ok(Self { list: GasList(gases), first, warnings, model })
    }

    /// Each property that the gases have, in SI units if they are real.
    fn properties<'py>(&self, py: Python<'py>) -> BTreeMap<&'static str, Flat<'py>> {
        type Property = fn(Gas, Option<RealGas>) -> Option<f64>;
        let all: [(_, Property); 13] = [
            ("tau", |gas, _| Some(gas.tau())),
            ("prandtl", |gas, _| Some(gas.model().prandtl())),
            ("temperature", |_, real| Some(real?.temperature())),
            ("pressure", |_, real| Some(real?.pressure())),
            ("molar_mass", |_, real| Some(real?.molar_mass())),
            ("viscosity", |_, real| Some(real?.viscosity())),
            ("density", |_, real| Some(real?.density())),
            ("thermal_speed", |_, real| Some(real?.thermal_speed())),
            ("internal_heat_capacity", |gas, _| Some(tenti(gas)?[0])),
            ("bulk_viscosity", |gas, real| {
                real.map_or(Some(tenti(gas)?[1]), |real| real.bulk_viscosity())
            }),
            ("thermal_conductivity", |gas, real| {
                // mκ/(k_B μ) is c_p/(k_B Pr), and c_p is 5k_B/2 for an atom.
                let ratio = tenti(gas).map_or(2.5 / gas.model().prandtl(), |keys| keys[2]);
                let Some(real) = real else { return Some(ratio) };
                let gas_constant = real.thermal_speed().powi(2) / real.temperature();
                real.thermal_conductivity().or(Some(ratio * gas_constant * real.viscosity()))
            }),
            ("viscosity_exponent", |gas, _| Some(vss(gas)?[0])),
            ("scattering_exponent", |gas, _| Some(vss(gas)?[1])),
        ];
        let column = |(name, of): (_, Property)| {
            let values: Option<Vec<f64>> =
                self.list.0.iter().map(|&(gas, real)| of(gas, real)).collect();
            Some((name, PyArray1::from_vec(py, values?)))
        };
        all.into_iter().filter_map(column).collect()
    }
}

fn tenti(gas: Gas) -> Option<[f64; 3]> {
    let Model::Tenti { internal_heat_capacity, bulk_viscosity, thermal_conductivity } = gas.model()
    else {
        return None;
    };
    Some([internal_heat_capacity, bulk_viscosity, thermal_conductivity])
}

fn vss(gas: Gas) -> Option<[f64; 2]> {
    let Model::Vss { viscosity_exponent, scattering_exponent } = gas.model() else { return None };
    Some([viscosity_exponent, scattering_exponent])
}

impl Gases {
    /// The gases of one call, whose `reporter` is told their warnings.
    pub fn open(&self, reporter: &Bound<PyAny>) -> PyResult<&GasList> {
        mention(reporter, self.warnings.iter().cloned())?;
        Ok(&self.list)
    }
}

impl GasList {
    pub fn real(&self, index: usize) -> Option<RealGas> {
        self.0[index].1
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Gas number `index`, with its thermal speed, which is 1 unless it is real.
    pub fn get(&self, index: usize) -> (Gas, f64) {
        let (gas, real) = self.0[index];
        (gas, real.map_or(1.0, |real| real.thermal_speed()))
    }

    /// Calls `step` for each point, with what `prepare` has made of that point's gas. `numbers` has the
    /// gas of each point, and the points of one gas come together.
    pub fn each_point<T: Send>(
        &self,
        numbers: &Given<usize>,
        reporter: &Bound<PyAny>,
        mut prepare: impl FnMut(Gas, f64) -> Outcome<T> + Send,
        mut step: impl FnMut(&T, usize) -> Outcome + Send,
    ) -> PyResult<()> {
        let numbers = numbers.as_slice()?;
        let mut order = None;
        let mut current = None;
        in_slices(reporter, numbers.len(), "points", |n| {
            if n == 0 && !numbers.is_sorted() {
                order.insert(Vec::from_iter(0..numbers.len())).sort_by_key(|&point| numbers[point]);
            }
            let point = order.as_ref().map_or(n, |order| order[n]);
            let prepared = match current.take() {
                Some((number, prepared)) if number == numbers[point] => prepared,
                _ => {
                    let (gas, speed) = self.get(numbers[point]);
                    prepare(gas, speed)?
                }
            };
            step(&current.insert((numbers[point], prepared)).1, point)
        })
    }
}
