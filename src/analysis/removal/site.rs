//! What every cut of one part is worked out from.

use std::cell::Cell;

use fixedbitset::FixedBitSet;

use super::billet::Billet;
use super::relief::{Facing, Relief, facing};
use super::solid::Solid;
use crate::aag::{Merged, NodeId};
use crate::analysis::Job;
use crate::analysis::stock::Turning;
use crate::geometry::tolerance::{GAP, STEP};
use crate::geometry::{Bounds, Frame, Interval, Vec3};

/// How far, in millimetres, a cut reaches out from a wall that has no floor to say how far.
pub(super) const OVERRUN: f64 = 1.0;

/// Cuts are made stage by stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    /// The ends and the outside of a turned part.
    Turning,
    /// Its inside.
    Boring,
    Milling,
    /// Waste that lies over no feature's own faces.
    Clearing,
    Sculpting,
    Trimming,
}

#[derive(Clone, Debug)]
pub(crate) struct Cut {
    /// The position of its job.
    pub job: usize,
    pub solid: Solid,
    /// The metal that it takes, and that no earlier cut has.
    pub removed: f64,
    pub(super) stage: Stage,
}

pub(super) struct Site<'a> {
    pub graph: &'a Merged<'a>,
    pub relief: Relief<'a>,
    pub billet: Billet,
    pub turning: Option<&'a Turning>,
    /// The faces that only incidental jobs have.
    pub blends: FixedBitSet,
    /// The faces that they have at all.
    pub trims: FixedBitSet,
    /// How many more strokes may go into outlines.
    pub allowance: Cell<usize>,
}

impl Site<'_> {
    pub fn spend(&self, strokes: usize) {
        self.allowance.set(self.allowance.get().saturating_sub(strokes));
    }

    pub fn is_spent(&self) -> bool {
        self.allowance.get() == 0
    }

    pub fn is_blend(&self, node: NodeId) -> bool {
        self.blends.contains(node.index())
    }

    /// Some faces, and the broken edges round them.
    pub fn with_blends(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let links =
            nodes.iter().filter(|node| !self.is_blend(**node)).flat_map(|node| self.graph.adjacency().links(*node));
        let mut all =
            Vec::from_iter(links.filter(|link| !link.inner_here && self.is_blend(link.to)).map(|link| link.to));
        all.extend(nodes);
        all.sort_unstable();
        all.dedup();
        all
    }

    /// The levels that a face takes along a frame's z.
    pub fn levels(&self, node: NodeId, frame: &Frame) -> Interval {
        let ((low, high), offset) = (self.graph.extent(node, frame.z), frame.origin.dot(frame.z));
        Interval::new(low - offset, high - offset)
    }

    pub fn bounds(&self, node: NodeId, frame: &Frame) -> Bounds {
        let [x, y, z] = [frame.x, frame.y, frame.z].map(|way| self.graph.extent(node, way));
        let offset = frame.local_direction(frame.origin);
        Bounds { low: Vec3::new(x.0, y.0, z.0) - offset, high: Vec3::new(x.1, y.1, z.1) - offset }
    }

    /// The height along `up` at which a job's cuts start. That is its own rim where it opens in the midst of a flat,
    /// since whatever makes that flat has cleared the way; else it is the top of the stock.
    pub fn top(&self, job: &Job, up: Vec3) -> f64 {
        let (graph, nodes) = (self.graph, self.with_blends(&job.nodes));
        let rim = graph.extent_of(nodes.iter().copied(), up).map_or(f64::NEG_INFINITY, |(_, high)| high);
        let is_mouth = |node| facing(graph, node, up) == Facing::Floor && graph.extent(node, up).1 > rim - GAP;
        let mut links = nodes.iter().flat_map(|node| graph.adjacency().links(*node));
        let is_sunk = links.any(|link| link.inner_there && !job.has(link.to) && is_mouth(link.to));
        if is_sunk || job.is_incidental { rim } else { self.billet.solid.extent(up).high }
    }

    /// The frame about `up` that is square to the longest straight edge of some faces, or else to the stock.
    pub fn frame(&self, nodes: &[NodeId], up: Vec3) -> Frame {
        let sides = nodes.iter().flat_map(|node| self.graph.region(*node).outer_sides());
        let lines = sides.map(|side| self.graph.shape().span(side)).filter(|span| span.is_straight());
        let runs = lines.map(|line| (line.point(1.0) - line.point(0.0)).reject_from_normalized(up));
        let longest = runs.reduce(|best, next| if next.length() > best.length() + GAP { next } else { best });
        let stock = self.stock_frame(up);
        let Some(along) = longest.filter(|run| run.length() > GAP) else { return stock };
        let own = Frame::new(stock.origin, up, along);
        if [stock.x, stock.y].iter().any(|way| way.cross(own.x).length() < STEP) { stock } else { own }
    }

    pub fn stock_frame(&self, up: Vec3) -> Frame {
        let own = self.billet.solid.frame;
        Frame::new(own.origin, up, if own.x.dot(up).abs() <= own.y.dot(up).abs() + GAP { own.x } else { own.y })
    }
}
