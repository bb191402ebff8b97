//! The solutions of the gas that go like exp(−σx).
//!
//! With e and o the parts of f that are even and odd in v_x, V = diag v_x, and A and B the two matrices of
//! [`Collisions`], the kinetic equation is V o′ = −A e and V e′ = −B o. If A = FFᵀ and B = GGᵀ, the σ are the
//! singular values of GᵀV⁻¹F. In the modes, e = Σ cⱼEⱼ and o = Σ dⱼOⱼ with EᵢᵀV Oⱼ = δᵢⱼ, and
//!
//! ```text
//! dⱼ′ = −σⱼ cⱼ,    cⱼ′ = −σⱼ dⱼ
//! ```
//!
//! A steady gas has the last mode of Navier–Stokes or Fourier instead: σ = 0, d′ = 0 and c′ = −d.

use bgk_spectrum::CollisionOperator;
use num_complex::Complex64;

use super::collisions::Collisions;
use super::ordinates::{Block, Ordinates, Resolution};
use crate::SlabError;
use crate::numerics::jacobi::orthogonalise;
use crate::numerics::scalar::{Scalar, add, dot, dots, real, scaled};
use crate::numerics::shapes::Parity;

/// A complex mode whose square is below this share of its size is nearly one with another.
const DISTINCT: f64 = 1e-5;

#[derive(Debug)]
pub(super) struct Modes<T> {
    pub ordinates: Ordinates<T>,
    /// σ, from the fastest decay to the slowest.
    pub rates: Vec<T>,
    pub even: Vec<Vec<T>>,
    pub odd: Vec<Vec<T>>,
}

impl<T: Scalar> Modes<T> {
    pub fn new(
        operator: &CollisionOperator,
        block: Block,
        omega: f64,
        resolution: Resolution,
    ) -> Result<Self, SlabError> {
        // The collision frequency is not p/μ under every model.
        let ordinates = Ordinates::<T>::new(
            block,
            resolution,
            operator.heat_capacity() - 1.5,
            omega * operator.stress_rate(),
        );
        let [a, b] = Parity::BOTH.map(|parity| {
            Collisions::new(
                operator,
                &ordinates,
                resolution.degree,
                parity,
                T::of(Complex64::new(0.0, omega)),
            )
        });
        let slowness: Vec<T> = ordinates.speeds().map(T::recip).collect();
        let [f, g] = [&a, &b].map(Collisions::root);
        let over_speed =
            |vector: &[T]| Vec::from_iter(vector.iter().zip(&slowness).map(|(a, b)| *a * *b));

        // A column of GᵀV⁻¹F becomes σu, while that of V⁻¹F below it becomes V⁻¹Fw.
        let size = f.len();
        let column = |own: &Vec<T>| [dots(&g, &over_speed(own)), over_speed(own)].concat();
        let mut columns: Vec<Vec<T>> = f.iter().map(column).collect();
        let steady = omega == 0.0;
        if !orthogonalise(&mut columns, size) {
            return Err(SlabError::Degenerate);
        }
        columns.truncate(size - if steady { a.conserved.len() } else { 0 });

        let mut modes = Self { rates: Vec::new(), even: Vec::new(), odd: Vec::new(), ordinates };
        for (left, odd) in columns.iter().map(|column| column.split_at(size)) {
            let square = dot(left, left);
            let mut even = vec![real(0.0); size];
            if square.abs() < DISTINCT * left.iter().map(|entry| entry.abs().powi(2)).sum::<f64>() {
                return Err(SlabError::Degenerate);
            }
            let rate = square.sqrt();
            left.iter().zip(&g).for_each(|(entry, own)| add(&mut even, *entry / rate, own));
            let norm = rate.sqrt().recip();
            modes.rates.push(rate);
            modes.even.push(scaled(norm, &over_speed(&even)));
            modes.odd.push(scaled(norm, odd));
        }
        if steady {
            modes.add_fluid_mode(&a, &b);
        }
        Ok(modes)
    }

    fn add_fluid_mode(&mut self, even: &Collisions<T>, odd: &Collisions<T>) {
        let mut state = even.conserved[even.conserved.len() - 1].clone();
        if let [momentum] = &odd.conserved[..] {
            // The density falls as the temperature rises, so that the pressure drives no flow.
            let push = |own: &[T]| dot(momentum, &self.times_speed(own));
            let share = push(&state) / push(&even.conserved[0]);
            add(&mut state, -share, &even.conserved[0]);
        }
        let drive = self.times_speed(&state);
        let flux = odd.factors.solve(drive.clone());
        let norm = dot(&drive, &flux).sqrt().recip();
        self.rates.push(real(0.0));
        self.even.push(scaled(norm, &state));
        self.odd.push(scaled(norm, &flux));
    }

    pub fn times_speed(&self, vector: &[T]) -> Vec<T> {
        vector.iter().zip(self.ordinates.speeds()).map(|(entry, speed)| *entry * speed).collect()
    }
}
