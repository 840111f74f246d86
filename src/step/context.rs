//! Reads units: those of a representation context, and that of one measure.

use std::f64::consts::PI;

use super::fault::{Depth, Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::units::Units;

/// An amount in millimetres or radians.
#[derive(Clone, Copy)]
pub(super) enum Amount {
    Length(f64),
    Angle(f64),
    Other,
}

/// A unit that can't be read is an error only if it may be the unit of length.
pub(super) fn units(index: &Index, context: Id) -> Parsed<Units> {
    let mut record = index.record(context)?;
    let assigned = record.find_part("GLOBAL_UNIT_ASSIGNED_CONTEXT")
        || record.inherited(2).is_ok_and(|record| record.peek() == Some(b'('));
    let (mut length, mut angle, mut unread) = (None, None, Vec::new());
    for id in if assigned { record.references().unwrap_or_default() } else { Vec::new() } {
        match unit(index, id, Depth::default()) {
            Ok(Amount::Length(size)) => length = Some(size),
            Ok(Amount::Angle(size)) => angle = Some(size),
            Ok(Amount::Other) => {}
            Err(fault) => unread.push((id, fault)),
        }
    }
    let suspect = |kind: &str| {
        let kinds = ["LENGTH_UNIT", "PLANE_ANGLE_UNIT", "SOLID_ANGLE_UNIT", "MASS_UNIT", "TIME_UNIT"];
        let is_another = |record: Record| kinds.iter().any(|&other| other != kind && record.is(other));
        unread.iter().find(|(id, _)| !index.record(*id).is_ok_and(is_another))
    };
    if let (None, Some((_, fault))) = (length, suspect("LENGTH_UNIT")) {
        return Err(fault.clone());
    }
    let angle = angle.map_or_else(|| suspect("PLANE_ANGLE_UNIT").map_or(Ok(1.0), |(id, _)| Err(*id)), Ok);
    Ok(Units { length: length.unwrap_or(1.0), angle, stated: length.is_some() })
}

/// The value of a measure with its unit.
pub(super) fn measure(index: &Index, id: Id, depth: Depth) -> Parsed<Amount> {
    let mut record = index.record(id)?;
    let is_item = record.is("MEASURE_REPRESENTATION_ITEM");
    let value = record.inherited(usize::from(is_item))?.part("MEASURE_WITH_UNIT")?.number()?;
    Ok(match unit(index, record.reference()?, depth.enter(id)?)? {
        Amount::Length(size) => Amount::Length(value * size),
        Amount::Angle(size) => Amount::Angle(value * size),
        Amount::Other => Amount::Other,
    })
}

fn unit(index: &Index, id: Id, depth: Depth) -> Parsed<Amount> {
    let mut record = index.record(id)?;
    match record.keyword {
        Keyword::SiUnit => {
            let prefix = record.inherited(1)?.part("SI_UNIT")?.optional(Record::enumeration)?;
            let exponent = prefix.map_or(Some(0), exponent).ok_or_else(|| record.malformed("an SI prefix"));
            Ok(match &record.enumeration()?.to_ascii_uppercase()[..] {
                b"METRE" | b"METER" => Amount::Length(10_f64.powi(exponent? + 3)),
                b"RADIAN" => Amount::Angle(10_f64.powi(exponent?)),
                _ => Amount::Other,
            })
        }
        Keyword::ConversionBasedUnit => {
            let name = record.inherited(1)?.part("CONVERSION_BASED_UNIT")?.text()?.to_ascii_uppercase();
            let factor = record.reference()?;
            match (measure(index, factor, depth), matches!(name.as_str(), "DEGREE" | "DEGREES")) {
                // An exporter that works in radians may keep the name.
                (Ok(Amount::Angle(1.0)), true) => Ok(Amount::Angle(1.0)),
                // Others round the factor, or give its inverse.
                (_, true) => Ok(Amount::Angle(PI / 180.0)),
                (Ok(Amount::Length(size) | Amount::Angle(size)), false) if !(1e-12..1e12).contains(&size) => {
                    Err(index.record(factor)?.malformed("the size of a unit"))
                }
                (size, false) => size,
            }
        }
        _ => Ok(Amount::Other),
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
