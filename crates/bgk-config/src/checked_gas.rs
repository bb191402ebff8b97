//! A gas that has been checked, and that cannot be used without hearing its warnings.

use bgk_closure::{Gas, Model};
use bgk_gas::{Description, RealGas};
use bgk_scattering::{Experiment, View};

use crate::{GasKeys, Problem};

/// The gas of some [`GasKeys`]. Each way to use it takes a `warn`, which hears what a user should know.
#[derive(Debug, Clone, Copy)]
pub struct CheckedGas {
    gas: Gas,
    real: Option<RealGas>,
    description: Description,
    /// Whether it is a real gas for which nobody chose the model `bgk`.
    has_default_model: bool,
}

impl CheckedGas {
    /// Checks `keys`, and fills in their defaults as [`GasKeys::resolve`] does.
    pub fn new(keys: &mut GasKeys) -> Result<Self, Problem> {
        let names_model = keys.model.is_some();
        let (gas, real) = keys.resolve()?;
        let has_default_model = real.is_some() && !names_model && gas.model() == Model::Bgk;
        Ok(Self { gas, real, description: keys.description()?, has_default_model })
    }

    /// The gas for the solvers, and the real one if there is one.
    pub fn for_solving(&self, warn: &mut dyn FnMut(String)) -> (Gas, Option<RealGas>) {
        self.warn_of_model(warn);
        self.description.doubts(self.gas.model()).into_iter().for_each(warn);
        (self.gas, self.real)
    }

    /// A real gas as the first guess of a fit, at the wave number `k` and in this `view`. Whatever depends on
    /// the temperature is warned of by the fit, at the temperature that it finds.
    pub fn for_fitting(
        &self,
        k: f64,
        view: View,
        warn: &mut dyn FnMut(String),
    ) -> Option<Experiment> {
        self.warn_of_model(warn);
        self.real.map(|_| Experiment::new(self.description, self.gas.model(), k, view))
    }

    fn warn_of_model(&self, warn: &mut dyn FnMut(String)) {
        if self.has_default_model {
            warn(GasKeys::DEFAULT_DOUBT.to_owned());
        }
    }
}
