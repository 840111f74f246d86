//! Rays through the material, which find the face behind a face.

use crate::aag::{Hit, Merged, NodeId};
use crate::geometry::tolerance::{GAP, LENGTH, WALL, WALL_ANGLE};
use crate::geometry::{Form, Interval, Vec3};

/// How many of the largest faces are tried as one side of a sheet.
const SEEDS: usize = 6;

/// From how many places along its boundary a face is probed, besides its middle.
const PROBES: usize = 8;

/// A sheet is at least this many times as wide as it is thick.
const SLENDERNESS: f64 = 2.0;

/// A face that may lie on a side of a sheet, and the sheet's thickness if so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seed {
    pub node: NodeId,
    pub thickness: f64,
}

/// From the largest face down.
pub(super) fn seeds(graph: &Merged) -> impl Iterator<Item = Seed> {
    let mut sized: Vec<_> = graph.adjacency().nodes().filter_map(|node| Some((node, size(graph, node)?))).collect();
    sized.sort_by(|a, b| b.1.total_cmp(&a.1));
    sized.into_iter().take(SEEDS).filter_map(|(node, _)| {
        let widest = graph.area(node).sqrt().min(breadth(graph, node)) / SLENDERNESS;
        Some(Seed { node, thickness: thickness_behind(graph, node, widest + LENGTH)? })
    })
}

/// The face that lies `thickness` behind some part of `node`, and looks the other way.
pub(super) fn mate(graph: &Merged, node: NodeId, thickness: f64) -> Option<NodeId> {
    let behind = probes(graph, node, thickness).filter_map(|point| through(graph, node, point, 2.0 * thickness));
    behind.filter(|hit| hit.node != node).find(|hit| is_about(hit.distance, thickness)).map(|hit| hit.node)
}

pub(super) fn is_about(length: f64, thickness: f64) -> bool {
    (length - thickness).abs() <= (WALL * thickness).max(GAP.min(thickness / 4.0))
}

/// The area within a face's outer loop, so that a frame ranks above the panel that is pressed out of it.
fn size(graph: &Merged, node: NodeId) -> Option<f64> {
    match graph.node(node).form {
        Form::Plane { normal, .. } => {
            let outer: Vec<_> = graph.region(node).outer_sides().collect();
            Some(graph.shape().enclosed_area(&outer, normal).abs())
        }
        Form::Cylinder { axis, radius } => {
            let (low, high) = graph.extent(node, axis.direction);
            Some(graph.node(node).sweep * radius * (high - low))
        }
        Form::Cone { .. } => Some(graph.area(node)),
        _ => None,
    }
}

/// How wide a flat face is across its longest straight stretch.
fn breadth(graph: &Merged, node: NodeId) -> f64 {
    let Form::Plane { normal, .. } = graph.node(node).form else { return f64::INFINITY };
    let outline: Vec<_> = graph.region(node).outer_sides().flat_map(|side| graph.shape().polyline(side)).collect();
    let chords = outline.windows(2).map(|ends| ends[1] - ends[0]);
    let longest = chords.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default();
    let across = normal.cross(longest).normalize_or_zero();
    Interval::around(outline.iter().map(|point| point.dot(across))).length()
}

/// The depth of material that most probes find, if it is no more than `reach`.
fn thickness_behind(graph: &Merged, node: NodeId, reach: f64) -> Option<f64> {
    let depths = probes(graph, node, reach / 4.0).filter_map(|point| through(graph, node, point, reach));
    let mut depths: Vec<_> = depths.map(|hit| hit.distance).collect();
    depths.sort_by(f64::total_cmp);
    depths.chunk_by(|a, b| b - a < LENGTH).rev().max_by_key(|alike| alike.len()).map(|alike| alike[0])
}

/// Points on a face: its middle, and then, since a countersink or a pocket may lie behind that, points near its
/// outer edges.
fn probes(graph: &Merged, node: NodeId, inset: f64) -> impl Iterator<Item = Vec3> {
    let region = graph.region(node);
    let stride = region.outer_sides().count().div_ceil(PROBES).max(1);
    let near_edges = region.outer_sides().step_by(stride).filter_map(move |side| {
        let (point, tangent) = graph.shape().along(side, 0.5);
        let (inwards, support) = (graph.normal_at(node, point).cross(tangent), region.support(graph.shape()));
        let on_surface = |share: f64| support.point(support.invert(point + inwards * inset * share, None));
        [0.7, 0.1, 0.01].into_iter().map(on_surface).find(|point| graph.contains(node, *point))
    });
    [graph.sample(node).0].into_iter().chain(near_edges)
}

/// Where a ray from `point` leaves the material, if it does so squarely.
fn through(graph: &Merged, node: NodeId, point: Vec3, reach: f64) -> Option<Hit> {
    let inwards = -graph.normal_at(node, point);
    let squareness = |hit: &Hit| graph.normal_at(hit.node, hit.point).dot(inwards);
    // Where a hem lies flat on the sheet, the ray meets two faces at once, and leaves by only one of them.
    graph.ray_where(point, inwards, reach, |hit| squareness(hit) > 0.0).filter(|hit| squareness(hit) > WALL_ANGLE.cos())
}
