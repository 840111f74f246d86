//! What comes away from a body when its graph is cut along inner loops.

use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;

use super::isolation::{Opening, beyond};
use crate::aag::{Merged, NodeId, Vexity};
use crate::brep::Ring;
use crate::geometry::Vec3;
use crate::geometry::tolerance::LENGTH;

/// Nodes that reach the rest of the body only across inner loops.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Piece {
    /// In ascending order.
    pub nodes: Vec<NodeId>,
    /// The inner loops of other faces that lead into it.
    pub openings: Vec<Opening>,
}

/// What lies behind inner loops whose edges are convex or rounded over, whatever its shape.
pub(crate) fn cavities(graph: &Merged) -> Vec<Piece> {
    pieces(graph, |base, ring| step(graph, base, ring) == Some(Step::Down))
}

/// The cavity, the protrusion or the formed feature that `node` is part of, if it stands on inner loops.
pub(crate) fn feature_around(graph: &Merged, node: NodeId) -> Option<Piece> {
    pieces(graph, |_, _| true).into_iter().find(|piece| piece.nodes.contains(&node))
}

/// Which way the surface goes on from a face, across one of its loops.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Down,
    Up,
}

fn step(graph: &Merged, base: NodeId, ring: &Ring) -> Option<Step> {
    let mut steps = beyond(graph, ring).map(|next| match graph.adjacency().link(base, next)?.vexity {
        Vexity::Convex | Vexity::SmoothConvex => Some(Step::Down),
        Vexity::Concave | Vexity::SmoothConcave => Some(Step::Up),
        // A round-over on a hollow face bulges where its base doesn't.
        Vexity::Smooth if graph.node(next).bulging => Some(Step::Down),
        Vexity::Smooth if graph.node(next).hollow => Some(Step::Up),
        _ => None,
    });
    let first = steps.next()?;
    first.filter(|_| steps.all(|step| step == first))
}

/// Whether a face is a mere ring between two sizes of one thing, as under a counterbore.
fn is_shoulder(graph: &Merged, node: NodeId) -> bool {
    let [outer, inner] = graph.region(node).rings.as_slice() else { return false };
    graph.node(node).edges == 2 && step(graph, node, outer).zip(step(graph, node, inner)).is_some_and(|(a, b)| a != b)
}

/// Cuts along the inner loops that `is_cut` picks, and gives every part but the body itself.
fn pieces(graph: &Merged, is_cut: impl Fn(NodeId, &Ring) -> bool) -> Vec<Piece> {
    let (shape, count) = (graph.shape(), graph.adjacency().node_count());
    let rings = |base: NodeId| {
        graph.region(base).rings.iter().enumerate().map(move |(ring, sides)| (Opening { base, ring }, sides))
    };
    let cuts: Vec<_> =
        graph.adjacency().nodes().flat_map(rings).filter(|(at, ring)| ring.inner && is_cut(at.base, ring)).collect();
    let severed: FixedBitSet = cuts.iter().flat_map(|(_, ring)| &ring.sides).map(|side| side.0 as usize).collect();
    let mut sets = UnionFind::<u32>::new(count);
    for sides in shape.edges().filter(|sides| !sides.iter().any(|side| severed.contains(side.0 as usize))) {
        for pair in sides.windows(2) {
            sets.union(graph.owner(pair[0]).0, graph.owner(pair[1]).0);
        }
    }

    // A hole may lead out of a pocket and into the body itself, so being led into doesn't tell them apart.
    let members = |sets: &UnionFind<u32>| {
        let mut pieces = vec![Piece::default(); count];
        graph.adjacency().nodes().for_each(|node| pieces[sets.find(node.0) as usize].nodes.push(node));
        pieces
    };
    let sizes = members(&sets)
        .into_iter()
        .filter(|piece| !piece.nodes.is_empty())
        .map(|piece| (piece.size(graph), piece.nodes[0]));
    let Some((_, body)) = sizes.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Vec::new() };
    for (opening, ring) in cuts.iter().filter(|(opening, _)| is_shoulder(graph, opening.base)) {
        for next in beyond(graph, ring) {
            if !sets.equiv(opening.base.0, body.0) && !sets.equiv(next.0, body.0) {
                sets.union(opening.base.0, next.0);
            }
        }
    }

    let mut pieces = members(&sets);
    for (opening, ring) in &cuts {
        if let Some(next) = beyond(graph, ring).find(|next| !sets.equiv(opening.base.0, next.0)) {
            pieces[sets.find(next.0) as usize].openings.push(*opening);
        }
    }
    pieces[sets.find(body.0) as usize] = Piece::default();
    pieces.retain(|piece| !piece.openings.is_empty());
    pieces.sort_by_key(|piece| piece.nodes[0]);
    pieces
}

impl Piece {
    /// The greatest distance between two of its points.
    pub fn size(&self, graph: &Merged) -> f64 {
        let outer_points =
            |&node: &NodeId| graph.region(node).outer_sides().flat_map(|side| graph.shape().polyline(side));
        let points: Vec<_> = self.nodes.iter().flat_map(outer_points).collect();
        let farthest = |from: Vec3| {
            let distances = points.iter().map(|point| (*point, point.distance_squared(from)));
            distances.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(from, |(point, _)| point)
        };
        let mut ends = [farthest(points.iter().sum::<Vec3>() / points.len().max(1) as f64); 2];
        for _ in 0..4 {
            let next = [ends[1], farthest(ends[1])];
            if next[0].distance(next[1]) < ends[0].distance(ends[1]) + LENGTH {
                break;
            }
            ends = next;
        }
        // A face may bulge beyond its edges, and a ball has none.
        let reach = |direction: Vec3| {
            let extents = self.nodes.iter().map(|&node| graph.extent(node, direction));
            let (low, high) = extents.fold((f64::MAX, f64::MIN), |all, one| (all.0.min(one.0), all.1.max(one.1)));
            high - low
        };
        let axes =
            self.nodes.iter().filter_map(|&node| graph.node(node).form.axis()).take(1).map(|axis| axis.direction);
        axes.map(reach).fold(reach((ends[1] - ends[0]).normalize_or(Vec3::Z)), f64::max)
    }
}
