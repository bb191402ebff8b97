//! One branch, followed from κ = 0 in small steps, in units of τ.
//!
//! Every later request starts from the two neighbouring points of the path, so the answer does not
//! depend on what was asked before and cannot land on another branch.

use num_complex::Complex64;

use crate::roots::{bracketed_newton, newton, secant};
use crate::{Branch, CollisionOperator, Ending, Knudsen, Resolvent};

/// A real branch is stepped in √(−Λ), in which κ is nearly linear. Λ = −1 is one of the steps.
const REAL_STEPS: f64 = 32.0;
/// The first and largest step in κ of the acoustic branch.
const ACOUSTIC_STEP: f64 = 1.0 / 32.0;
/// A step whose root is further than this from its prediction is halved.
const ACOUSTIC_BEND: f64 = 2e-3;
/// The acoustic step shrinks below this only at a collision.
const SMALLEST_STEP: f64 = 1e-12;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Point {
    pub kappa: f64,
    pub lambda: Complex64,
}

#[derive(Debug, Clone)]
pub(crate) struct Path {
    operator: CollisionOperator,
    branch: Branch,
    /// Λ = decay κ² + i speed κ as κ → 0.
    pub decay: f64,
    pub speed: f64,
    points: Vec<Point>,
    /// Why there can be no further point.
    stopped: Option<Ending>,
    pub end: Point,
    pub ending: Ending,
}

impl Path {
    /// Follows `branch` to its end.
    pub fn new(operator: &CollisionOperator, branch: Branch) -> Self {
        let (decay, speed) = match branch {
            Branch::Shear => (-1.0 / operator.stress_rate(), 0.0),
            Branch::Diffusion => (-1.0 / operator.heat_flux_rate(), 0.0),
            Branch::Acoustic => (-operator.sound_damping(), operator.sound_speed()),
        };
        let origin = Point { kappa: 0.0, lambda: Complex64::ZERO };
        let mut path = Self {
            operator: operator.clone(),
            branch,
            decay,
            speed,
            points: vec![origin],
            stopped: None,
            end: origin,
            ending: Ending::EssentialSpectrum,
        };
        while path.stopped.is_none() && path.back(0).lambda.re > -1.0 {
            path.step();
        }
        (path.end, path.ending) = match (path.back(0).lambda.re <= -1.0, path.stopped) {
            (false, Some(ending)) => (path.back(0), ending),
            _ => match path.crossing() {
                Some(end) => (end, Ending::EssentialSpectrum),
                None => (path.back(1), Ending::NotConverged),
            },
        };
        path
    }

    /// Continues the branch through Z₊ as far as `kappa`, or to a collision.
    pub fn extend_to(&mut self, kappa: f64) {
        while self.stopped.is_none() && self.reach() < kappa {
            self.step();
        }
    }

    /// The largest κ that [`Self::root`] takes.
    pub fn reach(&self) -> f64 {
        self.back(0).kappa
    }

    /// Λ at a κ > 0 within reach, unless the root finder fails.
    pub fn root(&self, kappa: f64) -> Option<Complex64> {
        let next = self.points.partition_point(|point| point.kappa < kappa);
        let next = next.clamp(1, self.points.len() - 1);
        let (low, high) = (self.points[next - 1], self.points[next]);
        let guess = self.predict(low, high, kappa);
        if self.branch == Branch::Acoustic {
            return newton(|lambda| self.residual(kappa, lambda), guess);
        }
        // The determinant rises through the rightmost real zero, which is the branch.
        let real = |lambda: f64| {
            let (value, slope) = self.residual(kappa, lambda.into());
            (value.re, slope.re)
        };
        bracketed_newton(real, guess.re, [high.lambda.re, low.lambda.re]).map(Complex64::from)
    }

    fn back(&self, n: usize) -> Point {
        self.points[self.points.len().saturating_sub(n + 1)]
    }

    /// The determinant whose zero the branch is, and its derivative in Λ.
    fn residual(&self, kappa: f64, lambda: Complex64) -> (Complex64, Complex64) {
        let resolvent = Resolvent::of(&self.operator, Knudsen(kappa.abs()), lambda);
        if self.branch == Branch::Shear {
            let block = resolvent.transverse();
            (block.determinant, block.derivative)
        } else {
            let block = resolvent.longitudinal();
            (block.determinant, block.derivative)
        }
    }

    /// Λ at `kappa` from two points, taking Re Λ/κ² and Im Λ/κ to be linear.
    fn predict(&self, a: Point, b: Point, kappa: f64) -> Complex64 {
        let scaled = |Point { kappa, lambda }| match kappa > 0.0 {
            true => Complex64::new(lambda.re / (kappa * kappa), lambda.im / kappa),
            false => Complex64::new(self.decay, self.speed),
        };
        let weight = if b.kappa > a.kappa { (kappa - a.kappa) / (b.kappa - a.kappa) } else { 0.0 };
        let z = scaled(a) + weight * (scaled(b) - scaled(a));
        Complex64::new(z.re * kappa * kappa, z.im * kappa)
    }

    fn step(&mut self) {
        match self.branch {
            Branch::Acoustic => self.step_acoustic(),
            _ => match self.next_real() {
                Some((next, collided)) => {
                    self.points.push(next);
                    self.stopped = collided.then_some(Ending::Collision);
                }
                None => self.stopped = Some(Ending::NotConverged),
            },
        }
    }

    /// The next point, and whether it is a collision. A real branch that collides turns back in κ but
    /// goes on in Λ, so Λ is the parameter.
    fn next_real(&self) -> Option<(Point, bool)> {
        let (before, last) = (self.back(1), self.back(0));
        let lambda = -(self.points.len() as f64 / REAL_STEPS).powi(2);
        let guess = match self.points.len() {
            1 => (lambda / self.decay).sqrt(),
            _ => 2.0 * last.kappa - before.kappa,
        };
        let at = |lambda: f64, guess: f64| {
            let residual = |kappa| Some(self.residual(kappa, lambda.into()).0.re);
            Some(Point { kappa: secant(residual, guess, guess * 0.999)?, lambda: lambda.into() })
        };
        let mut next = at(lambda, guess)?;
        let rising = |point: Point| self.residual(point.kappa, point.lambda).1.re > 0.0;
        let collided = !rising(next);
        if collided {
            let mut good = last;
            for _ in 0..50 {
                let middle = at(0.5 * (good.lambda.re + next.lambda.re), good.kappa)?;
                *(if rising(middle) { &mut good } else { &mut next }) = middle;
            }
            next = good;
        }
        Some((next, collided))
    }

    fn step_acoustic(&mut self) {
        let (before, last) = (self.back(1), self.back(0));
        let previous = if last.kappa > 0.0 { last.kappa - before.kappa } else { ACOUSTIC_STEP };
        let mut step = ACOUSTIC_STEP.min(2.0 * previous);
        while step > SMALLEST_STEP {
            let kappa = last.kappa + step;
            let guess = self.predict(before, last, kappa);
            if let Some(lambda) = newton(|lambda| self.residual(kappa, lambda), guess)
                && (lambda - guess).norm() <= ACOUSTIC_BEND.min(0.1 * (lambda - last.lambda).norm())
            {
                self.points.push(Point { kappa, lambda });
                return;
            }
            step /= 2.0;
        }
        self.stopped = Some(Ending::Collision);
    }

    /// The point with Re Λ = −1, which the last step has reached or passed.
    fn crossing(&self) -> Option<Point> {
        let (low, high) = (self.back(1), self.back(0));
        if self.branch != Branch::Acoustic {
            return Some(high);
        }
        let kappa = secant(|kappa| Some(self.root(kappa)?.re + 1.0), low.kappa, high.kappa)?;
        Some(Point { kappa, lambda: Complex64::new(-1.0, self.root(kappa)?.im) })
    }
}
