//! Surfaces, unwrapped to the kinds that `geometry` has.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use super::fault::{Depth, Id, Parsed};
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::{Frame, Surface};

impl Shapes<'_> {
    /// The surface, and whether its normal is that of the record.
    pub fn surface(&mut self, id: Id, depth: Depth) -> Parsed<(Surface, bool)> {
        if let Some(spline) = self.surfaces.get(&id) {
            return Ok((Surface::Nurbs(spline.clone()), true));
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
                (Surface::Extrusion { profile: Box::new(profile), direction }, sense)
            }
            Keyword::SurfaceOfRevolution => {
                let (profile, sense) = self.curve(record.part("SWEPT_SURFACE")?.reference()?, None, depth)?;
                let axis = self.axis(record.part("SURFACE_OF_REVOLUTION")?.reference()?)?;
                (Surface::Revolution { profile: Box::new(profile), axis }, sense)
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
                (Surface::Nurbs(spline), true)
            }
            _ => return Err(record.wrong_type("a surface")),
        })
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
                let angle =
                    [stated * self.units.angle, stated.to_radians()].into_iter().find(|angle| angle.abs() < FRAC_PI_2);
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
