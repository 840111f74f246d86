//! Curves that are given only in the parameters of a surface.

use super::approximate;
use super::fault::{Depth, Id, Parsed};
use super::keyword::Keyword;
use super::record::Record;
use super::representation::Representation;
use super::shapes::Shapes;
use crate::geometry::tolerance::{GAP, NOISE};
use crate::geometry::{Axis, Curve, Interval, Support, Vec2, Vec3};

/// A straight pcurve may wind round its surface, so it is followed in this many stretches at the least.
const STRETCHES: usize = 7;

/// Pcurves are less exact than curves in space, but one that is misread misses its vertices by far more than this.
const ASTRAY: f64 = 10.0 * GAP;

impl Shapes<'_> {
    /// As [`Self::curve`]. `record` stands after its name.
    pub fn pcurve(&mut self, mut record: Record, ends: Option<[Vec3; 2]>, depth: Depth) -> Parsed<(Curve, bool)> {
        let basis = record.part("PCURVE")?.reference()?;
        let items = Representation::read(self.index, record.reference()?)?.items;
        let &flat = items.first().ok_or_else(|| record.malformed("a curve in the surface's parameters"))?;
        let (flat, sense) = self.flat().curve(flat, None, depth)?;
        let scale = self.parameter_scale(basis, depth)?;
        let surface = self.surface(basis, depth)?.0;
        let mut support = Support::plain(surface.clone(), 1.0);
        support.domain = surface.domain();

        let breaks = match flat {
            Curve::Line(line) => {
                let range = ends.and_then(|ends| stretch(&support, line, scale, ends));
                let range = range.ok_or_else(|| record.malformed("a bounded curve"))?;
                (0..=STRETCHES).map(|at| range.at(at as f64 / STRETCHES as f64)).collect()
            }
            _ => flat.stations(),
        };
        let point = |t: f64| support.point(flat.point(t).truncate() * scale);
        let curve = approximate::spline(self.index, &record, &breaks, point)?;
        // Exporters disagree on the parameters of some surfaces, and a wrong guess must not pass for the edge.
        if ends.into_iter().flatten().any(|end| curve.point(curve.invert(end)).distance(end) > ASTRAY) {
            return Err(record.malformed("a curve that passes through the ends of its edge"));
        }
        Ok((curve, sense))
    }

    /// What takes a surface's parameters in the file to those that it has in `geometry`.
    fn parameter_scale(&self, surface: Id, depth: Depth) -> Parsed<Vec2> {
        let (mut record, depth) = (self.index.record(surface)?, depth.enter(surface)?);
        let (length, angle) = (self.units.length, self.units.angle());
        record.inherited(1)?;
        Ok(match record.keyword {
            Keyword::Plane => Vec2::splat(length),
            Keyword::CylindricalSurface => Vec2::new(angle?, length),
            Keyword::ConicalSurface => {
                Vec2::new(angle?, length) * record.inherited(1)?.part("CONICAL_SURFACE")?.skip(1)?.number()?.signum()
            }
            Keyword::SphericalSurface | Keyword::ToroidalSurface => Vec2::splat(angle?),
            Keyword::SurfaceOfLinearExtrusion => {
                let along = self.speed(record.part("SWEPT_SURFACE")?.reference()?, depth)?;
                Vec2::new(along, self.vector(record.part("SURFACE_OF_LINEAR_EXTRUSION")?.reference()?)?.1)
            }
            Keyword::SurfaceOfRevolution => {
                Vec2::new(angle?, self.speed(record.part("SWEPT_SURFACE")?.reference()?, depth)?)
            }
            Keyword::OffsetSurface => self.parameter_scale(record.part("OFFSET_SURFACE")?.reference()?, depth)?,
            Keyword::RectangularTrimmedSurface => {
                self.parameter_scale(record.part("RECTANGULAR_TRIMMED_SURFACE")?.reference()?, depth)?
            }
            _ => Vec2::ONE,
        })
    }

    /// As [`Self::parameter_scale`], for a curve.
    fn speed(&self, curve: Id, depth: Depth) -> Parsed<f64> {
        let mut record = self.index.record(curve)?;
        match record.inherited(1)?.keyword {
            Keyword::Line => Ok(self.vector(record.part("LINE")?.skip(1)?.reference()?)?.1),
            Keyword::Circle | Keyword::Ellipse => self.units.angle(),
            Keyword::TrimmedCurve => self.speed(record.part("TRIMMED_CURVE")?.reference()?, depth.enter(curve)?),
            _ => Ok(1.0),
        }
    }
}

/// The part of a straight pcurve that lies between two points, or one whole turn if that is all that it makes.
fn stretch(support: &Support, line: Axis, scale: Vec2, ends: [Vec3; 2]) -> Option<Interval> {
    let (origin, slope) = (line.origin.truncate() * scale, line.direction.truncate() * scale);
    let steepest = |at: &usize, other: &usize| slope[*at].abs().total_cmp(&slope[*other].abs());
    let moving = || (0..2).filter(|&at| slope[at].abs() > NOISE);
    let Some(open) = moving().filter(|&at| !support.domain[at].periodic).max_by(steepest) else {
        let round = moving().max_by(steepest)?;
        return Some(Interval::new(0.0, support.domain[round].length() / slope[round].abs()));
    };
    Some(Interval::around(ends.map(|end| (support.invert(end, None)[open] - origin[open]) / slope[open])))
}
