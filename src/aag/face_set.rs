//! A sorted set of faces that is cheap to copy. Most sets are a handful, and those need no allocation.

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::NodeId;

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

    /// The seeds, and all that `onward` leads to from any face of the set.
    pub fn grown<I: Iterator<Item = NodeId>>(
        seeds: impl IntoIterator<Item = NodeId>,
        onward: impl Fn(NodeId) -> I,
    ) -> Self {
        let (mut nodes, mut done): (Faces, _) = (seeds.into_iter().collect(), 0);
        let mut seen = FxHashSet::default();
        while let Some(&last) = nodes.get(done) {
            for next in onward(last) {
                if seen.is_empty() && nodes.spilled() {
                    seen.extend(nodes.iter().copied());
                }
                if if seen.is_empty() { !nodes.contains(&next) } else { seen.insert(next) } {
                    nodes.push(next);
                }
            }
            done += 1;
        }
        nodes.into()
    }

    pub fn select(&self, wanted: impl Fn(NodeId) -> bool) -> Self {
        self.iter().copied().filter(|node| wanted(*node)).collect()
    }

    pub fn with(&self, others: &[NodeId]) -> Self {
        if others.is_empty() { self.clone() } else { self.iter().chain(others).copied().collect() }
    }

    pub fn without(&self, others: &Self) -> Self {
        if others.is_empty() { self.clone() } else { self.select(|node| !others.holds(node)) }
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
