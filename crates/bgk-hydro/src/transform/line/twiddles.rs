//! The twiddle factors e(k₁x₂/n) = exp(2πi k₁x₂/n) between the two transforms of a line of n = n₁n₂ points.
//!
//! Each factor is a product of entries from three short tables, so no table of n factors is needed.

use bgk_special::vectorised;
use num_complex::Complex64;

use crate::transform::lanes::{Four, Machine, root};

pub(super) struct Twiddles {
    /// e(lane x₂/n) for each x₂.
    steps: Vec<Four>,
    /// A coarse table e(q/n₁) and a fine table e(r/n). For j = q n₂ + r, their product is e(j/n).
    roots: [Vec<Complex64>; 2],
}

impl Twiddles {
    pub fn new([n1, n2]: [usize; 2]) -> Self {
        let step = |x2: usize| Four::from_lanes([0, 1, 2, 3].map(|lane| root(lane * x2, n1 * n2)));
        Self {
            steps: (0..n2).map(step).collect(),
            roots: [(n1, n1), (n2, n1 * n2)]
                .map(|(count, n)| (0..count).map(|j| root(j, n)).collect()),
        }
    }

    /// Multiplies `line` by its twiddle factors. The line runs along x₂, and its lanes hold the k₁ from `first` on.
    pub fn apply(&self, first: usize, line: &mut [Four]) {
        let n2 = self.steps.len();
        let [coarse, fine] = &self.roots;
        vectorised!(m => {
            let whole = first / n2;
            let part = first % n2;
            // The loop keeps first · x₂ = quotient · n₂ + rest, without a division.
            let mut quotient = 0;
            let mut rest = 0;
            for (z, &step) in line.iter_mut().zip(&self.steps) {
                *z = m.mul(*z, m.mul(step, Four::splat(coarse[quotient] * fine[rest])));
                let carry = usize::from(rest + part >= n2);
                quotient = quotient + whole + carry;
                rest = rest + part - carry * n2;
            }
        });
    }
}
