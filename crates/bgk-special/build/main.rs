//! Tabulates cₙ = w⁽ⁿ⁾/n! on a grid over the first quadrant, by integrating
//!
//! ```text
//! w′ = −2z w + 2i/√π
//! ```
//!
//! with Taylor steps in double-double arithmetic. An error spreads like exp(−z²), so it shrinks on
//! the way down the imaginary axis and then along each row to the right.

mod double_double;
#[path = "../src/grid.rs"]
mod grid;

use std::error::Error;
use std::f64::consts::FRAC_2_SQRT_PI;
use std::fmt::Write;
use std::path::Path;

use double_double::DoubleDouble;
use grid::{ORDERS, SIDE, SPACING};

/// The low part is mpmath's `2/sqrt(pi) - float(2/sqrt(pi))`.
const TWO_OVER_SQRT_PI: DoubleDouble =
    DoubleDouble { high: FRAC_2_SQRT_PI, low: 1.533545961316588e-17 };

/// The descent starts from w = 0 at 13i. That error has shrunk by exp(8² − 13²) at the top row.
const FIRST_ROW: usize = (13.0 / SPACING) as usize;

/// Terms in a step. They fall like |2z · SPACING|ⁿ/n! or faster.
const TERMS: usize = 56;

#[derive(Clone, Copy, Default)]
struct Complex {
    re: DoubleDouble,
    im: DoubleDouble,
}

impl Complex {
    /// self · (x + iy) + addend.
    fn mul_add(self, x: f64, y: f64, addend: Self) -> Self {
        Self {
            re: self.re * x - self.im * y + addend.re,
            im: self.re * y + self.im * x + addend.im,
        }
    }
}

/// The coefficients at x + iy from the value there: (n + 1) cₙ₊₁ = −2 (z cₙ + cₙ₋₁), c₋₁ = −i/√π.
fn expand(x: f64, y: f64, value: Complex) -> [Complex; TERMS] {
    let mut series = [value; TERMS];
    let mut before = Complex { re: DoubleDouble::default(), im: TWO_OVER_SQRT_PI * -0.5 };
    for n in 1..TERMS {
        let sum = series[n - 1].mul_add(x, y, before);
        let divisor = -0.5 * n as f64;
        before = series[n - 1];
        series[n] = Complex { re: sum.re / divisor, im: sum.im / divisor };
    }
    series
}

fn step(series: &[Complex], dx: f64, dy: f64) -> Complex {
    series.iter().rfold(Complex::default(), |sum, &term| sum.mul_add(dx, dy, term))
}

/// The nodes at height y as Rust source, from the value on the imaginary axis.
fn row_source(y: f64, mut value: Complex) -> Result<String, std::fmt::Error> {
    let mut source = String::new();
    for column in 0..SIDE {
        let series = expand(column as f64 * SPACING, y, value);
        let rounded: Vec<_> = series[..ORDERS].iter().map(|c| [c.re.high, c.im.high]).collect();
        writeln!(source, "Node({rounded:?}),")?;
        value = step(&series, SPACING, 0.0);
    }
    Ok(source)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut rows = vec![String::new(); SIDE];
    let mut value = Complex::default();
    for row in (0..=FIRST_ROW).rev() {
        let y = row as f64 * SPACING;
        if let Some(source) = rows.get_mut(row) {
            *source = row_source(y, value)?;
        }
        value = step(&expand(0.0, y, value), 0.0, -SPACING);
    }
    let path = Path::new(&std::env::var_os("OUT_DIR").ok_or("OUT_DIR is unset")?).join("nodes.rs");
    std::fs::write(path, format!("[\n{}]\n", rows.concat()))?;
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed=src/grid.rs");
    Ok(())
}
