//! The transformations that put one representation into another.

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::representation::{Relationship, Representation};
use super::shapes::{Shapes, default_x};
use crate::assembly::Placement;
use crate::geometry::{Frame, Vec3};

/// What takes the relationship's first representation into its second.
pub(super) fn of_relationship(index: &Index, relationship: &Relationship) -> Parsed<Placement> {
    let Some(transformation) = relationship.transformation else { return Ok(Placement::IDENTITY) };
    let mut record = index.record(transformation)?;
    if record.keyword != Keyword::ItemDefinedTransformation {
        return of_item(index, transformation, relationship.second);
    }
    let from = of_item(index, record.part("ITEM_DEFINED_TRANSFORMATION")?.skip(2)?.reference()?, relationship.first)?;
    Ok(of_item(index, record.reference()?, relationship.second)? * from.inverse())
}

/// A mapped item: a representation, shown inside another.
pub(super) struct MappedItem {
    pub map: Id,
    pub source: Id,
    origin: Id,
    target: Id,
}

impl MappedItem {
    pub fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.item(id, Keyword::MappedItem, "a mapped item")?;
        let (map, target) = (record.part("MAPPED_ITEM")?.reference()?, record.reference()?);
        let mut record = index.record(map)?;
        let (origin, source) = (record.part("REPRESENTATION_MAP")?.reference()?, record.reference()?);
        Ok(Self { map, source, origin, target })
    }

    pub fn placement(&self, index: &Index, parent: Id) -> Parsed<Placement> {
        Ok(of_item(index, self.target, parent)? * of_item(index, self.origin, self.source)?.inverse())
    }
}

/// A frame or a transformation operator, in the units of the representation that it belongs to.
fn of_item(index: &Index, id: Id, representation: Id) -> Parsed<Placement> {
    let shapes = Shapes::new(index, Representation::units(index, representation)?);
    let mut record = index.record(id)?;
    if record.keyword != Keyword::CartesianTransformationOperator3d {
        let Frame { origin, x, y, z } = shapes.frame(id)?;
        return Ok(Placement::from_cols(x, y, z, origin));
    }
    // It inherits a name twice and a description, and exporters write from one to all three.
    let attributes = std::iter::from_fn({
        let mut rest = record;
        move || (rest.peek() != Some(b')') && rest.skip(1).is_ok()).then_some(())
    });
    record.inherited(attributes.count().saturating_sub(5))?.part("CARTESIAN_TRANSFORMATION_OPERATOR")?;
    let (x, y) = (record.optional(Record::reference)?, record.optional(Record::reference)?);
    let origin = shapes.point(record.reference()?)?;
    let scale = record.optional(Record::number)?.unwrap_or(1.0);
    let z = shapes.direction_or(record.part("CARTESIAN_TRANSFORMATION_OPERATOR_3D")?, Vec3::Z)?;
    let frame = Frame::new(origin, z, x.map_or(Ok(default_x(z)), |x| shapes.direction(x))?);
    let mirrored = y.map_or(Ok(frame.y), |y| shapes.direction(y))?.dot(frame.y) < 0.0;
    if scale <= 0.0 {
        return Err(record.malformed("a positive scale"));
    }
    Ok(Placement::from_cols(frame.x * scale, frame.y * if mirrored { -scale } else { scale }, frame.z * scale, origin))
}
