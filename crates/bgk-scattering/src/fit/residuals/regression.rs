//! A weighted linear regression, and the chances of its residuals under Gaussian noise.
//!
//! The n rows of the model X and of the data y are each divided by their standard deviation σ. With X = QR,
//! the residuals are e = My for the projector M = 1 − QQᵀ, χ² = eᵀe, and point i has the leverage hᵢ = (QQᵀ)ᵢᵢ.
//! A chance is 1 where there are too few points for its test.

use faer::{Col, Mat, MatRef};
use statrs::distribution::{Beta, ContinuousCDF, FisherSnedecor};

/// A shape adds nothing to the others if less than this share of it lies outside of them.
const INDEPENDENT: f64 = 1e-7;

pub(super) struct Regression {
    deviations: Vec<f64>,
    /// Q.
    basis: Mat<f64>,
    /// e.
    residuals: Col<f64>,
    /// Σ ln σᵢ + ln |det R|.
    log_volume: f64,
}

impl Regression {
    /// There is none unless the points outnumber the parameters.
    pub fn new(model: MatRef<f64>, data: &[f64], deviations: &[f64]) -> Option<Self> {
        if model.nrows() <= model.ncols() {
            return None;
        }
        let factors = weighted(model, deviations).qr();
        let basis = factors.compute_thin_Q();
        let data = Col::from_fn(data.len(), |row| data[row] / deviations[row]);
        let residuals = &data - &basis * (basis.transpose() * &data);
        let diagonal = (0..model.ncols()).map(|n| factors.thin_R()[(n, n)].abs());
        let log_volume: f64 = deviations.iter().copied().chain(diagonal).map(f64::ln).sum();
        let regression = Self { deviations: deviations.to_vec(), basis, residuals, log_volume };
        (log_volume.is_finite() && regression.chi_squared().is_finite()).then_some(regression)
    }

    /// n.
    fn count(&self) -> usize {
        self.deviations.len()
    }

    /// ν = n − p.
    pub fn freedom(&self) -> f64 {
        (self.basis.nrows() - self.basis.ncols()) as f64
    }

    pub fn chi_squared(&self) -> f64 {
        self.residuals.squared_norm_l2()
    }

    /// The restricted log-likelihood of the deviations, whose common factor is free. It lacks a constant.
    pub fn log_likelihood(&self) -> f64 {
        -0.5 * self.freedom() * self.chi_squared().ln() - self.log_volume
    }

    /// The same for the other points, if `point` is left out.
    pub fn log_likelihood_without(&self, point: usize) -> f64 {
        let log_volume =
            self.log_volume + (self.free_share(point).sqrt() / self.deviations[point]).ln();
        -0.5 * (self.freedom() - 1.0) * self.rest_without(point).ln() - log_volume
    }

    /// 1 − hᵢ: the share of a point's noise that the fit does not follow.
    fn free_share(&self, point: usize) -> f64 {
        (1.0 - self.basis.row(point).squared_norm_l2()).max(INDEPENDENT)
    }

    /// How far χ² falls if `point` is left out: eᵢ²/(1 − hᵢ).
    pub fn drop_without(&self, point: usize) -> f64 {
        self.residuals[point].powi(2) / self.free_share(point)
    }

    /// The χ² that is then left. Rounding must not make it negative.
    fn rest_without(&self, point: usize) -> f64 {
        (self.chi_squared() - self.drop_without(point)).max(f64::EPSILON * self.chi_squared())
    }

    /// The share of χ² that goes with `point`.
    pub fn share(&self, point: usize) -> f64 {
        self.drop_without(point) / self.chi_squared()
    }

    /// The point without which χ² is least.
    pub fn suspect(&self) -> Option<usize> {
        let drops = (0..self.count()).map(|point| (point, self.drop_without(point)));
        drops.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(point, _)| point)
    }

    /// The chance that any of the n points lies as far from the others as `point` does, by Bonferroni's bound.
    /// The square of Student's t is Fisher's F for one parameter.
    pub fn chance_of_stray(&self, point: usize) -> f64 {
        self.count() as f64 * self.chance_of_drop(self.drop_without(point), 1.0)
    }

    /// The chance that noise has as much of the columns of `shapes` in it as the residuals have.
    pub fn chance_of_shapes(&self, shapes: MatRef<f64>) -> f64 {
        let shapes = weighted(shapes, &self.deviations);
        let outside = &shapes - &self.basis * (self.basis.transpose() * &shapes);
        let is_new = |&n: &usize| outside.col(n).norm_l2() > INDEPENDENT * shapes.col(n).norm_l2();
        let new = Vec::from_iter((0..shapes.ncols()).filter(is_new));
        if new.is_empty() || self.freedom() <= new.len() as f64 {
            return 1.0;
        }
        let directions = Mat::from_fn(outside.nrows(), new.len(), |row, n| outside[(row, new[n])]);
        let explained = directions.qr().compute_thin_Q().transpose() * &self.residuals;
        self.chance_of_drop(explained.squared_norm_l2(), new.len() as f64)
    }

    /// The chance that m = `added` further parameters lower χ² by `drop`: F = (drop/m)/((χ² − drop)/(ν − m)).
    fn chance_of_drop(&self, drop: f64, added: f64) -> f64 {
        let left = self.freedom() - added;
        let rest = (self.chi_squared() - drop).max(f64::EPSILON * self.chi_squared());
        let ratio = (drop / added) / (rest / left);
        match FisherSnedecor::new(added, left) {
            Ok(distribution) if ratio > 1.0 && ratio.is_finite() => distribution.sf(ratio),
            _ => 1.0,
        }
    }

    /// The chance that neighbouring residuals of noise are as alike as these, after Durbin and Watson.
    ///
    /// The correlation is r = eᵀAe/eᵀe, where A averages a point's two neighbours. Its mean is m = tr(MA)/ν, and
    /// its variance 2 (tr(MAMA) − νm²)/(ν(ν + 2)). (1 + r)/2 is taken to have the beta distribution with those.
    pub fn chance_of_correlation(&self) -> f64 {
        let count = self.count();
        let freedom = self.freedom();
        let pairs = (1..count).map(|point| self.residuals[point - 1] * self.residuals[point]);
        let correlation = pairs.sum::<f64>() / self.chi_squared();

        let entry = |row: Option<usize>, n| {
            row.filter(|&row| row < count).map_or(0.0, |row| self.basis[(row, n)])
        };
        let averaged = Mat::from_fn(count, self.basis.ncols(), |row, n| {
            0.5 * (entry(row.checked_sub(1), n) + entry(Some(row + 1), n))
        });
        let within = self.basis.transpose() * &averaged;
        // tr A = 0 and tr A² = (n − 1)/2.
        let mean = -within.diagonal().column_vector().sum() / freedom;
        let trace =
            0.5 * (count - 1) as f64 - 2.0 * averaged.squared_norm_l2() + within.squared_norm_l2();
        let variance = 2.0 * (trace - freedom * mean * mean) / (freedom * (freedom + 2.0));

        let concentration = (1.0 - mean * mean) / variance - 1.0;
        match Beta::new(0.5 * (1.0 + mean) * concentration, 0.5 * (1.0 - mean) * concentration) {
            Ok(beta) if freedom > 2.0 && correlation > mean + variance.sqrt() => {
                beta.sf(0.5 * (1.0 + correlation))
            }
            _ => 1.0,
        }
    }
}

fn weighted(columns: MatRef<f64>, deviations: &[f64]) -> Mat<f64> {
    Mat::from_fn(columns.nrows(), columns.ncols(), |row, n| columns[(row, n)] / deviations[row])
}
