//! The faces of an example, and the faces around them that matter.

use indexmap::IndexSet;

use crate::aag::{Adjacency, Link, Merged, NodeId, Vexity};
use crate::geometry::{Axis, Form, tolerance};

/// No entry of more roles could be read, or checked, by anyone.
pub(super) const MOST_FACES: usize = 200;

/// By how much of its thickness a sheet may thin where it is formed.
const THINNING: f64 = 0.3;

pub(super) enum Unfit {
    TooMany(usize),
    Apart(NodeId, NodeId),
}

pub(super) struct Example<'a> {
    pub merged: &'a Merged<'a>,
    /// Without the faces that the entry looks across.
    graph: &'a Adjacency,
    /// The feature's faces, each as far as can be after one that it touches.
    pub own: IndexSet<NodeId>,
    /// The faces that it stands on or runs into, the datum first.
    pub context: IndexSet<NodeId>,
    /// The plane that it is measured from.
    pub datum: Option<NodeId>,
    /// Pairs of faces, back to back on a sheet, that hold together pieces which don't touch.
    pub mates: Vec<(NodeId, NodeId)>,
    /// The two sides of a feature that is pressed into a sheet, the datum's first.
    pub sides: Option<[IndexSet<NodeId>; 2]>,
}

impl<'a> Example<'a> {
    pub fn new(merged: &'a Merged<'a>, graph: &'a Adjacency, nodes: Vec<NodeId>) -> Result<Self, Unfit> {
        let own = nodes.into_iter().collect();
        let mut example =
            Self { merged, graph, own, context: IndexSet::new(), datum: None, mates: Vec::new(), sides: None };
        example.choose_context();
        let count = example.own.len() + example.context.len();
        if count > MOST_FACES {
            return Err(Unfit::TooMany(count));
        }
        example.choose_datum();
        example.connect()?;
        example.sides = sides(&example);
        Ok(example)
    }

    /// Every face that gets a role.
    pub fn roles(&self) -> impl Iterator<Item = NodeId> {
        self.context.iter().chain(&self.own).copied()
    }

    pub fn has_role(&self, node: NodeId) -> bool {
        self.own.contains(&node) || self.context.contains(&node)
    }

    /// Whether a face goes through the sheet of a pressed feature.
    pub fn is_cut(&self, node: NodeId) -> bool {
        self.sides.as_ref().is_some_and(|sides| sides.iter().all(|side| !side.contains(&node)))
    }

    pub fn links(&self, node: NodeId) -> &'a [Link] {
        self.graph.links(node)
    }

    pub fn form(&self, node: NodeId) -> Form {
        self.merged.node(node).form
    }

    /// A point of a flat face, and its outward normal.
    pub fn plane(&self, node: NodeId) -> Option<Axis> {
        let Form::Plane { origin, normal } = self.form(node) else { return None };
        Some(Axis { origin, direction: normal })
    }

    /// How far the feature rises above a plane, and how far it goes below it.
    pub fn reach(&self, plane: Axis) -> (f64, f64) {
        let level = plane.origin.dot(plane.direction);
        let extents = self.own.iter().map(|node| self.merged.extent(*node, plane.direction));
        extents.fold((0.0, 0.0), |(above, below), (low, high)| (above.max(high - level), below.max(level - low)))
    }

    /// Faces that the feature only cuts the edge of differ from part to part, and are left out if the rest say enough.
    fn choose_context(&mut self) {
        let links = || self.own.iter().flat_map(|node| self.links(*node));
        let is_featureless = links().all(|link| link.vexity == Vexity::Convex && !link.inner_there);
        let matters = |link: &&Link| is_featureless || link.inner_there || link.vexity != Vexity::Convex;
        self.context = links().filter(matters).map(|link| link.to).filter(|to| !self.own.contains(to)).collect();
    }

    /// The plane that the feature rises highest above; or else the one in which it has the widest mouth.
    fn choose_datum(&mut self) {
        let rank = |node: NodeId| {
            let contacts = self.own.iter().filter_map(|own| self.merged.contact(*own, node));
            let mouth: f64 = contacts.map(|contact| contact.length).sum();
            let is_host = self.own.iter().filter_map(|own| self.graph.link(*own, node)).any(|it| it.inner_there);
            let rounded = |length: f64| (length / tolerance::LENGTH).round() as i64;
            Some((is_host, rounded(self.reach(self.plane(node)?).0), rounded(mouth)))
        };
        let ranked = self.context.iter().rev().filter_map(|node| Some((rank(*node)?, *node)));
        self.datum = ranked.max_by_key(|(rank, _)| *rank).map(|(_, node)| node);
        if let Some(at) = self.datum.and_then(|datum| self.context.get_index_of(&datum)) {
            self.context.move_index(at, 0);
        }
    }

    /// Puts the faces in the order of a walk from the datum, which goes through the sheet where there is no other way.
    fn connect(&mut self) -> Result<(), Unfit> {
        let mut reached = IndexSet::new();
        let mut pending: Vec<_> = self.roles().take(1).collect();
        loop {
            while let Some(node) = pending.pop() {
                if reached.insert(node) {
                    let mut next: Vec<_> = self.links(node).iter().filter(|link| self.has_role(link.to)).collect();
                    // Following the smooth arcs first keeps the faces of one surface together.
                    next.sort_by_key(|link| (self.own.contains(&link.to), link.vexity != Vexity::Convex));
                    pending.extend(next.iter().map(|link| link.to));
                }
            }
            let left = || self.own.iter().copied().filter(|node| !reached.contains(node));
            let Some(first) = left().next() else { break };
            let pair = left()
                .filter_map(|node| Some((behind(self.merged, node)?.0, node)))
                .find(|(mate, _)| self.own.contains(mate) && reached.contains(mate));
            let known = reached.iter().copied().find(|node| self.own.contains(node)).unwrap_or(first);
            // A face that cuts the feature in two touches both pieces.
            let beyond: Vec<_> = left().flat_map(|node| self.links(node)).map(|link| link.to).collect();
            let is_known = |link: &Link| self.own.contains(&link.to) && reached.contains(&link.to);
            let between = beyond.iter().copied().find(|node| self.links(*node).iter().any(is_known));
            if let Some(pair) = pair {
                self.mates.push(pair);
                pending.push(pair.1);
            } else {
                let between = between.ok_or(Unfit::Apart(first, known))?;
                self.context.insert(between);
                pending.push(between);
            }
        }
        self.own = reached.into_iter().filter(|node| self.own.contains(node)).collect();
        Ok(())
    }
}

fn sides(example: &Example) -> Option<[IndexSet<NodeId>; 2]> {
    let datum = example.datum?;
    let (back, thickness) = behind(example.merged, datum).filter(|(back, _)| example.context.contains(back))?;
    let is_skin = |node: &NodeId| {
        let behind = behind(example.merged, *node).filter(|(mate, _)| example.own.contains(mate));
        behind.is_some_and(|(_, distance)| is_as_thick(distance, thickness))
    };
    let skin: IndexSet<_> = example.own.iter().copied().filter(is_skin).collect();
    let sides = [datum, back].map(|start| {
        let (mut side, mut done) = (IndexSet::from([start]), 0);
        while let Some(&node) = side.get_index(done) {
            side.extend(example.links(node).iter().map(|link| link.to).filter(|to| skin.contains(to)));
            done += 1;
        }
        side
    });
    (!skin.is_empty()).then_some(sides)
}

/// The face that a ray through the material meets behind a face, and how far behind.
pub(super) fn behind(merged: &Merged, node: NodeId) -> Option<(NodeId, f64)> {
    let (point, normal) = merged.sample(node);
    merged.ray(point, -normal).map(|hit| (hit.node, hit.distance))
}

/// Whether a wall could have been formed from a sheet.
pub(super) fn is_as_thick(wall: f64, sheet: f64) -> bool {
    (wall - sheet).abs() <= THINNING * sheet
}
