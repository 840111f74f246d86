//! A match's hold on its faces, and the record of who has each.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::aag::FaceSet;
use crate::aag::NodeId;
use crate::matcher::found::Found;
use crate::matcher::scene::Scene;
use crate::pattern::cut_words::Standing;
use crate::pattern::syntax::Presence;
use crate::pattern::{Pattern, RoleId};

/// The lower, the earlier a match gets its turn: whether it is secondary, its priority, its size, its entry's name, and
/// whether a shop's entry hides that name.
pub(super) type Rank<'a> = (bool, Reverse<i64>, Reverse<usize>, (&'a str, bool));

#[derive(Clone)]
pub(crate) struct Claim<'a> {
    pub pattern: usize,
    pub found: &'a Arc<Found>,
    /// The faces that it keeps, sorted: optional and crossed ones go to a stronger feature that wants them.
    pub nodes: FaceSet,
    pub lost_to: Option<usize>,
    pub rank: Rank<'a>,
    /// Whether it has won already, against fewer rivals.
    pub is_kept: bool,
}

impl<'a> Claim<'a> {
    /// The faces of each required role that the entry shares, or of each that it doesn't.
    fn required(&self, pattern: &'a Pattern, is_shared: bool) -> impl Iterator<Item = &'a [NodeId]> + use<'a> {
        let held = pattern.roles.iter().zip(&self.found.roles).enumerate();
        let needed = held.filter(move |(at, (role, _))| {
            role.presence == Presence::Required
                && !role.is_context
                && pattern.shares.contains(&RoleId(*at)) == is_shared
        });
        needed.map(|(_, (_, value))| value.nodes())
    }

    /// The faces that it can't do without, and won't share.
    fn sole(&self, pattern: &'a Pattern) -> impl Iterator<Item = NodeId> + use<'a> {
        let found = self.found;
        self.required(pattern, false).flatten().copied().filter(|node| found.nodes.holds(*node))
    }

    /// The faces that make it what it is: those that it needs for itself, or else those that it needs a share of.
    pub fn essentials(&self, scene: &'a Scene) -> impl Iterator<Item = NodeId> + use<'a> {
        let pattern = &scene.library.patterns[self.pattern];
        let shares_all = !pattern.shares.is_empty() && self.sole(pattern).next().is_none();
        self.sole(pattern).chain(self.required(pattern, true).filter(move |_| shares_all).flatten().copied())
    }

    fn hold(&self, scene: &Scene, node: NodeId) -> Hold {
        let pattern = &scene.library.patterns[self.pattern];
        let is_shared = pattern.shares.iter().any(|role| self.found.roles[role.0].holds(node))
            && !self.required(pattern, false).any(|nodes| nodes.binary_search(&node).is_ok());
        if is_shared {
            Hold::Shared
        } else if pattern.asks_for(Standing::Floor)
            && scene.cuts().is_floor(node)
            && scene.cuts().making(node).count() > 1
        {
            Hold::Floor
        } else {
            Hold::Sole
        }
    }
}

/// How a feature has a face.
#[derive(Clone, Copy, PartialEq)]
enum Hold {
    Sole,
    Shared,
    /// As the floor of its cut, which is a wall of another cut too.
    Floor,
}

impl Hold {
    fn leaves_room_for(self, other: Self) -> bool {
        matches!((self, other), (Self::Shared, Self::Shared | Self::Floor) | (Self::Floor, Self::Shared))
    }
}

#[derive(Clone, Copy)]
struct Owner {
    pattern: usize,
    hold: Hold,
}

/// Who has each face: the first to have taken it, unless another has it as its floor.
#[derive(Clone)]
pub(super) struct Owners(Vec<Option<Owner>>);

impl Owners {
    pub fn new(scene: &Scene) -> Self {
        Self(vec![None; scene.node_count()])
    }

    /// The position of the pattern that has a face.
    pub fn of(&self, node: NodeId) -> Option<usize> {
        self.0[node.index()].map(|owner| owner.pattern)
    }

    fn is_free(&self, node: NodeId, hold: impl FnOnce() -> Hold) -> bool {
        self.0[node.index()].is_none_or(|owner| owner.hold.leaves_room_for(hold()))
    }

    /// The pattern that has a face which `claim` needs for itself, or that has left it no share in a required role.
    pub fn obstacle(&self, scene: &Scene, claim: &Claim) -> Option<usize> {
        let pattern = &scene.library.patterns[claim.pattern];
        let is_barred = |node: &NodeId| !self.is_free(*node, || Hold::Shared);
        let mut emptied = claim.required(pattern, true).filter(|nodes| nodes.iter().all(is_barred));
        let taken = claim.sole(pattern).find(|node| !self.is_free(*node, || claim.hold(scene, *node)));
        self.of(taken.or_else(|| emptied.next()?.first().copied())?)
    }

    /// Gives `claim` those of its faces that are free or that both sides share, and says which they are.
    pub fn grant(&mut self, scene: &Scene, claim: &Claim) -> FaceSet {
        let kept = claim.nodes.select(|node| self.is_free(node, || claim.hold(scene, node)));
        for node in kept.iter() {
            let (owner, hold) = (&mut self.0[node.index()], claim.hold(scene, *node));
            if owner.is_none() || hold == Hold::Floor {
                *owner = Some(Owner { pattern: claim.pattern, hold });
            }
        }
        kept
    }
}
