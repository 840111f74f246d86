//! From where a tool gets to one feature. Directions here point up: from the part towards the tool's holder.

use smallvec::SmallVec;

use crate::aag::{Merged, NodeId};
use crate::analysis::access::{is_seen, rise};
use crate::analysis::stock::{Stock, StockShape};
use crate::analysis::{Job, pitch};
use crate::geometry::tolerance::TANGENT_FREE;
use crate::geometry::{Form, Vec3};

/// So many of a feature's faces, the largest first, suggest directions and are looked out from.
const FACES_TRIED: usize = 4;

/// A face that leans over by less than this is upright, as far as a file's precision can tell.
const UPRIGHT: f64 = TANGENT_FREE;

/// The faces of one feature.
pub(super) struct Work {
    /// The largest first.
    nodes: SmallVec<[NodeId; 4]>,
    /// The direction that its entry gives it, either way round.
    up: Option<Vec3>,
    /// Whether it is cut in passing, as a blend is, and so has no direction of its own.
    pub(super) is_incidental: bool,
}

/// How the faces of a feature lie to a direction, before anything in the way is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Lie {
    /// Some face looks away.
    Undercut,
    /// Only the side of a tool would cut: a slot, milled from its end.
    Alongside,
    Facing,
}

impl Work {
    pub fn new(graph: &Merged, job: &Job) -> Self {
        let mut nodes = SmallVec::from_slice(&job.nodes);
        // The flanks of a modelled thread overhang, but a tap or a thread mill gets wherever its crests can be got to.
        let is_free = |node: &NodeId| graph.node(*node).form == Form::Free;
        let is_crest = |node: &NodeId| matches!(graph.node(*node).form, Form::Cylinder { .. });
        if nodes.iter().any(is_free)
            && let Some(about) = nodes.iter().copied().find(is_crest).and_then(|node| graph.node(node).form.axis())
            && pitch(graph, about, &nodes).is_some()
        {
            nodes.retain(|node| is_crest(node));
            let reach = |node: NodeId| graph.reach(about, node).low * if graph.node(node).hollow { 1.0 } else { -1.0 };
            nodes = nodes.iter().copied().min_by(|a, b| reach(*a).total_cmp(&reach(*b))).into_iter().collect();
        }
        nodes.sort_by(|a, b| graph.area(*b).total_cmp(&graph.area(*a)));
        Self { nodes, up: job.up, is_incidental: job.is_incidental }
    }

    pub(super) fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }

    /// The directions that it suggests: its axis, and the normals and axes of its faces.
    pub(super) fn directions(&self, graph: &Merged) -> impl Iterator<Item = Vec3> {
        let forms = || self.nodes.iter().take(FACES_TRIED).map(|node| graph.node(*node).form);
        let normals =
            || forms().filter_map(|form| if let Form::Plane { normal, .. } = form { Some(normal) } else { None });
        let first = normals().next().unwrap_or_default();
        let crease = normals().map(|normal| first.cross(normal)).find(|across| across.length() > UPRIGHT);
        let lines = self.up.into_iter().chain(forms().filter_map(|form| Some(form.axis()?.direction)));
        let free =
            self.nodes.first().filter(|node| matches!(graph.node(**node).form, Form::Free | Form::Sphere { .. }));
        let both_ways = lines.chain(crease.map(Vec3::normalize)).flat_map(|line| [line, -line]);
        let all: SmallVec<[Vec3; 12]> =
            both_ways.chain(normals()).chain(free.map(|node| graph.sample(*node).1)).collect();
        all.into_iter()
    }

    pub(super) fn lie(&self, graph: &Merged, up: Vec3) -> Lie {
        let is_meant = self.is_incidental || self.up.is_some_and(|own| own.cross(up).length() < UPRIGHT);
        let mut best = if is_meant { Lie::Facing } else { Lie::Alongside };
        for &node in &self.nodes {
            match lie(graph, node, up) {
                Lie::Undercut => return Lie::Undercut,
                found => best = best.max(found),
            }
        }
        best
    }

    /// Whether nothing stands between its largest faces and a tool along `up`.
    pub(super) fn is_open(&self, graph: &Merged, stock: &Stock, up: Vec3) -> bool {
        let tried = if self.is_incidental { 1 } else { FACES_TRIED };
        self.opens_on_top(graph, stock, up) || self.nodes.iter().take(tried).all(|node| is_seen(graph, *node, up))
    }

    /// Whether what a tool along `up` doesn't get to, one from the opposite side does: a hole with a seat at each end.
    pub(super) fn is_open_both_ways(&self, graph: &Merged, up: Vec3) -> bool {
        let is_reached = |node: NodeId, up| lie(graph, node, up) != Lie::Undercut && is_seen(graph, node, up);
        self.nodes.iter().all(|&node| is_reached(node, up) || is_reached(node, -up))
    }

    /// Nothing stands over an opening in the stock's own top. That spares the rays on a plate with thousands of holes.
    fn opens_on_top(&self, graph: &Merged, stock: &Stock, up: Vec3) -> bool {
        let is_top = |node: NodeId| {
            stock.is_raw(node)
                && matches!(graph.node(node).form, Form::Plane { normal, .. } if normal.distance(up) < UPRIGHT)
        };
        let mut mates =
            self.nodes.iter().flat_map(|node| graph.region(*node).sides()).filter_map(|side| graph.shape().mate(side));
        matches!(stock.shape, StockShape::Block | StockShape::Bar)
            && mates.any(|mate| graph.is_inner(mate) && is_top(graph.owner(mate)))
    }
}

fn lie(graph: &Merged, node: NodeId, up: Vec3) -> Lie {
    match rise(graph, node, up) {
        rise if rise.low < -UPRIGHT => Lie::Undercut,
        rise if rise.high > UPRIGHT => Lie::Facing,
        _ => Lie::Alongside,
    }
}
