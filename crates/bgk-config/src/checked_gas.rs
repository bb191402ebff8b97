//! A gas whose keys have been checked, and its warnings.

use bgk_closure::{Gas, Model};
use bgk_gas::{Description, RealGas};

use crate::{GasKeys, Problem};

/// The gas of some [`GasKeys`].
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct CheckedGas {
    /// The gas for the solvers.
    pub gas: Gas,
    /// The real gas that it stands for, if there is one.
    pub real: Option<RealGas>,
    /// What was given of that real gas.
    pub description: Description,
    /// The warning for a real gas whose model was left at the default, `bgk`. It does not depend on the temperature.
    pub model_warning: Option<&'static str>,
}

impl CheckedGas {
    /// Checks `keys`, and fills in their defaults as [`GasKeys::resolve`] does.
    pub fn new(keys: &mut GasKeys) -> Result<Self, Problem> {
        let names_model = keys.model.is_some();
        let (gas, real) = keys.resolve()?;
        let has_default_model = real.is_some() && !names_model && gas.model() == Model::Bgk;
        let model_warning = has_default_model.then_some(GasKeys::DEFAULT_DOUBT);
        Ok(Self { gas, real, description: keys.description()?, model_warning })
    }

    /// All warnings about the gas.
    pub fn warnings(&self) -> Vec<String> {
        let doubts = self.description.doubts(self.gas.model());
        self.model_warning.map(str::to_owned).into_iter().chain(doubts).collect()
    }
}
