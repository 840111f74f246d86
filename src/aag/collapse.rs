//! The view of the graph in which blends or chamfers are gone and their neighbours meet.

use std::f64::consts::{FRAC_PI_2, PI};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Adjacency, Link, Merged, NodeId, Vexity};
use crate::brep::SideIx;
use crate::geometry::tolerance::{LENGTH, TANGENT, TANGENT_FREE};
use crate::geometry::{Form, Vec3};

/// The most dropped faces that may lie side by side between two that are joined.
const WIDEST: usize = 3;

/// A graph without some of its nodes, which keep their ids and lose their links.
#[derive(Debug)]
pub(crate) struct Collapsed {
    adjacency: Adjacency,
    crossed: FxHashMap<[NodeId; 2], SmallVec<[NodeId; 2]>>,
}

impl Collapsed {
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    /// The dropped nodes that lie between two joined ones; none when the two touch.
    pub fn crossed(&self, a: NodeId, b: NodeId) -> &[NodeId] {
        self.crossed.get(&[a.min(b), a.max(b)]).map_or(&[], SmallVec::as_slice)
    }
}

/// A point on a side of a dropped node, and the way the side runs there.
#[derive(Clone, Copy)]
struct Bank {
    side: SideIx,
    point: Vec3,
    tangent: Vec3,
}

impl Merged<'_> {
    /// Drops nodes, and joins each pair of kept nodes that a dropped one lies between.
    pub fn collapse(&self, dropped: &FixedBitSet) -> Collapsed {
        let graph = self.adjacency();
        let kept = |node: NodeId| !dropped.contains(node.index());
        let mut arcs: Vec<_> = (graph.nodes().filter(|&node| kept(node)))
            .flat_map(|from| graph.links(from).iter().map(move |link| (from, *link)))
            .filter(|(from, link)| *from < link.to && kept(link.to))
            .collect();
        let mut crossed = FxHashMap::<_, SmallVec<_>>::default();
        for node in graph.nodes().filter(|&node| !kept(node)) {
            for side in self.banks(node) {
                let Some((from, link, between)) = self.bridge(side, dropped) else { continue };
                let known = crossed.entry([from.min(link.to), from.max(link.to)]).or_default();
                if known.is_empty() {
                    arcs.push((from, link));
                }
                known.extend(between);
            }
        }
        for between in crossed.values_mut() {
            between.sort_unstable();
            between.dedup();
        }
        Collapsed { adjacency: Adjacency::new(graph.node_count(), arcs), crossed }
    }

    /// The link from the kept node beyond `side` to the kept node that faces it across dropped ones, and those.
    fn bridge(&self, side: SideIx, dropped: &FixedBitSet) -> Option<(NodeId, Link, SmallVec<[NodeId; WIDEST]>)> {
        let shape = self.shape();
        let (near, entry) = (shape.mate(side)?, self.shallow_link(side)?);
        if dropped.contains(entry.to.index()) {
            return None;
        }
        let (start, tangent) = shape.along(side, 0.5);
        let mut bank = Bank { side, point: start, tangent };
        let mut between = SmallVec::new();
        let (far, exit) = loop {
            between.push(self.owner(bank.side));
            bank = self.opposite(bank)?;
            let (beyond, exit) = (shape.mate(bank.side)?, self.shallow_link(bank.side)?);
            if !dropped.contains(exit.to.index()) {
                break (beyond, exit);
            }
            if between.len() == WIDEST || between.contains(&exit.to) {
                return None;
            }
            bank = Bank { side: beyond, tangent: -bank.tangent, ..bank };
        };
        let (from, to) = (entry.to, exit.to);
        let alike = entry.vexity == exit.vexity || entry.vexity.is_smooth() && exit.vexity.is_smooth();
        if from == to || !(alike || between.len() > 1) || self.adjacency().link(from, to).is_some() {
            return None;
        }
        let (here, there) = (self.normal_at(from, start), self.normal_at(to, bank.point));
        let turn = here.cross(there).length().atan2(here.dot(there));
        // Faces that look the same way, as on both sides of a joggle, would never meet.
        if turn < TANGENT_FREE {
            return None;
        }
        let vexity = if (bank.point - start).dot(there - here) > 0.0 { Vexity::Convex } else { Vexity::Concave };
        let link =
            Link { to, vexity, angle: PI - turn, inner_here: self.is_inner(near), inner_there: self.is_inner(far) };
        Some((from, link, between))
    }

    /// The sides that a node may be crossed between. A flat ring has one on its inner loop; other holes are no banks.
    fn banks(&self, node: NodeId) -> impl Iterator<Item = SideIx> {
        let rings = &self.region(node).rings;
        rings.iter().take_while(|ring| !ring.inner || rings.len() == 2).flat_map(|ring| ring.sides.iter().copied())
    }

    /// The link across `side`, if it is smooth or flatter than a right angle.
    fn shallow_link(&self, side: SideIx) -> Option<&Link> {
        let link = self.adjacency().link(self.owner(side), self.owner(self.shape().mate(side)?))?;
        (link.angle > FRAC_PI_2 + TANGENT).then_some(link)
    }

    /// Where a walk straight across a node from `bank` leaves it, unless `bank` is one of its ends.
    fn opposite(&self, bank: Bank) -> Option<Bank> {
        let (shape, node) = (self.shape(), self.owner(bank.side));
        let form = self.node(node).form;
        let lengthwise = match form {
            Form::Cylinder { axis, .. } => Some(axis.direction),
            Form::Torus { axis, .. } => axis.direction.cross(bank.point - axis.origin).try_normalize(),
            _ => None,
        };
        if lengthwise.is_some_and(|along| along.dot(bank.tangent).abs() < 0.5) {
            return None;
        }
        let inwards = self.normal_at(node, bank.point).cross(bank.tangent);
        let facing = self.banks(node).filter(|&side| side != bank.side).filter_map(|side| {
            let (point, tangent) = shape.nearest(side, bank.point);
            let width = point.distance(bank.point);
            let way = (point - bank.point) / width;
            let across = width > LENGTH && way.dot(bank.tangent).abs() < 0.5 && way.dot(inwards) > -TANGENT_FREE;
            (across && tangent.dot(bank.tangent) < -0.5).then_some((Bank { side, point, tangent }, width))
        });
        let (far, width) = facing.min_by(|a, b| a.1.total_cmp(&b.1))?;
        // A strip without an axis to tell by is longer than it is wide, unless its other sides are steep.
        let length = |side: SideIx| Some(self.contact(node, self.owner(shape.mate(side)?))?.length);
        let own = length(bank.side)?.max(length(far.side)?);
        let is_flank = |side: &SideIx| self.shallow_link(*side).is_some() && length(*side) > Some(own + LENGTH);
        let is_end = lengthwise.is_none() && own < width && self.banks(node).filter(is_flank).count() > 1;
        (!is_end).then_some(far)
    }
}
