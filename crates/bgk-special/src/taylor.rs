//! w and its derivatives for |z| < 8 in the first quadrant, from the nearest node z₀ of a table:
//!
//! ```text
//! w(z₀ + d) = Σ cₙ dⁿ,    cₙ = w⁽ⁿ⁾(z₀)/n!
//! ```
//!
//! Nodes lie on both axes. There the real and the imaginary parts of the cₙ belong to separate real
//! series, so a part of w that vanishes towards an axis keeps its relative accuracy.

use std::array::from_fn;

use num_complex::Complex64;

use crate::arithmetic::{complex_mul_add, linear_remainder, mul_add, square};
use crate::grid::{ORDERS, RADIUS, SIDE, SPACING};

/// The highest order that [`coefficient`] gives to full accuracy.
pub const MAX_ORDER: usize = 7;

/// Pairs of terms summed for w. The first term left out is below 3e-17 in the corner of a cell.
const PAIRS: usize = 8;

/// Real and imaginary parts of c₀, c₁, …, aligned so that w reads four cache lines.
#[repr(align(64))]
struct Node([[f64; 2]; ORDERS]);

/// Row after row from the real axis up. `cargo build` regenerates it through `build/main.rs`.
#[allow(clippy::approx_constant, reason = "w′(0) is 2i/√π")]
static NODES: [Node; SIDE * SIDE] = include!(concat!(env!("OUT_DIR"), "/nodes.rs"));

/// Whether the table reaches as far as z. False for NaN.
#[inline(always)]
pub fn covers(z: Complex64) -> bool {
    z.norm_sqr() < RADIUS * RADIUS
}

/// The nearest node and the offset from it.
#[inline(always)]
fn locate(z: Complex64) -> (&'static Node, Complex64) {
    // Adding this rounds to a multiple of the spacing and leaves the multiple in the low bits.
    const SHIFT: f64 = SPACING / f64::EPSILON;
    let (x, y) = (z.re + SHIFT, z.im + SHIFT);
    let index = usize::from(y.to_bits() as u8) * SIDE + usize::from(x.to_bits() as u8);
    (&NODES[index.min(NODES.len() - 1)], Complex64::new(z.re - (x - SHIFT), z.im - (y - SHIFT)))
}

/// Sums the even and the odd terms side by side, which fills a vector and halves the latency.
#[inline(always)]
fn sum<const FUSED: bool, const LEN: usize>(terms: &[[f64; 4]; LEN], d: Complex64) -> Complex64 {
    let d2 = square::<FUSED>(d);
    let (alpha, beta) = linear_remainder::<FUSED, 4, LEN>(terms, d2);
    let half = |re: usize, im: usize| {
        Complex64::new(
            mul_add::<FUSED>(d2.re, beta[re], mul_add::<FUSED>(-d2.im, beta[im], alpha[re])),
            mul_add::<FUSED>(d2.re, beta[im], mul_add::<FUSED>(d2.im, beta[re], alpha[im])),
        )
    };
    complex_mul_add::<FUSED>(d, half(2, 3), half(0, 1))
}

/// w(z).
#[inline(always)]
pub fn value<const FUSED: bool>(z: Complex64) -> Complex64 {
    let (Node(c), d) = locate(z);
    sum::<FUSED, PAIRS>(
        &from_fn(|k| [c[2 * k][0], c[2 * k][1], c[2 * k + 1][0], c[2 * k + 1][1]]),
        d,
    )
}

/// w(z) − exp(−z²), for z whose node is on the real axis: exp(−z²) is the real part of the cₙ there.
pub fn value_without_gaussian(z: Complex64) -> Complex64 {
    let (Node(c), d) = locate(z);
    sum::<false, PAIRS>(&from_fn(|k| [0.0, c[2 * k][1], 0.0, c[2 * k + 1][1]]), d)
}

/// `BINOMIALS[n][k]` is n + k choose n.
const BINOMIALS: [[f64; ORDERS]; MAX_ORDER + 1] = {
    let mut table = [[1.0; ORDERS]; MAX_ORDER + 1];
    let mut cell = ORDERS;
    while cell < (MAX_ORDER + 1) * ORDERS {
        let (n, k) = (cell / ORDERS, cell % ORDERS);
        if k > 0 {
            table[n][k] = table[n - 1][k] + table[n][k - 1];
        }
        cell += 1;
    }
    table
};

/// w⁽ⁿ⁾(z)/n! for n = `order`, at most [`MAX_ORDER`].
#[inline(always)]
pub fn coefficient(order: usize, z: Complex64) -> Complex64 {
    const AFTER_FIRST: usize = (ORDERS - MAX_ORDER - 1) / 2;
    let (Node(c), d) = locate(z);
    let term = |k: usize| Complex64::new(c[order + k][0], c[order + k][1]) * BINOMIALS[order][k];
    let rest: [[f64; 4]; AFTER_FIRST] = from_fn(|k| {
        let (first, second) = (term(2 * k + 1), term(2 * k + 2));
        [first.re, first.im, second.re, second.im]
    });
    // The leading term joins last, so that only one rounding is of the size of the result.
    term(0) + d * sum::<false, AFTER_FIRST>(&rest, d)
}
