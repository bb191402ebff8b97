//! Arithmetic on truncated power series.

/// The coefficients of a power series, lowest first. Operands have the same length.
#[derive(Debug, Clone)]
pub(super) struct Power(pub Vec<f64>);

/// The n-th coefficient of a product, Σₘ aₘ bₙ₋ₘ. Coefficients that a factor does not have yet count as zero.
fn convolve(a: &[f64], b: &[f64], n: usize) -> f64 {
    (0..=n).filter_map(|m| Some(a.get(m)? * b.get(n - m)?)).sum()
}

pub(crate) fn horner(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c)
}

impl Power {
    pub fn plus(&self, factor: f64, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a + factor * b).collect())
    }

    pub fn scaled(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|a| factor * a).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        Self((0..self.0.len()).map(|n| convolve(&self.0, &other.0, n)).collect())
    }

    /// The coefficients of the variable times the series, with no negative zeros.
    pub fn times_variable(self) -> Vec<f64> {
        std::iter::once(0.0).chain(self.0).map(|c| c + 0.0).collect()
    }

    /// The square root r of a series c with a positive constant term: 2 r₀ rₙ = cₙ − (r₁ rₙ₋₁ + … + rₙ₋₁ r₁).
    pub fn sqrt(&self) -> Self {
        let mut root: Vec<f64> = Vec::new();
        for (n, c) in self.0.iter().enumerate() {
            root.push(if n == 0 {
                c.sqrt()
            } else {
                (c - convolve(&root, &root, n)) / (2.0 * root[0])
            });
        }
        Self(root)
    }
}

/// The root of z³ − a z² + b z − c that starts at 0, given a(0) = c(0) = 0 and b(0) ≠ 0. It is found order by order,
/// since at order n the unknown zₙ appears only in the term b₀ zₙ.
pub(super) fn cubic_root(a: &Power, b: &Power, c: &Power) -> Power {
    let mut z = Vec::new();
    let mut square = Vec::new();
    for (n, c) in c.0.iter().enumerate() {
        square.push(convolve(&z, &z, n));
        let known = convolve(&square, &z, n) - convolve(&a.0, &square, n) + convolve(&b.0, &z, n);
        z.push((c - known) / b.0[0]);
    }
    Power(z)
}
