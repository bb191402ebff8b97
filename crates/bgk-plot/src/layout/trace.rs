//! A series in pixels: split at gaps, clipped to the frame and thinned.

use std::collections::HashSet;

use crate::axes::scale::Scale;
use crate::content::series::{Shape, Style};
use crate::render::canvas::Point;

/// With more pieces than this, gaps narrower than a pixel are closed to keep the file small.
const MOST_PIECES: usize = 4000;

pub struct Trace {
    pub style: Style,
    pub lines: Vec<Vec<Point>>,
    pub marks: Vec<Point>,
}

impl Trace {
    pub fn new(shape: &Shape, style: Style, scales: &[Scale; 2], [w, h]: Point) -> Self {
        let fractions: Vec<Point> = match *shape {
            Shape::Columns([ref x, ref y]) => x
                .iter()
                .zip(y)
                .map(|(&x, &y)| [scales[0].fraction(x), scales[1].fraction(y)])
                .collect(),
            Shape::Rule { axis, value } => {
                let at = scales[axis].fraction(value);
                [0.0, 1.0].map(|end| if axis == 0 { [at, end] } else { [end, at] }).to_vec()
            }
        };
        let points: Vec<Point> = fractions.iter().map(|[x, y]| [x * w, (1.0 - y) * h]).collect();
        let runs = || points.split(|[x, y]| x.is_nan() || y.is_nan());
        // The slack keeps points on the frame itself, whichever way they were rounded.
        let frame = [[-1e-3, -1e-3], [w + 1e-3, h + 1e-3]];

        let mut lines = Vec::new();
        if style.joined {
            for run in runs() {
                clip_line(run, frame, &mut lines);
            }
            if lines.len() > MOST_PIECES {
                lines = close_narrow_gaps(lines);
            }
        }
        let marked = runs().filter(|run| style.marker.is_some() || is_dot(run)).flatten();
        let mut marks: Vec<Point> =
            marked.copied().filter(|&p| clip(p, p, frame).is_some()).collect();
        // Keep one mark in each square of 1.5 pixels. Along a line, markers are also kept 12 pixels apart.
        let mut seen = HashSet::new();
        marks.retain(|point| seen.insert(point.map(|length| (length / 1.5) as i64)));
        if style.joined && style.marker.is_some() {
            marks.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < 12.0);
        }
        Self { style, lines: lines.iter().map(|line| thin(line)).collect(), marks }
    }

    /// Whether any of the series lies in the box between two corners.
    pub fn touches(&self, corners: [Point; 2]) -> bool {
        let mut segments = self.lines.iter().flat_map(|line| line.windows(2));
        segments.any(|ends| clip(ends[0], ends[1], corners).is_some())
            || self.marks.iter().any(|&mark| clip(mark, mark, corners).is_some())
    }
}

/// Whether a run of points has no length for a line to show.
fn is_dot(run: &[Point]) -> bool {
    run.windows(2).all(|pair| pair[0] == pair[1])
}

/// The part of the segment from `a` to `b` inside a box, by the method of Liang and Barsky.
fn clip(a: Point, b: Point, [low, high]: [Point; 2]) -> Option<[Point; 2]> {
    let mut enter = 0.0f64;
    let mut leave = 1.0f64;
    for i in 0..2 {
        let step = b[i] - a[i];
        if step != 0.0 {
            let p = (low[i] - a[i]) / step;
            let q = (high[i] - a[i]) / step;
            enter = enter.max(p.min(q));
            leave = leave.min(p.max(q));
        } else if !(low[i]..=high[i]).contains(&a[i]) {
            return None;
        }
    }
    // An end that is not cut must come back exactly, for the next segment to join it.
    let at = |t: f64| if t == 1.0 { b } else { [0, 1].map(|i| a[i] + t * (b[i] - a[i])) };
    (enter <= leave).then(|| [at(enter), at(leave)])
}

fn clip_line(run: &[Point], frame: [Point; 2], lines: &mut Vec<Vec<Point>>) {
    for [from, to] in run.windows(2).filter_map(|ends| clip(ends[0], ends[1], frame)) {
        match lines.last_mut() {
            Some(line) if line.last() == Some(&from) => line.push(to),
            _ => lines.push(vec![from, to]),
        }
    }
}

fn close_narrow_gaps(mut lines: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    lines.dedup_by(|next, line| {
        let narrow = line.last().zip(next.first()).is_some_and(|(a, b)| (a[0] - b[0]).abs() < 0.5);
        if narrow {
            line.append(next);
        }
        narrow
    });
    lines
}

/// Of the points that follow each other in one half-pixel column, keeps the first, the last and
/// the two extremes, which light the same pixels as all of them.
fn thin(line: &[Point]) -> Vec<Point> {
    let column = |point: &Point| (2.0 * point[0]) as i64;
    let mut kept = Vec::new();
    for run in line.chunk_by(|a, b| column(a) == column(b)) {
        let by_height = |&i: &usize, &j: &usize| run[i][1].total_cmp(&run[j][1]);
        let top = (0..run.len()).min_by(by_height).unwrap_or(0);
        let bottom = (0..run.len()).max_by(by_height).unwrap_or(0);
        kept.extend([0, top.min(bottom), top.max(bottom), run.len() - 1].map(|i| run[i]));
    }
    kept.dedup();
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Series;

    /// On a frame of 100 by 100 pixels that shows x from 0 to 10.
    fn trace(series: Series, y: [f64; 2], log: bool) -> Trace {
        let scales = [Scale::fixed([0.0, 10.0], false).unwrap(), Scale::fixed(y, log).unwrap()];
        Trace::new(&series.shape, series.style(&mut 0), &scales, [100.0, 100.0])
    }

    #[test]
    fn unshowable_values_leave_gaps_and_lone_points_become_dots() {
        let y = [1.0, 10.0, 0.0, 10.0, f64::NAN, 100.0, 1.0, -1.0];
        let trace = trace(Series::line((0..8).map(f64::from), y), [1.0, 100.0], true);
        assert_eq!(trace.lines, [[[0.0, 100.0], [10.0, 50.0]], [[50.0, 0.0], [60.0, 100.0]]]);
        assert_eq!(trace.marks, [[30.0, 50.0]]);
    }

    #[test]
    fn a_line_is_cut_where_it_leaves_the_frame() {
        let trace = trace(Series::line([0.0, 4.0, 8.0], [0.0, 2.0, 0.0]), [0.0, 1.0], false);
        let ends: Vec<Point> = trace.lines.concat().iter().map(|p| p.map(f64::round)).collect();
        assert_eq!(ends, [[0.0, 100.0], [20.0, 0.0], [60.0, 0.0], [80.0, 100.0]]);
    }

    #[test]
    fn thinning_keeps_a_spike_of_one_sample() {
        let x = (0..100_000).map(|i| f64::from(i) * 1e-4);
        let y = (0..100_000).map(|i| if i == 54_321 { 1.0 } else { 0.1 * f64::from(i).sin() });
        let points = trace(Series::line(x, y), [-1.0, 1.0], false).lines.concat();
        assert!(points.len() <= 4 * 200);
        assert!(points.iter().any(|&[_, y]| y == 0.0));
    }
}
