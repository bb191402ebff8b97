//! The slow eigenvalues of a gas with any number of conserved moments.

use num_complex::Complex64;

use crate::path::{Origin, Path};
use crate::{Branch, BranchEnd, KineticOperator, Knudsen, SpectrumError};

/// Below this τk the leading term of a branch is right to the last digit.
const CONTINUUM: f64 = 1e-9;
/// A branch's end is known to this relative error, and a k within it counts as the end.
const END_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The eigenvalues that leave 0 as k grows. Shear comes first, then one diffusive branch for each species from
/// the slowest to the fastest, and then sound. Making this follows each branch to its end, so keep it for many
/// wave numbers.
#[derive(Debug, Clone)]
pub struct Branches(Vec<SlowBranch>);

/// One of the [`Branches`].
#[derive(Debug, Clone)]
pub struct SlowBranch {
    path: Path,
    tau: f64,
}

impl Branches {
    /// Follows the branches of `operator`, with lengths and times in units of τ.
    pub fn new(operator: &KineticOperator) -> Self {
        let shear = Origin::shear(1.0 / operator.stress_rate());
        let diffusive = operator.diffusivities_at_rest().into_iter().enumerate();
        let diffusive = diffusive.map(|(rank, diffusivity)| Origin::diffusion(diffusivity, rank));
        let sound = Origin::sound(operator.sound_damping(), operator.sound_speed());
        let origins = [shear].into_iter().chain(diffusive).chain([sound]);

        let mut paths = Vec::from_iter(origins.map(|origin| Path::new(operator, origin)));
        let last_end = paths.iter().map(|path| path.end.kappa).fold(0.0, f64::max);
        for path in &mut paths {
            path.extend_to(last_end);
        }
        Self(paths.into_iter().map(|path| SlowBranch { path, tau: 1.0 }).collect())
    }

    /// The same for a gas with the relaxation time `tau`.
    pub(crate) fn with_tau(mut self, tau: f64) -> Self {
        for branch in &mut self.0 {
            branch.tau = tau;
        }
        self
    }

    /// All branches.
    pub fn all(&self) -> &[SlowBranch] {
        &self.0
    }

    /// The end of the branch that ends first. The exact closure exists up to there.
    pub fn first_end(&self) -> BranchEnd {
        let later = self.0[1..].iter().map(SlowBranch::end);
        later.fold(self.0[0].end(), |first, end| if end.k < first.k { end } else { first })
    }
}

impl SlowBranch {
    /// What kind of mode it is.
    pub fn family(&self) -> Branch {
        self.path.origin.family
    }

    /// Where and how it ends.
    pub fn end(&self) -> BranchEnd {
        BranchEnd {
            branch: self.family(),
            k: self.path.end.kappa / self.tau,
            eigenvalue: self.path.end.lambda / self.tau,
            ending: self.path.ending,
        }
    }

    /// A bound on the error of the wave number at which it ends, unless that is rounding alone.
    pub fn uncertainty(&self) -> Option<f64> {
        Some(self.path.uncertainty()? / self.tau)
    }

    /// The eigenvalue λ, for k from 0 to the end.
    pub fn eigenvalue(&self, k: f64) -> Result<Complex64, SpectrumError> {
        self.root(k, self.path.end.kappa)
    }

    /// The same, continued past the essential spectrum where the resolvent can be.
    pub(crate) fn continued_root(&self, k: f64) -> Result<Complex64, SpectrumError> {
        self.root(k, self.path.reach())
    }

    /// The root at `k`, if τk is at most `limit`.
    fn root(&self, k: f64, limit: f64) -> Result<Complex64, SpectrumError> {
        let path = &self.path;
        let kappa = Knudsen::new(self.tau * k).ok_or(SpectrumError::WaveNumber(k))?.get();
        if kappa > limit * (1.0 + END_ROUNDING) {
            Err(SpectrumError::PastEnd { k, end: self.end() })
        } else if kappa < CONTINUUM {
            Ok(Complex64::new(0.0 - path.origin.diffusivity * kappa * k, path.origin.speed * k))
        } else if (kappa - path.end.kappa).abs() <= END_ROUNDING * kappa {
            Ok(self.end().eigenvalue)
        } else {
            let not_converged = SpectrumError::NotConverged { branch: self.family(), k };
            Ok(path.root(kappa).ok_or(not_converged)? / self.tau)
        }
    }
}
