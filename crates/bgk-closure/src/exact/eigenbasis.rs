//! The spectral temperature θ and the change of coordinates H.
//!
//! The columns of H are the fields (ρ, u, e) of the five slow eigenfunctions, so H maps their amplitudes to the fields.

use std::array::from_fn;

use bgk_special::tails;
use bgk_spectrum::{Branch, Gas, Model, SpectrumError};
use num_complex::Complex64;

use crate::ClosureError;
use crate::exact::modes::Modes;
use crate::numerics::frame::{self, Matrix5};

/// One of the distinct hydrodynamic eigenvalues at a wave number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
pub enum Mode {
    /// λ_diff.
    Diffusion,
    /// λ_ac, with Im λ > 0: sound that travels against k.
    Acoustic,
    /// The conjugate of λ_ac: sound that travels along k.
    AcousticConjugate,
    /// λ_shear, which is double.
    Shear,
}

impl Mode {
    /// The whole hydrodynamic set, in the order of the columns of H. Shear has the last two.
    pub const ALL: [Self; 4] =
        [Self::Diffusion, Self::Acoustic, Self::AcousticConjugate, Self::Shear];

    /// The branch on which the eigenvalue, or its conjugate, lies.
    pub fn branch(self) -> Branch {
        match self {
            Self::Diffusion => Branch::Diffusion,
            Self::Acoustic | Self::AcousticConjugate => Branch::Acoustic,
            Self::Shear => Branch::Shear,
        }
    }

    /// Converts an eigenvalue or a real-form eigenvector entry of the branch to this mode: conjugate sound takes the
    /// complex conjugate, and every other mode takes `z` itself.
    pub(crate) fn orient(self, z: Complex64) -> Complex64 {
        if self == Self::AcousticConjugate { z.conj() } else { z }
    }
}

/// The fields of the five slow eigenfunctions at one wave number.
#[derive(Debug, Clone, Copy)]
pub struct Eigenbasis(pub(crate) Modes);

impl Eigenbasis {
    /// θ: the e of the mode's eigenfunction, when its ρ is 1. It is 0 for shear, which has neither.
    pub fn spectral_temperature(&self, mode: Mode) -> Complex64 {
        self.column(mode)[2]
    }

    /// det H, which is real and does not depend on the direction.
    pub fn determinant(&self) -> f64 {
        let d = self.0.diffusion.vector;
        let a = self.0.acoustic.vector;
        2.0 * self.0.heat_capacity.sqrt() * ((a[1] - d[1]).conj() * (d[2] - a[2])).im
    }

    /// H for a wave vector along `direction`. Its columns are diffusion, sound, conjugate sound and
    /// the two shear modes, whose velocities are the last columns of [`rotation`](crate::rotation).
    pub fn matrix(&self, direction: [f64; 3]) -> Matrix5 {
        let q = frame::rotation(direction);
        let zero = Complex64::ZERO;
        let columns: Matrix5 = from_fn(|j| {
            if j >= 3 {
                return [zero, q[0][j - 2].into(), q[1][j - 2].into(), q[2][j - 2].into(), zero];
            }
            let [rho, u, e] = self.column(Mode::ALL[j]);
            [rho, u * q[0][0], u * q[1][0], u * q[2][0], e]
        });
        from_fn(|i| from_fn(|j| columns[j][i]))
    }

    /// (ρ, u∥, e) of a mode.
    fn column(&self, mode: Mode) -> [Complex64; 3] {
        let vector = match mode.branch() {
            Branch::Shear => return [Complex64::ZERO; 3],
            Branch::Diffusion => self.0.diffusion.vector,
            Branch::Acoustic => self.0.acoustic.vector,
        };
        from_fn(|i| mode.orient(vector[i]) * frame::real_form(self.0.heat_capacity)[i])
    }
}

/// θ(λ) as an analytic function of λ, right of the essential spectrum and continued through Z₊.
///
/// For BGK it is the paper's function. For other models it is the ratio e/ρ in the last column of the
/// resolvent. Either equals [`Eigenbasis::spectral_temperature`] at an eigenvalue.
pub fn spectral_temperature(
    gas: Gas,
    k: f64,
    lambda: Complex64,
) -> Result<Complex64, ClosureError> {
    let kappa = gas.knudsen(k)?;
    let scaled = gas.tau() * lambda;
    if kappa.get() == 0.0 {
        return Err(ClosureError::ZeroWaveNumber);
    }
    let operator = gas.model().operator();
    let temperature = if operator == Model::Bgk.operator() {
        let [_, _, t2] = tails(1.0 + scaled, kappa.get());
        -(1.0 + (lambda / k).powi(2)) / t2 - 2.0 * scaled
    } else {
        let adjugate = operator.longitudinal(kappa, scaled, false).adjugate;
        adjugate[2][2] / adjugate[0][2]
    };
    let theta = gas.heat_capacity().sqrt() * temperature;
    if theta.is_finite() { Ok(theta) } else { Err(SpectrumError::NotFinite { k, lambda }.into()) }
}
