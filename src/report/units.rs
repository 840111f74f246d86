//! The units of a report, and how numbers are rounded in them.

use serde::{Deserialize, Serialize};

const MILLIMETRES_PER_INCH: f64 = 25.4;
const KILOGRAMS_PER_POUND: f64 = 0.453_592_37;

/// A nanometre: finer than any file is drawn, and coarse enough to drop the noise of arithmetic.
const STORED_DECIMALS: i32 = 6;

/// The units of a report's measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Units {
    pub(crate) length: Unit,
    angle: AngleUnit,
    /// Only in a report that has weights.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) weight: Option<WeightUnit>,
}

impl Units {
    /// `mm` or `in`: the unit of lengths and points, and squared, of areas.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// assert_eq!(report.units.length(), "mm");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn length(self) -> &'static str {
        self.length.symbol()
    }

    /// `kg` or `lb`: the unit of weights, which goes with that of lengths.
    ///
    /// ```
    /// assert_eq!(featcat::Units::default().weight(), "kg");
    /// ```
    pub fn weight(self) -> &'static str {
        self.length.weight_symbol()
    }

    /// `deg`
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// assert_eq!(report.units.angle(), "deg");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn angle(self) -> &'static str {
        match self.angle {
            AngleUnit::Degree => "deg",
        }
    }
}

/// A unit that lengths are reported in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Unit {
    /// `mm`
    #[default]
    #[serde(rename = "mm")]
    Millimetre,
    /// `in`
    #[serde(rename = "in")]
    Inch,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
enum AngleUnit {
    #[default]
    #[serde(rename = "deg")]
    Degree,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum WeightUnit {
    #[serde(rename = "kg")]
    Kilogram,
    #[serde(rename = "lb")]
    Pound,
}

impl Unit {
    pub(crate) fn weight(self) -> WeightUnit {
        match self {
            Self::Millimetre => WeightUnit::Kilogram,
            Self::Inch => WeightUnit::Pound,
        }
    }

    pub(crate) fn weight_symbol(self) -> &'static str {
        match self.weight() {
            WeightUnit::Kilogram => "kg",
            WeightUnit::Pound => "lb",
        }
    }

    /// Restates kilograms.
    pub(crate) fn restate_weight(self, kilograms: f64) -> f64 {
        stored(if self.weight() == WeightUnit::Pound { kilograms / KILOGRAMS_PER_POUND } else { kilograms })
    }

    /// What a `volume` in this unit weighs, at a `density` in grams a cubic centimetre.
    pub(crate) fn weigh(self, volume: f64, density: f64) -> f64 {
        let side = if self == Self::Inch { MILLIMETRES_PER_INCH } else { 1.0 };
        self.restate_weight(volume * side.powi(3) * density * 1e-6)
    }

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Inch => "in",
        }
    }

    /// The length of one of it.
    pub(crate) fn millimetres(self) -> f64 {
        match self {
            Self::Millimetre => 1.0,
            Self::Inch => MILLIMETRES_PER_INCH,
        }
    }

    /// Restates millimetres raised to `power`.
    pub(crate) fn restate(self, value: f64, power: i32) -> f64 {
        match self {
            Self::Millimetre => value,
            Self::Inch => stored(value / MILLIMETRES_PER_INCH.powi(power)),
        }
    }

    /// A length as a drawing would give it: to a micron, or to a ten-thousandth of an inch.
    pub(crate) fn shown(self, length: f64) -> f64 {
        rounded(length, if self == Self::Inch { 4 } else { 3 })
    }
}

/// What a report says of a part, which it first says in millimetres.
pub(crate) trait Restate {
    /// Restates millimetres in `unit`.
    fn restate(&mut self, unit: Unit);
}

/// A number as reports hold it.
pub(crate) fn stored(value: f64) -> f64 {
    rounded(value, STORED_DECIMALS)
}

pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    let scaled = (value * scale).round();
    // Adding zero turns -0 into 0.
    if scaled.is_finite() { scaled / scale + 0.0 } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_drops_noise_and_the_sign_of_zero() {
        assert_eq!(stored(6.599_999_999_97).to_string(), "6.6");
        assert_eq!(stored(-1e-12).to_string(), "0");
        assert_eq!(stored(f64::MAX), f64::MAX);
    }

    #[test]
    fn an_area_is_restated_by_the_square() {
        assert_eq!(Unit::Inch.restate(645.16, 2), 1.0);
    }
}
