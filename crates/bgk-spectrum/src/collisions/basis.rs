//! The functions that a distribution is expanded in, and those among them that collisions conserve.
//!
//! Species a has the mole fraction xₐ, the mass mₐ and the distribution fₐ = nₐ Mₐ (1 + hₐ), where Mₐ is its
//! Maxwellian. √xₐ hₐ is expanded in the orthonormal Burnett functions of c = √mₐ v,
//!
//! ```text
//! ψₙₗ ∝ cˡ Lₙ^(l+½)(c²/2) Yₗ
//! ```
//!
//! and, if its molecules have internal energy, in those functions times that energy. Collisions couple only
//! functions of one angular order l.

use faer::{Col, Mat};

/// One species of a gas.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Component {
    /// Its mole fraction xₐ.
    pub fraction: f64,
    /// The mass mₐ of a molecule, over the mean mass of the gas.
    pub mass: f64,
    /// The heat capacity of a molecule's internal motion, over k_B.
    pub internal_heat_capacity: f64,
}

impl Component {
    /// A monatomic species of this mole `fraction`, whose `mass` is in units of the gas's mean mass.
    pub const fn new(fraction: f64, mass: f64) -> Self {
        Self { fraction, mass, internal_heat_capacity: 0.0 }
    }

    /// √(k_B T/mₐ), over that of the mean mass.
    pub fn thermal_speed(&self) -> f64 {
        self.mass.sqrt().recip()
    }
}

/// One of the two sets of moments that evolve by themselves, for a wave vector along x.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sector {
    /// What is the same in all directions across x. Its conserved moments are each species' density over √xₐ,
    /// then i u_x, and then the energy √c_v T. Each density is over that of the whole gas.
    Longitudinal,
    /// v_y times such a function. Its one conserved moment is u_y.
    Transverse,
}

impl Sector {
    /// The azimuthal number m of its spherical harmonics, which is also their least l.
    pub fn azimuthal_number(self) -> usize {
        usize::from(self == Self::Transverse)
    }
}

/// One function of the basis, for an angular order l that is known from elsewhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisFunction {
    /// The number of its species.
    pub species: usize,
    /// The degree of its Laguerre polynomial.
    pub n: usize,
    /// Whether it has the internal energy as a factor.
    pub is_internal: bool,
}

impl BasisFunction {
    /// Its degree in the velocity, 2n + l. The internal energy counts as 2, as the kinetic energy does.
    pub fn degree(self, l: usize) -> usize {
        2 * (self.n + usize::from(self.is_internal)) + l
    }
}

/// The functions of the order `l` up to `degree`. They come by rising degree, so that the basis of a lower
/// degree is the beginning of this one.
pub(crate) fn basis(species: &[Component], degree: usize, l: usize) -> Vec<BasisFunction> {
    let mut functions = Vec::new();
    for n in (0..).take_while(|n| 2 * n + l <= degree) {
        for (number, component) in species.iter().enumerate() {
            functions.push(BasisFunction { species: number, n, is_internal: false });
            if n > 0 && component.internal_heat_capacity > 0.0 {
                functions.push(BasisFunction { species: number, n: n - 1, is_internal: true });
            }
        }
    }
    functions
}

/// c_v over k_B, for each molecule of the gas.
pub(crate) fn heat_capacity(species: &[Component]) -> f64 {
    1.5 + species
        .iter()
        .map(|component| component.fraction * component.internal_heat_capacity)
        .sum::<f64>()
}

/// What collisions conserve among the functions of the order `l`, as orthonormal columns. For l = 0 those are
/// the density of each species and then the energy, and for l = 1 the momentum.
pub(crate) fn conserved_vectors(species: &[Component], degree: usize, l: usize) -> Mat<f64> {
    let functions = basis(species, degree, l);
    let count = [species.len() + 1, 1].get(l).copied().unwrap_or(0);
    let energy = species.len();
    let heat_capacity = heat_capacity(species);
    let mut vectors = Mat::zeros(functions.len(), count);
    for (row, function) in functions.iter().enumerate() {
        let Component { fraction, mass, internal_heat_capacity } = species[function.species];
        let share_of_energy = |capacity: f64| (fraction * capacity / heat_capacity).sqrt();
        match (l, function.n, function.is_internal) {
            (0, 0, false) => vectors[(row, function.species)] = 1.0,
            // The first Laguerre polynomial falls with the energy.
            (0, 1, false) => vectors[(row, energy)] = -share_of_energy(1.5),
            (0, 0, true) => vectors[(row, energy)] = share_of_energy(internal_heat_capacity),
            (1, 0, false) => vectors[(row, 0)] = (fraction * mass).sqrt(),
            _ => {}
        }
    }
    vectors
}

/// The pressure ρ + T, as a row on the conserved moments of [`Sector::Longitudinal`].
pub(crate) fn pressure_vector(species: &[Component]) -> Col<f64> {
    let densities = species.iter().map(|component| component.fraction.sqrt());
    densities.chain([0.0, heat_capacity(species).sqrt().recip()]).collect()
}
