//! Faces that come again and again in one unbroken run, as the flanks of a gear or a rack do.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::aag::{Merged, NodeId};

/// The four sides of a box or a pocket are no run.
const LEAST_COPIES: usize = 5;

/// The share by which the areas of two copies may differ.
const LIKENESS: f64 = 2e-3;

#[derive(Debug)]
pub(crate) struct Repeats {
    /// How many copies of a face its run has, and the first of them.
    copies: FxHashMap<NodeId, (usize, NodeId)>,
}

impl Repeats {
    pub fn new(merged: &Merged) -> Self {
        let adjacency = merged.adjacency();
        let mut common = FixedBitSet::with_capacity(adjacency.node_count());
        for_each_kind(merged, adjacency.nodes().collect(), |kind| common.extend(kind.iter().map(|node| node.index())));
        let mut copies = FxHashMap::default();
        for run in adjacency.components(&common).into_iter().filter(|run| run.len() >= LEAST_COPIES) {
            for_each_kind(merged, run, |kind| copies.extend(kind.iter().map(|node| (*node, (kind.len(), kind[0])))));
        }
        Self { copies }
    }

    /// With the face itself.
    pub fn count(&self, node: NodeId) -> usize {
        self.copies.get(&node).map_or(1, |(count, _)| *count)
    }

    /// One of the copies, the same for all.
    pub fn original(&self, node: NodeId) -> NodeId {
        self.copies.get(&node).map_or(node, |(_, first)| *first)
    }
}

/// Visits each group of enough faces that have one kind of surface and one area.
fn for_each_kind(merged: &Merged, mut nodes: Vec<NodeId>, visit: impl FnMut(&[NodeId])) {
    let surface = |node: &NodeId| (merged.node(*node).kind as u8, merged.node(*node).hollow);
    nodes.sort_by(|a, b| surface(a).cmp(&surface(b)).then_with(|| merged.area(*a).total_cmp(&merged.area(*b))));
    let is_copy =
        |a: &NodeId, b: &NodeId| surface(a) == surface(b) && merged.area(*b) <= (1.0 + LIKENESS) * merged.area(*a);
    nodes.chunk_by(is_copy).filter(|kind| kind.len() >= LEAST_COPIES).for_each(visit);
}
