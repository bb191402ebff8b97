//! Chebyshev interpolation of several functions at once.

use std::f64::consts::PI;
use std::ops::Range;

/// `N` polynomials on one interval.
#[derive(Debug, Clone)]
pub(crate) struct Piece<const N: usize> {
    middle: f64,
    scale: f64,
    coefficients: Vec<[f64; N]>,
}

impl<const N: usize> Piece<N> {
    /// Interpolates `f` at `nodes` Chebyshev points of the first kind in `range`, or returns `None` if `f` does at any
    /// of them. With m nodes, the coefficients are a discrete cosine transform of the samples fⱼ:
    ///
    /// ```text
    /// cₙ = (2/m) Σⱼ fⱼ cos(πn (j + ½)/m),    with c₀ halved
    /// ```
    pub fn fit(
        range: Range<f64>,
        nodes: usize,
        f: impl Fn(f64) -> Option<[f64; N]>,
    ) -> Option<Self> {
        let middle = 0.5 * (range.start + range.end);
        let half = 0.5 * (range.end - range.start);
        let cosines: Vec<f64> =
            (0..4 * nodes).map(|m| (PI * m as f64 / (2 * nodes) as f64).cos()).collect();
        let samples = (0..nodes).map(|j| f(middle + half * cosines[2 * j + 1]));
        let samples: Vec<[f64; N]> = samples.collect::<Option<_>>()?;
        // Transforming the small differences from one sample keeps the rounding of the sums small.
        let centre = samples[nodes / 2];
        let mut coefficients = vec![[0.0; N]; nodes];
        for (n, row) in coefficients.iter_mut().enumerate() {
            let weight = if n == 0 { 1.0 } else { 2.0 } / nodes as f64;
            for (j, sample) in samples.iter().enumerate() {
                let factor = weight * cosines[n * (2 * j + 1) % (4 * nodes)];
                (0..N).for_each(|i| row[i] += factor * (sample[i] - centre[i]));
            }
        }
        (0..N).for_each(|i| coefficients[0][i] += centre[i]);
        Some(Self { middle, scale: 1.0 / half, coefficients })
    }

    /// The first `M` interpolants at `x`, by the recurrence Tₙ₊₁ = 2y Tₙ − Tₙ₋₁, where y is `x` mapped to −1..1.
    #[inline]
    pub fn at<const M: usize>(&self, x: f64) -> [f64; M] {
        let y = (x - self.middle) * self.scale;
        let mut sum = [0.0; M];
        let mut before = 1.0;
        let mut basis = y;
        for row in &self.coefficients[1..] {
            (0..M).for_each(|i| sum[i] += basis * row[i]);
            (before, basis) = (basis, 2.0 * y * basis - before);
        }
        std::array::from_fn(|i| sum[i] + self.coefficients[0][i])
    }

    /// Writes the Chebyshev polynomial Tₙ at all of `xs` to `basis[n]`, for each term that this piece has.
    #[inline(always)]
    pub fn basis<const M: usize>(&self, xs: &[f64; M], basis: &mut [[f64; M]]) {
        for n in 0..M {
            basis[0][n] = 1.0;
            basis[1][n] = (xs[n] - self.middle) * self.scale;
        }
        let y = basis[1];
        for term in 2..self.coefficients.len() {
            let before = basis[term - 2];
            let last = basis[term - 1];
            for n in 0..M {
                basis[term][n] = 2.0 * y[n] * last[n] - before[n];
            }
        }
    }

    /// Interpolant number `i` at the points of a [`basis`](Self::basis). It equals [`Self::at`] bit for bit.
    #[inline(always)]
    pub fn combine<const M: usize>(&self, i: usize, basis: &[[f64; M]]) -> [f64; M] {
        let mut sums = [0.0; M];
        for (row, basis) in self.coefficients[1..].iter().zip(&basis[1..]) {
            for n in 0..M {
                sums[n] += basis[n] * row[i];
            }
        }
        for sum in &mut sums {
            *sum += self.coefficients[0][i];
        }
        sums
    }

    /// The largest coefficient of each function: about its size on the interval.
    pub fn sizes(&self) -> [f64; N] {
        std::array::from_fn(|i| {
            self.coefficients.iter().map(|row| row[i].abs()).fold(0.0, f64::max)
        })
    }

    /// Drops the trailing terms that lie within `tolerance` for every function, and counts them.
    pub fn trim(&mut self, tolerance: [f64; N]) -> usize {
        let large = |row: &[f64; N]| row.iter().zip(tolerance).any(|(c, limit)| c.abs() > limit);
        let kept = self.coefficients.iter().rposition(large).map_or(1, |last| last + 1);
        self.coefficients.drain(kept..).count()
    }
}
