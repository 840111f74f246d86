//! Curves, unwrapped to the few kinds that `geometry` has.

use std::sync::Arc;

use super::bezier;
use super::fault::{Depth, Id, Parsed};
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::{Axis, Curve, Vec3};

impl Shapes<'_> {
    /// The curve, and whether it runs as the record does.
    ///
    /// A parabola or hyperbola becomes a spline, which must end somewhere: it reaches past `ends`, if given.
    pub fn curve(&mut self, id: Id, ends: Option<[Vec3; 2]>, depth: Depth) -> Parsed<(Curve, bool)> {
        if let Some(spline) = self.curves.get(&id) {
            return Ok((Curve::Nurbs(spline.clone()), true));
        }
        let mut record = self.index.record(id)?;
        let whole = record;
        record.inherited(1)?;
        let spline = match record.keyword {
            Keyword::Line => {
                let origin = self.point(record.part("LINE")?.reference()?)?;
                let (direction, _) = self.vector(record.reference()?)?;
                return Ok((Curve::Line(Axis { origin, direction }), true));
            }
            Keyword::Circle => {
                let frame = self.conic_frame(&mut record)?;
                return Ok((Curve::Circle { frame, radius: self.radius(record.part("CIRCLE")?)? }, true));
            }
            Keyword::Ellipse => {
                let frame = self.conic_frame(&mut record)?;
                let radii = [self.radius(record.part("ELLIPSE")?)?, self.radius(&mut record)?];
                return Ok((Curve::Ellipse { frame, radii }, true));
            }
            Keyword::SurfaceCurve => {
                return self.curve(self.in_space(&mut record)?, ends, depth.enter(id)?);
            }
            Keyword::CurveReplica => {
                let (original, mut shapes) = self.replica(record.part("CURVE_REPLICA")?)?;
                return shapes.curve(original, ends, depth.enter(id)?);
            }
            Keyword::OffsetCurve => return self.offset_curve(record, ends, depth.enter(id)?),
            Keyword::Pcurve => return self.pcurve(record, ends, depth.enter(id)?),
            Keyword::TrimmedCurve => {
                let basis = record.part("TRIMMED_CURVE")?.reference()?;
                if !matches!(self.index.keyword(basis), Keyword::Parabola | Keyword::Hyperbola) {
                    let agrees = record.skip(2)?.flag()?;
                    let (curve, sense) = self.curve(basis, ends, depth.enter(id)?)?;
                    return Ok((curve, sense == agrees));
                }
                bezier::join(self.pieces(id, depth)?)
            }
            Keyword::Parabola | Keyword::Hyperbola => {
                let spline = bezier::join(self.open_conic(whole)?.through(ends));
                return Ok((Curve::Nurbs(Arc::new(spline.ok_or_else(|| record.malformed("a conic"))?)), true));
            }
            Keyword::Polyline | Keyword::CompositeCurve => bezier::join(self.pieces(id, depth)?),
            keyword if (Keyword::BSplineCurve..=Keyword::BSplineCurveWithKnots).contains(&keyword) => {
                Some(self.spline_curve(record)?)
            }
            _ => return Err(record.wrong_type("a curve")),
        };
        let spline = Arc::new(spline.ok_or_else(|| record.malformed("a curve of some length"))?);
        self.curves.insert(id, spline.clone());
        Ok((Curve::Nurbs(spline), true))
    }

    /// What gives a surface curve its course: its curve in space or, for want of one, its first pcurve.
    pub fn in_space(&self, record: &mut Record) -> Parsed<Id> {
        if let Some(curve) = record.part("SURFACE_CURVE")?.optional(Record::reference)? {
            return Ok(curve);
        }
        let pcurve = record.references()?.into_iter().find(|&id| self.index.keyword(id) == Keyword::Pcurve);
        pcurve.ok_or_else(|| record.malformed("a curve"))
    }

    pub fn radius(&self, record: &mut Record) -> Parsed<f64> {
        let radius = self.length(record)?;
        if radius >= 0.0 { Ok(radius) } else { Err(record.malformed("a radius that isn't negative")) }
    }
}
