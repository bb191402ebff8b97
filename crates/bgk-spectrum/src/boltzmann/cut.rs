//! The operator up to one degree, and its resolvent.
//!
//! With the factor iˡ on ψₙₗ it is real, and tridiagonal in blocks of l:
//!
//! ```text
//! dgₗ/dt = −Aₗ gₗ + κ Uₗ₋₁ gₗ₋₁ − κ Uₗᵀ gₗ₊₁
//! ```

use bgk_special::vectorised;
use num_complex::Complex64;

use super::brackets::{Matrix, size};
use crate::dual::{Dual, Field};
use crate::resolvent::block::Block;
use crate::resolvent::transport::Transport;

/// The stress and the heat flux, as (l, n).
pub(super) const STRESS: (usize, usize) = (2, 0);
pub(super) const HEAT_FLUX: (usize, usize) = (1, 1);

/// The absorption starts at this share of the degree, and rises to `TOP` κ √degree by the power `SMOOTHNESS`.
/// They were chosen by trial, for the least change of S(k, ω) and of the eigenvalues with the degree.
const ONSET: f64 = 0.17;
const TOP: f64 = 4.0;
const SMOOTHNESS: i32 = 5;
/// No l has more n than this, up to degree 46.
const WIDEST: usize = 24;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Cut<'a> {
    /// For each l, and at least up to the degree.
    pub(super) rates: &'a [Matrix],
    pub degree: usize,
}

/// The entries of Uₗ for the azimuthal number `m`: from n to n, and from n to n − 1.
pub(super) fn streaming(m: usize, l: usize, n: usize) -> [f64; 2] {
    let angular = ((l + 1) * (l + 1) - m * m) as f64 / ((2 * l + 1) * (2 * l + 3)) as f64;
    [(angular * (2 * n + 2 * l + 3) as f64).sqrt(), -(angular * (2 * n) as f64).sqrt()]
}

/// How many of the first n are conserved.
pub(super) fn conserved(l: usize) -> usize {
    2usize.saturating_sub(l)
}

/// What [`Cut::absorption`] is multiplied by. It is even in κ, as the operator's eigenvalues are.
pub(super) fn absorbing(kappa: f64) -> f64 {
    kappa * (2.0 * kappa).tanh()
}

/// One l of the elimination: Uₗ times κ, and the inverse of what is left of Λ + Aₗ.
struct Level<T> {
    up: Vec<[f64; 2]>,
    inverse: Vec<T>,
}

impl Cut<'_> {
    pub(super) fn absorption(&self, l: usize, n: usize) -> f64 {
        let depth = ((2 * n + l) as f64 / self.degree as f64 - ONSET) / (1.0 - ONSET);
        TOP * (self.degree as f64).sqrt() * depth.max(0.0).powi(SMOOTHNESS)
    }

    pub fn transport(&self, kappa: f64, lambda: Complex64) -> Transport<Dual> {
        let kappa = kappa.max(f64::MIN_POSITIVE.sqrt());
        let [stress, mixed, heat] = self.green(0, kappa, lambda);
        let viscosity = stress * (4.0 / 3.0);
        let coupling = mixed * ((10.0f64 / 3.0).sqrt() / kappa);
        Transport {
            heat_capacity: 1.5,
            viscosity,
            coupling,
            conductivity: heat * 2.5,
            traceless: [viscosity, coupling],
            fast: 1.0.into(),
        }
    }

    pub fn transverse(&self, kappa: f64, lambda: Complex64) -> Block<[Complex64; 3]> {
        let [stress, mixed, _] = self.green(1, kappa, lambda);
        let determinant = Dual::variable(lambda) + stress * (kappa * kappa);
        let adjugate = [Complex64::ONE, kappa * stress.value, -2.5f64.sqrt() * kappa * mixed.value];
        Block { adjugate, determinant: determinant.value, derivative: determinant.slope }
    }

    /// Among the moments that relax: the stress and the heat flux from a source of stress, and the heat
    /// flux from its own source.
    fn green(&self, m: usize, kappa: f64, lambda: Complex64) -> [Dual; 3] {
        match lambda.im == 0.0 {
            true => self
                .solve(m, kappa, lambda.re)
                .map(|[value, slope]| Dual { value: value.into(), slope: slope.into() }),
            false => self.solve(m, kappa, lambda).map(|[value, slope]| Dual { value, slope }),
        }
    }

    fn solve<T: Field>(&self, m: usize, kappa: f64, lambda: T) -> [[T; 2]; 3] {
        let levels = vectorised!(self.eliminate(m, kappa, lambda));
        let [stress, heat] = [STRESS, HEAT_FLUX].map(|source| substitute(&levels, m, source));
        // With the signs (−1)ˡ the matrix is symmetric, which gives the derivative.
        let entry = |to: (usize, usize), left: &[Vec<T>], right: &[Vec<T>]| {
            let slope =
                left.iter().zip(right).enumerate().fold(T::from(0.0), |sum, (l, (a, b))| {
                    if (l + to.0).is_multiple_of(2) { sum - dot(a, b) } else { sum + dot(a, b) }
                });
            [right[to.0][to.1], slope]
        };
        [
            entry(STRESS, &stress, &stress),
            entry(HEAT_FLUX, &heat, &stress),
            entry(HEAT_FLUX, &heat, &heat),
        ]
    }

    /// The levels by l, from the top down. The rows and columns of conserved moments are zero.
    #[inline(always)]
    fn eliminate<T: Field>(&self, m: usize, kappa: f64, lambda: T) -> Vec<Level<T>> {
        let mut levels: Vec<Level<T>> =
            (0..=self.degree + 1).map(|_| Level { up: Vec::new(), inverse: Vec::new() }).collect();
        let absorbing = absorbing(kappa);
        let zero = T::from(0.0);
        let mut half = vec![zero; size(self.degree, 0) + 1];
        for l in (m..=self.degree).rev() {
            let size = size(self.degree, l);
            let above = &levels[l + 1];
            let up: Vec<_> =
                (0..size).map(|n| streaming(m, l, n).map(|entry| kappa * entry)).collect();
            // The lower half of Uᵀ S⁻¹ U, from the rows of Uᵀ S⁻¹. Each of those has a zero on either side.
            let mut matrix = vec![zero; size * size];
            for (i, row) in matrix.chunks_exact_mut(size).enumerate() {
                half[..i + 2].fill(zero);
                for (n, factor) in [(i, up[i][0]), (i.wrapping_sub(1), up[i][1])] {
                    if n < above.up.len() {
                        let entries =
                            &above.inverse[n * above.up.len()..][..above.up.len().min(i + 1)];
                        half[1..]
                            .iter_mut()
                            .zip(entries)
                            .for_each(|(sum, entry)| *sum = *sum + *entry * factor);
                    }
                }
                for (((entry, pair), up), rate) in
                    row[..=i].iter_mut().zip(half.windows(2)).zip(&up).zip(&self.rates[l][i])
                {
                    *entry = pair[1] * up[0] + pair[0] * up[1] + *rate;
                }
                row[i] = row[i] + lambda + absorbing * self.absorption(l, i);
            }
            invert(&mut matrix, size, conserved(l));
            levels[l] = Level { up, inverse: matrix };
        }
        levels
    }
}

/// Entry `n` of Uᵀ times a vector, whose entries `above` gives.
#[inline(always)]
fn down<T: Field>(up: &[[f64; 2]], n: usize, above: impl Fn(usize) -> Option<T>) -> T {
    let at = |i: Option<usize>| i.and_then(&above).unwrap_or(0.0.into());
    at(Some(n)) * up[n][0] + at(n.checked_sub(1)) * up[n][1]
}

fn dot<T: Field>(a: &[T], b: &[T]) -> T {
    a.iter().zip(b).fold(0.0.into(), |sum, (a, b)| sum + *a * *b)
}

/// From the lower half of a symmetric matrix to its whole inverse, but for the first `skipped` rows and
/// columns, which become zero. The pivots run from the fastest moment to the slowest, as in a continued
/// fraction, so none needs to be sought.
#[inline(always)]
fn invert<T: Field>(matrix: &mut [T], size: usize, skipped: usize) {
    let zero = T::from(0.0);
    // The rows are short, so they are padded to whole vectors. What lies above the diagonal is never read.
    let mut rows = [[zero; WIDEST]; WIDEST];
    let mut column = [zero; WIDEST];
    for i in skipped..size {
        rows[i][skipped..=i].copy_from_slice(&matrix[i * size..][skipped..=i]);
    }
    // Sweeping each pivot leaves minus the inverse.
    for p in (skipped..size).rev() {
        column[..p].copy_from_slice(&rows[p][..p]);
        (p..size).for_each(|i| column[i] = rows[i][p]);
        let inverse = column[p].inverse();
        for (i, row) in rows[..size].iter_mut().enumerate() {
            let factor = column[i] * inverse;
            for (part, other) in
                row.as_chunks_mut::<4>().0.iter_mut().zip(column.as_chunks::<4>().0).take(i / 4 + 1)
            {
                *part = [
                    part[0] - factor * other[0],
                    part[1] - factor * other[1],
                    part[2] - factor * other[2],
                    part[3] - factor * other[3],
                ];
            }
        }
        (0..p).for_each(|j| rows[p][j] = column[j] * inverse);
        (p..size).for_each(|i| rows[i][p] = column[i] * inverse);
        rows[p][p] = zero - inverse;
    }
    for (i, row) in matrix.chunks_exact_mut(size).enumerate() {
        row.iter_mut().enumerate().for_each(|(j, entry)| *entry = zero - rows[i.max(j)][i.min(j)]);
    }
}

/// The solution by l and n, for a unit source at `(source_l, source_n)`.
fn substitute<T: Field>(
    levels: &[Level<T>],
    m: usize,
    (source_l, source_n): (usize, usize),
) -> Vec<Vec<T>> {
    let apply = |l: usize, vector: Vec<T>| {
        Vec::from_iter(levels[l].inverse.chunks_exact(vector.len()).map(|row| dot(row, &vector)))
    };
    let mut g: Vec<Vec<T>> = levels.iter().map(|level| vec![0.0.into(); level.up.len()]).collect();
    for l in (m..=source_l).rev() {
        let driven = |n: usize| {
            T::from(f64::from((l, n) == (source_l, source_n)))
                - down(&levels[l].up, n, |i| g[l + 1].get(i).copied())
        };
        g[l] = apply(l, (0..g[l].len()).map(driven).collect());
    }
    for l in m + 1..levels.len() - 1 {
        let up = &levels[l - 1].up;
        let below = &g[l - 1];
        let driven = |n: usize| {
            below.get(n + 1).map_or(0.0.into(), |next| *next * up[n + 1][1]) + below[n] * up[n][0]
        };
        let added = apply(l, (0..g[l].len()).map(driven).collect());
        g[l].iter_mut().zip(added).for_each(|(own, added)| *own = *own + added);
    }
    g
}
