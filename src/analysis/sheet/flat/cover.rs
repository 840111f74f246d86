//! What is seen of a blank from one side. Its border is where the laser must cut to leave all the metal.
//!
//! That is more than the side's own faces: forms, studs, and the chamfers, countersinks and steps that are machined
//! after cutting.

use super::layout::Layout;
use crate::aag::NodeId;
use crate::analysis::sheet::Side;
use crate::analysis::sheet::walls::{WallId, is_smooth};
use crate::geometry::Interval;
use crate::geometry::tolerance::TANGENT_FREE;

/// At how many of its edges a face is asked which way it looks.
const EDGES_ASKED: usize = 8;

pub(super) struct Cover<'a> {
    layout: &'a Layout<'a>,
    pub side: Side,
    /// For each face that is seen, the wall with which it is laid flat.
    hosts: Vec<Option<WallId>>,
}

impl<'a> Cover<'a> {
    pub fn new(layout: &'a Layout<'a>, side: Side) -> Self {
        let (adjacency, sides) = (layout.graph.adjacency(), &layout.sheet.sides);
        let own = |node| layout.wall_of(node).filter(|_| sides.side(node) == Some(side));
        let mut cover = Self { layout, side, hosts: adjacency.nodes().map(own).collect() };
        let mut pending: Vec<_> = cover.faces().collect();
        while let Some((node, host)) = pending.pop() {
            for link in adjacency.links(node) {
                if cover.host(link.to).is_none() && cover.is_seen(link.to, host) {
                    cover.hosts[link.to.index()] = Some(host);
                    pending.push((link.to, host));
                }
            }
        }
        cover
    }

    pub fn host(&self, node: NodeId) -> Option<WallId> {
        self.hosts[node.index()]
    }

    pub fn faces(&self) -> impl Iterator<Item = (NodeId, WallId)> {
        self.layout.graph.adjacency().nodes().filter_map(|node| Some((node, self.host(node)?)))
    }

    /// Whether the metal runs on from one face to its neighbour. Flanges that merely touch are cut apart.
    pub fn runs_on(&self, a: NodeId, b: NodeId) -> bool {
        let Layout { graph, .. } = *self.layout;
        match (self.layout.wall_of(a), self.layout.wall_of(b)) {
            _ if self.host(b).is_none() => false,
            (Some(here), Some(there)) if here != there => {
                graph.adjacency().link(a, b).is_some_and(|link| is_smooth(graph, a, link))
                    && !self.layout.is_torn(here, there)
                    || self.layout.corner(here, there).is_some()
            }
            _ => true,
        }
    }

    fn is_seen(&self, node: NodeId, host: WallId) -> bool {
        let Layout { graph, sheet, .. } = *self.layout;
        if let Some(side) = sheet.sides.side(node) {
            return side == self.side && !self.layout.is_ball(node);
        }
        if !sheet.cuts.contains(node) {
            return true;
        }
        let around = || graph.adjacency().links(node).iter().map(|link| link.to);
        if around().filter_map(|next| self.layout.wall_of(next)).any(|wall| wall != host) {
            return false;
        }
        let looks_away = |node| self.facing(node, host).low < -TANGENT_FREE;
        let is_far = |next| sheet.sides.side(next).map_or_else(|| looks_away(next), |side| side != self.side);
        let facing = self.facing(node, host);
        // An upright face is seen, as the wall of a counterbore is, unless the far side starts at its foot.
        facing.low >= -TANGENT_FREE && (facing.high > TANGENT_FREE || !around().any(is_far))
    }

    /// How a face looks, from 1 for towards the viewer to -1 for away.
    fn facing(&self, node: NodeId, host: WallId) -> Interval {
        let graph = self.layout.graph;
        let points = graph.region(node).outer_sides().take(EDGES_ASKED).map(|side| graph.shape().along(side, 0.5).0);
        Interval::around(points.filter_map(|point| {
            Some(graph.normal_at(node, point).dot(self.layout.development(host)?.normal(point)) * self.side.sign())
        }))
    }
}
