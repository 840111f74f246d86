//! Cavities and isolated features, reported as features are.

use super::{Columns, Feature, Measures, Named, Quantity};
use crate::aag::{Merged, NodeId};
use crate::analysis::Piece;
use crate::model::Part;

impl Feature {
    /// A feature whose type and only tag are `kind`, with the faces that it opens in as its `base`.
    pub(crate) fn of_piece(kind: &str, part: &Part, graph: &Merged, piece: &Piece) -> Self {
        let faces = |node: &NodeId| graph.node(*node).faces.iter().copied();
        let rims = piece.openings.iter().flat_map(|opening| opening.sides(graph));
        let mut bases: Vec<_> = rims.map(|&side| part.face_id(graph.shape().side(side).face)).collect();
        bases.sort_unstable();
        bases.dedup();
        let measures = Measures::new([
            ("size", Quantity::length(piece.size(graph))),
            ("area", Quantity::area(piece.nodes.iter().map(|&node| graph.area(node)).sum())),
            ("openings", Quantity::number(piece.openings.len() as f64)),
        ]);
        let roles: Named<_> = [("base", bases)].into_iter().collect();
        Self {
            tags: vec![kind.to_owned()],
            roles,
            measures,
            ..Self::new(kind, part, piece.nodes.iter().flat_map(faces))
        }
    }
}

impl Columns {
    /// The measures of [`Feature::of_piece`].
    pub(crate) fn of_pieces() -> Self {
        let mut columns = Self::default();
        ["size", "area", "openings"].into_iter().for_each(|name| columns.add_scalar(name));
        columns
    }
}
