//! The heat capacity and the transport coefficients of a gas in the limit κ → 0. An operator computes them once.

use faer::Side;
use num_complex::Complex64;

use crate::collisions::{Collisions, Sector, heat_capacity};
use crate::truncation::Elimination;

/// The numbers of that limit that are asked for often.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Continuum {
    /// c_v over k_B.
    pub heat_capacity: f64,
    /// r_σ, which is τ over the kinematic viscosity.
    pub stress_rate: f64,
    /// r_q, which is τ over the thermal diffusivity at a uniform composition.
    pub heat_flux_rate: f64,
    /// The kinematic bulk viscosity over τ.
    pub bulk_viscosity: f64,
    /// About the least rate at which a flux relaxes, and at most 1.
    pub slowest_flux: f64,
    /// The same for any moment.
    pub slowest_moment: f64,
}

impl Continuum {
    /// That of one monatomic species.
    pub fn monatomic(stress_rate: f64, heat_flux_rate: f64) -> Self {
        let slowest = stress_rate.min(heat_flux_rate).min(1.0);
        Self {
            heat_capacity: 1.5,
            stress_rate,
            heat_flux_rate,
            bulk_viscosity: 0.0,
            slowest_flux: slowest,
            slowest_moment: slowest,
        }
    }

    /// That of any gas, from its matrices.
    pub(super) fn of(collisions: &Collisions) -> Self {
        // At κ = 0 nothing streams to a higher degree, so any truncation that holds the matrices is exact.
        let degree = collisions.degree().max(4);
        let transport = |sector| {
            Elimination::new(collisions, sector, degree).between_fluxes(0.0, Complex64::ZERO).value
        };
        let viscosity = transport(Sector::Transverse)[(0, 0)].re;
        let along = transport(Sector::Longitudinal);
        let momentum = collisions.species().len();
        let energy = momentum + 1;
        let heat_capacity = heat_capacity(collisions.species());
        let least_rate = |l: usize| {
            let rates = collisions.regular_matrix(l).self_adjoint_eigenvalues(Side::Lower);
            rates.unwrap_or_default().into_iter().fold(1.0, f64::min)
        };
        let slowest_flux = least_rate(1).min(least_rate(2));
        Self {
            heat_capacity,
            stress_rate: 1.0 / viscosity,
            heat_flux_rate: (heat_capacity + 1.0) / (heat_capacity * along[(energy, energy)].re),
            bulk_viscosity: along[(momentum, momentum)].re - 4.0 / 3.0 * viscosity,
            slowest_flux,
            slowest_moment: slowest_flux.min(least_rate(0)),
        }
    }
}
