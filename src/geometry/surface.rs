//! Surfaces, parameterised and oriented as in ISO 10303-42.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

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

/// The kind of surface that a face lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SurfaceKind {
    /// Flat.
    Plane,
    /// A circular cylinder.
    Cylinder,
    /// A circular cone.
    Cone,
    /// A sphere.
    Sphere,
    /// A circle turned about an axis.
    Torus,
    /// Any other curve swept along a line.
    Extrusion,
    /// Any other curve turned about an axis.
    Revolution,
    /// A free-form B-spline surface.
    #[serde(rename = "b-surface")]
    Spline,
    /// A surface at a fixed distance from a free-form one.
    Offset,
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
