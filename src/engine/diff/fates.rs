//! Decides by geometry alone what became of each face, so that no quirk of a catalog can make or hide a change.

use indexmap::IndexMap;

use super::print::{LEAST_CHANGE, Print};
use super::revision::Revision;
use crate::aag::NodeId;
use crate::assembly::Placement;
use crate::geometry::Vec3;
use crate::geometry::tolerance::{GAP, TANGENT_FREE};

/// How many points of a rim are looked for on the other part.
const RIM_PROBES: usize = 32;

/// A free-form face is probed on a grid of this many points each way, less those that miss it.
const GRID: u32 = 5;

/// Where both files may be a [`GAP`] out.
const SLACK: f64 = 2.0 * GAP;

/// What became of a node, or for one of the new part, where it came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fate {
    /// All of it is in the other part too, though perhaps in other pieces.
    Same,
    /// Its surface is, but a neighbour's change has moved its rim.
    Trimmed,
    /// The other part has nothing there.
    Changed,
}

/// One of the two parts, as it fares against the other.
pub(super) struct Side<'a> {
    pub own: &'a Revision<'a>,
    pub other: &'a Revision<'a>,
    /// From its own coordinates into the other's.
    pub placement: Placement,
    fates: Vec<Fate>,
    partners: Vec<Option<NodeId>>,
    /// Whether a node and its partner are each other whole.
    is_twin: Vec<bool>,
}

/// The old part's side, and the new one's.
pub(super) fn sides<'a>(old: &'a Revision, new: &'a Revision, placement: Placement) -> [Side<'a>; 2] {
    let [mut from, mut onto] = [Side::new(old, new, placement), Side::new(new, old, placement.inverse())];
    for node in old.nodes() {
        let twin = new.twin_of(&from.placed(node), LEAST_CHANGE).filter(|twin| !onto.is_twin[twin.index()]);
        if let Some(twin) = twin.filter(|twin| old.print(node).is_analytic() || from.is_as_curved(node, *twin)) {
            from.make_twin(node, twin);
            onto.make_twin(twin, node);
        }
    }
    from.probe(&onto);
    onto.probe(&from);
    // A rim can't move by itself. If no neighbour is to blame, the face has changed by less than probes show.
    let blameless = [from.trimmed_by_nothing(&onto), onto.trimmed_by_nothing(&from)];
    for (side, nodes) in [&mut from, &mut onto].into_iter().zip(blameless) {
        nodes.into_iter().for_each(|node| side.fates[node.index()] = Fate::Changed);
    }
    [from, onto]
}

impl<'a> Side<'a> {
    fn new(own: &'a Revision, other: &'a Revision, placement: Placement) -> Self {
        let count = own.node_count();
        let (fates, partners, is_twin) = (vec![Fate::Changed; count], vec![None; count], vec![false; count]);
        Self { own, other, placement, fates, partners, is_twin }
    }

    pub fn fate(&self, node: NodeId) -> Fate {
        self.fates[node.index()]
    }

    /// The other part's node that this one is, or mostly is.
    pub fn partner(&self, node: NodeId) -> Option<NodeId> {
        self.partners[node.index()]
    }

    pub fn set_partner(&mut self, node: NodeId, partner: NodeId) {
        self.partners[node.index()] = Some(partner);
    }

    pub fn is_twin(&self, node: NodeId) -> bool {
        self.is_twin[node.index()]
    }

    /// A node's print, in the other part's coordinates.
    pub fn placed(&self, node: NodeId) -> Print {
        self.own.print(node).placed(&self.placement)
    }

    fn make_twin(&mut self, node: NodeId, twin: NodeId) {
        let at = node.index();
        (self.fates[at], self.partners[at], self.is_twin[at]) = (Fate::Same, Some(twin), true);
    }

    /// Whether two free-form faces with one rim agree within it too.
    fn is_as_curved(&self, node: NodeId, twin: NodeId) -> bool {
        self.inner_points(node).into_iter().all(|point| distance(self.other, twin, point) < GAP)
    }

    /// Looks on the other part for points of each node that has no twin.
    fn probe(&mut self, other: &Self) {
        for node in self.own.nodes() {
            if !self.is_twin(node) {
                (self.fates[node.index()], self.partners[node.index()]) = self.trace(node, other);
            }
        }
    }

    fn trace(&self, node: NodeId, other: &Self) -> (Fate, Option<NodeId>) {
        let (print, rim) = (self.placed(node), Vec::from_iter(self.rim_points(node)));
        let hosts_at = |point| self.other.nodes_at(point).filter(|host| !other.is_twin(*host));
        // On a short arc, rather different numbers may give much the same surface.
        let hugs = |host: NodeId| {
            let is_near = |point: &Vec3| distance(self.other, host, *point) < LEAST_CHANGE + print.doubt;
            !rim.is_empty() && rim.iter().all(is_near) && is_near(&self.inner_points(node)[0])
        };
        let is_comparable = |host: &NodeId| print.is_analytic() && print.is_of_a_kind(self.other.print(*host));
        let shares_surface = |host: &NodeId| {
            is_comparable(host) && (print.shares_surface(self.other.print(*host), LEAST_CHANGE) || hugs(*host))
        };
        let holds = |host: &NodeId, point| self.is_on_face(*host, point, print.doubt);
        let (mut votes, mut is_whole) = (IndexMap::<NodeId, usize>::new(), true);
        for point in self.inner_points(node) {
            let normal = self.own.graph.normal_at(node, other.placement.transform_point3(point));
            let normal = self.placement.transform_vector3(normal);
            let faces_the_same_way =
                |host: &NodeId| self.other.graph.normal_at(*host, point).distance(normal) < 2.0 * TANGENT_FREE;
            // Between analytic surfaces of one kind, a much smaller difference shows than a probe would find.
            let hosts = hosts_at(point).filter(|host| !is_comparable(host) || shares_surface(host));
            match hosts.filter(|host| holds(host, point)).find(faces_the_same_way) {
                Some(host) => *votes.entry(host).or_default() += RIM_PROBES,
                None => is_whole = false,
            }
        }
        // Where a bend has grown, its new rim is still close to the old flange, which is no more of the bend for that.
        let is_on_own_surface = votes.keys().any(shares_surface);
        let may_go_on =
            |host: &NodeId| !is_on_own_surface || is_comparable(host) || !self.other.print(*host).is_analytic();
        for &point in &rim {
            let host = hosts_at(point).filter(shares_surface).find(|host| holds(host, point));
            host.into_iter().for_each(|host| *votes.entry(host).or_default() += 1);
            is_whole =
                is_whole && (host.is_some() || hosts_at(point).filter(may_go_on).any(|host| holds(&host, point)));
        }
        match votes.into_iter().max_by_key(|(_, votes)| *votes) {
            Some((host, _)) if is_whole => (Fate::Same, Some(host)),
            // A single point is no more than a touch.
            Some((host, 2..)) => (Fate::Trimmed, Some(host)),
            _ => (Fate::Changed, None),
        }
    }

    fn trimmed_by_nothing(&self, other: &Self) -> Vec<NodeId> {
        let is_beside_change =
            |side: &Self, node| side.own.neighbors(node).any(|neighbor| side.fate(neighbor) == Fate::Changed);
        let is_explained = |node: NodeId| {
            is_beside_change(self, node) || self.partner(node).is_some_and(|partner| is_beside_change(other, partner))
        };
        self.own.nodes().filter(|node| self.fate(*node) == Fate::Trimmed && !is_explained(*node)).collect()
    }

    /// In the other part's coordinates. One says enough of an analytic surface.
    fn inner_points(&self, node: NodeId) -> Vec<Vec3> {
        let graph = &self.own.graph;
        let mut points = vec![graph.sample(node).0];
        if !self.own.print(node).is_analytic() {
            points.extend(graph.region(node).grid(graph.shape(), GRID));
        }
        points.into_iter().map(|point| self.placement.transform_point3(point)).collect()
    }

    /// In the other part's coordinates.
    fn rim_points(&self, node: NodeId) -> impl Iterator<Item = Vec3> {
        let (region, shape) = (self.own.graph.region(node), self.own.graph.shape());
        let each = (RIM_PROBES / region.outer_sides().count().max(1)).clamp(2, 4);
        let shares = move |side| (0..each).map(move |at| shape.span(side).point((at as f64 + 0.5) / each as f64));
        // An edge may lie a little off the faces that it bounds.
        let on_surface = move |point| nearest(self.own, node, point);
        region.outer_sides().flat_map(shares).map(on_surface).map(|point| self.placement.transform_point3(point))
    }

    /// `doubt` is that of the surface that the point is from.
    fn is_on_face(&self, host: NodeId, point: Vec3, doubt: f64) -> bool {
        let (graph, shape) = (&self.other.graph, self.other.graph.shape());
        let (foot, slack) = (nearest(self.other, host, point), SLACK + doubt.max(self.other.print(host).doubt));
        let is_at_rim = |side| shape.nearest(side, point).0.distance(point) < slack;
        foot.distance(point) < slack && (graph.contains(host, foot) || graph.region(host).outer_sides().any(is_at_rim))
    }
}

/// The point of a node's whole surface that is nearest to `point`.
fn nearest(revision: &Revision, node: NodeId, point: Vec3) -> Vec3 {
    let support = revision.graph.region(node).support(revision.graph.shape());
    support.point(support.invert(point, None))
}

fn distance(revision: &Revision, node: NodeId, point: Vec3) -> f64 {
    nearest(revision, node, point).distance(point)
}
