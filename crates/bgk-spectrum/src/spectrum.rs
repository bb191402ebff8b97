//! The three branches of one gas.

use num_complex::Complex64;

use crate::path::Path;
use crate::{Branch, BranchEnd, CollisionOperator, Gas, SpectrumError};

/// Below this τk the leading term of a branch is right to the last digit.
const CONTINUUM: f64 = 1e-9;
/// A branch's end is known to this relative error, and a k within it counts as the end.
const END_ROUNDING: f64 = 4.0 * f64::EPSILON;

/// The hydrodynamic eigenvalues of one gas. Making one follows each branch to its end, so keep it
/// for many wave numbers.
#[derive(Debug, Clone)]
pub struct Spectrum {
    gas: Gas,
    operator: CollisionOperator,
    paths: [Path; 3],
}

impl Spectrum {
    /// Follows the branches of `gas`.
    pub fn new(gas: Gas) -> Self {
        let operator = gas.model().operator();
        let mut paths = Branch::ALL.map(|branch| Path::new(&operator, branch));
        let last = paths.iter().map(|path| path.end.kappa).fold(0.0, f64::max);
        paths.iter_mut().for_each(|path| path.extend_to(last));
        Self { gas, operator, paths }
    }

    /// The same as [`Self::new`], but at once if `gas` differs from this one's in τ alone.
    pub fn rescaled(&self, gas: Gas) -> Self {
        if gas.model() == self.gas.model() { Self { gas, ..self.clone() } } else { Self::new(gas) }
    }

    /// The gas.
    pub fn gas(&self) -> Gas {
        self.gas
    }

    /// Its collision operator.
    pub fn operator(&self) -> &CollisionOperator {
        &self.operator
    }

    /// Where and how `branch` ends.
    pub fn end(&self, branch: Branch) -> BranchEnd {
        let path = &self.paths[branch as usize];
        let tau = self.gas.tau();
        let k = path.end.kappa / tau;
        let eigenvalue = path.end.lambda / tau;
        BranchEnd { branch, k, eigenvalue, ending: path.ending }
    }

    /// A bound on the error of the wave number at which `branch` ends, unless that is rounding alone.
    pub fn uncertainty(&self, branch: Branch) -> Option<f64> {
        Some(self.paths[branch as usize].uncertainty()? / self.gas.tau())
    }

    /// The end of the branch that ends first.
    pub fn first_end(&self) -> BranchEnd {
        let [first, rest @ ..] = Branch::ALL.map(|branch| self.end(branch));
        rest.into_iter().fold(first, |first, end| if end.k < first.k { end } else { first })
    }

    /// k_crit,min: all five eigenvalues, and so the exact closure, exist up to here.
    pub fn critical_wave_number(&self) -> f64 {
        self.first_end().k
    }

    /// The eigenvalue λ on `branch`, for k from 0 to the branch's end.
    pub fn eigenvalue(&self, branch: Branch, k: f64) -> Result<Complex64, SpectrumError> {
        self.root(branch, k, self.paths[branch as usize].end.kappa)
    }

    /// The zero of Σ on `branch`, continued through Z₊ past the essential spectrum, where it is no
    /// longer an eigenvalue. It reaches as far as the last branch's end, unless it collides first.
    /// The branches of the Boltzmann operator are not continued.
    pub fn continued_root(&self, branch: Branch, k: f64) -> Result<Complex64, SpectrumError> {
        self.root(branch, k, self.paths[branch as usize].reach())
    }

    fn root(&self, branch: Branch, k: f64, limit: f64) -> Result<Complex64, SpectrumError> {
        let path = &self.paths[branch as usize];
        let kappa = self.gas.knudsen(k)?.get();
        if kappa > limit * (1.0 + END_ROUNDING) {
            Err(SpectrumError::PastEnd { k, end: self.end(branch) })
        } else if kappa < CONTINUUM {
            Ok(Complex64::new(path.decay * kappa * k + 0.0, path.speed * k))
        } else if (kappa - path.end.kappa).abs() <= END_ROUNDING * kappa {
            Ok(self.end(branch).eigenvalue)
        } else {
            Ok(path.root(kappa).ok_or(SpectrumError::NotConverged { branch, k })? / self.gas.tau())
        }
    }
}
