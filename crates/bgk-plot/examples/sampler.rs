//! Draws every kind of panel, with awkward data, into the file named on the command line.

use bgk_plot::{ColorMap, Error, Figure, Grid, HeatMap, Marker, Plot, Portrait, Series, markup};
use num_complex::Complex64;

fn main() -> Result<(), Error> {
    let t: Vec<f64> = (0..=100).map(|i| 0.4 * f64::from(i)).collect();
    let long: Vec<f64> = (0..100_000).map(|i| 1e-14 * f64::from(i)).collect();
    let decay = |n: i32| Series::curve(&t, |t| (-t * f64::from(n) / 10.0).exp());
    let wave = |n: i32| Series::curve(&t, |t| (t / 5.0 + f64::from(n)).sin());
    let ripple = Series::curve(&long, |x| 300.0 + 1e-7 * (1e12 * x).sin() * (-3e9 * x).exp());
    let slice =
        Grid::sample([32, 16], [0.0, 2e-6], [0.0, 1e-6], |x, y| 1e-4 * (6e6 * (x - y)).sin());
    let peak =
        Grid::sample([40, 40], [-3.0, 3.0], [-3.0, 3.0], |x, y| (-x * x - 2.0 * y * y).exp());
    let rational = Grid::sample([480, 480], [-2.0, 2.0], [-2.0, 2.0], |x, y| {
        let z = Complex64::new(x, y);
        (z - 1.0) / (z * z + z + 1.0)
    });

    let plots = [
        Plot::new().y_log().all_series((1..=11).map(|n| decay(n).label(format!("case_{n}")))),
        Plot::new()
            .series(wave(0).label(markup("$c$_1")).marker(Marker::Square))
            .series(wave(2).label(markup(r"$\lambda$_{shear}")).dashed())
            .series(wave(4).label(markup("$k$^2")).dotted()),
        Plot::new().title("100,000 points").x_label("x (m)").y_label("T (K)").series(ripple),
        Plot::new().title("A constant").series(Series::curve(&t, |_| 2.5).label("constant")),
        Plot::new().title("One point").y_log().series(Series::line([1.0], [1e-17])),
        Plot::heat_map(HeatMap::new(slice).colors(ColorMap::Diverging).label(markup("$ρ$")))
            .title("out/a_long_folder_name/with_a_long_file_name_in_it/pulse.h5")
            .equal_aspect(),
        Plot::heat_map(HeatMap::new(peak).log().smooth().label("log scale")),
        Plot::portrait(Portrait::argument(rational.clone(), markup("$f$")))
            .series(Series::points([1.0], [0.0]).label("zero")),
        Plot::portrait(Portrait::modulus_argument(rational, markup("$f$"))),
    ];
    let path = std::env::args_os().nth(1).unwrap_or_else(|| "sampler.png".into());
    Figure::new().title("Sampler").panels(plots).lettered().save(path)
}
