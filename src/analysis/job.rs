//! A feature as the studies of its making see it: some faces, and nothing of what they are called.

use crate::aag::NodeId;
use crate::geometry::Vec3;

#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// Sorted.
    pub nodes: Vec<NodeId>,
    /// From the part towards the tool's holder, as far as that is known. It is a hint, and may be the wrong way round.
    pub up: Option<Vec3>,
    /// Whether it only trims what others leave, as a broken edge does, and so has no direction of its own.
    pub is_incidental: bool,
    /// Whether it is known to be out of a straight tool's reach, so that its cuts may lie under the part.
    pub is_hidden: bool,
}

impl Job {
    pub fn new(nodes: impl Iterator<Item = NodeId>, up: Option<Vec3>, is_incidental: bool) -> Self {
        let mut nodes = Vec::from_iter(nodes);
        nodes.sort_unstable();
        nodes.dedup();
        Self { nodes, up, is_incidental, is_hidden: false }
    }

    pub fn has(&self, node: NodeId) -> bool {
        self.nodes.binary_search(&node).is_ok()
    }
}
