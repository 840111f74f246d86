//! Two-sidedness: which faces lie on the front of a sheet, which on its back, and which go through it.

use std::f64::consts::PI;

use smallvec::SmallVec;

use super::Limits;
use super::pairing::{is_about, is_cusp, mate};
use super::seeds::Seed;
use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::geometry::Form;
use crate::geometry::tolerance::{GAP, WALL_ANGLE};

/// The least share of its thickness to which pressing may thin a sheet.
const THINNEST: f64 = 0.3;

/// Sheet is at least this many thicknesses across. What is smaller may as well be milled from a block.
const SHEETLIKE: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The side with the smaller area, which is the inside of most bends.
    Front,
    Back,
}

impl Side {
    /// What turns a normal on this side into that of the front.
    pub fn sign(self) -> f64 {
        if self == Self::Front { 1.0 } else { -1.0 }
    }

    pub fn other(self) -> Self {
        if self == Self::Front { Self::Back } else { Self::Front }
    }
}

#[derive(Debug)]
pub(crate) struct Sides {
    pub thickness: f64,
    /// Whether it is thin enough, and wide enough, to come from a sheet and not from a plate or a block.
    pub(super) is_gauge: bool,
    /// The largest face, from which the sides were spread.
    pub(super) seed: NodeId,
    sides: Vec<Option<Side>>,
    mates: Vec<SmallVec<[NodeId; 2]>>,
}

impl Sides {
    /// The two sides that grow from `seed`.
    pub(super) fn spread(graph: &Merged, Seed { node, thickness }: Seed, limits: &Limits) -> Self {
        let count = graph.adjacency().node_count();
        let (sides, mates) = (vec![None; count], vec![SmallVec::new(); count]);
        let mut sides = Self { thickness, is_gauge: false, seed: node, sides, mates };
        let is_thin = thickness <= limits.thickest_sheet;
        let mut spread = Spread { graph, sides: &mut sides, is_thin, behind: vec![None; count], fresh: Vec::new() };
        spread.pair(node, Side::Front, None);
        while !spread.fresh.is_empty() {
            let beside = spread.over_pairs();
            spread.over_blends(beside);
        }
        let [front, back] = [Side::Front, Side::Back].map(|side| sides.area(graph, side));
        sides.is_gauge = is_thin && front.max(back).sqrt() >= SHEETLIKE * thickness;
        if front > back + GAP {
            sides.sides.iter_mut().flatten().for_each(|side| *side = side.other());
        }
        sides
    }

    /// `None` for a face that goes through the sheet, or that is sunk into it or stands on it.
    pub fn side(&self, node: NodeId) -> Option<Side> {
        self.sides[node.index()]
    }

    /// The faces behind `node` on the other side: one as a rule.
    pub fn mates(&self, node: NodeId) -> &[NodeId] {
        &self.mates[node.index()]
    }

    /// The faces of both sides.
    pub fn skin(&self) -> impl Iterator<Item = NodeId> {
        (0..).map(NodeId).zip(&self.sides).filter_map(|(node, side)| side.map(|_| node))
    }

    pub(super) fn area(&self, graph: &Merged, side: Side) -> f64 {
        self.skin().filter(|&node| self.side(node) == Some(side)).map(|node| graph.area(node)).sum()
    }
}

struct Spread<'a> {
    graph: &'a Merged<'a>,
    sides: &'a mut Sides,
    is_thin: bool,
    /// What the rays from each face found, once they have been cast.
    behind: Vec<Option<Option<NodeId>>>,
    /// The faces whose neighbours are still to be looked at.
    fresh: Vec<NodeId>,
}

impl Spread<'_> {
    /// Takes every neighbour that has a mate, and returns the tangent ones that have none.
    fn over_pairs(&mut self) -> Vec<(NodeId, Side)> {
        let mut unpaired = Vec::new();
        while let Some(node) = self.fresh.pop() {
            let Some(side) = self.sides.side(node) else { continue };
            // A sharp fold is entered from its inside. From the outside it looks like the end of a narrow tab.
            for link in self.graph.adjacency().links(node).iter().filter(|link| !is_cusp(link)) {
                if link.vexity == Vexity::Concave {
                    if !self.pair(link.to, side, Some(node)) && link.inner_here {
                        self.pair_thinned(link, side, node);
                    }
                } else if link.vexity.is_smooth() && !self.pair(link.to, side, None) {
                    unpaired.push((link.to, side));
                    if link.inner_here && link.vexity == Vexity::SmoothConcave || self.may_be_bend(link.to) {
                        self.pair_beyond(link.to, side, node);
                    }
                }
            }
        }
        unpaired
    }

    /// Whether `node` has a mate at the sheet's thickness, with which it could be joined.
    fn pair(&mut self, node: NodeId, side: Side, corner: Option<NodeId>) -> bool {
        let (graph, thickness) = (self.graph, self.sides.thickness);
        let behind = *self.behind[node.index()].get_or_insert_with(|| mate(graph, node, thickness));
        behind.is_some_and(|mate| self.join(node, mate, side, corner))
    }

    /// Whether a face that has no mate may yet be the outside of a bend, which was rounded by eye.
    fn may_be_bend(&self, node: NodeId) -> bool {
        let face = self.graph.node(node);
        self.is_thin && face.bulging && matches!(face.form, Form::Cylinder { .. })
    }

    /// The two faces of a bend or of a form's root are often drawn each on its own, and so have no mates.
    /// What they lead to has.
    fn pair_beyond(&mut self, blend: NodeId, side: Side, flat: NodeId) {
        for link in self.graph.adjacency().links(blend).iter().filter(|link| link.vexity.is_smooth()) {
            self.pair(link.to, side, Some(flat));
        }
    }

    /// A slope that is pushed straight out of a flat keeps the sheet's thickness along the push, so it is thinner.
    fn pair_thinned(&mut self, slope: &Link, side: Side, flat: NodeId) {
        let share = (PI - slope.angle).cos();
        if share >= THINNEST
            && let Some(mate) = mate(self.graph, slope.to, share * self.sides.thickness)
        {
            self.join(slope.to, mate, side, Some(flat));
        }
    }

    /// Puts `node` on `side` and `mate` on the other, unless that contradicts what is known.
    fn join(&mut self, node: NodeId, mate: NodeId, side: Side, corner: Option<NodeId>) -> bool {
        let is_rib = corner.is_some_and(|foot| self.stands_on(mate, foot));
        if is_rib || self.sides.side(node) == Some(side.other()) || self.sides.side(mate) == Some(side) {
            return false;
        }
        for (one, other, side) in [(node, mate, side), (mate, node, side.other())] {
            self.put(one, side);
            if !self.sides.mates(one).contains(&other) {
                self.sides.mates[one.index()].push(other);
            }
        }
        true
    }

    /// Takes the faces that belong to a side though nothing lies behind them: the outside of a bend with no inner
    /// radius, a blend that was made on one side only, and a hem or a tab that is drawn as one piece with what it lies on.
    fn over_blends(&mut self, unpaired: Vec<(NodeId, Side)>) {
        for (node, side) in unpaired {
            let links = self.graph.adjacency().links(node);
            if links.iter().any(|link| self.sides.side(link.to) == Some(side.other()) && link.vexity != Vexity::Concave)
            {
                continue;
            }
            if self.is_lap(node) {
                self.put(node, side);
            }
            let tangent = || links.iter().filter(|link| link.vexity.is_smooth()).map(|link| link.to);
            if self.is_closed_fold(node) {
                let flat = |&next: &NodeId| matches!(self.graph.node(next).form, Form::Plane { .. });
                let flanges: Vec<_> = tangent().filter(flat).collect();
                flanges.into_iter().for_each(|flange| self.put(flange, side));
            }
            if tangent().filter(|&next| self.sides.side(next) == Some(side)).count() >= 2 {
                self.put(node, side);
            }
        }
    }

    /// Directly or through a blend, as both faces of a rib do. A flange that is flush with an edge doesn't.
    fn stands_on(&self, node: NodeId, flat: NodeId) -> bool {
        let graph = self.graph.adjacency();
        let is_tangent = |a, b| graph.link(a, b).is_some_and(|link| link.vexity.is_smooth());
        let is_root = |blend| !self.graph.node(blend).bulging && is_tangent(blend, flat);
        graph.link(flat, node).is_some_and(|link| link.vexity != Vexity::Convex)
            || graph.links(node).iter().any(|link| link.vexity.is_smooth() && is_root(link.to))
    }

    /// Whether a true bend leads to a flat that has the far side of another flange two thicknesses behind it.
    fn is_lap(&self, node: NodeId) -> bool {
        let is_flat = |node| matches!(self.graph.node(node).form, Form::Plane { .. });
        let is_paired = |node| !self.sides.mates(node).is_empty();
        let is_bend = |link: &Link| link.vexity.is_smooth() && !is_flat(link.to) && is_paired(link.to);
        is_flat(node)
            && self.graph.adjacency().links(node).iter().any(is_bend)
            && mate(self.graph, node, 2.0 * self.sides.thickness).is_some_and(|far| is_flat(far) && is_paired(far))
    }

    fn is_closed_fold(&self, node: NodeId) -> bool {
        let face = self.graph.node(node);
        let is_tight = matches!(face.form, Form::Cylinder { radius, .. } if is_about(radius, self.sides.thickness));
        is_tight && face.bulging && (face.sweep - PI).abs() < WALL_ANGLE
    }

    fn put(&mut self, node: NodeId, side: Side) {
        if self.sides.side(node).is_none() {
            self.sides.sides[node.index()] = Some(side);
            self.fresh.push(node);
        }
    }
}
