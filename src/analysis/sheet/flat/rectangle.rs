//! The smallest rectangle round some lines and arcs.

use super::segment::Segment;
use crate::geometry::{Interval, Rectangle, Vec2};

pub(crate) fn rectangle_around<'a>(segments: impl Iterator<Item = &'a Segment> + Clone) -> Rectangle {
    let extent = |way| {
        let extents = segments.clone().map(|segment| segment.extent(way));
        Interval::around(extents.flat_map(|extent| [extent.low, extent.high]))
    };
    // One side of the smallest lies along the hull. A long edge gives its direction more exactly than a short one.
    let hull = hull(segments.clone().flat_map(|segment| segment.polygon().chain([segment.to])).collect());
    let mut edges: Vec<_> = hull.windows(2).map(|ends| ends[1] - ends[0]).collect();
    edges.sort_by(|a, b| b.length_squared().total_cmp(&a.length_squared()));
    let turned = edges.into_iter().filter_map(Vec2::try_normalize).map(|side| Rectangle::along(side, extent));
    turned.fold(Rectangle::along(Vec2::X, extent), Rectangle::smaller)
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
