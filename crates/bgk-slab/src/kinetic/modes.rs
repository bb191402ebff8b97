//! The solutions of the gas that go like exp(−σx).
//!
//! With e and o the parts of f that are even and odd in v_x, V = diag v_x, and A and B the matrices iω − C of those
//! parts, the kinetic equation is V o′ = −A e and V e′ = −B o. If A = FFᵀ and B = GGᵀ, the σ are the singular values
//! of GᵀV⁻¹F = U diag(σ) Wᵀ. The modes are
//!
//! ```text
//! Eⱼ = V⁻¹G Uⱼ/√σⱼ,        Oⱼ = V⁻¹F Wⱼ/√σⱼ,        EᵢᵀV Oⱼ = δᵢⱼ
//! ```
//!
//! and with e = Σ cⱼEⱼ and o = Σ dⱼOⱼ the equation becomes dⱼ′ = −σⱼcⱼ and cⱼ′ = −σⱼdⱼ.
//!
//! In a steady gas the last modes are those of Navier–Stokes, Fourier and Fick: σ = 0, d′ = 0 and c′ = −d.

use bgk_spectrum::Sector;
use bgk_spectrum::algebra::real;
use faer::{Col, Mat, concat};
use num_complex::Complex64;

use super::Setting;
use super::collisions::Relaxation;
use super::ordinates::Ordinates;
use crate::SlabError;
use crate::numerics::Factorise;
use crate::numerics::cholesky::Cholesky;
use crate::numerics::shapes::Parity;

#[derive(Debug)]
pub(super) struct Modes<T> {
    pub ordinates: Ordinates<T>,
    /// σ, from the fastest decay to the slowest.
    pub rates: Vec<T>,
    /// Eⱼ, as columns.
    pub even: Mat<T>,
    /// Oⱼ, as columns.
    pub odd: Mat<T>,
}

/// The discrete kinetic equation.
struct Equation<T> {
    ordinates: Ordinates<T>,
    /// A.
    even: Relaxation<T>,
    /// B.
    odd: Relaxation<T>,
}

impl<T: Factorise> Equation<T> {
    fn new(setting: &Setting, sector: Sector, omega: f64) -> Self {
        let Setting { operator, resolution, .. } = setting;
        let omega_tau = omega * operator.stress_rate();
        let ordinates = Ordinates::new(operator.species(), sector, *resolution, omega_tau);
        let frequency = T::of(Complex64::new(0.0, omega));
        let relaxation =
            |parity| Relaxation::new(operator, &ordinates, resolution.degree, parity, frequency);
        Self { even: relaxation(Parity::Even), odd: relaxation(Parity::Odd), ordinates }
    }

    /// The even and the odd parts of the modes with σ = 0. An even part is a conserved moment, and its odd part is
    /// the flux that a unit gradient of it drives: O = B⁻¹VE.
    fn fluid_modes(&self) -> [Mat<T>; 2] {
        let speeds = self.ordinates.speeds.as_diagonal();
        let mut states = self.even.conserved.clone();
        if self.odd.conserved.ncols() > 0 {
            // The first density compensates for each other moment, so that the pressure drives no flow.
            let pressures = self.odd.conserved.col(0).transpose() * (speeds * &states);
            states = Mat::from_fn(states.nrows(), states.ncols() - 1, |i, j| {
                states[(i, j + 1)] - pressures[j + 1] / pressures[0] * states[(i, 0)]
            });
        }
        let drives = speeds * &states;
        let mut fluxes = drives.clone();
        self.odd.factors.solve_in_place(fluxes.as_mut());
        let products = Cholesky::of_shifted(drives.transpose() * &fluxes, real(0.0));
        [products.normalise(states), products.normalise(fluxes)]
    }
}

impl<T: Factorise> Modes<T> {
    /// `omega` is zero for a steady gas.
    pub fn new(setting: &Setting, sector: Sector, omega: f64) -> Result<Self, SlabError> {
        let equation = Equation::<T>::new(setting, sector, omega);
        let slowness: Col<T> =
            equation.ordinates.speeds.iter().map(|speed| speed.recip()).collect();
        let even_root = slowness.as_diagonal() * equation.even.root();
        let odd_root = equation.odd.root();
        let decomposition =
            T::decompose(&(odd_root.transpose() * &even_root)).ok_or(SlabError::Degenerate)?;

        // In a steady gas, each conserved moment leaves a singular value of zero.
        let is_steady = omega == 0.0;
        let count = slowness.nrows() - if is_steady { equation.even.conserved.ncols() } else { 0 };
        let mut rates: Vec<T> = decomposition.values.iter().take(count).copied().collect();
        let norms: Col<T> = rates.iter().map(|rate| rate.sqrt().recip()).collect();
        let left = decomposition.left.get(.., ..count) * norms.as_diagonal();
        let right = decomposition.right.get(.., ..count) * norms.as_diagonal();
        let mut even = slowness.as_diagonal() * (odd_root * left);
        let mut odd = even_root * right;
        if is_steady {
            let [states, fluxes] = equation.fluid_modes();
            rates.resize(count + states.ncols(), real(0.0));
            even = concat![[even, states]];
            odd = concat![[odd, fluxes]];
        }
        Ok(Self { ordinates: equation.ordinates, rates, even, odd })
    }

    /// The moment of each mode with a `function` of this `parity` in v_x.
    pub fn moments(&self, parity: Parity, function: &Col<T>) -> Col<T> {
        let part = if parity == Parity::Even { &self.even } else { &self.odd };
        part.transpose() * function
    }
}

#[cfg(test)]
mod tests {
    use bgk_spectrum::Model;

    use super::*;

    /// The walls rely on UᵀU = 1. With the eigenvectors W of MᵀM, for M = GᵀV⁻¹F, it would follow from U = MW/σ.
    #[test]
    fn a_general_eigensolver_loses_modes_that_jacobi_keeps() {
        let setting = Setting::new(&Model::Bgk.operator(), 1.0, Some(1.0));
        let equation = Equation::<Complex64>::new(&setting, Sector::Transverse, 1.0);
        let slowness: Col<Complex64> =
            equation.ordinates.speeds.iter().map(Complex64::inv).collect();
        let matrix =
            equation.odd.root().transpose() * (slowness.as_diagonal() * equation.even.root());
        let largest_cosine = |columns: Mat<Complex64>| {
            let products = columns.transpose() * &columns;
            let cosines = Mat::from_fn(products.nrows(), products.ncols(), |i, j| {
                f64::from(i != j) * products[(i, j)] / (products[(i, i)] * products[(j, j)]).sqrt()
            });
            cosines.norm_max()
        };

        let by_jacobi = largest_cosine(Complex64::decompose(&matrix).unwrap().left);
        assert!(by_jacobi < 1e-12, "{by_jacobi}");
        let eigen = (matrix.transpose() * &matrix).eigen().unwrap();
        let by_faer = largest_cosine(&matrix * eigen.U());
        println!("{by_jacobi:e} by Jacobi, and {by_faer:e} by faer");
        assert!(by_faer > 1e-3, "{by_faer}");
    }
}
