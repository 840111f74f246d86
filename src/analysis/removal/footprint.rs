//! The outline of a floor, straight from its edges. Most cuts are no more than that.

use super::relief::{Facing, PROUD, facing, is_tunnel};
use super::site::Site;
use super::solid::Window;
use crate::aag::{Merged, NodeId, Vexity};
use crate::brep::{Ring, SideIx};
use crate::geometry::outline::{Corner, Outline};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Bounds, Frame};

/// The floor with the openings in it filled in, unless something hangs over it or stands in one of those.
pub(super) fn footprint(site: &Site, floor: NodeId, frame: &Frame) -> Option<Outline> {
    let graph = site.graph;
    let rings = graph.region(floor).rings.iter();
    let bounding = rings.filter(|ring| !ring.inner || ring.sides.iter().any(|side| !falls_away(graph, *side)));
    let outline = Outline::new(bounding.map(|ring| corners(graph, ring, frame)));

    let level = site.levels(floor, frame).high + PROUD;
    let bounds =
        Bounds { low: (outline.low + 2.0 * GAP).extend(level), high: (outline.high - 2.0 * GAP).extend(f64::MAX) };
    let is_in_way = |node: NodeId| match facing(graph, node, frame.z) {
        Facing::Wall => false,
        _ if site.levels(node, frame).high <= level => false,
        Facing::Down | Facing::Both => !is_tunnel(graph, node, frame.z) && site.bounds(node, frame).overlaps(&bounds),
        Facing::Floor | Facing::Up => graph
            .region(node)
            .sides()
            .next()
            .is_none_or(|side| outline.surrounds(frame.local(graph.shape().span(side).point(0.5)).truncate(), GAP)),
    };
    let column = Window { frame: *frame, bounds };
    let is_clear = !graph.near(|bounds| column.meets(bounds)).any(is_in_way);
    (is_clear && outline.area() > 0.0).then_some(outline)
}

/// Whether the metal drops at the edge of a face, rather than rises.
pub(super) fn falls_away(graph: &Merged, side: SideIx) -> bool {
    let link = graph.shape().mate(side).and_then(|mate| graph.adjacency().link(graph.owner(side), graph.owner(mate)));
    link.is_some_and(|link| matches!(link.vexity, Vexity::Convex | Vexity::SmoothConvex))
}

fn corners(graph: &Merged, ring: &Ring, frame: &Frame) -> Vec<Corner> {
    let (shape, flat, mut corners) = (graph.shape(), |point| frame.local(point).truncate(), Vec::new());
    for &side in &ring.sides {
        let (span, start) = (shape.span(side), flat(shape.along(side, 0.0).0));
        if let Some((circle, turn)) = span.arc() {
            corners.extend(Corner::of_arc(
                start,
                flat(circle.origin),
                turn * shape.way(side) * circle.z.dot(frame.z).signum(),
            ));
        } else if span.is_straight() {
            corners.push(Corner::sharp(start));
        } else {
            corners.extend(shape.chords(side).into_iter().map(|point| Corner::sharp(flat(point))));
            corners.pop();
        }
    }
    corners
}
