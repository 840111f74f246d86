//! Where a feature is: the stretch of its centre line that its faces span.

use crate::aag::{Merged, NodeId};
use crate::geometry::{Vec3, tolerance};

#[derive(Clone, Copy, Debug)]
pub(crate) struct CentreLine {
    pub middle: Vec3,
    /// Zero for a feature that has no axis, whose centre line is a point.
    pub direction: Vec3,
    pub half_length: f64,
}

impl CentreLine {
    pub fn at(middle: Vec3) -> Self {
        Self { middle, direction: Vec3::ZERO, half_length: 0.0 }
    }

    /// From the measures `axis` and `location`, as far as the feature has them.
    pub fn new(merged: &Merged, nodes: &[NodeId], axis: Option<Vec3>, location: Option<Vec3>) -> Self {
        let point = location.unwrap_or_else(|| centroid(merged, nodes));
        let Some(direction) = axis else { return Self::at(point) };
        let extents = nodes.iter().map(|node| merged.extent(*node, direction));
        let (low, high) = extents.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        let middle = point + direction * (low.midpoint(high) - point.dot(direction));
        Self { middle, direction, half_length: (high - low) / 2.0 }
    }

    pub fn ends(&self) -> [Vec3; 2] {
        [-1.0, 1.0].map(|way| self.middle + self.direction * self.half_length * way)
    }

    pub fn is_parallel_to(&self, other: &Self) -> bool {
        self.direction.distance(other.direction).min(self.direction.distance(-other.direction)) <= tolerance::ANGLE
    }

    /// The least distance between two centre lines: for holes side by side, that between their centres.
    pub fn distance(&self, other: &Self) -> f64 {
        let foot = |on: &Self, point: Vec3| {
            on.middle + on.direction * (point - on.middle).dot(on.direction).clamp(-on.half_length, on.half_length)
        };
        // Where skew lines come nearest; for parallel ones, anywhere will do to start from.
        let (cosine, offset) = (self.direction.dot(other.direction), other.middle - self.middle);
        let sine_squared = 1.0 - cosine * cosine;
        let along = match sine_squared > tolerance::NOISE {
            true => (offset.dot(self.direction) - cosine * offset.dot(other.direction)) / sine_squared,
            false => 0.0,
        };
        let there = foot(other, foot(self, self.middle + self.direction * along));
        there.distance(foot(self, there))
    }
}

/// The middle of the faces' edges, which doesn't depend on how the part is turned or where its seams are.
fn centroid(merged: &Merged, nodes: &[NodeId]) -> Vec3 {
    let shape = merged.shape();
    let (mut sum, mut length) = (Vec3::ZERO, 0.0);
    for side in nodes.iter().flat_map(|node| merged.region(*node).sides()) {
        let span = shape.span(side);
        let own = span.length();
        let middle = match span.arc() {
            // An arc's centroid lies on the radius to its middle.
            Some((frame, turn)) if turn.abs() > tolerance::NOISE => {
                frame.origin.lerp(span.point(0.5), (turn / 2.0).sin() / (turn / 2.0))
            }
            _ => (0..8).map(|step| span.point((f64::from(step) + 0.5) / 8.0)).sum::<Vec3>() / 8.0,
        };
        (sum, length) = (sum + middle * own, length + own);
    }
    if length > 0.0 { sum / length } else { nodes.first().map_or(Vec3::ZERO, |node| merged.sample(*node).0) }
}
