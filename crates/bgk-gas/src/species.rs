//! The gases that are known by name.

use std::ops::RangeInclusive;

/// A gas whose molar mass and viscosity are known.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "kebab-case")
)]
#[non_exhaustive]
pub enum Species {
    /// He.
    Helium,
    /// Ne.
    Neon,
    /// Ar.
    Argon,
    /// Kr.
    Krypton,
    /// Xe.
    Xenon,
}

/// The name, the standard atomic weight in kg/mol, and A to D of ln(μ/µP) = A ln T + B/T + C/T² + D.
/// The coefficients are those for 200 to 1000 K in the transport library of NASA's CEA 3.3.4.
const PROPERTIES: [(&str, f64, [f64; 4]); 5] = [
    ("helium", 4.002602e-3, [0.75015944, 35.763243, -2212.1291, 0.92126352]),
    ("neon", 20.1797e-3, [0.68398511, 18.732366, -2366.3189, 1.8284755]),
    ("argon", 39.948e-3, [0.61205763, -67.714354, 190.4066, 2.1588272]),
    ("krypton", 83.798e-3, [0.58597795, -129.24832, 4749.5759, 2.579365]),
    ("xenon", 131.293e-3, [0.57988418, -188.06666, 10508.723, 2.6502107]),
];

impl Species {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Helium, Self::Neon, Self::Argon, Self::Krypton, Self::Xenon];

    /// The name, such as `argon`.
    pub fn name(self) -> &'static str {
        PROPERTIES[self as usize].0
    }

    /// In kg/mol.
    pub fn molar_mass(self) -> f64 {
        PROPERTIES[self as usize].1
    }

    /// The temperatures, in K, at which the viscosity is known.
    pub fn temperatures(self) -> RangeInclusive<f64> {
        200.0..=1000.0
    }

    /// The viscosity of the dilute gas in Pa s, at one of [`Self::temperatures`].
    pub fn viscosity(self, temperature: f64) -> Option<f64> {
        let [a, b, c, d] = PROPERTIES[self as usize].2;
        let micropoise = (a * temperature.ln() + (b + c / temperature) / temperature + d).exp();
        // The libraries of two hosts may differ in the last bit, and a run's fingerprint must not.
        self.temperatures().contains(&temperature).then(|| (micropoise * 1e6).round() / 1e13)
    }
}
