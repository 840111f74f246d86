//! Surfaces, parameterised and oriented as in ISO 10303-42.

use std::sync::Arc;

pub use super::surface_kind::SurfaceKind;
use super::{Axis, Curve, Frame, NurbsSurface, Vec3};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Surface {
    Plane(Frame),
    Cylinder {
        frame: Frame,
        radius: f64,
    },
    /// `radius` is taken at the frame's origin and grows along its z.
    Cone {
        frame: Frame,
        radius: f64,
        half_angle: f64,
    },
    Sphere {
        frame: Frame,
        radius: f64,
    },
    /// When `major < minor` the torus crosses itself, and a face may lie on either sheet.
    Torus {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    /// `direction` is of unit length.
    Extrusion {
        profile: Box<Curve>,
        direction: Vec3,
    },
    Revolution {
        profile: Box<Curve>,
        axis: Axis,
    },
    Nurbs(Arc<NurbsSurface>),
    Offset {
        basis: Box<Surface>,
        distance: f64,
    },
}

impl SurfaceKind {
    /// The word for it in graph files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plane => "plane",
            Self::Cylinder => "cylinder",
            Self::Cone => "cone",
            Self::Sphere => "sphere",
            Self::Torus => "torus",
            Self::Extrusion => "extrusion",
            Self::Revolution => "revolution",
            Self::Spline => "b-surface",
            Self::Offset => "offset",
        }
    }
}
