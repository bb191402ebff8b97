//! Jacobi's one-sided method, which finds each singular value of a graded matrix to its own last digits.

use bgk_special::vectorised;
use num_complex::Complex64;

use super::scalar::{Scalar, dot, real};

const MOST_SWEEPS: usize = 60;
/// Columns whose cosine is below this count as orthogonal.
const ORTHOGONAL: f64 = 1e-14;

/// The imaginary part of an angle stretches the columns. It is at most the first of these times the number
/// of the sweep, and at most the second, or early steps in the wrong direction would add up.
const STRETCH: [f64; 2] = [0.02, 0.2];

/// Rotates pairs of `columns` until their first `length` entries are orthogonal. The other entries go
/// along. It returns false if that does not settle.
pub(crate) fn orthogonalise<T: Scalar>(columns: &mut [Vec<T>], length: usize) -> bool {
    (1..=MOST_SWEEPS).any(|number| {
        let stretch = (STRETCH[0] * number as f64).min(STRETCH[1]);
        !vectorised!(sweep(columns, length, stretch))
    })
}

/// Sorts the columns from long to short, and rotates each pair that needs it. It returns whether any did.
#[inline(always)]
fn sweep<T: Scalar>(columns: &mut [Vec<T>], length: usize, stretch: f64) -> bool {
    let size = |column: &Vec<T>| {
        column[..length].iter().map(|entry| (*entry * entry.conj()).re()).sum::<f64>().sqrt()
    };
    columns.sort_by_cached_key(|column| std::cmp::Reverse(size(column).to_bits()));
    let sizes: Vec<f64> = columns.iter().map(size).collect();
    let mut squares: Vec<T> = columns.iter().map(|column| dot(&column[..length], column)).collect();
    // The cosines are gathered for each column and applied at the end, which saves half of the products.
    let mut scales = vec![real::<T>(1.0); columns.len()];
    let mut turned = false;
    for i in 0..columns.len() {
        let (before, after) = columns.split_at_mut(i + 1);
        let a = &mut before[i];
        for (j, b) in (i + 1..).zip(after) {
            let product = dot(&a[..length], b) * scales[i] * scales[j];
            if product.l1_norm() <= ORTHOGONAL * sizes[i] * sizes[j] {
                continue;
            }
            let half = (squares[j] - squares[i]) * 0.5;
            let root = (half * half + product * product).root();
            let exact =
                product / if (half.conj() * root).re() < 0.0 { half - root } else { half + root };
            let tangent = if exact.im().abs() > stretch { bounded(exact, stretch) } else { exact };
            let cosine = real::<T>(1.0) / (tangent * tangent + real(1.0)).root();
            let ratio = scales[j] / scales[i];
            let of_b = -tangent * ratio;
            let of_a = tangent / ratio;
            let (a, a_rest) = a.as_chunks_mut();
            let (b, b_rest) = b.as_chunks_mut();
            for (a, b) in a.iter_mut().zip(b) {
                (*a, *b) = (of_b.times_plus(*b, *a), of_a.times_plus(*a, *b));
            }
            for (a, b) in a_rest.iter_mut().zip(b_rest) {
                (*a, *b) = (*a + of_b * *b, *b + of_a * *a);
            }
            let moved = cosine * cosine * tangent * (product - tangent * half) * 2.0;
            (squares[i], squares[j]) = (squares[i] - moved, squares[j] + moved);
            (scales[i], scales[j], turned) = (scales[i] * cosine, scales[j] * cosine, true);
        }
    }
    columns
        .iter_mut()
        .zip(scales)
        .for_each(|(column, scale)| column.iter_mut().for_each(|entry| *entry *= scale));
    turned
}

/// The tangent of the same angle, with its imaginary part cut to `stretch`.
fn bounded<T: Scalar>(tangent: T, stretch: f64) -> T {
    let angle: Complex64 = tangent.atan().into();
    T::of(Complex64::new(angle.re, angle.im.clamp(-stretch, stretch)).tan())
}
