//! Surfaces, unwrapped to the kinds that `geometry` has.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::fault::{Depth, Id, Parsed};
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::tolerance::{GAP, LENGTH, SAME_POINT};
use crate::geometry::{Axis, Curve, Frame, Surface, Vec3};

impl Shapes<'_> {
    /// The surface, and whether its normal is that of the record or, in a mirror, the image of that.
    pub fn surface(&mut self, id: Id, depth: Depth) -> Parsed<(Surface, bool)> {
        if let Some(spline) = self.surfaces.get(&id) {
            return Ok((Surface::Nurbs(spline.clone()), !self.is_mirrored()));
        }
        let (mut record, depth) = (self.index.record(id)?, depth.enter(id)?);
        record.inherited(1)?;
        Ok(match record.keyword {
            keyword if (Keyword::Plane..=Keyword::ToroidalSurface).contains(&keyword) => {
                (self.elementary(record)?, true)
            }
            Keyword::SurfaceOfLinearExtrusion => {
                let (profile, sense) = self.curve(record.part("SWEPT_SURFACE")?.reference()?, None, depth)?;
                let (direction, _) = self.vector(record.part("SURFACE_OF_LINEAR_EXTRUSION")?.reference()?)?;
                (Surface::Extrusion { profile: Box::new(profile), direction }, sense != self.is_mirrored())
            }
            Keyword::SurfaceOfRevolution => {
                let swept = record.part("SWEPT_SURFACE")?.reference()?;
                let (profile, sense) = self.curve(swept, None, depth)?;
                let axis = self.axis(record.part("SURFACE_OF_REVOLUTION")?.reference()?)?;
                let is_turned = self.sweeps_inner_half(swept, &profile, axis, depth);
                (Surface::Revolution { profile: Box::new(profile), axis }, sense != is_turned)
            }
            Keyword::SurfaceReplica => {
                let (original, mut shapes) = self.replica(record.part("SURFACE_REPLICA")?)?;
                shapes.surface(original, depth)?
            }
            Keyword::OffsetSurface => {
                let (basis, sense) = self.surface(record.part("OFFSET_SURFACE")?.reference()?, depth)?;
                let distance = self.length(&mut record)? * if sense { 1.0 } else { -1.0 };
                // Evaluating an offset takes several evaluations of its basis, so offsets must not nest.
                let offset = match basis {
                    Surface::Offset { basis, distance: inner } => Surface::Offset { basis, distance: inner + distance },
                    basis => Surface::Offset { basis: Box::new(basis), distance },
                };
                (offset, sense)
            }
            Keyword::RectangularTrimmedSurface => {
                let (basis, sense) = self.surface(record.part("RECTANGULAR_TRIMMED_SURFACE")?.reference()?, depth)?;
                let turned = record.skip(4)?.flag()? != record.flag()?;
                (basis, sense != turned)
            }
            Keyword::CurveBoundedSurface => self.surface(record.part("CURVE_BOUNDED_SURFACE")?.reference()?, depth)?,
            keyword if (Keyword::BSplineSurface..=Keyword::BSplineSurfaceWithKnots).contains(&keyword) => {
                let spline = Arc::new(self.spline_surface(record)?);
                self.surfaces.insert(id, spline.clone());
                (Surface::Nurbs(spline), !self.is_mirrored())
            }
            _ => return Err(record.wrong_type("a surface")),
        })
    }

    /// A circle that is turned about its diameter sweeps its sphere twice, one half of it inside out. This tells
    /// whether that half is the one meant: by the curve's trims, or else by where it starts.
    fn sweeps_inner_half(&mut self, swept: Id, profile: &Curve, axis: Axis, depth: Depth) -> bool {
        let Some((frame, _)) = profile.conic().filter(|(frame, _)| axis.distance(frame.origin) < SAME_POINT) else {
            return false;
        };
        let is_trimmed = self.index.keyword(swept) == Keyword::TrimmedCurve;
        let controls = is_trimmed.then(|| self.pieces(swept, depth).ok()).flatten().into_iter().flatten().flatten();
        let lean: Vec3 = controls.map(|control| control.truncate() - frame.origin * control.w).sum();
        let sides = [lean, frame.x, frame.y].map(|way| way.dot(axis.direction.cross(frame.z)));
        sides.into_iter().find(|side| side.abs() > LENGTH).is_some_and(|side| side < 0.0)
    }

    fn elementary(&self, mut record: Record) -> Parsed<Surface> {
        let frame = self.frame(record.part("ELEMENTARY_SURFACE")?.reference()?)?;
        Ok(match record.keyword {
            Keyword::CylindricalSurface => {
                Surface::Cylinder { frame, radius: self.radius(record.part("CYLINDRICAL_SURFACE")?)? }
            }
            Keyword::SphericalSurface => {
                Surface::Sphere { frame, radius: self.radius(record.part("SPHERICAL_SURFACE")?)? }
            }
            Keyword::ConicalSurface => {
                let radius = self.length(record.part("CONICAL_SURFACE")?)?;
                let stated = record.number()?;
                // An angle too large to be a cone's was written in degrees under a context that says radians.
                let angle = [stated * self.units.angle()?, stated.to_radians()]
                    .into_iter()
                    .find(|angle| angle.abs() < FRAC_PI_2);
                let angle = angle.ok_or_else(|| record.malformed("a half angle below 90°"))?;
                let frame = if angle < 0.0 { Frame { y: -frame.y, z: -frame.z, ..frame } } else { frame };
                if angle == 0.0 {
                    Surface::Cylinder { frame, radius }
                } else {
                    Surface::Cone { frame, radius, half_angle: angle.abs() }
                }
            }
            Keyword::ToroidalSurface => {
                // Some exporters mark the inner sheet of a torus that crosses itself by a negative major radius.
                let major = self.length(record.part("TOROIDAL_SURFACE")?)?.abs();
                Surface::Torus { frame, major, minor: self.radius(&mut record)? }
            }
            _ => Surface::Plane(frame),
        })
    }
}

/// Files mistake degrees for radians and the reverse. A cone that misses the `corners` of its face, and would meet
/// them in the other unit, is read in that.
pub(super) fn through_corners(surface: Surface, corners: impl Iterator<Item = Vec3> + Clone) -> Surface {
    let Surface::Cone { frame, radius, half_angle } = surface else { return surface };
    let fits = |angle: &f64| {
        let (sin, cos) = angle.sin_cos();
        let miss =
            |corner| frame.axis().distance(corner) * cos - (radius * cos + frame.axis().height(corner) * sin).abs();
        *angle < FRAC_PI_2 && corners.clone().all(|corner| miss(corner).abs() < GAP)
    };
    let fitting = [half_angle, half_angle.to_radians(), half_angle.to_degrees()].into_iter().find(fits);
    Surface::Cone { frame, radius, half_angle: fitting.unwrap_or(half_angle) }
}
