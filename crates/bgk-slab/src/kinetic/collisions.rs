//! iω less the collision operator, on the part of f that is even in v_x or on the odd part.

use bgk_spectrum::{CollisionOperator, Moment};

use super::ordinates::{Block, Ordinates, laguerre};
use crate::numerics::factors::Factors;
use crate::numerics::scalar::{Scalar, add, dot, extend, real, remove};
use crate::numerics::shapes::Parity;

pub(super) struct Collisions<T> {
    /// An orthonormal basis of what collisions conserve.
    pub conserved: Vec<Vec<T>>,
    /// Those of the matrix in which these relax at the rate 1 + iω, and not iω.
    pub factors: Factors<T>,
    frequency: T,
}

impl<T: Scalar> Collisions<T> {
    /// `frequency` is iω. It and all rates are in units of p/μ.
    pub fn new(
        operator: &CollisionOperator,
        ordinates: &Ordinates<T>,
        degree: usize,
        parity: Parity,
        frequency: T,
    ) -> Self {
        let (moments, basis) = moments(ordinates, degree, parity);
        let unit = 1.0 / operator.stress_rate();
        let collisions: Vec<T> = ordinates
            .squares()
            .map(|square| T::of(unit * operator.frequency(square.into())))
            .collect();
        let size = collisions.len();

        // The collision frequency, with the true rates in place of its own among the moments.
        let diagonal = |i: usize| (0..size).map(|j| collisions[i] * f64::from(i == j)).collect();
        let mut matrix: Vec<Vec<T>> = (0..size).map(diagonal).collect();
        for (&moment, left) in moments.iter().zip(&basis) {
            let weighted = Vec::from_iter(left.iter().zip(&collisions).map(|(a, b)| *a * *b));
            let mut image = vec![real(0.0); size];
            for (&other, right) in moments.iter().zip(&basis) {
                add(
                    &mut image,
                    real::<T>(unit * operator.rate(moment, other)) - dot(&weighted, right),
                    right,
                );
            }
            matrix.iter_mut().zip(left).for_each(|(row, factor)| add(row, *factor, &image));
        }

        let mut conserved = Vec::new();
        let kept = match (ordinates.block, parity) {
            (Block::Longitudinal, Parity::Even) => {
                vec![ordinates.power(0), ordinates.energy(0, 0.0)]
            }
            (Block::Longitudinal, Parity::Odd) => vec![ordinates.power(1)],
            (Block::Transverse, Parity::Even) => vec![ordinates.power(0)],
            (Block::Transverse, Parity::Odd) => Vec::new(),
        };
        kept.into_iter().for_each(|function| extend(&mut conserved, function));
        // They are made exact from both sides, or a wide gap would leak.
        matrix.iter_mut().for_each(|row| remove(row, real(1.0), &conserved));
        let mut matrix: Vec<Vec<T>> =
            (0..size).map(|j| matrix.iter().map(|row| row[j]).collect()).collect();
        for (i, row) in matrix.iter_mut().enumerate() {
            remove(row, real(1.0), &conserved);
            conserved.iter().for_each(|own| add(row, own[i], own));
        }
        let mut factors = Factors::new(&matrix);
        factors.go_on(&vec![frequency; size]);
        Self { conserved, factors, frequency }
    }

    /// The columns of an F for which FFᵀ is the true matrix. However small ω is, it does not cancel.
    pub fn root(&self) -> Vec<Vec<T>> {
        let mut columns = self.factors.columns();
        let one = real::<T>(1.0);
        let share = one - (self.frequency / (one + self.frequency)).sqrt();
        columns.iter_mut().for_each(|column| remove(column, share, &self.conserved));
        columns
    }
}

/// The moments of one `parity` by rising degree, made orthonormal on the ordinates.
fn moments<T: Scalar>(
    ordinates: &Ordinates<T>,
    degree: usize,
    parity: Parity,
) -> (Vec<Moment>, Vec<Vec<T>>) {
    let m = usize::from(ordinates.block == Block::Transverse);
    let fits = |l: &usize| (l - m).is_multiple_of(2) == (parity == Parity::Even);
    // vˡ Yₗ over v_yᵐ.
    let harmonic = |l: usize, speed: T, square: T| {
        let step = |(before, now): (T, T), j: usize| {
            (
                now,
                (speed * now * (2 * j + 1) as f64 - square * before * (j + m) as f64)
                    * (1.0 / (j + 1 - m) as f64),
            )
        };
        (m..l).fold((real(0.0), real(1.0)), step).1
    };
    let mut moments = Vec::new();
    let mut basis = Vec::new();
    for total in m..=degree {
        for l in (m..=total).filter(|l| (total - l).is_multiple_of(2)).filter(fits) {
            let n = (total - l) / 2;
            let burnett = |speed, square| {
                harmonic(l, speed, square) * laguerre(n, l as f64 + 0.5, square * 0.5)
            };
            moments.push(Moment::Burnett { n, l });
            extend(&mut basis, ordinates.sample(burnett, |_| real(0.0)));
        }
    }
    for l in (m..=1).filter(fits).filter(|_| ordinates.capacity > 0.0) {
        moments.push(Moment::Internal { l });
        extend(&mut basis, ordinates.sample(|_, _| real(0.0), |speed| speed.powi((l - m) as i32)));
    }
    (moments, basis)
}
