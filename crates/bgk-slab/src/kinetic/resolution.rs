//! How finely the velocities are resolved. Speeds are in units of each species' thermal speed.

use std::f64::consts::FRAC_PI_2;

use bgk_spectrum::Collisions;

/// Collision matrices up to this degree, such as those of a model equation, are resolved to rounding.
const LOW_DEGREE: usize = 3;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Resolution {
    /// The step of ln v_x among slow molecules.
    pub slow_step: f64,
    /// The step of v_x among fast molecules.
    pub fast_step: f64,
    /// Below this v_x the steps widen.
    pub widening_speed: f64,
    /// The least v_x of an ordinate.
    pub slowest: f64,
    /// The greatest v_x of an ordinate.
    pub fastest: f64,
    /// The path of the slow ordinates turns into the complex plane by this share of the angle of 1 + iω.
    pub turn: f64,
    /// Moments up to this degree collide exactly, and the others at the collision frequency.
    pub degree: usize,
}

impl Resolution {
    /// The values were chosen by trial, as the coarsest that the finer ones of the tests confirm.
    ///
    /// Matrices of a high degree are cut, which leaves an error of about 1e-3. Their slow molecules then need fewer
    /// ordinates, and their polynomials need more among the fast ones.
    pub fn of(collisions: &Collisions, omega: Option<f64>) -> Self {
        let degree = collisions.degree();
        let low = Self {
            slow_step: 0.45,
            fast_step: 0.8,
            widening_speed: 1e-5,
            slowest: 1e-9,
            fastest: 7.7,
            turn: 0.7,
            degree,
        };
        let high = Self {
            slow_step: 0.6,
            fast_step: 0.62,
            widening_speed: 3e-5,
            slowest: 1e-7,
            fastest: 8.8,
            turn: 0.5,
            degree: degree.min(17),
        };
        match omega {
            None if degree <= LOW_DEGREE => low,
            None => high,
            Some(omega) if degree <= LOW_DEGREE => {
                let angle = omega.atan() / FRAC_PI_2;
                let slow_step = 0.45 - 0.1 * angle;
                Self { slow_step, fast_step: 0.75 - 0.2 * angle, fastest: 8.0, ..low }
            }
            Some(_) => Self {
                slow_step: 0.5,
                fast_step: 0.55,
                fastest: 8.2,
                degree: degree.min(13),
                ..high
            },
        }
    }
}
