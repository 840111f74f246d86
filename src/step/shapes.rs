//! Points, directions and frames, and the state that reading geometry needs.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::fault::{Depth, Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::units::Units;
use crate::assembly::Placement;
use crate::geometry::{Axis, Frame, NurbsCurve, NurbsSurface, Vec3};

/// Reads the geometry of one context into millimetres and radians.
pub(super) struct Shapes<'a> {
    pub index: &'a Index<'a>,
    pub units: Units,
    /// Within a replica, how its original is moved, and perhaps mirrored. The scale is in `units`.
    moved: Option<Placement>,
    /// Whether points have two coordinates.
    is_flat: bool,
    /// Splines are large, and many edges or faces may lie on one.
    pub curves: FxHashMap<Id, Arc<NurbsCurve>>,
    pub surfaces: FxHashMap<Id, Arc<NurbsSurface>>,
}

impl<'a> Shapes<'a> {
    pub fn new(index: &'a Index<'a>, units: Units) -> Self {
        Self { index, units, moved: None, is_flat: false, curves: FxHashMap::default(), surfaces: FxHashMap::default() }
    }

    /// What reads curves in the plane of a surface's parameters, as if that were the XY plane.
    pub fn flat(&self) -> Self {
        Self { is_flat: true, ..Self::new(self.index, Units { length: 1.0, ..self.units }) }
    }

    /// The original of the replica that `record` stands before, and what reads it into the replica's place.
    pub fn replica(&self, record: &mut Record) -> Parsed<(Id, Self)> {
        let (original, mut moved) = (record.reference()?, self.transformation(record.reference()?)?);
        let scale = moved.matrix3.x_axis.length();
        moved.matrix3 /= scale;
        let units = Units { length: self.units.length * scale, ..self.units };
        if !(1e-12..1e12).contains(&units.length) {
            return Err(record.malformed("a scale of a sensible size"));
        }
        let moved = Some(self.moved.map_or(moved, |outer| outer * moved));
        Ok((original, Self { moved, ..Self::new(self.index, units) }))
    }

    pub fn is_mirrored(&self) -> bool {
        self.moved.is_some_and(|moved| moved.matrix3.determinant() < 0.0)
    }

    pub fn length(&self, record: &mut Record) -> Parsed<f64> {
        Ok(record.number()? * self.units.length)
    }

    pub fn point(&self, id: Id) -> Parsed<Vec3> {
        self.any_point(id, Depth::default())
    }

    fn any_point(&self, id: Id, depth: Depth) -> Parsed<Vec3> {
        if self.index.keyword(id) == Keyword::PointReplica {
            let (original, shapes) = self.replica(self.index.record(id)?.inherited(1)?.part("POINT_REPLICA")?)?;
            return shapes.any_point(original, depth.enter(id)?);
        }
        let point = self.stated_point(id)?;
        Ok(self.moved.as_ref().map_or(point, |moved| moved.transform_point3(point)))
    }

    #[inline]
    fn stated_point(&self, id: Id) -> Parsed<Vec3> {
        let mut record = self.index.item(id, Keyword::CartesianPoint, "a point")?;
        Ok(coordinates(record.part("CARTESIAN_POINT")?, self.is_flat)? * self.units.length)
    }

    /// As the file states it: of any length, zero included.
    fn direction(&self, id: Id) -> Parsed<Vec3> {
        coordinates(self.index.item(id, Keyword::Direction, "a direction")?.part("DIRECTION")?, self.is_flat)
    }

    fn direction_or(&self, record: &mut Record, default: Vec3) -> Parsed<Vec3> {
        record.optional(Record::reference)?.map_or(Ok(default), |id| self.direction(id))
    }

    fn turned(&self, direction: Vec3) -> Vec3 {
        self.moved.as_ref().map_or(direction, |moved| moved.transform_vector3(direction))
    }

    /// The direction that `record` refers to next, of unit length.
    pub fn unit_direction(&self, record: &mut Record) -> Parsed<Vec3> {
        let direction = self.turned(self.direction(record.reference()?)?).try_normalize();
        direction.ok_or_else(|| record.malformed("a direction that isn't zero"))
    }

    /// A unit direction, and a magnitude in millimetres.
    pub fn vector(&self, id: Id) -> Parsed<(Vec3, f64)> {
        let mut record = self.index.item(id, Keyword::Vector, "a vector")?;
        Ok((self.unit_direction(record.part("VECTOR")?)?, self.length(&mut record)?))
    }

    pub fn axis(&self, id: Id) -> Parsed<Axis> {
        let mut record = self.index.item(id, Keyword::Axis1Placement, "an axis")?;
        let origin = self.point(record.part("PLACEMENT")?.reference()?)?;
        let direction = record.part("AXIS1_PLACEMENT")?.optional(|record| self.unit_direction(record))?;
        Ok(Axis { origin, direction: direction.unwrap_or_else(|| self.turned(Vec3::Z)) })
    }

    /// A frame is right-handed, so in a mirror its y is not the image of the file's.
    pub fn frame(&self, id: Id) -> Parsed<Frame> {
        let frame = self.stated_frame(id)?;
        let Some(moved) = &self.moved else { return Ok(frame) };
        Ok(Frame::new(moved.transform_point3(frame.origin), self.turned(frame.z), self.turned(frame.x)))
    }

    /// The frame of a conic, for which it is x and y that count.
    pub fn conic_frame(&self, record: &mut Record) -> Parsed<Frame> {
        let frame = self.frame(record.part("CONIC")?.reference()?)?;
        Ok(if self.is_mirrored() { Frame { y: -frame.y, z: -frame.z, ..frame } } else { frame })
    }

    fn stated_frame(&self, id: Id) -> Parsed<Frame> {
        let kind = if self.is_flat { Keyword::Axis2Placement2d } else { Keyword::Axis2Placement3d };
        let mut record = self.index.item(id, kind, "a placement")?;
        let origin = self.stated_point(record.part("PLACEMENT")?.reference()?)?;
        if self.is_flat {
            return Ok(Frame::new(origin, Vec3::Z, self.direction_or(record.part("AXIS2_PLACEMENT_2D")?, Vec3::X)?));
        }
        let z = self.direction_or(record.part("AXIS2_PLACEMENT_3D")?, Vec3::Z)?;
        if z == Vec3::ZERO {
            return Err(record.malformed("an axis that isn't zero"));
        }
        let x = self.direction_or(&mut record, default_x(z))?;
        Ok(Frame::new(origin, z, x))
    }

    /// A frame or a transformation operator.
    pub fn transformation(&self, id: Id) -> Parsed<Placement> {
        let mut record = self.index.record(id)?;
        if record.keyword != Keyword::CartesianTransformationOperator3d {
            let Frame { origin, x, y, z } = self.stated_frame(id)?;
            return Ok(Placement::from_cols(x, y, z, origin));
        }
        // It inherits a name twice and a description, and exporters write from one to all three.
        let attributes = std::iter::from_fn({
            let mut rest = record;
            move || (rest.peek() != Some(b')') && rest.skip(1).is_ok()).then_some(())
        });
        record.inherited(attributes.count().saturating_sub(5))?.part("CARTESIAN_TRANSFORMATION_OPERATOR")?;
        let (x, y) = (record.optional(Record::reference)?, record.optional(Record::reference)?);
        let origin = self.stated_point(record.reference()?)?;
        let scale = record.optional(Record::number)?.unwrap_or(1.0);
        let z = self.direction_or(record.part("CARTESIAN_TRANSFORMATION_OPERATOR_3D")?, Vec3::Z)?;
        let frame = Frame::new(origin, z, x.map_or(Ok(default_x(z)), |x| self.direction(x))?);
        let mirrored = y.map_or(Ok(frame.y), |y| self.direction(y))?.dot(frame.y) < 0.0;
        if scale <= 0.0 {
            return Err(record.malformed("a positive scale"));
        }
        Ok(Placement::from_cols(
            frame.x * scale,
            frame.y * if mirrored { -scale } else { scale },
            frame.z * scale,
            origin,
        ))
    }
}

/// The reference direction that ISO 10303-42 gives a frame that states none.
fn default_x(z: Vec3) -> Vec3 {
    if z.y == 0.0 && z.z == 0.0 { Vec3::Y } else { Vec3::X }
}

#[inline]
fn coordinates(record: &mut Record, is_flat: bool) -> Parsed<Vec3> {
    let (mut values, mut count) = ([0.0; 3], 0);
    record.each(|record| {
        let value = record.number()?;
        // A fourth coordinate is what a decimal comma looks like.
        *values.get_mut(count).ok_or_else(|| record.malformed("three coordinates"))? = value;
        count += 1;
        Ok(())
    })?;
    if count + usize::from(is_flat) == 3 {
        Ok(Vec3::from_array(values))
    } else {
        Err(record.malformed("three coordinates"))
    }
}
