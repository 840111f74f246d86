//! Flanges that lie against each other with no gap, and so are drawn as one piece.
//!
//! Each hides some of the other's face, so no one side of the sheet shows all the metal. A flange that is hidden on the
//! side that is traced is taken from its far side.

use super::layout::{Layout, flanges, lacking};
use crate::aag::{Link, NodeId, Vexity};
use crate::analysis::sheet::Side;
use crate::analysis::sheet::pairing::{is_about, is_cusp};
use crate::analysis::sheet::walls::WallId;
use crate::brep::SideIx;
use crate::geometry::Form;
use crate::geometry::tolerance::ANGLE;

impl Layout<'_> {
    /// The flanges of which the side that is traced shows only a part, or nothing.
    pub fn hidden_flanges(&self) -> Vec<WallId> {
        let hidden = flanges(self.sheet).filter(|&wall| self.is_covered(wall, self.side));
        let bare: Vec<_> = lacking(self.sheet, self.side).collect();
        // The bend of a closed hem has no inside either.
        let bends = bare.iter().flat_map(|&wall| &self.sheet.walls[wall].joints).map(|joint| joint.to);
        let has_face =
            |wall: WallId| self.sheet.walls[wall].nodes.iter().any(|&it| self.sheet.sides.side(it) == Some(self.side));
        hidden.chain(bends.filter(|&wall| !has_face(wall))).chain(bare.iter().copied()).collect()
    }

    /// Whether an edge is where something stands on a flange, and so is no border of its metal.
    pub fn is_foot(&self, side: SideIx) -> bool {
        let Self { graph, .. } = *self;
        let link =
            graph.shape().mate(side).and_then(|mate| graph.adjacency().link(graph.owner(side), graph.owner(mate)));
        self.wall_of(graph.owner(side)).is_some()
            && link.is_some_and(|link| link.vexity == Vexity::Concave || is_cusp(link))
    }

    /// Whether another flange lies on this side of `wall`.
    pub fn is_covered(&self, wall: WallId, side: Side) -> bool {
        let Self { graph, sheet, .. } = *self;
        let links = |node: NodeId| graph.adjacency().links(node).iter();
        let is_above = |node: NodeId, other: NodeId| match (graph.node(node).form, graph.node(other).form) {
            (Form::Plane { origin, normal }, Form::Plane { origin: there, normal: facing }) => {
                normal.distance(facing) < ANGLE && is_about((there - origin).dot(normal), sheet.sides.thickness)
            }
            _ => false,
        };
        let has_flange_above = |&node: &NodeId| {
            let is_edge = |link: &&Link| link.vexity == Vexity::Concave && sheet.sides.side(link.to).is_none();
            let mut beyond = links(node).filter(is_edge).flat_map(|edge| links(edge.to));
            beyond.any(|link| self.wall_of(link.to).is_some() && is_above(node, link.to))
        };
        sheet.walls[wall].nodes.iter().filter(|&&node| sheet.sides.side(node) == Some(side)).any(has_flange_above)
    }
}
