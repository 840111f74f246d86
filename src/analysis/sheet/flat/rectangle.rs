//! The smallest rectangle round some lines and arcs.

use super::segment::Segment;
use crate::geometry::tolerance::LENGTH;
use crate::geometry::{Interval, Vec2};

/// A rectangle is turned only to save more than this share of its area, so that a disc stays as it was drawn.
const WORTH_TURNING: f64 = 1e-5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rectangle {
    pub length: f64,
    pub width: f64,
    lengthwise: Vec2,
    /// Of its lower left corner, along its length and across it.
    start: Vec2,
}

impl Rectangle {
    pub fn around<'a>(segments: impl Iterator<Item = &'a Segment> + Clone) -> Self {
        let along = |side: Vec2| {
            let extent = |way| {
                let extents = segments.clone().map(|segment| segment.extent(way));
                Interval::around(extents.flat_map(|extent| [extent.low, extent.high]))
            };
            let (x, y) = (extent(side), extent(side.perp()));
            if x.length() >= y.length() - LENGTH {
                Self { length: x.length(), width: y.length(), lengthwise: side, start: Vec2::new(x.low, y.low) }
            } else {
                Self {
                    length: y.length(),
                    width: x.length(),
                    lengthwise: side.perp(),
                    start: Vec2::new(y.low, -x.high),
                }
            }
        };
        // One side of the smallest lies along the hull. A long edge gives its direction more exactly than a short one.
        let hull = hull(segments.clone().flat_map(|segment| segment.polygon().chain([segment.to])).collect());
        let mut edges: Vec<_> = hull.windows(2).map(|ends| ends[1] - ends[0]).collect();
        edges.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));
        let area = |rectangle: &Self| rectangle.length * rectangle.width;
        let smaller =
            |best: Self, next: Self| if area(&next) < area(&best) * (1.0 - WORTH_TURNING) { next } else { best };
        edges.into_iter().filter_map(Vec2::try_normalize).map(along).fold(along(Vec2::X), smaller)
    }

    /// Where `point` is, from the lower left corner and with the length along x.
    pub(super) fn local(&self, point: Vec2) -> Vec2 {
        Vec2::new(point.dot(self.lengthwise), point.dot(self.lengthwise.perp())) - self.start
    }
}

/// The convex hull, with its first point at its end too: Andrew's monotone chain.
fn hull(mut points: Vec<Vec2>) -> Vec<Vec2> {
    points.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let half = |points: &mut dyn Iterator<Item = &Vec2>| {
        let mut chain: Vec<Vec2> = Vec::new();
        for &point in points {
            while matches!(chain[..], [.., a, b] if (b - a).perp_dot(point - a) <= 0.0) {
                chain.pop();
            }
            chain.push(point);
        }
        chain
    };
    [half(&mut points.iter()), half(&mut points.iter().rev())].concat()
}
