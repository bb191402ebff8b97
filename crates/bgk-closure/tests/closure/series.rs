use bgk_closure::{ClosureError, Gas, Model, Series, Spectral};
use bgk_reference::{assert_absolute, assert_relative};

use crate::MONATOMIC;

const EXTREME: [Model; 2] = [Model::Shakhov { prandtl: 0.5 }, Model::EsBgk { prandtl: 1.5 }];

#[test]
fn shear_series_is_oeis_a000699() {
    let diagrams = [1u64, 1, 4, 27, 248, 2830, 38232, 593859, 10401712, 202601898, 4342263000];
    let series = Series::new(Model::Bgk, 22).unwrap();
    for (n, count) in diagrams.into_iter().enumerate() {
        assert_eq!(series.shear()[2 * n + 2], count as f64 * if n % 2 == 0 { -1.0 } else { 1.0 });
    }
}

#[test]
fn high_orders_follow_steins_recurrence() {
    // a(n) = (n − 1) Σ a(m) a(n − m) counts the connected chord diagrams.
    let mut a = vec![0.0, 1.0];
    (2..=100).for_each(|n| a.push((n - 1) as f64 * (1..n).map(|m| a[m] * a[n - m]).sum::<f64>()));
    assert_relative(Series::new(Model::Bgk, 200).unwrap().shear()[200], a[100], 1e-13, "κ²⁰⁰");
    let overflow = Series::new(Model::Bgk, usize::MAX);
    assert!(matches!(overflow, Err(ClosureError::SeriesOverflow(280..=310))), "{overflow:?}");
}

#[test]
fn bgk_series_have_their_exact_coefficients() {
    let s = Series::new(Model::Bgk, 10).unwrap();
    let c = s.c();
    let root = (2.0f64 / 3.0).sqrt();
    let speed = (5.0f64 / 3.0).sqrt();
    let rows: [(&[f64], usize, f64, &str); 9] = [
        (s.diffusion(), 2, 1.0, "-1 9/5 -316/25 17199/125 -1187688/625"),
        (s.acoustic_re(), 2, 1.0, "-1 62/45 -192/25 28264/375 -6097904/5625"),
        (s.acoustic_im(), 1, speed, "1 7/30 -281/200 736199/54000 -48141901/259200"),
        (&c[0], 1, 1.0, "-1 -4/3 16/3 -992/27 22448/81"),
        (&c[1], 2, 1.0, "-4/3 16/9 -224/27 392/9 15808/81"),
        (&c[2], 1, root, "-1 0 -4/9 28/3 -17440/81"),
        (&c[3], 2, root, "0 -1 46/9 145/9 -54038/27"),
        (&c[4], 1, root, "-1 -1/3 3 -142/3 9071/9"),
        (&c[5], 2, 1.0, "-5/3 25/9 -532/27 2203/9 -345352/81"),
    ];
    for (list, first, unit, fractions) in rows {
        for (n, fraction) in fractions.split(' ').enumerate() {
            let (top, bottom) = fraction.split_once('/').unwrap_or((fraction, "1"));
            let want = top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap();
            assert_absolute(
                list[first + 2 * n] / unit,
                want,
                1e-13 * want.abs().max(0.01),
                fraction,
            );
            assert_eq!(list[first + 2 * n - 1], 0.0);
        }
    }
}

#[test]
fn series_of_every_model_sum_to_the_roots() {
    for model in MONATOMIC.into_iter().chain(EXTREME) {
        let s = Series::new(model, 60).unwrap();
        let k = 0.071;
        let exact = Spectral::new(Gas::new(1.0, model).unwrap()).at_by_root_finding(k).unwrap();
        let lists = [s.shear(), s.diffusion(), s.acoustic_re(), s.acoustic_im()];
        let values = [exact.shear, exact.diffusion, exact.acoustic.re, exact.acoustic.im];
        let lists = lists.into_iter().chain(s.c().iter().map(Vec::as_slice));
        for (list, value) in lists.zip(values.into_iter().chain(exact.coefficients.c())) {
            let sum = list.iter().rev().fold(0.0, |sum, c| sum * k + c);
            assert_relative(sum, value, 1e-12, format!("{model:?}"));
        }
    }
}

#[test]
fn the_lowest_orders_are_series_too() {
    assert_eq!(Series::new(Model::Bgk, 0).unwrap().acoustic_im(), [0.0]);
    assert_eq!(Series::new(Model::Bgk, 1).unwrap().c()[0], [0.0, -1.0]);
}
