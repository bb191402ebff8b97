//! Butterflies: the inverse discrete Fourier transforms yₖ = Σⱼ xⱼ exp(2πi jk/R) of a small, fixed length R.

use std::f64::consts::FRAC_1_SQRT_2;

use num_complex::Complex64;

use super::machine::{Four, Machine};

/// Transforms `x` in place. `R` is 2, 4, 8 or odd, and `roots` are the powers of exp(2πi/R).
#[inline(always)]
pub(super) fn butterfly<const R: usize>(
    m: impl Machine,
    x: &mut [Four; R],
    roots: &[Complex64; R],
) {
    match &mut x[..] {
        [a, b] => [*a, *b] = [m.add(*a, *b), m.sub(*a, *b)],
        [a, b, c, d] => [*a, *b, *c, *d] = four(m, [*a, *b, *c, *d]),
        [a, b, c, d, e, f, g, h] => {
            let even = four(m, [*a, *c, *e, *g]);
            let odd = four(m, [*b, *d, *f, *h]);
            let first = m.add_turned(odd[1], odd[1]);
            let third = m.sub_turned(odd[3], odd[3]);
            [*a, *e] = [m.add(even[0], odd[0]), m.sub(even[0], odd[0])];
            [*c, *g] = [m.add_turned(even[2], odd[2]), m.sub_turned(even[2], odd[2])];
            *b = m.add_scaled(even[1], first, FRAC_1_SQRT_2);
            *f = m.add_scaled(even[1], first, -FRAC_1_SQRT_2);
            *d = m.add_scaled(even[3], third, -FRAC_1_SQRT_2);
            *h = m.add_scaled(even[3], third, FRAC_1_SQRT_2);
        }
        _ => odd(m, x, roots),
    }
}

#[inline(always)]
fn four(m: impl Machine, [a, b, c, d]: [Four; 4]) -> [Four; 4] {
    let sums = [m.add(a, c), m.add(b, d)];
    let differences = [m.sub(a, c), m.sub(b, d)];
    [
        m.add(sums[0], sums[1]),
        m.add_turned(differences[0], differences[1]),
        m.sub(sums[0], sums[1]),
        m.sub_turned(differences[0], differences[1]),
    ]
}

/// The butterfly of an odd length. Pairing the points j and R − j gives two outputs from one set of products:
///
/// ```text
/// y(±k) = x(0) + Σⱼ (x(j) + x(R − j)) cos(2π jk/R) ± i Σⱼ (x(j) − x(R − j)) sin(2π jk/R),    j = 1, …, (R − 1)/2
/// ```
#[inline(always)]
fn odd<const R: usize>(m: impl Machine, x: &mut [Four; R], roots: &[Complex64; R]) {
    let mut folded = *x;
    for j in 1..R.div_ceil(2) {
        folded[j] = m.add(x[j], x[R - j]);
        folded[R - j] = m.sub(x[j], x[R - j]);
        x[0] = m.add(x[0], folded[j]);
    }
    for k in 1..R.div_ceil(2) {
        let mut cosines = m.add_scaled(folded[0], folded[1], roots[k].re);
        let mut sines = m.scale(folded[R - 1], roots[k].im);
        for j in 2..R.div_ceil(2) {
            cosines = m.add_scaled(cosines, folded[j], roots[j * k % R].re);
            sines = m.add_scaled(sines, folded[R - j], roots[j * k % R].im);
        }
        x[k] = m.add_turned(cosines, sines);
        x[R - k] = m.sub_turned(cosines, sines);
    }
}
