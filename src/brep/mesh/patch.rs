//! The triangles of one face, and how well they cover it.

use crate::geometry::Vec3;
use crate::geometry::tolerance::GAP;

/// A face whose triangles miss its area by more than this share is meshed again, with finer edges.
const WANTED: f64 = 0.015;

/// The triangles of one face.
#[derive(Debug, Default)]
pub(crate) struct Patch {
    pub points: Vec<Vec3>,
    /// At each point, out of the material.
    pub normals: Vec<Vec3>,
    /// Anticlockwise from outside.
    pub triangles: Vec<[u32; 3]>,
    /// The area of the face itself, which that of the triangles comes near to.
    pub area: f64,
    /// Whether the boundary crossed itself, as it may where two coarse edges run close together.
    pub(super) tangled: bool,
}

impl Patch {
    pub(super) fn covered_area(&self) -> f64 {
        let corners = self.triangles.iter().map(|triangle| triangle.map(|at| self.points[at as usize]));
        corners.map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
    }

    pub(super) fn misses_by(&self, share: f64) -> bool {
        (self.covered_area() - self.area).abs() > share * self.area.max(GAP * GAP)
    }

    pub(super) fn is_poor(&self) -> bool {
        self.tangled || self.misses_by(WANTED)
    }
}
