//! The size and the shape of some faces taken together.

use smallvec::SmallVec;

use super::{Adjacency, Merged, NodeId};
use crate::geometry::Form;

impl Merged<'_> {
    /// The least and the greatest radius of a face; for a torus or a free-form blend, that of its tube.
    pub fn radii(&self, node: NodeId) -> Option<(f64, f64)> {
        match self.node(node).form {
            Form::Cylinder { radius, .. } | Form::Sphere { radius, .. } | Form::Torus { minor: radius, .. } => {
                Some((radius, radius))
            }
            Form::Cone { axis, half_angle } => {
                let (low, high) = self.extent(node, axis.direction);
                let radius = |level: f64| (level - axis.origin.dot(axis.direction)).max(0.0) * half_angle.tan();
                Some((radius(low), radius(high)))
            }
            Form::Free => self.tube_radius(node).map(|radius| (radius, radius)),
            _ => None,
        }
    }

    /// The length of a face's outer loops.
    pub fn perimeter(&self, node: NodeId) -> f64 {
        self.region(node).outer_sides().map(|side| self.shape().span(side).length()).sum()
    }

    /// The length of the edges that two faces share.
    pub fn shared_length(&self, a: NodeId, b: NodeId) -> f64 {
        self.shared_sides(a, b).map(|side| self.shape().span(side).length()).sum()
    }

    /// The faces, grouped by the surface that they lie on.
    pub fn surfaces(&self, nodes: &[NodeId]) -> Vec<SmallVec<[NodeId; 2]>> {
        let mut groups: Vec<SmallVec<[NodeId; 2]>> = Vec::new();
        for &node in nodes {
            let is_with = |other: NodeId| other == node || self.node(other).form.same_surface(&self.node(node).form);
            match groups.iter_mut().find(|group| is_with(group[0])) {
                Some(group) => group.push(node),
                None => groups.push([node].into_iter().collect()),
            }
        }
        groups
    }

    /// Whether the faces close up, each touching two others. The pieces of one surface count as one face.
    pub fn is_ring(&self, adjacency: &Adjacency, nodes: &[NodeId]) -> bool {
        let groups = self.surfaces(nodes);
        let mut group_of: Vec<_> =
            groups.iter().enumerate().flat_map(|(at, group)| group.iter().map(move |node| (*node, at))).collect();
        group_of.sort_unstable();
        let touching = |at: usize| {
            let links = groups[at].iter().flat_map(|node| adjacency.links(*node));
            let found = links.filter_map(|link| group_of.binary_search_by_key(&link.to, |(node, _)| *node).ok());
            let mut others: Vec<_> = found.map(|found| group_of[found].1).collect();
            others.sort_unstable();
            others.dedup();
            others
        };
        let meet_twice = |a: NodeId, b: NodeId| {
            let edges: Vec<_> = self.shared_sides(a, b).map(|side| self.shape().along(side, 0.5)).collect();
            edges.iter().any(|(_, way)| way.dot(edges[0].1) < 0.0)
        };
        match &groups[..] {
            [] => false,
            [only] => {
                self.node(only[0]).closed || (self.node(only[0]).form == Form::Free && self.node(only[0]).loops > 1)
            }
            // Two faces close up when they meet twice, as the flat and the round of a D do.
            [a, b] => a.iter().any(|a| b.iter().any(|b| meet_twice(*a, *b))),
            _ => {
                let mut is_reached = vec![false; groups.len()];
                let mut pending = vec![0];
                while let Some(at) = pending.pop() {
                    if !std::mem::replace(&mut is_reached[at], true) {
                        let others = touching(at);
                        if others.len() < 2 {
                            return false;
                        }
                        pending.extend(others);
                    }
                }
                is_reached.into_iter().all(|is_reached| is_reached)
            }
        }
    }
}
