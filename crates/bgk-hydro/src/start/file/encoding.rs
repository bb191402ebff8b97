//! From stored numbers to values: missing ones, packing and units, as in the CF conventions.

use bgk_gas::{Kind, Unit};

use crate::h5::{NumberType, Variable};

/// What netCDF leaves in a floating-point variable that has not been written.
const DEFAULT_FLOAT_FILL: f64 = 9.969_209_968_386_869e36;

#[derive(Debug, Clone)]
pub(super) struct Encoding {
    /// Stored numbers that mean "no value", each with the reason.
    missing: Vec<(f64, &'static str)>,
    valid: [f64; 2],
    /// 2^bits if `_Unsigned` marks a signed integer type as unsigned, else 0. It is added to negative stored numbers.
    wrap: f64,
    /// A value in SI units, or without any, is the stored number times `scale` plus `offset`.
    scale: f64,
    offset: f64,
    number_type: NumberType,
    packed: bool,
}

impl Encoding {
    /// `kind` is what the variable measures, and `real` whether the gas is in SI units.
    pub fn of(variable: &Variable, kind: Kind, real: bool) -> Result<Self, String> {
        let attributes = &variable.attributes;
        let numeric = attributes.text("MATLAB_class")? != Some("char");
        let number_type = variable
            .number_type
            .filter(|_| numeric)
            .ok_or("holds complex numbers, text or records, not real numbers")?;
        let unsigned =
            attributes.text("_Unsigned")?.is_some_and(|text| text.eq_ignore_ascii_case("true"));
        let wrap = match number_type {
            NumberType::Signed(size) if unsigned => 256f64.powi(size as i32),
            _ => 0.0,
        };
        // Converts a missing-value marker or a limit to the data's type, so that one written with more digits than the
        // data still compares equal.
        let as_stored = |number: f64| match number_type {
            NumberType::Float(4) => (number as f32).into(),
            NumberType::Float(2) if number.is_normal() => {
                let step = (number.abs().log2().floor() - 10.0).exp2();
                (number / step).round_ties_even() * step
            }
            _ if number < 0.0 => number + wrap,
            _ => number,
        };

        let mut missing = Vec::new();
        for name in ["_FillValue", "missing_value"] {
            missing.extend(
                attributes
                    .numbers(name)?
                    .into_iter()
                    .flatten()
                    .map(|number| (as_stored(number), name)),
            );
        }
        if !attributes.has("_FillValue") {
            let netcdf = attributes.has("DIMENSION_LIST") && attributes.has("_Netcdf4Coordinates");
            let default = match number_type {
                NumberType::Float(_) => Some(DEFAULT_FLOAT_FILL),
                NumberType::Signed(size @ (2 | 4 | 8)) if netcdf => {
                    Some(1.0 - 256f64.powi(size as i32) / 2.0)
                }
                NumberType::Unsigned(size @ (2 | 4 | 8)) if netcdf => {
                    Some(256f64.powi(size as i32) - 1.0)
                }
                _ => None,
            };
            missing
                .extend(default.map(|number| (as_stored(number), "netCDF's default _FillValue")));
        }
        let [least, most] = match attributes.array("valid_range")? {
            Some(range) => range.map(Some),
            None => [attributes.number("valid_min")?, attributes.number("valid_max")?],
        };
        let mut valid = [least.map_or(f64::MIN, as_stored), most.map_or(f64::MAX, as_stored)];

        let scale = attributes.number("scale_factor")?.unwrap_or(1.0);
        let offset = attributes.number("add_offset")?.unwrap_or(0.0);
        if !(scale.is_finite() && scale != 0.0 && offset.is_finite()) {
            return Err(format!(
                "is packed with the scale_factor {scale} and the add_offset {offset}; mend those"
            ));
        }
        // The valid range normally refers to the stored numbers. For integer data, a limit with a fractional part can
        // only refer to the unpacked values, so the range is converted to stored numbers.
        if !matches!(number_type, NumberType::Float(_))
            && valid.iter().any(|limit| limit.fract() != 0.0)
        {
            let [a, b] = valid.map(|limit| (limit - offset) / scale);
            valid = [a.min(b) - 0.5, a.max(b) + 0.5];
        }
        let (scale, offset) = match unit(variable, kind, real)? {
            Some(unit) => (scale * unit.step(), unit.to_si(offset)),
            None => (scale, offset),
        };
        Ok(Self {
            missing,
            valid,
            wrap,
            scale,
            offset,
            number_type,
            packed: attributes.has("scale_factor"),
        })
    }

    /// The value of a stored number, or why it has none.
    #[inline]
    pub fn decode(&self, stored: f64) -> Result<f64, String> {
        let number = if stored < 0.0 { stored + self.wrap } else { stored };
        match self.missing.iter().find(|(marker, _)| *marker == number) {
            Some((_, name)) => Err(format!("a missing value ({stored:?}, equal to {name})")),
            None if !stored.is_finite() => Err(stored.to_string()),
            None if number < self.valid[0] || number > self.valid[1] => {
                Err(format!("a missing value ({stored:?}, outside its valid range)"))
            }
            None => Ok(number * self.scale + self.offset),
        }
    }

    /// A bound on the rounding error that the stored number type gives to a value of this size.
    pub fn rounding(&self, size: f64) -> f64 {
        match self.number_type {
            NumberType::Float(2) => 1e-3 * size,
            NumberType::Float(_) => f64::from(f32::EPSILON) * size,
            // Whole numbers that are not packed are meant as they are.
            _ if !self.packed => 0.0,
            _ => self.scale.abs(),
        }
    }
}

fn unit(variable: &Variable, kind: Kind, real: bool) -> Result<Option<Unit>, String> {
    let attributes = &variable.attributes;
    if !real && ["units", "unit"].iter().any(|name| attributes.number(name) == Ok(Some(1.0))) {
        return Ok(None);
    }
    let text =
        attributes.text("units")?.map_or_else(|| attributes.text("unit"), |text| Ok(Some(text)))?;
    let Some(text) = text.filter(|text| !text.trim().is_empty()) else { return Ok(None) };
    let unit = match real {
        true => Unit::parse(text, kind).map_err(|error| format!("has units that do not fit: {error}")),
        // Without a real gas, a box of length 2π is often in radians.
        false => Unit::parse(text, Kind::Number).or_else(|_| Unit::parse(text, Kind::Angle)).map_err(|_| {
            format!("has the units `{text}`, and this run has none; describe a real gas, or scale the values and set the units to `1`")
        }),
    };
    unit.map(Some)
}
