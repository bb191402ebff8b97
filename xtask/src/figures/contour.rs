//! A level line of sampled values, by marching triangles, which have no ambiguous case.

/// The segments on which `values` cross zero.
/// `points` are the places of the values, in rows of `columns`.
pub fn zero_level(points: &[[f64; 2]], values: &[f64], columns: usize) -> Vec<[[f64; 2]; 2]> {
    let crossing = |(i, j): (usize, usize)| {
        let share = values[i] / (values[i] - values[j]);
        let point =
            [0, 1].map(|axis| points[i][axis] + share * (points[j][axis] - points[i][axis]));
        ((values[i] < 0.0) != (values[j] < 0.0)).then_some(point)
    };
    let mut segments = Vec::new();
    for corner in (0..values.len().saturating_sub(columns)).filter(|at| (at + 1) % columns != 0) {
        let opposite = corner + columns + 1;
        for third in [corner + 1, corner + columns] {
            let edges = [(corner, third), (third, opposite), (corner, opposite)];
            let mut crossings = edges.into_iter().filter_map(crossing);
            if let (Some(from), Some(to)) = (crossings.next(), crossings.next()) {
                segments.push([from, to]);
            }
        }
    }
    segments
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::figures::table::centres;

    proptest! {
        #![proptest_config(bgk_reference::seeded(32))]

        #[test]
        fn the_level_line_of_a_cone_is_a_whole_circle(radius in 0.3..0.9f64) {
            let points: Vec<[f64; 2]> = centres([60, 50], [-1.0, 1.0], [-1.0, 1.0]).collect();
            let values: Vec<f64> = points.iter().map(|[x, y]| x.hypot(*y) - radius).collect();
            let segments = zero_level(&points, &values, 60);
            let length: f64 = segments.iter().map(|s| (s[0][0] - s[1][0]).hypot(s[0][1] - s[1][1])).sum();
            prop_assert!((length / (std::f64::consts::TAU * radius) - 1.0).abs() < 5e-3);
        }
    }
}
