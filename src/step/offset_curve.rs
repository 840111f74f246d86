//! Curves at a fixed distance from another.

use super::approximate;
use super::fault::{Depth, Parsed};
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::{Axis, Curve, Vec3};

impl Shapes<'_> {
    /// As [`Self::curve`]. `record` stands after its name.
    pub fn offset_curve(&mut self, mut record: Record, ends: Option<[Vec3; 2]>, depth: Depth) -> Parsed<(Curve, bool)> {
        let (basis, sense) = self.curve(record.part("OFFSET_CURVE_3D")?.reference()?, None, depth)?;
        let stated = self.length(&mut record)? * if sense == self.is_mirrored() { -1.0 } else { 1.0 };
        let up = self.unit_direction(record.skip(1)?)?;
        let offset = |t: f64, distance: f64| {
            let (point, slope) = basis.evaluate(t);
            point + up.cross(slope).normalize_or_zero() * distance
        };
        // Kernels differ from ISO 10303-42 on which side is positive, so an edge's own end decides.
        let miss = |distance: f64| ends.map_or(0.0, |[end, _]| offset(basis.invert(end), distance).distance(end));
        let distance = if miss(-stated) < miss(stated) { -stated } else { stated };
        let curve = match basis {
            Curve::Line(line) => Curve::Line(Axis { origin: offset(0.0, distance), ..line }),
            _ => approximate::spline(self.index, &record, &basis.stations(), |t| offset(t, distance))?,
        };
        Ok((curve, sense))
    }
}
