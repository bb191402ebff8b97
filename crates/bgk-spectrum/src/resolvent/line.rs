//! The density's response at many real frequencies, for a gas with internal energy.
//!
//! With u = (1 + iω)/κ the tails are κtₙ = Jₙ/Jₙ₋₁, where (n + 1) Jₙ₊₁ = Jₙ₋₁ − uJₙ, J₋₁ = 1 and J₀ is a
//! multiple of the Faddeeva function w. For small u that recurrence runs forward, and for large u backward. Neither
//! loop branches, so both vectorise; the price is a few of the digits that [`bgk_special::tails`] keeps.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

use bgk_special::{faddeeva_in_place, vectorised};
use num_complex::Complex64;

use super::internal::Internal;
use crate::algebra::quick_reciprocal;

/// The number of frequencies that are evaluated together.
const BLOCK: usize = 128;
/// The squared semi-axes of an ellipse in (Re u, Im u). Outside it, the term exp(u²/2) is negligible, and the backward
/// recurrence converges within `LEVELS` steps.
const FAR: [f64; 2] = [32.0, 85.0];
const LEVELS: usize = 24;

pub(crate) fn density_responses(internal: Internal, kappa: f64, frequencies: &mut [f64]) {
    vectorised!(evaluate(internal, kappa, frequencies));
}

/// A complex number for each point of a block.
#[derive(Clone, Copy)]
struct Column {
    re: [f64; BLOCK],
    im: [f64; BLOCK],
}

impl Column {
    const ONES: Self = Self { re: [1.0; BLOCK], im: [0.0; BLOCK] };

    #[inline(always)]
    fn at(&self, i: usize) -> Complex64 {
        Complex64::new(self.re[i], self.im[i])
    }

    #[inline(always)]
    fn set(&mut self, i: usize, z: Complex64) {
        self.re[i] = z.re;
        self.im[i] = z.im;
    }
}

#[inline(always)]
fn evaluate(internal: Internal, kappa: f64, frequencies: &mut [f64]) {
    let scale = 1.0 / kappa;
    let is_far = |omega: f64| (FAR[1] / FAR[0] + omega * omega) * (scale * scale) >= FAR[1];
    for block in frequencies.chunks_mut(BLOCK) {
        let count = block.len().min(BLOCK);
        let far = block.iter().filter(|omega| is_far(**omega)).count();
        let mut fourth = Column::ONES;
        let mut second = Column::ONES;
        if far > 0 {
            backward(kappa, block, &mut fourth, &mut second);
        }
        if far < count {
            let mut w = [Complex64::ZERO; BLOCK];
            for i in 0..count {
                w[i] = Complex64::new(-block[i], 1.0) * (scale * FRAC_1_SQRT_2);
            }
            faddeeva_in_place(&mut w[..count]);
            for i in 0..count {
                let u = Complex64::new(scale, block[i] * scale);
                let j0 = w[i] * FRAC_PI_2.sqrt();
                let j1 = 1.0 - u * j0;
                let j2 = (j0 - u * j1) * 0.5;
                let j3 = (j1 - u * j2) * (1.0 / 3.0);
                let near = [
                    (j2 - u * j3) * quick_reciprocal(j3) * kappa,
                    j2 * quick_reciprocal(j1) * (2.0 * kappa),
                ];
                let [a, b] = if is_far(block[i]) { [fourth.at(i), second.at(i)] } else { near };
                fourth.set(i, a);
                second.set(i, b);
            }
        }
        for (i, value) in block[..count].iter_mut().enumerate() {
            let transport = internal.transport(
                kappa,
                Complex64::new(0.0, *value),
                [fourth.at(i), second.at(i)],
            );
            *value = transport.density_response(kappa, *value);
        }
    }
}

/// 4κ²t₄ and 2κ²t₂, from (1 + iω) tₙ = pₙ/pₙ₋₁ with pₙ₋₁ = pₙ + (n + 1) pₙ₊₁/u².
#[inline(always)]
fn backward(kappa: f64, frequencies: &[f64], fourth: &mut Column, second: &mut Column) {
    let count = frequencies.len().min(BLOCK);
    let mut q = Column::ONES;
    let mut deeper = Column::ONES;
    let mut p = Column::ONES;
    let over_u = |i: usize| quick_reciprocal(Complex64::new(1.0, frequencies[i])) * kappa;
    for i in 0..count {
        q.set(i, over_u(i) * over_u(i));
    }
    for n in (2..=LEVELS).rev() {
        for i in 0..count {
            let before = p.at(i);
            p.set(i, before + q.at(i) * deeper.at(i) * (n + 1) as f64);
            deeper.set(i, before);
        }
        if let 2 | 4 = n {
            let cut = if n == 4 { &mut *fourth } else { &mut *second };
            for i in 0..count {
                cut.set(
                    i,
                    deeper.at(i) * quick_reciprocal(p.at(i)) * over_u(i) * (n as f64 * kappa),
                );
            }
        }
    }
}
