//! The units of a representation context.

use std::f64::consts::PI;

use super::fault::{Depth, Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use crate::geometry::tolerance;

/// The unit that a file gives its lengths in. Every length that featcat returns is in millimetres, whatever this is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LengthUnit(f64);

impl LengthUnit {
    /// The length of one unit in millimetres: 25.4 for a file in inches.
    pub fn millimetres(self) -> f64 {
        self.0
    }

    /// Whether it is the inch, or the microinch, mil, foot or yard.
    pub fn is_imperial(self) -> bool {
        [1e-6, 1e-3, 1.0, 12.0, 36.0].iter().any(|inches| (self.0 / (25.4 * inches) - 1.0).abs() < tolerance::LENGTH)
    }
}

/// What a context's numbers are multiplied by to give millimetres and radians.
#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    pub length: f64,
    pub angle: f64,
    /// Whether the context gave a length unit.
    pub stated: bool,
}

impl Default for Units {
    fn default() -> Self {
        Self { length: 1.0, angle: 1.0, stated: false }
    }
}

enum Unit {
    Length(f64),
    Angle(f64),
    Other,
}

impl Units {
    pub fn of_context(index: &Index, context: Id) -> Parsed<Self> {
        let mut units = Self::default();
        let mut record = index.record(context)?;
        let assigned = record.find_part("GLOBAL_UNIT_ASSIGNED_CONTEXT")
            || record.inherited(2).is_ok_and(|record| record.peek() == Some(b'('));
        for id in if assigned { record.references().unwrap_or_default() } else { Vec::new() } {
            match unit(index, id, Depth::default())? {
                Unit::Length(length) => (units.length, units.stated) = (length, true),
                Unit::Angle(angle) => units.angle = angle,
                Unit::Other => {}
            }
        }
        Ok(units)
    }

    pub fn length_unit(self) -> LengthUnit {
        LengthUnit(self.length)
    }
}

fn unit(index: &Index, id: Id, depth: Depth) -> Parsed<Unit> {
    let mut record = index.record(id)?;
    match record.keyword {
        Keyword::SiUnit => {
            let prefix = record.inherited(1)?.part("SI_UNIT")?.optional(Record::enumeration)?;
            let exponent = prefix.map_or(Some(0), exponent).ok_or_else(|| record.malformed("an SI prefix"))?;
            Ok(match &record.enumeration()?.to_ascii_uppercase()[..] {
                b"METRE" | b"METER" => Unit::Length(10_f64.powi(exponent + 3)),
                b"RADIAN" => Unit::Angle(10_f64.powi(exponent)),
                _ => Unit::Other,
            })
        }
        Keyword::ConversionBasedUnit => {
            let name = record.inherited(1)?.part("CONVERSION_BASED_UNIT")?.text()?.to_ascii_uppercase();
            // Exporters round this factor, or give its inverse.
            if matches!(name.as_str(), "DEGREE" | "DEGREES") {
                return Ok(Unit::Angle(PI / 180.0));
            }
            let mut measure = index.record(record.reference()?)?;
            let factor = measure.part("MEASURE_WITH_UNIT")?.number()?;
            match unit(index, measure.reference()?, depth.enter(id)?)? {
                Unit::Length(base) | Unit::Angle(base) if !(1e-12..1e12).contains(&(factor * base)) => {
                    Err(measure.malformed("the size of a unit"))
                }
                Unit::Length(base) => Ok(Unit::Length(factor * base)),
                Unit::Angle(base) => Ok(Unit::Angle(factor * base)),
                Unit::Other => Ok(Unit::Other),
            }
        }
        _ => Ok(Unit::Other),
    }
}

fn exponent(prefix: &[u8]) -> Option<i32> {
    Some(match &prefix.to_ascii_uppercase()[..] {
        b"MEGA" => 6,
        b"KILO" => 3,
        b"HECTO" => 2,
        b"DECA" => 1,
        b"DECI" => -1,
        b"CENTI" => -2,
        b"MILLI" => -3,
        b"MICRO" => -6,
        b"NANO" => -9,
        b"PICO" => -12,
        _ => return None,
    })
}
