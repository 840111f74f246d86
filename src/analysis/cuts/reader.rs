//! What every kind of cut asks of the part. `up` is the way that the tool stands.

use std::ops::Deref;

use super::limits::Limits;
use super::sharp::Sharp;
use crate::aag::{FaceSet, Link, NodeId};
use crate::analysis::stock::StockShape;
use crate::analysis::{Workpiece, outline};
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{Form, SurfaceKind, Vec3};

/// Clearly more than two opposed walls go round, or the half cylinder at the end of a slot.
pub(super) const OVER_HALF_A_TURN: f64 = 181f64.to_radians() + ANGLE;

/// A part lies flat when it is at least this many times as wide as it is thick.
const FLATNESS: f64 = 2.0;

#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    pub part: &'a Workpiece<'a>,
    pub sharp: Sharp<'a>,
    pub limits: &'a Limits,
}

impl<'a> Deref for Reader<'a> {
    type Target = Workpiece<'a>;

    fn deref(&self) -> &Self::Target {
        self.part
    }
}

impl<'a> Reader<'a> {
    pub(super) fn links(&self, node: NodeId) -> std::slice::Iter<'a, Link> {
        self.part.graph.adjacency().links(node).iter()
    }

    pub(super) fn kind(&self, node: NodeId) -> SurfaceKind {
        self.graph.node(node).kind
    }

    pub(super) fn is_flat(&self, node: NodeId) -> bool {
        self.kind(node) == SurfaceKind::Plane
    }

    pub(super) fn is_hollow(&self, node: NodeId) -> bool {
        self.graph.node(node).hollow
    }

    pub(super) fn is_aligned(&self, node: NodeId) -> bool {
        self.envelope().is_aligned(&self.graph.node(node).form)
    }

    pub(super) fn is_raw(&self, node: NodeId) -> bool {
        self.stock().is_raw(node)
    }

    /// Whether the lathe makes it, about the part's own axis.
    pub(super) fn is_turned(&self, node: NodeId) -> bool {
        self.stock().turning.as_ref().is_some_and(|turning| turning.makes(node))
    }

    pub(super) fn is_from_sheet(&self) -> bool {
        self.stock().shape == StockShape::Sheet
    }

    /// Whether it is on one of the two sides of the sheet that the part is made from.
    pub(super) fn is_skin(&self, node: NodeId) -> bool {
        self.is_from_sheet() && self.sheet().is_some_and(|sheet| sheet.sides.side(node).is_some())
    }

    /// The surfaces and the edges of a sheet are bent and cut, never milled.
    pub(super) fn is_of_sheet(&self, node: NodeId) -> bool {
        let is_edge = || self.sheet().is_some_and(|sheet| sheet.cuts.contains(node));
        self.is_from_sheet() && (self.is_skin(node) || is_edge() || self.is_pressed(node))
    }

    /// A tool cuts it with its side.
    pub(super) fn is_wall(&self, node: NodeId, up: Vec3) -> bool {
        (-ANGLE..=self.limits.largest_draft + ANGLE).contains(&self.graph.draft(node, up))
    }

    /// It runs along `up`, or leans by no more than a slight draft.
    pub(super) fn is_upright(&self, node: NodeId, up: Vec3) -> bool {
        self.graph.draft(node, up).abs() <= self.limits.slight_draft + ANGLE
    }

    /// Something stands on the face's outline.
    pub(super) fn has_walls(&self, node: NodeId) -> bool {
        self.links(node).any(|link| link.is_inside() && !link.inner_here)
    }

    /// The part lies flat, and the tool stands on its broad side.
    pub(super) fn is_broadside(&self, up: Vec3) -> bool {
        let [_, width, height] = self.envelope().sizes();
        self.envelope().span(up) <= height + LENGTH && FLATNESS * height <= width + LENGTH
    }

    /// The face that `node` looks at, unless it looks out into the open.
    pub(super) fn opposite(&self, node: NodeId) -> Option<NodeId> {
        self.access().opposite(self.graph, node)
    }

    pub(super) fn reaches(&self, node: NodeId, up: Vec3) -> bool {
        self.access().reaches(self.graph, node, up)
    }

    pub(super) fn area(&self, nodes: &[NodeId]) -> f64 {
        nodes.iter().map(|node| self.graph.area(*node)).sum()
    }

    /// How far a face gets in front of a flat.
    pub(super) fn above(&self, flat: NodeId, node: NodeId) -> f64 {
        let Form::Plane { origin, normal } = self.graph.node(flat).form else { return f64::NAN };
        self.graph.extent(node, normal).1 - origin.dot(normal)
    }

    /// The broken edges of some faces that a tool meets on its way down, rather than at a corner of the outline.
    pub(super) fn lips(&self, faces: &[NodeId], up: Vec3) -> FaceSet {
        self.sharp.broken_edges(faces).select(|edge| self.graph.draft(edge, up).abs() > ANGLE)
    }

    /// Those of some walls that meet another of them in an inside corner.
    pub(super) fn cornered(&self, walls: &FaceSet) -> FaceSet {
        walls.select(|wall| self.links(wall).any(|link| link.is_inside() && walls.holds(link.to)))
    }

    /// The walls go so far round that nothing between them could slide out sideways.
    pub(super) fn close_in(&self, walls: &[NodeId], up: Vec3) -> bool {
        outline::spread(self.graph, up, walls) > Some(OVER_HALF_A_TURN)
    }

    /// The rounds among these that are the cutter's own radius, which it leaves in every corner. A small one that stands
    /// alone is a job of its own.
    pub(super) fn cutters(&self, rounds: &FaceSet) -> FaceSet {
        rounds.select(|it| rounds.len() > 1 || self.graph.radius(it) > Some(self.limits.largest_lone_round + LENGTH))
    }
}
