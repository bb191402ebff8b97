//! The closures against the reference tables, the exact series and the paper.

mod fluid_models;
mod kinetic;
mod manifold;
mod misprints;
mod mixtures;
mod moments;
mod projected;
mod real_gases;
mod riesz;
mod scattering;
mod series;
mod sources;
mod spectral;

use bgk_closure::{Complex64, Gas, Matrix5, Model};
use bgk_reference::{Row, assert_absolute};
use proptest::prelude::*;

const MONATOMIC: [Model; 3] =
    [Model::Bgk, Model::Shakhov { prandtl: 2.0 / 3.0 }, Model::EsBgk { prandtl: 2.0 / 3.0 }];

fn gas(row: &Row, tau: f64) -> Gas {
    let index = ["bgk", "shakhov", "es-bgk"].iter().position(|name| *name == row.text("model"));
    Gas::new(tau, MONATOMIC[index.unwrap()]).unwrap()
}

fn bgk(tau: f64) -> Gas {
    Gas::bgk(tau).unwrap()
}

fn any_model() -> impl Strategy<Value = Model> {
    (any::<bool>(), 0.5..=1.5).prop_map(|(shakhov, prandtl)| match shakhov {
        true => Model::Shakhov { prandtl },
        false => Model::EsBgk { prandtl },
    })
}

/// A unit vector, along an axis half of the time.
fn any_direction() -> impl Strategy<Value = [f64; 3]> {
    let axes = vec![[1.0, 0.0, 0.0], [-1.0, 0.0, 0.0], [-1.0, 1e-9, 0.0], [0.0, 0.0, -1.0]];
    prop_oneof![prop::sample::select(axes), prop::array::uniform3(-1.0..1.0)].prop_map(
        |v: [f64; 3]| {
            let length = v.iter().map(|c| c * c).sum::<f64>().sqrt();
            v.map(|c| c / length)
        },
    )
}

fn product(a: &Matrix5, b: &Matrix5) -> Matrix5 {
    a.map(|row| std::array::from_fn(|j| (0..5).map(|m| row[m] * b[m][j]).sum()))
}

fn largest_difference(a: &Matrix5, b: &Matrix5) -> f64 {
    let differences = a.as_flattened().iter().zip(b.as_flattened()).map(|(a, b)| (a - b).norm());
    differences.max_by(f64::total_cmp).unwrap()
}

/// Compares a matrix for k along x with a row of `riesz.csv` or `kinetic.csv`.
#[track_caller]
fn assert_matches_row(got: &Matrix5, row: &Row, tolerance: f64) {
    let mut want = Matrix5::default();
    let real = [(0, 0, "rho_rho"), (0, 4, "rho_e"), (1, 1, "u_u"), (4, 4, "e_e")];
    let shear = [(2, 2, "shear"), (3, 3, "shear")];
    for (i, j, name) in real.into_iter().chain(shear).chain([(0, 1, "rho_u_im"), (1, 4, "u_e_im")])
    {
        want[i][j] = row[name] * if name.ends_with("_im") { Complex64::I } else { Complex64::ONE };
        want[j][i] = want[i][j];
    }
    assert_absolute(largest_difference(got, &want), 0.0, tolerance, format!("{row:?}"));
}

/// Compares S(ω) with a row of a `boltzmann_scattering` table, against its value at ω = 0.
#[track_caller]
fn assert_on_line_of_spheres(s: impl Fn(f64) -> f64, row: &Row) {
    assert_absolute(s(row["omega"]), row["s"], 5e-6 * s(0.0) + row["change"], format!("{row:?}"));
}
