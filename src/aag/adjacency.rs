//! Who touches whom and how, laid out for searching.

use fixedbitset::FixedBitSet;

pub use super::vexity::Vexity;

impl Vexity {
    /// The word for it in catalogs and graph files.
    ///
    /// ```
    /// assert_eq!(featcat::Vexity::SmoothConvex.name(), "smooth convex");
    /// ```
    pub fn name(self) -> &'static str {
        match self {
            Self::Convex => "convex",
            Self::Concave => "concave",
            Self::Smooth => "smooth",
            Self::SmoothConvex => "smooth convex",
            Self::SmoothConcave => "smooth concave",
            Self::NonManifold => "non-manifold",
            Self::Undefined => "undefined",
        }
    }

    /// Whether the faces are tangent.
    ///
    /// ```
    /// assert!(featcat::Vexity::SmoothConcave.is_smooth() && !featcat::Vexity::Concave.is_smooth());
    /// ```
    pub fn is_smooth(self) -> bool {
        matches!(self, Self::Smooth | Self::SmoothConvex | Self::SmoothConcave)
    }
}

/// A node of the merged graph: one face, or adjacent faces that lie on one surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct NodeId(pub u32);

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An arc, seen from one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub to: NodeId,
    pub vexity: Vexity,
    /// The dihedral angle without a sign: a right angle at the corner of a box or a pocket, π when smooth.
    pub angle: f64,
    /// Whether the arc lies on an inner loop of the node that it is seen from.
    pub inner_here: bool,
    /// Whether the arc lies on an inner loop of `to`.
    pub inner_there: bool,
}

impl Link {
    /// Whether the faces make an inside corner, be it sharp or rounded.
    pub fn is_inside(&self) -> bool {
        matches!(self.vexity, Vexity::Concave | Vexity::SmoothConcave)
    }

    pub fn is_outside(&self) -> bool {
        matches!(self.vexity, Vexity::Convex | Vexity::SmoothConvex)
    }

    /// The same arc, seen from `to`; `from` is the end that `self` is seen from.
    pub fn reversed(self, from: NodeId) -> Self {
        Self { to: from, inner_here: self.inner_there, inner_there: self.inner_here, ..self }
    }
}

/// Each node's links, sorted by their far end, in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    links: Vec<Link>,
}

impl Adjacency {
    /// Takes each arc once, from either end.
    pub fn new(nodes: usize, arcs: impl IntoIterator<Item = (NodeId, Link)>) -> Self {
        let arcs: Vec<_> = arcs.into_iter().collect();
        let ends = || arcs.iter().flat_map(|&(from, link)| [(from, link), (link.to, link.reversed(from))]);
        let mut starts = vec![0; nodes + 1];
        ends().for_each(|(from, _)| starts[from.index()] += 1);
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        // Each node's place fills from its end, which leaves `starts` at the starts.
        let mut links: Vec<_> = ends().map(|(_, link)| link).collect();
        for (from, link) in ends().rev() {
            starts[from.index()] -= 1;
            links[starts[from.index()] as usize] = link;
        }
        for place in starts.windows(2) {
            links[place[0] as usize..place[1] as usize].sort_unstable_by_key(|link| link.to);
        }
        Self { starts, links }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    pub fn nodes(&self) -> impl Iterator<Item = NodeId> + Clone + use<> {
        (0..self.node_count() as u32).map(NodeId)
    }

    pub fn links(&self, node: NodeId) -> &[Link] {
        &self.links[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }

    #[inline]
    pub fn link(&self, from: NodeId, to: NodeId) -> Option<&Link> {
        let links = self.links(from);
        links.binary_search_by_key(&to, |link| link.to).ok().map(|at| &links[at])
    }

    /// The connected components of the subgraph of `keep`, each sorted, in the order of their first nodes.
    pub fn components(&self, keep: &FixedBitSet) -> Vec<Vec<NodeId>> {
        let mut seen = FixedBitSet::with_capacity(self.node_count());
        let mut is_new = |node: NodeId| keep.contains(node.index()) && !seen.put(node.index());
        let mut components = Vec::new();
        for first in self.nodes() {
            if !is_new(first) {
                continue;
            }
            let (mut component, mut done) = (vec![first], 0);
            while let Some(&node) = component.get(done) {
                component.extend(self.links(node).iter().map(|link| link.to).filter(|&next| is_new(next)));
                done += 1;
            }
            component.sort_unstable();
            components.push(component);
        }
        components
    }
}
