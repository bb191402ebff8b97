//! Choices that are made by name, in a config or on the command line.

use bgk_closure::{BeyondCritical, Branch, ClosureKind, Start};
use bgk_hydro::output::Precision;
use bgk_hydro::{Axis, Field};

use super::Problem;
use crate::real_gas::{NOBLE_GASES, NobleGas};

pub trait Word: Clone + PartialEq + Send + Sync + 'static {
    /// What is being chosen.
    const WHAT: &str;

    fn words() -> Vec<(&'static str, Self)>;

    fn names() -> Vec<&'static str> {
        Self::words().into_iter().map(|(name, _)| name).collect()
    }
}

/// Case, hyphens, underscores and spaces make no difference.
pub fn parse_word<W: Word>(text: &str) -> Result<W, Problem> {
    let bare = |word: &str| {
        word.to_lowercase().replace(|c: char| c.is_whitespace() || "-_–‑".contains(c), "")
    };
    let wanted = bare(text);
    let found = W::words().into_iter().find(|(name, _)| bare(name) == wanted);
    found.map(|(_, word)| word).ok_or_else(|| Problem::not_among(W::WHAT, text, &W::names()))
}

pub fn word_for<W: Word>(word: &W) -> &'static str {
    W::words().into_iter().find(|(_, known)| known == word).map_or("", |(name, _)| name)
}

macro_rules! words {
    ($type:ty, $what:literal, $words:expr) => {
        impl $crate::config::Word for $type {
            const WHAT: &str = $what;

            fn words() -> Vec<(&'static str, Self)> {
                $words.into_iter().collect()
            }
        }
    };
}
pub(super) use words;

words!(ClosureKind, "closure", Self::ALL.iter().map(|&kind| (kind.name(), kind)));
words!(Start, "start", [("manifold", Self::Manifold), ("equilibrium", Self::Equilibrium)]);
words!(
    BeyondCritical,
    "rule",
    [("truncate", Self::Truncate), ("relax", Self::Relax), ("error", Self::Error)]
);
words!(
    Branch,
    "branch",
    [("shear", Self::Shear), ("diffusion", Self::Diffusion), ("acoustic", Self::Acoustic)]
);
words!(Field, "field", Self::all().map(|field| (field.name(), field)));
words!(Axis, "axis", Self::ALL.map(|axis| (axis.name(), axis)));
words!(Precision, "precision", [("f64", Self::F64), ("f32", Self::F32)]);
words!(NobleGas, "gas", NOBLE_GASES);
