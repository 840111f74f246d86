//! A pattern's roles with the faces that they have so far.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::found::Found;
use super::inventory::Inventory;
use super::scene::{Scene, View};
use super::value::{ItemId, Value};
use crate::aag::FaceSet;
use crate::aag::NodeId;
use crate::pattern::{Pattern, RoleId, meant};

pub(super) struct Binding<'a> {
    pub scene: &'a Scene<'a>,
    pub pattern: &'a Pattern,
    pub view: View<'a>,
    roles: Vec<Value>,
    /// The faces in hand, such as `it`.
    pub locals: Vec<NodeId>,
    /// The features and the rows in hand, by the same positions.
    pub items: Vec<ItemId>,
    /// What was found, for a rule or a group.
    pub inventory: Option<Inventory<'a>>,
    pub crossed: Option<FaceSet>,
    /// The named values that have been worked out since a role that they need last changed.
    pub known: Vec<(usize, Value)>,
    /// The match that this binding goes on from, with the values that are known there.
    pub stem: Option<&'a Arc<Found>>,
    /// Whether a single role may have a face that another has, as it may only to tell why it got none.
    pub is_curious: bool,
    /// Kept between gatherings for its room.
    pub seen: FxHashSet<NodeId>,
    /// Work done so far, in faces and arcs looked at, and how much is allowed.
    pub steps: usize,
    budget: usize,
}

impl<'a> Binding<'a> {
    pub fn new(scene: &'a Scene<'a>, position: usize) -> Self {
        let pattern = scene.library.pattern(position);
        Self {
            scene,
            pattern,
            view: scene.view(pattern),
            roles: vec![Value::Nothing; pattern.roles.len()],
            locals: vec![NodeId(0); pattern.locals],
            items: Vec::new(),
            inventory: None,
            crossed: None,
            known: Vec::new(),
            stem: None,
            is_curious: false,
            seen: FxHashSet::default(),
            steps: 0,
            budget: 10_000_000 + 1_000 * scene.node_count(),
        }
    }

    pub fn restore(scene: &'a Scene<'a>, position: usize, found: &'a Arc<Found>) -> Self {
        let mut binding = Self::new(scene, position);
        binding.take_up(found);
        binding
    }

    /// Starts again from a match of this pattern or of its stem.
    pub fn take_up(&mut self, found: &'a Arc<Found>) {
        let (inherited, own) = self.roles.split_at_mut(found.roles.len());
        inherited.clone_from_slice(&found.roles);
        own.fill(Value::Nothing);
        self.crossed.clone_from(&found.crossed);
        self.known.clear();
        self.stem = Some(found);
    }

    /// For a rule or a group.
    pub fn over(scene: &'a Scene<'a>, position: usize, inventory: Inventory<'a>) -> Self {
        let binding = Self::new(scene, position);
        Self { inventory: Some(inventory), items: vec![ItemId::default(); binding.pattern.locals], ..binding }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > self.budget
    }

    pub fn roles(&self) -> &[Value] {
        &self.roles
    }

    pub fn face(&self, role: RoleId) -> Option<NodeId> {
        self.roles[role.0].face()
    }

    /// Inlined so that a face is written in place, and no whole [`Value`] is moved.
    #[inline(always)]
    pub fn bind(&mut self, role: RoleId, value: Value) {
        match (&mut self.roles[role.0], value) {
            (slot @ Value::Nothing, Value::Face(node)) => *slot = Value::Face(node),
            (slot @ Value::Face(_), Value::Nothing) => *slot = Value::Nothing,
            (slot, value) => *slot = value,
        }
        if self.crossed.is_some() || !self.known.is_empty() {
            self.forget(role);
        }
    }

    fn forget(&mut self, role: RoleId) {
        self.crossed = None;
        self.known.retain(|(index, _)| self.pattern.last_needed[*index] < Some(role));
    }

    /// Whether a single role has `node` already.
    pub fn is_taken(&self, node: NodeId) -> bool {
        self.roles.iter().any(|value| value.face() == Some(node))
    }

    pub fn named(&mut self, index: usize) -> Value {
        let inherited = std::iter::successors(self.stem, |found| found.stem.as_ref()).map(|found| &found.known);
        let mut lists = std::iter::once(&self.known).chain(inherited);
        if let Some((_, value)) = lists.find_map(|list| list.iter().find(|(known, _)| *known == index)) {
            return value.clone();
        }
        let value = self.value(&self.pattern.values[index]);
        self.known.push((index, value.clone()));
        value
    }

    /// Whether `label` is the entry's name, or a tag that this match has.
    pub fn is_labelled(&mut self, label: &str) -> bool {
        let Some(label) = meant(label, &self.pattern.contested) else { return false };
        let mut tags = self.pattern.tags.iter().filter(|tag| tag.name == label);
        self.pattern.is_called(label) || tags.any(|tag| tag.when.as_ref().is_none_or(|when| self.holds(when)))
    }

    pub fn has_traits(&self, role: RoleId, node: NodeId) -> bool {
        self.pattern[role].traits.iter().all(|wanted| self.scene.has(self.view, node, &wanted.value))
    }

    #[inline]
    pub fn has_arcs(&self, role: RoleId, node: NodeId) -> bool {
        let mut arcs = self.pattern[role].arcs.iter();
        arcs.all(|arc| self.face(arc.to).is_none_or(|other| self.scene.meets(self.view, node, other, &arc.filter)))
    }

    /// The arc of `role` to the bound face with the fewest neighbours, with that face and that number. Going on from
    /// there keeps clear of a plate's top face and its thousands of neighbours.
    #[inline(always)]
    pub fn narrowest_arc(&self, role: RoleId) -> Option<(usize, NodeId, usize)> {
        let arcs = self.pattern[role].arcs.iter().enumerate().filter(|(_, arc)| arc.filter.joins());
        let bound = arcs.filter_map(|(at, arc)| Some((at, self.face(arc.to)?)));
        bound.map(|(at, node)| (at, node, self.view.adjacency.links(node).len())).min_by_key(|(.., degree)| *degree)
    }
}
