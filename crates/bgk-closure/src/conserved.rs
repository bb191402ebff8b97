//! The closures of a gas with any number of conserved moments.

use bgk_spectrum::{Branch, Branches, KineticOperator, Knudsen, Sector, SpectrumError};
use faer::linalg::solvers::{DenseSolveCore, Solve};
use faer::{Col, Mat, Scale};
use num_complex::Complex64;

use crate::closure::check_phase;
use crate::exact::modes::CONTINUUM;
use crate::numerics::matrices::exponential;
use crate::{ClosureError, Start};

/// A closure on the conserved moments h of any [`KineticOperator`], in the order and the scale that [`Sector`]
/// states. Lengths and times are in units of τ.
///
/// The types that implement [`Closure`](crate::Closure) are the case of one species. They are much faster, and
/// also give the stress and the heat flux.
///
/// ```
/// use bgk_closure::{ConservedClosure, Model};
/// use bgk_spectrum::Sector;
///
/// let fluid = ConservedClosure::navier_stokes(Model::Bgk.operator().into());
/// let shear = fluid.propagator(Sector::Transverse, 0.1, 50.0)?;
/// assert!((shear[(0, 0)] - (-0.5f64).exp()).abs() < 1e-15);
/// # Ok::<(), bgk_closure::ClosureError>(())
/// ```
#[derive(Debug, Clone)]
pub struct ConservedClosure {
    operator: KineticOperator,
    law: Law,
}

#[derive(Debug, Clone)]
enum Law {
    Euler,
    NavierStokes,
    Spectral { branches: Branches, start: Start },
    Kinetic,
}

/// One slow eigenmode.
struct Mode {
    lambda: Complex64,
    /// Its conserved moments: the null vector of M(Λ).
    vector: Col<Complex64>,
    /// dM/dΛ there.
    derivative: Mat<Complex64>,
}

impl ConservedClosure {
    /// dh/dt = κVh.
    pub fn euler(operator: KineticOperator) -> Self {
        Self { operator, law: Law::Euler }
    }

    /// dh/dt = (κV − κ²D) h, where D includes diffusion and thermal diffusion.
    pub fn navier_stokes(operator: KineticOperator) -> Self {
        Self { operator, law: Law::NavierStokes }
    }

    /// The exact closure on the slow modes, up to the end of the first of their branches.
    pub fn spectral(operator: KineticOperator, start: Start) -> Self {
        Self { law: Law::Spectral { branches: Branches::new(&operator), start }, operator }
    }

    /// The kinetic equation from local equilibrium, on a truncated basis and to about 1e-5.
    pub fn kinetic(operator: KineticOperator) -> Self {
        Self { operator, law: Law::Kinetic }
    }

    /// The matrix that takes the conserved moments of `sector` from time 0 to `time`, at the wave number `kappa`.
    pub fn propagator(
        &self,
        sector: Sector,
        kappa: f64,
        time: f64,
    ) -> Result<Mat<f64>, ClosureError> {
        let knudsen = Knudsen::try_from(kappa)?;
        if !(time >= 0.0 && time.is_finite()) {
            return Err(ClosureError::Time(time));
        }
        if matches!(self.law, Law::Euler) || kappa < CONTINUUM {
            check_phase(kappa * time)?;
        }
        let drift = || kappa * self.operator.drift(sector);
        let fluid = || drift() - kappa * kappa * self.operator.diffusivities(sector);
        let propagator = match &self.law {
            Law::Euler => exponential(drift().as_ref(), time),
            Law::NavierStokes => exponential(fluid().as_ref(), time),
            // What Navier and Stokes leave out is below rounding there.
            Law::Spectral { .. } if kappa < CONTINUUM => exponential(fluid().as_ref(), time),
            Law::Spectral { branches, start } => {
                let modes = self.modes(branches, sector, knudsen)?;
                slow_propagator(&modes, *start, &self.signs(sector), time)
            }
            Law::Kinetic => {
                let generator = self.operator.generator(sector, knudsen);
                generator.conserved.transpose()
                    * exponential(generator.matrix.as_ref(), time)
                    * &generator.conserved
            }
        };
        if propagator.is_all_finite() {
            Ok(propagator)
        } else {
            Err(ClosureError::Overflow { k: kappa, t: time })
        }
    }

    /// All slow modes of `sector`, with both of sound.
    fn modes(
        &self,
        branches: &Branches,
        sector: Sector,
        kappa: Knudsen,
    ) -> Result<Vec<Mode>, SpectrumError> {
        let end = branches.first_end();
        if kappa.get() > end.k {
            return Err(SpectrumError::PastEnd { k: kappa.get(), end });
        }
        let mut modes = Vec::new();
        for branch in branches.all() {
            if (branch.family() == Branch::Shear) != (sector == Sector::Transverse) {
                continue;
            }
            let lambda = branch.eigenvalue(kappa.get())?;
            let reduced = self.operator.reduced(sector, kappa, lambda);
            let vector = null_vector(&reduced.matrix, &reduced.derivative, lambda);
            if branch.family() == Branch::Acoustic {
                let derivative = reduced.derivative.conjugate().to_owned();
                modes.push(Mode {
                    lambda: lambda.conj(),
                    vector: vector.conjugate().to_owned(),
                    derivative,
                });
            }
            modes.push(Mode { lambda, vector, derivative: reduced.derivative });
        }
        Ok(modes)
    }

    /// The signs Σ with which ΣM is symmetric: −1 for i u_x, and +1 for the other moments.
    fn signs(&self, sector: Sector) -> Col<Complex64> {
        let momentum = self.operator.species().len();
        let sign = |moment: usize| {
            if sector == Sector::Longitudinal && moment == momentum { -1.0 } else { 1.0 }
        };
        Col::from_fn(self.operator.conserved_count(sector), |moment| sign(moment).into())
    }
}

/// The null vector of the `matrix` M(Λ) at an eigenvalue `lambda`, by inverse iteration with its `derivative` M′.
fn null_vector(
    matrix: &Mat<Complex64>,
    derivative: &Mat<Complex64>,
    lambda: Complex64,
) -> Col<Complex64> {
    // A shift of Λ by its own error keeps the matrix regular. Each step then gains about twelve digits.
    let factors = (matrix + Scale(1e-13 * lambda) * derivative).partial_piv_lu();
    let mut vector = Col::from_fn(matrix.nrows(), |row| Complex64::cis(row as f64));
    for _ in 0..3 {
        vector = factors.solve(derivative * &vector);
        vector = Scale(Complex64::from(vector.norm_l2().recip())) * vector;
    }
    vector
}

/// H exp(Λt) W, where the columns of H are the `modes`, and the rows of W give their amplitudes.
///
/// From the slow manifold W is H⁻¹. From local equilibrium each mode has the residue of M⁻¹, whose row is
/// (Σv)ᵀ/((Σv)ᵀM′v) for the vector v and the `signs` Σ.
fn slow_propagator(modes: &[Mode], start: Start, signs: &Col<Complex64>, time: f64) -> Mat<f64> {
    let count = modes.len();
    let vectors = Mat::from_fn(count, count, |moment, mode| modes[mode].vector[moment]);
    let amplitudes = match start {
        Start::Manifold => vectors.partial_piv_lu().inverse(),
        Start::Equilibrium => {
            let mut rows = vectors.transpose() * signs.as_diagonal();
            for (mut row, mode) in rows.row_iter_mut().zip(modes) {
                let norm = &row * &mode.derivative * &mode.vector;
                row *= Scale(norm.inv());
            }
            rows
        }
    };
    let growth = Col::from_fn(count, |mode| (modes[mode].lambda * time).exp());
    let propagator = vectors * growth.as_diagonal() * amplitudes;
    Mat::from_fn(count, count, |row, column| propagator[(row, column)].re)
}
