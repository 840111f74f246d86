//! Points, directions and frames, and the state that reading geometry needs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::units::Units;
use crate::geometry::{Axis, Frame, NurbsCurve, NurbsSurface, Vec3};

/// Reads the geometry of one context into millimetres and radians.
pub(super) struct Shapes<'a> {
    pub index: &'a Index<'a>,
    pub units: Units,
    /// Splines are large, and many edges or faces may lie on one.
    pub curves: FxHashMap<Id, Arc<NurbsCurve>>,
    pub surfaces: FxHashMap<Id, Arc<NurbsSurface>>,
}

impl<'a> Shapes<'a> {
    pub fn new(index: &'a Index<'a>, units: Units) -> Self {
        Self { index, units, curves: FxHashMap::default(), surfaces: FxHashMap::default() }
    }

    pub fn length(&self, record: &mut Record) -> Parsed<f64> {
        Ok(record.number()? * self.units.length)
    }

    pub fn point(&self, id: Id) -> Parsed<Vec3> {
        let mut record = self.index.item(id, Keyword::CartesianPoint, "a point")?;
        Ok(coordinates(record.part("CARTESIAN_POINT")?)? * self.units.length)
    }

    /// Of any length, zero included.
    pub fn direction(&self, id: Id) -> Parsed<Vec3> {
        coordinates(self.index.item(id, Keyword::Direction, "a direction")?.part("DIRECTION")?)
    }

    pub fn direction_or(&self, record: &mut Record, default: Vec3) -> Parsed<Vec3> {
        record.optional(Record::reference)?.map_or(Ok(default), |id| self.direction(id))
    }

    /// A unit direction, and a magnitude in millimetres.
    pub fn vector(&self, id: Id) -> Parsed<(Vec3, f64)> {
        let mut record = self.index.item(id, Keyword::Vector, "a vector")?;
        let direction = self.direction(record.part("VECTOR")?.reference()?)?.try_normalize();
        Ok((direction.ok_or_else(|| record.malformed("a direction that isn't zero"))?, self.length(&mut record)?))
    }

    pub fn axis(&self, id: Id) -> Parsed<Axis> {
        let mut record = self.index.item(id, Keyword::Axis1Placement, "an axis")?;
        let origin = self.point(record.part("PLACEMENT")?.reference()?)?;
        let direction = self.direction_or(record.part("AXIS1_PLACEMENT")?, Vec3::Z)?.try_normalize();
        Ok(Axis { origin, direction: direction.ok_or_else(|| record.malformed("a direction that isn't zero"))? })
    }

    pub fn frame(&self, id: Id) -> Parsed<Frame> {
        let mut record = self.index.item(id, Keyword::Axis2Placement3d, "a placement")?;
        let origin = self.point(record.part("PLACEMENT")?.reference()?)?;
        let z = self.direction_or(record.part("AXIS2_PLACEMENT_3D")?, Vec3::Z)?;
        if z == Vec3::ZERO {
            return Err(record.malformed("an axis that isn't zero"));
        }
        let x = self.direction_or(&mut record, default_x(z))?;
        Ok(Frame::new(origin, z, x))
    }
}

/// The reference direction that ISO 10303-42 gives a frame that states none.
pub(super) fn default_x(z: Vec3) -> Vec3 {
    if z.y == 0.0 && z.z == 0.0 { Vec3::Y } else { Vec3::X }
}

#[inline]
fn coordinates(record: &mut Record) -> Parsed<Vec3> {
    let (mut values, mut count) = ([0.0; 3], 0);
    record.each(|record| {
        let value = record.number()?;
        // A fourth coordinate is what a decimal comma looks like.
        *values.get_mut(count).ok_or_else(|| record.malformed("three coordinates"))? = value;
        count += 1;
        Ok(())
    })?;
    if count == 3 { Ok(Vec3::from_array(values)) } else { Err(record.malformed("three coordinates")) }
}
