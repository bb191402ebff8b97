//! One branch, followed from κ = 0 in small steps, in units of τ.
//!
//! Every later request starts from the two neighbouring points of the path, so the answer does not
//! depend on what was asked before and cannot land on another branch.

use num_complex::Complex64;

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
    /// The last point is a collision.
    collided: bool,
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
            collided: false,
            end: origin,
            ending: Ending::EssentialSpectrum,
        };
        while !path.collided && path.back(0).lambda.re > -1.0 {
            path.step();
        }
        match path.points.iter().position(|point| point.lambda.re <= -1.0) {
            Some(first_past) => path.end = path.crossing(first_past),
            None => (path.end, path.ending) = (path.back(0), Ending::Collision),
        }
        path
    }

    /// Continues the branch through Z₊ as far as `kappa`, or to a collision.
    pub fn extend_to(&mut self, kappa: f64) {
        while !self.collided && self.reach() < kappa {
            self.step();
        }
    }

    /// The largest κ that [`Self::root`] takes.
    pub fn reach(&self) -> f64 {
        self.back(0).kappa
    }

    /// Λ at a κ > 0 within reach.
    pub fn root(&self, kappa: f64) -> Complex64 {
        let next = self.points.partition_point(|point| point.kappa < kappa);
        let next = next.clamp(1, self.points.len() - 1);
        let (low, high) = (self.points[next - 1], self.points[next]);
        let guess = self.predict(low, high, kappa);
        match self.branch {
            Branch::Acoustic => self.newton(kappa, guess),
            _ => self.bracketed_newton(kappa, guess.re, high.lambda.re, low.lambda.re).into(),
        }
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

    fn newton(&self, kappa: f64, mut lambda: Complex64) -> Complex64 {
        for _ in 0..40 {
            let (value, slope) = self.residual(kappa, lambda);
            let step = value / slope;
            lambda -= step;
            // Convergence is quadratic, so what such a step leaves is far below rounding.
            if step.re.abs() <= 1e-10 * lambda.re.abs() && step.im.abs() <= 1e-10 * lambda.im.abs()
            {
                break;
            }
        }
        lambda
    }

    /// Newton's method that bisects when it would leave the bracket, as it does near a collision.
    /// The determinant rises through the rightmost real zero, which is the branch.
    fn bracketed_newton(&self, kappa: f64, guess: f64, mut left: f64, mut right: f64) -> f64 {
        let mut lambda = guess.clamp(left, right);
        for _ in 0..80 {
            let (value, slope) = self.residual(kappa, lambda.into());
            *(if value.re > 0.0 { &mut right } else { &mut left }) = lambda;
            let next = lambda - value.re / slope.re;
            if (next - lambda).abs() <= 1e-12 * lambda.abs() {
                return next;
            }
            lambda = if left < next && next < right { next } else { 0.5 * (left + right) };
        }
        lambda
    }

    fn step(&mut self) {
        match self.branch {
            Branch::Acoustic => self.step_acoustic(),
            _ => self.step_real(),
        }
    }

    /// A real branch that collides turns back in κ but goes on in Λ, so Λ is the parameter.
    fn step_real(&mut self) {
        let (before, last) = (self.back(1), self.back(0));
        let lambda = -(self.points.len() as f64 / REAL_STEPS).powi(2);
        let guess = match self.points.len() {
            1 => (lambda / self.decay).sqrt(),
            _ => 2.0 * last.kappa - before.kappa,
        };
        let at = |lambda: f64, guess: f64| Point {
            kappa: secant(|k| self.residual(k, lambda.into()).0.re, guess, guess * 0.999),
            lambda: lambda.into(),
        };
        let mut next = at(lambda, guess);
        let rising = |point: Point| self.residual(point.kappa, point.lambda).1.re > 0.0;
        let collided = !rising(next);
        if collided {
            let mut good = last;
            for _ in 0..50 {
                let middle = at(0.5 * (good.lambda.re + next.lambda.re), good.kappa);
                *(if rising(middle) { &mut good } else { &mut next }) = middle;
            }
            next = good;
        }
        self.collided = collided;
        self.points.push(next);
    }

    fn step_acoustic(&mut self) {
        let (before, last) = (self.back(1), self.back(0));
        let previous = if last.kappa > 0.0 { last.kappa - before.kappa } else { ACOUSTIC_STEP };
        let mut step = ACOUSTIC_STEP.min(2.0 * previous);
        while step > SMALLEST_STEP {
            let kappa = last.kappa + step;
            let guess = self.predict(before, last, kappa);
            let lambda = self.newton(kappa, guess);
            if (lambda - guess).norm() <= ACOUSTIC_BEND.min(0.1 * (lambda - last.lambda).norm()) {
                self.points.push(Point { kappa, lambda });
                return;
            }
            step /= 2.0;
        }
        self.collided = true;
    }

    /// The point with Re Λ = −1, given the first one at or past it.
    fn crossing(&self, first_past: usize) -> Point {
        let (low, high) = (self.points[first_past - 1], self.points[first_past]);
        if self.branch != Branch::Acoustic {
            return high;
        }
        let kappa = secant(|kappa| self.root(kappa).re + 1.0, low.kappa, high.kappa);
        Point { kappa, lambda: Complex64::new(-1.0, self.root(kappa).im) }
    }
}

fn secant(f: impl Fn(f64) -> f64, mut a: f64, mut b: f64) -> f64 {
    let mut at_a = f(a);
    for _ in 0..40 {
        let at_b = f(b);
        if at_b == at_a {
            break;
        }
        (a, at_a, b) = (b, at_b, b - at_b * (b - a) / (at_b - at_a));
        if (b - a).abs() <= 1e-12 * b.abs() {
            break;
        }
    }
    b
}
