//! Tenti's model and the Boltzmann operator against their tables, their limits and each other.

use bgk_closure::{
    BeyondCritical, Branch, ChapmanEnskog, Closure, ClosureError, ClosureKind, Complex64, Gas,
    Hydrodynamics, Kinetic, Matrix5, Mode, Model, Series, Spectral, Start, riesz,
};
use bgk_reference::{Row, assert_absolute, assert_relative, seeded, table};
use bgk_spectrum::{Ending, Resolvent, Spectrum, count_eigenvalues, spectral_function};
use proptest::prelude::*;

use crate::{assert_matches_row, largest_difference};

const AIR: Model = tenti(1.0, 0.73, 5.05);
const ARGON: Model = Model::Vss { viscosity_exponent: 0.81, scattering_exponent: 1.4 };

const fn tenti(
    internal_heat_capacity: f64,
    bulk_viscosity: f64,
    thermal_conductivity: f64,
) -> Model {
    Model::Tenti { internal_heat_capacity, bulk_viscosity, thermal_conductivity }
}

fn unit(model: Model) -> Gas {
    Gas::new(1.0, model).unwrap()
}

fn polyatomic(row: &Row) -> Gas {
    unit(tenti(row["internal"], row["bulk"], row["conductivity"]))
}

fn spheres(row: &Row) -> Gas {
    unit(if row.text("gas") == "hard-spheres" { Model::HardSpheres } else { ARGON })
}

/// The propagator on (ρ, u, e), with the gas's own e.
fn on_energy(closure: &dyn Closure, k: f64, t: f64) -> Matrix5 {
    let matrix = closure.propagator(k, t).unwrap().on_fields();
    let scales = [1.0, 1.0, 1.0, 1.0, closure.gas().heat_capacity().sqrt()];
    std::array::from_fn(|i| std::array::from_fn(|j| matrix[i][j] * scales[i] / scales[j]))
}

fn assert_eigenvalues(gas: Gas, row: &Row, tolerance: f64) {
    let modes = Spectral::new(gas).at(row["k"]).unwrap();
    let found = [modes.shear, modes.diffusion, modes.acoustic.re, modes.acoustic.im];
    for (got, column) in found.into_iter().zip(["shear", "diffusion", "acoustic_re", "acoustic_im"])
    {
        assert_relative(got, row[column], tolerance, format!("{column} of {row:?}"));
    }
}

#[test]
fn tentis_line_shapes_match_the_tables() {
    for row in table("tenti_scattering").into_iter().chain(table("tenti_scattering_wide")) {
        let s = Kinetic::new(polyatomic(&row)).structure_factor(row["k"], row["omega"]).unwrap();
        assert_relative(s, row["s"], 2e-11, format!("{row:?}"));
    }
}

#[test]
fn tentis_propagators_and_eigenvalues_match_the_tables() {
    for row in table("tenti_kinetic").into_iter().chain(table("tenti_kinetic_wide")) {
        assert_matches_row(
            &on_energy(&Kinetic::new(polyatomic(&row)), row["k"], row["t"]),
            &row,
            2e-12,
        );
    }
    // The table's eigenvalues are good to 1e-14, absolute.
    table("tenti_spectrum").iter().for_each(|row| assert_eigenvalues(polyatomic(row), row, 2e-11));
}

#[test]
fn without_internal_energy_tentis_model_is_shakhovs() {
    let c = 1e-9;
    let shakhov = unit(Model::Shakhov { prandtl: 2.0 / 3.0 });
    let gas = unit(tenti(c, 1e-4, 3.75 + 1.3 * c));
    for (k, t) in [(0.01, 300.0), (0.4, 2.0), (3.0, 1.0)] {
        let [a, b] = [gas, shakhov].map(|gas| Kinetic::new(gas).propagator(k, t).unwrap());
        assert_absolute(a.distance(&b), 0.0, 1e-8, k);
    }
}

#[test]
fn the_boltzmann_operator_matches_its_tables() {
    for row in table("boltzmann_transport") {
        let limit = Spectral::new(spheres(&row)).coefficients(0.0).unwrap();
        assert_absolute(spheres(&row).model().prandtl(), row["prandtl"], 1e-10, "Pr");
        assert_absolute(
            limit.viscosity() / limit.thermal_diffusivity(),
            row["prandtl"],
            1e-9,
            "Pr at k = 0",
        );
    }
    table("boltzmann_spectrum").iter().for_each(|row| assert_eigenvalues(spheres(row), row, 5e-7));
    for row in table("boltzmann_kinetic") {
        assert_matches_row(
            &on_energy(&Kinetic::new(spheres(&row)), row["k"], row["t"]),
            &row,
            5e-6,
        );
    }
    for row in table("boltzmann_scattering") {
        let s = |omega| Kinetic::new(spheres(&row)).structure_factor(row["k"], omega).unwrap();
        crate::assert_on_line_of_spheres(s, &row);
    }
}

#[test]
fn hard_spheres_do_not_ring_or_recur_on_the_way_to_free_flight() {
    let kinetic = Kinetic::new(unit(Model::HardSpheres));
    // These are cosine transforms of a Galerkin solution with no absorption, which has not yet recurred.
    for row in table("boltzmann_scattering_wide") {
        let s = |omega| kinetic.structure_factor(row["k"], omega).unwrap();
        crate::assert_on_line_of_spheres(s, &row);
    }
    for x in (0..100).map(|n| f64::from(n) / 2.0) {
        let gaussian = (-0.5 * x * x).exp();
        let k = 1e12;
        assert_absolute(kinetic.propagator(k, x / k).unwrap().shear(), gaussian, 5e-6, x);
        let s = k * kinetic.structure_factor(k, x * k).unwrap() * std::f64::consts::TAU.sqrt();
        assert_absolute(s, gaussian, 5e-6, x);
    }
}

#[test]
fn the_branches_of_hard_spheres_end_within_their_uncertainty_of_a_finer_cut() {
    let spectrum = Spectrum::new(unit(Model::HardSpheres));
    for (branch, row) in Branch::ALL.into_iter().zip(table("boltzmann_critical")) {
        let end = spectrum.end(branch);
        let uncertainty = spectrum.uncertainty(branch).unwrap();
        assert_eq!(
            (end.ending, branch.to_string()),
            (Ending::EssentialSpectrum, row.text("branch").to_owned())
        );
        assert_absolute(end.eigenvalue.re, -0.898, 1e-4, "ν(0)");
        assert_absolute(end.k, row["k"], uncertainty, branch);
        assert!(uncertainty < 2e-4, "{uncertainty}");
    }
    assert_eq!(Spectrum::new(unit(AIR)).uncertainty(Branch::Shear), None);
}

#[test]
fn late_on_the_kinetic_solution_is_its_slow_part() {
    for (model, tolerance) in [(AIR, 1e-7), (Model::HardSpheres, 3e-6), (ARGON, 3e-6)] {
        let kinetic = Kinetic::new(unit(model));
        let slow = Spectral::new(unit(model)).with_start(Start::Equilibrium);
        for k in [1e-3, 0.05, 0.2, 0.5] {
            let [a, b] = [&kinetic as &dyn Closure, &slow]
                .map(|closure| closure.propagator(k, 39.0 / (1.0 + k)).unwrap());
            let entries = |p: &bgk_closure::Propagator| {
                [p.longitudinal.as_flattened(), &p.transverse].concat()
            };
            for (a, b) in entries(&a).into_iter().zip(entries(&b)) {
                assert_absolute(a, b, tolerance, format!("{model} at {k}"));
            }
        }
    }
}

#[test]
fn navier_stokes_is_the_start_of_the_exact_closure() {
    for model in [AIR, tenti(2.5, 30.0, 7.0), Model::HardSpheres] {
        let gas = unit(model);
        let k = 1e-6;
        let exact = Spectral::new(gas);
        let fluid = ChapmanEnskog::navier_stokes(gas);
        let [a, b] =
            [&exact as &dyn Hydrodynamics, &fluid].map(|closure| closure.coefficients(k).unwrap());
        for j in [0, 1, 2, 4, 5] {
            assert_relative(a.c()[j], b.c()[j], 1e-6, format!("c{} of {model}", j + 1));
        }
        let c4 = [1e-9, 1e-6, 2e-4].map(|k: f64| exact.coefficients(k).unwrap().c()[3] / k.powi(4));
        c4.iter().for_each(|got| assert_relative(*got, c4[2], 1e-2, "c₄/k⁴"));
        let [a, b] =
            [&exact as &dyn Closure, &fluid].map(|closure| closure.propagator(k, 1e6).unwrap());
        assert_absolute(a.distance(&b), 0.0, 1e-8, model);
        assert_relative(a.longitudinal[3][1], b.longitudinal[3][1], 1e-3, "the traceless stress");
    }
    // Stokes and Kirchhoff's damping, with γ = 7/5.
    let sound = Spectral::new(unit(AIR)).at(1e-7).unwrap().acoustic;
    assert_relative(sound.re, -0.5e-14 * (4.0 / 3.0 + 0.73 + 0.4 * 5.05 / 3.5), 1e-11, "damping");
    assert_relative(sound.im, 1e-7 * 1.4f64.sqrt(), 1e-12, "speed");
}

#[test]
fn the_generator_has_the_eigenvalues_and_the_projections_agree() {
    for model in [AIR, Model::HardSpheres] {
        let gas = unit(model);
        let k = 0.35;
        let exact = Spectral::new(gas);
        let spectrum = Spectrum::new(gas);
        let a = exact.generator([k, 0.0, 0.0]).unwrap();
        let modes = exact.at(k).unwrap();
        let h = exact.eigenbasis(k).unwrap().matrix([1.0, 0.0, 0.0]);
        for (column, lambda) in [modes.diffusion.into(), modes.acoustic].into_iter().enumerate() {
            for (row, entries) in a.iter().zip(h) {
                let image: Complex64 = (0..5).map(|j| row[j] * h[j][column]).sum();
                assert_absolute((image - lambda * entries[column]).norm(), 0.0, 1e-9, model);
            }
        }
        let projection = on_energy(&exact.with_start(Start::Equilibrium), k, 0.0);
        for found in [riesz::by_residues, riesz::by_contour]
            .map(|method| method(&spectrum, [k, 0.0, 0.0], &Mode::ALL).unwrap())
        {
            assert_absolute(largest_difference(&found, &projection), 0.0, 1e-9, model);
        }
    }
}

#[test]
fn tentis_spectral_function_counts_its_eigenvalues() {
    // Five are hydrodynamic. The energies have one more, and each of the two fluxes three.
    let air = unit(AIR);
    assert_eq!([0.01, 5.0].map(|k| count_eigenvalues(air, k).unwrap()), [12, 0]);
    assert_absolute(
        (spectral_function(air, 0.7, Complex64::new(3e7, 1e7)).unwrap() + 1.0).norm(),
        0.0,
        1e-6,
        "at infinity",
    );
    assert!(spectral_function(unit(ARGON), 0.7, Complex64::ONE).is_err());
}

#[test]
fn a_closure_that_a_gas_lacks_is_an_error() {
    for model in [AIR, Model::HardSpheres] {
        let gas = unit(model);
        let mut existing = Vec::new();
        for kind in ClosureKind::ALL {
            let closure = kind.build(gas, kind.default_start(), BeyondCritical::Truncate);
            assert_eq!(closure.propagator(0.1, 1.0).err(), kind.check(gas).err());
            existing.extend(kind.check(gas).map(|()| kind.name()));
        }
        let message = ClosureKind::R13.check(gas).unwrap_err().to_string();
        assert!(
            existing.len() == 4 && existing.iter().all(|name| message.contains(name)),
            "{message}"
        );
        assert_eq!(Series::new(model, 4), Err(ClosureError::BgkFamily(model)));
    }
}

fn any_polyatomic() -> impl Strategy<Value = Gas> {
    (-3.0..1.3f64, -2.0..4.0f64, 0.4..2.0f64).prop_filter_map(
        "no positive rates",
        |(c, bulk, share)| {
            let c = 10f64.powf(c);
            Gas::new(1.0, tenti(c, 10f64.powf(bulk), 3.75 + share * c)).ok()
        },
    )
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_fast_line_shape_is_the_resolvents(gas in any_polyatomic(), y in -2.0..3.0f64, x in 0.0..12.0f64) {
        let kappa = 10f64.powf(-y) / 2f64.sqrt();
        let mut line: Vec<f64> = (0..150).map(|n| x * kappa * f64::from(n - 20) / 129.0).collect();
        let omega = line[149];
        let kinetic = Kinetic::new(gas);
        kinetic.structure_factors(kappa, &mut line).unwrap();
        prop_assert_eq!(line[149], kinetic.structure_factor(kappa, omega).unwrap());
        let block = gas.model().operator().longitudinal(gas.knudsen(kappa).unwrap(), Complex64::new(0.0, omega), true);
        let [_, w, temperature, stress, heat] = block.adjugate.map(|row| row[0] / block.determinant);
        let want = kappa * (temperature.conj() * heat - w.conj() * stress).re / std::f64::consts::PI;
        assert_relative(line[149], want, 2e-11, format!("{gas:?} at {kappa} and {x}"));
    }

    #[test]
    fn the_kinetic_solution_does_not_jump_where_its_method_changes(gas in any_polyatomic(), kappa in -3.0..0.5f64) {
        let kappa = 10f64.powf(kappa);
        let kinetic = Kinetic::new(gas);
        let [flux, slowest] = gas.model().operator().slowest_rates();
        for t in [100.0, 80.0 / kappa, 50.0 / slowest, 80.0 / (flux + kappa.min(kappa * kappa))] {
            let [before, after] = [1.0 - 1e-15, 1.0 + 1e-15].map(|side| kinetic.propagator(kappa, side * t).unwrap());
            assert_absolute(before.distance(&after), 0.0, 1e-11, format!("{gas:?} at {kappa} and {t}"));
        }
    }

    #[test]
    fn every_polyatomic_gas_has_its_modes_up_to_its_end(gas in any_polyatomic(), share in 0.0..1.0f64) {
        let exact = Spectral::new(gas);
        let operator = gas.model().operator();
        let endings = Branch::ALL.map(|branch| Spectrum::new(gas).end(branch).ending);
        prop_assert!(!endings.contains(&Ending::NotConverged) && endings[2] == Ending::EssentialSpectrum, "{endings:?}");
        for k in [share, share.powi(6)].map(|share| share * exact.critical_wave_number()) {
            let modes = exact.at(k).unwrap();
            prop_assert!(modes.diffusion <= 0.0 && modes.acoustic.re <= 0.0 && modes.acoustic.im >= k);
            let block = Resolvent::of(&operator, gas.knudsen(k).unwrap(), modes.diffusion.into()).longitudinal();
            prop_assert!((block.determinant / block.derivative).norm() <= 1e-9 * modes.diffusion.abs());
            prop_assert!(Kinetic::new(gas).propagator(k, 500.0).is_ok());
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn every_soft_sphere_follows_its_branches_to_the_essential_spectrum(omega in 0.5..=1.0, alpha in 1.0..=2.5) {
        let spectrum = Spectrum::new(unit(Model::Vss { viscosity_exponent: omega, scattering_exponent: alpha }));
        for branch in Branch::ALL {
            prop_assert_eq!(spectrum.end(branch).ending, Ending::EssentialSpectrum);
            let uncertainty = spectrum.uncertainty(branch);
            prop_assert!(uncertainty.is_some_and(|k| k > 0.0 && k < 3e-4), "{uncertainty:?}");
        }
    }
}
