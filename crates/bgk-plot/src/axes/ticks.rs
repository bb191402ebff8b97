//! Round values along a scale, and their labels.

use crate::axes::scale::Scale;
use crate::{Text, markup};

/// Positions are fractions of the scale.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Ticks {
    pub major: Vec<(f64, Text)>,
    pub minor: Vec<f64>,
    /// What turns a label into its value, such as "×10⁻⁹ + 1". Usually empty.
    pub note: Text,
}

impl Ticks {
    /// Divides `scale` into about `steps` parts, or fewer.
    pub fn new(scale: &Scale, steps: usize) -> Self {
        let steps = steps.max(2);
        scale
            .log
            .then(|| logarithmic(scale, steps))
            .flatten()
            .unwrap_or_else(|| linear(scale, steps))
    }

    /// Quarter turns from −π to π.
    pub fn angles() -> Self {
        let labels = ["−π", "−π/2", "0", "π/2", "π"];
        let major =
            (0..).zip(labels).map(|(i, label)| (f64::from(i) / 4.0, label.into())).collect();
        Self { major, ..Self::default() }
    }

    pub fn labels(&self) -> impl Iterator<Item = &Text> {
        self.major.iter().map(|(_, label)| label)
    }
}

/// The nearest f64 to `digits` × 10^`exponent`. It is parsed from text, since a floating-point product can miss it.
fn decimal(digits: i64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::NAN)
}

fn place(scale: &Scale, value: f64) -> Option<f64> {
    Some(scale.fraction(value)).filter(|fraction| (-1e-9..=1.0 + 1e-9).contains(fraction))
}

fn signed(number: String) -> String {
    number.replace('-', "−")
}

/// Evenly spaced ticks, whose step is 1, 2 or 5 times a power of ten. Each tick is held as an integer times that power,
/// so its label is exact.
fn linear(scale: &Scale, steps: usize) -> Ticks {
    let least = (scale.high / 2.0 - scale.low / 2.0) / steps as f64 * 2.0;
    let least = least.min(f64::MAX / 16.0);
    let exponent = least.log10().floor() as i32;
    let choices = [(10, -1), (1, 0), (2, 0), (5, 0), (1, 1)].map(|(n, more)| (n, exponent + more));
    let on = |(step, exponent): (i64, i32)| -> Vec<(f64, i64)> {
        let [first, last] =
            [scale.low, scale.high].map(|end| (end / decimal(step, exponent)) as i64);
        let tick = |n| Some((place(scale, decimal(n * step, exponent))?, n * step));
        (first - 1..=last + 1).filter_map(tick).collect()
    };
    // One label alone does not give the scale, so a step that leaves fewer than two is passed over.
    let wide =
        choices.iter().position(|&(n, e)| decimal(n, e) >= 0.999 * least).unwrap_or(4).max(1);
    let chosen = choices[1..=wide].iter().rev().find(|&&choice| on(choice).len() >= 2);
    let (step, exponent) = chosen.copied().unwrap_or(choices[1]);
    let ticks = on((step, exponent));

    // Labels that would need six digits or more are shown relative to an offset, which goes into the note.
    let middle = ticks.get(ticks.len() / 2).map_or(0, |&(_, n)| n);
    let offset = if middle.abs() >= 100_000 { (middle + 50).div_euclid(100) * 100 } else { 0 };
    let largest = ticks.iter().map(|&(_, n)| (n - offset).abs()).max().unwrap_or(1).max(1);
    let order = largest.ilog10() as i32 + exponent;
    let power = if (-2..=4).contains(&order) { 0 } else { order };
    let decimals = (power - exponent).max(0) as usize;
    let label = |n: i64| match n - offset {
        0 => "0".into(),
        n => signed(format!("{:.decimals$}", decimal(n, exponent - power))).into(),
    };

    let mut note = if power == 0 { String::new() } else { signed(format!("×10^{{{power}}} ")) };
    if offset != 0 {
        note += if offset > 0 { "+ " } else { "− " };
        note += &number(decimal(offset.abs(), exponent));
    }
    let major = ticks.iter().map(|&(at, n)| (at, label(n))).collect();
    Ticks { major, minor: Vec::new(), note: markup(note.trim_end()) }
}

/// Markup for all the digits of a positive number.
fn number(value: f64) -> String {
    if (1e-3..1e7).contains(&value) { value.to_string() } else { scientific(value) }
}

fn scientific(value: f64) -> String {
    let text = signed(format!("{value:e}}}"));
    text.strip_prefix("1e").map_or_else(|| text.replace('e', "×10^{"), |e| format!("10^{{{e}"))
}

/// Ticks at powers of ten, or at 1, 2 and 5 times them on a short scale. `None` if the scale is so short that evenly
/// spaced values serve better.
fn logarithmic(scale: &Scale, steps: usize) -> Option<Ticks> {
    let decades = scale.low.log10().floor() as i32..=scale.high.log10().ceil() as i32;
    let on = |digits: &[i64], stride: i32| -> Vec<(f64, f64)> {
        let exponents = decades.clone().filter(|exponent| exponent % stride == 0);
        let values = exponents.flat_map(|e| digits.iter().map(move |&n| decimal(n, e)));
        values.filter_map(|value| Some((place(scale, value)?, value))).collect()
    };
    let strides = [1, 2, 3, 4, 5, 10, 20, 50, 100, 200];
    let stride = strides.into_iter().find(|&n| on(&[1], n).len() <= steps + 2).unwrap_or(200);
    let powers = on(&[1], stride);
    let filled = on(&[1, 2, 5], 1);
    let major = match (powers.len(), filled.len()) {
        (_, ..3) => return None,
        (..2, _) => filled,
        (2, count) if count <= steps => filled,
        _ => powers,
    };
    let minor = match stride {
        1 => on(&[2, 3, 4, 5, 6, 7, 8, 9], 1),
        2..=5 => on(&[1], 1),
        _ => Vec::new(),
    };
    let plain = major.iter().all(|(_, value)| (0.01..=1000.0).contains(value));
    let label =
        |value| markup(if plain || value == 1.0 { number(value) } else { scientific(value) });
    Some(Ticks {
        major: major.iter().map(|&(at, value)| (at, label(value))).collect(),
        minor: minor.iter().map(|&(at, _)| at).collect(),
        note: Text::default(),
    })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn labels(low: f64, high: f64, log: bool) -> String {
        let ticks = Ticks::new(&Scale::fixed([low, high], log).unwrap(), 5);
        let all: Vec<String> = ticks.labels().chain([&ticks.note]).map(Text::to_string).collect();
        all.join(" ").trim_end().to_owned()
    }

    #[test]
    fn linear_ticks_are_round() {
        assert_eq!(labels(0.0, 1.0, false), "0 0.2 0.4 0.6 0.8 1.0");
        assert_eq!(labels(-4.2, 0.3, false), "−4 −3 −2 −1 0");
        assert_eq!(labels(0.0, 2500.0, false), "0 500 1000 1500 2000 2500");
    }

    #[test]
    fn tiny_and_huge_ranges_share_a_power_of_ten() {
        assert_eq!(labels(0.0, 5e-9, false), "0 1 2 3 4 5 ×10−9");
        assert_eq!(labels(-2e25, 2e25, false), "−2 −1 0 1 2 ×1025");
    }

    #[test]
    fn a_narrow_range_is_labelled_from_an_offset() {
        assert_eq!(labels(300.0 - 2.1e-9, 300.0 + 2.1e-9, false), "−2 −1 0 1 2 ×10−9 + 300");
    }

    #[test]
    fn log_ticks_thin_out_and_fill_in() {
        assert_eq!(labels(1e-24, 1.0, true), "10−24 10−20 10−16 10−12 10−8 10−4 1");
        assert_eq!(labels(0.1, 100.0, true), "0.1 1 10 100");
        assert_eq!(labels(0.4, 6.0, true), "0.5 1 2 5");
        assert_eq!(labels(3.0, 4.0, true), "3.0 3.2 3.4 3.6 3.8 4.0");
    }

    proptest! {
        #![proptest_config(bgk_reference::seeded(2000))]

        #[test]
        fn every_scale_has_a_few_distinct_ticks_in_order(
            a: f64, b: f64, nearness in 0..18, log: bool, steps in 2..10usize,
        ) {
            let b = if nearness == 0 { b } else { a * (1.0 + 0.1f64.powi(nearness - 1)) };
            let ticks = Ticks::new(&Scale::around([a, b], log, 0.05), steps);
            prop_assert!((2..=20).contains(&ticks.major.len()), "{ticks:?}");
            for pair in ticks.major.windows(2) {
                prop_assert!(pair[0].0 < pair[1].0 && pair[0].1 != pair[1].1, "{ticks:?}");
            }
        }

        #[test]
        fn a_plain_label_reads_as_the_value_at_its_place(low in -50.0..50f64, span in 0.5..50f64) {
            let ticks = Ticks::new(&Scale::fixed([low, low + span], false).unwrap(), 6);
            for (at, label) in ticks.major {
                let value: f64 = label.to_string().replace('−', "-").parse().unwrap();
                prop_assert!((value - (low + at * span)).abs() < 1e-12);
            }
        }
    }
}
