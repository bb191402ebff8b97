//! The velocities that stand for all with v_x > 0, and functions on them.
//!
//! v_x has the trapezoidal rule in a variable that is its logarithm near zero, where exp(−x/v_x) needs every
//! scale, and is v_x itself further out. For an oscillation the path leaves the real axis, so that
//! exp(−(1 + iω)x/v_x) hardly turns on it. The energy across x has the rule of Gauss and Laguerre.

use std::f64::consts::FRAC_PI_2;

use bgk_spectrum::CollisionOperator;
use num_complex::Complex64;

use crate::numerics::scalar::{Scalar, real};

/// How finely the velocities are resolved.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resolution {
    /// The step of ln v_x among slow molecules, and of v_x among fast ones.
    pub steps: [f64; 2],
    /// Below this v_x the steps widen. The ordinates run between the two `ends`.
    pub slow: f64,
    pub ends: [f64; 2],
    /// The path of the slow ordinates turns by this share of the angle of 1 + iω.
    pub turn: f64,
    /// Moments up to this degree collide exactly, and the others at the collision frequency.
    pub degree: usize,
}

impl Resolution {
    /// These were chosen by trial, as the coarsest that the tests' finer ones confirm.
    pub fn of(operator: &CollisionOperator, omega: Option<f64>) -> Self {
        let model = Self {
            steps: [0.45, 0.8],
            slow: 1e-5,
            ends: [1e-9, 7.7],
            turn: 0.7,
            degree: operator.degree(),
        };
        let spheres =
            Self { steps: [0.6, 0.62], slow: 3e-5, ends: [1e-7, 8.8], turn: 0.5, degree: 17 };
        match (operator.is_exact(), omega.map(|omega| omega.atan() / FRAC_PI_2)) {
            (true, None) => model,
            (true, Some(angle)) => {
                Self { steps: [0.45 - 0.1 * angle, 0.75 - 0.2 * angle], ends: [1e-9, 8.0], ..model }
            }
            (false, None) => spheres,
            (false, Some(_)) => {
                Self { steps: [0.5, 0.55], ends: [1e-7, 8.2], degree: 13, ..spheres }
            }
        }
    }
}

/// Whether a perturbation is the same in all directions across x, or is v_y times such a one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Block {
    Longitudinal,
    Transverse,
}

#[derive(Debug, Clone, Copy)]
struct Ordinate<T> {
    speed: T,
    /// v_y² + v_z², or `None` on the ordinate that carries the internal energy.
    across: Option<f64>,
    /// The square root of its weight.
    root: T,
}

/// They are sorted from slow to fast. A function on them is multiplied by the roots of their weights, so
/// that a moment is a plain product.
#[derive(Debug)]
pub(super) struct Ordinates<T> {
    pub block: Block,
    all: Vec<Ordinate<T>>,
    /// The internal heat capacity.
    pub capacity: f64,
}

impl<T: Scalar> Ordinates<T> {
    pub fn new(block: Block, resolution: Resolution, capacity: f64, omega: f64) -> Self {
        let Resolution { steps: [step, fast_step], slow, ends: [least, most], turn, degree } =
            resolution;
        let scale = fast_step / step;
        let order = usize::from(block == Block::Transverse);
        let onset = (slow / scale).ln();
        let node = |n: i32| {
            let widening = (-f64::from(n) * step).exp();
            let growth =
                Complex64::new(onset + f64::from(n) * step - widening, turn * omega.atan()).exp();
            // ln(1 + growth), without the rounding of the sum.
            let speed = scale
                * Complex64::new(
                    0.5 * (2.0 * growth.re + growth.norm_sqr()).ln_1p(),
                    growth.im.atan2(1.0 + growth.re),
                );
            (speed, (-0.5 * speed * speed).exp() * (1.0 + widening) * growth / (1.0 + growth))
        };
        let mut nodes: Vec<_> =
            (-(4.0 / step) as i32..).map(node).take_while(|(speed, _)| speed.re < most).collect();
        // The slowest one stands for all below it.
        let dropped = nodes.drain(..nodes.partition_point(|(speed, _)| speed.norm() < least));
        let weight: Complex64 = dropped.map(|(_, weight)| weight).sum();
        nodes[0].1 += weight;
        let total: Complex64 = nodes.iter().map(|(_, weight)| weight).sum();
        let across = gauss_laguerre((degree - order) / 2 + 1, order as f64)
            .into_iter()
            .map(|(energy, weight)| (Some(2.0 * energy), weight));
        let across: Vec<_> = across.chain((capacity > 0.0).then_some((None, 1.0))).collect();
        let all = nodes.iter().flat_map(|&(speed, weight)| {
            across.iter().map(move |&(across, share)| Ordinate {
                speed: T::of(speed),
                across,
                root: T::of((weight * share / total).sqrt()),
            })
        });
        Self { block, all: all.collect(), capacity }
    }

    pub fn speeds(&self) -> impl Iterator<Item = T> {
        self.all.iter().map(|own| own.speed)
    }

    /// v² of each. That of the internal energy leaves out what is across, since its gas has one frequency.
    pub fn squares(&self) -> impl Iterator<Item = T> {
        self.all.iter().map(|own| own.speed * own.speed + real(own.across.unwrap_or(0.0)))
    }

    /// `outer(v_x, v²)` plus `inner(v_x)` times the internal energy of unit variance. A transverse function
    /// is given without its factor v_y.
    pub fn sample(&self, outer: impl Fn(T, T) -> T, inner: impl Fn(T) -> T) -> Vec<T> {
        let value = |(own, square): (&Ordinate<T>, T)| {
            own.root * own.across.map_or_else(|| inner(own.speed), |_| outer(own.speed, square))
        };
        self.all.iter().zip(self.squares()).map(value).collect()
    }

    /// v_x to this `power`.
    pub fn power(&self, power: i32) -> Vec<T> {
        self.sample(|speed, _| speed.powi(power), |_| real(0.0))
    }

    /// v_x to this `power`, times a molecule's energy over its mean and `less`.
    pub fn energy(&self, power: i32, less: f64) -> Vec<T> {
        self.sample(
            |speed, square| speed.powi(power) * (square * 0.5 - real(1.5 + less)),
            |speed| speed.powi(power) * self.capacity.sqrt(),
        )
    }
}

/// Lₙ^(order)(x).
pub(super) fn laguerre<T: Scalar>(n: usize, order: f64, x: T) -> T {
    let step = |(before, now): (T, T), j: f64| {
        (
            now,
            ((real::<T>(2.0 * j + 1.0 + order) - x) * now - before * (j + order))
                * (1.0 / (j + 1.0)),
        )
    };
    (0..n).map(|j| j as f64).fold((real(0.0), real(1.0)), step).1
}

/// The nodes for the weight x^order exp(−x), with weights that add up to 1.
fn gauss_laguerre(count: usize, order: f64) -> Vec<(f64, f64)> {
    let mut nodes: Vec<f64> = Vec::new();
    while nodes.len() < count {
        // From the left, Newton's method finds the least zero that has not been divided out.
        let mut x = 0.0;
        for _ in 0..40 {
            let value = laguerre(count, order, x);
            let slope = -laguerre(count - 1, order + 1.0, x);
            x -= value / (slope - value * nodes.iter().map(|node| 1.0 / (x - node)).sum::<f64>());
        }
        nodes.push(x);
    }
    let weight = |x: f64| 1.0 / (x * laguerre(count - 1, order + 1.0, x).powi(2));
    let total: f64 = nodes.iter().map(|&x| weight(x)).sum();
    nodes.into_iter().map(|x| (x, weight(x) / total)).collect()
}
