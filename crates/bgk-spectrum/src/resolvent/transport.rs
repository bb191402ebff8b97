//! What any collision operator of one species does to the conserved moments. With w = i u_x and j = i q_x, and with P
//! all of the normal stress but the pressure ρ + T,
//!
//! ```text
//! Λρ = −κw,    Λw = κ (ρ + T + P),    c_v ΛT = −κ (w + j)
//! P = −κ η w − κ² χ T,    j = κ K T − κ² χ w
//! ```
//!
//! η, χ and K depend on Λ and κ, and are of order one as both vanish, so nothing here cancels there.

use num_complex::Complex64;

use super::block::Block;
use crate::dual::Dual;
use crate::truncation::{Elimination, Response};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Transport<T> {
    /// c_v.
    pub heat_capacity: f64,
    /// η, χ and K.
    pub viscosity: T,
    pub coupling: T,
    pub conductivity: T,
    /// The η and the χ of the traceless stress alone.
    pub traceless: [T; 2],
    /// A factor that takes the poles out of the determinant.
    pub fast: T,
}

/// The entry of a `response` between the stress, which is number 0, and the heat flux, which is number 1.
fn entry(response: &Response, to: usize, from: usize) -> Dual {
    Dual { value: response.value[(to, from)], slope: response.slope[(to, from)] }
}

/// The response of (u_y, i σ_xy, q_y) to a start in u_y, for a monatomic gas on a truncated basis.
pub(crate) fn transverse_block(
    truncation: &Elimination,
    kappa: f64,
    lambda: Complex64,
) -> Block<[Complex64; 3]> {
    let response = truncation.between_stress_and_heat_flux(kappa, lambda);
    let viscosity = entry(&response, 0, 0);
    let heat_flux = -2.5f64.sqrt() * kappa * entry(&response, 1, 0).value;
    let determinant = Dual::variable(lambda) + viscosity * (kappa * kappa);
    let adjugate = [Complex64::ONE, kappa * viscosity.value, heat_flux];
    Block { adjugate, determinant: determinant.value, derivative: determinant.slope }
}

impl Transport<Dual> {
    /// The transport coefficients of a monatomic gas on a truncated basis. The numerical factors come from the norms of
    /// the stress and the heat flux.
    pub fn of(truncation: &Elimination, kappa: f64, lambda: Complex64) -> Self {
        // The coupling is a response divided by κ, so κ = 0 is replaced by a tiny value to give the limit.
        let kappa = kappa.max(f64::MIN_POSITIVE.sqrt());
        let response = truncation.between_stress_and_heat_flux(kappa, lambda);
        let viscosity = entry(&response, 0, 0) * (4.0 / 3.0);
        let coupling = entry(&response, 1, 0) * ((10.0f64 / 3.0).sqrt() / kappa);
        Self {
            heat_capacity: 1.5,
            viscosity,
            coupling,
            conductivity: entry(&response, 1, 1) * 2.5,
            traceless: [viscosity, coupling],
            fast: 1.0.into(),
        }
    }

    /// The matrix D of [`Reduced`](crate::Reduced) on (ρ, w, √c_v T).
    pub fn on_conserved_moments(&self, kappa: f64) -> [[Dual; 3]; 3] {
        let zero = Dual::from(0.0);
        let coupling = self.coupling * (kappa / self.heat_capacity.sqrt());
        [
            [zero; 3],
            [zero, self.viscosity, coupling],
            [zero, coupling * -1.0, self.conductivity * (1.0 / self.heat_capacity)],
        ]
    }

    /// The response of (ρ, w, T, σ, j) to a start in (ρ, w, T). With `whole`, P takes the place of σ.
    pub fn block(&self, kappa: f64, lambda: Complex64, whole: bool) -> Block<[[Complex64; 3]; 5]> {
        let k = kappa;
        let x = kappa * kappa;
        let l = Dual::variable(lambda);
        let g = 1.0 / self.heat_capacity;
        let heat = l + g * x * self.conductivity;
        let flow = l + x * self.viscosity;
        let work = -x * self.coupling + 1.0;
        let density = flow * heat + g * x * (work * work);
        let determinant = (l * density + x * heat) * self.fast;

        let [l, heat, flow, work, density] = [l, heat, flow, work, density].map(|d| d.value);
        let w = [k * heat, l * heat, k * l * work];
        let t = [-g * x * work, -g * k * l * work, l * flow + x];
        let [viscous, thermal] =
            if whole { [self.viscosity, self.coupling] } else { self.traceless };
        let row = |of_w: Complex64, of_t: Complex64| [0, 1, 2].map(|j| of_w * w[j] + of_t * t[j]);
        let rows = [
            [density, -k * heat, -x * work],
            w,
            t,
            row(-k * viscous.value, -x * thermal.value),
            row(-x * self.coupling.value, k * self.conductivity.value),
        ];
        let adjugate = rows.map(|row| row.map(|entry| entry * self.fast.value));
        Block { adjugate, determinant: determinant.value, derivative: determinant.slope }
    }

    /// The module's equations as a matrix on (ρ, w, T, P, j), padded to 6×6 with a row and a column of the identity.
    pub fn matrix(&self, kappa: f64, l: Complex64) -> [[Complex64; 6]; 6] {
        let k = Complex64::from(kappa);
        let o = Complex64::ZERO;
        let one = Complex64::ONE;
        let g = 1.0 / self.heat_capacity;
        let coupling = k * k * self.coupling.value;
        [
            [l, k, o, o, o, o],
            [-k, l, -k, -k, o, o],
            [o, g * k, l, o, g * k, o],
            [o, k * self.viscosity.value, coupling, one, o, o],
            [o, coupling, -k * self.conductivity.value, o, one, o],
            [o, o, o, o, o, one],
        ]
    }
}

impl Transport<Complex64> {
    /// Re ρ per unit of a start in ρ, at Λ = i `frequency`. By the balance of ‖h‖², it equals the work done against P
    /// and j. The work is what is computed, because evaluating Re ρ directly would cancel in the wings of the line.
    #[inline(always)]
    pub fn density_response(&self, kappa: f64, frequency: f64) -> f64 {
        let x = kappa * kappa;
        let l = Complex64::new(0.0, frequency);
        let g = 1.0 / self.heat_capacity;
        let heat = l + g * x * self.conductivity;
        let flow = l + x * self.viscosity;
        let work = 1.0 - x * self.coupling;
        let determinant = l * (flow * heat + g * x * (work * work)) + x * heat;
        let conducted = g * g * x * self.conductivity.re * work.norm_sqr();
        let crossed = 2.0 * g * x * self.coupling.im * (heat.conj() * work).im;
        x * x / determinant.norm_sqr() * (self.viscosity.re * heat.norm_sqr() + conducted + crossed)
    }
}
