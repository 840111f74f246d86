//! A sorted set of faces that is cheap to copy. Most sets are a handful, and those need no allocation.

use std::ops::Deref;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::aag::NodeId;

const FEW: usize = 11;

/// Faces on their way into a set.
pub(crate) type Faces = SmallVec<[NodeId; 16]>;

#[derive(Clone, Debug)]
pub(crate) enum FaceSet {
    Few(u8, [NodeId; FEW]),
    Many(Arc<[NodeId]>),
}

impl FaceSet {
    pub fn holds(&self, node: NodeId) -> bool {
        self.binary_search(&node).is_ok()
    }
}

impl Default for FaceSet {
    fn default() -> Self {
        Self::Few(0, [NodeId(0); FEW])
    }
}

impl From<Faces> for FaceSet {
    fn from(mut nodes: Faces) -> Self {
        nodes.sort_unstable();
        nodes.dedup();
        if nodes.len() > FEW {
            return Self::Many(nodes[..].into());
        }
        let mut few = [NodeId(0); FEW];
        few[..nodes.len()].copy_from_slice(&nodes);
        Self::Few(nodes.len() as u8, few)
    }
}

impl FromIterator<NodeId> for FaceSet {
    fn from_iter<I: IntoIterator<Item = NodeId>>(nodes: I) -> Self {
        let mut faces = Faces::new();
        nodes.into_iter().for_each(|node| faces.push(node));
        faces.into()
    }
}

impl Deref for FaceSet {
    type Target = [NodeId];

    fn deref(&self) -> &[NodeId] {
        match self {
            Self::Few(count, nodes) => &nodes[..usize::from(*count)],
            Self::Many(nodes) => nodes,
        }
    }
}
