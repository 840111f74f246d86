//! The size and the shape of some faces taken together.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Adjacency, Merged, NodeId};
use crate::brep::FaceIx;
use crate::geometry::{Form, Vec3, tolerance};

const FEW: usize = 32;
const UPWARD: [Vec3; 3] = [Vec3::Z, Vec3::Y, Vec3::X];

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

    /// The file's faces that some nodes stand for, sorted.
    pub fn faces_of(&self, nodes: &[NodeId]) -> Vec<FaceIx> {
        let mut faces: Vec<_> = nodes.iter().flat_map(|node| self.node(*node).faces.iter().copied()).collect();
        faces.sort_unstable();
        faces
    }

    /// The greatest of those.
    pub fn radius(&self, node: NodeId) -> Option<f64> {
        self.radii(node).map(|(_, greatest)| greatest)
    }

    /// How far some faces reach along the unit vector `direction`, from end to end.
    pub fn size(&self, direction: Vec3, nodes: &[NodeId]) -> f64 {
        self.extent_of(nodes.iter().copied(), direction).map_or(0.0, |(low, high)| high - low)
    }

    /// The face that is taken where any of several would do.
    pub fn foremost(&self, nodes: impl IntoIterator<Item = NodeId>) -> Option<NodeId> {
        nodes.into_iter().min_by(|a, b| self.by_shape(std::iter::once((*a, *b))))
    }

    /// Orders two lists of faces, pair by pair, without regard to how the file numbers them: the larger face comes first,
    /// and of equal ones, the higher. With its tolerances this is no total order; to sort, use [`Self::rank`].
    pub fn by_shape(&self, pairs: impl Iterator<Item = (NodeId, NodeId)> + Clone) -> Ordering {
        let greater_first = |a: f64, b: f64, slack: f64| ((a - b).abs() > slack).then(|| b.total_cmp(&a));
        let by_area = pairs.clone().find_map(|(a, b)| {
            let (a, b) = (self.area(a), self.area(b));
            greater_first(a, b, tolerance::LENGTH * a.max(b))
        });
        let mut places = pairs.flat_map(|pair| UPWARD.map(|direction| (pair, direction)));
        let by_place = |((a, b), along)| greater_first(self.middle(a, along), self.middle(b, along), tolerance::LENGTH);
        by_area.or_else(|| places.find_map(by_place)).unwrap_or(Ordering::Equal)
    }

    /// A key that sorts faces in that order.
    pub fn rank(&self, node: NodeId) -> [i64; 4] {
        let [z, y, x] = UPWARD.map(|direction| self.middle(node, direction));
        [self.area(node).ln(), z, y, x].map(|size| (-size / tolerance::LENGTH).round() as i64)
    }

    fn middle(&self, node: NodeId, direction: Vec3) -> f64 {
        let (low, high) = self.extent(node, direction);
        low.midpoint(high)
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
        // Among a few faces, each is compared with every surface so far.
        let key =
            |node: NodeId| if nodes.len() > FEW { self.node(node).form.key().unwrap_or(node.0.into()) } else { 0.0 };
        let mut keyed: SmallVec<[_; FEW]> = nodes.iter().map(|node| (key(*node), *node)).collect();
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut groups: Vec<SmallVec<[NodeId; 2]>> = Vec::new();
        for (own, node) in keyed {
            let is_with = |other: NodeId| other == node || self.node(other).form.same_surface(&self.node(node).form);
            let mut near = groups.iter_mut().rev().take_while(|group| own - key(group[0]) <= Form::KEY_SLACK);
            match near.find(|group| is_with(group[0])) {
                Some(group) => group.push(node),
                None => groups.push([node].into_iter().collect()),
            }
        }
        groups
    }

    /// Whether the faces lie on more than so many surfaces, which is quicker to tell than on how many.
    pub fn has_more_surfaces(&self, nodes: &[NodeId], count: usize) -> bool {
        let mut forms: SmallVec<[&Form; 8]> = SmallVec::new();
        nodes.iter().map(|node| &self.node(*node).form).any(|form| {
            forms.extend(forms.iter().all(|known| !known.same_surface(form)).then_some(form));
            forms.len() > count
        })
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
