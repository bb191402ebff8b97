//! From the rows of a measured instrument function to cubic pieces that are nowhere negative.
//!
//! The pieces go through the rows of a clean table, and follow the smoothing spline of a noisy one.

use super::smoothing::{self, Spline, State};

/// Smoothing needs at least this many rows above half of the peak. With fewer, the peak itself would look like noise.
const LEAST_ROWS_IN_PEAK: usize = 6;
/// A table counts as noisy only if the median residual from the spline, over the rows of the peak, exceeds this
/// fraction of the noise. Sharp corners in a clean table also look like noise, but leave residuals only at the corners.
const LEAST_MEDIAN_MISS: f64 = 0.2;
/// A table that ends above this share of its peak is warned of. In air at 355 nm, a dark level of that size
/// moves a fitted temperature by half a kelvin.
const NOTABLE_END: f64 = 1e-3;
/// A lower level also causes a warning if, over the whole width of the table, it makes up this fraction of the area.
const NOTABLE_AREA: f64 = 5e-3;

pub(super) struct Pieces {
    /// The cubic between each row and the next, as coefficients in u, which runs from 0 to 1 across the piece.
    pub cubics: Vec<[f64; 4]>,
    /// The level at which the table ends, over its peak, if that is not zero within its noise.
    pub end_level: Option<f64>,
}

/// The pieces for the rows (`x`, `y`). `x` rises, there are at least three rows, and some `y` is positive.
pub(super) fn through(x: &[f64], y: &[f64]) -> Pieces {
    let spline = smoothing::spline(x, y).filter(|spline| follows_noise(spline, y));
    let mut values = match &spline {
        Some(spline) => spline.states.iter().map(|state| state.value).collect(),
        None => y.to_vec(),
    };
    let peak = (0..values.len()).max_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0);
    let end_level = end_level(y, values[peak], spline.as_ref().map_or(0.0, |spline| spline.noise))
        .or_else(|| flat_level(x, y).map(|level| level / values[peak]));

    let factors = factors_against_negative_values(x, &values, peak);
    for (value, factor) in values.iter_mut().zip(&factors) {
        *value *= factor;
    }
    let piece = |row: usize| {
        let slopes = match &spline {
            Some(spline) => [row, row + 1].map(|end| spline.states[end].slope * factors[end]),
            None => slopes_of_parabolas(x, &values, row),
        };
        let [start, end] =
            [0, 1].map(|side| State { value: values[row + side], slope: slopes[side] });
        cubic(start, end, x[row + 1] - x[row])
    };
    Pieces { cubics: (0..x.len() - 1).map(piece).collect(), end_level }
}

/// Whether the residuals of the rows `y` from `spline` are noise, and not part of the shape of the peak.
fn follows_noise(spline: &Spline, y: &[f64]) -> bool {
    let half = 0.5 * y.iter().copied().fold(0.0, f64::max);
    let in_peak = y.iter().zip(&spline.states).filter(|(y, _)| **y > half);
    let mut misses = Vec::from_iter(in_peak.map(|(y, state)| (y - state.value).abs()));
    misses.sort_by(f64::total_cmp);
    misses.len() >= LEAST_ROWS_IN_PEAK
        && misses[misses.len() / 2] > LEAST_MEDIAN_MISS * spline.noise
}

/// The level of the wings of the rows (`x`, `y`), if they are flat, stand out of their noise, and hold a notable
/// share of the area. This finds a dark level that is too low or too noisy to be seen at the ends alone.
fn flat_level(x: &[f64], y: &[f64]) -> Option<f64> {
    // Each wing is three tenths of the rows, in an outer and an inner half.
    let half = 3 * y.len() / 20;
    if half < 4 {
        return None;
    }
    let on_both_sides =
        |start: usize| [&y[start..][..half], &y[y.len() - start - half..][..half]].concat();
    let outer = on_both_sides(0);
    let inner = on_both_sides(half);
    let mean = |rows: &[f64]| rows.iter().sum::<f64>() / rows.len() as f64;
    let level = 0.5 * (mean(&outer) + mean(&inner));
    // Differences of neighbours show the noise, whatever the slope of the wings.
    let squares: f64 = outer.windows(2).map(|pair| (pair[1] - pair[0]).powi(2)).sum();
    let error_of_level = (squares / (2 * outer.len() - 2) as f64 / (4 * half) as f64).sqrt();

    let area: f64 = (1..x.len()).map(|n| 0.5 * (y[n - 1] + y[n]) * (x[n] - x[n - 1])).sum();
    let is_flat =
        (mean(&outer) - mean(&inner)).abs() < (0.2 * level.abs()).max(6.0 * error_of_level);
    let is_notable = level.abs() * (x[x.len() - 1] - x[0]) > NOTABLE_AREA * area;
    (is_flat && is_notable && level.abs() > 4.0 * error_of_level).then_some(level)
}

/// The level of the end of `y` that is further from zero, over the `peak`, if it stands out of the `noise`.
fn end_level(y: &[f64], peak: f64, noise: f64) -> Option<f64> {
    // As many rows are averaged as it takes to see a notable level, but at most a tenth of the table.
    let needed = (5.0 * noise / (NOTABLE_END * peak)).powi(2);
    let count = (needed as usize).clamp(1, y.len().div_ceil(10));
    let level = |rows: &[f64]| {
        let mean = rows.iter().sum::<f64>() / count as f64;
        // The noise of the tails may be far less than that of the whole table.
        let squares: f64 = rows.iter().map(|y| (y - mean).powi(2)).sum();
        let scatter = if count > 8 { (squares / (count - 1) as f64).sqrt() } else { noise };
        (mean.abs() > (NOTABLE_END * peak).max(5.0 * scatter / (count as f64).sqrt()))
            .then_some(mean / peak)
    };
    let ends = [level(&y[..count]), level(&y[y.len() - count..])];
    ends.into_iter().flatten().max_by(|a, b| a.abs().total_cmp(&b.abs()))
}

/// A factor for each of `values`, such that no scaled value is negative and each tail keeps its area.
///
/// A tail starts at the first negative value on its side of the `peak`. Setting the negative values to zero
/// would turn the noise of a tail into a dark level, so the tail's positive values are scaled down to compensate.
fn factors_against_negative_values(x: &[f64], values: &[f64], peak: usize) -> Vec<f64> {
    let last = x.len() - 1;
    let area = |row: usize| values[row] * (x[(row + 1).min(last)] - x[row.saturating_sub(1)]);
    let is_negative = |row: &usize| values[*row] < 0.0;
    let left = (0..peak).rfind(is_negative).map_or(0..0, |row| 0..row + 1);
    let right = (peak..=last).find(is_negative).map_or(0..0, |row| row..last + 1);

    let mut factors = vec![1.0; x.len()];
    for tail in [left, right] {
        let net: f64 = tail.clone().map(area).sum();
        let positive: f64 = tail.clone().map(|row| area(row).max(0.0)).sum();
        for row in tail {
            factors[row] = if values[row] > 0.0 && net > 0.0 { net / positive } else { 0.0 };
        }
    }
    factors
}

/// The slopes at both ends of the piece from `row` to the next, each from a parabola through one more row.
///
/// That row is the nearest one that is at least a third of the piece away. The slope between two rows that
/// nearly coincide is all noise, and across a wide piece it would make the cubic overshoot.
fn slopes_of_parabolas(x: &[f64], y: &[f64], row: usize) -> [f64; 2] {
    let width = x[row + 1] - x[row];
    let before = x[..row].partition_point(|&other| other <= x[row] - width / 3.0).checked_sub(1);
    let skipped = x[row + 2..].partition_point(|&other| other < x[row + 1] + width / 3.0);
    let after = Some(row + 2 + skipped).filter(|&other| other < x.len());

    let chord = |from: usize, to: usize| (y[to] - y[from]) / (x[to] - x[from]);
    // Half the second derivative of the parabola through the piece's ends and the row `third`.
    let bend = |third: usize| (chord(row + 1, third) - chord(row, row + 1)) / (x[third] - x[row]);
    [
        chord(row, row + 1) - width * before.or(after).map_or(0.0, bend),
        chord(row, row + 1) + width * after.or(before).map_or(0.0, bend),
    ]
}

/// The cubic Hermite interpolant from `start` to `end`, with its slopes limited so that it is nowhere negative.
///
/// In Bernstein's form its inner coefficients are y₀ + h y₀′/3 and y₁ − h y₁′/3, and neither may be negative.
fn cubic(start: State, end: State, width: f64) -> [f64; 4] {
    let rise = end.value - start.value;
    let first = (start.slope * width).max(-3.0 * start.value);
    let last = (end.slope * width).min(3.0 * end.value);
    [start.value, first, 3.0 * rise - 2.0 * first - last, first + last - 2.0 * rise]
}
