//! Seeded noise.

use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub struct Random(TestRng);

impl Random {
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    /// Above 0 and up to 1.
    pub fn uniform(&mut self) -> f64 {
        ((self.0.next_u64() >> 11) + 1) as f64 / (1u64 << 53) as f64
    }

    pub fn normal(&mut self) -> f64 {
        (-2.0 * self.uniform().ln()).sqrt() * (TAU * self.uniform()).cos()
    }

    /// The count of events whose waits are exponential. Above a mean of 100 it is a rounded normal variable
    /// with the skewness of a count.
    pub fn poisson(&mut self, mean: f64) -> f64 {
        if mean > 100.0 {
            let z = self.normal();
            return (mean + mean.sqrt() * z + (z * z - 1.0) / 6.0).round();
        }
        let mut count = 0.0;
        let mut time = -self.uniform().ln();
        while time < mean {
            count += 1.0;
            time -= self.uniform().ln();
        }
        count
    }
}
