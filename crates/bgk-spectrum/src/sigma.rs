//! Green's matrix G, the spectral function Σ, and the count of its zeros.

use std::f64::consts::{PI, SQRT_2};

use bgk_special::tails;
use num_complex::Complex64;

use crate::resolvent::chains::Rates;
use crate::{Gas, Knudsen, SpectrumError};

/// Green's matrix G(ζ) = ⟨eᵢ eⱼ / (v₁ − ζ)⟩ on (ρ, u₁, u₂, u₃, e).
///
/// On the real axis it is the limit from above. Every entry keeps its relative accuracy at large ζ.
pub fn green_matrix(zeta: Complex64) -> [[Complex64; 5]; 5] {
    let s = -Complex64::I * zeta;
    let [t0, t1, t2] =
        if zeta.im >= 0.0 { tails(s, 1.0) } else { tails(-s, 1.0).map(|t: Complex64| -t) };
    let i = Complex64::I;
    let o = Complex64::ZERO;
    let root3 = 3f64.sqrt();
    let z = i * t0;
    let rho_u = t0 * t1;
    let product = t0 * t1 * t2;
    let rho_e = -i * SQRT_2 / root3 * product;
    let u_u = zeta * rho_u;
    let u_e = zeta * rho_e;
    let e_e = (i * (s * t0 * (s * t1) * t2 + product) + 2.0 * z) / 3.0;
    [
        [z, rho_u, o, o, rho_e],
        [rho_u, u_u, o, o, u_e],
        [o, o, z, o, o],
        [o, o, o, z, o],
        [rho_e, u_e, o, o, e_e],
    ]
}

/// The spectral function Σ(λ) = det(G_S − Id), whose zeros are the eigenvalues.
///
/// It jumps across the essential spectrum, on which it is the limit from the right. It tends to −1 at
/// infinity. The Boltzmann operator has none.
pub fn spectral_function(gas: Gas, k: f64, lambda: Complex64) -> Result<Complex64, SpectrumError> {
    let resolvent = rates(gas)?.physical(gas.knudsen(k)?.0, gas.tau() * lambda);
    let [longitudinal, shear] = resolvent.spectral_factors();
    let sigma = -longitudinal * shear * shear;
    if sigma.is_finite() { Ok(sigma) } else { Err(SpectrumError::NotFinite { k, lambda }) }
}

/// The number of eigenvalues right of the essential spectrum, with multiplicity, by the argument
/// principle.
///
/// The faster eigenvalues count too: those of Shakhov with Pr < 1 and of ES-BGK with Pr > 1.
pub fn count_eigenvalues(gas: Gas, k: f64) -> Result<usize, SpectrumError> {
    // The count does not change outside this range, and Σ would overflow.
    let kappa = Knudsen(gas.knudsen(k)?.0.clamp(1e-9, 1e9));
    let rates = rates(gas)?;
    let mut count = 0.0;
    for (block, multiplicity) in [1.0, 2.0].into_iter().enumerate() {
        // The contour is the essential spectrum, closed at infinity, where Σ is constant. Its lower
        // half mirrors the upper, so each zero turns the phase by π along the upper half. The substitution
        // Im Λ = κ sinh u resolves the scale κ near the real axis, and all larger scales.
        let value = |u: f64| {
            let lambda = Complex64::new(-1.0, kappa.0 * u.sinh());
            rates.at(kappa.0, lambda).spectral_factors()[block]
        };
        let steps = (8.0 * (1e3 * (1.0 + 1.0 / kappa.0)).asinh()) as usize;
        let turns = (0..steps).map(|n| turn(&value, n as f64 / 8.0, (n + 1) as f64 / 8.0, 50));
        let total = turns.sum::<Option<f64>>().ok_or(SpectrumError::OnContour(k))?;
        count -= multiplicity * (total / PI).round();
    }
    Ok(count as usize)
}

fn rates(gas: Gas) -> Result<Rates, SpectrumError> {
    gas.model().operator().closed_form.ok_or(SpectrumError::InfiniteRank)
}

/// The change of arg f from `from` to `to`. The interval is bisected until each part turns by less than 0.5 radians.
/// `None` if `depth` bisections do not suffice, as when f vanishes on the interval.
fn turn(f: &impl Fn(f64) -> Complex64, from: f64, to: f64, depth: u32) -> Option<f64> {
    let angle = (f(to) / f(from)).arg();
    if angle.abs() < 0.5 {
        return Some(angle);
    }
    let middle = 0.5 * (from + to);
    let depth = depth.checked_sub(1)?;
    Some(turn(f, from, middle, depth)? + turn(f, middle, to, depth)?)
}
