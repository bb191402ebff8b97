//! The `[closure]` table.

use bgk_closure::{BeyondCritical, ClosureKind, Start};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Named;

#[derive(Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ClosureKeys {
    /// Default: spectral.
    kind: Option<Named<ClosureKind>>,
    /// The fate of modes past the critical wave number. Default: truncate.
    beyond_critical: Option<Named<BeyondCritical>>,
    /// What the initial fields mean. Default: manifold, but equilibrium for kinetic.
    start: Option<Named<Start>>,
}

impl ClosureKeys {
    pub fn resolve(&mut self) -> (ClosureKind, Start, BeyondCritical) {
        let kind = self.kind.get_or_insert(Named(ClosureKind::Spectral)).0;
        let beyond = self.beyond_critical.get_or_insert(Named(BeyondCritical::Truncate)).0;
        (kind, self.start.get_or_insert(Named(kind.default_start())).0, beyond)
    }
}
