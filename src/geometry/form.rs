//! What a surface is, apart from how its file happens to parameterise it.

use super::tolerance::{ANGLE, LENGTH};
use super::{Axis, Vec3};

/// The shape of a face's surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// `normal` points out of the material.
    Plane {
        origin: Vec3,
        normal: Vec3,
    },
    Cylinder {
        axis: Axis,
        radius: f64,
    },
    /// `axis` starts at the apex and points the way the cone opens.
    Cone {
        axis: Axis,
        half_angle: f64,
    },
    Sphere {
        center: Vec3,
        radius: f64,
    },
    /// `axis` starts at the centre. `major` is negative on the inner sheet of a torus that crosses itself.
    Torus {
        axis: Axis,
        major: f64,
        minor: f64,
    },
    /// Any other surface of revolution.
    Revolved {
        axis: Axis,
    },
    Free,
}

impl Form {
    pub const KEY_SLACK: f64 = 20.0 * LENGTH;

    pub fn axis(&self) -> Option<Axis> {
        match *self {
            Self::Cylinder { axis, .. } | Self::Cone { axis, .. } | Self::Torus { axis, .. } => Some(axis),
            Self::Revolved { axis } => Some(axis),
            Self::Plane { .. } | Self::Sphere { .. } | Self::Free => None,
        }
    }

    /// A number that is the same, to within [`Self::KEY_SLACK`], for faces on one analytic surface, and seldom for others.
    pub fn key(&self) -> Option<f64> {
        // Any point will do; one off every round figure keeps different surfaces apart.
        let probe = Vec3::new(3.7, 11.3, 23.9);
        Some(match *self {
            Self::Plane { origin, normal } => (probe - origin).dot(normal),
            Self::Cylinder { axis, radius } => axis.distance(probe) + radius,
            Self::Cone { axis, .. } | Self::Torus { axis, .. } => axis.origin.distance(probe),
            Self::Sphere { center, .. } => center.distance(probe),
            Self::Revolved { .. } | Self::Free => return None,
        })
    }

    /// Whether both are one analytic surface. Planes must also face the same way.
    pub fn same_surface(&self, other: &Self) -> bool {
        self.same_within(other, LENGTH)
    }

    /// As [`Self::same_surface`], with lengths equal when they differ by less than `slack`.
    pub fn same_within(&self, other: &Self, slack: f64) -> bool {
        let near = |a: f64, b: f64| (a - b).abs() < slack;
        match (*self, *other) {
            (Self::Plane { origin, normal }, Self::Plane { origin: there, normal: facing }) => {
                normal.distance(facing) < ANGLE && near(origin.dot(normal), there.dot(normal))
            }
            (Self::Cylinder { axis, radius }, Self::Cylinder { axis: b, radius: r }) => {
                near(radius, r) && axis.is_along(b.direction) && axis.distance(b.origin) < slack
            }
            (Self::Cone { axis, half_angle }, Self::Cone { axis: b, half_angle: angle }) => {
                // The apex of a slender cone moves far along the axis for a small change of radius.
                (half_angle - angle).abs() < ANGLE
                    && axis.direction.distance(b.direction) < ANGLE
                    && axis.distance(b.origin) < slack
                    && near(axis.height(b.origin) * half_angle.sin(), 0.0)
            }
            (Self::Sphere { center, radius }, Self::Sphere { center: c, radius: r }) => {
                near(radius, r) && center.distance(c) < slack
            }
            (Self::Torus { axis, major, minor }, Self::Torus { axis: b, major: big, minor: small }) => {
                near(major, big)
                    && near(minor, small)
                    && axis.is_along(b.direction)
                    && axis.origin.distance(b.origin) < slack
            }
            _ => false,
        }
    }
}
