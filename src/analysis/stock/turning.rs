//! Whether a part is turned, about which axis, and which of its faces a lathe can make.

use std::f64::consts::PI;

use fixedbitset::FixedBitSet;

use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis::Envelope;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Form, Vec3};

/// How many of the widest round faces, and how many of the largest, are asked for their axis.
const AXES_TRIED: usize = 3;

/// An outermost diameter that goes this far round is that of a bar; half a turn is only the end of a link.
const MOSTLY_ROUND: f64 = 200.0 * PI / 180.0;

/// So is one that is left in this many pieces, as the tips of a gear are.
const MANY_TIPS: usize = 8;

/// A bar with flats or notches in it takes up to this many times the metal of the part's box.
const MOST_WASTE: f64 = 1.5;

/// A flange that is turned and then given flats, with a smaller diameter beside it, takes up to this many times.
const MOST_FLATTED_WASTE: f64 = 2.0;

/// The share of its area that whole diameters have in a round part with a milled outline, such as a bolt.
const PARTLY_TURNED: f64 = 0.05;

/// Their share in a part that goes on a lathe whatever else it has, such as a pin with a square head.
const MAINLY_TURNED: f64 = 1.0 / 3.0;

/// Their share in a body that stands out of a flange, and is more than a boss on a milled part. With its bore, it may be
/// mainly turned.
const SLEEVE: f64 = 0.12;

#[derive(Clone, Debug)]
pub(crate) struct Turning {
    pub axis: Axis,
    /// Of the least cylinder about the axis that holds the part.
    pub diameter: f64,
    pub length: f64,
    /// Whether that cylinder is the stock. If not, the part is turned from a block.
    pub(super) is_from_bar: bool,
    /// What is left of that cylinder's skin and ends.
    pub(super) raw: Vec<NodeId>,
    outline: FixedBitSet,
}

impl Turning {
    pub(super) fn find(graph: &Merged, envelope: &Envelope) -> Option<Self> {
        let rounds: Vec<_> = graph.adjacency().nodes().filter(|node| graph.node(*node).bulging).collect();
        let about = |axis: Axis| {
            let outside: Vec<_> = rounds.iter().copied().filter(|node| graph.lies_about(*node, axis)).collect();
            let area: f64 = outside.iter().map(|node| graph.area(*node)).sum();
            Some((Self::about(graph, envelope, axis, &outside)?, area))
        };
        let turnings = likely_axes(graph, &rounds).into_iter().filter_map(about);
        turnings.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(turning, _)| turning)
    }

    /// `outside` are the bulging faces about `axis`.
    fn about(graph: &Merged, envelope: &Envelope, axis: Axis, outside: &[NodeId]) -> Option<Self> {
        let nodes = || graph.adjacency().nodes();
        let share =
            |faces: &mut dyn Iterator<Item = NodeId>| faces.map(|it| graph.area(it)).sum::<f64>() / graph.total_area();
        let turned_share = share(&mut outside.iter().copied().filter(|node| graph.node(*node).closed));
        let widest = outside.iter().map(|node| graph.reach(axis, *node).high).fold(0.0, f64::max);
        // The vertices alone dismiss most milled parts.
        let vertices = &graph.shape().body.vertices;
        if turned_share < PARTLY_TURNED && vertices.iter().any(|vertex| axis.distance(*vertex) > widest + GAP) {
            return None;
        }

        let furthest = nodes().map(|node| graph.reach(axis, node).high).fold(0.0, f64::max);
        let radius = if furthest > widest + GAP { furthest } else { widest };
        let (low, high) = graph.whole_extent(axis.direction)?;
        let waste = PI * radius * radius * (high - low) / envelope.sizes().iter().product::<f64>();
        let tips: Vec<_> =
            outside.iter().copied().filter(|node| graph.reach(axis, *node).high > radius - GAP).collect();
        let is_round = tips.iter().map(|node| graph.node(*node).sweep).sum::<f64>() > MOSTLY_ROUND;
        let is_bore =
            |node: &NodeId| graph.node(*node).hollow && graph.node(*node).closed && graph.lies_about(*node, axis);
        let is_sleeve = turned_share >= SLEEVE && turned_share + share(&mut nodes().filter(is_bore)) >= MAINLY_TURNED;
        let is_inside_tips = |node: &NodeId| graph.reach(axis, *node).high <= radius - GAP;
        let is_flatted = tips.len() > 1 && share(&mut outside.iter().copied().filter(is_inside_tips)) >= SLEEVE;
        let is_from_bar = (is_flatted && waste < MOST_FLATTED_WASTE)
            || waste < if tips.is_empty() && !is_sleeve { 1.0 } else { MOST_WASTE }
                && (is_round || tips.len() >= MANY_TIPS || turned_share >= PARTLY_TURNED);
        if !is_from_bar && turned_share < MAINLY_TURNED {
            return None;
        }

        let is_end = |node: &NodeId| match graph.node(*node).form {
            Form::Plane { origin, normal } => {
                let end = if normal.dot(axis.direction) > 0.0 { high } else { low };
                axis.is_along(normal) && (origin.dot(axis.direction) - end).abs() < GAP
            }
            _ => false,
        };
        let ends: Vec<_> = nodes().filter(is_end).collect();
        let mut outline = outline(graph, axis);
        outline.extend(ends.iter().map(|node| node.index()));
        let skin = tips.into_iter().filter(|node| matches!(graph.node(*node).form, Form::Cylinder { .. }));
        let raw = skin.chain(ends).collect();
        Some(Self { axis, diameter: 2.0 * radius, length: high - low, is_from_bar, raw, outline })
    }

    /// Whether a face is what is left of a surface of the turned blank, inside or out.
    pub fn makes(&self, node: NodeId) -> bool {
        self.outline.contains(node.index())
    }
}

fn likely_axes(graph: &Merged, rounds: &[NodeId]) -> Vec<Axis> {
    let with_axis = || rounds.iter().filter_map(|node| Some((*node, graph.region(*node).axis(graph.shape())?)));
    let by_width = with_axis().filter_map(|(node, axis)| match graph.node(node).form {
        Form::Cylinder { radius, .. } => Some((radius, node, axis)),
        _ => None,
    });
    let whole = with_axis().filter(|(node, _)| graph.node(*node).closed);
    let by_area = whole.map(|(node, axis)| (graph.area(node), node, axis));
    let mut axes: Vec<Axis> = Vec::new();
    for mut ranked in [by_width.collect::<Vec<_>>(), by_area.collect()] {
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let most = axes.len() + AXES_TRIED;
        for (_, node, axis) in ranked {
            if axes.len() < most && !axes.iter().any(|known| graph.lies_about(node, *known)) {
                // A file may put the origin far from the part, where the least tilt is a wide miss.
                axes.push(Axis { origin: axis.project(point_on(graph, node).unwrap_or(axis.origin)), ..axis });
            }
        }
    }
    axes
}

fn point_on(graph: &Merged, node: NodeId) -> Option<Vec3> {
    Some(graph.shape().span(graph.region(node).sides().next()?).point(0.0))
}

/// The faces about `axis` that nothing stands in the way of turning. The end of a keyway and the floor of a bayonet slot
/// lie about the axis too, but they end at a wall that doesn't.
fn outline(graph: &Merged, axis: Axis) -> FixedBitSet {
    let adjacency = graph.adjacency();
    let is_inside = |vexity| matches!(vexity, Vexity::Concave | Vexity::SmoothConcave);
    let is_clear =
        |node| adjacency.links(node).iter().all(|link| !is_inside(link.vexity) || graph.lies_about(link.to, axis));
    let (flat, curved): (Vec<_>, Vec<_>) = (adjacency.nodes().filter(|node| graph.lies_about(*node, axis)))
        .partition(|node| matches!(graph.node(*node).form, Form::Plane { .. }));
    let mut outline = FixedBitSet::with_capacity(adjacency.node_count());
    outline.extend(curved.into_iter().filter(|node| graph.node(*node).closed || is_clear(*node)).map(NodeId::index));
    let is_faced = |node: &NodeId| {
        let beside = || adjacency.links(*node).iter().filter(|link| outline.contains(link.to.index()));
        beside().any(|link| link.vexity != Vexity::Convex) || (beside().next().is_some() && is_clear(*node))
    };
    let faced: Vec<_> = flat.into_iter().filter(is_faced).collect();
    outline.extend(faced.into_iter().map(NodeId::index));
    outline
}
