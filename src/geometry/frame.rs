//! Lines and coordinate systems in space.

use super::Vec3;
use super::tolerance::ANGLE;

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

    /// How far along the line `point` lies.
    pub fn height(&self, point: Vec3) -> f64 {
        (point - self.origin).dot(self.direction)
    }

    /// Whether the line runs along `direction` or against it.
    pub fn is_along(&self, direction: Vec3) -> bool {
        self.direction.cross(direction).length_squared() < ANGLE * ANGLE
    }
}

impl Frame {
    pub const WORLD: Self = Self { origin: Vec3::ZERO, x: Vec3::X, y: Vec3::Y, z: Vec3::Z };

    /// The frame about `z` whose x axis is as near to `x` as it can be. Neither needs unit length.
    pub fn new(origin: Vec3, z: Vec3, x: Vec3) -> Self {
        let z = z.try_normalize().unwrap_or(Vec3::Z);
        let x = z.cross(x).cross(z).try_normalize().unwrap_or_else(|| z.any_orthonormal_vector());
        Self { origin, x, y: z.cross(x), z }
    }

    pub fn axis(&self) -> Axis {
        Axis { origin: self.origin, direction: self.z }
    }

    /// The coordinates of `point` in this frame.
    pub fn local(&self, point: Vec3) -> Vec3 {
        self.local_direction(point - self.origin)
    }

    pub fn local_direction(&self, direction: Vec3) -> Vec3 {
        Vec3::new(direction.dot(self.x), direction.dot(self.y), direction.dot(self.z))
    }

    /// The angle of `point` about z, from x.
    pub fn angle(&self, point: Vec3) -> f64 {
        let local = self.local(point);
        local.y.atan2(local.x)
    }

    /// The unit vectors away from z and round it, at `angle` from x.
    pub fn spoke(&self, angle: f64) -> (Vec3, Vec3) {
        let (sin, cos) = angle.sin_cos();
        (self.x * cos + self.y * sin, self.y * cos - self.x * sin)
    }
}
