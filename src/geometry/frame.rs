//! Lines and coordinate systems in space.

use super::Vec3;

/// A directed line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Axis {
    pub origin: Vec3,
    /// Of unit length.
    pub direction: Vec3,
}

/// A right-handed orthonormal coordinate system.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub origin: Vec3,
    pub x: Vec3,
    pub y: Vec3,
    pub z: Vec3,
}

impl Axis {
    /// The point of the line that is nearest to `point`.
    pub fn project(&self, point: Vec3) -> Vec3 {
        self.origin + self.direction * (point - self.origin).dot(self.direction)
    }

    pub fn distance(&self, point: Vec3) -> f64 {
        point.distance(self.project(point))
    }
}

impl Frame {
    /// The frame about `z` whose x axis is as near to `x` as it can be. Neither needs unit length.
    pub fn new(origin: Vec3, z: Vec3, x: Vec3) -> Self {
        let z = z.try_normalize().unwrap_or(Vec3::Z);
        let x = z.cross(x).cross(z).try_normalize().unwrap_or_else(|| z.any_orthonormal_vector());
        Self { origin, x, y: z.cross(x), z }
    }

    pub fn axis(&self) -> Axis {
        Axis { origin: self.origin, direction: self.z }
    }
}
