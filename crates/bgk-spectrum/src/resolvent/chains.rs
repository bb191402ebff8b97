//! The resolvent of a model with one collision frequency, in a closed form that avoids cancellation at small κ.
//!
//! Free streaming couples each Hermite moment of f only to its two neighbours, so the moments form chains. The higher
//! moments of a chain all relax at the rate 1, and a continued fraction, the tail tₙ, eliminates them exactly.
//!
//! [`Resolvent`](crate::Resolvent) shows the equations. In the formulas here k is κ, x is κ² and l is Λ.

use bgk_special::tails;
use num_complex::Complex64;
use num_traits::Inv;

use super::block::Block;
use super::internal::Internal;
use super::transport::Transport;
use crate::collisions::{BasisFunction, Collisions, Component, Frequency};
use crate::dual::Dual;

/// The relaxation rates, times τ, in which a model with one collision frequency differs from BGK.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rates {
    pub stress: f64,
    /// The rate of the translational heat flux.
    pub heat_flux: f64,
    /// A third chain, of the internal energy.
    pub internal: Option<Internal>,
}

impl Rates {
    /// The model as collision matrices, the form that a general operator takes.
    pub fn collisions(self) -> Collisions {
        let mut species = Component::new(1.0, 1.0);
        species.internal_heat_capacity = self.internal.map_or(0.0, |internal| internal.capacity);
        let degree = if self.heat_flux == 1.0 && self.internal.is_none() { 2 } else { 3 };
        let rate = |l: usize, row: BasisFunction, column: BasisFunction| match self.internal {
            Some(internal) if row.degree(l) >= 2 && column.degree(l) >= 2 && l < 2 => {
                internal.rate(l, row.is_internal, column.is_internal)
            }
            _ if row != column => 0.0,
            _ => match (row.n, l) {
                (0, 0) | (0, 1) | (1, 0) => 0.0,
                (0, 2) => self.stress,
                (1, 1) => self.heat_flux,
                _ => 1.0,
            },
        };
        Collisions::from_rates(vec![species], degree, rate, Frequency::constant(1.0))
    }

    #[inline]
    pub fn at(self, kappa: f64, lambda: Complex64) -> Chains {
        Chains { rates: self, kappa, lambda, tails: tails(1.0 + lambda, kappa) }
    }

    /// The resolvent without analytic continuation: left of the essential spectrum it uses Z₋, not Z₊.
    pub fn physical(self, kappa: f64, lambda: Complex64) -> Chains {
        if lambda.re >= -1.0 {
            return self.at(kappa, lambda);
        }
        Chains {
            rates: self,
            kappa,
            lambda,
            tails: tails(-1.0 - lambda, kappa).map(|t: Complex64| -t),
        }
    }
}

/// The Hermite moments of f, in chains that the tails cut off exactly.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Chains {
    pub rates: Rates,
    pub kappa: f64,
    pub lambda: Complex64,
    pub tails: [Complex64; 6],
}

/// The entries of M that depend on Λ among the moments that relax: Λ + r_σ, and the b, c and δ of the equations.
struct Relaxing {
    a: Dual,
    b: Dual,
    c: Dual,
    delta: Dual,
}

/// The determinant of M among the moments that relax, and the transport coefficients times that determinant.
struct Minors {
    fast: Dual,
    /// η.
    viscous: Dual,
    /// K/c_v.
    thermal: Dual,
    /// χ.
    coupling: Dual,
    /// (ηK + κ²χ²)/c_v.
    both: Dual,
}

/// The counterpart of `Minors` for the transverse block, whose heat flux is −κ² `heat_flux` u_y over `fast`.
struct Shear {
    fast: Dual,
    viscous: Dual,
    heat_flux: Complex64,
}

impl Chains {
    /// (n + 1) κ² tₙ₊₁: what the rest of a chain adds to the equation of its n-th moment. The derivative follows from
    /// dtₘ/dΛ = tₘ (m tₘ − (m + 1) tₘ₊₁).
    #[inline]
    fn cut(&self, n: usize) -> Dual {
        let m = (n + 1) as f64;
        let t = &self.tails[n + 1..];
        let slope = t[0] * (m * t[0] - (m + 1.0) * t[1]);
        m * self.kappa * self.kappa * Dual { value: t[0], slope }
    }

    /// The entries of M among the moments that relax. `first` and `second` are the `cut` terms of the two chains. The
    /// heat flux mixes the last kept moments of both, with the weight `share` on the first and 1 − `share` on the
    /// second.
    #[inline]
    fn relaxing(&self, first: Dual, second: Dual, share: f64) -> Relaxing {
        let lambda = Dual::variable(self.lambda);
        Relaxing {
            a: lambda + self.rates.stress,
            b: lambda + self.rates.heat_flux + share * first + (1.0 - share) * second,
            c: lambda + 1.0 + (1.0 - share) * first + share * second,
            delta: first - second,
        }
    }

    /// The transport coefficients.
    pub fn transport(&self) -> Transport<Dual> {
        self.polyatomic_transport().unwrap_or_else(|| {
            let Minors { fast, viscous, thermal, coupling, .. } = self.minors();
            let inverse = fast.inv();
            let viscosity = viscous * inverse;
            let coupling = coupling * inverse;
            let conductivity = 1.5 * thermal * inverse;
            Transport {
                heat_capacity: 1.5,
                viscosity,
                coupling,
                conductivity,
                traceless: [viscosity, coupling],
                fast,
            }
        })
    }

    /// The transport coefficients of a gas with internal energy, or `None` for a monatomic gas.
    #[inline]
    pub fn polyatomic_transport(&self) -> Option<Transport<Dual>> {
        let lambda = Dual::variable(self.lambda);
        Some(self.rates.internal?.transport(self.kappa, lambda, [self.cut(3), self.cut(1)]))
    }

    /// The longitudinal block of the resolvent. With `whole`, the stress includes the dynamic pressure.
    #[inline]
    pub fn block(&self, whole: bool) -> Block<[[Complex64; 3]; 5]> {
        match self.polyatomic_transport() {
            Some(transport) => transport.block(self.kappa, self.lambda, whole),
            None => self.monatomic(),
        }
    }

    #[inline]
    fn minors(&self) -> Minors {
        let Relaxing { a, b, c, delta } = self.relaxing(self.cut(3), self.cut(1), 0.6);
        let x = self.kappa * self.kappa;
        let minor = b * c - 0.24 * (delta * delta);
        Minors {
            fast: a * minor + x * (8.0 / 15.0 * c + 1.8 * b - 0.96 * delta),
            viscous: 4.0 / 3.0 * minor,
            thermal: 5.0 / 3.0 * (a * c + 1.8 * x),
            coupling: 4.0 / 3.0 * (c - 0.9 * delta),
            both: 20.0 / 9.0 * c,
        }
    }

    /// [`Transport::block`], multiplied through so that it needs no division.
    #[inline]
    fn monatomic(&self) -> Block<[[Complex64; 3]; 5]> {
        let Minors { fast, viscous, thermal, coupling, both } = self.minors();
        let k = self.kappa;
        let x = self.kappa * self.kappa;
        let l = Dual::variable(self.lambda);
        let heat = l * fast + x * thermal;
        let density =
            l * (heat + x * viscous) + x * (2.0 / 3.0 * fast + x * (both - 4.0 / 3.0 * coupling));
        let determinant = l * density + x * heat;

        let [l, fast, viscous, thermal, coupling, both, heat, density] =
            [l, fast, viscous, thermal, coupling, both, heat, density].map(|d| d.value);
        let work = fast - x * coupling;
        let wave = l * l + x;
        let stress = x * (2.0 / 3.0 * coupling - both) - l * viscous;
        let flux = -x * (l * coupling + thermal);
        let conducted = k * (1.5 * thermal * wave + x * l * (1.5 * both - coupling));
        let adjugate = [
            [density, -k * heat, -x * work],
            [k * heat, l * heat, k * l * work],
            [-2.0 / 3.0 * x * work, -2.0 / 3.0 * k * l * work, fast * wave + x * l * viscous],
            [x * stress, k * l * stress, -x * (l * viscous + coupling * wave)],
            [k * flux, l * flux, conducted],
        ];
        Block { adjugate, determinant: determinant.value, derivative: determinant.slope }
    }

    /// The viscosity of a shear wave, which is its stress over κu_y.
    pub fn shear_viscosity(&self) -> Dual {
        let Shear { fast, viscous, .. } = self.shear();
        viscous * fast.inv()
    }

    #[inline]
    pub fn transverse(&self) -> Block<[Complex64; 3]> {
        let Shear { fast, viscous, heat_flux } = self.shear();
        let x = self.kappa * self.kappa;
        let determinant = Dual::variable(self.lambda) * fast + x * viscous;
        let adjugate = [fast.value, self.kappa * viscous.value, -x * heat_flux];
        Block { adjugate, determinant: determinant.value, derivative: determinant.slope }
    }

    #[inline]
    fn shear(&self) -> Shear {
        let Relaxing { a, mut b, c, delta } = self.relaxing(self.cut(2), self.cut(0), 0.2);
        let x = self.kappa * self.kappa;
        let mut square = delta * delta;
        let mut rest = 0.4 * c - 0.64 * delta;
        let mut heat_flux = c.value - 0.8 * delta.value;
        if let Some(internal) = self.rates.internal {
            // Only collisions drive the flux of internal energy. It is eliminated here, and every term is multiplied by
            // its diagonal entry of M, which avoids a division.
            let diagonal = Dual::variable(self.lambda) + internal.flux_rate + self.cut(0);
            b = b * diagonal + -internal.coupling_squared();
            square = square * diagonal;
            rest = rest * diagonal;
            heat_flux *= diagonal.value + 0.5 * internal.exchange;
        }
        let viscous = b * c - 0.16 * square;
        Shear { fast: a * viscous + x * (rest + 1.6 * b), viscous, heat_flux }
    }

    /// M on (ρ, w, T, σ, j, μ).
    pub fn longitudinal_matrix(&self) -> [[Complex64; 6]; 6] {
        let Relaxing { a, b, c, delta } = self.relaxing(self.cut(3), self.cut(1), 0.6);
        let l = self.lambda;
        let k = Complex64::from(self.kappa);
        let o = Complex64::ZERO;
        [
            [l, k, o, o, o, o],
            [-k, l, -k, -k, o, o],
            [o, 2.0 / 3.0 * k, l, o, 2.0 / 3.0 * k, o],
            [o, 4.0 / 3.0 * k, o, a.value, 8.0 / 15.0 * k, k],
            [o, o, -2.5 * k, -k, b.value, 0.5 * delta.value],
            [o, o, o, -1.8 * k, 0.48 * delta.value, c.value],
        ]
    }

    /// M on u_y, p, q_y and the next moment.
    pub fn transverse_matrix(&self) -> [[Complex64; 4]; 4] {
        let Relaxing { a, b, c, delta } = self.relaxing(self.cut(2), self.cut(0), 0.2);
        let l = self.lambda;
        let k = Complex64::from(self.kappa);
        let o = Complex64::ZERO;
        [
            [l, k, o, o],
            [-k, a.value, -0.4 * k, -k],
            [o, k, b.value, 0.5 * delta.value],
            [o, 1.6 * k, 0.32 * delta.value, c.value],
        ]
    }

    /// det(Id − G W) of the longitudinal and of the transverse block, with W the collision weights.
    /// Id − G W = G M, and det G of a chain is the product of its tails.
    pub fn spectral_factors(&self) -> [Complex64; 2] {
        let [t0, t1, t2, t3, ..] = self.tails;
        let shared = t0 * t0 * t1 * t2;
        let [along, across] = [
            self.block(false).determinant * shared * t1 * t3,
            self.transverse().determinant * shared,
        ];
        if self.rates.internal.is_some() { [along * t0 * t1, across * t0] } else { [along, across] }
    }
}
