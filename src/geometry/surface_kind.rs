//! The kinds of surface. The build reads this file too, so it imports nothing from the crate.

use serde::{Deserialize, Serialize};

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
