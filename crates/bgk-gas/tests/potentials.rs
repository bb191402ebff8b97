//! Gases with a pair potential, against the reference tables, measurements and exact cases.

use std::f64::consts::PI;

use bgk_gas::{
    Composition, CompositionError, Description, Potential, RealGas, RealGasError, Species,
};
use bgk_reference::{Row, assert_absolute, assert_relative, seeded, table};
use bgk_spectrum::{
    Atoms, Branches, Constituent, CrossSections, Ending, Forces, Knudsen, Observable,
};
use proptest::prelude::*;
use rayon::prelude::*;

const SYMBOLS: [&str; 5] = ["He", "Ne", "Ar", "Kr", "Xe"];
const BOLTZMANN: f64 = 1.380649e-23;
const DALTON: f64 = 1.660_539_068_92e-27;

/// `names` is like `He-Ar`.
fn noble(names: &str, fractions: &[f64], temperature: f64, pressure: f64) -> RealGas {
    let species = |symbol| Species::ALL[SYMBOLS.iter().position(|known| *known == symbol).unwrap()];
    let parts = Vec::from_iter(names.split('-').map(species).zip(fractions.iter().copied()));
    let potential = Potential::Noble(Composition::new(&parts).unwrap());
    Description::of_potential(potential, temperature, pressure).resolve().unwrap()
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(' ').map(|word| word.parse().unwrap()).collect()
}

/// The rows of a table and of its wide form, each with its gas at 1 Pa. Those of hard spheres are left out.
fn mixtures(name: &str) -> Vec<(Row, RealGas)> {
    let usual = table(name).into_iter().map(|row| (vec![row["helium"], 1.0 - row["helium"]], row));
    let wide =
        table(&format!("{name}_wide")).into_iter().map(|row| (numbers(row.text("fractions")), row));
    let rows = usual.chain(wide).filter(|(_, row)| !row.text("gas").starts_with("hard"));
    let with_gas = |(fractions, row): (Vec<f64>, Row)| {
        let gas = noble(row.text("gas"), &fractions, row["temperature"], 1.0);
        (row, gas)
    };
    rows.map(with_gas).collect()
}

#[test]
fn pure_gases_have_the_transport_of_the_reference() {
    for row in table("potential_transport") {
        let gas = if row.text("gas").starts_with("lennard-jones") {
            let potential = Potential::LennardJones { well_depth: 120.0, diameter: 3.4e-10 };
            let mut description = Description::of_potential(potential, row["temperature"], 1.0);
            description.molar_mass = Some(0.04);
            description.resolve().unwrap()
        } else {
            noble(row.text("gas"), &[1.0], row["temperature"], 1.0)
        };
        let transport = gas.transport().unwrap();
        let what = format!("{row:?}");
        assert_relative(gas.viscosity(), row["viscosity"], 2e-7, &what);
        assert_relative(transport.thermal_conductivity, row["conductivity"], 2e-7, &what);
        assert_relative(transport.diffusion[(0, 0)], row["pressure_times_diffusion"], 2e-7, &what);
    }
}

#[test]
fn mixtures_have_the_transport_of_the_reference() {
    for (row, gas) in mixtures("mixture_transport") {
        let transport = gas.transport().unwrap();
        let last = transport.diffusion.ncols() - 1;
        let thermal =
            transport.thermal_diffusion_factor.unwrap_or(transport.thermal_diffusion_ratios[last]);
        let what = format!("{row:?}");
        assert_relative(gas.viscosity(), row["viscosity"], 1e-6, &what);
        assert_relative(transport.thermal_conductivity, row["conductivity"], 2e-6, &what);
        assert_relative(
            transport.diffusion[(0, last)],
            row["pressure_times_diffusion"],
            2e-6,
            &what,
        );
        let want = row["thermal_diffusion_factor"];
        assert_absolute(thermal, want, (1e-5 * want.abs()).max(1e-12), &what);
    }
}

/// The recommended values of Berg and Moldover (2012), in µPa s.
#[test]
fn the_viscosities_are_within_a_sixth_of_a_percent_of_the_best_measurements() {
    for (symbol, measured) in SYMBOLS.into_iter().zip([19.8253, 31.7088, 22.5666, 25.3062, 23.0183])
    {
        assert_relative(
            1e6 * noble(symbol, &[1.0], 298.15, 1e5).viscosity(),
            measured,
            1.5e-3,
            symbol,
        );
    }
}

/// The correlations of Marrero and Mason (1972), in cm²/s at 300 K and 1 atm. They give an uncertainty of 1 %.
#[test]
fn every_unlike_pair_diffuses_as_measured() {
    #[rustfmt::skip]
    let measured = [
        ("He-Ne", 1.1079, 0.01), ("He-Ar", 0.7560, 0.02), ("He-Kr", 0.6553, 0.015), ("He-Xe", 0.5611, 0.02), ("Ne-Ar", 0.3250, 0.01),
        ("Ne-Kr", 0.2647, 0.01), ("Ne-Xe", 0.2231, 0.01), ("Ar-Kr", 0.1398, 0.01), ("Ar-Xe", 0.1144, 0.01), ("Kr-Xe", 0.0767, 0.01),
    ];
    for (pair, diffusion, tolerance) in measured {
        let transport = noble(pair, &[0.5, 0.5], 300.0, 101_325.0).transport().unwrap();
        assert_relative(1e4 * transport.diffusion[(0, 1)], diffusion, tolerance, pair);
    }
}

/// Measurements at 308.15 K in mW/(m K), extrapolated to zero pressure, which is uncertain by up to 1 %.
#[test]
fn argon_with_krypton_conducts_as_measured() {
    for (argon, measured) in [(0.0, 9.70), (0.4088, 12.51), (0.7059, 15.03), (1.0, 18.20)] {
        let transport = noble("Ar-Kr", &[argon, 1.0 - argon], 308.15, 1e5).transport().unwrap();
        assert_relative(1e3 * transport.thermal_conductivity, measured, 0.017, argon);
    }
}

#[test]
fn the_slow_eigenvalues_are_those_of_the_reference() {
    mixtures("mixture_spectrum").into_par_iter().for_each(|(row, gas)| {
        let branches = Branches::new(&gas.atoms().unwrap().operator());
        let values = Vec::from_iter(
            branches.all().iter().map(|branch| branch.eigenvalue(row["k"]).unwrap()),
        );
        let got = [values[0].re, values[1].re, values[2].re, values[3].re, values[3].im];
        for (got, column) in got.into_iter().zip([
            "shear",
            "diffusion_slow",
            "diffusion_fast",
            "acoustic_re",
            "acoustic_im",
        ]) {
            assert_relative(got, row[column], 1e-5, format!("{column} in {row:?}"));
        }
    });
}

#[test]
fn the_line_shapes_are_those_of_the_reference() {
    let mut peak = f64::NAN;
    for (index, (row, gas)) in mixtures("mixture_scattering").into_iter().enumerate() {
        let mut composition = gas.potential().unwrap().composition().unwrap();
        let mut tolerance = 2e-5;
        if index >= table("mixture_scattering").len() {
            composition = composition.with_polarizabilities(&numbers(row.text("weights"))).unwrap();
            // Helium alone, among xenon, is the slowest case to converge. The manual states this limit.
            tolerance = if row.text("weights") == "1 0" { 4e-4 } else { tolerance };
        }
        let gas = Description::of_potential(Potential::Noble(composition), row["temperature"], 1.0);
        let model = gas.resolve().unwrap().atoms().unwrap();
        let observable = model.observable();
        let mut value = [row["omega"]];
        model
            .operator()
            .fluctuations(&observable, Knudsen::new(row["k"]).unwrap(), &mut value)
            .unwrap();
        peak = if row["omega"] == 0.0 { row["s"] } else { peak };
        assert_absolute(value[0] / PI, row["s"], tolerance * peak, format!("{row:?}"));
    }
}

#[test]
fn a_gas_mixed_with_itself_has_the_branches_and_the_line_of_the_pure_gas() {
    let [pure, mixed] = [noble("Ar", &[1.0], 300.0, 1.0), noble("Ar-Ar", &[0.3, 0.7], 300.0, 1.0)];
    let [pure, mixed] = [pure, mixed].map(|gas| gas.atoms().unwrap().operator());
    let [of_pure, of_mixed] = [&pure, &mixed].map(|operator| Branches::new(operator));
    // Heat diffuses faster than a tracer in long waves, and more slowly in short ones.
    for (k, heat) in [(1e-7, 2), (0.05, 2), (0.6, 1)] {
        for (one, other) in of_pure.all().iter().zip([0, heat, 3]) {
            let [want, got] =
                [one, &of_mixed.all()[other]].map(|branch| branch.eigenvalue(k).unwrap());
            assert_relative(got.re, want.re, 1e-6, k);
            assert_relative(got.im, want.im, 1e-6, k);
        }
    }
    for (one, other) in of_pure.all().iter().zip([0, 1, 3]) {
        let other = &of_mixed.all()[other];
        assert_eq!([one.end().ending, other.end().ending], [Ending::SpectralGap; 2]);
        assert_absolute(other.end().k, one.end().k, other.uncertainty().unwrap(), "the end");
        assert!(other.uncertainty().unwrap() < 2e-4);
    }
    for kappa in [1e-6, 0.1, 3.0, 1e6] {
        let [want, got] = [&pure, &mixed].map(|operator| {
            let mut values = [0.0, 0.5, 1.29, 3.0].map(|speed| speed * kappa);
            operator
                .fluctuations(&Observable::default(), Knudsen::new(kappa).unwrap(), &mut values)
                .unwrap();
            values
        });
        for (got, wanted) in got.into_iter().zip(want) {
            assert_absolute(got, wanted, 1e-5 * wanted + 1e-6 * want[0].min(1.0 / kappa), kappa);
        }
    }
}

/// Scattering that is isotropic, with a cross section that goes like a power of the energy.
struct PowerLaw {
    area: f64,
    power: f64,
}

impl CrossSections for PowerLaw {
    fn fill(&self, energy: f64, sections: &mut [f64]) {
        sections.fill(self.area * energy.powf(self.power));
        sections[0] = 0.0;
    }

    fn orbiting_energy(&self) -> Option<f64> {
        None
    }
}

fn binary(forces: &'static Forces, first: f64, temperature: f64) -> Atoms {
    Atoms::new(
        forces,
        temperature,
        &[Constituent::new(0, first, 1.0), Constituent::new(1, 1.0 - first, 1.0)],
    )
    .unwrap()
}

#[test]
fn a_mixture_of_hard_spheres_has_the_transport_of_the_reference() {
    const fn sphere(diameter: f64) -> PowerLaw {
        PowerLaw { area: PI * diameter * diameter, power: 0.0 }
    }
    static PAIRS: [PowerLaw; 3] = [sphere(2.2e-10), sphere(3.55e-10), sphere(4.9e-10)];
    static SPHERES: Forces =
        Forces::new("spheres", &[4.002602 * DALTON, 131.293 * DALTON], |[a, b]| &PAIRS[a + b]);
    for row in table("mixture_transport").iter().filter(|row| row.text("gas").starts_with("hard")) {
        let energy = BOLTZMANN * row["temperature"];
        let transport = binary(&SPHERES, row["helium"], energy).transport();
        // The reference has a higher degree, and `change` is how far ours may be from it.
        let tolerance = 2.0 * row["change"];
        assert_relative(transport.viscosity, row["viscosity"], tolerance, "μ");
        assert_relative(BOLTZMANN * transport.conductivity, row["conductivity"], tolerance, "κ");
        assert_relative(
            energy * transport.diffusion[(0, 1)],
            row["pressure_times_diffusion"],
            tolerance,
            "D",
        );
    }
}

/// Maxwell's molecules collide at a rate ν = nQg that does not depend on their speed. Their momentum and their stress then
/// obey closed equations: D = T/(m ν) with the reduced mass m, nothing separates in the heat, and one gas has μ = 2p/ν.
#[test]
fn maxwell_molecules_have_their_exact_coefficients() {
    static MAXWELL: Forces =
        Forces::new("maxwell", &[1.0, 7.0], |_| &PowerLaw { area: 1.0, power: -0.5 });
    let temperature = 1.7;
    let rate = |reduced_mass: f64| (2.0 / reduced_mass).sqrt();
    let transport = binary(&MAXWELL, 0.2, temperature).transport();
    assert_relative(transport.diffusion[(0, 1)], temperature / (0.875 * rate(0.875)), 1e-9, "D");
    assert_absolute(transport.thermal_diffusion_ratios[0], 0.0, 1e-9, "k");
    let pure =
        Atoms::new(&MAXWELL, temperature, &[Constituent::new(0, 1.0, 1.0)]).unwrap().transport();
    assert_relative(pure.viscosity, 2.0 * temperature / rate(0.5), 1e-9, "μ");
    assert_relative(pure.prandtl, 2.0 / 3.0, 1e-9, "Pr");
}

#[test]
fn a_fraction_of_zero_leaves_the_other_species_and_the_diffusion_of_a_trace() {
    let [pure, absent, trace] =
        [("Xe", &[1.0][..]), ("He-Xe", &[0.0, 1.0]), ("He-Xe", &[1e-8, 1.0 - 1e-8])]
            .map(|(names, x)| noble(names, x, 300.0, 1e5));
    assert_eq!((absent.viscosity(), absent.atoms()), (pure.viscosity(), pure.atoms()));
    let [pure, absent, trace] = [pure, absent, trace].map(|gas| gas.transport().unwrap());
    assert_relative(absent.thermal_conductivity, pure.thermal_conductivity, 1e-7, "κ");
    assert_relative(absent.diffusion[(0, 1)], trace.diffusion[(0, 1)], 1e-7, "D");
    assert_relative(
        absent.thermal_diffusion_factor.unwrap(),
        trace.thermal_diffusion_factor.unwrap(),
        1e-7,
        "α",
    );
}

#[test]
fn an_isotope_has_the_forces_of_its_element() {
    let mut light = Description::of_potential(
        Potential::Noble(Composition::pure(Species::Helium).unwrap()),
        300.0,
        1e5,
    );
    let usual = light.resolve().unwrap();
    light.molar_mass = Some(0.75 * usual.molar_mass());
    assert_relative(
        light.resolve().unwrap().viscosity(),
        0.75f64.sqrt() * usual.viscosity(),
        1e-14,
        "μ",
    );
}

#[test]
fn what_is_no_mixture_is_refused() {
    use Species::{Air, Argon, Helium};
    assert_eq!(Composition::new(&[]), Err(CompositionError::Count(0)));
    assert_eq!(Composition::new(&[(Argon, 1.0 / 6.0); 6]), Err(CompositionError::Count(6)));
    assert_eq!(
        Composition::new(&[(Helium, 0.5), (Air, 0.5)]),
        Err(CompositionError::NotNoble(Air))
    );
    assert_eq!(Composition::new(&[(Helium, 0.25), (Argon, 0.5)]), Err(CompositionError::Sum(0.75)));
    assert_eq!(
        Composition::new(&[(Helium, -0.5), (Argon, 1.5)]),
        Err(CompositionError::Fraction(Helium, -0.5))
    );
    assert!(Composition::new(&[(Helium, f64::NAN), (Argon, 1.0)]).is_err());
    let argon = Composition::new(&[(Helium, 0.0), (Argon, 1.0)]).unwrap();
    assert!(
        argon.with_polarizabilities(&[1.0, 0.0]).is_err()
            && argon.with_polarizabilities(&[1.0]).is_err()
    );
    let cold = Description::of_potential(Potential::Noble(argon), 19.0, 1.0).resolve();
    assert!(matches!(cold, Err(RealGasError::OutsidePotential { .. })));
}

#[test]
fn cold_helium_is_warned_of_where_quantum_effects_pass_half_a_percent() {
    let doubts = |fractions: [f64; 2], temperature| {
        let composition =
            Composition::new(&[(Species::Helium, fractions[0]), (Species::Argon, fractions[1])])
                .unwrap();
        let gas = Description::of_potential(Potential::Noble(composition), temperature, 1.0);
        gas.doubts(gas.resolve().unwrap().atoms().unwrap()).len()
    };
    assert_eq!([150.0, 160.0].map(|temperature| doubts([1.0, 0.0], temperature)), [1, 0]);
    assert_eq!([220.0, 240.0].map(|temperature| doubts([0.5, 0.5], temperature)), [1, 0]);
    assert_eq!(doubts([0.0, 1.0], 100.0), 0);
    // So is a gas that is hotter than the energies of its unlike pair.
    assert_eq!([[0.5, 0.5], [1.0, 0.0]].map(|fractions| doubts(fractions, 3000.0)), [1, 0]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_order_of_two_species_only_turns_the_sign_of_their_thermal_diffusion(
        a in 0..5usize, b in 0..5usize, fraction in 0.001..0.999f64, temperature in 150.0..400.0f64,
    ) {
        let one = noble(&[SYMBOLS[a], SYMBOLS[b]].join("-"), &[fraction, 1.0 - fraction], temperature, 1e3);
        let other = noble(&[SYMBOLS[b], SYMBOLS[a]].join("-"), &[1.0 - fraction, fraction], temperature, 1e3);
        assert_relative(other.viscosity(), one.viscosity(), 1e-11, "μ");
        let [one, other] = [one, other].map(|gas| gas.transport().unwrap());
        assert_relative(other.thermal_conductivity, one.thermal_conductivity, 1e-11, "κ");
        assert_relative(other.diffusion[(0, 1)], one.diffusion[(1, 0)], 1e-10, "D");
        let [first, second] = [one, other].map(|transport| transport.thermal_diffusion_factor.unwrap());
        assert_absolute(second, -first, 1e-9, "α");
        // The heavier species gathers in the cold.
        prop_assert!(a == b || (first > 0.0) == (a < b));
    }
}
