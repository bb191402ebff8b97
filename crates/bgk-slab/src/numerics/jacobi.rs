//! The singular value decomposition A = U diag(σ) Wᵀ with complex orthogonal U and W, by the one-sided Jacobi
//! method: pairs of columns of A are rotated until all are orthogonal, and the same rotations turn 1 into W.
//!
//! The method finds each singular value of a graded matrix to its last digits. faer's only route to this
//! decomposition is its general eigensolver, whose singular vectors are far from orthogonal. The evidence is the test
//! `a_general_eigensolver_loses_modes_that_jacobi_keeps` in `kinetic/modes.rs`.

use bgk_special::vectorised;
use faer::{Col, Mat, Scale};
use num_complex::Complex64;

use super::Decomposition;

const MOST_SWEEPS: usize = 60;
/// Columns whose cosine is below this count as orthogonal.
const ORTHOGONAL: f64 = 1e-14;
/// A complex column whose square is below this share of its squared length has nearly merged with another.
const DISTINCT: f64 = 1e-5;

/// The imaginary part of an angle stretches the columns, and early steps in the wrong direction would add up.
/// So its limit grows by this much with each sweep.
const STRETCH_PER_SWEEP: f64 = 0.02;
const MOST_STRETCH: f64 = 0.2;

/// It gives `None` if the sweeps do not converge, or if two singular vectors cannot be told apart.
pub(super) fn decompose(matrix: &Mat<Complex64>) -> Option<Decomposition<Complex64>> {
    let size = matrix.nrows();
    // Each column of A has the column of W below it, so that one loop rotates both.
    let stacked = |j: usize| {
        let unit = (0..size).map(|i| Complex64::from(f64::from(i == j)));
        matrix.col(j).iter().copied().chain(unit).collect()
    };
    let mut columns: Vec<Vec<Complex64>> = (0..size).map(stacked).collect();
    (1..=MOST_SWEEPS).find(|&number| {
        let stretch = (STRETCH_PER_SWEEP * number as f64).min(MOST_STRETCH);
        !vectorised!(sweep(&mut columns, size, stretch))
    })?;

    let mut values = Col::zeros(size);
    for (value, column) in values.iter_mut().zip(&columns) {
        let square = dot(&column[..size], &column[..size]);
        if square.norm() < DISTINCT * length(&column[..size]).powi(2) {
            return None;
        }
        *value = square.sqrt();
    }
    let mut left = Mat::from_fn(size, size, |i, j| columns[j][i]);
    for (mut column, value) in left.col_iter_mut().zip(values.iter()) {
        column *= Scale(value.inv());
    }
    let right = Mat::from_fn(size, size, |i, j| columns[j][size + i]);
    Some(Decomposition { left, values, right })
}

/// Sorts the columns from long to short, and rotates each pair whose first `size` entries are not yet orthogonal.
/// It returns whether any pair was rotated.
#[inline(always)]
fn sweep(columns: &mut [Vec<Complex64>], size: usize, stretch: f64) -> bool {
    columns.sort_by_cached_key(|column| std::cmp::Reverse(length(&column[..size]).to_bits()));
    let lengths: Vec<f64> = columns.iter().map(|column| length(&column[..size])).collect();
    let mut squares: Vec<_> =
        columns.iter().map(|column| dot(&column[..size], &column[..size])).collect();
    // The cosines are gathered for each column and applied at the end, which saves half of the products.
    let mut scales = vec![Complex64::ONE; columns.len()];
    let mut has_rotated = false;
    for i in 0..columns.len() {
        let (before, after) = columns.split_at_mut(i + 1);
        let a = &mut before[i];
        for (j, b) in (i + 1..).zip(after) {
            let product = dot(&a[..size], &b[..size]) * scales[i] * scales[j];
            if product.l1_norm() <= ORTHOGONAL * lengths[i] * lengths[j] {
                continue;
            }
            let half_difference = 0.5 * (squares[j] - squares[i]);
            let tangent = tangent(product, half_difference, stretch);
            let cosine = square_root(tangent * tangent + 1.0).inv();
            let ratio = scales[j] / scales[i];
            mix(a, b, -tangent * ratio, tangent / ratio);
            let moved = 2.0 * cosine * cosine * tangent * (product - tangent * half_difference);
            squares[i] -= moved;
            squares[j] += moved;
            scales[i] *= cosine;
            scales[j] *= cosine;
            has_rotated = true;
        }
    }
    for (column, scale) in columns.iter_mut().zip(scales) {
        for entry in column {
            *entry *= scale;
        }
    }
    has_rotated
}

/// The tangent t of the smaller angle that makes a and b orthogonal, with the imaginary part of that angle cut to
/// `stretch`. With p = a·b and h = (b·b − a·a)/2, it solves p t² + 2ht − p = 0.
#[inline(always)]
fn tangent(product: Complex64, half_difference: Complex64, stretch: f64) -> Complex64 {
    let root = square_root(half_difference * half_difference + product * product);
    let is_opposed = (half_difference.conj() * root).re < 0.0;
    let exact = product / if is_opposed { half_difference - root } else { half_difference + root };
    if exact.im.abs() <= stretch {
        return exact;
    }
    let angle = exact.atan();
    Complex64::new(angle.re, angle.im.clamp(-stretch, stretch)).tan()
}

/// The principal square root. Unlike `Complex::sqrt`, it needs no angle.
#[inline(always)]
pub(super) fn square_root(z: Complex64) -> Complex64 {
    let large = (0.5 * (z.norm_sqr().sqrt() + z.re.abs())).sqrt();
    let small = 0.5 * z.im / large.max(f64::MIN_POSITIVE);
    if z.re >= 0.0 {
        Complex64::new(large, small)
    } else {
        Complex64::new(small.abs(), large.copysign(z.im))
    }
}

#[inline(always)]
fn length(column: &[Complex64]) -> f64 {
    column.iter().map(Complex64::norm_sqr).sum::<f64>().sqrt()
}

/// Σ aᵢbᵢ. Four numbers at a time are read as eight parts, in which form the loop vectorises.
#[inline(always)]
fn dot(a: &[Complex64], b: &[Complex64]) -> Complex64 {
    let (a_chunks, a_rest) = a.as_chunks::<4>();
    let (b_chunks, b_rest) = b.as_chunks::<4>();
    // re·re and im·im, and then re·im and im·re.
    let mut straight = [0.0; 8];
    let mut crossed = [0.0; 8];
    for (&a, &b) in a_chunks.iter().zip(b_chunks) {
        let a: [f64; 8] = bytemuck::cast(a);
        let b: [f64; 8] = bytemuck::cast(b);
        for n in 0..8 {
            straight[n] += a[n] * b[n];
            crossed[n] += a[n] * b[n ^ 1];
        }
    }
    let total = |sums: [f64; 8], n: usize| (sums[n] + sums[n + 4]) + (sums[n + 2] + sums[n + 6]);
    let real_part = total(straight, 0) - total(straight, 1);
    let mut sum = Complex64::new(real_part, total(crossed, 0) + total(crossed, 1));
    for (a, b) in a_rest.iter().zip(b_rest) {
        sum += a * b;
    }
    sum
}

/// a → a + `b_into_a` b and b → b + `a_into_b` a, both at once.
#[inline(always)]
fn mix(a: &mut [Complex64], b: &mut [Complex64], b_into_a: Complex64, a_into_b: Complex64) {
    let (a_chunks, a_rest) = a.as_chunks_mut::<4>();
    let (b_chunks, b_rest) = b.as_chunks_mut::<4>();
    for (a, b) in a_chunks.iter_mut().zip(b_chunks) {
        (*a, *b) = (multiply_add(b_into_a, *b, *a), multiply_add(a_into_b, *a, *b));
    }
    for (a, b) in a_rest.iter_mut().zip(b_rest) {
        (*a, *b) = (*a + b_into_a * *b, *b + a_into_b * *a);
    }
}

/// `factor` times `values`, plus `sums`.
#[inline(always)]
fn multiply_add(factor: Complex64, values: [Complex64; 4], sums: [Complex64; 4]) -> [Complex64; 4] {
    let values: [f64; 8] = bytemuck::cast(values);
    let mut sums: [f64; 8] = bytemuck::cast(sums);
    let imaginary = [-factor.im, factor.im];
    for n in 0..8 {
        sums[n] += factor.re * values[n] + imaginary[n % 2] * values[n ^ 1];
    }
    bytemuck::cast(sums)
}
