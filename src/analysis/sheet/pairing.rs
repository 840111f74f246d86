//! Rays through the material, which find the face behind a face.

use crate::aag::{Hit, Link, Merged, NodeId};
use crate::geometry::tolerance::{GAP, LENGTH, WALL, WALL_ANGLE};
use crate::geometry::{Form, Vec3};

/// From how many places along its boundary a face is probed, besides its middle.
const PROBES: usize = 8;

/// The face that lies `thickness` behind some part of `node`, and looks the other way.
pub(super) fn mate(graph: &Merged, node: NodeId, thickness: f64) -> Option<NodeId> {
    let face = graph.node(node);
    let tries = match face.form {
        // A rounded edge is too tight to be the outside of a fold.
        Form::Cylinder { radius, .. } | Form::Sphere { radius, .. } | Form::Torus { minor: radius, .. }
            if face.bulging && radius < thickness =>
        {
            return None;
        }
        Form::Plane { .. } | Form::Cylinder { .. } | Form::Cone { .. } => 1 + PROBES,
        _ if graph.ruling(node).is_some() => 1 + PROBES,
        _ => 2,
    };
    let behind =
        probes(graph, node, thickness).take(tries).filter_map(|point| through(graph, node, point, 2.0 * thickness));
    // Right at its foot, any fillet has the far side of its plate behind it.
    let is_flat = |node| matches!(graph.node(node).form, Form::Plane { .. });
    behind
        .filter(|hit| hit.node != node && !(face.hollow && is_flat(hit.node)))
        .find(|hit| is_about(hit.distance, thickness))
        .map(|hit| hit.node)
}

/// Whether two faces meet back to back in a knife's edge of air, as a bend does the flange that it curls away from.
pub(super) fn is_cusp(link: &Link) -> bool {
    link.angle < WALL_ANGLE
}

pub(super) fn is_about(length: f64, thickness: f64) -> bool {
    (length - thickness).abs() <= (WALL * thickness).max(GAP.min(thickness / 4.0))
}

/// The depth of material that most probes find, if it is no more than `reach`.
pub(super) fn thickness_behind(graph: &Merged, node: NodeId, reach: f64) -> Option<f64> {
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
