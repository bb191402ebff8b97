//! yₖ = Σⱼ xⱼ exp(2πi jk/n) for any n, in place, by decimation in time.
//!
//! The method needs its input in digit-reversed order. Callers copy their points in from elsewhere anyway, so they
//! write them straight to the positions in `Fft::places`, and the transform has no permutation step.

use bgk_special::support::Control;

use super::library::Library;
use super::machine::Four;
use super::pass::{Pass, is_smooth, plan, small_factors};
use super::rader::Rader;

/// A transform of up to this many points fits in the L2 cache.
const IN_CACHE: usize = 1 << 12;

pub(crate) struct Fft {
    places: Vec<u32>,
    /// The passes in order. A pass whose radix has no butterfly comes with Rader's transform of that radix.
    passes: Vec<(Pass, Option<Rader>)>,
    /// rustfft, which replaces the passes when `Control::Transforms` is on.
    library: Option<Library>,
}

impl Fft {
    pub fn new(length: usize) -> Self {
        if Control::Transforms.is_on() {
            let places = (0..length as u32).collect();
            return Self { places, passes: Vec::new(), library: Some(Library::new(length)) };
        }
        let (mut factors, mut rest) = small_factors(length);
        while rest > 1 {
            let prime = (3..=rest.isqrt()).find(|&p| rest.is_multiple_of(p)).unwrap_or(rest);
            factors.push(prime);
            rest /= prime;
        }
        let (passes, places) = plan(factors);
        let with_kernel = |pass: Pass| {
            let rader = (!is_smooth(pass.radix)).then(|| Rader::new(pass.radix));
            (pass, rader)
        };
        Self { passes: passes.into_iter().map(with_kernel).collect(), places, library: None }
    }

    /// The input permutation: [`Self::run`] expects point j at the index `places()[j]`.
    #[inline(always)]
    pub fn places(&self) -> &[u32] {
        &self.places
    }

    /// Zeroes the input of all modes m with |m| ≥ `depth`.
    #[inline(always)]
    pub fn clear_beyond(&self, depth: usize, line: &mut [Four]) {
        for &place in self.places.get(depth..=self.places.len() - depth).unwrap_or(&[]) {
            line[place as usize] = Four::ZERO;
        }
    }

    /// The length of the scratch buffer that [`Self::run`] needs.
    pub fn scratch(&self) -> usize {
        self.passes
            .iter()
            .filter_map(|(_, rader)| Some(rader.as_ref()?.scratch()))
            .max()
            .unwrap_or(0)
    }

    /// Transforms the points that `line` has at their [places](Self::places). The result is in order.
    pub fn run(&self, line: &mut [Four], scratch: &mut [Four]) {
        let line = &mut line[..self.places.len()];
        if let Some(library) = &self.library {
            return library.run(line);
        }
        let short = self.passes.partition_point(|(pass, _)| pass.span() <= IN_CACHE);
        let mut run = |passes: &[(Pass, Option<Rader>)], line: &mut [Four]| {
            for pass in passes {
                match pass {
                    (pass, None) => pass.run(line),
                    (pass, Some(rader)) => rader.pass(pass, line, scratch),
                }
            }
        };
        // The first passes combine only nearby points. So all of them run on one cache-sized chunk of a long line before
        // the next chunk is touched.
        let (first, last) = self.passes.split_at(short);
        if let Some((pass, _)) = first.last() {
            for part in line.chunks_mut(pass.span()) {
                run(first, part);
            }
        }
        run(last, line);
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use num_complex::Complex64;
    use rustfft::FftPlanner;

    use super::*;
    use crate::grid::signed;
    use crate::transform::lanes::machine::LANES;

    fn points(length: usize) -> Vec<Four> {
        let number = |n: usize| Complex64::cis((n * n) as f64) + (n as f64).sin();
        (0..length)
            .map(|n| Four::from_lanes([0, 1, 2, 3].map(|lane| number(4 * n + lane))))
            .collect()
    }

    /// Coefficient `k` by its definition, with a compensated sum.
    fn direct(points: &[Complex64], k: usize) -> Complex64 {
        let mut sum = Complex64::ZERO;
        let mut lost = Complex64::ZERO;
        let n = points.len();
        for (j, z) in points.iter().enumerate() {
            let term = z * Complex64::cis(TAU * signed(j * k % n, n) as f64 / n as f64) - lost;
            (sum, lost) = (sum + term, (sum + term - sum) - term);
        }
        sum
    }

    #[test]
    fn every_lane_of_every_length_is_right_and_on_average_closer_than_rustfft() {
        let mut totals = [0.0; 2];
        // 289 = 17² and 323 = 17 · 19 have two primes without a butterfly. 719 heads the chain of primes 719, 359, 179,
        // 89, in which each is twice the next plus one.
        for length in (1..=200).chain([289, 323, 719, 1024, 1448, 4580, 10_007]) {
            let fft = Fft::new(length);
            let given = points(length);
            let mut found = vec![Four::ZERO; length];
            for (&place, z) in fft.places().iter().zip(&given) {
                found[place as usize] = *z;
            }
            fft.run(&mut found, &mut vec![Four::ZERO; fft.scratch()]);
            let ks = (0..length).step_by(length.div_ceil(200));
            let mut squares = [0.0; 2];
            for lane in 0..LANES {
                let given = Vec::from_iter(given.iter().map(|z| z.lane(lane)));
                let mut peer = given.clone();
                FftPlanner::new().plan_fft_inverse(length).process(&mut peer);
                for (k, expected) in ks.clone().map(|k| (k, direct(&given, k))) {
                    squares[0] += (found[k].lane(lane) - expected).norm_sqr();
                    squares[1] += (peer[k] - expected).norm_sqr();
                }
            }
            let errors = squares.map(|sum| (sum / (LANES * ks.len() * length) as f64).sqrt());
            assert!(errors[0] < 8e-16, "{length}: {errors:?}");
            totals = [0, 1].map(|n| totals[n] + errors[n]);
        }
        assert!(totals[0] < totals[1], "{totals:?}");
    }
}
