//! A cache of Fourier-transformed initial fields, so that cases with the same start transform it only once.

use std::collections::HashMap;

use bgk_config::{Case, Config};
use bgk_hydro::SharedStarts;

use super::{Plan, resources};
use crate::failure::Outcome;
use crate::host::team::Team;

/// The cache, or `None` if the memory has no room for it.
#[derive(Debug, Default)]
pub struct Starts(Option<SharedStarts>);

impl Starts {
    /// Creates the cache for `plans`, if it fits. Every rank of a team must call it.
    pub fn new(plans: &[Plan], team: &Team) -> Self {
        let each: HashMap<u128, u64> = plans.iter().map(|plan| plan.start).collect();
        let largest = each.values().copied().max().unwrap_or(0);
        let held = each.values().sum::<u64>().min(largest + SharedStarts::KEPT);
        Self(resources::has_room(plans, held, team).then(SharedStarts::default))
    }

    pub fn case(&self, config: &Config, index: usize) -> Outcome<Case> {
        let mut case = config.case(index)?;
        if let Some(store) = &self.0 {
            case.initial.share(store, case.start_key);
        }
        Ok(case)
    }
}
