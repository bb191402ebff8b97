//! The closure operator: the distribution function and the fluxes on the slow manifold.

use std::array::from_fn;

use bgk_spectrum::Branch;
use num_complex::Complex64;

use crate::exact::modes::Modes;
use crate::numerics::frame::{self};
use crate::{Closure, ClosureError, Mode, Spectral, Start};

/// The closed fluxes of one Fourier mode.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Fluxes {
    /// The traceless stress σ = ⟨(vv − v²/3) f⟩. The pressure is ρ + T.
    pub stress: [[Complex64; 3]; 3],
    /// The heat flux q = ⟨v (v² − 5) f⟩/2.
    pub heat_flux: [Complex64; 3],
}

/// The span of the five slow eigenfunctions at one wave vector.
///
/// A distribution function f(v) is the relative deviation from the Maxwellian, and `fields` are
/// h = (ρ, u_x, u_y, u_z, e).
#[derive(Debug, Clone, Copy)]
pub struct SlowManifold {
    /// 1 − r_σ and 1 − r_q: the fractions of the stress and of the heat flux that the collision term restores.
    restored: [f64; 2],
    kappa: f64,
    rotation: [[f64; 3]; 3],
    modes: Modes,
}

impl SlowManifold {
    /// The manifold at a wave vector no longer than the critical wave number, for the BGK family.
    pub fn new(closure: &Spectral, wave_vector: [f64; 3]) -> Result<Self, ClosureError> {
        let gas = closure.gas();
        let k = frame::length(wave_vector);
        let modes = closure.modes(k)?;
        let rotation = frame::rotation(wave_vector);
        let rates = closure.operator().flux_rates().ok_or(ClosureError::BgkFamily(gas.model()))?;
        let restored = [1.0 - rates.stress, 1.0 - rates.heat_flux];
        Ok(Self { restored, kappa: gas.tau() * k, rotation, modes })
    }

    /// The eigenfunctions f̂_λ(v), in the order and scale of the columns of H. With k along x, each is
    ///
    /// ```text
    /// f̂_λ(v) = g(v) / (1 + τλ + iτk v_x)
    /// ```
    ///
    /// where g is the gain term of the collision operator, a polynomial in v built from the moments of the mode.
    pub fn eigenfunctions(&self, velocity: [f64; 3]) -> [Complex64; 5] {
        let v: [f64; 3] = from_fn(|j| (0..3).map(|i| self.rotation[i][j] * velocity[i]).sum());
        let square: f64 = v.iter().map(|c| c * c).sum();
        let stress = self.restored[0];
        let heat = self.restored[1] * (square - 5.0) / 5.0;
        let i = Complex64::I;
        let streaming = Complex64::new(1.0, self.kappa * v[0]);
        from_fn(|column| {
            let mode = Mode::ALL[column.min(3)];
            let found = match mode.branch() {
                Branch::Diffusion => self.modes.diffusion,
                Branch::Acoustic => self.modes.acoustic,
                Branch::Shear => {
                    let [u, p, q] = self.modes.shear.vector;
                    let gain = u - i * stress * p * v[0] + heat * q;
                    return v[column - 2] * gain / (streaming + self.modes.shear.lambda);
                }
            };
            let [rho, w, temperature, sigma, j] = found.vector.map(|entry| mode.orient(entry));
            let gain = rho - i * (w + heat * j) * v[0]
                + temperature * (0.5 * (square - 3.0))
                + sigma * (0.25 * stress * (3.0 * v[0] * v[0] - square));
            gain / (streaming + mode.orient(found.lambda))
        })
    }

    /// The spectral coordinates α = H⁻¹h.
    pub fn coordinates(&self, fields: [Complex64; 5]) -> [Complex64; 5] {
        let (along, [across, last]) = self.align(fields);
        let [thermal, sound] = self.modes.amplitudes(Start::Manifold);
        let dot = |row: [Complex64; 3]| (0..3).map(|j| row[j] * along[j]).sum();
        [dot(thermal), dot(sound), dot(sound.map(|entry| entry.conj())), across, last]
    }

    /// f̂(v) = (1 + C) h: the one distribution function on the manifold that has these fields.
    pub fn distribution(&self, fields: [Complex64; 5], velocity: [f64; 3]) -> Complex64 {
        let terms = self.coordinates(fields).into_iter().zip(self.eigenfunctions(velocity));
        terms.map(|(amplitude, eigenfunction)| amplitude * eigenfunction).sum()
    }

    /// The stress and the heat flux of the distribution function on the manifold that has these `fields`.
    pub fn fluxes(&self, fields: [Complex64; 5]) -> Fluxes {
        let (along, across) = self.align(fields);
        let closure = self.modes.closure();
        let q = self.rotation;
        let i = Complex64::I;
        let row =
            |n: usize| (0..3).map(|j| closure.longitudinal[n][j] * along[j]).sum::<Complex64>();
        let [_, shear_stress, shear_heat] = closure.transverse;
        let unit = q.map(|row| row[0]);
        let transverse = q.map(|row| row[1] * across[0] + row[2] * across[1]);
        let stress = from_fn(|a| {
            from_fn(|b| {
                row(3) * (1.5 * unit[a] * unit[b] - 0.5 * f64::from(a == b))
                    - i * shear_stress * (unit[a] * transverse[b] + unit[b] * transverse[a])
            })
        });
        let heat_flux = from_fn(|a| -i * row(4) * unit[a] + shear_heat * transverse[a]);
        Fluxes { stress, heat_flux }
    }

    /// Rotates the fields into the frame of k. Returns the real form (ρ, i u∥, T), and the two components of u⊥.
    fn align(&self, [rho, u @ .., e]: [Complex64; 5]) -> ([Complex64; 3], [Complex64; 2]) {
        let [along, across @ ..]: [Complex64; 3] =
            from_fn(|j| (0..3).map(|i| self.rotation[i][j] * u[i]).sum());
        ([rho, Complex64::I * along, e / self.modes.heat_capacity.sqrt()], across)
    }
}
