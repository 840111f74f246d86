//! Features that stand alone: sets of faces that touch the rest of the body only along whole inner loops.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::aag::{Merged, NodeId};
use crate::brep::{FaceIx, Ring, SideIx};

/// An inner loop of a face that a feature stands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Opening {
    pub base: NodeId,
    /// The loop's position among the rings of the base's region.
    pub ring: usize,
}

/// Nodes that can be taken away together with their openings, leaving a closed body.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Isolated {
    /// In ascending order.
    pub nodes: Vec<NodeId>,
    /// In ascending order; none for a void.
    pub openings: Vec<Opening>,
}

/// Why some nodes are not isolated. Each case names a face that is not among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Attached {
    /// They touch this face's outer loop.
    OuterLoop(FaceIx),
    /// They take in only part of one of this face's inner loops.
    PartOfLoop(FaceIx),
    /// They share an edge with this face and yet another.
    NonManifold(FaceIx),
}

impl Opening {
    pub fn sides<'g>(&self, graph: &'g Merged) -> &'g [SideIx] {
        &graph.region(self.base).rings[self.ring].sides
    }

    /// The face that has the opening as a loop of its own in the file, and that loop's position in the face.
    /// There is none where the opening lies across a seam, or across the joint between two pieces of the base.
    pub fn bound(&self, graph: &Merged) -> Option<(FaceIx, usize)> {
        let (shape, sides) = (graph.shape(), self.sides(graph));
        let first = shape.side(*sides.first()?);
        let next = sides.iter().cycle().skip(1);
        sides
            .iter()
            .zip(next)
            .all(|(side, next)| shape.side(*side).next == *next)
            .then_some((first.face, first.bound as usize))
    }
}

impl Isolated {
    /// Whether `nodes` are isolated, and if so, where they open.
    pub fn new(graph: &Merged, nodes: impl IntoIterator<Item = NodeId>) -> Result<Self, Attached> {
        let shape = graph.shape();
        let mut nodes: Vec<_> = nodes.into_iter().collect();
        nodes.sort_unstable();
        nodes.dedup();
        let is_member = |side: SideIx| nodes.binary_search(&graph.owner(side)).is_ok();
        let mut openings = Vec::new();
        for side in nodes.iter().flat_map(|&node| graph.region(node).sides()) {
            let Some(&outside) = shape.sharers(side).iter().find(|&&other| !is_member(other)) else { continue };
            let face = shape.side(outside).face;
            if shape.mate(side).is_none() {
                return Err(Attached::NonManifold(face));
            }
            if !graph.is_inner(outside) {
                return Err(Attached::OuterLoop(face));
            }
            openings.push(Opening { base: graph.owner(outside), ring: graph.ring_of(outside) });
        }
        openings.sort_unstable();
        openings.dedup();
        let sides = openings.iter().flat_map(|opening| opening.sides(graph));
        match sides.into_iter().find(|&&side| !shape.mate(side).is_some_and(is_member)) {
            Some(&side) => Err(Attached::PartOfLoop(shape.side(side).face)),
            None => Ok(Self { nodes, openings }),
        }
    }

    pub fn faces<'g>(&'g self, graph: &'g Merged) -> impl Iterator<Item = FaceIx> {
        self.nodes.iter().flat_map(|&node| graph.node(node).faces.iter().copied())
    }
}

/// The isolated features that stand on `bases`. One that joins several bases is there once.
pub(crate) fn isolate(graph: &Merged, bases: &FxHashSet<NodeId>) -> Vec<Isolated> {
    let rest: FixedBitSet = graph.adjacency().nodes().filter(|node| !bases.contains(node)).map(NodeId::index).collect();
    let components = graph.adjacency().components(&rest).into_iter();
    components.filter_map(|nodes| Isolated::new(graph, nodes).ok()).filter(|found| !found.openings.is_empty()).collect()
}

/// The nodes on the other side of a loop.
pub(super) fn beyond(graph: &Merged, ring: &Ring) -> impl Iterator<Item = NodeId> {
    ring.sides.iter().filter_map(|&side| graph.shape().mate(side)).map(|mate| graph.owner(mate))
}
