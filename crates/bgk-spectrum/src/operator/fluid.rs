//! The limit κ → 0, in which the conserved moments h obey the equations of Navier and Stokes:
//!
//! ```text
//! dh/dt = (κ V − κ² D) h
//! ```
//!
//! V is the drift of Euler's equations, and D holds the transport coefficients.

use faer::{Mat, Side};
use num_complex::Complex64;

use super::KineticOperator;
use crate::collisions::{Sector, pressure_vector};

impl KineticOperator {
    /// c_v over k_B. The conserved energy is e = √c_v T.
    pub fn heat_capacity(&self) -> f64 {
        self.continuum.heat_capacity
    }

    /// r_σ, which is τ over the kinematic viscosity.
    pub fn stress_rate(&self) -> f64 {
        self.continuum.stress_rate
    }

    /// The speed of long sound waves, over the thermal speed.
    pub fn sound_speed(&self) -> f64 {
        ((self.heat_capacity() + 1.0) / self.heat_capacity()).sqrt()
    }

    /// V, where Euler's equations are dh/dt = κVh on the conserved moments of `sector`.
    pub fn drift(&self, sector: Sector) -> Mat<f64> {
        if sector == Sector::Transverse {
            return Mat::zeros(1, 1);
        }
        // The pressure drives the velocity, and the velocity compresses the gas.
        let pressure = pressure_vector(self.species());
        let momentum = self.species().len();
        Mat::from_fn(pressure.nrows(), pressure.nrows(), |row, column| {
            f64::from(row == momentum) * pressure[column]
                - f64::from(column == momentum) * pressure[row]
        })
    }

    /// D, where the equations of Navier and Stokes are dh/dt = (κV − κ²D) h. It is symmetric.
    pub fn diffusivities(&self, sector: Sector) -> Mat<f64> {
        let transport = self.transport(sector, 0.0, Complex64::ZERO).value;
        Mat::from_fn(transport.nrows(), transport.ncols(), |row, column| {
            transport[(row, column)].re
        })
    }

    /// Γ/τ, where long sound waves decay like exp(−Γk²t). Half of a wave's energy is in its velocity and half in
    /// its pressure, so Γ is the mean of their diffusivities.
    pub(crate) fn sound_damping(&self) -> f64 {
        let diffusivities = self.diffusivities(Sector::Longitudinal);
        let pressure = pressure_vector(self.species());
        let momentum = self.species().len();
        let of_pressure =
            pressure.transpose() * &diffusivities * &pressure / pressure.squared_norm_l2();
        0.5 * (diffusivities[(momentum, momentum)] + of_pressure)
    }

    /// The diffusivities of the modes at rest and at uniform pressure, from the least to the greatest. There is one
    /// for each species, and each mixes heat and composition.
    pub(crate) fn diffusivities_at_rest(&self) -> Vec<f64> {
        let pressure = pressure_vector(self.species());
        let momentum = self.species().len();
        let sound = Mat::from_fn(pressure.nrows(), 2, |row, column| {
            [pressure[row], f64::from(row == momentum)][column]
        });
        let whole_basis = sound.qr().compute_Q();
        let at_rest = whole_basis.get(.., 2..);
        let projected = at_rest.transpose() * self.diffusivities(Sector::Longitudinal) * at_rest;
        projected.self_adjoint_eigenvalues(Side::Lower).unwrap_or_else(|_| vec![f64::NAN; momentum])
    }
}
