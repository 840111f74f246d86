//! Pieces of one round surface that lie side by side about its axis, as those of a bore between two keyways do.

use rustc_hash::FxHashMap;

use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Form, Vec3};

#[derive(Debug)]
pub(crate) struct Abreast {
    others: FxHashMap<NodeId, Vec<NodeId>>,
}

/// A piece, with a number that is the same for all on its surface.
struct Piece {
    key: f64,
    node: NodeId,
    axis: Axis,
}

impl Piece {
    /// A face that ends in an inside corner, as the wall of a window does, never went any further round.
    fn new(merged: &Merged, node: NodeId) -> Option<Self> {
        let face = merged.node(node);
        let axis = face.form.axis().filter(|_| !face.closed)?;
        let mut links = merged.adjacency().links(node).iter();
        let is_walled = links.any(|link| {
            matches!(link.vexity, Vexity::Concave | Vexity::SmoothConcave) && !merged.lies_about(link.to, axis)
        });
        // Any point will do; one off every round figure keeps different axes apart.
        let radius = if let Form::Cylinder { radius, .. } = face.form { radius } else { 0.0 };
        (!is_walled).then(|| Self { key: axis.distance(Vec3::new(3.7, 11.3, 23.9)) + radius, node, axis })
    }

    fn is_abreast(&self, merged: &Merged, other: &Self) -> bool {
        let [a, b] = [self, other].map(|piece| merged.node(piece.node));
        a.hollow == b.hollow && a.form.same_surface(&b.form) && {
            let [a, b] = [self, other].map(|piece| merged.extent(piece.node, self.axis.direction));
            a.1.min(b.1) - a.0.max(b.0) > GAP
        }
    }
}

impl Abreast {
    pub fn new(merged: &Merged) -> Self {
        let mut pieces: Vec<_> = merged.adjacency().nodes().filter_map(|node| Piece::new(merged, node)).collect();
        pieces.sort_by(|a, b| a.key.total_cmp(&b.key));
        let mut others: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (at, piece) in pieces.iter().enumerate() {
            let close = pieces[at + 1..].iter().take_while(|other| other.key - piece.key < GAP);
            for other in close.filter(|other| piece.is_abreast(merged, other)) {
                others.entry(piece.node).or_default().push(other.node);
                others.entry(other.node).or_default().push(piece.node);
            }
        }
        Self { others }
    }

    pub fn of(&self, node: NodeId) -> &[NodeId] {
        self.others.get(&node).map_or(&[], Vec::as_slice)
    }

    /// How far round their axis a face and the pieces abreast of it go together, where it is half way along.
    pub fn wrap(&self, merged: &Merged, node: NodeId) -> f64 {
        let face = merged.node(node);
        let Some(axis) = face.form.axis().filter(|_| !self.of(node).is_empty()) else { return face.sweep };
        let (low, high) = merged.extent(node, axis.direction);
        let is_level = |other: &&NodeId| {
            let (from, to) = merged.extent(**other, axis.direction);
            (from..=to).contains(&low.midpoint(high))
        };
        let others: f64 = self.of(node).iter().filter(is_level).map(|other| merged.node(*other).sweep).sum();
        (face.sweep + others).min(std::f64::consts::TAU)
    }
}
