//! Colours of series and of maps.

use std::f64::consts::TAU;
use std::fmt;

/// An sRGB colour. It displays as `#rrggbb`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Color(pub(crate) [u8; 3]);

/// M. Petroff's ten-colour cycle, which stays distinct under the common colour-vision deficiencies.
pub const PALETTE: [u32; 10] = [
    0x3f90da, 0xffa90e, 0xbd1f01, 0x94a4a2, 0x832db6, 0xa96b59, 0xe76300, 0xb9ac70, 0x717581,
    0x92dadd,
];

impl Color {
    /// Black.
    pub const BLACK: Self = Self::rgb(0, 0, 0);
    /// White, for lines over a dark map.
    pub const WHITE: Self = Self::rgb(255, 255, 255);
    /// The palette's red.
    pub const RED: Self = Self::series(2);
    /// The grey of a cell that has no value.
    pub(crate) const MISSING: Self = Self::rgb(200, 200, 200);

    /// The colour with these channels.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self([red, green, blue])
    }

    /// The colour that a plot gives to its series number `index`. It repeats after ten.
    pub const fn series(index: usize) -> Self {
        let [_, red, green, blue] = PALETTE[index % PALETTE.len()].to_be_bytes();
        Self::rgb(red, green, blue)
    }

    /// A circle of hues, with red at half a `turn`, where a portrait has its positive values.
    pub(crate) fn wheel(lightness: f64, radius: f64, turn: f64) -> Self {
        let (sin, cos) = ((turn - 0.5) * TAU + 0.5).sin_cos();
        // sRGB has little room for cyan. A centred circle would be clipped there, leaving false edges.
        Self::oklab(lightness, radius * (cos + 0.25), radius * sin)
    }

    /// Converts from Oklab, a perceptually uniform colour space: to the cone responses (l, m, s), then to linear sRGB,
    /// and then through sRGB's transfer function.
    fn oklab(lightness: f64, a: f64, b: f64) -> Self {
        const CONES: [[f64; 2]; 3] =
            [[0.396338, 0.215804], [-0.105561, -0.063854], [-0.089484, -1.291486]];
        const CHANNELS: [[f64; 3]; 3] = [
            [4.076742, -3.307712, 0.230970],
            [-1.268438, 2.609757, -0.341319],
            [-0.004196, -0.703419, 1.707615],
        ];
        let [l, m, s] = CONES.map(|[p, q]| (lightness + p * a + q * b).powi(3));
        Self(CHANNELS.map(|[p, q, r]| {
            let light = (p * l + q * m + r * s).clamp(0.0, 1.0);
            let coded = if light < 0.0031308 {
                12.92 * light
            } else {
                1.055 * light.powf(1.0 / 2.4) - 0.055
            };
            (255.0 * coded).round() as u8
        }))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// How a heat map turns values into colours.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ColorMap {
    /// Viridis, dark to light, for magnitudes.
    #[default]
    Sequential,
    /// Magma reversed, pale to dark, for quantities such as errors, where small is unremarkable.
    Heat,
    /// Blue through white to red, for signed values. An automatic range is centred on zero.
    Diverging,
    /// A circle of hues, for angles.
    Cyclic,
}

impl ColorMap {
    /// The colour at `fraction` of the way along the map, from 0 to 1.
    pub fn at(self, fraction: f64) -> Color {
        if fraction.is_nan() {
            return Color::MISSING;
        }
        // Finer steps cannot be seen, and would only make the PNG larger.
        let fraction = (fraction.clamp(0.0, 1.0) * 256.0).round() / 256.0;
        let color = match self {
            Self::Sequential => colorous::VIRIDIS.eval_continuous(fraction),
            Self::Heat => colorous::MAGMA.eval_continuous(1.0 - fraction),
            Self::Diverging => colorous::RED_BLUE.eval_continuous(1.0 - fraction),
            Self::Cyclic => {
                // Lightness peaks at yellow, so that hue is not the only cue.
                let lightness = 0.7 + 0.16 * ((fraction - 0.71) * TAU).cos();
                return Color::wheel(lightness, 0.125, fraction);
            }
        };
        Color(color.as_array())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cyclic_map_closes() {
        assert_eq!(ColorMap::Cyclic.at(0.0), ColorMap::Cyclic.at(1.0));
    }

    #[test]
    fn oklab_gives_the_srgb_primaries() {
        assert_eq!(Color::oklab(1.0, 0.0, 0.0), Color::WHITE);
        assert_eq!(Color::oklab(0.62796, 0.22486, 0.12585), Color::rgb(255, 0, 0));
        assert_eq!(Color::oklab(0.45201, -0.03246, -0.31153), Color::rgb(0, 0, 255));
    }
}
